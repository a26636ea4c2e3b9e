package algebra_test

import (
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/parse"
)

// The product of s - root must be the polynomial, and numbers must come in order.
func TestRootsRebuildThePolynomial(t *testing.T) {
	at := map[string]complex128{"s": 0.3 + 0.7i, "a": -1.3, "b": 0.6}
	value := func(e *expr.Expr) complex128 {
		z, err := numeric.Complex128(t.Context(), e, at)
		require.NoError(t, err, e)
		return z
	}
	for _, text := range []string{
		"s^2 + 2*s + 5", "s^3 + 2", "(s - 1)^3 - 5", "s^4 + 1", "s^4 - 10*s^2 + 1", "s^4 + 3*s^2 + 1", "s^4 - 2*s^2 - 1",
		"s^5 - 1", "s^6 + 3", "s^2 - 3 + 4*j", "s^3 - j", "s^2 - sqrt(2)*s + 3", "s^4 + s + 1",
		"(s^3 + s + 1)^2*(s^2 + 2)*(s + 1)^3", "(s^2 + 2*s + 2)*(s + 1)*(s^2 + 2*s + 3)", "(s + 1)^6 + (s + 1)^2 + 1",
		"s^2 + s/a + 1/(a*b)", "s^4 + a^4", "s^3 + a", "s^4 + a*s^2 + b", "s^3 + a*s + 1",
	} {
		p, err := parse.Expr(text)
		require.NoError(t, err)
		roots, err := algebra.Roots(expr.NewScope(t.Context()), p, expr.S)
		require.NoError(t, err, text)
		product := complex(1, 0)
		for i, root := range roots {
			product *= at["s"] - value(root)
			if i > 0 && root.IsConstant() {
				gap := value(root) - value(roots[i-1])
				assert.True(t, real(gap) > 1e-9 || real(gap) > -1e-9 && imag(gap) > -1e-9, "%s: root %d", text, i+1)
			}
		}
		assert.InDelta(t, 0, cmplx.Abs(product/value(p)-1), 1e-9, text)
	}
}
