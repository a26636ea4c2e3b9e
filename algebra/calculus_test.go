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
	"github.com/symsig/symsig/tables"
)

func emptyScope() *expr.Scope { return expr.NewScope(context.Background()) }

// curve compiles e as a function of the symbol v.
func curve(t *testing.T, e, v *expr.Expr) func(float64) complex128 {
	t.Helper()
	f, err := numeric.Compile(context.Background(), e, v.Name())
	require.NoError(t, err, e)
	return func(x float64) complex128 { return f(complex(x, 0)) }
}

// gaussLegendre uses three points on panels of width 1/32, so switches at multiples of that do no harm.
func gaussLegendre(f func(float64) complex128, from, to int) (sum complex128) {
	const width = 1.0 / 32
	offset := math.Sqrt(0.6) * width / 2
	for middle := float64(from) + width/2; middle < float64(to); middle += width {
		sum += (5*f(middle-offset) + 8*f(middle) + 5*f(middle+offset)) * width / 18
	}
	return sum
}

func assertClose(t *testing.T, want, got complex128, about ...any) {
	t.Helper()
	assert.LessOrEqual(t, cmplx.Abs(want-got), 1e-6*(1+cmplx.Abs(want)), "want %v, got %v: %v", want, got, about)
}

// drawn fills each ? of each template with a number from 1 to 4, several times over.
func drawn(t *testing.T, rounds int, templates ...string) (list []*expr.Expr) {
	t.Helper()
	random := rand.New(rand.NewPCG(4, 5))
	for range rounds {
		for _, template := range templates {
			text := []byte(template)
			for i, c := range text {
				if c == '?' {
					text[i] = "1234"[random.IntN(4)]
				}
			}
			list = append(list, formulas(t, string(text))...)
		}
	}
	return list
}

func TestIntegralsAgreeWithQuadrature(t *testing.T) {
	for _, e := range drawn(t, 3,
		"t^?*exp(-t/?)*cos(?*t + ?)", "(t + ?)*sin(?*t)^2*u(t - ?/2)", "exp(-?*abs(t - 1))*t", "tri(t/?)*rect(t/? - 1/2)",
		"(t^3 + ?)/((t^2 + ?)^2*(t + 3 + ?))", "1/(t^4 + ?)", "1/(t - ?*j)", "1/(4 + ? + ?*cos(?*t))", "t^?*exp(-t^2/? + t)",
		"t*sqrt(t + 2 + ?)", "t^?*log(t + 2 + ?)", "t*atan(?*t)", "1/(? + exp(t))", "cos(t)/(? + sin(t)^2)", "abs(t^2 - 1)*t^?",
		"sqrt(t^2 + ?)", "t/(t^3 + t + 2?)", "u(t - 1)/t^?",
	) {
		integral, err := algebra.IntegrateOver(emptyScope(), e, expr.T, expr.Int(-2), expr.Int(3))
		require.NoError(t, err, e)
		assertClose(t, gaussLegendre(curve(t, e, expr.T), -2, 3), curve(t, integral, expr.T)(0), e, integral)
	}
}

func TestImproperIntegralsAgreeWithQuadrature(t *testing.T) {
	for _, e := range drawn(t, 2,
		"t^?*exp(-?*abs(t))*cos(?*t + 1)", "t^?*exp(-?*t^2 + t)*sin(?*t)", "cos(?*t)/(t^2 + ?*t + 5)^3", "(t + ?)/(t^2 + ?)^4",
		"sinc(?*t)^2/(t^2 + ?)^2", "exp(-?*t)*sin(?*t)^2*u(t)/t^2", "t^(7/2)*exp(-?*t)*cos(t)*u(t)", "exp(-t^2/?)*u(t - ?)",
	) {
		integral, err := algebra.IntegrateOver(emptyScope(), e, expr.T, expr.Neg(expr.Inf), expr.Inf)
		require.NoError(t, err, e)
		assertClose(t, gaussLegendre(curve(t, e, expr.T), -60, 60), curve(t, integral, expr.T)(0), e, integral)
	}
}

func TestRunningIntegralsHoldAtAllTimes(t *testing.T) {
	for _, e := range drawn(t, 3, "exp(-?*t)*u(t - ?/2)*t", "tri(t/? - 1)*cos(t)", "sgn(t - ?)*t^2") {
		running, err := algebra.IntegrateOver(emptyScope(), e, expr.T, expr.Int(-1), expr.T)
		require.NoError(t, err, e)
		primitive, err := algebra.Integrate(emptyScope(), e, expr.T)
		require.NoError(t, err, e)
		for end := range 6 {
			want, F := gaussLegendre(curve(t, e, expr.T), -1, end), curve(t, primitive, expr.T)
			assertClose(t, want, curve(t, running, expr.T)(float64(end)), e, running)
			assertClose(t, want, F(float64(end))-F(-1), e, primitive)
		}
	}
}

func TestAntiderivativeRowsDifferentiateBack(t *testing.T) {
	rows, err := tables.Builtin().Table("int")
	require.NoError(t, err)
	for _, row := range rows.Rules() {
		fixed := func(e *expr.Expr) func(float64) complex128 {
			for _, symbol := range e.Symbols() {
				if !symbol.Equal(expr.T) {
					e = expr.Subs(e, symbol, expr.Frac(3, 2))
				}
			}
			return curve(t, e, expr.T)
		}
		f, F := fixed(row.Left.Expr), fixed(row.Right.Expr)
		for _, x := range []float64{-2, -0.7, 0.4, 2.3} {
			assertClose(t, f(x), (F(x+1e-5)-F(x-1e-5))/2e-5, row.ID, x)
		}
	}
}

func directSum(f func(float64) complex128, from, to int) (sum complex128) {
	for k := from; k <= to; k++ {
		sum += f(float64(k))
	}
	return sum
}

func TestPartialSumsAgreeWithDirectSums(t *testing.T) {
	for _, e := range drawn(t, 3, "n^?*(-?/5)^n", "(n + ?)^?", "n*cos(?*n + 1)/?^n", "sin(?*n)", "exp(j*?*n)", "1/((n + ?)*(n + 5))", "n*u[n - ?] + delta[n - ?]") {
		partial, err := algebra.Sum(emptyScope(), e, expr.N, expr.One, expr.N)
		require.NoError(t, err, e)
		for _, end := range []int{1, 2, 4, 9} {
			assertClose(t, directSum(curve(t, e, expr.N), 1, end), curve(t, partial, expr.N)(float64(end)), e, partial)
		}
	}
}

func TestSeriesAgreeWithDirectSums(t *testing.T) {
	for _, e := range drawn(t, 3,
		"n^?*(?/7)^n*sin(?*n)", "(-?/5)^n/(n + ?)", "(?/5)^n/(2*n + 1)", "(-?/5)^n/(2*n + 3)", "n^?*?^n/factorial(n + ?)",
		"n*(-?)^n/factorial(2*n + ?)", "1/(n + ?)^6", "(-1)^n/(2*n - 1)^5", "1/(n^2 + ?)^3", "(-1)^n/(n + ?)^6",
	) {
		sum, err := algebra.Sum(emptyScope(), e, expr.N, expr.One, expr.Inf)
		require.NoError(t, err, e)
		assertClose(t, directSum(curve(t, e, expr.N), 1, 80), curve(t, sum, expr.N)(0), e, sum)
	}
}

func TestTaylorCoefficientsAreDerivatives(t *testing.T) {
	for _, e := range drawn(t, 2, "exp(sin(?*t))/(? + t)", "sqrt(? + t)*log(? + t^2 + t)", "tan(?*t + t^2)", "atan(t + ?)", "(1 + t)^(t + ?)") {
		series, err := algebra.Taylor(emptyScope(), e, expr.T, expr.Zero, 5)
		require.NoError(t, err, e)
		for order := range 5 {
			assertClose(t, curve(t, e, expr.T)(0), curve(t, series, expr.T)(0), e, order)
			e, series = expr.Diff(e, expr.T), expr.Diff(series, expr.T)
		}
		assert.True(t, series.IsZero(), "a power beyond the order is left: %s", series)
	}
}

func TestKnownLimitsAtInfinity(t *testing.T) {
	for text, want := range map[string]float64{
		"(1 + 2/t)^(3*t)": math.Exp(6), "sqrt(t^2 + 3*t) - t": 1.5, "t*(pi/2 - atan(t))": 1, "log(log(t))/log(t)": 0,
		"(3^t + 5^t)^(1/t)": 5, "exp(t)*(exp(1/t - exp(-t)) - exp(1/t))": -1, "(t + sin(t))/(2*t + cos(t))": 0.5,
		"factorial(t)^(1/t)/t": 1 / math.E, "t*exp(t^2)*erfc(t)": 1 / math.SqrtPi, "t^9/2^t": 0, "tanh(t)": 1, "2^t/factorial(t)": 0,
	} {
		limit, err := algebra.Limit(emptyScope(), formulas(t, text)[0], expr.T, expr.Inf, algebra.BothSides)
		if assert.NoError(t, err, text) {
			assertClose(t, complex(want, 0), curve(t, limit, expr.T)(0), text)
		}
	}
}

func ExampleIntegrateOver() {
	sc := expr.NewScope(context.Background())
	decay := expr.Exp(expr.Neg(expr.Mul(expr.Symbol("a"), expr.T)))
	area, _ := algebra.IntegrateOver(sc, decay, expr.T, expr.Zero, expr.Inf)
	fmt.Println(area, sc.Conditions())
	// Output: 1/a [a > 0]
}
