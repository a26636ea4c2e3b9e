package transform_test

import (
	"context"
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/transform"
)

func TestSequenceOperationsAgreeWithDirectSums(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 3))
	shapes := []string{"(1/3)^n*u[n]", "n*(-1/4)^n*u[n]", "3^n*u[-n]", "rect[n/3]", "(j/3)^n*u[n]", "(1/4)^abs(n)", "delta[n]"}
	draw := func() *expr.Expr {
		return expr.Subs(formula(t, shapes[rng.IntN(len(shapes))]), expr.N, expr.Add(expr.N, expr.Int(rng.IntN(5)-2)))
	}
	for range 20 {
		x, y, at := draw(), draw(), rng.IntN(7)-3
		var convolution, correlation, inner complex128
		for k := -20; k <= 20; k++ {
			convolution += sampleOf(t, x, k) * sampleOf(t, y, at-k)
			correlation += sampleOf(t, x, k) * cmplx.Conj(sampleOf(t, y, k-at))
			inner += sampleOf(t, x, k) * cmplx.Conj(sampleOf(t, y, k))
		}
		check := func(want complex128, operation func(sc *expr.Scope, x, y *expr.Expr) (*expr.Expr, error)) {
			got, err := operation(newScope(), x, y)
			require.NoError(t, err, "%s, %s", x, y)
			assertClose(t, want, sampleOf(t, got, at), fmt.Sprint(x, ", ", y))
		}
		check(convolution, transform.Convolve)
		check(correlation, transform.Correlate)
		check(inner, transform.Inner)
	}
}

func TestConvolutionAgreesWithQuadrature(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	shapes := []string{"exp(-2*t)*u(t)", "t*exp(3*t)*u(-t)", "rect(t)", "tri(t - 1)", "exp(-2*abs(t))*cos(t)", "t*rect(t/2)"}
	for range 15 {
		x, y := formula(t, shapes[rng.IntN(len(shapes))]), formula(t, shapes[rng.IntN(len(shapes))])
		got, err := transform.Convolve(newScope(), x, y)
		require.NoError(t, err)
		integrand, err := numeric.Compile(context.Background(), expr.Mul(x, expr.Subs(y, expr.T, expr.Sub(expr.Frac(1, 4), expr.T))), "t")
		require.NoError(t, err)
		// The midpoint rule, with every jump on the edge of a cell.
		const cells = 1024
		var want complex128
		for i := -8 * cells; i < 8*cells; i++ {
			want += integrand(complex((float64(i)+0.5)/cells, 0)) / cells
		}
		assertClose(t, want, valueAt(t, got, "t", 0.25), fmt.Sprint(x, ", ", y))
	}
}
