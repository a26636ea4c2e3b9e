package linalg

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/intmat"
	"github.com/symsig/symsig/internal/num"
)

func TestWordsAgreeWithLongArithmeticOrGiveUp(t *testing.T) {
	ctx, r := context.Background(), rand.New(rand.NewPCG(4, 4))
	random := func(rows, cols, length int) intmat.RatMatrix {
		return intmat.RatMatrix(grid.Generate(rows, cols, func(int, int) num.Rat {
			return num.NewRat(r.Int64N(1<<length)-r.Int64N(1<<length), 1+r.Int64N(3))
		}))
	}
	sameAs := func(want intmat.RatMatrix, got Matrix) {
		for i, x := range got.Entries {
			q, _ := x.Rat()
			require.Zero(t, q.Cmp(want.Entries[i]))
		}
	}
	const trials = 600
	products, reductions := 0, 0
	for range trials {
		inner, length := 1+r.IntN(6), 1+r.IntN(1+r.IntN(62))
		a, b := random(1+r.IntN(6), inner, length), random(inner, 1+r.IntN(6), length)
		product := intmat.MulRat(ctx, a, b)
		if got, ok := mulInWords(fromRationals(a), fromRationals(b)); ok {
			sameAs(product, got)
			products++
		}
		if got, ok := reduceInWords(fromRationals(product)); ok {
			reduced, pivots := intmat.RREFRat(ctx, product)
			sameAs(reduced, got.Reduced)
			assert.ElementsMatch(t, pivots, got.Pivots)
			reductions++
		}
	}
	assert.True(t, 0 < reductions && reductions < products && products < trials, "%d and %d", reductions, products)
}
