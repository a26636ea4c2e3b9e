package algebra

import (
	"github.com/symsig/symsig/expr"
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
	axis := signal.Axis{Scope: sc, Var: v}
	if v.IsReal() && axis.HasSwitch(e) {
		attempt := signal.Axis{Scope: sc.Fork(), Var: v}
		var derivative *expr.Expr
		if fault.Try(func() { derivative = signalDerivative(attempt.Read(e), order) }) == nil {
			sc.Adopt(attempt.Scope)
			return derivative, nil
		}
	}
	for i := 0; i < order && !e.IsZero(); i++ {
		fault.Poll(sc.Context())
		e = shortestDerivative(axis, signal.Defined(expr.Diff(e, v)))
	}
	return e, nil
}

func signalDerivative(x signal.Signal, order int) *expr.Expr {
	for range order {
		fault.Poll(x.Scope.Context())
		x = x.Derivative()
	}
	return x.Expr()
}

// shortestDerivative keeps repeated derivatives from swelling, by gathering terms when that is shorter.
func shortestDerivative(axis signal.Axis, e *expr.Expr) *expr.Expr {
	if e.Kind() != expr.KindSum && !e.Any(func(part *expr.Expr) bool { return part.Kind() == expr.KindSum }) {
		return e
	}
	var candidates []*expr.Expr
	if rational.IsRational(e, axis.Var) {
		candidates = append(candidates, fault.Must(ratfunc.Together(axis.Scope, e)))
	}
	candidates = append(candidates, signal.Defined(expr.Distribute(axis.Scope, e)))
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
