package dense

import (
	"math/big"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/num"
)

const largestPrime = 1<<PrimeBits - 15

func residues(rng *rand.Rand, n int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = float64(rng.Intn(largestPrime) - largestPrime/2)
	}
	return values
}

func TestPrimesDescendWithoutGaps(t *testing.T) {
	want := int64(1 << PrimeBits)
	for f := range Primes() {
		for want--; !big.NewInt(want).ProbablyPrime(0); want-- {
		}
		require.Equal(t, uint64(want), f.P())
		if want < 1<<PrimeBits-2000 {
			break
		}
	}
}

func TestKernelEqualsPortableKernel(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for _, f := range []Field{{}, NewField(largestPrime)} {
		for width := 0; width <= 72; width += lanes {
			for _, terms := range []int{0, 1, 7, maxTerms} {
				coefficients, rows := strided{residues(rng, 3*terms), 3}, strided{residues(rng, 80*terms), 80}
				got := residues(rng, width+lanes)
				want, scale := slices.Clone(got), f.Reduce(-1e9)
				if f == (Field{}) {
					scale = -1
				}
				f.kernel(got[:width], coefficients, rows, terms, scale)
				f.portableKernel(want[:width], coefficients, rows, terms, scale)
				require.Equal(t, want, got)
			}
		}
	}
}

func TestLargestSumsAreExact(t *testing.T) {
	const terms, extreme = 5*maxTerms + 3, largestPrime/2 - 1 | 1
	f, row := NewField(largestPrime), slices.Repeat([]float64{extreme}, lanes)
	dst := make([]float64, lanes)
	f.eliminate(dst, strided{row, 0}, strided{row, 0}, terms, -1)
	require.Equal(t, uint64(terms*extreme*extreme%largestPrime), f.Word(dst[0]))
}

func TestImage(t *testing.T) {
	f := NewField(largestPrime)
	for _, step := range []int{0, 1, 3, 300} {
		entries := make([]num.Int, 30)
		for i := range entries {
			entries[i] = num.NewInt(-3).Pow(i * step)
		}
		entries[7] = num.NewInt(-5).Pow(20_001)
		for i, got := range f.AppendWords(nil, NewIntegers(3, 10, entries).Image(f, new(Arena))) {
			require.Equal(t, num.ModWord(entries[i], f.P()), got)
		}
	}
}

func BenchmarkKernel(b *testing.B) {
	const n = 96
	rng, f := rand.New(rand.NewSource(1)), NewField(largestPrime)
	dst, coefficients, rows := residues(rng, n), strided{residues(rng, n), 1}, strided{residues(rng, n*n), n}
	b.Run("native", func(b *testing.B) {
		for b.Loop() {
			f.kernel(dst, coefficients, rows, n, 1)
		}
	})
	b.Run("portable", func(b *testing.B) {
		for b.Loop() {
			f.portableKernel(dst, coefficients, rows, n, 1)
		}
	})
}
