package intmat

import (
	"math/big"
	"math/bits"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/num"
)

func TestMulShortAgreesWithMulBig(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	draw := func(length int) Matrix {
		extreme := num.NewInt(2).Pow(length).Sub(one)
		m := zeros[num.Int](5, 5)
		for i := range m.Entries {
			v := []num.Int{{}, one, extreme, extreme, num.FromBig(new(big.Int).Rand(rng, extreme.Big()))}[rng.Intn(5)]
			m.Entries[i] = v.Mul(num.NewInt(2*rng.Int63n(2) - 1))
		}
		return m
	}
	for length := 40; length < 300; length++ {
		short, long := draw(1+length%(bits.UintSize-1)), draw(length)
		for _, pair := range [][2]Matrix{{short, long}, {long, short}} {
			bound := longest(short.Entries) + length + sumBits(5)
			got, want := zeros[num.Int](5, 5), zeros[num.Int](5, 5)
			mulShort(t.Context(), got, pair[0], pair[1], bound)
			mulBig(t.Context(), want, pair[0], pair[1], bound)
			for i, v := range want.Entries {
				require.Zero(t, v.Cmp(got.Entries[i]), "%d bits, entry %d", length, i)
			}
		}
	}
}
