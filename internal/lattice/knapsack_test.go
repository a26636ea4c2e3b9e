package lattice

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestKnapsackFindsAPlantedPartition(t *testing.T) {
	const items, groups = 60, 4
	random := rand.New(rand.NewPCG(1, 1))
	want := make([][]int, groups)
	for i := range items {
		want[i%groups] = append(want[i%groups], i)
	}
	draw := func() []uint64 {
		weights := make([]uint64, items)
		for g := range groups {
			weights[g] = random.Uint64() >> ConstraintBits // the slack that a solution is allowed
		}
		for i := groups; i < items; i++ {
			weights[i] = random.Uint64()
			weights[i%groups] -= weights[i]
		}
		return weights
	}
	k := NewKnapsack(t.Context(), items)
	for range 40 {
		k.Constrain(draw())
	}
	require.Equal(t, want, k.Classes())
	require.False(t, k.Constrain(draw()))
}

func TestDistanceBoundsAreLowerBounds(t *testing.T) {
	// The determinant is 1, so the second distance is the inverse of the first: far below rounding.
	const big = 1 << 40
	require.LessOrEqual(t, squaredDistanceBounds(t.Context(), [][]float64{{big, big + 1}, {big + 1, big + 2}})[1], 0x1p-82)

	bounds := squaredDistanceBounds(t.Context(), [][]float64{{3, 0}, {7, 2}})
	require.InDeltaSlice(t, []float64{9, 4}, bounds, 1e-9)
	require.Less(t, bounds[1], 4.0)
}
