package evaluate

import (
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/symsig/symsig/internal/ball"
)

func TestFastComplexFormsAgreeWithBalls(t *testing.T) {
	for name, points := range map[string][][]complex128{
		"besselj": {{0, 3i}, {3, -40i}, {2, 0.01i}, {-0.5, 2i}, {1.75, -90i}},
		"erf":     {{0.5i}, {-7i}, {1 + 1i}, {-0.3 + 4i}},
		"erfc":    {{2i}, {-1 + 0.5i}},
	} {
		f := functions[name]
		for _, args := range points {
			balls := make([]ball.Complex, len(args))
			for i, z := range args {
				balls[i] = ball.FromComplex128(z)
			}
			want := toFloat(func(prec int) ball.Complex { return f.enclose(ball.At(t.Context(), prec), balls) })
			assert.LessOrEqual(t, cmplx.Abs(f.onSome(args)-want), 1e-13*cmplx.Abs(want), "%s%v", name, args)
		}
	}
}
