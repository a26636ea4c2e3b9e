package transform_test

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/transform"
)

// drawing makes seeded sequences and spectra as text.
type drawing struct{ *rand.Rand }

func (r drawing) one(choices ...string) string { return choices[r.IntN(len(choices))] }

func (r drawing) instant() int { return r.IntN(9) - 4 }

func (r drawing) carrier() string {
	return r.one("1", "n", "cos(pi*n/3)", "sin(pi*n/2)", "(-1)^n", "j^n", "(2 - n)")
}

func (r drawing) summable() string {
	k := r.instant()
	return r.carrier() + "*" + r.one(
		fmt.Sprintf("(1/2)^n*u[n - (%d)]", k), fmt.Sprintf("3^n*u[%d - n]", k), fmt.Sprintf("(-1/3)^abs(n - (%d))", k),
		fmt.Sprintf("rect[(n - (%d))/%d]", k, 1+r.IntN(7)), fmt.Sprintf("tri[(n - (%d))/3]", k), fmt.Sprintf("delta[n - (%d)]", k))
}

func (r drawing) persistent() string {
	k := r.instant()
	return r.carrier() + "*" + r.one("1", fmt.Sprintf("u[n - (%d)]", k), fmt.Sprintf("u[%d - n]", k), fmt.Sprintf("sgn(n - (%d))", k))
}

func (r drawing) bandLimited() string {
	return r.one("1", "(-1)^n", "cos(2*pi*n/3)") + fmt.Sprintf("*sinc(%d*(n - (%d))/4)^%d", 1+2*r.IntN(5), r.instant(), 1+r.IntN(2))
}

// piecewiseSmooth switches only at multiples of pi/4.
func (r drawing) piecewiseSmooth() string {
	return r.one("1", "w", "w^2", "cos(w)", "exp(-j*w/2)", "exp(w/3)", "sin(2*w)") + "*" +
		r.one("1", "sgn(w)", "rect(w/pi)", "tri(2*w/pi)", "u(w - pi/4)", "abs(cos(w))", "wrap(w - pi/2)", "rect(wrap(2*w)/pi)")
}

func compiledIn(t *testing.T, e *expr.Expr, variable string) func(float64) complex128 {
	t.Helper()
	f, err := numeric.Compile(context.Background(), e, variable)
	require.NoError(t, err, "%s", e)
	return func(at float64) complex128 { return f(complex(at, 0)) }
}

func imageUnder(t *testing.T, f transform.Func, e *expr.Expr) *expr.Expr {
	t.Helper()
	result, err := f(newScope(), e)
	require.NoError(t, err, "%s", e)
	require.Empty(t, result.Conditions, "%s", e)
	return result.Value
}

func requireSameSamples(t *testing.T, want func(float64) complex128, got, subject *expr.Expr) {
	t.Helper()
	at := compiledIn(t, got, "n")
	for n := -6.0; n <= 6; n++ {
		require.Less(t, cmplx.Abs(want(n)-at(n)), 1e-6, "%s gave %s, at n = %v", subject, got, n)
	}
}

// meanOverTurn averages f(v)*exp(j*n*v) on [from, from + 2*pi) by the two-point Gauss rule.
func meanOverTurn(f func(float64) complex128, from, n float64) (mean complex128) {
	const panels = 512
	const width = 2 * math.Pi / panels
	for i := range panels {
		for _, side := range []float64{-1, 1} {
			v := from + width*(float64(i)+0.5+side/math.Sqrt(12))
			mean += f(v) * cmplx.Rect(0.5/panels, n*v)
		}
	}
	return mean
}

func TestDTFTMatchesTheDefiningSum(t *testing.T) {
	r := drawing{rand.New(rand.NewPCG(5, 1))}
	for range 50 {
		x := formula(t, r.summable()+r.one("", " + "+r.summable()))
		sample, spectrum := compiledIn(t, x, "n"), compiledIn(t, imageUnder(t, transform.DTFT, x), "w")
		for _, w := range []float64{-2.3, 0.4, 7.1} {
			var sum complex128
			for n := -70.0; n <= 70; n++ {
				sum += sample(n) * cmplx.Rect(1, -w*n)
			}
			require.Less(t, cmplx.Abs(sum-spectrum(w)), 1e-7, "%s at w = %v", x, w)
		}
	}
}

func TestDTFTRoundTrip(t *testing.T) {
	r := drawing{rand.New(rand.NewPCG(5, 2))}
	for _, draw := range []func() string{r.summable, r.persistent, r.bandLimited} {
		for range 30 {
			x := formula(t, draw())
			requireSameSamples(t, compiledIn(t, x, "n"), imageUnder(t, transform.InverseDTFT, imageUnder(t, transform.DTFT, x)), x)
		}
	}
}

func TestInverseDTFTAndSeriesMatchQuadrature(t *testing.T) {
	r := drawing{rand.New(rand.NewPCG(5, 3))}
	for range 30 {
		X := formula(t, r.piecewiseSmooth())
		f := compiledIn(t, X, "w")
		requireSameSamples(t, func(n float64) complex128 { return meanOverTurn(f, -math.Pi, n) }, imageUnder(t, transform.InverseDTFT, X), X)

		series, err := transform.FourierSeries(newScope(), expr.Subs(X, expr.W, formula(t, "2*pi*t/3")), expr.Int(3))
		require.NoError(t, err, "%s", X)
		requireSameSamples(t, func(n float64) complex128 { return meanOverTurn(f, 0, -n) }, series.Value, X)
	}
}

func TestChangesOfRateCommuteWithTheDTFT(t *testing.T) {
	r := drawing{rand.New(rand.NewPCG(5, 4))}
	for range 24 {
		x, factor := formula(t, r.one(r.summable(), r.bandLimited())), 2+r.IntN(2)
		for _, change := range []func(*expr.Scope, *expr.Expr, int) (*expr.Expr, error){transform.Upsample, transform.Downsample} {
			X := imageUnder(t, transform.DTFT, x)
			if !X.Has(expr.W) { // a constant would be read as a sequence
				continue
			}
			inTime, err := change(newScope(), x, factor)
			require.NoError(t, err, "%s", x)
			inFrequency, err := change(newScope(), X, factor)
			require.NoError(t, err, "%s", X)
			want, got := compiledIn(t, imageUnder(t, transform.DTFT, inTime), "w"), compiledIn(t, inFrequency, "w")
			for _, w := range []float64{-2.3, 0.4, 1.3, 9.1} {
				require.Less(t, cmplx.Abs(want(w)-got(w)), 1e-7, "%s by %d gave %s", x, factor, inFrequency)
			}
		}
	}
}
