package intpoly

import (
	"context"
	"math/bits"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/modpoly"
	"github.com/symsig/symsig/internal/modular"
)

// Resultant returns the determinant of the Sylvester matrix of p and q: the product of q over the
// roots of p, times the lead of p to the degree of q. It is 0 when either is zero, and otherwise 1
// for two constants. It runs Euclid's algorithm modulo enough primes to reach Hadamard's bound.
func Resultant(ctx context.Context, p, q Dense) (resultant Int, err error) {
	defer fault.Catch(&err)
	if p, q = p.Trim(), q.Trim(); p == nil || q == nil {
		return Int{}, nil
	}
	size := float64(q.Degree())*p.normBits() + float64(p.Degree())*q.normBits()
	fault.Bound("the bits of the resultant", size, fault.MaxIntegerBits)
	var fields []modular.Field
	for field := range modular.Primes() {
		fault.Poll(ctx)
		if field.FromInt(p.Lead()) != 0 && field.FromInt(q.Lead()) != 0 {
			fields = append(fields, field)
		}
		if float64(len(fields)*modular.PrimeBits) > size+1 {
			break
		}
	}
	images := make([][]uint64, len(fields))
	modular.For(ctx, len(fields), 2*len(p)*len(q), func(i int) {
		ring := modpoly.NewRing(ctx, fields[i])
		images[i] = []uint64{ring.Resultant(ring.Image(p), ring.Image(q))}
	})
	return modular.Combine(ctx, fields, images)[0], nil
}

// normBits bounds the logarithm of the Euclidean norm of the coefficients.
func (p Dense) normBits() float64 {
	return float64(p.heightBits()) + float64(bits.Len(uint(len(p))))/2
}
