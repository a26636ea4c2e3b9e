package intpoly

import (
	"context"
	"math/big"
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/hensel"
	"github.com/symsig/symsig/internal/modpoly"
	"github.com/symsig/symsig/internal/modular"
)

// localFactors is a square-free polynomial and its irreducible factors modulo a prime.
type localFactors struct {
	whole   Dense
	ring    *modpoly.Ring
	factors []modpoly.Poly // by ascending degree
	degrees *big.Int       // bit d is clear when no factor over the integers can have degree d
}

// factorByLifting has the preconditions of irreducibleFactors.
func factorByLifting(ctx context.Context, f Dense) []Dense {
	local, mayFactor := choosePrime(ctx, f)
	if !mayFactor {
		return []Dense{f}
	}
	found := local.takeLowDegrees(ctx)
	switch {
	case local.whole.Degree() <= 2:
		return appendByFormula(found, local.whole)
	case len(local.factors) == 1:
		return append(found, local.whole)
	}
	return append(found, recombine(ctx, local)...)
}

// choosePrime factors f modulo the best of a few primes. It reports false when the degrees of
// the modular factors already prove f irreducible.
func choosePrime(ctx context.Context, f Dense) (*localFactors, bool) {
	var best *modpoly.Splitting
	var possible *big.Int
	var fewest []int
	prime := uint64(2)
	for tried := 0; best == nil || tried < primesWorthTrying(f.Degree(), fewest); tried++ {
		splitting := splitAtNextPrime(ctx, f, prime)
		prime = splitting.Ring.Field.P
		degrees := splitting.Degrees()
		if sums := subsetSums(degrees); possible == nil {
			possible = sums
		} else {
			possible.And(possible, sums)
		}
		if new(big.Int).Rsh(possible, 1).TrailingZeroBits() == uint(f.Degree()-1) {
			return nil, false
		}
		if best == nil || len(degrees) < len(fewest) {
			best, fewest = splitting, degrees
		}
	}
	return &localFactors{f, best.Ring, best.Factors(), possible}, true
}

// primesWorthTrying weighs a further prime against lifting with the modular factors at hand.
func primesWorthTrying(degree int, factorDegrees []int) int {
	count, highest := len(factorDegrees), slices.Max(factorDegrees)
	switch {
	case highest <= 2 && degree > 4: // likely a product of linear and quadratic factors
		return 1
	case degree <= 16: // a prime is cheap, and a few often prove irreducibility
		return 4
	case count > 20:
		return 3
	}
	return 1
}

// splitAtNextPrime splits f modulo a prime above the given one that keeps its degree and leaves
// it square-free. Many small roots collide modulo every small prime, so failures lengthen the stride.
func splitAtNextPrime(ctx context.Context, f Dense, prime uint64) *modpoly.Splitting {
	const longestStride = 1 << 12
	for failures := uint64(0); ; failures++ {
		fault.Poll(ctx)
		prime = modular.NextPrime(prime + min(prime*min(failures, 3)/4, longestStride))
		ring := modpoly.NewRing(ctx, modular.NewField(prime))
		if ring.Field.FromInt(f.Lead()) == 0 {
			continue
		}
		if splitting, ok := ring.Split(ring.Image(f)); ok {
			return splitting
		}
	}
}

// subsetSums returns the set of all sums of some of the degrees, as bits.
func subsetSums(degrees []int) *big.Int {
	sums, shifted := big.NewInt(1), new(big.Int)
	for _, d := range degrees {
		sums.Or(sums, shifted.Lsh(sums, uint(d)))
	}
	return sums
}

// takeLowDegrees removes and returns the linear and quadratic factors that one word of precision
// reveals. They are all there is to most denominators, however large the product's coefficients.
func (l *localFactors) takeLowDegrees(ctx context.Context) []Dense {
	linear, low := l.countUpTo(1), l.countUpTo(2)
	if low == 0 || l.degrees.Bit(1)|l.degrees.Bit(2) == 0 {
		return nil
	}
	lift := hensel.New(ctx, l.whole, l.ring, l.factors[:low])
	// By Mignotte's bound, the lead times a monic factor of degree 2 is within twice the norm.
	lift.Raise(min(int(l.whole.normBits())+3, lift.WordBits()))
	var found []Dense
	try := func(subset ...int) {
		if slices.ContainsFunc(subset, func(i int) bool { return l.factors[i] == nil }) {
			return
		}
		candidate := guessFactor(ctx, lift, l.whole.Lead(), subset)
		if quo, ok := l.whole.DivExact(candidate); ok {
			found, l.whole = appendByFormula(found, candidate), quo
			for _, i := range subset {
				l.factors[i] = nil
			}
		}
	}
	for i := range low {
		fault.Poll(ctx)
		try(i)
	}
	for i := range linear {
		fault.Poll(ctx)
		for j := range i {
			try(j, i)
		}
	}
	l.factors = slices.DeleteFunc(l.factors, func(g modpoly.Poly) bool { return g == nil })
	return found
}

// guessFactor returns the small integer polynomial that a product of lifted factors may stand for,
// or nil. A lead that would use up the precision gives way to reconstructed denominators.
func guessFactor(ctx context.Context, lift *hensel.Lift, lead Int, subset []int) Dense {
	const affordableBits = 36
	if lead.BitLen() > affordableBits {
		lead = NewInt(1)
		for _, c := range lift.Product(lead, subset) {
			fraction, ok := modular.Reconstruct(ctx, c, lift.Modulus())
			if !ok {
				return nil
			}
			lead = lead.LCM(fraction.Den())
		}
		if !lead.GCD(lift.Modulus()).IsOne() {
			return nil
		}
	}
	return Dense(lift.Product(lead, subset)).primitivePart()
}

func (l *localFactors) countUpTo(degree int) int {
	count := 0
	for count < len(l.factors) && l.factors[count].Degree() <= degree {
		count++
	}
	return count
}
