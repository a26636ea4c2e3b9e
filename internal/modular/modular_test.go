package modular

import (
	"context"
	"math"
	"math/big"
	"math/rand"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

func randomInt(rng *rand.Rand, bitLen int) num.Int {
	v := new(big.Int).Rand(rng, new(big.Int).Lsh(big.NewInt(1), uint(bitLen)))
	if rng.Intn(2) == 0 {
		v.Neg(v)
	}
	return num.FromBig(v)
}

func TestFieldAgreesWithBigIntegers(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for _, p := range []uint64{2, 3, 65537, 1<<31 - 1, 1<<61 - 1, PrimesFor(0)[0].P, 1<<63 - 25} {
		f := NewField(p)
		for _, v := range []int64{math.MinInt64, math.MaxInt64, -int64(p), int64(p), -1, 0} {
			require.Equal(t, num.ModWord(num.NewInt(v), p), f.FromInt64(v))
		}
		xs, ys, dot := []uint64{}, []uint64{}, num.Int{}
		for range 300 {
			x, y := randomInt(rng, rng.Intn(200)), randomInt(rng, rng.Intn(200))
			a, b := f.FromInt(x), f.FromInt(y)
			require.Equal(t, num.ModWord(x, p), a)
			require.Equal(t, num.ModWord(x.Add(y), p), f.Add(a, b))
			require.Equal(t, num.ModWord(x.Sub(y), p), f.Sub(a, b))
			require.Equal(t, num.ModWord(x.Mul(y), p), f.Mul(a, b))
			require.Equal(t, num.ModWord(x.Mul(y), p), f.MulBy(a, f.Multiplier(b)))
			require.Equal(t, num.ModWord(x.Pow(5), p), f.Pow(a, 5))
			if a != 0 {
				require.Equal(t, uint64(1), f.Mul(a, f.Inv(a)))
			}
			xs, ys, dot = append(xs, a), append(ys, b), dot.Add(x.Mul(y))
		}
		require.Equal(t, num.ModWord(dot, p), f.Dot(xs, ys))
		want := f.Mul(p-1, f.Sub(ys[7], xs[7]))
		f.AddMul(ys, p-1, xs)
		f.Scale(ys, p-1)
		require.Equal(t, want, ys[7])
	}
}

func TestPrimes(t *testing.T) {
	k := uint64(1)
	for _, f := range PrimesFor(100 * PrimeBits) {
		for !new(big.Int).SetUint64(candidate(k)).ProbablyPrime(0) {
			k++
		}
		require.Equal(t, candidate(k), f.P)
		k++
	}
	for n := range int64(10_000) {
		require.Equal(t, big.NewInt(n).ProbablyPrime(0), IsPrime(uint64(n)), n)
	}
	require.False(t, IsPrime(3215031751))
	require.False(t, IsPrime(3825123056546413051))
	require.Equal(t, uint64(127), NextPrime(113))
}

func TestChineseRemaindering(t *testing.T) {
	rng := rand.New(rand.NewSource(2))
	for _, bitLen := range []int{0, 59, 60, 61, 200, 3000, 12_000} {
		want := []num.Int{{}, num.NewInt(-1), num.NewInt(2).Pow(bitLen), num.NewInt(2).Pow(bitLen).Neg(), randomInt(rng, bitLen)}
		fields := PrimesFor(bitLen + PrimeBits)
		images := make([][]uint64, len(fields))
		var crt CRT
		changed := true
		for k, f := range fields {
			for _, v := range want {
				images[k] = append(images[k], f.FromInt(v))
			}
			changed = crt.Add(f, images[k])
		}
		require.False(t, changed)
		got := Combine(t.Context(), PrimesFor(bitLen), images[:len(fields)-1])
		for i, v := range want {
			require.Equal(t, v.String(), got[i].String())
			require.Equal(t, v.String(), crt.Values()[i].String())
		}
	}
}

func TestCombineAtTheEndsOfItsRange(t *testing.T) {
	fields, modulus := PrimesFor(300), num.NewInt(1)
	images := make([][]uint64, len(fields))
	for k, f := range fields {
		modulus, images[k] = modulus.Mul(num.NewInt(int64(f.P))), []uint64{f.P / 2, f.P/2 + 1}
	}
	half := modulus.Quo(num.NewInt(2))
	got := Combine(t.Context(), fields, images)
	require.Equal(t, []string{half.String(), half.Neg().String()}, []string{got[0].String(), got[1].String()})
}

func TestSharedFactor(t *testing.T) {
	rng := rand.New(rand.NewSource(4))
	for range 100 {
		common := randomInt(rng, rng.Intn(100)).Abs().Add(num.NewInt(1))
		m := randomInt(rng, rng.Intn(300)).Abs().Add(num.NewInt(1)).Mul(common)
		values := []num.Int{common.Neg(), {}, randomInt(rng, rng.Intn(600)), randomInt(rng, 10), randomInt(rng, 64)}
		product := num.NewInt(2).Pow(400)
		for _, v := range values {
			if !v.IsZero() {
				product = product.Mul(v)
			}
		}
		require.Equal(t, product.GCD(m).String(), SharedFactor(t.Context(), values, m).String())
	}
}

func TestReconstruct(t *testing.T) {
	rng := rand.New(rand.NewSource(3))
	for range 200 {
		numBits, denBits := rng.Intn(900), 1+rng.Intn(900)
		m := num.NewInt(1<<61 - 1).Pow((numBits+denBits+2)/60 + 1)
		want := num.Frac(randomInt(rng, numBits), randomInt(rng, denBits-1).Abs().Add(num.NewInt(1)))
		a := want.Num().Mul(num.FromBig(new(big.Int).ModInverse(want.Den().Big(), m.Big())))
		got, ok := ReconstructWithin(t.Context(), a, m, numBits, denBits)
		require.True(t, ok)
		require.Equal(t, want.String(), got.String())
	}
	got, ok := Reconstruct(t.Context(), num.NewInt(33), num.NewInt(101))
	require.True(t, ok)
	require.Equal(t, "-2/3", got.String())
	_, ok = Reconstruct(t.Context(), num.NewInt(10), num.NewInt(101))
	require.False(t, ok)
}

func TestFor(t *testing.T) {
	for _, cost := range []int{1, parallelWork} {
		run := func(ctx context.Context, job func(int)) (err error) {
			defer fault.Catch(&err)
			For(ctx, 100, cost, job)
			return nil
		}
		var sum atomic.Int64
		require.NoError(t, run(t.Context(), func(i int) { sum.Add(int64(i)) }))
		require.Equal(t, int64(4950), sum.Load())
		require.True(t, fault.Is(run(t.Context(), func(int) { fault.Raise(fault.Math, "no") }), fault.Math))
		require.Panics(t, func() { _ = run(t.Context(), func(int) { panic("bug") }) })
		ctx, cancel := context.WithCancel(t.Context())
		require.True(t, fault.Is(run(ctx, func(int) { cancel() }), fault.Limit))
		cancel()
	}
}
