package intmat

import (
	"context"
	"math/big"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/modular"
	"github.com/symsig/symsig/internal/num"
)

// congruence is the solution of a*x = b modulo a number that is coprime to det(a).
type congruence struct {
	modulus num.Int
	entry   func(i int) num.Int
}

// times returns the integer of least magnitude that is congruent to factor*x[i].
func (c congruence) times(factor num.Int, i int) num.Int {
	var product, x, y big.Int
	modulus, value := c.modulus.Big(), new(big.Int)
	product.Mul(num.View(c.entry(i), &x), num.View(factor, &y))
	new(big.Int).QuoRem(&product, modulus, value)
	if product.Lsh(value, 1).CmpAbs(modulus) > 0 {
		value.Sub(value, product.Mul(modulus, big.NewInt(int64(value.Sign()))))
	}
	return num.FromBig(value)
}

// reconstruct looks for short x and den with a*x congruent to den*b. If both
// sides are below half the modulus, they are equal, which proves the solution.
func (c congruence) reconstruct(ctx context.Context, a, b Matrix) (x Matrix, den num.Int, ok bool) {
	half := (c.modulus.BitLen() - 2) / 2
	x, den = zeros[num.Int](b.Rows, b.Cols), one
	for i := range x.Entries {
		fault.Poll(ctx)
		if x.Entries[i] = c.times(den, i); x.Entries[i].BitLen() <= half {
			continue
		}
		entry, ok := modular.ReconstructWithin(ctx, x.Entries[i], c.modulus, half, half-den.BitLen()+1)
		if !ok {
			return Matrix{}, num.Int{}, false
		}
		for j, v := range x.Entries[:i] {
			x.Entries[j] = v.Mul(entry.Den())
		}
		x.Entries[i], den = entry.Num(), den.Mul(entry.Den())
	}
	left := longest(a.Entries) + longest(x.Entries) + sumBits(a.Cols)
	right := den.BitLen() + longest(b.Entries)
	return x, den, max(left, right) <= c.modulus.BitLen()-2
}
