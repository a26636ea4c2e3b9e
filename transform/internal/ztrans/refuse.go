package ztrans

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// refuse raises the error for a product that no row matched: a math error when it is proved to have
// no transform, and otherwise an unsupported one.
func (tr transformer) refuse(shape *expr.Expr) {
	body := expr.Subs(shape, tr.Step(signal.Right), expr.One)
	if !body.Equal(shape) {
		samples(body, 0, 1)
		if tr.outgrowsExponentials(body) {
			fault.Raise(fault.Math, "%s has no Z transform: it grows faster than any exponential", shape)
		}
	}
	fault.Raise(fault.Unsupported, "no row of the Z table matches %s; vpa(subs(ztrans(x), z, 2)) estimates a value", shape)
}

// outgrowsExponentials recognizes n!, n^n and c^p(n), for p of degree 2 or more that makes it rise.
func (tr transformer) outgrowsExponentials(e *expr.Expr) bool {
	rises := func(e *expr.Expr) bool {
		slope, _, ok := expr.Linear(e, expr.N)
		return ok && tr.Scope.Sign(slope) == expr.Positive
	}
	base, exponent := e.Base()
	switch {
	case e.Is("exp"):
		exponent = e.Arg(0)
	case base.Is("factorial") || base.Is("gamma"):
		return rises(base.Arg(0)) && tr.Scope.Sign(exponent) == expr.Positive
	case base.Has(expr.N):
		return rises(base) && rises(exponent)
	default:
		exponent = expr.Mul(exponent, expr.Call("log", expr.Abs(base)))
	}
	return lookup.OutgrowsLines(tr.Axis, exponent)
}
