package fourier

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// Coefficients returns term n of the exponential Fourier series of the signal that is x for 0 <= t < period.
func (d *Discrete) Coefficients(sc *expr.Scope, x, period *expr.Expr) *expr.Expr {
	f := newTransformer(sc, d)
	return f.coefficients(f.respelled(x), period)
}

func (f transformer) coefficients(x, period *expr.Expr) *expr.Expr {
	var plain, found []*expr.Expr
	for _, term := range x.Terms() {
		gain, shape := term.Split(expr.T)
		if c, ok := f.coefficientsOfCopies(shape, period); ok {
			found = append(found, expr.Mul(gain, c))
		} else if c, ok := f.coefficientsOfTones(shape, period); ok {
			found = append(found, expr.Mul(gain, c))
		} else if c, ok := f.coefficientsOfSwing(shape, period); ok {
			found = append(found, expr.Mul(gain, c))
		} else {
			plain = append(plain, term)
		}
	}
	x = expr.Add(plain...)
	c, err := f.attempt(func(f transformer) *expr.Expr { return f.discrete.Series(f.Scope, x, period) })
	if fault.Is(err, fault.Unsupported) {
		if opened := f.atCrossings(x); !opened.Equal(x) {
			c, err = f.discrete.Series(f.Scope, opened, period), nil
		}
	}
	fault.Check(err)
	return expr.Add(append(found, f.plainCoefficient(c))...)
}

// atCrossings writes each switch on the level of a sinusoid, as in a clipped or a thresholded wave,
// as a switch on its phase: cos(p) >= c where abs(wrap(p)) <= acos(c).
func (f transformer) atCrossings(x *expr.Expr) *expr.Expr {
	if !x.Has(expr.T) {
		return x
	}
	if x.Is("clamp") {
		below, above := expr.Sub(x.Arg(1), x.Arg(0)), expr.Sub(x.Arg(0), x.Arg(2))
		return f.atCrossings(expr.Add(x.Arg(0), expr.Mul(below, expr.Call("u", below)), expr.Neg(expr.Mul(above, expr.Call("u", above)))))
	}
	if !x.Is("u") {
		if steps := expr.InSteps(x); steps != nil && f.isPeriodic(x) {
			return f.atCrossings(steps)
		}
		return x.Map(f.atCrossings)
	}
	level, rest := x.Arg(0), []*expr.Expr(nil)
	for _, term := range f.flat(level).Terms() {
		if term.Has(expr.T) {
			rest = append(rest, term)
		}
	}
	height, wave := expr.Add(rest...).Split(expr.T)
	if !exprs.IsSinusoid(wave) || !level.IsReal() || !f.isPeriodic(wave) {
		return x
	}
	phase, threshold := wave.Arg(0), f.flat(expr.Sub(wave, expr.Div(level, height)))
	if wave.Is("sin") {
		phase = expr.Sub(phase, expr.Mul(half, expr.Pi))
	}
	if threshold.Has(expr.T) || !expr.Call("acos", threshold).IsReal() || !f.Scope.Require(expr.Less(expr.Int(-1), threshold)) || !f.Scope.Require(expr.Less(threshold, expr.One)) {
		return x
	}
	reach, phase := expr.Call("acos", threshold), expr.Call("wrap", phase)
	gate := expr.Sub(expr.Call("u", expr.Add(phase, reach)), expr.Call("u", expr.Sub(phase, reach)))
	if f.UsualSign(height) < 0 {
		return expr.Sub(expr.One, gate)
	}
	return gate
}

// coefficientsOfTones reads the coefficients off a sum of harmonics.
func (f transformer) coefficientsOfTones(series, period *expr.Expr) (*expr.Expr, bool) {
	if !isSeries(series) || series.Arg(2).Has(expr.T) || series.Arg(3).Has(expr.T) {
		return nil, false
	}
	tone := expr.Exp(expr.Div(expr.Mul(expr.J, twoPi, expr.N, expr.T), period))
	weight := expr.Div(expr.Subs(series.Arg(0), series.Arg(1), expr.N), tone)
	if weight = f.flat(weight); weight.Has(expr.T) {
		return nil, false
	}
	return expr.Mul(weight, between(expr.N, series.Arg(2), series.Arg(3))), true
}

// plainCoefficient writes a formula in n with sines where these make it shorter, and without a leading minus.
func (f transformer) plainCoefficient(c *expr.Expr) *expr.Expr {
	if c.Is("piecewise") {
		args := slices.Clone(c.Args())
		args[len(args)-1] = f.plainCoefficient(args[len(args)-1])
		return expr.Call("piecewise", args...)
	}
	if c.Any(func(e *expr.Expr) bool { return e.Is("exp") && e.Has(expr.N) }) {
		if waves := f.withWaves(f.flat(c)); waves.Size() < c.Size() {
			return waves
		}
	}
	c = withRealConstants(c)
	if i := slices.IndexFunc(c.Factors(), func(e *expr.Expr) bool { return e.Kind() == expr.KindSum }); i >= 0 && c.Kind() == expr.KindProduct && c.LooksNegative() {
		if sum := c.Factors()[i]; slices.ContainsFunc(sum.Args(), (*expr.Expr).LooksNegative) {
			return expr.Mul(expr.Neg(expr.Div(c, sum)), sum.Map(expr.Neg))
		}
	}
	return c
}

// coefficientsOfCopies serves a sum of copies of a pulse, which repeats with the period.
func (f transformer) coefficientsOfCopies(series, period *expr.Expr) (*expr.Expr, bool) {
	if !isSeries(series) || !series.Arg(2).Equal(expr.Neg(expr.Inf)) || !series.Arg(3).Equal(expr.Inf) || series.Has(expr.W) {
		return nil, false
	}
	k := expr.Fresh("k", expr.Integer, series, period)
	term := expr.Subs(series.Arg(0), series.Arg(1), k)
	weight, shape := term.Split(expr.T)
	spacing := f.spacing(shape, k)
	if spacing == nil || spacing.IsZero() {
		return nil, false
	}
	count, ok := expr.Abs(expr.Div(period, spacing)).Int()
	if !ok || count == 0 || count > maxLines || !f.Scope.Require(expr.Less(expr.Zero, period)) ||
		!signal.Tidy(f.Scope, expr.Sub(expr.Subs(weight, k, expr.Add(k, expr.Int(count))), weight)).IsZero() {
		return nil, false
	}
	delayBy := func(at *expr.Expr) *expr.Expr {
		return expr.Subs(delay(at), expr.W, expr.Div(expr.Mul(twoPi, expr.N), period))
	}
	copies := make([]*expr.Expr, count)
	for m := range copies {
		copies[m] = expr.Mul(expr.Subs(weight, k, expr.Int(m)), delayBy(expr.Mul(expr.Int(m), spacing)))
	}
	coefficient, start := f.weightsOfCopies(f.flatArguments(expr.Subs(shape, k, expr.Zero)), period, expr.N)
	return expr.Mul(coefficient, delayBy(start), expr.Add(copies...)), true
}

// coefficientsOfSwing serves the exponential of a sinusoid of the period, by the Jacobi-Anger expansion.
func (f transformer) coefficientsOfSwing(x, period *expr.Expr) (*expr.Expr, bool) {
	if !x.Is("exp") {
		return nil, false
	}
	depth, wave := x.Arg(0).Split(expr.T)
	if !exprs.IsSinusoid(wave) {
		return nil, false
	}
	slope, phase, ok := expr.Linear(wave.Arg(0), expr.T)
	if !ok || !expr.Mul(slope, period).Equal(twoPi) {
		return nil, false
	}
	unit := expr.Exp(expr.Mul(depth, expr.Call(wave.Name(), expr.T)))
	image, ok := f.table.Pair(expr.Formal("fseries", unit, twoPi))
	if !ok {
		return nil, false
	}
	return expr.Mul(image.Value, expr.Exp(expr.Mul(expr.J, expr.N, phase))), true
}

// withRealConstants writes a divisor b*n - j*a as a + j*b*n.
func withRealConstants(c *expr.Expr) *expr.Expr {
	return expr.Replace(c, func(e *expr.Expr) *expr.Expr {
		base, power := e.Base()
		if base.Kind() != expr.KindSum || !power.IsInteger() || !power.LooksNegative() {
			return nil
		}
		slope, offset, ok := expr.Linear(base, expr.N)
		if !ok || slope.IsZero() || !slope.IsReal() || !expr.Mul(expr.J, offset).IsReal() || offset.IsZero() {
			return nil
		}
		unit := expr.J
		if expr.Mul(unit, offset).LooksNegative() {
			unit = expr.Neg(unit)
		}
		return expr.Div(expr.Pow(expr.Add(expr.Mul(unit, offset), expr.Mul(unit, slope, expr.N)), power), expr.Pow(unit, power))
	})
}
