package sparse

import (
	"context"

	"github.com/symsig/symsig/internal/modpoly"
	"github.com/symsig/symsig/internal/modular"
	"github.com/symsig/symsig/internal/num"
)

// monomialValues returns the value of each monomial at a point.
func monomialValues(f modular.Field, l layout, exps, point []uint64) []uint64 {
	values := make([]uint64, len(exps)/l.words())
	for k := range values {
		value := uint64(1)
		for v, exponent := range l.powers(exps[k*l.words():][:l.words()]) {
			power := point[v]
			if exponent > 1 && power != 1 {
				power = f.Pow(power, uint64(exponent))
			}
			value = f.Mul(value, power)
		}
		values[k] = value
	}
	return values
}

// termValues returns the value of each term of p at a point.
func (p Poly) termValues(f modular.Field, point []uint64) []uint64 {
	values := monomialValues(f, p.layout, p.exps, point)
	for k, c := range p.coefs {
		values[k] = f.Mul(values[k], f.FromInt(c))
	}
	return values
}

// gather sums the values of the terms by their power of variable v. The result is not trimmed.
func (p Poly) gather(f modular.Field, values []uint64, v, degree int) modpoly.Poly {
	sums := make(modpoly.Poly, degree+1)
	for k, value := range values {
		exponent := p.get(p.monomial(k), v)
		sums[exponent] = f.Add(sums[exponent], value)
	}
	return sums
}

// progression iterates over the images of p in variable v at base*ratio^i, for one product a term.
func (p Poly) progression(f modular.Field, v int, base, ratio []uint64) func() modpoly.Poly {
	values, steps := p.termValues(f, base), monomialValues(f, p.layout, p.exps, ratio)
	degree := p.Degree(v)
	return func() modpoly.Poly {
		for k, step := range steps {
			values[k] = f.Mul(values[k], step)
		}
		return p.gather(f, values, v, degree)
	}
}

// imageAt returns the coefficients in variable v of p, with the other variables set to a point.
func (p Poly) imageAt(ctx context.Context, v int, point []num.Int) []num.Int {
	coeffs, progress := make([]num.Int, p.Degree(v)+1), meter{ctx: ctx}
	for k, c := range p.coefs {
		power := 0
		for w, exponent := range p.powers(p.monomial(k)) {
			if w == v {
				power = exponent
				continue
			}
			c = c.Mul(point[w].Pow(exponent))
			progress.spend(c.BitLen())
		}
		coeffs[power] = coeffs[power].Add(c)
	}
	return coeffs
}
