package transform_test

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/transform"
)

// causalIntegral is the defining integral by the midpoint rule in sqrt(t), which removes 1/sqrt(t) at 0.
func causalIntegral(t *testing.T, x *expr.Expr, s complex128) complex128 {
	t.Helper()
	f, err := numeric.Compile(t.Context(), x, "t")
	require.NoError(t, err)
	const steps, width = 8000, 3.0 / 8000
	var sum complex128
	for i := range steps {
		v := complex((float64(i)+0.5)*width, 0)
		sum += 2 * v * f(v*v) * cmplx.Exp(-s*v*v) * width
	}
	return sum
}

func TestHandbookPairsMatchQuadrature(t *testing.T) {
	const s = complex(math.Sqrt2, 0.5)
	check := func(x, X *expr.Expr) {
		assert.InDelta(t, 0, cmplx.Abs(causalIntegral(t, x, s)-valueAt(t, X, "s", s)), 1e-3, "%s and %s", x, X)
	}
	for _, text := range []string{
		"sin(2t)/t", "(exp(-t) - cos(3t))/t", "(1 - cos(t))/t^2", "exp(-t)*sin(t)^3/t^3", "sinc(2t)", "sin(3*sqrt(t))",
		"cos(2*sqrt(t))/sqrt(t)", "exp(-2/t)/sqrt(t)", "exp(-2/t)/t^(3/2)", "abs(sin(2t))", "abs(cos(2t))", "mod(t, 2)", "floor(t/2)",
		"erf(2*sqrt(t))", "erf(2t)", "exp(-2t^2)", "erfc(1/sqrt(t))", "besselj(0, 2t)", "besselj(2, 3t)", "besselj(0, 2*sqrt(t))",
		"exp(t)*erfc(sqrt(t))", "t*erfc(-sqrt(t))/9", "erfc(sqrt(t) + 1/sqrt(t))", "sqrt(t)*exp(-1/t)", "t*besselj(1, 2t)", "besselj(2, t)/t",
		"sgn(sin(2t))", "u(sin(2t))", "max(sin(2t), 0)", "mod(t, 2)^2", "abs(mod(t, 2) - 1)",
		"abs(sin(t + 1))", "sgn(cos(2t))", "(-1)^floor(t)", "2^floor(t/2)", "floor(t)^2/9", "mod(2t + 1, 3)", "asin(sin(2t))", "relu(cos(2t))",
		"piecewise(sin(t) > 0, sin(t), 0)", "mod(t, 2)*sgn(sin(pi*t/3))", "t*log(t)", "sinint(2t)", "1/(t + 2)", "sin(2*sqrt(3t))",
	} {
		x := formula(t, "u(t)*"+text)
		X, err := transform.Laplace(newScope(), x)
		require.NoError(t, err, text)
		check(x, X.Value)
	}
	for _, text := range []string{
		"atan(2/(s + 1))", "sqrt(s + 1) - sqrt(s + 3)", "1/(s^2 - 1/16)^(3/2)", "log(1 + 4/s^2)",
		"1/sqrt(s + 1)", "exp(-3*sqrt(s))", "exp(-3*sqrt(s))/sqrt(s)", "1/(sqrt(s) + 1)", "1/(sqrt(s)*(sqrt(s) + 1))",
		"1/(sqrt(s) - 1/2)^2", "1/(sqrt(s) + 2)^3", "1/(s + sqrt(s) + 1)", "1/(sqrt(s)*(s + 1/4))", "sqrt(s + 1)/s", "1/(sqrt(4s + 1) + 3)",
		"exp(-sqrt(s))/(s*(sqrt(s) + 2))", "exp(-2*sqrt(s))/(sqrt(s) + 1)^2", "sqrt(s)*exp(-2*sqrt(s))", "exp(-sqrt(s + 1))/s", "exp(-sqrt(s))/s^2",
		"1/sqrt(s^2 + 2s + 5)", "1/(sqrt(s + 1)*sqrt(s + 3))", "(s + 1)/(s^2 + 2s + 2)^(3/2)", "1/(s + sqrt(s^2 + 1))^2", "exp(-2/(s + 1))/(s + 1)^2",
		"(1 + exp(-pi*s))/((s^2 + 1)*(1 - exp(-pi*s)))", "(1 - exp(-s))/(s^2*(1 + exp(-s)))", "tanh(2s)/s", "1/(s*(1 - exp(-2s)))", "1/(s*(1 + exp(-2s)))",
		"1/((s + 1)*(1 - exp(-s)))", "1/((s^2 + 1)*(1 - exp(-pi*s)))", "tanh(s/2)/s^2", "tanh(s/2)/(s*(s + 1))", "1/(s*sinh(s))",
		"exp(-3s)/((s + 2)*(2 - exp(-s))^2)", "log(s)/s", "s*log((s + 1/4)/(s - 1/4)) - 1/2", "pi/2 - atan(s/2)", "log(s + 1) - log(s + 2)",
	} {
		X := formula(t, text)
		x, err := transform.InverseLaplace(newScope(), X)
		require.NoError(t, err, text)
		check(x.Value, X)
	}
}

func TestAPoleInTimeHasNoLaplaceTransform(t *testing.T) {
	for _, text := range []string{"u(t)/t", "sin(t)*u(t)/t^2"} {
		_, err := transform.Laplace(newScope(), formula(t, text))
		assert.True(t, fault.Is(err, fault.Math), text)
	}
}

func TestARootSumGoesBackToItsFraction(t *testing.T) {
	for _, text := range []string{"1/(s^3 + s + 1)", "s/(s^5 + s + 3)^2"} {
		x, err := transform.InverseLaplace(newScope(), formula(t, text))
		require.NoError(t, err)
		X, err := transform.Laplace(newScope(), x.Value)
		require.NoError(t, err)
		assert.InDelta(t, real(valueAt(t, formula(t, text), "s", 2)), real(valueAt(t, X.Value, "s", 2)), 1e-12)
	}
}

func TestEstimatesMatchKnownValues(t *testing.T) {
	x, err := transform.Estimate(newScope(), formula(t, "1/sqrt(s^2 + 1)"), expr.S, expr.T, expr.Int(2), 8)
	require.NoError(t, err)
	assert.InDelta(t, math.J0(2), real(valueAt(t, x, "t", 0)), 1e-7)
	X, err := transform.Estimate(newScope(), formula(t, "u(t)/sqrt(t)"), expr.T, expr.S, expr.Int(2), 8)
	require.NoError(t, err)
	assert.InDelta(t, math.Sqrt(math.Pi/2), real(valueAt(t, X, "s", 0)), 1e-7)
}

func TestEstimatesRefuseWhatTheyCannotTrust(t *testing.T) {
	for _, text := range []string{"exp(-sqrt(s))/(s - 100)", "1/sqrt(s - 50)", "1/(sqrt(s) + j)"} {
		_, err := transform.Estimate(newScope(), formula(t, text), expr.S, expr.T, expr.One, 8)
		assert.True(t, fault.Is(err, fault.Unsupported), text)
	}
	for _, text := range []string{"exp(3t)*u(t)/(1 + t)", "u(t)/sin(t)", "exp(-t^4)", "delta(t) + u(t)/(1 + t)"} {
		_, err := transform.Estimate(newScope(), formula(t, text), expr.T, expr.S, expr.Int(2), 8)
		assert.True(t, fault.Is(err, fault.Unsupported), text)
	}
}

func TestEstimatesOfTheOtherTransformsMatchClosedForms(t *testing.T) {
	for _, c := range []struct {
		from, to             *expr.Expr
		subject, point, want string
	}{
		{expr.T, expr.S, "t*u(t)", "2 + j", "1/(2 + j)^2"},
		{expr.T, expr.W, "exp(-abs(t - 1))", "2", "2*exp(-2j)/5"},
		{expr.T, expr.W, "t*exp(-t^2)", "2", "-j*sqrt(pi)*exp(-1)"},
		{expr.W, expr.T, "rect(w/2)", "3", "sin(3)/(3*pi)"},
		{expr.N, expr.Z, "u[n - 1]/n", "2", "log(2)"},
		{expr.N, expr.Z, "2^n*u[-n]", "1 + j", "2/(1 - j)"},
		{expr.Z, expr.N, "exp(2/z)", "5", "32/120"},
		{expr.Z, expr.N, "z/(z - 30)", "4", "30^4"},
		{expr.N, expr.W, "(1/2)^abs(n)", "1", "3/(5 - 4*cos(1))"},
		{expr.W, expr.N, "abs(w)", "3", "-2/(9*pi)"},
	} {
		got, err := transform.Estimate(newScope(), formula(t, c.subject), c.from, c.to, formula(t, c.point), 8)
		require.NoError(t, err, c.subject)
		assert.InDelta(t, 0, cmplx.Abs(valueAt(t, got, "t", 0)/valueAt(t, formula(t, c.want), "t", 0)-1), 1e-7, c.subject)
	}
}

func TestEstimatesRefuseDivergentSums(t *testing.T) {
	for _, text := range []string{"200^n*u[n]/(n + 1)", "factorial(n)*u[n]", "u[n]/(n - 100)"} {
		_, err := transform.Estimate(newScope(), formula(t, text), expr.N, expr.Z, expr.Int(100), 8)
		assert.True(t, fault.Is(err, fault.Unsupported), text)
	}
	_, err := transform.Estimate(newScope(), formula(t, "exp(z + 1/z)"), expr.Z, expr.N, expr.One, 8)
	assert.True(t, fault.Is(err, fault.Unsupported))
}
