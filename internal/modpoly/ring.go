// Package modpoly has polynomials in one variable modulo a word-size number: arithmetic for any
// modulus, and gcd, resultant and factoring for a prime one.
package modpoly

import (
	"context"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/modular"
	"github.com/symsig/symsig/internal/num"
)

// Poly holds reduced coefficients, lowest power first, of which the last is not zero.
type Poly []uint64

// Degree returns the highest power, or -1 for zero.
func (a Poly) Degree() int { return len(a) - 1 }

func (a Poly) lead() uint64 { return a[len(a)-1] }

func (a Poly) trim() Poly {
	for len(a) > 0 && a.lead() == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// padded returns a copy of a with at least n coefficients.
func (a Poly) padded(n int) Poly {
	out := make(Poly, max(n, len(a)))
	copy(out, a)
	return out
}

// Ring is the polynomials modulo one number. Its methods leave their arguments unchanged, and
// raise once the context ends.
type Ring struct {
	Field modular.Field
	ctx   context.Context
	// lazyTerms is how many products can be added to a residue before the sum reaches 2^32.
	lazyTerms  int
	reciprocal uint64 // 2^32/P, rounded down
}

// NewRing returns the polynomials with coefficients in f.
func NewRing(ctx context.Context, f modular.Field) *Ring {
	r := &Ring{Field: f, ctx: ctx}
	if f.P < 1<<16 {
		r.reciprocal = 1 << 32 / f.P
		r.lazyTerms = int(r.reciprocal/f.P) - 1
	}
	return r
}

// Image reduces a polynomial with integer coefficients.
func (r *Ring) Image(coefficients []num.Int) Poly {
	a := make(Poly, len(coefficients))
	for i, c := range coefficients {
		a[i] = r.Field.FromInt(c)
	}
	return a.trim()
}

// Integers returns the coefficients of least magnitude whose image is a.
func (r *Ring) Integers(a Poly) []num.Int {
	out := make([]num.Int, len(a))
	for i, c := range a {
		out[i] = num.NewInt(r.Field.Symmetric(c))
	}
	return out
}

// Add returns a + b.
func (r *Ring) Add(a, b Poly) Poly {
	sum := a.padded(len(b))
	for i, c := range b {
		sum[i] = r.Field.Add(sum[i], c)
	}
	return sum.trim()
}

// Sub returns a - b.
func (r *Ring) Sub(a, b Poly) Poly {
	difference := a.padded(len(b))
	for i, c := range b {
		difference[i] = r.Field.Sub(difference[i], c)
	}
	return difference.trim()
}

// Scale returns c*a.
func (r *Ring) Scale(a Poly, c uint64) Poly {
	out := a.padded(0)
	r.Field.Scale(out, c)
	return out.trim()
}

// Monic divides a by its lead, which must be a unit.
func (r *Ring) Monic(a Poly) Poly {
	if len(a) == 0 || a.lead() == 1 {
		return a
	}
	return r.Scale(a, r.Field.Inv(a.lead()))
}

// Derivative returns a'.
func (r *Ring) Derivative(a Poly) Poly {
	if len(a) == 0 {
		return nil
	}
	out := make(Poly, len(a)-1)
	var power uint64
	for i, c := range a[1:] {
		power = r.Field.Add(power, 1)
		out[i] = r.Field.Mul(c, power)
	}
	return out.trim()
}

// Eval returns a(x).
func (r *Ring) Eval(a Poly, x uint64) uint64 {
	var value uint64
	by := r.Field.Multiplier(x)
	for i := len(a) - 1; i >= 0; i-- {
		value = r.Field.Add(r.Field.MulBy(value, by), a[i])
	}
	return value
}

// Mul returns a*b.
func (r *Ring) Mul(a, b Poly) Poly {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	if len(a) > len(b) {
		a, b = b, a
	}
	product, lazy := make(Poly, len(a)+len(b)-1), len(a) <= r.lazyTerms
	for i, c := range a {
		r.addMul(product[i:], c, b, lazy)
	}
	return r.settle(product, lazy)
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
	lazy := min(n, len(a)-n) <= r.lazyTerms
	for i := len(a) - 1; i >= n; i-- {
		switch {
		case lazy:
			a[i] = uint64(uint32(a[i]) % uint32(r.Field.P) * uint32(inverse) % uint32(r.Field.P))
		case inverse != 1:
			a[i] = r.Field.Mul(a[i], inverse)
		}
		r.addMul(a[i-n:], r.Field.Neg(a[i]), b[:n], lazy)
	}
	return a[n:], r.settle(a[:n:n], lazy)
}

// addMul adds c*x to y. A lazy sum is left unreduced, for settle.
func (r *Ring) addMul(y Poly, c uint64, x Poly, lazy bool) {
	const worthPolling = 2048
	if len(x) > worthPolling {
		fault.Poll(r.ctx)
	}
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
