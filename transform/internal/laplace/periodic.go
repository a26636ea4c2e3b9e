package laplace

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// onePeriodLess returns 1 - exp(-s*period).
func onePeriodLess(period *expr.Expr) *expr.Expr { return expr.Sub(expr.One, delayBy(period)) }

// periodicInverse inverts F(s)/(1 - exp(-s*T)), where F is the transform of one period, for t >= 0.
func (inv inverter) periodicInverse(X *expr.Expr) (x *expr.Expr, ok bool) {
	if X.Kind() != expr.KindProduct || !X.Any(isExponentialInS) {
		return nil, false
	}
	for _, factor := range X.Args() {
		period, numerator := inv.repetition(factor)
		if period == nil {
			continue
		}
		sc := inv.Scope.Fork()
		var first signal.Signal
		if fault.Try(func() { first = Inverse(sc, expr.Mul(expr.Div(X, factor), numerator), expr.Region{}) }) != nil || !liesWithin(first, period) {
			continue
		}
		inv.table.MustInverse(expr.PowInt(onePeriodLess(period), -1), inv.Sides) // the region must be that of a train
		first.Pieces = slices.DeleteFunc(first.Pieces, func(piece signal.Piece) bool { return piece.At.Equal(period) })
		x = expr.Subs(expr.Subs(first.Expr(), inv.Step(signal.Right), expr.One), expr.T, expr.Call("mod", expr.T, period))
		inv.Scope.Adopt(sc)
		inv.Scope.Step("periodic", expr.Formal("ilaplace", X), expr.Mul(x, inv.Step(signal.Right)))
		return x, true
	}
	return nil, false
}

// repetition writes a factor as numerator/(1 - exp(-s*period)). The period is nil if it cannot.
func (l transformer) repetition(factor *expr.Expr) (period, numerator *expr.Expr) {
	base, exponent := factor.Base()
	if !exponent.Equal(expr.Int(-1)) {
		return nil, nil
	}
	parts := l.splitDelays(base)
	if len(parts) != 2 || parts[0].Value.Has(expr.S) {
		return nil, nil
	}
	early, late := parts[0], parts[1]
	if expr.Sub(late.At, early.At).LooksNegative() {
		early, late = late, early
	}
	period, numerator = expr.Sub(late.At, early.At), expr.Div(expr.Exp(expr.Mul(early.At, expr.S)), early.Value)
	switch {
	case early.Value.Equal(expr.Neg(late.Value)):
		return period, numerator
	case early.Value.Equal(late.Value):
		return expr.Mul(expr.Int(2), period), expr.Mul(numerator, onePeriodLess(period))
	}
	return nil, nil
}

// liesWithin reports whether x is an ordinary signal that is proved to be 0 outside [0, period].
func liesWithin(x signal.Signal, period *expr.Expr) bool {
	return len(x.Impulses) == 0 && len(x.Tail(signal.Right)) == 0 && !slices.ContainsFunc(x.Pieces, func(piece signal.Piece) bool {
		inside, known := x.Scope.Decide(expr.And(expr.LessEq(expr.Zero, piece.At), expr.LessEq(piece.At, period)))
		return piece.Side != signal.Right || !known || !inside
	})
}
