package lti

import (
	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
)

// matchedTransfer moves each pole and zero r to exp(r*period), and all but one of the zeros at infinity to -1.
// Each factor keeps its value at low frequencies, so the gain matches there, with integrators too.
func matchedTransfer(sc *expr.Scope, h matrix.Matrix, period *expr.Expr) *expr.Expr {
	if !h.IsScalar() {
		fault.Raise(fault.Argument, "matching poles and zeros needs one input and one output, but the system is %s", h.Shape())
	}
	path := singlePath(sc, h.At(0, 0), "matching poles and zeros")
	zeros, poles, gain, err := ZerosPolesGain(sc, path.gain)
	fault.Check(err)
	excess := len(poles.Entries()) - len(zeros.Entries())
	if excess < 0 {
		fault.Raise(fault.Math, "matching poles and zeros needs a proper system")
	}
	paired := isRealSystem(path.gain)
	above, aboveScale := matchedFactors(sc, zeros.Entries(), period, paired)
	below, belowScale := matchedFactors(sc, poles.Entries(), period, paired)
	atInfinity := max(excess-1, 0)
	gain = expr.Mul(gain, expr.Div(aboveScale, belowScale), expr.PowInt(expr.Int(2), -atInfinity))
	lag := delaysAsPowers(sc, expr.Exp(expr.Neg(expr.Mul(path.delay, expr.S))), period)
	return expr.Mul(gain, lag, expr.PowInt(expr.Add(expr.Z, expr.One), atInfinity), expr.Div(above, below))
}

func isRealSystem(h *expr.Expr) bool {
	return !h.Any(func(e *expr.Expr) bool {
		return e == expr.J || e.Kind() == expr.KindSymbol && !e.IsReal() && !e.Equal(expr.S)
	})
}

// singlePath reads h as a rational function with at most one delay.
func singlePath(sc *expr.Scope, h *expr.Expr, purpose string) delayedPath {
	paths, ok := delayedPaths(sc, h)
	if !ok || len(paths) != 1 {
		fault.Raise(fault.Unsupported, "%s needs a rational function with at most one delay, unlike %v", purpose, h)
	}
	return paths[0]
}

// matchedFactors returns the monic polynomial with the roots exp(r*period), and the scale that makes it agree
// near z = 1 with the product of s - r. Conjugate roots, if they are paired, share a real quadratic.
func matchedFactors(sc *expr.Scope, roots []*expr.Expr, period *expr.Expr, paired bool) (product, scale *expr.Expr) {
	product, scale = expr.One, expr.One
	unpaired := 0
	for _, r := range roots {
		fault.Poll(sc.Context())
		atZero, factor := expr.Neg(r), expr.Sub(expr.Z, expr.Exp(expr.Mul(r, period)))
		re, im := sc.Refine(expr.Re(r)), sc.Refine(expr.Im(r))
		switch side := sc.Sign(im); {
		case !paired || side == expr.ZeroSign || !im.IsConstant() && !r.Has(expr.J):
		case side == expr.Negative || side != expr.Positive && im.LooksNegative():
			unpaired--
			continue
		default:
			unpaired++
			size := expr.Exp(expr.Mul(re, period))
			middle := expr.Mul(expr.Int(-2), size, expr.Call("cos", expr.Mul(im, period)), expr.Z)
			factor = expr.Add(expr.PowInt(expr.Z, 2), middle, expr.PowInt(size, 2))
			atZero = fault.Must(algebra.Simplify(sc, expr.Add(expr.PowInt(re, 2), expr.PowInt(im, 2))))
		}
		product = expr.Mul(product, factor)
		if r.IsZero() {
			scale = expr.Div(scale, period)
			continue
		}
		atOne := expr.Subs(factor, expr.Z, expr.One)
		if !sc.Require(expr.NotEq(atZero, expr.Zero)) || re.IsZero() && !sc.Require(expr.NotEq(atOne, expr.Zero)) {
			fault.Raise(fault.Math, "the root %v moves to z = 1, so no gain matches at low frequencies", r)
		}
		scale = expr.Mul(scale, expr.Div(atZero, atOne))
	}
	if unpaired != 0 {
		return matchedFactors(sc, roots, period, false)
	}
	return product, scale
}
