package matrix

import (
	"math"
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

// floats is a matrix in floating point, where the defining equations are checked by other arithmetic.
type floats = grid.Of[complex128]

func floatsOf(t *testing.T, m Matrix) floats {
	t.Helper()
	return grid.Map(m.g, func(e *expr.Expr) complex128 {
		rounded, err := numeric.Round(t.Context(), 17, expr.Subs(e, expr.Symbol("a"), expr.Frac(-7, 11)))
		require.NoError(t, err, e)
		return fault.Must(numeric.Complex128(t.Context(), rounded.Values[0], nil))
	})
}

func floatProduct(a floats, others ...floats) floats {
	for _, b := range others {
		a = grid.Generate(a.Rows, b.Cols, func(i, j int) (sum complex128) {
			for l, x := range a.Row(i) {
				sum += x * b.At(l, j)
			}
			return sum
		})
	}
	return a
}

func floatAdjoint(a floats) floats { return grid.Map(a.Transpose(), cmplx.Conj) }

func assertFloatsEqual(t *testing.T, want, got floats) {
	t.Helper()
	require.Equal(t, [2]int{want.Rows, want.Cols}, [2]int{got.Rows, got.Cols})
	for i, x := range want.Entries {
		require.InDelta(t, 0, cmplx.Abs(x-got.Entries[i]), 1e-9, "entry %d of %v and %v", i, want, got)
	}
}

func assertOrthonormalColumns(t *testing.T, q floats) {
	t.Helper()
	assertFloatsEqual(t, floatsOf(t, identity(q.Cols)), floatProduct(floatAdjoint(q), q))
}

func assertUpperTriangular(t *testing.T, m Matrix) {
	t.Helper()
	for i := range m.Rows() {
		for j := range min(i, m.Cols()) {
			assert.True(t, m.At(i, j).IsZero(), m)
		}
	}
}

// forEveryShapeAndRank runs a check on seeded matrices with rational, complex, surd and symbolic entries.
func forEveryShapeAndRank(t *testing.T, check func(t *testing.T, sc *expr.Scope, m Matrix)) {
	t.Helper()
	r := rand.New(rand.NewPCG(5, 5))
	for _, atom := range []*expr.Expr{expr.Zero, expr.Frac(1, 2), expr.J, expr.Sqrt(expr.Int(2)), expr.Symbol("a")} {
		factor := func(rows, cols int) Matrix {
			return fault.Must(Generate(rows, cols, func(int, int) *expr.Expr {
				if r.IntN(4) == 0 {
					return atom
				}
				return expr.Int(r.IntN(7) - 3)
			}))
		}
		for _, size := range [][3]int{{1, 1, 1}, {1, 3, 1}, {3, 1, 1}, {2, 2, 2}, {2, 3, 2}, {3, 2, 2}, {3, 3, 3}, {3, 3, 2}, {4, 3, 1}, {2, 3, 0}} {
			rows, cols, rank := size[0], size[1], size[2]
			m := factor(rows, cols)
			if rank < min(rows, cols) {
				m = mul(expr.NewScope(t.Context()), factor(rows, rank), factor(rank, cols))
			}
			t.Run(m.String(), func(t *testing.T) { check(t, expr.NewScope(t.Context()), m) })
		}
	}
}

func TestLUMultipliesBack(t *testing.T) {
	forEveryShapeAndRank(t, func(t *testing.T, sc *expr.Scope, m Matrix) {
		l, u, p, err := LU(sc, m)
		require.NoError(t, err)
		assertFloatsEqual(t, floatProduct(floatsOf(t, p), floatsOf(t, m)), floatProduct(floatsOf(t, l), floatsOf(t, u)))
		assertOrthonormalColumns(t, floatsOf(t, p))
		assertUpperTriangular(t, u)
		assertUpperTriangular(t, l.Transpose())
		for i := range l.Cols() {
			assert.True(t, l.At(i, i).IsOne())
		}
	})
}

func TestQRMultipliesBack(t *testing.T) {
	forEveryShapeAndRank(t, func(t *testing.T, sc *expr.Scope, m Matrix) {
		for extent, width := range []int{Full: m.Rows(), Economy: min(m.Rows(), m.Cols()), Compact: fault.Must(Rank(sc, m))} {
			q, r, err := QR(sc, m, Extent(extent))
			require.NoError(t, err)
			assert.Equal(t, width, q.Cols())
			assertFloatsEqual(t, floatsOf(t, m), floatProduct(floatsOf(t, q), floatsOf(t, r)))
			assertOrthonormalColumns(t, floatsOf(t, q))
			assertUpperTriangular(t, r)
			for i := 0; i < min(width, m.Cols()) && m.isConstant(); i++ {
				assert.True(t, sc.Sign(r.At(i, i)).Within(expr.Positive|expr.ZeroSign), r)
			}
		}
	})
}

func TestCholeskyMultipliesBack(t *testing.T) {
	forEveryShapeAndRank(t, func(t *testing.T, sc *expr.Scope, m Matrix) {
		gram := mul(sc, m.Adjoint(), m)
		l, err := Cholesky(sc, gram)
		require.NoError(t, err)
		assertFloatsEqual(t, floatsOf(t, gram), floatProduct(floatsOf(t, l), floatAdjoint(floatsOf(t, l))))
		assertUpperTriangular(t, l.Transpose())
	})
}

func TestPinvMeetsPenrosesEquations(t *testing.T) {
	forEveryShapeAndRank(t, func(t *testing.T, sc *expr.Scope, m Matrix) {
		a, x := floatsOf(t, m), floatsOf(t, fault.Must(Pinv(sc, m)))
		assertFloatsEqual(t, a, floatProduct(a, x, a))
		assertFloatsEqual(t, x, floatProduct(x, a, x))
		assertFloatsEqual(t, floatProduct(a, x), floatAdjoint(floatProduct(a, x)))
		assertFloatsEqual(t, floatProduct(x, a), floatAdjoint(floatProduct(x, a)))
	})
}

func checkSVD(t *testing.T, sc *expr.Scope, m Matrix) {
	t.Helper()
	for extent, width := range map[Extent]int{Full: m.Rows(), Compact: fault.Must(Rank(sc, m))} {
		u, s, v, err := SVD(sc, m, extent, 20)
		require.NoError(t, err)
		assert.Equal(t, width, u.Cols())
		left, values, right := floatsOf(t, u), floatsOf(t, s), floatsOf(t, v)
		assertFloatsEqual(t, floatsOf(t, m), floatProduct(left, values, floatAdjoint(right)))
		assertOrthonormalColumns(t, left)
		assertOrthonormalColumns(t, right)
		previous := math.Inf(1)
		for i, sigma := range floatsOf(t, fault.Must(SingularValues(sc, m, extent))).Entries {
			assert.InDelta(t, 0, cmplx.Abs(sigma-values.At(i, i)), 1e-9)
			assert.True(t, real(sigma) >= 0 && (real(sigma) <= previous || !m.isConstant()), s)
			previous = real(sigma)
		}
	}
}

func TestSVDMultipliesBack(t *testing.T) { forEveryShapeAndRank(t, checkSVD) }

func jordanShear(n int) Matrix {
	return fault.Must(Add(identity(n), fault.Must(Diag(fault.Must(Fill(n-1, 1, expr.One)), 1))))
}

func TestSVDWithRepeatedAndInterleavedFactors(t *testing.T) {
	sc := expr.NewScope(t.Context())
	blocks := fault.Must(BlockDiag(jordanShear(3), jordanShear(2), jordanShear(3), Row(expr.One, expr.Zero)))
	checkSVD(t, sc, blocks)
	checkSVD(t, sc, fault.Must(Kron(Row(expr.One, expr.J), fault.Must(Kron(identity(2), jordanShear(2))))))
}

// The right singular vectors of the 3 by 3 shear have the entries 2*sin(k*pi/7)/sqrt(7).
func TestRoundedSingularVectorsHaveEveryDigitRight(t *testing.T) {
	const digits = 60
	sc := expr.NewScope(t.Context())
	_, s, v, err := SVD(sc, jordanShear(3), Full, digits)
	require.NoError(t, err)
	assert.False(t, sc.Exact())
	assert.Contains(t, s.String(), "root(")
	for i := range 3 {
		entry := expr.Mul(expr.Int(2), expr.Call("sin", expr.Mul(expr.Frac(2*i+1, 7), expr.Pi)), expr.Pow(expr.Int(7), expr.Frac(-1, 2)))
		assert.Equal(t, fault.Must(numeric.Round(t.Context(), digits, entry)).Values[0].String(), v.At(i, 0).String())
	}
}

func TestNormsAgreeWithTheirDefinitions(t *testing.T) {
	forEveryShapeAndRank(t, func(t *testing.T, sc *expr.Scope, m Matrix) {
		value := func(e *expr.Expr, err error) float64 {
			require.NoError(t, err)
			return real(floatsOf(t, Scalar(e)).At(0, 0))
		}
		var squares, cubes, largest float64
		for _, x := range floatsOf(t, m).Entries {
			size := cmplx.Abs(x)
			squares, cubes, largest = squares+size*size, cubes+size*size*size, max(largest, size)
		}
		assert.InDelta(t, math.Sqrt(squares), value(FrobeniusNorm(sc, m)), 1e-9)
		assert.InDelta(t, math.Cbrt(cubes), value(Norm(sc, m.Vec(), expr.Int(3))), 1e-9)
		assert.InDelta(t, largest, value(Norm(sc, m.Vec(), expr.Inf)), 1e-9)
		// The trace of a high power of m'*m is ruled by the largest singular value.
		norm := value(Norm(sc, m, expr.Int(2)))
		if squares == 0 {
			assert.Zero(t, norm)
			return
		}
		scaled := grid.Map(floatsOf(t, m), func(x complex128) complex128 { return x / complex(norm, 0) })
		power, trace := floatProduct(floatAdjoint(scaled), scaled), 0.0
		for range 20 {
			power = floatProduct(power, power)
		}
		for i := range power.Rows {
			trace += real(power.At(i, i))
		}
		assert.True(t, 0.999 < trace && trace < 3.001, trace)
	})
}

func TestChangeBasisKeepsTheVector(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	for n := 2; n <= 4; n++ {
		from, to := random(r, n, expr.J), random(r, n, expr.Symbol("a"))
		change := fault.Must(ChangeBasis(expr.NewScope(t.Context()), from, to))
		assertFloatsEqual(t, floatsOf(t, from), floatProduct(floatsOf(t, to), floatsOf(t, change)))
	}
}
