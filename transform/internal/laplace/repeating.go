package laplace

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// withFirstTooth writes each comb by its first impulse from 0 on, as its row has it. A delay that is
// a parameter is taken to lie in the first period.
func withFirstTooth(shape *expr.Expr) *expr.Expr {
	return expr.Replace(shape, func(e *expr.Expr) *expr.Expr {
		if !e.Is("comb") || len(e.Args()) != 2 {
			return nil
		}
		slope, advance, ok := expr.Linear(e.Arg(0), expr.T)
		if !ok || !slope.IsOne() {
			return nil
		}
		period := e.Arg(1)
		first := expr.Call("mod", expr.Neg(advance), period)
		if turns := expr.Div(expr.Neg(advance), period); turns.IsConstant() {
			first = expr.Mul(period, expr.Sub(turns, expr.Call("floor", turns)))
		} else if advance.LooksNegative() {
			return nil
		}
		return expr.Call("comb", expr.Sub(expr.T, first), period)
	})
}

// repeats reports whether time enters e only through periodic functions of it.
func repeats(e *expr.Expr) bool {
	if e.Is("sin") || e.Is("cos") || e.Is("mod") || e.Is("comb") {
		if slope, _, ok := expr.Linear(e.Arg(0), expr.T); ok && slope.IsReal() {
			return !slices.ContainsFunc(e.Args()[1:], func(period *expr.Expr) bool { return period.Has(expr.T) })
		}
	}
	return !e.Equal(expr.T) && !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !repeats(arg) })
}

// refuseEverlasting raises a math error for a periodic factor that is never switched on or off.
func (l transformer) refuseEverlasting(x signal.Signal) {
	isPeriodic := func(term signal.Term) bool { return term.Rest.Has(expr.T) && repeats(term.Rest) }
	var everlasting *expr.Expr
	for _, piece := range x.Pieces {
		if i := slices.IndexFunc(piece.Terms, isPeriodic); i >= 0 {
			if piece.Side != signal.Always {
				return
			}
			everlasting = l.Shape(piece.Terms[i])
		}
	}
	if everlasting != nil {
		fault.Raise(fault.Math, "%s has no two-sided Laplace transform: it repeats for all time; multiply it by u(t) to start it at 0", everlasting)
	}
}
