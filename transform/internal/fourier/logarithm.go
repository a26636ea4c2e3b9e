package fourier

import (
	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
)

// ofLogarithm transforms the logarithm of a rational function through its derivative, which is rational.
// That loses a constant, which the behaviour at infinity gives back.
func (f transformer) ofLogarithm(x *expr.Expr) (*expr.Expr, bool) {
	gain, shape := x.Split(expr.T)
	if shape.Equal(expr.PowInt(expr.Abs(expr.T), -1)) {
		return expr.Mul(gain, f.ofReciprocalDistance()), true
	}
	if !shape.Is("log") {
		return nil, false
	}
	inner := expr.Replace(shape.Arg(0), func(e *expr.Expr) *expr.Expr {
		if e.Is("abs") && e.Has(expr.T) && e.Arg(0).IsReal() {
			return e.Arg(0)
		}
		return nil
	})
	if !rational.IsRational(inner, expr.T) || !inner.IsReal() || !f.isMagnitude(shape.Arg(0)) {
		return nil, false
	}
	k := field.New(f.Scope, inner)
	slope := k.Factored(k.From(expr.Div(expr.Diff(inner, expr.T), inner)))
	degree := fault.Must(algebra.Limit(f.Scope, expr.Mul(expr.T, slope), expr.T, expr.Inf, algebra.BothSides))
	lead := fault.Must(algebra.Limit(f.Scope, expr.Div(inner, expr.Pow(expr.T, degree)), expr.T, expr.Inf, algebra.BothSides))
	if !degree.IsZero() {
		f.noteFinitePart()
	}
	X := expr.Subs(f.flat(expr.Div(f.forward(slope), jw)), expr.Call("sgn", expr.W), expr.Div(expr.W, expr.Abs(expr.W)))
	X = f.withWaves(f.flat(X))
	f.table.Use("derivative", expr.Formal("fourier", shape), X)
	level := expr.Sub(expr.Call("log", f.Scope.Refine(expr.Abs(lead))), expr.Mul(degree, expr.EulerGamma))
	return expr.Mul(gain, expr.Add(X, f.spectralLines(level))), true
}

// ofReciprocalDistance transforms 1/abs(t) by duality: it is the spectrum of a logarithm, but for an impulse.
func (f transformer) ofReciprocalDistance() *expr.Expr {
	X := expr.Mul(expr.Int(-2), expr.Add(expr.Call("log", expr.Abs(expr.W)), expr.EulerGamma))
	f.noteFinitePart()
	f.table.Use("duality", expr.Formal("fourier", expr.PowInt(expr.Abs(expr.T), -1)), X)
	return X
}

func (f transformer) noteFinitePart() {
	f.Scope.Note("a pole of the kind 1/abs(x) is Hadamard's finite part, with the cut-off at abs(x) = 1")
}

// isMagnitude reports whether e is never negative, and has abs only around whole factors.
func (f transformer) isMagnitude(e *expr.Expr) bool {
	for _, factor := range e.Factors() {
		base, _ := factor.Base()
		if base.Is("abs") {
			base = base.Arg(0)
		} else if !exprs.Proves(f.Scope, expr.LessEq(expr.Zero, factor)) {
			return false
		}
		if !rational.IsRational(base, expr.T) {
			return false
		}
	}
	return true
}
