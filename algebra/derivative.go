package algebra

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/ratfunc"
)

// Derivative returns derivative number order of e with respect to the symbol v, tidied: a jump gives
// an impulse with a constant weight, and a fraction stays one fraction.
func Derivative(sc *expr.Scope, e, v *expr.Expr, order int) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	if order < 0 || v.Kind() != expr.KindSymbol {
		fault.Raise(fault.Argument, "a derivative needs a symbol and an order from 0 up")
	}
	fault.Bound("the order of the derivative", float64(order), fault.MaxDegree)
	fault.Check(e.Err())
	if order > 0 {
		requireMovingRoots(sc, e, v)
	}
	axis := signal.Axis{Scope: sc, Var: v}
	if derivative, ok := signalDerivative(axis, e, order); ok && (order < 2 || !derivative.Any(exprs.Headed("comb"))) {
		return withPlainStairs(axis, derivative), nil
	}
	for i := 0; i < order && !e.IsZero(); i++ {
		fault.Poll(sc.Context())
		fault.Bound("the work for so high a derivative", float64(e.Size())*float64(order-i-1), maxDerivativeWork)
		derivative, ok := signalDerivative(axis, e, 1)
		if !ok {
			derivative = shortestDerivative(axis, withJumpsByLimits(axis, e, exprs.Defined(expr.Diff(e, v))))
		}
		e = withPlainStairs(axis, derivative)
	}
	return e, nil
}

// requireMovingRoots excludes a zero parameter that would hold a root or an arcsine at its branch point for all v.
// The chain rule gives 0/0 there, as in the derivative of sqrt(c*t).
func requireMovingRoots(sc *expr.Scope, e, v *expr.Expr) {
	for _, part := range exprs.Find(func(part *expr.Expr) bool {
		return (part.Kind() == expr.KindPower && !part.Arg(1).IsConstant() || !isWholePower(part) || part.Is("asin") || part.Is("acos")) && part.Arg(0).Has(v)
	}, e) {
		gap := part.Arg(0)
		if part.Kind() != expr.KindPower {
			gap = expr.Sub(expr.PowInt(gap, 2), expr.One)
		}
		for _, parameter := range gap.Symbols() {
			if still := expr.Subs(gap, parameter, expr.Zero); !parameter.Equal(v) && still.Err() == nil && !still.Has(v) {
				sc.Require(expr.Or(expr.NotEq(parameter, expr.Zero), expr.NotEq(still, expr.Zero)))
			}
		}
	}
}

// maxDerivativeWork bounds the nodes that the derivatives still to be taken have between them.
const maxDerivativeWork = 3_000_000

// DerivativeOfOrder is Derivative for an order that is a formula. It stays written as diff(e, v, order),
// and only unknown signals have one.
func DerivativeOfOrder(sc *expr.Scope, e, v, order *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	if k, whole := exprs.Defined(order).Int(); whole {
		return Derivative(sc, e, v, k)
	}
	requireSymbol(v)
	if order.IsConstant() || order.Has(v) || !sc.Require(expr.LessEq(expr.Zero, order)) {
		fault.Raise(fault.Argument, "the order of a derivative must be a whole number from 0 up, not %s", order)
	}
	if !(signal.Axis{Scope: sc, Var: v}).HasUnknown(exprs.Defined(e)) {
		fault.Raise(fault.Unsupported, "cannot find derivative number %s of %s", order, e)
	}
	return expr.Formal("diff", e, v, order), nil
}

// signalDerivative differentiates a switched signal in its normal form, if it has one.
func signalDerivative(axis signal.Axis, e *expr.Expr, order int) (derivative *expr.Expr, ok bool) {
	if !axis.Var.IsReal() || !axis.HasSwitch(e) {
		return nil, false
	}
	attempt := signal.Axis{Scope: axis.Scope.Fork(), Var: axis.Var}
	if fault.Try(func() {
		x := attempt.Read(e)
		for range order {
			fault.Poll(x.Scope.Context())
			x = x.Derivative()
		}
		derivative = withVanishingPowers(x.Scope, x.Expr(), e)
	}) != nil {
		return nil, false
	}
	axis.Scope.Adopt(attempt.Scope)
	return derivative, true
}

// shortestDerivative keeps repeated derivatives from swelling, by gathering terms when that is shorter.
func shortestDerivative(axis signal.Axis, e *expr.Expr) *expr.Expr {
	if e.Kind() != expr.KindSum && !e.Any(exprs.IsSum) {
		return e
	}
	var candidates []*expr.Expr
	if rational.IsRational(e, axis.Var) {
		const longFormula = 1000 // nodes; multiplying out so many as trees is slow, and the field has done it
		joined := fault.Must(ratfunc.Together(axis.Scope, e))
		if e.Size() > longFormula && 4*joined.Size() < e.Size() {
			return joined
		}
		candidates = append(candidates, joined)
	}
	candidates = append(candidates, exprs.Flat(axis.Scope, e))
	if axis.Var.IsReal() {
		candidates = append(candidates, axis.Body(axis.Terms(e)))
	}
	for _, candidate := range candidates {
		if candidate.Size() < e.Size() {
			e = candidate
		}
	}
	return e
}
