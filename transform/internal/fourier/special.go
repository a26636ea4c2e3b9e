package fourier

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/laplace"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// ofOther transforms a term outside the class, switched at 0. Its oscillation shifts the spectrum.
func (f transformer) ofOther(term signal.Term, side signal.Side) *expr.Expr {
	var shifted []*expr.Expr
	for _, part := range inExponentials(term) {
		carrier := expr.Im(part.Rate)
		part.Rate = f.damping(part)
		X := expr.Subs(f.ofEnvelope(part, side), expr.W, expr.Sub(expr.W, carrier))
		shifted = append(shifted, expr.Mul(part.Coef, X))
	}
	return signal.FactoredSum(shifted...)
}

// ofEnvelope transforms a term that has no oscillation, without its coefficient.
func (f transformer) ofEnvelope(term signal.Term, side signal.Side) *expr.Expr {
	switch shape := f.Shape(term); side {
	case signal.Right:
		return f.ofCausal(shape)
	case signal.Left:
		return expr.Subs(f.ofCausal(expr.Subs(shape, expr.T, expr.Neg(expr.T))), expr.W, expr.Neg(expr.W))
	}
	power := term.Power
	term.Power = 0
	return f.timesPower(f.ofTwoSided(f.Shape(term)), power)
}

// timesPower returns the transform of t^power times the signal of X.
func (f transformer) timesPower(X *expr.Expr, power int) *expr.Expr {
	if power == 0 {
		return X
	}
	return expr.Mul(expr.PowInt(expr.J, power), fault.Must(algebra.Derivative(f.Scope, X, expr.W, power)))
}

// ofCausal transforms shape*u(t) by a row, or by a Laplace transform whose region holds the axis.
func (f transformer) ofCausal(shape *expr.Expr) *expr.Expr {
	x := expr.Mul(shape, f.Step(signal.Right))
	if X, ok := f.usualPair(x); ok {
		return X
	}
	if base, p := shape.Base(); base.Equal(expr.T) && !p.IsInteger() {
		if whole, ok := expr.Call("floor", expr.Add(p, expr.One)).Int(); ok && whole > 0 {
			return f.timesPower(f.ofCausal(expr.Pow(base, expr.Sub(p, expr.Int(whole)))), whole)
		}
	}
	var image lookup.Image
	err := fault.Try(func() { image = laplace.Forward(f.Scope, x) })
	if fault.Is(err, fault.Unsupported) || fault.Is(err, fault.Math) && expr.Subs(shape, expr.T, expr.Zero).Err() != nil {
		f.refuse(x) // a singularity at 0 rules out a Laplace transform, but not a finite part
	}
	fault.Check(err)
	if f.Scope.Sign(image.Region.Lower) == expr.Positive {
		f.refuseGrowth(shape)
	}
	if !image.Region.Lower.Has(expr.Inf) && !f.Scope.Require(expr.Less(image.Region.Lower, expr.Zero)) {
		f.refuse(x)
	}
	return expr.Subs(image.Value, expr.S, jw)
}

func (f transformer) ofTwoSided(shape *expr.Expr) *expr.Expr {
	if X, ok := f.ofGaussian(shape); ok {
		return X
	}
	if X, ok := f.ofRectified(shape); ok {
		return X
	}
	if image, ok := f.table.Forward(shape); ok {
		return image.Value
	}
	if chirps := f.flat(byEuler(shape)); chirps.Kind() == expr.KindSum && !slices.ContainsFunc(chirps.Args(), isNoExponential) {
		return chirps.Map(f.forward)
	}
	f.refuse(shape)
	return nil
}

func isNoExponential(term *expr.Expr) bool {
	_, shape := term.Split(expr.T)
	return !shape.Is("exp")
}

// ofGaussian completes the square in the exponential of a quadratic.
func (f transformer) ofGaussian(shape *expr.Expr) (*expr.Expr, bool) {
	if !shape.Is("exp") {
		return nil, false
	}
	k := field.New(f.Scope, shape.Arg(0))
	p, ok := k.PolyFrom(shape.Arg(0), expr.T)
	if !ok || p.Degree() != 2 {
		return nil, false
	}
	lead, slope := k.Expr(p[2]), k.Expr(p[1])
	if f.Scope.Sign(expr.Re(lead)) == expr.Positive {
		f.refuseGrowth(shape)
	}
	centre := signal.Tidy(f.Scope, expr.Div(slope, expr.Mul(expr.Int(-2), lead)))
	if expr.Re(lead).IsZero() && !centre.IsReal() {
		f.refuse(shape)
	}
	peak := signal.Tidy(f.Scope, expr.Add(k.Expr(p[0]), expr.Mul(half, slope, centre)))
	centred := f.pair(expr.Exp(expr.Mul(lead, expr.PowInt(expr.T, 2))))
	return expr.Mul(expr.Exp(peak), f.table.Delay(centre, centred), centred), true
}
