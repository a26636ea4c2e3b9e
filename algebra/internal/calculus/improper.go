package calculus

import (
	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/group"
	"github.com/symsig/symsig/internal/identity"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
)

// byRate gathers the terms of e, with sines as exponentials, by their exponential.
func (p problem) byRate(e *expr.Expr) [][]signal.Term {
	return group.By(p.withoutWaves(p.Terms(e)),
		func(t signal.Term) uint64 { return t.Rate.Hash() },
		func(a, b signal.Term) bool { return a.Rate.Equal(b.Rate) })
}

// byResidues integrates rational functions times sinusoids over the whole line. A real pole of one
// term, which the others must cancel, counts half.
func (p problem) byResidues(e *expr.Expr, s span) *expr.Expr {
	if !s.wholeLine() {
		return nil
	}
	groups := p.byRate(p.basic(e))
	for _, group := range groups {
		if !expr.Re(group[0].Rate).IsZero() || !rational.IsRational(addEach(group, p.amplitude), p.Var) {
			return nil
		}
	}
	return p.byCases(func(p problem) *expr.Expr { return p.residues(e, groups) })
}

func (p problem) residues(e *expr.Expr, groups [][]signal.Term) *expr.Expr {
	return p.realIf(e, addEach(groups, func(group []signal.Term) *expr.Expr {
		f, _ := p.readFraction(addEach(group, p.amplitude))
		if len(groups) == 1 {
			p.requireOffAxis(f, e)
		}
		rate, roots := group[0].Rate, f.roots()
		decay := addEach(roots, func(root poles.Root) *expr.Expr { return root.Coeffs()[0] })
		if len(f.polynomial) > 0 || rate.IsZero() && !p.tidy(decay).IsZero() {
			p.diverge(e, "at infinity")
		}
		return addEach(roots, func(root poles.Root) *expr.Expr { return p.aroundPole(e, root, rate) })
	}))
}

// requireOffAxis chooses the case in which the real quadratic factors of a denominator have no real roots.
func (p problem) requireOffAxis(f fraction, e *expr.Expr) {
	for _, pole := range f.poles {
		if pole.Factor.Degree() != 2 {
			continue
		}
		center, square := f.k.CompleteSquare(pole.Factor)
		if p.Scope.Sign(f.k.Expr(center)) != 0 && p.Scope.Sign(f.k.Expr(square)) != 0 && !p.Scope.Require(expr.Less(f.k.Expr(square), expr.Zero)) {
			p.diverge(e, "at a pole in its range")
		}
	}
}

// ofTones integrates polynomials times undamped sinusoids over the whole line, which gives impulses
// in their frequencies. It returns nil for any other terms.
func (p problem) ofTones(terms []signal.Term) *expr.Expr {
	return addEach(p.withoutWaves(terms), func(t signal.Term) *expr.Expr {
		if !expr.Re(t.Rate).IsZero() || timeIn(t.Rate) == nil || t.Rate.Has(expr.N) {
			return nil
		}
		return expr.Mul(turn, t.Coef, expr.PowInt(expr.J, -t.Power), expr.Call("delta", expr.Im(t.Rate), expr.Int(t.Power)))
	})
}

// aroundPole integrates exp(rate*v), for an imaginary rate, times a principal part of e.
func (p problem) aroundPole(e *expr.Expr, root poles.Root, rate *expr.Expr) *expr.Expr {
	if isOpenRoot(root.At) {
		fault.Raise(fault.Unsupported, "cannot tell on which side of the real line the poles of %s lie", e)
	}
	weight := 0 // twice the number of turns that the closed contour makes around the pole
	if height := expr.Im(root.At); p.Scope.Sign(root.At) != 0 || p.Scope.Sign(height) == expr.ZeroSign {
		if !series.Taylor(p.Scope, e, p.Var, root.At, 0).IsZero() {
			p.diverge(e, "at its pole "+root.At.String())
		}
	} else {
		p.preferInsideUnitCircle(height)
		weight = p.UsualSign(height)
	}
	residue := expr.Zero
	for i, coef := range root.Coeffs() {
		residue = expr.Add(residue, expr.Div(expr.Mul(coef, expr.PowInt(rate, i)), exprs.Factorial(i)))
	}
	var side *expr.Expr
	if weight == 0 {
		side = p.signOfFrequency(expr.Im(rate))
	} else {
		side = expr.Int(weight + p.UsualSign(expr.Im(rate)))
	}
	return expr.Mul(side, expr.J, expr.Pi, residue, expr.Exp(expr.Distribute(p.Scope, expr.Mul(rate, root.At))))
}

// signOfFrequency returns the usual sign of a frequency. One such as x - 1, of Dirichlet's discontinuous
// factor, has none and keeps its sgn, which also gives the right mean at the jump.
func (p problem) signOfFrequency(frequency *expr.Expr) *expr.Expr {
	if frequency.Kind() == expr.KindSum && len(frequency.Symbols()) == 1 && timeIn(frequency) == nil {
		return p.Scope.Refine(expr.Call("sgn", frequency))
	}
	return expr.Int(p.UsualSign(frequency))
}

// preferInsideUnitCircle takes the height of a pole that changes sides at a = 1 and a = -1, as those of
// the Poisson kernel do, to have the sign that it has for abs(a) < 1.
func (p problem) preferInsideUnitCircle(height *expr.Expr) {
	for _, a := range height.Symbols() {
		changesAt := func(value int) bool {
			there := expr.Subs(height, a, expr.Int(value))
			return there.Err() != nil || there.IsZero()
		}
		centre := expr.Subs(height, a, expr.Zero)
		if changesAt(1) && changesAt(-1) && !changesAt(0) && centre.IsConstant() && p.Scope.Require(expr.Less(expr.Abs(a), expr.One)) {
			p.Scope.Require(expr.Less(expr.Zero, expr.Mul(centre, height)))
		}
	}
}

// eulerian is gain*v^power*exp(-decay*v^degree).
type eulerian struct{ gain, power, decay, degree *expr.Expr }

func (p problem) readEulerian(t signal.Term) (eulerian, bool) {
	term := eulerian{decay: expr.Neg(t.Rate), degree: expr.One}
	amplitude := p.amplitude(t)
	if curved := p.find(t.Rest, exprs.Headed("exp")); curved != nil && t.Rate.IsZero() {
		rate, shape := curved.Arg(0).Split(p.Var)
		term.decay, term.degree, amplitude = expr.Neg(rate), p.powerOfVariable(shape), expr.Div(amplitude, curved)
	}
	gain, shape := amplitude.Split(p.Var)
	term.gain, term.power = gain, p.powerOfVariable(shape)
	return term, !term.power.Has(p.Var) && !term.degree.Has(p.Var) && p.Scope.Sign(term.degree) == expr.Positive
}

// overHalfLine integrates powers times exponentials from 0 to infinity by the gamma function. Terms
// with a pole at 0, which must cancel in the sum, give their finite parts.
func (p problem) overHalfLine(e *expr.Expr, s span) *expr.Expr {
	if !s.from.IsZero() || !s.openRight() {
		return nil
	}
	var terms []eulerian
	for _, t := range p.withoutWaves(p.Terms(series.Upward(p.basic(e), p.Var, p.asExponentials))) {
		term, ok := p.readEulerian(t)
		if !ok {
			return nil
		}
		terms = append(terms, term)
	}
	return p.realIf(e, addEach(terms, func(t eulerian) *expr.Expr { return times(t.gain, p.ofEulerian(t, e)) }))
}

// asExponentials applies Euler's formula to a sine or cosine, which reaches chirps too.
func (p problem) asExponentials(e *expr.Expr) *expr.Expr {
	if !exprs.IsSinusoid(e) {
		return nil
	}
	return identity.Apply(p.Scope, "trig.euler-"+e.Head(), e)
}

func (p problem) ofEulerian(t eulerian, e *expr.Expr) *expr.Expr {
	order := expr.Div(expr.Add(t.power, expr.One), t.degree)
	switch {
	case t.decay.IsZero():
		p.converges(expr.Less(expr.Re(order), expr.Zero), e)
	case expr.Re(t.decay).IsZero():
		p.converges(expr.Less(expr.Re(order), expr.One), e)
		if order.IsInteger() {
			p.signOfFrequency(expr.Im(t.decay))
		} else {
			p.UsualSign(expr.Im(t.decay))
		}
	default:
		p.converges(expr.Less(expr.Zero, expr.Re(t.decay)), e)
	}
	if !p.Scope.Require(expr.Less(expr.Zero, expr.Re(order))) {
		if !t.degree.IsOne() {
			return nil
		}
		if !series.OneSided(p.Scope, expr.Abs(expr.Mul(p.Var, e)), p.Var, expr.Zero, series.FromRight).IsZero() {
			p.diverge(e, "at 0")
		}
	}
	if t.decay.IsZero() {
		return expr.Zero
	}
	log := p.logOfRightHalf(t.decay)
	if pole, whole := order.Int(); whole && pole <= 0 {
		harmonic := expr.Zero // Euler's constant is left out: it cancels with the poles
		for i := 1; i <= -pole; i++ {
			fault.Poll(p.Scope.Context())
			harmonic = expr.Add(harmonic, expr.Frac(1, i))
		}
		return expr.Div(expr.Mul(expr.PowInt(expr.Neg(t.decay), -pole), expr.Sub(harmonic, log)), exprs.Factorial(-pole))
	}
	scale := expr.Pow(t.decay, expr.Neg(order))
	if t.decay.Has(expr.J) && !order.IsInteger() {
		scale = expr.Exp(expr.Distribute(p.Scope, expr.Neg(expr.Mul(order, log))))
	}
	return expr.Div(expr.Mul(expr.Call("gamma", order), scale), t.degree)
}

// logOfRightHalf returns the logarithm of a number whose real part is not negative, in rectangular form.
func (p problem) logOfRightHalf(c *expr.Expr) *expr.Expr {
	if !c.Has(expr.J) {
		return expr.Call("log", c)
	}
	re, im := expr.Re(c), expr.Im(c)
	size := expr.Mul(half, expr.Call("log", expr.Add(expr.PowInt(re, 2), expr.PowInt(im, 2))))
	return expr.Add(size, expr.Mul(expr.J, poles.Angle(p.Scope, re, im)))
}

// ofBells integrates polynomials times sinusoids times Gaussians over the whole line, by their moments.
func (p problem) ofBells(e *expr.Expr, s span) *expr.Expr {
	if !s.wholeLine() {
		return nil
	}
	return p.realIf(e, addEach(p.withoutWaves(p.Terms(e)), func(t signal.Term) *expr.Expr {
		width, center, height, ok := p.gaussian(expr.Mul(t.Rest, expr.Exp(expr.Mul(t.Rate, p.Var))))
		if !ok || expr.Re(width).IsZero() && t.Power > 0 {
			return nil
		}
		if !expr.Re(width).IsZero() || !expr.Re(t.Rate).IsZero() {
			p.converges(expr.Less(expr.Zero, expr.Re(width)), e)
		}
		before, moment := expr.Zero, expr.One
		for i := range t.Power {
			fault.Poll(p.Scope.Context())
			before, moment = moment, p.tidy(expr.Add(expr.Mul(center, moment), expr.Div(expr.Mul(expr.Frac(i, 2), before), width)))
		}
		area := expr.Div(expr.Sqrt(expr.Pi), expr.Sqrt(p.nonzero(width)))
		return expr.Mul(t.Coef, moment, area, expr.Exp(expr.Distribute(p.Scope, height)))
	}))
}
