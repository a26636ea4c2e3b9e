package modpoly

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/modular"
)

func randomMonic(random *rand.Rand, r *Ring, degree int) Poly {
	a := make(Poly, degree+1)
	for i := range a {
		a[i] = r.Field.P - 1 // the worst case for unreduced sums
		if random.IntN(4) == 0 {
			a[i] = random.Uint64N(r.Field.P)
		}
	}
	a[degree] = 1
	return a
}

func plainMul(r *Ring, a, b Poly) Poly {
	out := make(Poly, len(a)+len(b))
	for i, x := range a {
		for j, y := range b {
			out[i+j] = r.Field.Add(out[i+j], r.Field.Mul(x, y))
		}
	}
	return out.trim()
}

func TestKernelsMatchTheirPortableTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for n := range 70 {
		p := 2 + random.Uint64N(1<<16-2)
		x, want := make([]uint64, n), make([]uint64, n)
		for i := range x {
			x[i], want[i] = random.Uint64N(p), random.Uint64N(p)
		}
		got := slices.Clone(want)
		addScaled(got, x, p-1)
		addScaledPortable(want, x, p-1)
		require.Equal(t, want, got)
		reduceSmall(got, p, 1<<32/p)
		for i := range want {
			want[i] %= p
		}
		require.Equal(t, want, got)
	}
}

func TestMulAndDivRemMatchThePlainProduct(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, modulus := range []uint64{3, 81, 10007, 30011, 65521, 65537, 1<<61 - 1, 1<<63 - 1} {
		r := NewRing(t.Context(), modular.NewField(modulus))
		for range 200 {
			a, b := randomMonic(random, r, random.IntN(60)), randomMonic(random, r, 1+random.IntN(60))
			b = r.Scale(b, 1+random.Uint64N(2))
			product, extra := plainMul(r, a, b), randomMonic(random, r, random.IntN(b.Degree()))
			require.Equal(t, product, r.Mul(a, b))
			quo, rem := r.DivRem(r.Add(product, extra), b)
			require.Equal(t, a, quo)
			require.Equal(t, extra, rem)
		}
	}
}

// x^(p^d) - x is the product of the monic irreducibles whose degree divides d, and Gauss's
// formula counts them.
func TestFactorsOfFieldPolynomials(t *testing.T) {
	for _, c := range []struct {
		prime  uint64
		size   int
		counts map[int]int
	}{
		{3, 81, map[int]int{1: 3, 2: 3, 4: 18}},
		{5, 125, map[int]int{1: 5, 3: 40}},
		{521, 521, map[int]int{1: 521}},
	} {
		r := NewRing(t.Context(), modular.NewField(c.prime))
		f := make(Poly, c.size+1)
		f[1], f[c.size] = c.prime-1, 1
		splitting, ok := r.Split(f)
		require.True(t, ok)
		product, counts := Poly{1}, map[int]int{}
		for i, g := range splitting.Factors() {
			require.Equal(t, splitting.Degrees()[i], g.Degree())
			require.Equal(t, Poly{1}, r.MulMod(r.InvMod(product, g), product, g))
			product = plainMul(r, product, g)
			counts[g.Degree()]++
		}
		require.Equal(t, f, product)
		require.Equal(t, c.counts, counts)
		_, ok = r.Split(r.Mul(f, Poly{1, 1}))
		require.False(t, ok)
	}
}
