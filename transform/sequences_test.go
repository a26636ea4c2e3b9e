package transform_test

import (
	"context"
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/parse"
	"github.com/symsig/symsig/transform"
)

// specialized gives the parameters of a formula values, after it has been transformed.
func specialized(e *expr.Expr) *expr.Expr {
	for name, value := range map[string]*expr.Expr{"N": expr.Int(3), "m": expr.Int(2), "a": expr.Frac(-2, 5), "b": expr.Frac(3, 5)} {
		e = expr.Subs(e, expr.Symbol(name), value)
	}
	return e
}

func formulaOf(t *testing.T, text string) *expr.Expr {
	t.Helper()
	e, err := parse.Expr(text)
	require.NoError(t, err)
	return e
}

// conditionalImage transforms e, and checks that the values of the parameters meet the conditions.
func conditionalImage(t *testing.T, f transform.Func, e *expr.Expr) *expr.Expr {
	t.Helper()
	result, err := f(newScope(), e)
	require.NoError(t, err)
	for _, condition := range result.Conditions {
		require.Equal(t, "true", specialized(condition).String(), "%s", condition)
	}
	return result.Value
}

func functionOf(t *testing.T, e *expr.Expr, variable string) func(complex128) complex128 {
	t.Helper()
	f, err := numeric.Compile(context.Background(), specialized(e), variable)
	require.NoError(t, err, "%s", e)
	return func(at complex128) complex128 { return f(at) }
}

func specialSample(t *testing.T, x *expr.Expr, n int) complex128 {
	t.Helper()
	return functionOf(t, expr.Subs(specialized(x), expr.N, expr.Int(n)), "n")(0)
}

func TestPeriodicAndSparseSequencesAgreeWithTheirSums(t *testing.T) {
	const terms, frequency = 70, 0.9
	for _, text := range []string{
		"mod(n, 3)", "mod(n, N)", "floor(n/N)", "mod(n, 2)*mod(n, 3)", "mod(n^2, 5)", "(-1)^(n*(n - 1)/2)", "floor(n/3)^2", "(3/2)^floor(n/2)", "2^mod(n, 3)", "abs(sin(pi*n/3))",
		"piecewise(mod(n, 2) == 0, n, 1)", "delta[mod(n - 1, N)]", "n*a^n*delta[mod(n, N)]", "exp(j*pi*n^2/4)",
		"binomial(n, m)*a^(n - m)", "cos(b*n + a)", "a^n*sinh(b*n)", "u[n - 1]*cos(b*n)/n", "piecewise(n <= N, n, n <= 2*N, 2*N - n, 0)",
	} {
		t.Run(text, func(t *testing.T) {
			x := formulaOf(t, "u[n]*"+text)
			z := cmplx.Rect(2, frequency)
			var want complex128
			for n := range terms {
				want += specialSample(t, x, n) * cmplx.Pow(z, complex(-float64(n), 0))
			}
			require.InDelta(t, 0, cmplx.Abs(functionOf(t, conditionalImage(t, transform.Z, x), "z")(z)-want), 1e-9)
			damped := expr.Mul(x, expr.Pow(expr.Frac(1, 2), expr.N))
			require.InDelta(t, 0, cmplx.Abs(functionOf(t, conditionalImage(t, transform.DTFT, damped), "w")(frequency)-want), 1e-9)
		})
	}
}

// meanOnCircle is the trapezoidal rule for sample n of the sequence of X, on a circle.
func meanOnCircle(X func(angle float64) complex128, radius float64, n int) complex128 {
	const points = 256
	var sum complex128
	for i := range points {
		angle := 2*math.Pi*(float64(i)+0.5)/points - math.Pi
		sum += X(angle) * cmplx.Rect(math.Pow(radius, float64(n)), angle*float64(n))
	}
	return sum / points
}

func TestInverseZAgreesWithItsContourIntegral(t *testing.T) {
	const radius = 2
	for _, text := range []string{
		"z/(z - a)^m", "1/(1 - 2*a*cos(b)/z + a^2/z^2)", "(z + 1)^N", "exp(1/z^2)", "log(1 + 1/z^2)", "1/sqrt(1 - 1/z^2)", "sin(z)", "cosh(a*z)",
		"(1 + 1/z)/(1 - 1/(2*z^3))", "(z^2 + 1)/(z^3 - 2)", "(z^-N - a)/(1 - a*z^-N)", "z/(z^2 - 2*z*cosh(a) + 1)",
	} {
		t.Run(text, func(t *testing.T) {
			X := formulaOf(t, text)
			x, f := conditionalImage(t, transform.InverseZ, X), functionOf(t, X, "z")
			for n := -4; n <= 8; n++ {
				want := meanOnCircle(func(angle float64) complex128 { return f(cmplx.Rect(radius, angle)) }, radius, n)
				require.InDelta(t, 0, cmplx.Abs(specialSample(t, x, n)-want), 1e-9, "sample %d of %s", n, x)
			}
		})
	}
}

func TestInverseOfSmoothSpectraAgreesWithItsIntegral(t *testing.T) {
	for _, text := range []string{
		"log(1 - a*exp(-j*w))", "log(5/4 - cos(w))", "log(abs(1 - exp(-j*w)/2))", "exp(exp(-j*w))", "1/(1 + b*cos(w))", "sin(w)/(m + cos(w))",
		"1/(cosh(b) - cos(w))", "1/(1 - a*exp(-j*w*N))", "diric(w, N)", "sin(N*w/2)^2/sin(w/2)^2", "exp(-j*w*N)/(1 - a*exp(-j*w))",
	} {
		t.Run(text, func(t *testing.T) {
			X := formulaOf(t, text)
			x, f := conditionalImage(t, transform.InverseDTFT, X), functionOf(t, X, "w")
			for n := -4; n <= 7; n++ {
				want := meanOnCircle(func(angle float64) complex128 { return f(complex(angle, 0)) }, 1, n)
				require.InDelta(t, 0, cmplx.Abs(specialSample(t, x, n)-want), 1e-9, "sample %d of %s", n, x)
			}
		})
	}
}
