// Package dense is linear algebra modulo primes below 2^23.
//
// Residues are whole float64 values of magnitude about p/2 at most, so hundreds
// of products add up exactly before one reduction, four to a vector instruction.
// Every algorithm here is arranged around the one kernel that does this: the
// subtraction from a row of a linear combination of other rows.
package dense

import (
	"iter"

	"github.com/symsig/symsig/internal/modular"
)

// PrimeBits bounds the primes: p < 2^PrimeBits.
const PrimeBits = 23

// ExactBits bounds the sums that the kernel may form: below 2^ExactBits, no
// operation rounds.
const ExactBits = 52

// Field is arithmetic modulo an odd prime below 2^PrimeBits. The zero value is
// plain integer arithmetic, for callers who keep their sums within ExactBits.
type Field struct{ p, reciprocal float64 }

// NewField returns the integers modulo p.
func NewField(p uint64) Field { return Field{float64(p), 1 / float64(p)} }

// firstPrimes holds the first k for which 2^PrimeBits - k is prime.
var firstPrimes = [...]uint16{
	15, 21, 27, 37, 61, 69, 135, 147, 157, 159, 169, 181, 187, 199, 231, 237,
	289, 307, 321, 325, 331, 369, 399, 421, 495, 499, 517, 537, 549, 589, 595, 609,
}

// Primes yields the fields in descending order. Their product has 12 million bits.
func Primes() iter.Seq[Field] {
	return func(yield func(Field) bool) {
		var p uint64
		for _, k := range firstPrimes {
			if p = 1<<PrimeBits - uint64(k); !yield(NewField(p)) {
				return
			}
		}
		for p -= 2; p > 2; p -= 2 {
			if modular.IsPrime(p) && !yield(NewField(p)) {
				return
			}
		}
	}
}

// P returns the prime.
func (f Field) P() uint64 { return uint64(f.p) }

// Reduce returns a residue of the whole number x. Multiples of p give exactly 0.
func (f Field) Reduce(x float64) float64 {
	const rounder = 3 << 51 // adding it drops the fraction
	quotient := float64(float64(x*f.reciprocal)+rounder) - rounder
	return x - quotient*f.p
}

// Mul returns a*b.
func (f Field) Mul(a, b float64) float64 { return f.Reduce(a * b) }

// Inv returns 1/a by Euclid's algorithm. a must not be 0.
func (f Field) Inv(a float64) float64 {
	r0, r1 := uint32(f.p), uint32(f.Word(a))
	t0, t1 := int32(0), int32(1)
	for r1 > 1 {
		q := r0 / r1
		r0, r1 = r1, r0-q*r1
		t0, t1 = t1, t0-int32(q)*t1
	}
	return float64(t1)
}

// Word returns the residue a in [0, p).
func (f Field) Word(a float64) uint64 {
	v := int64(a)
	return uint64(v + int64(f.p)&(v>>63))
}
