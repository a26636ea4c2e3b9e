package transform_test

import (
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/transform"
)

func formulaList(t *testing.T, texts ...string) (list []*expr.Expr) {
	t.Helper()
	for _, text := range texts {
		list = append(list, formula(t, text))
	}
	return list
}

func sampleOf(t *testing.T, x *expr.Expr, n int) complex128 {
	t.Helper()
	return valueAt(t, expr.Subs(x, expr.N, expr.Int(n)), "n", 0)
}

func assertClose(t *testing.T, want, got complex128, problem string) {
	t.Helper()
	assert.InDelta(t, 0, cmplx.Abs(want-got), 1e-6*(1+cmplx.Abs(want)), "%s: want %v, got %v", problem, want, got)
}

func TestDifferentialSolutionsSubstituteBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 1))
	forcings := []string{"1", "t^2", "exp(-t)", "cos(2*t)", "t*exp(-2*t)*sin(t)"}
	for range 30 {
		a, b, start, slope := rng.IntN(7)-2, rng.IntN(7)-2, rng.IntN(5)-2, rng.IntN(5)-2
		forcing := forcings[rng.IntN(len(forcings))]
		text := fmt.Sprintf("y''(t) + (%d)*y'(t) + (%d)*y(t) == %s", a, b, forcing)
		conditions := formulaList(t, fmt.Sprint("y(0) == ", start), fmt.Sprint("y'(0) == ", slope))
		solutions, err := transform.SolveDifferential(newScope(), formulaList(t, text), conditions)
		require.NoError(t, err, text)
		y := solutions[0].Value
		dy := expr.Diff(y, expr.T)
		left := expr.Add(expr.Diff(dy, expr.T), expr.Mul(expr.Int(a), dy), expr.Mul(expr.Int(b), y))
		assertClose(t, valueAt(t, formula(t, forcing), "t", 0.7), valueAt(t, left, "t", 0.7), text)
		assertClose(t, complex(float64(start), 0), valueAt(t, y, "t", 0), text)
		assertClose(t, complex(float64(slope), 0), valueAt(t, dy, "t", 0), text)
	}
}

func TestDifferenceSolutionsAgreeWithIteration(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 2))
	forcings := []string{"1", "n", "(1/2)^n", "delta[n - 2]", "u[n - 3]", "cos(pi*n/2)"}
	for range 40 {
		a, b, lead, first := rng.IntN(5)-2, []int{-2, -1, 1, 2}[rng.IntN(4)], rng.IntN(3), rng.IntN(4)-2
		forcing := forcings[rng.IntN(len(forcings))]
		text := fmt.Sprintf("y[n + %d] == (%d)*y[n + %[1]d - 1] + (%[3]d)*y[n + %[1]d - 2] + %[4]s", lead, a, b, forcing)
		conditions := formulaList(t, fmt.Sprintf("y[%d] == 3", first), fmt.Sprintf("y[%d] == -1", first+1))
		solutions, err := transform.SolveDifference(newScope(), formulaList(t, text), conditions)
		require.NoError(t, err, text)
		older, old := complex128(3), complex128(-1)
		for n := first + 2; n < 8; n++ {
			older, old = old, complex(float64(a), 0)*old+complex(float64(b), 0)*older+sampleOf(t, formula(t, forcing), n-lead)
			assertClose(t, old, sampleOf(t, solutions[0].Value, n), fmt.Sprint(text, conditions, n))
		}
	}
}
