package modular

import (
	"iter"
	"math/bits"
)

const (
	// PrimeBits is a size that every prime of Primes exceeds: p > 2^PrimeBits.
	PrimeBits = 61
	// TwoAdicity is the power of two that divides p - 1 for every prime of
	// Primes, so that each supports number-theoretic transforms.
	TwoAdicity = 32
)

// firstPrimes holds the first k for which candidate(k) is prime.
var firstPrimes = [...]uint16{
	18, 76, 96, 163, 183, 186, 208, 216, 228, 232, 298, 309, 313, 328, 333, 406,
	447, 519, 552, 553, 568, 573, 601, 637, 666, 723, 736, 772, 777, 798, 823, 897,
	916, 946, 1033, 1054, 1089, 1098, 1134, 1183, 1191, 1197, 1231, 1266, 1299, 1314, 1383, 1384,
	1402, 1422, 1426, 1446, 1447, 1488, 1506, 1516, 1563, 1573, 1576, 1596, 1647, 1674, 1689, 1696,
}

func candidate(k uint64) uint64 { return 1<<(PrimeBits+1) - k<<TwoAdicity + 1 }

// Primes yields the fields of the primes below 2^62 that are 1 modulo 2^32, in
// descending order. The first 64 cost nothing; there are some 25 million.
func Primes() iter.Seq[Field] {
	return func(yield func(Field) bool) {
		for _, k := range firstPrimes {
			if !yield(NewField(candidate(uint64(k)))) {
				return
			}
		}
		for k := uint64(firstPrimes[len(firstPrimes)-1]) + 1; candidate(k) > 1<<PrimeBits; k++ {
			if p := candidate(k); IsPrime(p) && !yield(NewField(p)) {
				return
			}
		}
	}
}

// PrimesFor returns the first fields of Primes, enough to rebuild every integer
// of magnitude at most 2^bitLen with its sign.
func PrimesFor(bitLen int) []Field {
	fields := make([]Field, 0, (bitLen+1)/PrimeBits+1)
	for f := range Primes() {
		if fields = append(fields, f); len(fields) == cap(fields) {
			break
		}
	}
	return fields
}

// NextPrime returns the least prime above n, which must be below 2^62.
func NextPrime(n uint64) uint64 {
	for n++; !IsPrime(n); n++ {
	}
	return n
}

// IsPrime decides whether n < 2^63 is prime, by the Miller-Rabin test on bases
// that are known to admit no pseudoprime of that size.
func IsPrime(n uint64) bool {
	for _, p := range [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61} {
		if n%p == 0 {
			return n == p
		}
	}
	if n < 61*61 {
		return n > 1
	}
	bases := []uint64{2, 325, 9375, 28178, 450775, 9780504, 1795265022}
	if n < 1<<32 {
		bases = []uint64{2, 7, 61}
	}
	f := NewField(n)
	for _, base := range bases {
		if !f.isStrongProbablePrime(base) {
			return false
		}
	}
	return true
}

func (f Field) isStrongProbablePrime(base uint64) bool {
	twos := bits.TrailingZeros64(f.P - 1)
	x := f.Pow(base, (f.P-1)>>twos)
	if x == 1 {
		return true
	}
	for range twos {
		if x == f.P-1 {
			return true
		}
		x = f.Mul(x, x)
	}
	return false
}
