package algebra_test

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/parse"
)

func formulas(t *testing.T, texts ...string) (list []*expr.Expr) {
	t.Helper()
	for _, text := range texts {
		e, err := parse.Expr(text)
		require.NoError(t, err)
		list = append(list, e)
	}
	return list
}

// checkSolutions substitutes each solution back, for several k, and looks for the planted one.
func checkSolutions(t *testing.T, texts, names []string, planted ...float64) {
	t.Helper()
	ctx, equations := context.Background(), formulas(t, texts...)
	solutions, err := algebra.Solve(expr.NewScope(ctx), equations, formulas(t, names...))
	require.NoError(t, err, texts)
	recovered := false
	for _, solution := range solutions {
		periods := 0
		if len(solution[0].Symbols()) > 0 {
			periods = 8
		}
		for k := -periods; k <= periods; k++ {
			at, distance := map[string]complex128{}, 0.0
			for i, value := range solution {
				at[names[i]], err = numeric.Complex128(ctx, value, map[string]complex128{"k": complex(float64(k), 0)})
				require.NoError(t, err, texts)
				distance += cmplx.Abs(at[names[i]] - complex(planted[i], 0))
			}
			recovered = recovered || distance < 1e-8
			for _, e := range equations {
				residual, err := numeric.Complex128(ctx, e, at)
				require.NoError(t, err, texts)
				assert.InDelta(t, 0, cmplx.Abs(residual), 1e-6, "%v at %v", texts, solution)
			}
		}
	}
	assert.True(t, recovered, "%v lacks %v: %v", texts, planted, solutions)
}

func TestSolveRecoversPlantedPoints(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	weight := func() int { return (1 + random.IntN(5)) * (2*random.IntN(2) - 1) }
	for range 12 {
		x, y := weight(), weight()
		conic := func() string {
			a, b, c, d := weight(), weight(), weight(), weight()
			return fmt.Sprintf("(%d)*x^2 + (%d)*x*y + (%d)*y^2 + (%d)*x - (%d)", a, b, c, d, a*x*x+b*x*y+c*y*y+d*x)
		}
		checkSolutions(t, []string{conic(), conic()}, []string{"x", "y"}, float64(x), float64(y))
	}
}

func TestSolveRecoversPlantedRoots(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, shape := range []string{
		"%[2]d*sqrt(%[1]s + %[3]d) - %[1]s", "abs(%[1]s - %[2]d) + %[3]d*%[1]s^2", "exp(2*%[1]s) - %[2]d*exp(%[1]s) + %[3]d",
		"log(%[1]s + %[2]d) + log(%[1]s + %[3]d)", "%[2]d/(%[1]s + %[3]d) + %[1]s", "%[2]d*atan(%[1]s) + %[3]d*%[1]s",
		"%[2]d*cos(pi*%[1]s/6) + %[3]d*sin(pi*%[1]s/6)", "%[2]d*cos(pi*%[1]s/3) + %[3]d*sin(pi*%[1]s/6)",
	} {
		for range 4 {
			root, a, b := 1+random.IntN(4), 1+random.IntN(4), 5+random.IntN(4)
			text := fmt.Sprintf(shape, "x", a, b) + " - (" + fmt.Sprintf(shape, fmt.Sprint(root), a, b) + ")"
			checkSolutions(t, []string{text}, []string{"x"}, float64(root))
		}
	}
	checkSolutions(t, []string{"sin(5*x) - cos(2*x)"}, []string{"x"}, math.Pi/14)
	checkSolutions(t, []string{"y - cos(x)", "y + x"}, []string{"x", "y"}, -0.7390851332151607, 0.7390851332151607)
}

func TestSolveRealLeavesOutComplexPoints(t *testing.T) {
	for _, c := range []struct {
		equations        []string
		want, conditions string
	}{
		{[]string{"y", "-sin(x) - y"}, "[[pi*k 0]]", "[]"},
		{[]string{"y", "x + x^3"}, "[[0 0]]", "[]"},
		{[]string{"x^2 + y^2 + 1", "x - y"}, "[]", "[]"},
		{[]string{"y", "a - x^2"}, "[[sqrt(a) 0] [-sqrt(a) 0]]", "[a >= 0]"},
		{[]string{"x^2 + y^2", "x*(x^2 + y^2)"}, "[[0 0]]", "[]"},
		{[]string{"y - x*(x^2 + y^2)", "-x - y*(x^2 + y^2)"}, "[[0 0]]", "[]"},
	} {
		sc := expr.NewScope(context.Background())
		solutions, err := algebra.SolveReal(sc, formulas(t, c.equations...), formulas(t, "x", "y"))
		require.NoError(t, err)
		assert.Equal(t, c.want, fmt.Sprint(solutions), c.equations)
		assert.Equal(t, c.conditions, fmt.Sprint(sc.Conditions()), c.equations)
	}
}
