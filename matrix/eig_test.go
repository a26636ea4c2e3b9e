package matrix

import (
	"context"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/grid"
)

// knownFactor is a monic irreducible polynomial, by its lower coefficients, and the sizes of the
// Jordan blocks at each of its roots, the longest first.
type knownFactor struct {
	lower []*expr.Expr
	sizes []int
}

func integerFactor(lower []int, sizes ...int) knownFactor {
	f := knownFactor{sizes: sizes}
	for _, c := range lower {
		f.lower = append(f.lower, expr.Int(c))
	}
	return f
}

func (f knownFactor) at(x *expr.Expr) *expr.Expr {
	value := expr.One
	for _, c := range slices.Backward(f.lower) {
		value = expr.Add(expr.Mul(value, x), c)
	}
	return value
}

// block returns companion matrices along the diagonal, chained by identities.
func (f knownFactor) block(size int) Matrix {
	d := len(f.lower)
	return fault.Must(Generate(d*size, d*size, func(i, j int) *expr.Expr {
		switch {
		case j == i+d, i/d == j/d && j == i+1:
			return expr.One
		case i/d == j/d && i%d == d-1:
			return expr.Neg(f.lower[j%d])
		}
		return expr.Zero
	}))
}

// withStructure returns a matrix with the given Jordan blocks, hidden by random shears.
func withStructure(r *rand.Rand, factors []knownFactor) Matrix {
	var blocks []Matrix
	for _, f := range factors {
		for _, size := range f.sizes {
			blocks = append(blocks, f.block(size))
		}
	}
	sc, j := expr.NewScope(context.Background()), fault.Must(BlockDiag(blocks...))
	n, p := j.Rows(), identity(j.Rows())
	for range 2 * n {
		shear, row := identity(n).g.Clone(), r.IntN(n)
		shear.Set(row, (row+1+r.IntN(n-1))%n, expr.Int(2*r.IntN(2)-1))
		p = mul(sc, p, Matrix{shear})
	}
	return mul(sc, mul(sc, p, j), fault.Must(Inverse(sc, p)))
}

func sampleValue(e *expr.Expr) complex128 {
	return fault.Must(numeric.Complex128(context.Background(), e, map[string]complex128{"a": 0.37, "b": 1.91}))
}

// assertSimilar checks in floating point that a*p == p*j, and that p is invertible.
func assertSimilar(t *testing.T, a, p, j Matrix) {
	t.Helper()
	av, pv, jv := grid.Map(a.g, sampleValue), grid.Map(p.g, sampleValue), grid.Map(j.g, sampleValue)
	n := a.Rows()
	for i := range n * n {
		row, col, residual, size := i/n, i%n, 0i, 1.0
		for m := range n {
			left, right := av.At(row, m)*pv.At(m, col), pv.At(row, m)*jv.At(m, col)
			residual, size = residual+left-right, size+cmplx.Abs(left)+cmplx.Abs(right)
		}
		require.Less(t, cmplx.Abs(residual), 1e-9*size, "A = %v", a)
	}
	for col := range n { // Gram-Schmidt: each column must stand out of the span of the earlier ones
		for earlier := range col {
			weight := columnProduct(pv, earlier, col)
			for i := range n {
				pv.Set(i, col, pv.At(i, col)-weight*pv.At(i, earlier))
			}
		}
		norm := cmplx.Sqrt(columnProduct(pv, col, col))
		require.Greater(t, real(norm), 1e-6, "P = %v", p)
		for i := range n {
			pv.Set(i, col, pv.At(i, col)/norm)
		}
	}
}

func columnProduct(m grid.Of[complex128], left, right int) (sum complex128) {
	for i := range m.Rows {
		sum += cmplx.Conj(m.At(i, left)) * m.At(i, right)
	}
	return sum
}

// blockSizes returns, for each root of f on the diagonal of j, the sizes of its blocks.
func blockSizes(j Matrix, f knownFactor) map[string][]int {
	sizes, start := map[string][]int{}, 0
	for i := range j.Rows() {
		if i+1 < j.Rows() && j.At(i, i+1).IsOne() {
			continue
		}
		if value := j.At(i, i); cmplx.Abs(sampleValue(f.at(value))) < 1e-9 {
			sizes[value.String()] = append(sizes[value.String()], i+1-start)
		}
		start = i + 1
	}
	return sizes
}

func TestKnownJordanStructuresAreRecovered(t *testing.T) {
	a, b := expr.Symbol("a"), expr.Symbol("b")
	for name, factors := range map[string][]knownFactor{
		"rational":        {integerFactor([]int{-2}, 3, 2, 2), integerFactor([]int{0}, 2, 1), integerFactor([]int{5}, 1)},
		"complex pair":    {integerFactor([]int{5, 2}, 3, 1), integerFactor([]int{1}, 2)},
		"two quadratics":  {integerFactor([]int{-1, -1}, 2, 2), integerFactor([]int{1, 1}, 1, 1)},
		"cubic":           {integerFactor([]int{-1, -1, 0}, 2, 1)},
		"cube roots":      {integerFactor([]int{-2, 0, 0}, 2)},
		"quartic":         {integerFactor([]int{1, 0, 0, 0}, 2), integerFactor([]int{-2, 0}, 1)},
		"quintic":         {integerFactor([]int{-1, -1, 0, 0, 0}, 2)},
		"surds":           {{[]*expr.Expr{expr.Sqrt(expr.Int(2))}, []int{2, 1}}, integerFactor([]int{3, 0}, 1)},
		"complex entries": {{[]*expr.Expr{expr.J}, []int{2, 1}}, {[]*expr.Expr{expr.J, expr.One}, []int{1}}},
		"parameters":      {{[]*expr.Expr{a}, []int{2, 1}}, {[]*expr.Expr{b, a}, []int{1}}},
	} {
		t.Run(name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(3, 5))
			for range 3 {
				checkStructure(t, withStructure(r, factors), factors)
			}
		})
	}
}

func checkStructure(t *testing.T, a Matrix, factors []knownFactor) {
	t.Helper()
	sc := expr.NewScope(context.Background())
	p, j, err := Jordan(sc, a)
	require.NoError(t, err)
	assertSimilar(t, a, p, j)
	point, want := expr.Frac(7, 3), expr.One
	for _, f := range factors {
		found := blockSizes(j, f)
		assert.Len(t, found, len(f.lower))
		for _, sizes := range found {
			assert.Equal(t, f.sizes, sizes)
		}
		want = expr.Mul(want, expr.PowInt(f.at(point), f.sizes[0]))
	}
	minpoly, err := Minpoly(sc, a, expr.S)
	require.NoError(t, err)
	assert.Less(t, cmplx.Abs(sampleValue(expr.Subs(minpoly, expr.S, point))/sampleValue(want)-1), 1e-9)

	_, geometric, err := Multiplicity(sc, a, j.At(0, 0))
	require.NoError(t, err)
	assert.True(t, slices.ContainsFunc(factors, func(f knownFactor) bool {
		return len(blockSizes(j, f)[j.At(0, 0).String()]) == geometric && geometric > 0
	}))

	if !a.Has(expr.J) {
		p, j, err = RealJordan(sc, a)
		require.NoError(t, err)
		assertSimilar(t, a, p, j)
		for _, e := range slices.Concat(p.Entries(), j.Entries()) {
			assert.InDelta(t, 0, imag(sampleValue(e)), 1e-9)
		}
	}
}

func TestDenseMatricesAreDiagonalized(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 7))
	for n := 1; n <= 7; n++ {
		a := random(r, n)
		p, d, err := Diagonalize(expr.NewScope(context.Background()), a)
		require.NoError(t, err)
		assertSimilar(t, a, p, d)
	}
}

// BenchmarkJordanDense10 has an irreducible characteristic polynomial, and includes the printing
// of P and J, exactly and in decimals.
func BenchmarkJordanDense10(b *testing.B) {
	a := random(rand.New(rand.NewPCG(1, 2)), 10)
	for range b.N {
		p, j, err := Jordan(expr.NewScope(context.Background()), a)
		require.NoError(b, err)
		require.Contains(b, j.String(), "s^10")
		for _, m := range []Matrix{p, j} {
			rounded, err := numeric.Round(context.Background(), 6, m.Entries()...)
			require.NoError(b, err)
			require.NotEqual(b, m.String(), fault.Must(New(10, 10, rounded.Values)).String())
		}
	}
}

func BenchmarkJordanDefective10(b *testing.B) {
	a := withStructure(rand.New(rand.NewPCG(1, 2)), []knownFactor{
		integerFactor([]int{4}, 3, 1), integerFactor([]int{-7}, 3), integerFactor([]int{2}, 2), integerFactor([]int{-1}, 1),
	})
	for range b.N {
		_, _, err := Jordan(expr.NewScope(context.Background()), a)
		require.NoError(b, err)
	}
}

func TestJordanShowsItsSteps(t *testing.T) {
	sc := expr.NewScope(context.Background())
	sc.Trace()
	_, _, err := Jordan(sc, integerFactor([]int{-2}).block(2))
	require.NoError(t, err)
	var steps []string
	for _, step := range sc.Steps() {
		steps = append(steps, step.Rule+": "+step.After.String())
	}
	assert.Equal(t, []string{
		"characteristic-polynomial: s^2 - 4*s + 4", "factor: (s - 2)^2", "eigenvalue: s == 2",
		"kernel-dimension: 1", "kernel-dimension: 2", "jordan-chain: [1, 0; 0, 1]",
	}, steps)
}
