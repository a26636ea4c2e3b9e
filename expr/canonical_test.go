package expr_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

func TestSpellingsGiveOneTree(t *testing.T) {
	for _, pair := range [][2]string{
		{"a + b + a", "b + 2*a"},
		{"2*(a + b) - 2*a", "2*b"},
		{"a*b/a", "b"},
		{"exp(a*(t - 1))*exp(-a*t)", "exp(-a)"},
		{"exp(a)^2", "exp(2*a)"},
		{"sqrt(8)", "2*sqrt(2)"},
		{"sqrt(2)*sqrt(6)", "2*sqrt(3)"},
		{"sqrt(3/2)", "sqrt(6)/2"},
		{"2^(1/3)*2^(2/3)", "2"},
		{"sqrt(1000003^2*5)", "1000003*sqrt(5)"},
		{"sqrt(-4)", "2*j"},
		{"sqrt(a^2)", "abs(a)"},
		{"(1 + 2*j)*(3 - j)", "5 + 5*j"},
		{"1/(1 + j)", "1/2 - j/2"},
		{"j^7", "-j"},
		{"2^n*(1/2)^n", "1"},
		{"(-1)^(2*n + 1)", "-1"},
		{"exp(j*pi*n)", "(-1)^n"},
		{"exp(7*j*pi/3)", "exp(j*pi/3)"},
		{"sin(-a) + sin(a)", "0"},
		{"cos(7*pi/6)", "-sqrt(3)/2"},
		{"sin(9*pi/7)", "-sin(2*pi/7)"},
		{"tan(pi/3)", "sqrt(3)"},
		{"sin(pi*n)", "0"},
		{"cos(atan(4/3))", "3/5"},
		{"acos(-1/2)", "2*pi/3"},
		{"atan2(-1, -1)", "-3*pi/4"},
		{"log(-1)", "j*pi"},
		{"gamma(-3/2)", "4*sqrt(pi)/3"},
		{"binomial(-3, 2)", "6"},
		{"abs(3 - pi)", "pi - 3"},
		{"abs(3 + 4*j)", "5"},
		{"re(exp((j - 1)*t))", "exp(-t)*cos(t)"},
		{"conj(exp(j*t)/(a + j))", "exp(-j*t)/(a - j)"},
		{"wrap(7*pi/2)", "-pi/2"},
		{"max(a, a + 1, b)", "max(b, a + 1)"},
		{"diric(2*pi, 3)", "7"},
		{"rect(-1/2) + 2*rect(1/2)", "1"},
	} {
		got, want := formula(t, pair[0]), formula(t, pair[1])
		assert.True(t, got.Equal(want), "%s gave %s, not %s", pair[0], got, want)
	}
}

func TestBranchCutsAreRespected(t *testing.T) {
	for _, pair := range [][2]string{
		{"sqrt(a^2)", "a"},
		{"sqrt(s^2)", "abs(s)"},
		{"sqrt(a*b)", "sqrt(a)*sqrt(b)"},
		{"log(exp(s))", "s"},
		{"sqrt(exp(s))", "exp(s/2)"},
		{"conj(sqrt(a))", "sqrt(a)"},
		{"(-2)^t*(-3)^t", "6^t"},
	} {
		assert.False(t, formula(t, pair[0]).Equal(formula(t, pair[1])), "%s is not %s", pair[0], pair[1])
	}
}

func TestUndefinedValuesCarryTheirCause(t *testing.T) {
	pole := expr.Div(expr.One, expr.Zero)
	assert.True(t, fault.Is(expr.Call("sin", expr.Add(expr.T, pole)).Err(), fault.Math))
	assert.True(t, fault.Is(expr.Sub(expr.Inf, expr.Inf).Err(), fault.Math))
	assert.True(t, fault.Is(expr.Pow(expr.Int(2), expr.PowInt(expr.Int(10), 12)).Err(), fault.Limit))
	assert.True(t, fault.Is(expr.Call("factorial", expr.Int(1e9)).Err(), fault.Limit))
	huge := expr.Distribute(expr.NewScope(context.Background()), formula(t, "(a + b + c + d + p + q)^1000"))
	assert.True(t, fault.Is(huge.Err(), fault.Limit))
}

func TestSubs(t *testing.T) {
	assert.True(t, expr.Subs(formula(t, "u[n - 1]/n"), expr.N, expr.Zero).IsZero(), "a step that is off silences a pole")
	assert.Error(t, expr.Subs(formula(t, "sin(t)/t"), expr.T, expr.Zero).Err(), "0/0 is not 0")
	bound := formula(t, "root(s^3 + s + 1, s, 1)")
	assert.True(t, expr.Subs(bound, expr.S, expr.One).Equal(bound))
	assert.True(t, bound.IsConstant())
}

func TestDiff(t *testing.T) {
	for _, pair := range [][2]string{
		{"t^3*exp(-t)", "3*t^2*exp(-t) - t^3*exp(-t)"},
		{"2^t", "log(2)*2^t"},
		{"atan(2*t)", "2/(1 + 4*t^2)"},
		{"x(2*t)", "2*x'(2*t)"},
		{"rect(t)", "delta(t + 1/2) - delta(t - 1/2)"},
		{"delta(1 - t)", "delta(t - 1, 1)"},
	} {
		got := expr.Diff(formula(t, pair[0]), expr.T)
		assert.True(t, got.Equal(formula(t, pair[1])), "%s gave %s", pair[0], got)
	}
}
