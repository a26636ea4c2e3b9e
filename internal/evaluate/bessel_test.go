package evaluate

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestBesselOfHalfOrdersIsElementary(t *testing.T) {
	for _, x := range []float64{1e-5, 2e-3, 0.7, 9, 130, 4000} {
		size := math.Sqrt(2 / (math.Pi * x))
		assert.InDelta(t, math.Sin(x), millerBesselJ(0.5, x)/size, 1e-12, x)
		assert.InDelta(t, math.Cos(x), millerBesselJ(-0.5, x)/size, 1e-12, x)
		assert.InDelta(t, math.Sin(x)/x-math.Cos(x), millerBesselJ(1.5, x)/size, 1e-12, x)
	}
}
