package transform

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/identity"
	"github.com/symsig/symsig/internal/signal"
)

// plainest looks for a better form of a convolution that went through transforms. The defining integral
// gives a real one where real signals have come back with j.
func (d domain) plainest(value, x, y *expr.Expr) *expr.Expr {
	if value.Has(expr.J) && !exprs.AnyHas(expr.J, x, y) && !hasImpulses(value) && !exprs.AnyHas(expr.Inf, value) {
		if direct, err := d.attempt(func(d domain) *expr.Expr { return d.convolveDirectly(x, y) }); err == nil && direct.Size() <= value.Size() {
			return direct
		}
	}
	signs := expr.Replace(value, func(e *expr.Expr) *expr.Expr {
		if !e.Is("u") || e.Has(d.Var) {
			return nil
		}
		return expr.Div(expr.Add(expr.One, expr.Call("sgn", e.Arg(0))), expr.Int(2))
	})
	value = d.withPositiveWidths(signal.SplitRoots(d.Scope, d.withPlainExponents(value)))
	if factored := signal.FactoredSum(expr.Distribute(d.Scope, signs).Terms()...); factored.Size() < value.Size() && !hasPlainGain(factored) {
		return factored
	}
	if flat := expr.Distribute(d.Scope, value); hasPlainGain(value) && flat.Size() <= value.Size() {
		return flat
	}
	return value
}

// hasPlainGain reports whether x is a sum times a mere number, which reads better multiplied out.
func hasPlainGain(x *expr.Expr) bool {
	_, rest := x.Coefficient()
	return rest.Kind() == expr.KindSum
}

// withPlainExponents factors the exponent of each Gaussian, where that is shorter.
func (d domain) withPlainExponents(x *expr.Expr) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		if !e.Is("exp") || !e.Has(expr.PowInt(d.Var, 2)) {
			return nil
		}
		if factored, err := algebra.Factor(d.Scope, e.Arg(0)); err == nil && factored.Size() < e.Arg(0).Size() {
			return expr.Exp(factored)
		}
		return nil
	})
}

// withSinc writes sines over their arguments as sinc, where that is shorter.
func (d domain) withSinc(x *expr.Expr) *expr.Expr {
	rewritten := expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		if !e.Is("sin") || !e.Has(d.Var) {
			return nil
		}
		return identity.Apply(d.Scope, "signal.sine-by-sinc", e)
	})
	if rewritten.Size() < x.Size() {
		return rewritten
	}
	return x
}

// withTriangle writes three evenly spaced ramps with the slopes c, -2c and c as one tri.
func withTriangle(x signal.Signal) *expr.Expr {
	plain := x.Expr()
	isOther := func(p signal.Piece) bool {
		return p.Side != signal.Right || len(p.Terms) != 1 || !x.Shape(p.Terms[0]).Equal(x.Var)
	}
	if x.Discrete || len(x.Impulses) > 0 || len(x.Pieces) != 3 || slices.ContainsFunc(x.Pieces, isOther) {
		return plain
	}
	vanishes := func(terms ...*expr.Expr) bool { return signal.Tidy(x.Scope, expr.Add(terms...)).IsZero() }
	for i, peak := range x.Pieces {
		a, b := x.Pieces[(i+1)%3], x.Pieces[(i+2)%3]
		slope := a.Terms[0].Coef
		if !vanishes(slope, expr.Neg(b.Terms[0].Coef)) || !vanishes(slope, slope, peak.Terms[0].Coef) ||
			!vanishes(a.At, b.At, expr.Mul(expr.Int(-2), peak.At)) {
			continue
		}
		width := x.Scope.Refine(expr.Abs(signal.Tidy(x.Scope, expr.Sub(a.At, peak.At))))
		return expr.Mul(signal.Tidy(x.Scope, expr.Mul(slope, width)), expr.Call("tri", expr.Div(expr.Sub(x.Var, peak.At), width)))
	}
	return plain
}

// withPositiveWidths cancels abs(a) against a divisor a, as the width of a normalized Gaussian is, for the usual sign.
func (d domain) withPositiveWidths(x *expr.Expr) *expr.Expr {
	for _, factor := range x.Factors() {
		if !factor.Is("abs") || factor.Has(d.Var) || !factor.Arg(0).IsReal() {
			continue
		}
		width := factor.Arg(0)
		if slices.ContainsFunc(x.Factors(), func(e *expr.Expr) bool { base, power := e.Base(); return base.Equal(width) && power.LooksNegative() }) {
			x = expr.Subs(x, factor, expr.Mul(expr.Int(d.UsualSign(width)), width))
		}
	}
	return x
}

// withHyperbolics pairs exp(a*t) with exp(-a*t), and puts fractions over one bar, where that is shorter.
func (d domain) withHyperbolics(x *expr.Expr) *expr.Expr {
	if d.Discrete || d.HasUnknown(x) || d.HasSwitch(x) {
		return x
	}
	paired := expr.Distribute(d.Scope, expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		if !e.Is("exp") || !e.Has(d.Var) || !e.IsReal() {
			return nil
		}
		return identity.Apply(d.Scope, "trig.exp-hyperbolic", e)
	}))
	if paired = signal.Tidy(d.Scope, paired); paired.Size() < x.Size() {
		return paired
	}
	return x
}

// echoes convolves x, whose normal form is given, with impulses. A single pulse keeps its name in each copy.
func (d domain) echoes(x *expr.Expr, form signal.Signal, impulses []signal.Impulse) *expr.Expr {
	_, shape := x.Split(d.Var)
	if d.Discrete || !shape.Is("rect") && !shape.Is("tri") || slices.ContainsFunc(impulses, func(i signal.Impulse) bool { return !i.Order.IsZero() }) {
		return throughImpulses(form, impulses).Expr()
	}
	copies := make([]*expr.Expr, len(impulses))
	for i, impulse := range impulses {
		copies[i] = expr.Mul(impulse.Weight, d.Shift(x, expr.Neg(impulse.At)))
	}
	return signal.FactoredSum(copies...)
}
