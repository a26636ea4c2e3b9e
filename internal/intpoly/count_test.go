package intpoly

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// plantedRoot is (re + j*im)/den, and stands for its conjugate too.
type plantedRoot struct{ re, im, den int64 }

// plantRoots draws from a small grid, so that repeated, mirrored and boundary roots are common.
func plantRoots(random *rand.Rand) (Dense, []plantedRoot) {
	p := NewDense(2*random.Int64N(4) - 3)
	var roots []plantedRoot
	for range random.IntN(8) {
		r := plantedRoot{random.Int64N(5) - 2, random.Int64N(2) * random.Int64N(3), 1 + random.Int64N(2)}
		if random.IntN(8) == 0 {
			r = plantedRoot{6*random.Int64N(2) - 3, 4, 5}
		}
		if r.im == 0 {
			p, roots = p.Mul(NewDense(-r.re, r.den)), append(roots, r)
		} else {
			p, roots = p.Mul(NewDense(r.re*r.re+r.im*r.im, -2*r.re*r.den, r.den*r.den)), append(roots, r, r)
		}
	}
	return p, roots
}

func (c *RootCount) tally(side int64) {
	switch {
	case side < 0:
		c.Inside++
	case side == 0:
		c.On++
	default:
		c.Outside++
	}
}

func TestCountsInRegionsMatchPlantedRoots(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 2000 {
		p, roots := plantRoots(random)
		var left, disc RootCount
		for _, r := range roots {
			left.tally(r.re)
			disc.tally(r.re*r.re + r.im*r.im - r.den*r.den)
		}
		require.Equal(t, left, fault.Must(CountLeftHalfPlane(t.Context(), p)), p)
		require.Equal(t, disc, fault.Must(CountUnitDisc(t.Context(), p)), p)
	}
}

func TestCountsWhereRouthsArrayIsSingular(t *testing.T) {
	// The roots of x^n + 1 are at the odd multiples of pi/n.
	for n, want := range map[int]RootCount{4: {2, 0, 2}, 5: {3, 0, 2}, 6: {2, 2, 2}, 7: {3, 0, 4}} {
		require.Equal(t, want, fault.Must(CountLeftHalfPlane(t.Context(), powerPlus(n, 1))))
		require.Equal(t, RootCount{On: n}, fault.Must(CountUnitDisc(t.Context(), powerPlus(n, 1))))
	}
}

func TestCountRealMatchesPlantedRoots(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for range 2000 {
		p, roots := plantRoots(random)
		low := num.NewRat(random.Int64N(9)-5, 2)
		high := low.Add(num.NewRat(random.Int64N(6), 2))
		in := Interval{
			Low: []*Rat{&low, &low, nil}[random.IntN(3)], OpenLow: random.IntN(2) == 0,
			High: []*Rat{&high, &high, nil}[random.IntN(3)], OpenHigh: random.IntN(2) == 0,
		}
		want := 0
		for _, r := range roots {
			x := num.NewRat(r.re, r.den)
			above := in.Low == nil || x.Cmp(low) > 0 || x.Equal(low) && !in.OpenLow
			below := in.High == nil || x.Cmp(high) < 0 || x.Equal(high) && !in.OpenHigh
			if r.im == 0 && above && below {
				want++
			}
		}
		require.Equal(t, want, fault.Must(CountReal(t.Context(), p, in)), "%v in %v", p, in)
	}
	require.Equal(t, 32, fault.Must(CountReal(t.Context(), swinnertonDyer(2, 3, 5, 7, 11), Interval{})))
}

func TestCountsRefuseBadInput(t *testing.T) {
	_, err := CountLeftHalfPlane(t.Context(), nil)
	require.True(t, fault.Is(err, fault.Math))
	_, err = CountUnitDisc(t.Context(), Dense{{}})
	require.True(t, fault.Is(err, fault.Math))
	_, err = CountUnitDisc(t.Context(), powerPlus(50_000, 2))
	require.True(t, fault.Is(err, fault.Limit))
	_, err = CountReal(t.Context(), NewDense(1, 1), Interval{Low: new(num.Whole(1)), High: new(num.Whole(0))})
	require.ErrorContains(t, err, "starts at 1, after its end at 0")
}

func BenchmarkCountLeftHalfPlane100(b *testing.B) {
	p := randomDense(rand.New(rand.NewPCG(6, 6)), 100, 7)
	for b.Loop() {
		fault.Must(CountLeftHalfPlane(b.Context(), p))
	}
}
