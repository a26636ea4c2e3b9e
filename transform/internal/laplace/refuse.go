package laplace

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// refuse raises the error for a product that no row matched: a math error when it is proved to have
// no transform, and otherwise an unsupported one.
func (l transformer) refuse(shape *expr.Expr) {
	right, left := l.Step(signal.Right), l.Step(signal.Left)
	term := l.Terms(expr.Subs(expr.Subs(shape, right, expr.One), left, expr.One))
	if len(term) == 1 {
		rest := term[0].Rest
		if !shape.Has(left) && l.outgrowsExponentials(rest) || !shape.Has(right) && l.outgrowsExponentials(expr.Subs(rest, expr.T, expr.Neg(expr.T))) {
			fault.Raise(fault.Math, "%s has no Laplace transform: it grows faster than any exponential", shape)
		}
	}
	fault.Raise(fault.Unsupported, "no row of the Laplace table matches %s; vpa(subs(laplace(x), s, 2)) estimates a value", shape)
}

// refuseSingular raises a math error for a signal of one term whose integral diverges at a finite time.
func (l transformer) refuseSingular(x signal.Signal) {
	if len(x.Pieces) != 1 || len(x.Pieces[0].Terms) != 1 {
		return
	}
	piece, term := x.Pieces[0], x.Pieces[0].Terms[0]
	base, exponent := term.Rest.Base()
	switch {
	case term.Wave == signal.Sin:
	case base.Equal(expr.T) && expr.Less(expr.Add(exponent, expr.Int(term.Power)), expr.Int(-1)) == expr.True:
		fault.Raise(fault.Math, "%s has no Laplace transform: it is not integrable at t = %s", x.Expr(), piece.At)
	case term.Wave == signal.Flat && repeats(term.Rest) && slices.ContainsFunc([]string{"tan", "cot", "sec", "csc"}, term.Rest.Is):
		fault.Raise(fault.Math, "%s has no Laplace transform: it is not integrable at its poles", x.Expr())
	}
}

// outgrowsExponentials recognizes exp(p(t)), c^p(t), t^t and gamma(t), for p of degree 2 or more that rises.
func (l transformer) outgrowsExponentials(e *expr.Expr) bool {
	base, exponent := e.Base()
	switch {
	case e.Is("exp") || e.Is("cosh"):
		exponent = e.Arg(0)
	case e.Is("gamma") || e.Is("factorial"):
		return e.Arg(0).Equal(expr.T)
	case base.Equal(expr.T):
		return exponent.Equal(expr.T)
	case base.Has(expr.T):
		return false
	default:
		exponent = expr.Mul(exponent, expr.Call("log", base))
	}
	return lookup.OutgrowsLines(l.Axis, exponent)
}
