package calculus

import (
	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// phasor is re + i*im with a unit i of its own, so that sines stay real even beside a complex rate.
type phasor struct{ re, im *expr.Expr }

func (p problem) mul(a, b phasor) phasor {
	return phasor{
		p.tidy(expr.Sub(expr.Mul(a.re, b.re), expr.Mul(a.im, b.im))),
		p.tidy(expr.Add(expr.Mul(a.re, b.im), expr.Mul(a.im, b.re))),
	}
}

func (p problem) inverse(a phasor) phasor {
	if a.im.IsZero() {
		return phasor{expr.PowInt(p.nonzero(a.re), -1), expr.Zero}
	}
	if a.re.IsZero() {
		return phasor{expr.Zero, expr.Div(minusOne, p.nonzero(a.im))}
	}
	norm := p.nonzero(p.tidy(expr.Add(expr.PowInt(a.re, 2), expr.PowInt(a.im, 2))))
	return phasor{expr.Div(a.re, norm), expr.Neg(expr.Div(a.im, norm))}
}

// weighted returns the terms that t becomes with the given power, and its wave multiplied by c.
func weighted(t signal.Term, power int, c phasor) []signal.Term {
	t.Power = power
	same, other := t, t
	same.Coef = expr.Mul(t.Coef, c.re)
	switch t.Wave {
	case signal.Cos:
		other.Wave, other.Coef = signal.Sin, expr.Neg(expr.Mul(t.Coef, c.im))
	case signal.Sin:
		other.Wave, other.Coef = signal.Cos, expr.Mul(t.Coef, c.im)
	default:
		return []signal.Term{same}
	}
	return []signal.Term{same, other}
}

// primitive returns the antiderivative of an exponential polynomial, or its antidifference.
func (p problem) primitive(terms []signal.Term) *expr.Expr {
	var result []signal.Term
	for _, t := range terms {
		if p.Discrete {
			result = append(result, p.antidifference(t)...)
		} else {
			result = append(result, p.byRepeatedParts(t)...)
		}
	}
	return p.Body(p.Collect(result))
}

func (p problem) byRepeatedParts(t signal.Term) (terms []signal.Term) {
	if t.Wave == signal.Flat && p.tidy(t.Rate).IsZero() {
		return weighted(t, t.Power+1, phasor{expr.Frac(1, t.Power+1), expr.Zero})
	}
	inverse := p.inverse(phasor{t.Rate, t.Freq})
	for power, c := t.Power, inverse; power >= 0; power-- {
		fault.Poll(p.Scope.Context())
		terms = append(terms, weighted(t, power, c)...)
		c = p.mul(p.mul(c, inverse), phasor{expr.Int(-power), expr.Zero})
	}
	return terms
}

// antidifference finds the polynomial c with q*c(k + 1) - c(k) = k^power, from its highest coefficient down.
func (p problem) antidifference(t signal.Term) (terms []signal.Term) {
	if t.Wave == signal.Flat && p.tidy(expr.Sub(t.Rate, expr.One)).IsZero() {
		for i, number := range series.Bernoulli(p.Scope, t.Power) { // Faulhaber's formula
			terms = append(terms, weighted(t, t.Power+1-i, phasor{expr.Mul(number, binomial(t.Power+1, i), expr.Frac(1, t.Power+1)), expr.Zero})...)
		}
		return terms
	}
	q := phasor{expr.Mul(t.Rate, expr.Call("cos", t.Freq)), expr.Mul(t.Rate, expr.Call("sin", t.Freq))}
	inverse := p.inverse(phasor{expr.Sub(q.re, expr.One), q.im})
	gain := p.mul(q, inverse)
	coefs := make([]phasor, t.Power+1)
	coefs[t.Power] = inverse
	for i := t.Power - 1; i >= 0; i-- {
		fault.Poll(p.Scope.Context())
		sum := phasor{expr.Zero, expr.Zero}
		for m := i + 1; m <= t.Power; m++ {
			sum = phasor{expr.Sub(sum.re, expr.Mul(binomial(m, i), coefs[m].re)), expr.Sub(sum.im, expr.Mul(binomial(m, i), coefs[m].im))}
		}
		coefs[i] = p.mul(gain, sum)
	}
	for power, c := range coefs {
		terms = append(terms, weighted(t, power, c)...)
	}
	return terms
}

func binomial(m, i int) *expr.Expr { return expr.Call("binomial", expr.Int(m), expr.Int(i)) }

// exponentialOver integrates or sums an exponential polynomial, whose terms must die out at an infinite end.
func (p problem) exponentialOver(terms []signal.Term, s span) *expr.Expr {
	for _, t := range terms {
		growth, steady := expr.Re(t.Rate), expr.Zero
		if p.Discrete {
			growth, steady = p.Scope.Refine(expr.Abs(t.Rate)), expr.One
		}
		if s.openRight() {
			p.converges(expr.Less(growth, steady), p.Shape(t))
		}
		if s.openLeft() {
			p.converges(expr.Less(steady, growth), p.Shape(t))
		}
	}
	if s.openLeft() || s.openRight() { // convergence keeps the divisors from 0, so they need no conditions
		p.Scope = p.Scope.Fork()
	}
	primitive, total := p.primitive(terms), expr.Zero
	if p.Discrete && !s.openRight() {
		s.to = expr.Add(s.to, expr.One)
	}
	if !s.openRight() {
		total = p.at(primitive, s.to)
	}
	if !s.openLeft() {
		total = expr.Sub(total, p.at(primitive, s.from))
	}
	return total
}

// partition separates the exponential polynomial in e from the other terms.
func (p problem) partition(e *expr.Expr) (elementary, others []signal.Term) {
	for _, t := range p.Terms(e) {
		if t.Elementary() {
			elementary = append(elementary, t)
		} else {
			others = append(others, t)
		}
	}
	return elementary, others
}

// withoutWaves writes each sine as two complex exponentials.
func (p problem) withoutWaves(terms []signal.Term) (flat []signal.Term) {
	for _, t := range terms {
		if t.Wave == signal.Flat {
			flat = append(flat, t)
			continue
		}
		for _, unit := range []*expr.Expr{expr.J, expr.Neg(expr.J)} {
			part := t
			part.Wave, part.Freq, part.Coef = signal.Flat, expr.Zero, expr.Mul(half, t.Coef)
			if part.Rate = expr.Add(t.Rate, expr.Mul(unit, t.Freq)); p.Discrete {
				part.Rate = expr.Mul(t.Rate, expr.Exp(expr.Mul(unit, t.Freq)))
			}
			if t.Wave == signal.Sin {
				part.Coef = expr.Div(part.Coef, unit)
			}
			flat = append(flat, part)
		}
	}
	return flat
}

// amplitude returns the factors of a term other than its exponential and its wave.
func (p problem) amplitude(t signal.Term) *expr.Expr {
	return expr.Mul(t.Coef, expr.PowInt(p.Var, t.Power), t.Rest)
}

// realIf drops the imaginary parts, which cancel, from what a real e gave through complex numbers.
func (p problem) realIf(e, result *expr.Expr) *expr.Expr {
	isComplex := func(part *expr.Expr) bool { return part == expr.J || part.Kind() == expr.KindSymbol && !part.IsReal() }
	if result == nil || e.Any(isComplex) || !result.Has(expr.J) {
		return result
	}
	if re := expr.Re(expr.Distribute(p.Scope, result)); re.Err() == nil && !re.Any(exprs.Headed("re", "im")) {
		return re
	}
	return result
}
