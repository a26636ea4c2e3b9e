package transform_test

import (
	"context"
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/parse"
	"github.com/symsig/symsig/rules"
	"github.com/symsig/symsig/tables"
	"github.com/symsig/symsig/transform"
)

func formula(t testing.TB, text string) *expr.Expr {
	t.Helper()
	e, err := parse.Expr(text)
	require.NoError(t, err, text)
	return e
}

func scopeWith(library *tables.Library) *expr.Scope {
	return expr.NewScope(tables.With(context.Background(), library))
}

func newScope() *expr.Scope { return scopeWith(tables.Builtin()) }

func valueAt(t *testing.T, e *expr.Expr, name string, at complex128) complex128 {
	t.Helper()
	value, err := numeric.Complex128(context.Background(), e, map[string]complex128{name: at})
	require.NoError(t, err, "%s", e)
	return value
}

func ExampleLaplace() {
	x, _ := parse.Expr("t*exp(-2t)*u(t)")
	X, _ := transform.Laplace(expr.NewScope(context.Background()), x)
	fmt.Println(X.Value, "for", X.Region)
	// Output: 1/(s + 2)^2 for re(s) > -2
}

func TestRemovingRowsRemovesTheirAnswers(t *testing.T) {
	for _, c := range []struct {
		f     transform.Func
		input string
		rows  []string
	}{
		{transform.Laplace, "exp(-t^2)", []string{"laplace.gaussian", "laplace.half-gaussian"}},
		{transform.Laplace, "t^pi*u(t)", []string{"laplace.real-power"}},
		{transform.Laplace, "exp(-t)*u(t - 1)", []string{"laplace.time-shift"}},
		{transform.InverseLaplace, "1/(s^2 + 2*s + 5)", []string{"laplace.damped-sine"}},
	} {
		_, err := c.f(newScope(), formula(t, c.input))
		require.NoError(t, err, c.input)
		_, err = c.f(scopeWith(tables.Builtin().Without(c.rows...)), formula(t, c.input))
		assert.True(t, fault.Is(err, fault.Unsupported), "%s without %v: %v", c.input, c.rows, err)
	}
}

func TestAnAddedRowCombinesWithTheProperties(t *testing.T) {
	x := formula(t, "3*exp(-t)*u(t)/cosh(t)^2")
	_, err := transform.Laplace(newScope(), x)
	require.True(t, fault.Is(err, fault.Unsupported), "%v", err)

	// The row need not be true for the test: what it says must come out, shifted.
	added, err := rules.Read(strings.NewReader("laplace.mine: u(t)/cosh(t)^2 <-> gamma(s) roc re(s) > -2"))
	require.NoError(t, err)
	X, err := transform.Laplace(scopeWith(tables.Builtin().With(added.Rules()...)), x)
	require.NoError(t, err)
	assert.Equal(t, "3*gamma(s + 1)", X.Value.String())
	assert.Equal(t, "re(s) > -3", X.Region.String())
}

// randomSignal decays on both sides at least as fast as exp(-abs(t)), and switches only at whole times.
func randomSignal(rng *rand.Rand) string {
	pick := func(choices ...string) string { return choices[rng.IntN(len(choices))] }
	var terms []string
	for range 1 + rng.IntN(3) {
		at, rate := rng.IntN(5)-2, 1+rng.IntN(3)
		envelope := pick("exp(-R*t)*u(t - A)", "exp(R*t)*u(A - t)", "exp(-R*abs(t - A))", "rect((t - A)/2)", "tri(t - A)*exp(R*t)",
			"sgn(t - A)*exp(-R*abs(t))", "u(t - A)*u(3 - t)", "piecewise(t < A, 0, t < 3, t, 0)")
		envelope = strings.NewReplacer("A", fmt.Sprintf("(%d)", at), "R", fmt.Sprint(rate)).Replace(envelope)
		terms = append(terms, fmt.Sprintf("%d*%s*%s*%s", 1+rng.IntN(5), pick("1", "t", "(t - 1)^2"),
			pick("1", "cos(2*t)", "sin(t + 1)", "sin(t)*cos(3*t)", "cos(t)^2"), envelope))
	}
	return strings.Join(terms, " + ")
}

// laplaceIntegral is two-point Gauss quadrature on panels that end at the whole times.
func laplaceIntegral(t *testing.T, x *expr.Expr, s complex128) complex128 {
	const reach, panels, node = 40, 32, 0.2886751345948129
	f, err := numeric.Compile(context.Background(), expr.Mul(x, expr.Exp(expr.Neg(expr.Mul(expr.S, expr.T)))), "t", "s")
	require.NoError(t, err)
	var sum complex128
	for i := -reach * panels; i < reach*panels; i++ {
		for _, offset := range []float64{0.5 - node, 0.5 + node} {
			sum += f(complex((float64(i)+offset)/panels, 0), s) / (2 * panels)
		}
	}
	return sum
}

func TestLaplaceAgreesWithItsIntegralAndInverts(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		x := formula(t, randomSignal(rng))
		X, err := transform.Laplace(newScope(), x)
		require.NoError(t, err, "%s", x)
		const s = 0.2 + 0.7i
		want := laplaceIntegral(t, x, s)
		assert.Less(t, cmplx.Abs(valueAt(t, X.Value, "s", s)-want), 1e-5*(1+cmplx.Abs(want)), "laplace(%s) gave %s", x, X.Value)

		back, err := transform.InverseLaplace(newScope(), X.Value, transform.Within(X.Region))
		require.NoError(t, err, "%s", X.Value)
		for at := -3.3; at < 4; at++ {
			want := valueAt(t, x, "t", complex(at, 0))
			assert.Less(t, cmplx.Abs(valueAt(t, back.Value, "t", complex(at, 0))-want), 1e-6*(1+cmplx.Abs(want)), "%s came back as %s", x, back.Value)
		}
	}
}
