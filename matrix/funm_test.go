package matrix

import (
	"context"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/grid"
)

// floatsAt evaluates m in floating point, with a value for the symbol v.
func floatsAt(t *testing.T, m Matrix, v, value *expr.Expr) floats {
	t.Helper()
	return grid.Generate(m.Rows(), m.Cols(), func(i, j int) complex128 {
		z, err := numeric.Complex128(t.Context(), expr.Subs(m.At(i, j), v, value), nil)
		require.NoError(t, err, "%s", m.At(i, j))
		return z
	})
}

// floatExp sums the series of exp(a/2^10), and squares it ten times.
func floatExp(a floats) floats {
	const squarings, terms = 10, 16
	sum := grid.New[complex128](a.Rows, a.Cols)
	for order := terms; order > 0; order-- {
		sum = grid.Map(floatProduct(a, sum), func(z complex128) complex128 { return z / complex(float64(order<<squarings), 0) })
		for i := range a.Rows {
			sum.Set(i, i, sum.At(i, i)+1)
		}
	}
	for range squarings {
		sum = floatProduct(sum, sum)
	}
	return sum
}

func assertFloatsAgree(t *testing.T, want, got floats, source Matrix) {
	t.Helper()
	size, gap := 1.0, 0.0
	for i, z := range want.Entries {
		size, gap = max(size, cmplx.Abs(z)), max(gap, cmplx.Abs(z-got.Entries[i]))
	}
	assert.Less(t, gap, 1e-7*size, "%s", source)
}

// plantedMatrices returns disguised block matrices. Each block is the companion matrix of a polynomial,
// given by its lower coefficients, and is repeated along a Jordan chain.
func plantedMatrices(seed uint64, count int, polynomials ...[]int) []Matrix {
	r, sc := rand.New(rand.NewPCG(seed, 0)), expr.NewScope(context.Background())
	matrices := make([]Matrix, count)
	for index := range matrices {
		first, second := polynomials[index%len(polynomials)], polynomials[r.IntN(len(polynomials))]
		a := chainOfCompanions(first, 1+r.IntN(max(1, min(3, 6/len(first)))))
		if a.Rows()+len(second) <= 6 {
			a = fault.Must(BlockDiag(a, chainOfCompanions(second, 1)))
		}
		lower := fault.Must(Generate(a.Rows(), a.Rows(), func(i, j int) *expr.Expr {
			if i > j {
				return expr.Int(r.IntN(3) - 1)
			}
			return identity(a.Rows()).At(i, j)
		}))
		p := mul(sc, lower, lower.Transpose())
		matrices[index] = mul(sc, mul(sc, p, a), fault.Must(Inverse(sc, p)))
	}
	return matrices
}

func chainOfCompanions(coeffs []int, length int) Matrix {
	degree := len(coeffs)
	return fault.Must(Generate(degree*length, degree*length, func(i, j int) *expr.Expr {
		switch {
		case j == i+1:
			return expr.One
		case i/degree == j/degree && i%degree == degree-1:
			return expr.Int(-coeffs[j%degree])
		}
		return expr.Zero
	}))
}

var (
	nonzeroFactors = [][]int{{-2}, {1}, {1, 0}, {5, 2}, {1, 1}, {-1, -1}, {1, 2, 1}, {1, 0, 0, 0}, {1, 1, 0, 0, 1}}
	allFactors     = append([][]int{{0}}, nonzeroFactors...)
)

func TestExpMatchesItsSeries(t *testing.T) {
	time := expr.Frac(3, 10)
	for _, a := range plantedMatrices(1, 20, allFactors...) {
		at := fault.Must(Scale(expr.T, a))
		closed, err := Exp(expr.NewScope(t.Context()), at)
		require.NoError(t, err, "%s", a)
		assert.False(t, closed.Has(expr.J), "%s", a)
		assertFloatsAgree(t, floatExp(floatsAt(t, at, expr.T, time)), floatsAt(t, closed, expr.T, time), a)
	}
}

func TestPowerMatchesRepeatedProducts(t *testing.T) {
	for _, a := range plantedMatrices(2, 20, allFactors...) {
		closed, err := Power(expr.NewScope(t.Context()), a, expr.N)
		require.NoError(t, err, "%s", a)
		assert.False(t, closed.Has(expr.J), "%s", a)
		for _, n := range []int{0, 1, 2, 5} {
			want := fault.Must(wholePower(expr.NewScope(t.Context()), a, n))
			assertFloatsAgree(t, floatsOf(t, want), floatsAt(t, closed, expr.N, expr.Int(n)), a)
		}
	}
}

func TestRootsAndLogarithmsInvert(t *testing.T) {
	for _, a := range plantedMatrices(3, len(nonzeroFactors), nonzeroFactors...) {
		value := func(m Matrix, err error) floats {
			require.NoError(t, err, "%s", a)
			return floatsOf(t, m)
		}
		sc, want := expr.NewScope(t.Context()), value(a, nil)
		root, cubeRoot := value(Sqrt(sc, a)), value(Power(sc, a, expr.Frac(1, 3)))
		assertFloatsAgree(t, want, floatProduct(root, root), a)
		assertFloatsAgree(t, want, floatProduct(cubeRoot, cubeRoot, cubeRoot), a)
		assertFloatsAgree(t, want, floatExp(value(Log(sc, a))), a)
	}
}

func TestFuncMatchesEulersFormula(t *testing.T) {
	x := expr.SymbolIn("x", expr.Complex)
	f := expr.Add(expr.Call("cos", x), expr.Mul(expr.J, expr.Call("sin", x)))
	for _, a := range plantedMatrices(4, len(allFactors), allFactors...) {
		closed, err := Func(expr.NewScope(t.Context()), a, f, x)
		require.NoError(t, err, "%s", a)
		assertFloatsAgree(t, floatExp(floatsOf(t, fault.Must(Scale(expr.J, a)))), floatsOf(t, closed), a)
	}
}

func TestExpOfASymbolicCubic(t *testing.T) {
	r, o, l := expr.Symbol("r"), expr.Zero, expr.One
	a := fault.Must(New(3, 3, []*expr.Expr{o, l, o, o, o, l, expr.Neg(r), expr.Int(-2), expr.Int(-1)}))
	sc := expr.NewScope(t.Context())
	closed, err := Exp(sc, a)
	require.NoError(t, err)
	assertFloatsAgree(t, floatExp(floatsAt(t, a, r, expr.Int(5))), floatsAt(t, closed, r, expr.Int(5)), a)
}

func BenchmarkExpDense10(b *testing.B) {
	r := rand.New(rand.NewPCG(10, 0))
	at := fault.Must(Generate(10, 10, func(int, int) *expr.Expr { return expr.Mul(expr.Int(r.IntN(199)-99), expr.T) }))
	for b.Loop() {
		fault.Must(Exp(expr.NewScope(b.Context()), at))
	}
}
