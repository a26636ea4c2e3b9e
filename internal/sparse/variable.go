package sparse

import (
	"context"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// Derivative returns the derivative with respect to variable v.
func (p Poly) Derivative(v int) Poly {
	d := reserve(p.layout, p.Len())
	for k, c := range p.coefs {
		if exponent := p.get(p.monomial(k), v); exponent > 0 {
			d.push(c.Mul(num.NewInt(int64(exponent))), p.monomial(k))
			d.put(d.monomial(d.Len()-1), v, exponent-1)
		}
	}
	return d.tidy()
}

// Coeffs returns the coefficients of p as a polynomial in variable v, lowest first.
func (p Poly) Coeffs(v int) []Poly {
	counts := make([]int, p.Degree(v)+1)
	for k := range p.coefs {
		counts[p.get(p.monomial(k), v)]++
	}
	parts := make([]Poly, len(counts))
	exps, coefs := make([]uint64, len(p.exps)), make([]num.Int, p.Len())
	for i, n := range counts {
		parts[i] = Poly{p.layout, exps[:0], coefs[:0]}
		exps, coefs = exps[n*p.words():], coefs[n:]
	}
	for k, c := range p.coefs {
		exponent := p.get(p.monomial(k), v)
		part := &parts[exponent]
		part.push(c, p.monomial(k))
		if exponent > 0 {
			p.put(part.monomial(part.Len()-1), v, 0)
		}
	}
	for i, part := range parts {
		parts[i] = part.tidy()
	}
	return parts
}

// FromCoeffs returns the sum of coeffs[i] times variable v to the power i.
func FromCoeffs(v int, coeffs []Poly) Poly {
	checkVar(v)
	parts := make([]Poly, 0, len(coeffs))
	for i, c := range coeffs {
		if !c.IsZero() {
			l := layoutFor(v+1, i)
			power := Poly{l, make([]uint64, l.words()), one.coefs}
			l.put(power.exps, v, i)
			parts = append(parts, c.mulTerm(power))
		}
	}
	return Sum(parts)
}

// FromDense returns the polynomial in variable v with the given coefficients, lowest first.
func FromDense(v int, coeffs []num.Int) Poly {
	checkVar(v)
	fault.Bound("the degree", float64(len(coeffs)-1), fault.MaxDegree)
	l := layoutFor(v+1, max(len(coeffs)-1, 0))
	boundWords(len(coeffs), l)
	p, monomial := reserve(l, len(coeffs)), make([]uint64, l.words())
	for i := len(coeffs) - 1; i >= 0; i-- {
		l.put(monomial, v, i)
		p.push(coeffs[i], monomial)
	}
	return p.tidy()
}

// Dense returns the coefficients of p, lowest first, if it has no variable other than v.
func (p Poly) Dense(v int) ([]num.Int, bool) {
	coeffs := make([]num.Int, p.Degree(v)+1)
	for k, c := range p.coefs {
		exponent := p.get(p.monomial(k), v)
		if exponent != p.termDegree(k) {
			return nil, false
		}
		coeffs[exponent] = c
	}
	return coeffs, true
}

// Eval returns p with variable v set to value.
func (p Poly) Eval(ctx context.Context, v int, value num.Int) Poly {
	if p.Degree(v) <= 0 {
		return p
	}
	fault.Bound("the number of bits", float64(p.Degree(v))*float64(value.BitLen()-1), fault.MaxIntegerBits)
	var result Poly
	coeffs, gap := p.Coeffs(v), 0
	for i := len(coeffs) - 1; i >= 0; i-- {
		if gap++; i == 0 || !coeffs[i].IsZero() {
			result, gap = coeffs[i].Add(result.Mul(ctx, Const(value.Pow(gap)))), 0
			fault.Poll(ctx)
		}
	}
	return result
}
