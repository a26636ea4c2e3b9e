package field

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/intpoly"
	"github.com/symsig/symsig/internal/num"
)

// fraction is a polynomial in the generators times powers of primes. With the denominator kept
// factored, a common denominator needs no gcd, and cancelling is trial division.
type fraction struct {
	rest   intpoly.Multi // primitive, with a positive lead, and prime to the denominator
	powers []power       // by rising prime
}

// power is a prime of the field to a nonzero exponent.
type power struct{ prime, exponent int }

func unit() intpoly.Multi { return intpoly.Const(num.NewInt(1)) }

func isConstant(p intpoly.Multi) bool {
	_, ok := p.Constant()
	return ok
}

// parts views an element of level 0 as a fraction, without its scale.
func (a Elem) parts() fraction {
	if a.more == nil {
		return fraction{rest: unit()}
	}
	return a.more.fraction
}

func newFraction(scale num.Rat, rest intpoly.Multi, powers []power) Elem {
	powers = slices.DeleteFunc(powers, func(p power) bool { return p.exponent == 0 })
	if len(powers) == 0 && isConstant(rest) {
		return Elem{scale: scale}
	}
	return Elem{scale, &compound{fraction: fraction{rest, powers}}}
}

func fromMulti(p intpoly.Multi) Elem {
	if p.IsZero() {
		return Elem{}
	}
	content, rest := p.Primitive()
	return newFraction(content.Rat(), rest, nil)
}

// mergePowers combines the exponents of each prime, taking a missing one as 0.
func mergePowers(a, b []power, combine func(x, y int) int) []power {
	var merged []power
	for len(a) > 0 || len(b) > 0 {
		var next power
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].prime < b[0].prime:
			next, a = power{a[0].prime, combine(a[0].exponent, 0)}, a[1:]
		case len(a) == 0 || b[0].prime < a[0].prime:
			next, b = power{b[0].prime, combine(0, b[0].exponent)}, b[1:]
		default:
			next, a, b = power{a[0].prime, combine(a[0].exponent, b[0].exponent)}, a[1:], b[1:]
		}
		if next.exponent != 0 {
			merged = append(merged, next)
		}
	}
	return merged
}

func plus(x, y int) int  { return x + y }
func minus(x, y int) int { return x - y }
func least(x, y int) int { return min(x, y) }

func exponentOf(powers []power, prime int) int {
	for _, p := range powers {
		if p.prime == prime {
			return p.exponent
		}
	}
	return 0
}

func (k *Field) mulMulti(p, q intpoly.Multi) intpoly.Multi {
	if c, ok := p.Constant(); ok && c.IsOne() {
		return q
	}
	if c, ok := q.Constant(); ok && c.IsOne() {
		return p
	}
	return fault.Must(p.Mul(k.sc.Context(), q))
}

// multiplyOut returns f divided by the common powers, which must leave a polynomial.
func (k *Field) multiplyOut(f fraction, common []power) intpoly.Multi {
	product := unit()
	for _, p := range mergePowers(f.powers, common, minus) {
		factor := k.primes[p.prime].poly
		if p.exponent > 1 {
			factor = fault.Must(factor.Pow(k.sc.Context(), p.exponent))
		}
		product = k.mulMulti(product, factor)
	}
	return k.mulMulti(product, f.rest)
}

// divideOut divides p by a prime as often as it goes, but at most limit times.
func (k *Field) divideOut(p intpoly.Multi, prime, limit int) (rest intpoly.Multi, times int) {
	for ; times < limit && !isConstant(p); times++ {
		quotient, ok, err := p.DivExact(k.sc.Context(), k.primes[prime].poly)
		fault.Check(err)
		if !ok {
			break
		}
		p = quotient
	}
	return p, times
}

func (k *Field) sumFractions(a, b Elem) Elem {
	f, g := a.parts(), b.parts()
	common, scale := mergePowers(f.powers, g.powers, least), a.scale.GCD(b.scale)
	sum := k.multiplyOut(f, common).Scale(a.scale.Div(scale).Num()).
		Add(k.multiplyOut(g, common).Scale(b.scale.Div(scale).Num()))
	if sum.IsZero() {
		return Elem{}
	}
	content, rest := sum.Primitive()
	for i, p := range common {
		// A prime can cancel only if both denominators hold it equally often.
		if p.exponent < 0 && exponentOf(f.powers, p.prime) == exponentOf(g.powers, p.prime) {
			var times int
			rest, times = k.divideOut(rest, p.prime, -p.exponent)
			common[i].exponent += times
		}
	}
	return newFraction(scale.Mul(content.Rat()), rest, common)
}

func (k *Field) mulFractions(a, b Elem) Elem {
	factors := [2]fraction{a.parts(), b.parts()}
	powers := mergePowers(factors[0].powers, factors[1].powers, plus)
	for i := range powers {
		p := &powers[i]
		for side, f := range factors {
			if p.exponent < 0 && exponentOf(f.powers, p.prime) >= 0 {
				var times int
				factors[side].rest, times = k.divideOut(f.rest, p.prime, -p.exponent)
				p.exponent += times
			}
		}
	}
	return newFraction(a.scale.Mul(b.scale), k.mulMulti(factors[0].rest, factors[1].rest), powers)
}

func (k *Field) invFraction(a Elem) Elem {
	powers := k.primePowers(a)
	if k.doubtful {
		k.confirmNonzero(powers)
	}
	for i, p := range powers {
		powers[i].exponent = -p.exponent
	}
	return newFraction(a.scale.Inv(), unit(), powers)
}

func (k *Field) powFraction(a Elem, n int) Elem {
	const fewTerms = 8 // such a base is cheaper to factor than to multiply out
	fault.Bound("the number of bits of an integer", float64(n)*float64(a.scale.BitLen()-1), fault.MaxIntegerBits)
	if a.more == nil {
		return Elem{scale: a.scale.Pow(n)}
	}
	rest, powers := a.more.rest, slices.Clone(a.more.powers)
	if rest.Len() > 1 && rest.Len() <= fewTerms && rest.TotalDegree() <= fewTerms {
		rest, powers = unit(), k.primePowers(a)
	}
	for i, p := range powers {
		fault.Bound("the degree", float64(n)*float64(max(p.exponent, -p.exponent)), fault.MaxDegree)
		powers[i].exponent *= n
	}
	return newFraction(a.scale.Pow(n), fault.Must(rest.Pow(k.sc.Context(), n)), powers)
}

func (k *Field) equalFractions(a, b Elem) bool {
	if !a.scale.Equal(b.scale) {
		return false
	}
	f, g := a.parts(), b.parts()
	if len(mergePowers(f.powers, g.powers, func(x, y int) int { return min(x, 0) - min(y, 0) })) > 0 {
		return false
	}
	common := mergePowers(f.powers, g.powers, least)
	return k.multiplyOut(f, common).Equal(k.multiplyOut(g, common))
}

// anyGenerator reports whether test holds for a generator of a, which has level 0.
func (k *Field) anyGenerator(a Elem, test func(generator) bool) bool {
	f := a.parts()
	return k.holds(f.rest, test) ||
		slices.ContainsFunc(f.powers, func(p power) bool { return k.holds(k.primes[p.prime].poly, test) })
}

func (k *Field) holds(p intpoly.Multi, test func(generator) bool) bool {
	return slices.ContainsFunc(p.Vars(), func(v int) bool { return test(k.generators[v]) })
}

// NumDen writes a as a quotient of two elements without denominators. The second holds no root.
func (k *Field) NumDen(a Elem) (numerator, denominator Elem) {
	denominator = k.denominator(a)
	return k.Mul(a, denominator), denominator
}

func (k *Field) denominator(a Elem) Elem {
	var coeffs []Elem
	for _, t := range k.flatten(a) {
		coeffs = append(coeffs, t.coeff)
	}
	scale, common := commonPart(coeffs)
	below := mergePowers(nil, common, func(_, exponent int) int { return max(-exponent, 0) })
	return newFraction(scale.Den().Rat(), unit(), below)
}

// IsConstant reports whether a is free of parameters.
func (k *Field) IsConstant(a Elem) bool {
	return !slices.ContainsFunc(k.flatten(a), func(t term) bool {
		return !expr.Mul(t.roots...).IsConstant() || k.anyGenerator(t.coeff, func(g generator) bool { return !g.name.IsConstant() })
	})
}
