package sparse

import (
	"slices"

	"github.com/symsig/symsig/internal/num"
)

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	if p.IsZero() {
		return q
	}
	return p.addScaled(unit, q)
}

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return p.addScaled(unit.Neg(), q) }

func (p Poly) addScaled(c num.Int, q Poly) Poly {
	if q.IsZero() {
		return p
	}
	p, q = align(p, q)
	return p.addMultiple(c, nil, q).tidy()
}

// addMultiple merges p with c*shift*q, all in one layout, and leaves the result untidy.
// A nil shift is the monomial 1.
func (p Poly) addMultiple(c num.Int, shift []uint64, q Poly) Poly {
	sum := reserve(p.layout, p.Len()+q.Len())
	var room [4]uint64
	shifted := append(room[:0], shift...)
	i := 0
	for j, coef := range q.coefs {
		monomial := q.monomial(j)
		if shift != nil {
			setProduct(shifted, monomial, shift)
			monomial = shifted
		}
		coef = coef.Mul(c)
		for ; i < len(p.coefs); i++ {
			order := compare(p.monomial(i), monomial)
			if order < 0 {
				break
			}
			if order == 0 {
				coef = coef.Add(p.coefs[i])
			} else {
				sum.push(p.coefs[i], p.monomial(i))
			}
		}
		sum.push(coef, monomial)
	}
	sum.coefs = append(sum.coefs, p.coefs[i:]...)
	sum.exps = append(sum.exps, p.exps[i*p.words():]...)
	return sum
}

// Sum returns the sum of parts, adding halves so that the cost is near linear.
func Sum(parts []Poly) Poly {
	switch len(parts) {
	case 0:
		return Poly{}
	case 1:
		return parts[0]
	}
	half := len(parts) / 2
	sum := Sum(parts[:half]).Add(Sum(parts[half:]))
	boundSize(sum.Len(), sum.layout, 0)
	return sum
}

// Neg returns -p.
func (p Poly) Neg() Poly { return p.Scale(unit.Neg()) }

// Scale returns c*p.
func (p Poly) Scale(c num.Int) Poly {
	switch {
	case c.IsOne():
		return p
	case c.IsZero() || p.IsZero():
		return Poly{}
	}
	coefs := make([]num.Int, p.Len())
	for k, coef := range p.coefs {
		coefs[k] = coef.Mul(c)
	}
	return Poly{p.layout, p.exps, coefs}
}

// DivInt returns p/c, if that has integer coefficients.
func (p Poly) DivInt(c num.Int) (Poly, bool) {
	switch {
	case c.IsZero():
		return Poly{}, false
	case c.IsOne() || p.IsZero():
		return p, true
	}
	coefs := make([]num.Int, p.Len())
	for k, coef := range p.coefs {
		quo, rem := coef.QuoRem(c)
		if !rem.IsZero() {
			return Poly{}, false
		}
		coefs[k] = quo
	}
	return Poly{p.layout, p.exps, coefs}, true
}

// Content returns the greatest common divisor of the coefficients, with the sign of the leading one.
func (p Poly) Content() num.Int {
	var content num.Int
	for k := p.Len() - 1; k >= 0 && !content.IsOne(); k-- {
		content = content.GCD(p.coefs[k])
	}
	if p.Sign() < 0 {
		return content.Neg()
	}
	return content
}

// Primitive splits p into its Content and the rest.
func (p Poly) Primitive() (num.Int, Poly) {
	content := p.Content()
	rest, _ := p.DivInt(content)
	return content, rest
}

// MonomialContent splits p into the highest product of variables that divides it, and the rest.
func (p Poly) MonomialContent() (monomial, rest Poly) {
	if p.IsZero() {
		return one, p
	}
	lowest := p.lowest()
	if slices.Max(lowest) == 0 {
		return one, p
	}
	return Poly{p.layout, lowest, one.coefs}.tidy(), p.unshift(lowest)
}

// unshift divides p by a monomial of its layout that divides every term.
func (p Poly) unshift(monomial []uint64) Poly {
	q := Poly{p.layout, make([]uint64, len(p.exps)), p.coefs}
	for k := range p.coefs {
		setQuotient(q.monomial(k), p.monomial(k), monomial)
	}
	return q.tidy()
}
