package modpoly

import (
	"slices"

	"github.com/symsig/symsig/internal/fault"
)

// A small modulus lets whole rows be added with no reduction. A large one is reduced once for each
// coefficient of the result, in a dot product, as soon as that has dotTerms terms.
const dotTerms = 4

// Mul returns a*b.
func (r *Ring) Mul(a, b Poly) Poly {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	if len(a) > len(b) {
		a, b = b, a
	}
	product, lazy := make(Poly, len(a)+len(b)-1), len(a) <= r.lazyTerms
	if !lazy && len(a) >= dotTerms {
		mirror := slices.Clone(a)
		slices.Reverse(mirror)
		for k := range product {
			product[k] = r.convolveAt(k, mirror, b)
		}
		return product.trim()
	}
	for i, c := range a {
		r.addMul(product[i:], c, b, lazy)
	}
	return r.settle(product, lazy)
}

// convolveAt returns coefficient k of a*b, given a in reverse.
func (r *Ring) convolveAt(k int, mirror, b Poly) uint64 {
	r.pollFor(len(mirror))
	first, last := max(0, k-len(mirror)+1), min(k, len(b)-1)
	return r.Field.Dot(b[first:last+1], mirror[len(mirror)-1-k+first:])
}

// DivRem returns the quotient and remainder of a by b, whose lead must be a unit.
func (r *Ring) DivRem(a, b Poly) (quo, rem Poly) { return r.divideInPlace(a.padded(0), b) }

// Quo is the quotient of DivRem.
func (r *Ring) Quo(a, b Poly) Poly {
	quo, _ := r.DivRem(a, b)
	return quo
}

// Rem is the remainder of DivRem.
func (r *Ring) Rem(a, b Poly) Poly {
	_, rem := r.DivRem(a, b)
	return rem
}

// MulMod returns a*b modulo m.
func (r *Ring) MulMod(a, b, m Poly) Poly {
	_, rem := r.divideInPlace(r.Mul(a, b), m)
	return rem
}

// PowMod returns a^k modulo m, for k >= 1.
func (r *Ring) PowMod(a Poly, k uint64, m Poly) Poly {
	if k == 1 {
		return r.Rem(a, m)
	}
	half := r.PowMod(a, k/2, m)
	power := r.MulMod(half, half, m)
	if k%2 == 1 {
		power = r.MulMod(power, a, m)
	}
	return power
}

// divideInPlace is DivRem with both results stored in a.
func (r *Ring) divideInPlace(a, b Poly) (quo, rem Poly) {
	n := b.Degree()
	if len(a) <= n {
		return nil, a
	}
	inverse := b.lead()
	if inverse != 1 {
		inverse = r.Field.Inv(inverse)
	}
	terms := min(n, len(a)-n)
	lazy := terms <= r.lazyTerms
	switch {
	case inverse == 1 && (n == 1 || n == 2):
		r.divideSynthetic(a, b)
	case inverse == 1 && !lazy && terms >= dotTerms:
		r.divideByDots(a, b)
	default:
		r.divideByRows(a, b, inverse, lazy)
	}
	return a[n:], r.settle(a[:n:n], lazy)
}

// divideSynthetic is Horner's scheme for a monic b of degree 1 or 2.
func (r *Ring) divideSynthetic(a, b Poly) {
	f, n := r.Field, b.Degree()
	next, last := f.Multiplier(b[n-1]), f.Multiplier(b[0])
	for i := len(a) - 1; i >= n; i-- {
		a[i-1] = f.Sub(a[i-1], f.MulBy(a[i], next))
		if n == 2 {
			a[i-2] = f.Sub(a[i-2], f.MulBy(a[i], last))
		}
	}
}

// divideByDots needs a monic b. Each coefficient depends only on the quotient's higher ones.
func (r *Ring) divideByDots(a, b Poly) {
	n := b.Degree()
	mirror := slices.Clone(b[:n])
	slices.Reverse(mirror)
	for k := len(a) - 2; k >= 0; k-- {
		a[k] = r.Field.Sub(a[k], r.convolveAt(k, mirror, a[n:]))
	}
}

func (r *Ring) divideByRows(a, b Poly, leadInverse uint64, lazy bool) {
	n, p := b.Degree(), r.Field.P
	for i := len(a) - 1; i >= n; i-- {
		c := a[i]
		if lazy {
			c = barrett(c, p, r.reciprocal)
		}
		if leadInverse != 1 {
			c = r.Field.Mul(c, leadInverse)
		}
		if a[i] = c; c != 0 {
			r.addMul(a[i-n:], p-c, b[:n], lazy)
		}
	}
}

// pollFor looks at the context before a pass over so many terms, if that takes much longer.
func (r *Ring) pollFor(terms int) {
	const worthPolling = 2048
	if terms > worthPolling {
		fault.Poll(r.ctx)
	}
}

// addMul adds c*x to y. A lazy sum is left unreduced, for settle.
func (r *Ring) addMul(y Poly, c uint64, x Poly, lazy bool) {
	r.pollFor(len(x))
	switch {
	case c == 0:
	case lazy:
		addScaled(y[:len(x)], x, c)
	default:
		r.Field.AddMul(y, c, x)
	}
}

// settle turns the sums of addMul into a polynomial.
func (r *Ring) settle(a Poly, lazy bool) Poly {
	if lazy {
		reduceSmall(a, r.Field.P, r.reciprocal)
	}
	return a.trim()
}
