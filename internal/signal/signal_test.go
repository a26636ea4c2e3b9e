package signal

import (
	"context"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/parse"
)

func read(t *testing.T, text string, v *expr.Expr) (*expr.Expr, Signal) {
	t.Helper()
	e, err := parse.Expr(text)
	require.NoError(t, err)
	return e, Axis{Scope: expr.NewScope(context.Background()), Var: v, Discrete: v == expr.N}.Read(e)
}

func TestNormalFormKeepsEveryValue(t *testing.T) {
	for v, texts := range map[*expr.Expr][]string{
		expr.T: {
			"u(t^2 - 3*t + 2)*sin(t)^3", "u(1 - abs(t))*cosh(2*t + 1)", "max(t, 1 - t)*2^t", "abs(t - 1)*sgn(t + 2)*exp(-abs(t))",
			"piecewise(t < -1 or t > 2, 0, t < 1, t^2, cos(t))", "clamp(2*t, -1, 3)*rect((t - 1)/3)", "exp(-(t - 1)^2)*u(2 - t)", "sin((1 + j)*t)*u(t)",
		},
		expr.N: {
			"u[2*n - 3]*(-1/2)^(n + 1)", "(1/3)^abs(n - 1)*cos(7*pi*n/3)", "sgn(n)*n^2", "tri[n/4]*sin(pi*n/2)^2", "u[4 - n^2]",
			"piecewise(n == 0, 5, n < 3, n, 3)", "rect[(n + 1)/3]*binomial(n + 2, 2) + delta[2*n - 4] + delta[2*n - 1]", "u[-n]*2^n + u[n - 1]*2^(-n)",
		},
	} {
		for _, text := range texts {
			e, form := read(t, text, v)
			for step := -6; step <= 6; step++ {
				at := map[string]complex128{"n": complex(float64(step), 0), "t": complex(0.61*float64(step)+0.07, 0)}
				want, err := numeric.Complex128(context.Background(), e, at)
				require.NoError(t, err)
				got, err := numeric.Complex128(context.Background(), form.Expr(), at)
				require.NoError(t, err)
				assert.Less(t, cmplx.Abs(got-want), 1e-9*(1+cmplx.Abs(want)), "%s became %s, at %v", text, form.Expr(), at)
			}
		}
	}
}

func TestSpellingsOfAPulseHaveNoTails(t *testing.T) {
	for _, text := range []string{"sin(t)*(u(t) - u(t - 1))", "t*u(1 - t) - t*u(-t)", "tri(t)*exp(t)", "1 - u(-t) - u(t - 2)"} {
		_, form := read(t, text, expr.T)
		assert.Empty(t, form.Tail(Right), text)
		assert.Empty(t, form.Tail(Left), text)
	}
}
