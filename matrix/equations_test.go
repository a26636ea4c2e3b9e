package matrix

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

func assertSumVanishes(t *testing.T, sc *expr.Scope, terms ...Matrix) {
	t.Helper()
	sum := terms[0]
	for _, term := range terms[1:] {
		sum = fault.Must(Add(sum, term))
	}
	_, residual := sum.overField(sc)
	assert.True(t, linalg.IsZero(residual), "%v is not 0", sum)
}

func TestSolutionsSatisfyTheirMatrixEquations(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 7))
	for _, atoms := range [][]*expr.Expr{nil, {expr.Frac(2, 3)}, {expr.J}, {expr.Sqrt(expr.Int(2))}, {expr.Symbol("a")}} {
		for n := 2; n <= 3; n++ {
			sc, a, b, q := expr.NewScope(t.Context()), random(r, n, atoms...), random(r, n+1), random(r, n, atoms...)
			a = fault.Must(Add(a, fault.Must(Scale(expr.Int(-70), identity(n))))) // far from any clash of eigenvalues
			c := fault.Must(random(r, n+1).Pick(grid.Range(0, n), nil))
			x, err := Sylvester(sc, a, b, c)
			require.NoError(t, err, a)
			assertSumVanishes(t, sc, mul(sc, a, x), mul(sc, x, b), c.mapped(expr.Neg))
			x, err = Lyap(sc, a, q)
			require.NoError(t, err, a)
			assertSumVanishes(t, sc, mul(sc, a, x), mul(sc, x, a.Adjoint()), q)
			x, err = Dlyap(sc, a, q)
			require.NoError(t, err, a)
			assertSumVanishes(t, sc, mul(sc, mul(sc, a, x), a.Adjoint()), x.mapped(expr.Neg), q)
		}
	}
}

func BenchmarkLyap15(b *testing.B) {
	a := random(rand.New(rand.NewPCG(1, 1)), 15)
	for b.Loop() {
		fault.Must(Lyap(expr.NewScope(b.Context()), a, identity(15)))
	}
}
