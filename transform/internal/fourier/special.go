package fourier

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/signal"
)

// ofOthers transforms the terms of a piece that lie outside the class. Terms such as those of
// (1 - cos(t))/t, which are singular at the switch when taken apart, go together.
func (f transformer) ofOthers(terms []signal.Term, side signal.Side) *expr.Expr {
	X, err := f.attempt(func(f transformer) *expr.Expr {
		spectra := make([]*expr.Expr, len(terms))
		for i, term := range terms {
			spectra[i] = f.ofOther(term, side)
		}
		if sum := expr.Add(spectra...); len(terms) < 2 || side != signal.Always || sum.Any(isLineOrSeries) {
			return sum
		}
		return f.withWaves(expr.Add(spectra...))
	})
	if fault.Is(err, fault.Unsupported) && side != signal.Always {
		return f.ofOneSided(signal.FactoredSum(f.Sum(terms).Terms()...), side)
	}
	fault.Check(err)
	return X
}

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
	if side != signal.Always {
		return f.ofOneSided(f.Shape(term), side)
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

func (f transformer) ofTwoSided(shape *expr.Expr) *expr.Expr {
	if X, ok := f.ofGaussian(shape); ok {
		return X
	}
	if X, ok := f.ofPeriodic(shape); ok {
		return X
	}
	if image, ok := f.table.Forward(shape); ok {
		return image.Value
	}
	if X, ok := f.centredPair(shape); ok {
		return X
	}
	if chirps := f.flat(f.byEuler(shape)); chirps.Kind() == expr.KindSum && !slices.ContainsFunc(chirps.Args(), isNoExponential) {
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
	lead, slope := k.Factored(p[2]), k.Expr(p[1])
	if f.Scope.Sign(expr.Re(lead)) == expr.Positive {
		f.refuseGrowth(shape)
	}
	centre := signal.Tidy(f.Scope, expr.Div(slope, expr.Mul(expr.Int(-2), lead)))
	if expr.Re(lead).IsZero() && !centre.IsReal() {
		f.refuse(shape)
	}
	peak := signal.Tidy(f.Scope, expr.Add(k.Expr(p[0]), expr.Mul(half, slope, centre)))
	centred := f.pair(expr.Exp(expr.Mul(lead, expr.PowInt(expr.T, 2))))
	if !lead.Any(isAbs) {
		centred = f.withPositiveWidths(centred)
	}
	return expr.Mul(expr.Exp(peak), f.table.Delay(centre, centred), centred), true
}

func isGaussian(e *expr.Expr) bool { return e.Is("exp") && e.Has(expr.PowInt(expr.T, 2)) }

// withPositiveWidths takes a parameter whose magnitude is in the spectrum of a Gaussian to be positive.
func (f transformer) withPositiveWidths(X *expr.Expr) *expr.Expr {
	X = f.Scope.Refine(X)
	return signal.SplitRoots(f.Scope, expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		if !e.Is("abs") || e.Has(expr.W) || e.Arg(0).Kind() != expr.KindSymbol || !e.Arg(0).IsReal() || X.Has(expr.Call("sgn", e.Arg(0))) {
			return nil
		}
		return expr.Mul(expr.Int(f.UsualSign(e.Arg(0))), e.Arg(0))
	}))
}

func isLineOrSeries(e *expr.Expr) bool { return e.Is("delta") || e.Is("sum") }
