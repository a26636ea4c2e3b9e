package poles

import (
	"math"
	"math/cmplx"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/field"
)

// Polar returns the modulus and the principal angle of the pole Re + j*Im. For every real n, the two
// poles to the power n, weighted by their coefficients of order i + 1, add up to
// modulus^n*(Even[i]*cos(angle*n) + Odd[i]*sin(angle*n)).
func (p Pair) Polar(k *field.Field) (modulus, angle *expr.Expr) {
	sc := k.Scope()
	return sc.Refine(expr.Sqrt(k.Expr(p.norm(k)))), Angle(sc, p.Re, p.Im)
}

// PolarForWholePowers is Polar for a whole n, where any angle serves and the modulus may be negative.
// So it reads the pole r*cos(w) + j*r*sin(w) as r and w.
func (p Pair) PolarForWholePowers(k *field.Field) (modulus, angle *expr.Expr) {
	for _, factor := range p.Im.Factors() {
		if !factor.Is("sin") {
			continue
		}
		angle = factor.Arg(0)
		modulus = expr.Div(p.Im, factor)
		along, re := k.From(expr.Mul(modulus, expr.Call("cos", angle))), k.From(p.Re)
		if k.Equal(along, re) {
			return modulus, angle
		}
		if k.Equal(k.Neg(along), re) {
			return expr.Neg(modulus), expr.Neg(angle)
		}
	}
	if p.Re.IsZero() {
		return p.Im, expr.Div(expr.Pi, expr.Int(2))
	}
	return p.Polar(k)
}

// norm returns Re^2 + Im^2.
func (p Pair) norm(k *field.Field) field.Elem {
	return k.From(expr.Add(expr.PowInt(p.Re, 2), expr.PowInt(p.Im, 2)))
}

// Angle returns the principal angle of re + j*im, for real re and im: as a multiple of pi where it is
// a familiar one, and with atan where the signs allow.
func Angle(sc *expr.Scope, re, im *expr.Expr) *expr.Expr {
	if angle, ok := familiarAngle(sc, re, im); ok {
		return angle
	}
	slope := expr.Div(im, re)
	switch along, up := sc.Sign(re), sc.Sign(im); {
	case re.IsZero():
		return expr.Mul(expr.Frac(1, 2), expr.Pi, sc.Refine(expr.Call("sgn", im)))
	case along == expr.Positive:
		return expr.Call("atan", slope)
	case along == expr.Negative && up == expr.Positive:
		return expr.Add(expr.Pi, expr.Call("atan", slope))
	case along == expr.Negative && up == expr.Negative:
		return expr.Sub(expr.Call("atan", slope), expr.Pi)
	}
	return expr.Call("atan2", im, re)
}

// familiarAngle guesses a fraction of pi from floating-point values, and proves it exactly.
func familiarAngle(sc *expr.Scope, re, im *expr.Expr) (*expr.Expr, bool) {
	// Every angle whose cosine is a short expression in square roots is a multiple of pi/120.
	const steps, tolerance = 120, 1e-9
	if !re.IsConstant() || !im.IsConstant() {
		return nil, false
	}
	z, err := numeric.Complex128(sc.Context(), expr.Add(re, expr.Mul(expr.J, im)), nil)
	turn := cmplx.Phase(z) / math.Pi * steps
	if err != nil || z == 0 || math.Abs(turn-math.Round(turn)) > tolerance || imag(z) == 0 {
		return nil, false
	}
	angle := expr.Mul(expr.Frac(int(math.Round(turn)), steps), expr.Pi)
	// The point lies on the ray at that angle, or on its opposite, when the cross product is 0.
	cross := expr.Sub(expr.Mul(re, expr.Call("sin", angle)), expr.Mul(im, expr.Call("cos", angle)))
	return angle, field.New(sc.Fork(), cross).From(cross).IsZero()
}
