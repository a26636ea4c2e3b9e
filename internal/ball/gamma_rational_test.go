package ball

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/symsig/symsig/internal/num"
)

func TestGammaOfRationalAgreesWithStirling(t *testing.T) {
	const bits = 1100
	a := At(t.Context(), bits)
	for _, x := range []num.Rat{num.NewRat(1, 3), num.NewRat(-7, 3), num.NewRat(1001, 10), num.NewRat(1, 1_000_000)} {
		split := a.GammaOfRational(x)
		assert.False(t, a.Sub(split, a.Gamma(a.Rat(x))).NonZero(), x)
		assert.Greater(t, split.Accuracy(), bits-16, x)
	}
}
