package transform_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/transform"
)

func requireRoundTrip(t *testing.T, x, X *expr.Expr) {
	t.Helper()
	back, err := transform.InverseFourier(newScope(), X)
	require.NoError(t, err, "%s, from %s", X, x)
	for at := -3.3; at < 4; at++ {
		want := valueAt(t, x, "t", complex(at, 0))
		require.Less(t, cmplx.Abs(valueAt(t, back.Value, "t", complex(at, 0))-want), 1e-6*(1+cmplx.Abs(want)), "%s came back as %s", x, back.Value)
	}
}

func TestFourierAgreesWithItsIntegralAndInverts(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 12 {
		x := formula(t, randomSignal(rng))
		X, err := transform.Fourier(newScope(), x)
		require.NoError(t, err, "%s", x)
		want := laplaceIntegral(t, x, 0.7i)
		assert.Less(t, cmplx.Abs(valueAt(t, X.Value, "w", 0.7)-want), 1e-5*(1+cmplx.Abs(want)), "fourier(%s) gave %s", x, X.Value)
		requireRoundTrip(t, x, X.Value)
	}
}

func TestFourierOfDistributionsInverts(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	pick := func(choices ...string) string { return choices[rng.IntN(len(choices))] }
	for range 30 {
		x := formula(t, pick("1", "t", "(t + 2)")+"*"+pick("1", "cos(2*t)", "sin(t + 1)", "exp(3*j*t)")+"*"+
			pick("1", "u(t - 1)", "u(-t)", "sgn(t + 1)", "abs(t)", "sinc(t - 1)", "sinc(t)^2", "1/(t^2 + 4)", "1/(t - 1)", "exp(-(t - 1)^2)"))
		X, err := transform.Fourier(newScope(), x)
		require.NoError(t, err, "%s", x)
		requireRoundTrip(t, x, X.Value)
	}
}

func TestLinesOfPeriodicWavesAreTheirSeries(t *testing.T) {
	for text, coefficients := range map[string][]complex128{
		"abs(sin(t))":      {2 / math.Pi, -2 / (3 * math.Pi), -2 / (15 * math.Pi)},
		"mod(t, 1)":        {0.5, 0.5i / math.Pi, 0.25i / math.Pi},
		"mod(t - 1, 2)":    {1, -1i / math.Pi, 0.5i / math.Pi},
		"wrap(t)":          {0, -1i, 0.5i},
		"sgn(sin(t))":      {0, -2i / math.Pi, 0, -2i / (3 * math.Pi)},
		"max(cos(2*t), 0)": {1 / math.Pi, 0.25, 1 / (3 * math.Pi)},
	} {
		X, err := transform.Fourier(newScope(), formula(t, text))
		require.NoError(t, err, text)
		gain, sum := X.Value.Split(expr.W)
		require.True(t, sum.Is("sum"), "%s gave %s", text, X.Value)
		weight, _ := expr.Mul(gain, sum.Arg(0)).Split(expr.W)
		for k, want := range coefficients {
			line := valueAt(t, expr.Subs(weight, sum.Arg(1), expr.Int(k)), "w", 0)
			assert.InDelta(t, 0, cmplx.Abs(line/(2*math.Pi)-want), 1e-12, "line %d of %s", k, text)
		}
	}
}

func TestSeriesOfShapedWavesAgreeWithTheirIntegrals(t *testing.T) {
	const samples = 20000
	for text, wave := range map[string]func(float64) float64{
		"asin(sin(t))":           func(x float64) float64 { return math.Asin(math.Sin(x)) },
		"acos(cos(t + 1))":       func(x float64) float64 { return math.Acos(math.Cos(x + 1)) },
		"clamp(2*sin(t), -1, 1)": func(x float64) float64 { return min(max(2*math.Sin(x), -1), 1) },
		"max(1/2 - cos(t), 0)":   func(x float64) float64 { return max(0.5-math.Cos(x), 0) },
		"exp(cos(t + 1))":        func(x float64) float64 { return math.Exp(math.Cos(x + 1)) },
	} {
		c, err := transform.FourierSeries(newScope(), formula(t, text), formula(t, "2*pi"))
		require.NoError(t, err, text)
		for n := -2; n <= 3; n++ {
			var want complex128
			for i := range samples {
				x := 2 * math.Pi * (float64(i) + 0.5) / samples
				want += cmplx.Rect(wave(x)/samples, -float64(n)*x)
			}
			got := valueAt(t, expr.Subs(c.Value, expr.N, expr.Int(n)), "w", 0)
			assert.InDelta(t, 0, cmplx.Abs(got-want), 1e-6, "term %d of %s", n, text)
		}
	}
}
