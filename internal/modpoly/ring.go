// Package modpoly has polynomials in one variable modulo a word-size number: arithmetic for any
// modulus, and gcd, resultant and factoring for a prime one.
package modpoly

import (
	"context"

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
