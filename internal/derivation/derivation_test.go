package derivation_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/derivation"
	"github.com/symsig/symsig/internal/interp"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/tables"
)

// run returns what the last statement of a script shows.
func run(t *testing.T, script string) (last interp.Result) {
	t.Helper()
	session := interp.NewSession(interp.Options{})
	reader := syntax.NewReader(strings.NewReader(script))
	for src, err := reader.Next(); err == nil; src, err = reader.Next() {
		results, failure := session.Run(t.Context(), &src)
		require.Nil(t, failure, src.Text)
		if len(results) > 0 {
			last = results[0]
		}
	}
	return last
}

// notEquations are the rules whose two sides are related in another way than by being equal.
var notEquations = []string{
	"start-at-zero", "partial-fraction-form", "match-coefficients", "transform-equation", "initial-values", "solve-for-transform", "solution",
	"eigenvalues", "eigenvector", "jordan-chain", "kernel-dimension", "similarity",
}

func TestStepsAreTrue(t *testing.T) {
	const matrices = "A = [0 1; -2 -3]\nB = [0; 1]\nC = [1 1]\nD = 2\nE = eye(2)\n"
	for _, call := range []string{
		"laplace(3*exp(-2t)*u(t) - 2t*u(t - 1))", "laplace(sin(t)^2 + t^2)", "laplace(exp(-a*t)*u(t - 2))", "laplace(tri(t))",
		"ilaplace((s^3 + 1)/(s^2*(s^2 + 2s + 5)))", "ilaplace(1/(s^2 + 1)^2)", "ilaplace(s^3/(s^2 + 3s + 2))", "ilaplace(1/(s*(s + 1)^3))",
		"ztrans(n*(1/2)^n*u[n] + 2^n*u[-n - 1])", "ztrans((1/2)^n*u[n - 2])", "iztrans(z^2/((z - 1)^2*(2z - 1)))", "iztrans(z/(z^2 - z + 1/2))",
		"fourier(rect(t - 1)*cos(5t))", "ifourier(1/((j*w + 1)*(j*w + 2)))", "dtft((1/2)^n*u[n - 1])", "idtft(1/(1 - exp(-j*w)/2))",
		"partfrac((s^4 + 1)/((2s + 1)*(s^2 + 4)))", "partfrac(1/((s + a)*(s + b)), s)", "step(1/(s + 1))", "conv(exp(-t)*u(t), t*u(t))",
		"dsolve(y'' + 3y' + 2y == u(t), y(0) == 1, y'(0) == 0)", "rsolve(y[n] - y[n-1]/2 == u[n], y[-1] == 1)",
		"tf([0 1; -2 -3], [0; 1], [1 1], 2)", "jordan([0 1; -2 -3])", "iscontrollable([0 1; -2 -3], [0; 1])", "isobservable([0 1; -2 -3], [1 1])",
		"expm([0 1; -2 -3]*t)", "finalvalue(1/(s*(s + 1)))",
	} {
		t.Run(call, func(t *testing.T) {
			steps := run(t, "explain("+call+")").Steps
			require.NotEmpty(t, steps)
			for _, step := range steps {
				row, _ := tables.Builtin().Find(step.Rule)
				assert.True(t, row != nil || derivation.Title(step.Rule) != "", "%s is neither a row nor an algorithm", step.Rule)
				if slices.Contains(notEquations, step.Rule) {
					continue
				}
				after := step.After
				if after.Is("==") { // a coefficient, with its name
					after = after.Arg(1)
				}
				if step.Rule == "matrix-exponential" {
					after = expr.Formal("ordered", after, expr.Call("u", expr.T))
				}
				// Adding 0 makes check compare two values, whatever calls they hold.
				claim := "check(0 + " + strings.ReplaceAll(step.Before.String(), "*I", "*E") + " == 0 + " + after.String() + ")"
				assert.Equal(t, expr.True, run(t, matrices+claim).Data, "%s: %s", step.Rule, claim)
			}
		})
	}
}

func TestExplainingChangesNothing(t *testing.T) {
	for _, call := range []string{"laplace(exp(-a*abs(t)))", "ilaplace(1/((s + a)*(s + b)))", "stability(1/(z - a))", "jordan([1 a; 0 1])"} {
		plain, explained := run(t, call), run(t, "explain("+call+")")
		assert.Equal(t, plain.Data.String(), explained.Data.String())
		assert.Equal(t, plain.Region.String(), explained.Region.String())
		assert.Equal(t, plain.Notes, explained.Notes)
		assert.Equal(t, expr.And(plain.Conditions...).String(), expr.And(explained.Conditions...).String())
	}
}
