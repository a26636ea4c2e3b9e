package hunt

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/interp"
)

func TestSequences(t *testing.T) { hunt(t, family{"ztrans", 30, drawZ}) }

func drawZ(d dice) problem {
	ratio, start := d.between(1, 5), d.between(-3, 3)
	return problem{
		input: fmt.Sprintf("ztrans((%d/4)^n*u[n - (%d)])", ratio, start),
		judge: func(shown []interp.Result) finding {
			const z = 2 + 1i
			var want complex128
			for n := float64(start); n < 100; n++ {
				want += complex(math.Pow(float64(ratio)/4, n), 0) * cmplx.Pow(z, complex(-n, 0))
			}
			got, err := valueAt(shown[0].Data.(*expr.Expr), map[string]complex128{"z": z})
			if err != nil {
				return undecidedf("%v", err)
			}
			if !near(got, want, 1e-9) {
				return worst(wrongf("at z = %v: %v, not %v", z, got, want))
			}
			return finding{}
		},
	}
}
