package evaluate_test

import (
	"context"
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/evaluate"
	"github.com/symsig/symsig/internal/fault"
)

func valueAt(ctx context.Context, e *expr.Expr, t float64) (z ball.Complex, err error) {
	defer fault.Catch(&err)
	v := evaluate.New[*expr.Expr](ctx)
	v.Bind("t", ball.FromComplex128(complex(t, 0)))
	return v.Value(e, 512), nil
}

func TestSignals(t *testing.T) {
	for _, c := range []struct {
		formula  string
		at, want float64
	}{
		{"u(t)", 0, 1}, {"u(t)", -1e-30, 0}, {"u[t - 2]", 2, 1}, {"sgn(t)", 0, 0}, {"sgn(t)", -2, -1},
		{"rect(t)", -0.5, 1}, {"rect(t)", 0.5, 0}, {"rect[t/4]", 0, 1}, {"rect[t/4]", 4, 0},
		{"tri(t)", -0.25, 0.75}, {"tri[t/2]", 3, 0}, {"relu(t)", 2, 2}, {"relu(t)", -2, 0},
		{"delta[t]", 0, 1}, {"delta[t]", 1, 0}, {"delta(t, 2)", 1, 0}, {"comb(t, 2)", 3, 0},
		{"sinc(t)", 0, 1}, {"diric(t, 2)", 0, 5}, {"diric(t, 1)", 7, 1 + 2*math.Cos(7)}, {"diric(2*pi*t, 2)", 3, 5},
		{"clamp(t, 1, 2)", 3, 2}, {"min(t, 1, pi)", 2, 1}, {"max(t, 1, pi)", 2, math.Pi},
		{"wrap(t)", 4, 4 - 2*math.Pi}, {"wrap(t, 0)", -1, 2*math.Pi - 1}, {"floor(t)", -1.5, -2}, {"mod(t, 3)", -1, 2},
		{"atan2(t, -1)", 0, math.Pi}, {"atan2(t, -1)", -1, -0.75 * math.Pi},
		{"piecewise(t < 1, 1/t, t <= 2, 7, 9)", 2, 7}, {"piecewise(t == 0, 1, 1/t)", 0, 1},
		{"piecewise(t < 0 or t > 1 and t != 3, 5, 6)", 3, 6},
		{"u(t - 1)/t", 0, 0}, {"log(t)*(u(t - 1) - u(t - 2))", 0, 0},
		{"root(x^3 - t, x, 3)", 8, 2}, {"rootsum(r^3 - t*r + 1, r, r^2)", 5, 10},
		{"rootsum(r^3 + r + 1, r, r^t)", 3, -3},
		{"rootsum(r^4 + 2*r^2 + 1, r, t*r^2)", 1, -4}, {"root(x^3 - 3*x + t, x, 3)", 2, 1},
	} {
		e := tree(t, c.formula)
		got, err := valueAt(t.Context(), e, c.at)
		assert.NoError(t, err, c.formula)
		assert.True(t, got.IsReal(), c.formula)
		assert.InDelta(t, c.want, got.Re.Float64(), 1e-14, "%s at %v", c.formula, c.at)
		fast := evaluate.Compile(t.Context(), e, "t")([]complex128{complex(c.at, 0)})
		assert.InDelta(t, 0, cmplx.Abs(fast-complex(c.want, 0)), 1e-13, "complex128 of %s at %v", c.formula, c.at)
	}
}

func TestErrorsHaveKinds(t *testing.T) {
	for formula, kind := range map[string]fault.Kind{
		"1/t": fault.Math, "log(t)": fault.Math, "gamma(t)": fault.Math, "delta(t)": fault.Math, "comb(t, 2)": fault.Math,
		"u(t)/t": fault.Math, "sin(t)/t": fault.Math, "u(sqrt(t - 1))": fault.Math,
		"a*t": fault.Argument, "x(t)": fault.Unsupported,
		"root(t*x^3 + x^2 + 2, x, 3)": fault.Argument,
	} {
		_, err := valueAt(t.Context(), tree(t, formula), 0)
		assert.True(t, fault.Is(err, kind), "%s: %v", formula, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := valueAt(ctx, tree(t, "exp(t)"), 1)
	assert.True(t, fault.Is(err, fault.Limit))
}

func TestSign(t *testing.T) {
	for formula, want := range map[string]int{
		"0": 0, "pi - 3": 1, "sqrt(2) + sqrt(3) - pi": 1, "-inf": -1, "gamma(1/3) - 3": -1,
		"exp(pi*sqrt(163)) - 262537412640768744": -1, "cos(1e-100) - 1": -1, "exp(-5000)": 1, "sin(10^22)": -1,
		"root(x^5 - x - 1, x, 5) - 1": 1, "rootsum(r^3 + r + 1, r, exp(r))": 1, "re(root(x^4 + 3*x^2 + 1, x, 1))": 0,
	} {
		got, ok := evaluate.Sign(tree(t, formula))
		assert.True(t, ok, formula)
		assert.Equal(t, want, got, formula)
	}
	for _, formula := range []string{
		"a^2 + 1", "1 + j", "asin(2)", "sin(1)^2 + cos(1)^2 - 1", "1/(sin(1)^2 + cos(1)^2 - 1)", "x(1)",
		"root(x^5 - x - 1, x, 1)", "root(x^5000 - x - 1, x, 1)", "exp(exp(100)) - 1", "true",
	} {
		_, ok := evaluate.Sign(tree(t, formula))
		assert.False(t, ok, formula)
	}
}

func TestFloor(t *testing.T) {
	for formula, want := range map[string]string{"-pi": "-4", "7/2": "3", "exp(pi*sqrt(163))": "262537412640768743"} {
		got, ok := evaluate.Floor(tree(t, formula))
		assert.True(t, ok, formula)
		assert.Equal(t, want, got.String())
	}
	_, ok := evaluate.Floor(tree(t, "sin(1)^2 + cos(1)^2"))
	assert.False(t, ok)
}
