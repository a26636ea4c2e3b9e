package poles

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
)

func TestAngleInEveryQuadrant(t *testing.T) {
	for re := -3; re <= 3; re++ {
		for _, im := range []int{-3, -1, 2, 3} {
			angle, err := numeric.Complex128(t.Context(), Angle(expr.NewScope(t.Context()), expr.Int(re), expr.Int(im)), nil)
			require.NoError(t, err)
			assert.InDelta(t, math.Atan2(float64(im), float64(re)), real(angle), 1e-12)
		}
	}
}

func TestAngleIsFamiliarOnlyWhenProved(t *testing.T) {
	sc, root3 := expr.NewScope(t.Context()), expr.Sqrt(expr.Int(3))
	assert.Equal(t, "5*pi/6", Angle(sc, expr.Neg(root3), expr.One).String())
	assert.Equal(t, "pi/12", Angle(sc, expr.Add(expr.Int(2), root3), expr.One).String())
	assert.True(t, Angle(sc, expr.One, expr.Add(expr.One, expr.PowInt(expr.Int(10), -14))).Is("atan"))
}
