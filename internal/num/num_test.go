package num

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

// edges are integers on both sides of every change of representation.
func edges() []*big.Int {
	var values []*big.Int
	for _, v := range []int64{0, 1, 2, 6, 35, 1 << 31, 3037000500, 1 << 62, math.MaxInt64} {
		for _, x := range []*big.Int{big.NewInt(v), new(big.Int).Add(big.NewInt(v), big.NewInt(1)), new(big.Int).Lsh(big.NewInt(v), 70)} {
			values = append(values, x, new(big.Int).Neg(x))
		}
	}
	return values
}

func TestIntAgreesWithBig(t *testing.T) {
	for _, x := range edges() {
		for _, y := range edges() {
			a, b := FromBig(x), FromBig(y)
			same := func(want *big.Int, got Int) {
				require.Equal(t, want.String(), got.String(), "%v and %v", x, y)
				require.Zero(t, FromBig(want).Cmp(got))
			}
			same(new(big.Int).Add(x, y), a.Add(b))
			same(new(big.Int).Sub(x, y), a.Sub(b))
			same(new(big.Int).Mul(x, y), a.Mul(b))
			same(new(big.Int).GCD(nil, nil, x, y), a.GCD(b))
			same(new(big.Int).Exp(x, big.NewInt(5), nil), a.Pow(5))
			require.Equal(t, x.Cmp(y), a.Cmp(b))
			if y.Sign() != 0 {
				quo, rem := a.QuoRem(b)
				same(new(big.Int).Quo(x, y), quo)
				same(new(big.Int).Rem(x, y), rem)
			}
			if y.Sign() > 0 && y.IsUint64() {
				require.Equal(t, new(big.Int).Mod(x, y).Uint64(), ModWord(a, y.Uint64()))
			}
		}
	}
}

func TestRatAgreesWithBig(t *testing.T) {
	var values []*big.Rat
	all := edges()
	for i, x := range all {
		if den := all[(7*i+3)%len(all)]; den.Sign() != 0 {
			values = append(values, new(big.Rat).SetFrac(x, den), new(big.Rat).SetInt(x))
		}
	}
	for _, x := range values {
		a := FromBigRat(x)
		require.Equal(t, new(big.Int).Div(x.Num(), x.Denom()).String(), a.Floor().String())
		for _, y := range values {
			b := FromBigRat(y)
			require.Equal(t, new(big.Rat).Add(x, y).RatString(), a.Add(b).String())
			require.Equal(t, new(big.Rat).Mul(x, y).RatString(), a.Mul(b).String())
			require.Equal(t, x.Cmp(y), a.Cmp(b))
			if y.Sign() != 0 {
				require.Equal(t, new(big.Rat).Quo(x, y).RatString(), a.Div(b).String())
			}
		}
	}
}

func TestSmallRatsDoNotAllocate(t *testing.T) {
	a, b := NewRat(3, 14), NewRat(-5, 21)
	require.Zero(t, testing.AllocsPerRun(10, func() { a.Add(b).Mul(a).Div(b) }))
}
