package transform_test

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/transform"
)

func TestDFTAgreesWithItsSumAndInvertsExactly(t *testing.T) {
	for _, length := range []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 16, 20, 24} {
		x, values := make([]*expr.Expr, length), make([]complex128, length)
		for m := range x {
			re, im := m*m%7-3, m%3
			x[m], values[m] = expr.Add(expr.Int(re), expr.Mul(expr.J, expr.Int(im))), complex(float64(re), float64(im))
		}
		X, err := transform.DFT(newScope(), x)
		require.NoError(t, err)
		for k := range X {
			var want complex128
			for m, value := range values {
				want += value * cmplx.Rect(1, -2*math.Pi*float64(k*m)/float64(length))
			}
			require.InDelta(t, 0, cmplx.Abs(compiledIn(t, X[k], "n")(0)-want), 1e-9, "value %d of %d", k, length)
		}
		back, err := transform.InverseDFT(newScope(), X)
		require.NoError(t, err)
		for m := range x {
			require.Equal(t, x[m].String(), back[m].String(), "sample %d of %d", m, length)
		}
	}
}
