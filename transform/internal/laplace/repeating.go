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
		if !ok || !expr.Abs(slope).IsOne() {
			return nil
		}
		advance = expr.Mul(slope, advance)
		period := e.Arg(1)
		first := expr.Call("mod", expr.Neg(advance), period)
		if turns := expr.Div(expr.Neg(advance), period); turns.IsConstant() {
			first = expr.Mul(period, expr.Sub(turns, expr.Call("floor", turns)))
		} else if advance.LooksNegative() {
			first = expr.Neg(advance)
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

func isComb(e *expr.Expr) bool { return e.Is("comb") && len(e.Args()) == 2 }

// read is Read, except that an impulse of a comb that meets a switch has the weight that x gives it there.
// The normal form would give it the weight of the instants after.
func (l transformer) read(x *expr.Expr) signal.Signal {
	form := l.Read(x)
	if !x.Any(isComb) {
		return form
	}
	build := l.NewBuilder()
	build.AddSignal(form, expr.One, expr.Zero)
	var seen []*expr.Expr
	for _, piece := range form.Pieces {
		if piece.Side == signal.Always || slices.ContainsFunc(seen, piece.At.Equal) {
			continue
		}
		seen = append(seen, piece.At)
		after := expr.Zero
		for _, other := range form.Pieces {
			started, _ := l.Scope.Decide(expr.LessEq(other.At, piece.At))
			if other.Side == signal.Always || started == (other.Side == signal.Right) {
				after = expr.Add(after, l.Shift(l.Sum(other.Terms), expr.Neg(other.At)))
			}
		}
		if missing := expr.Sub(l.toothAt(x, piece.At), l.toothAt(after, piece.At)); missing.Err() == nil {
			build.AddImpulse(signal.Impulse{At: piece.At, Order: expr.Zero, Weight: missing})
		}
	}
	return build.Signal()
}

// toothAt returns the weight of the impulse that the combs of x are known to have at an instant.
func (l transformer) toothAt(x, at *expr.Expr) *expr.Expr {
	weight := expr.Zero
	for _, term := range expr.Distribute(l.Scope, x).Terms() {
		i := slices.IndexFunc(term.Factors(), isComb)
		if i < 0 {
			continue
		}
		comb := term.Factors()[i]
		if signal.Tidy(l.Scope, expr.Div(expr.Subs(comb.Arg(0), expr.T, at), comb.Arg(1))).IsInteger() {
			height := expr.Div(expr.Div(term, comb), expr.Abs(expr.Diff(comb.Arg(0), expr.T)))
			weight = expr.Add(weight, l.Scope.Refine(expr.Subs(height, expr.T, at)))
		}
	}
	return weight
}

// withTeethListed writes the combs of a brief signal as impulses, when they are few.
func (l transformer) withTeethListed(x signal.Signal) signal.Signal {
	if x.Elementary() || !x.IsBrief() {
		return x
	}
	build, end := l.NewBuilder(), expr.Neg(expr.Inf)
	for _, impulse := range x.Impulses {
		build.AddImpulse(impulse)
	}
	for _, piece := range x.Pieces {
		end = expr.Call("max", end, piece.At)
	}
	for _, piece := range x.Pieces {
		for _, term := range piece.Terms {
			if term.Elementary() {
				build.Add(piece.Side, piece.At, term)
				continue
			}
			teeth, ok := l.teeth(withFirstTooth(term.Rest), expr.Sub(end, piece.At))
			if !ok || piece.Side != signal.Right {
				return x
			}
			term.Rest = teeth
			build.AddSignal(l.Read(l.Shape(term)), term.Coef, piece.At)
		}
	}
	return build.Signal()
}

// teeth returns the impulses of a comb from its first one up to, but not at, the end.
func (l transformer) teeth(comb, end *expr.Expr) (impulses *expr.Expr, few bool) {
	const most = 12
	if !comb.Is("comb") || len(comb.Args()) != 2 {
		return nil, false
	}
	impulses = expr.Zero
	tooth := expr.Sub(expr.T, comb.Arg(0))
	for range most {
		if inside, known := l.Scope.Decide(expr.Less(tooth, end)); !inside || !known {
			return impulses, known
		}
		impulses, tooth = expr.Add(impulses, l.Delta(tooth, expr.Zero)), expr.Add(tooth, comb.Arg(1))
	}
	return nil, false
}
