package transform_test

import (
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/transform"
)

func TestPolyphasePartsSumBack(t *testing.T) {
	r := drawing{rand.New(rand.NewPCG(5, 3))}
	for range 30 {
		below := r.one("1", fmt.Sprintf("(1 + (%d)/(5*z) + (%d)/(7*z^2))", r.instant(), r.instant()))
		H := formula(t, fmt.Sprintf("(1 + (%d)*z + (%d)/z + (%d)/z^4)/%s", r.instant(), r.instant(), r.instant(), below))
		factor := 1 + r.IntN(4)
		parts, err := transform.Polyphase(expr.NewScope(t.Context()), H, factor)
		require.NoError(t, err)
		sum := expr.Zero
		for k, part := range parts {
			sum = expr.Add(sum, expr.Mul(expr.PowInt(expr.Z, -k), expr.Subs(part, expr.Z, expr.PowInt(expr.Z, factor))))
		}
		requireSameValues(t, H, sum, "z")
	}
}

func TestBandLimitedSignalsComeBackFromTheirSamples(t *testing.T) {
	r := drawing{rand.New(rand.NewPCG(5, 1))}
	for range 20 {
		pulse := r.one("sinc(2*t)", "sinc(t)^2", "sinc(t - 1)", "sinc(t)*cos(3*t)", "t*sin(t)", "1")
		x := formula(t, fmt.Sprintf("cos(%d*t + (%d)) + 2*%s", 1+r.IntN(9), r.instant(), pulse))
		sc, period := expr.NewScope(t.Context()), expr.Frac(1, 3+r.IntN(4))
		samples, err := transform.Sample(sc, x, period)
		require.NoError(t, err)
		back, err := transform.Reconstruct(sc, samples, period)
		require.NoError(t, err, "%s", samples)
		require.Empty(t, sc.Notes())
		requireSameValues(t, x, back, "t")
	}
}

func requireSameValues(t *testing.T, want, got *expr.Expr, variable string) {
	t.Helper()
	difference := compiledIn(t, expr.Sub(want, got), variable)
	for _, at := range []float64{-2.3, 0.77, 1.9} {
		require.Less(t, cmplx.Abs(difference(at)), 1e-8, "%s came back as %s", want, got)
	}
}
