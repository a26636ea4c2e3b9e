package intmat

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/modular"
	"github.com/symsig/symsig/internal/num"
)

// mulShort multiplies when the entries of one matrix fit a word, and those of the product have at
// most length bits. Positive and negative terms are summed apart, in place, and subtracted once.
func mulShort(ctx context.Context, product, a, b Matrix, length int) {
	size := length/bits.UintSize + 2
	modular.For(ctx, a.Rows, len(b.Entries)*(4+size), func(i int) {
		sums := make([]big.Word, 2*size)
		positive, negative := sums[:size:size], sums[size:]
		var x, y big.Int
		for j := range b.Cols {
			fault.Poll(ctx)
			clear(sums)
			for k, short := range a.Row(i) {
				long := b.Entries[k*b.Cols+j]
				if short.BitLen() >= bits.UintSize {
					short, long = long, short
				}
				c, _ := short.Int64()
				if c *= int64(long.Sign()); c > 0 {
					modular.AddMulWords(positive, num.View(long, &x).Bits(), uint(c))
				} else if c < 0 {
					modular.AddMulWords(negative, num.View(long, &x).Bits(), uint(-c))
				}
			}
			var above, below big.Int
			y.Sub(above.SetBits(positive), below.SetBits(negative))
			product.Row(i)[j] = num.FromLimbs(y.Bits(), y.Sign() < 0)
		}
	})
}
