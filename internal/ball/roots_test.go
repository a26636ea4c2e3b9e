package ball

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func withRoots(a Arith, roots []Complex) []Complex {
	coeffs := []Complex{Int(1)}
	for _, root := range roots {
		next := append([]Complex{{}}, coeffs...)
		for k, c := range coeffs {
			next[k] = a.Sub(next[k], a.Mul(root, c))
		}
		coeffs = next
	}
	return coeffs
}

func sortedRoots(t *testing.T, coeffs []Complex) []Complex {
	var finder RootFinder
	for prec := 128; prec <= 1<<13; prec *= 2 {
		a := At(t.Context(), prec)
		if roots, ok := finder.Roots(a, coeffs); ok && a.SortRoots(roots, 200) {
			return roots
		}
	}
	require.Fail(t, "the roots were not isolated")
	return nil
}

func TestKnownRoots(t *testing.T) {
	exact := At(t.Context(), 1<<14)
	points := func(values ...complex128) (roots []Complex) {
		for _, z := range values {
			roots = append(roots, FromComplex128(z))
		}
		return roots
	}
	var wilkinson []Complex
	for k := range 30 {
		wilkinson = append(wilkinson, Int(k+1))
	}
	hair := Int(1).Shift(-400)
	for name, want := range map[string][]Complex{
		"linear":         points(3),
		"with zero":      points(-2, -1i, 0, 1i),
		"imaginary":      points(-3i, -1i, 1i, 3i),
		"tied":           points(-1-2i, -1-1i, -1, -1+1i, -1+2i, 5),
		"complex":        points(-1+2i, 0.5-1i, 0.5+3i, 2),
		"wilkinson":      wilkinson,
		"far apart":      {Int(1).Shift(-3000), Int(1), Int(1).Shift(3000)},
		"close and real": {Int(-2), exact.Sub(Int(1), hair), Int(1), exact.Add(Int(1), hair)},
		"close pair":     {exact.Sub(Int(1), hair.TimesJ()), exact.Add(Int(1), hair.TimesJ()), Int(2)},
		"nearly tied":    slices.Concat(points(1-2i, 1+2i), []Complex{{exact.Add(Int(1), Int(1).Shift(-150)).Re, Real{}}}),
	} {
		t.Run(name, func(t *testing.T) {
			coeffs := withRoots(exact, want)
			got := sortedRoots(t, coeffs)
			require.Len(t, got, len(want))
			for i := range want {
				assert.False(t, exact.Sub(got[i], want[i]).NonZero(), "root %d is %v", i, got[i].Complex128())
				if name != "complex" {
					assert.Equal(t, want[i].IsReal(), got[i].IsReal(), "root %d", i)
				}
			}
		})
	}
}

func TestRepeatedRootsAreRefused(t *testing.T) {
	a := At(t.Context(), 256)
	for _, roots := range [][]Complex{{Int(1), Int(1), Int(2)}, {Int(0), Int(0), Int(2)}} {
		_, ok := new(RootFinder).Roots(a, withRoots(a, roots))
		assert.False(t, ok)
	}
}

func TestRootsCoverTheWidthOfCoefficients(t *testing.T) {
	a := At(t.Context(), 128)
	low, high := FromComplex128(1.999), FromComplex128(2.001)
	roots, ok := new(RootFinder).Roots(a, []Complex{a.Hull(low, high).Neg(), {}, Int(1)})
	require.True(t, ok && a.SortRoots(roots, 0))
	assert.False(t, a.Sub(roots[1], a.Sqrt(low)).NonZero() || a.Sub(roots[1], a.Sqrt(high)).NonZero())
}

func randomPolynomial(seed uint64, degree int) []Complex {
	rng := rand.New(rand.NewPCG(seed, 0))
	coeffs := make([]Complex, degree+1)
	for k := range coeffs {
		coeffs[k] = Int(2*rng.IntN(100) - 99)
	}
	return coeffs
}

func TestRandomRootsGiveTheCoefficientsBack(t *testing.T) {
	a := At(t.Context(), 300)
	for seed, degree := range []int{2, 3, 7, 20, 60, 100} {
		coeffs := randomPolynomial(uint64(seed), degree)
		roots, ok := new(RootFinder).Roots(a, coeffs)
		require.True(t, ok)
		for _, root := range roots {
			assert.Greater(t, root.Accuracy(), 270)
		}
		for k, c := range withRoots(a, roots) {
			assert.False(t, a.Sub(a.Mul(c, coeffs[degree]), coeffs[k]).NonZero())
		}
	}
}

func BenchmarkRoots100(b *testing.B) {
	a, coeffs := At(context.Background(), 215), randomPolynomial(1, 100)
	for b.Loop() {
		_, ok := new(RootFinder).Roots(a, coeffs)
		require.True(b, ok)
	}
}
