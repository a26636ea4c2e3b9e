package transform_test

import (
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/transform"
)

// randomSequence draws terms that die away on their own side, so that the unit circle is in the region.
func randomSequence(rng *rand.Rand) *expr.Expr {
	var terms []*expr.Expr
	for range 1 + rng.IntN(3) {
		time := expr.Add(expr.Mul(expr.Int(1-2*rng.IntN(2)), expr.N), expr.Int(rng.IntN(7)-3))
		base := expr.Frac(1-2*rng.IntN(2), 2+rng.IntN(3))
		wave := expr.Call("cos", expr.Mul(expr.Frac(rng.IntN(4), 6), expr.Pi, time))
		terms = append(terms, expr.Mul(expr.PowInt(expr.N, rng.IntN(3)), expr.Pow(base, time), wave, expr.Call("u[]", time)))
	}
	return expr.Add(terms...)
}

func TestZAgreesWithDirectSumsAndItsInverse(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 5))
	at := func(e, v *expr.Expr, point int) complex128 {
		value, err := numeric.Complex128(t.Context(), expr.Subs(e, v, expr.Int(point)), nil)
		require.NoError(t, err)
		return value
	}
	for range 12 {
		x, sc := randomSequence(rng), expr.NewScope(t.Context())
		X, err := transform.Z(sc, x)
		require.NoError(t, err, x.String())
		var sum complex128
		for n := -60; n <= 60; n++ {
			sum += at(expr.Mul(x, expr.PowInt(expr.Int(-1), n)), expr.N, n)
		}
		require.InDelta(t, 0, cmplx.Abs(sum-at(X.Value, expr.Z, -1)), 1e-8, x.String())
		back, err := transform.InverseZ(sc, X.Value, transform.Within(X.Region))
		require.NoError(t, err, x.String())
		for n := -6; n <= 6; n++ {
			require.InDelta(t, 0, cmplx.Abs(at(x, expr.N, n)-at(back.Value, expr.N, n)), 1e-8, x.String())
		}
	}
}
