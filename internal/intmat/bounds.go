package intmat

import (
	"math"
	"math/bits"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// longest returns the most bits that a value has.
func longest(values []num.Int) int {
	var small int64
	length := 0
	for _, v := range values {
		if s, fits := v.Int64(); fits {
			small |= max(s, -s)
		} else {
			length = max(length, v.BitLen())
		}
	}
	return max(length, bits.Len64(uint64(small)))
}

// sumBits returns how many bits a sum of n terms can gain.
func sumBits(n int) int { return bits.Len(uint(n)) }

// norm bounds the Euclidean norm, and 1, by x*2^shift. The shift keeps the
// squares within the range of a float.
func norm(values []num.Int) (x float64, shift int) {
	shift = max(0, longest(values)-256)
	sum := 0.0
	for _, v := range values {
		small, fits := v.Int64()
		x := float64(small)
		if !fits || shift > 0 {
			x = math.Ldexp(1, v.BitLen()-shift)
		}
		sum += x * x
	}
	return math.Sqrt(max(sum, 1)), shift
}

// magnitude is fraction*2^exponent: a product that cannot overflow.
type magnitude struct {
	fraction float64
	exponent int
}

// mul multiplies by x*2^shift, with a margin far above the rounding errors in x.
func (m *magnitude) mul(x float64, shift int) {
	fraction, exponent := math.Frexp(m.fraction * x * (1 + 1e-8))
	m.fraction, m.exponent = fraction, m.exponent+exponent+shift
}

// bits returns a k with m < 2^k.
func (m magnitude) bits() int { return max(m.exponent, 1) }

// minorBits bounds every minor of the square matrix a by 2^minorBits (Hadamard's inequality).
func minorBits(a Matrix) int {
	byRows, byColumns := magnitude{fraction: 1}, magnitude{fraction: 1}
	column := make([]num.Int, a.Rows)
	for i := range a.Rows {
		for k := range column {
			column[k] = a.Entries[k*a.Cols+i]
		}
		byRows.mul(norm(a.Row(i)))
		byColumns.mul(norm(column))
	}
	return min(byRows.bits(), byColumns.bits())
}

// cramerBits bounds det(a) and the entries of adj(a)*b.
func cramerBits(a, b Matrix) int { return minorBits(a) + longest(b.Entries) + sumBits(a.Rows) }

// pencilBits bounds the coefficients of det(s*D - a) and of adj(s*D - a)*D, for
// D = diag(divisors), by the product of divisor + norm over the rows.
func pencilBits(a Matrix, divisors []num.Int) int {
	bound := magnitude{fraction: 1}
	for i := range a.Rows {
		x, xShift := norm(a.Row(i))
		y, yShift := norm(divisors[i : i+1])
		shift := max(xShift, yShift)
		bound.mul(math.Ldexp(x, xShift-shift)+math.Ldexp(y, yShift-shift), shift)
	}
	return bound.bits()
}

// checkBits refuses integers over the limit of the language.
func checkBits(length int) {
	fault.Bound("the number of bits of an integer", float64(length), fault.MaxIntegerBits)
}

// preferDirect reports whether arithmetic on the integers themselves beats
// working modulo primes: for tiny matrices, and where entries are so long that
// subquadratic multiplication outweighs the count of operations.
func preferDirect(a Matrix) bool {
	const tiny, bitsPerOperation = 4, 100
	n := min(a.Rows, a.Cols)
	return n <= tiny || longest(a.Entries)/n/n/n > bitsPerOperation
}
