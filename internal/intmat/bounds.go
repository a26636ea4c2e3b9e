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

// logNorm bounds log2 of the Euclidean norm from above, and is at least 0.
func logNorm(values []num.Int) float64 {
	// Squares are summed in units of 4^shift, to stay within the range of a float.
	shift := max(0, longest(values)-256)
	sum := 0.0
	for _, v := range values {
		small, fits := v.Int64()
		x := float64(small)
		if !fits || shift > 0 {
			x = math.Ldexp(1, v.BitLen()-shift)
		}
		sum += x * x
	}
	return math.Log2(max(sum, 1))/2 + float64(shift)
}

// wholeBits rounds a sum of logarithms up, with a margin far above its rounding error.
func wholeBits(log float64) int { return int(log*(1+1e-9)) + 1 }

// minorBits bounds every minor of a by 2^minorBits (Hadamard's inequality).
func minorBits(a Matrix) int {
	byRows := func(m Matrix) float64 {
		sum := 0.0
		for i := range m.Rows {
			sum += logNorm(m.Row(i))
		}
		return sum
	}
	return wholeBits(min(byRows(a), byRows(a.Transpose())))
}

// cramerBits bounds det(a) and the entries of adj(a)*b.
func cramerBits(a, b Matrix) int { return minorBits(a) + longest(b.Entries) + sumBits(a.Rows) }

// pencilBits bounds the coefficients of det(s*D - a) and of adj(s*D - a)*D, for
// D = diag(divisors), by the product of divisor + norm over the rows.
func pencilBits(a Matrix, divisors []num.Int) int {
	sum := 0.0
	for i := range a.Rows {
		x, y := logNorm(a.Row(i)), logNorm(divisors[i:i+1])
		sum += max(x, y) + math.Log2(1+math.Exp2(-math.Abs(x-y)))
	}
	return wholeBits(sum)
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
