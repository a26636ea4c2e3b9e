package verify

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
)

// passband returns the inverse transform, at an instant, of the part of the spectrum of x below share*pi.
func passband(x, share, instant *expr.Expr) *expr.Expr {
	cutoff := expr.Mul(share, expr.Pi)
	integrand := expr.Mul(DTFT.definition(x), expr.Exp(expr.Mul(expr.J, expr.W, instant)))
	return expr.Formal("int", expr.Div(integrand, exprs.TwoPi()), expr.W, expr.Neg(cutoff), cutoff)
}

// resampled defines a change of rate in the frequency domain.
func resampled(x, up, down *expr.Expr) *expr.Expr {
	return passband(x, expr.Div(up, expr.Call("max", up, down)), expr.Div(expr.Mul(expr.N, down), up))
}

// samplingMeaning defines the operations of the sampling table. It returns nil for any other.
func samplingMeaning(name string, args []*expr.Expr) *expr.Expr {
	x, last := args[0], args[len(args)-1]
	switch name {
	case "sample":
		return expr.Subs(x, expr.T, expr.Mul(expr.N, last))
	case "reconstruct":
		return passband(x, expr.One, expr.Div(expr.T, last))
	case "decimate":
		return resampled(x, expr.One, last)
	case "interpolate":
		return resampled(x, last, expr.One)
	case "resample":
		return resampled(x, args[1], last)
	}
	return nil
}
