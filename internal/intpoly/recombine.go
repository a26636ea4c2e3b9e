package intpoly

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/hensel"
	"github.com/symsig/symsig/internal/modular"
	"github.com/symsig/symsig/internal/num"
)

// recombination finds which sets of modular factors of f multiply to factors over the integers.
//
// It works on the logarithmic derivatives f*g'/g (Hart, van Hoeij and Novocin, 2011). They add
// when factors multiply, and for a true factor they are hardly larger than f. A modulus of that
// size therefore decides every set, far below Mignotte's bound.
type recombination struct {
	*localFactors
	ctx            context.Context
	lift           *hensel.Lift
	bounds         []int   // a true factor's coefficient j is below 2^bounds[j]
	logDerivatives []Dense // of each modular factor, padded to the degree of f
	open           []int   // the modular factors that no true factor has claimed
	rest           Dense   // the product of the true factors not yet found
	found          []Dense
}

func recombine(ctx context.Context, local *localFactors) []Dense {
	r := &recombination{
		localFactors: local, ctx: ctx, rest: local.whole, bounds: logDerivativeBounds(local.whole),
		lift: hensel.New(ctx, local.whole, local.ring, local.factors),
	}
	for i := range local.factors {
		r.open = append(r.open, i)
	}
	needed := slices.Max(r.bounds) + 2 // a sign, and a bit to spare
	wanted := needed + min(len(r.open), searchBits)
	if needed <= r.lift.WordBits() {
		wanted = min(wanted, r.lift.WordBits())
	}
	r.raise(wanted)
	if r.searchSubsets() {
		return append(r.found, r.rest)
	}
	return append(r.found, r.solveKnapsack()...)
}

// logDerivativeBounds bounds each coefficient of f*g'/g, a sum of f/(x - a) over roots a of f.
// Coefficient j of that is the sum of f[k]*a^(k-j-1) over k > j, and minus the same over k <= j.
// For any radius, the first is bounded when a is inside the circle and the second when it is not.
func logDerivativeBounds(f Dense) []int {
	const unbounded = 1 << 30
	n := f.Degree()
	bounds, below := slices.Repeat([]int{unbounded}, n), make([]int, n)
	reach := min(f.heightBits(), unbounded/2/len(f))
	// size is the length in bits of the largest term at radius 2^slope.
	grow := func(size, step int, c Int) int {
		if c.IsZero() {
			return size + step
		}
		return max(size+step, c.BitLen())
	}
	for slope := -reach; slope <= reach; slope += 1 + max(slope, -slope)/8 {
		for j, size := 0, -unbounded; j < n; j++ {
			size = grow(size, -slope, f[j])
			below[j] = size - slope
		}
		for j, size := n-1, -unbounded; j >= 0; j-- {
			size = grow(size, slope, f[j+1])
			bounds[j] = min(bounds[j], max(size+bits.Len(uint(n-j)), below[j]+bits.Len(uint(j+1)), 0))
		}
	}
	var norm Int // bounds both sums at radius 1, a few bits more tightly
	for _, c := range f {
		norm = norm.Add(c.Abs())
	}
	ceiling := norm.Mul(num.NewInt(int64(n))).BitLen()
	for j := range bounds {
		bounds[j] = min(bounds[j]+bits.Len(uint(n)), ceiling)
	}
	return bounds
}

// raise lifts to a modulus of at least about the given size.
func (r *recombination) raise(modulusBits int) {
	fault.Bound("the precision needed to factor, in bits,", float64(modulusBits), fault.MaxIntegerBits)
	r.lift.Raise(modulusBits)
	n := r.whole.Degree()
	r.logDerivatives = make([]Dense, len(r.factors))
	modular.For(r.ctx, len(r.open), n*n/len(r.open)*(1+modulusBits/32), func(k int) {
		padded := make(Dense, n)
		copy(padded, r.lift.LogDerivative(r.open[k]))
		r.logDerivatives[r.open[k]] = padded
	})
}

// headroom returns how many leading bits of coefficient j, as a fraction of the modulus, vanish
// for a true factor.
func (r *recombination) headroom(j int) int { return r.lift.Modulus().BitLen() - 1 - r.bounds[j] }

// fraction returns 64 bits of c/modulus, after skipping some, rounded down.
func (r *recombination) fraction(c Int, skip int) uint64 {
	scaled := new(big.Int).Lsh(c.Big(), uint(skip+64))
	scaled.Div(scaled, r.lift.Modulus().Big())
	return scaled.And(scaled, new(big.Int).SetUint64(1<<64-1)).Uint64()
}

// trueFactor returns the factor over the integers that the subset multiplies to, if there is one.
func (r *recombination) trueFactor(subset []int) (Dense, bool) {
	degree := 0
	for _, i := range subset {
		degree += r.factors[i].Degree()
	}
	if r.degrees.Bit(degree) == 0 {
		return nil, false
	}
	logDerivative, small := r.sumLogDerivatives(subset)
	if !small {
		return nil, false
	}
	candidate := Dense(r.lift.Product(r.whole.Lead(), subset)).primitivePart()
	if _, ok := r.rest.DivExact(candidate); ok {
		return candidate, true
	}
	// The modulus may be too small for the factor g itself, but f/g is the gcd of f and f*g'/g.
	candidate = commonDivisor(r.ctx, r.whole, logDerivative).first
	return candidate, candidate.Degree() == degree
}

// sumLogDerivatives reports false as soon as a coefficient is too large for a true factor.
func (r *recombination) sumLogDerivatives(subset []int) (Dense, bool) {
	modulus := r.lift.Modulus()
	half := modulus.Quo(num.NewInt(2))
	sum := make(Dense, len(r.bounds))
	for j, bound := range r.bounds {
		for _, i := range subset {
			switch sum[j] = sum[j].Add(r.logDerivatives[i][j]); {
			case sum[j].Cmp(half) > 0:
				sum[j] = sum[j].Sub(modulus)
			case sum[j].Abs().Cmp(half) > 0:
				sum[j] = sum[j].Add(modulus)
			}
		}
		if sum[j].BitLen() > bound {
			return nil, false
		}
	}
	return sum.Trim(), true
}

const (
	searchBits   = 20      // headroom that lets few false subsets past the fingerprints
	searchBudget = 100_000 // subsets of one size that are cheaper to try than a lattice
)

// searchSubsets is Zassenhaus's search, smallest subsets first. It reports whether it came to the
// end within its budget, which proves the rest irreducible.
func (r *recombination) searchSubsets() bool {
	search := r.newSubsetSearch()
	for size := 1; 2*size <= len(r.open); {
		if subsetCount(len(r.open), size) > searchBudget {
			return false
		}
		subset := make([]int, size)
		g := search.complete(subset, size, len(r.open), 0)
		if g == nil {
			size++
			continue
		}
		r.found, r.rest = append(r.found, g), r.rest.over(g)
		r.open = slices.DeleteFunc(r.open, func(i int) bool { return slices.Contains(subset, i) })
	}
	return true
}

func subsetCount(n, size int) float64 {
	count := 1.0
	for i := range size {
		count *= float64(n-i) / float64(i+1)
	}
	return count
}

// subsetSearch rejects most subsets with one addition: the fingerprints of the modular factors of
// a true factor sum to within tolerance of zero, modulo 2^64.
type subsetSearch struct {
	*recombination
	fingerprints []uint64
	tolerance    uint64
}

// newSubsetSearch mixes a few coefficients, since a symmetry of f can make any one of them useless.
func (r *recombination) newSubsetSearch() subsetSearch {
	const mixed, mixedBits = 4, 2
	columns := r.columnsByHeadroom()
	columns = columns[:min(mixed, len(columns))]
	headroom := min(r.headroom(columns[len(columns)-1])-mixedBits, 64)
	s := subsetSearch{r, make([]uint64, len(r.factors)), 1<<(64-max(headroom, 2)) + uint64(len(r.open))}
	if headroom < 2 {
		return s
	}
	for _, i := range r.open {
		var sum Int
		for _, j := range columns {
			sum = sum.Add(r.logDerivatives[i][j])
		}
		s.fingerprints[i] = r.fraction(sum, 0)
	}
	return s
}

// columnsByHeadroom lists the coefficients, most telling first. The top one only counts degrees.
func (r *recombination) columnsByHeadroom() []int {
	columns := make([]int, len(r.bounds)-1)
	for j := range columns {
		columns[j] = j
	}
	slices.SortStableFunc(columns, func(a, b int) int { return r.bounds[a] - r.bounds[b] })
	return columns
}

// complete fills subset[:missing] from open[:limit] so that it gives a true factor, and returns
// that factor or nil. sum is the fingerprint of the part already chosen.
func (s *subsetSearch) complete(subset []int, missing, limit int, sum uint64) Dense {
	for k := missing - 1; k < limit; k++ {
		subset[missing-1] = s.open[k]
		extended := sum + s.fingerprints[s.open[k]]
		if missing > 1 {
			if g := s.complete(subset, missing-1, k, extended); g != nil {
				return g
			}
		} else if min(extended, -extended) <= s.tolerance {
			fault.Poll(s.ctx)
			if g, ok := s.trueFactor(subset); ok {
				return g
			}
		}
	}
	return nil
}
