package num

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/big"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestShortKernelsAgreeWithMathBig(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for length := 60; length <= 64*(shortLimbs+1); length++ {
		top := new(big.Int).Lsh(big.NewInt(1), uint(length))
		tens := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(length*3/10)), nil)
		for _, v := range []*big.Int{top, tens, new(big.Int).Sub(big.NewInt(1), top), new(big.Int).Rand(rng, top)} {
			require.Equal(t, v.String(), FromBig(v).String())
			require.Zero(t, FromLimbs(v.Bits(), v.Sign() < 0).Cmp(FromBig(v)))
			for _, d := range []int64{-1, 2, -rng.Int63() - 1, math.MaxInt64} {
				wantQuo, wantRem := new(big.Int).QuoRem(v, big.NewInt(d), new(big.Int))
				quo, rem := FromBig(v).QuoRem(NewInt(d))
				require.Zero(t, quo.Cmp(FromBig(wantQuo)), "%v/%v", v, d)
				require.Zero(t, rem.Cmp(FromBig(wantRem)), "%v/%v", v, d)
			}
		}
	}
}

func TestEightDigits(t *testing.T) {
	for half := range uint64(10_000) {
		v := half*10_000 + 9_999 - half
		require.Equal(t, fmt.Sprintf("%08d", v), string(binary.LittleEndian.AppendUint64(nil, eightDigits(v))))
	}
}

func BenchmarkAppend(b *testing.B) {
	for _, digits := range []int{10, 100, 1000} {
		v, text := NewInt(9).Pow(digits), make([]byte, 0, digits)
		b.Run(fmt.Sprint(digits), func(b *testing.B) {
			for b.Loop() {
				v.Append(text)
			}
		})
	}
}

func BenchmarkRatAdd(b *testing.B) {
	for _, digits := range []int{5, 50, 500} {
		x, y := NewRat(7, 6).Pow(digits), NewRat(11, 10).Pow(digits)
		b.Run(fmt.Sprint(digits), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				x.Add(y)
			}
		})
	}
}
