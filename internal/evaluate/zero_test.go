package evaluate_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/evaluate"
	"github.com/symsig/symsig/parse"
)

func TestZerosAreProvedAndNearMissesAreNot(t *testing.T) {
	tiny := expr.PowInt(expr.Int(10), -150)
	for _, text := range []string{
		"sqrt(2) + sqrt(3) - sqrt(5 + 2*sqrt(6))",
		"(2 + sqrt(5))^(1/3) - (sqrt(5) - 2)^(1/3) - 1",
		"(2^(1/3) - 1)^(1/3) - (1/9)^(1/3) + (2/9)^(1/3) - (4/9)^(1/3)",
		"cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2",
		"tan(3*pi/11) + 4*sin(2*pi/11) - sqrt(11)",
		"abs(root(x^4 + x^3 + x^2 + x + 1, x, 1)) - 1",
		"2*re(root(x^3 + x + 1, x, 2)) + root(x^3 + x + 1, x, 1)",
		"root(3*x^3 + x + 1, x, 1)*root(3*x^3 + x + 1, x, 2)*root(3*x^3 + x + 1, x, 3) + 1/3",
		"root(x^3 - sqrt(2)*x - 5, x, 3)^3 - sqrt(2)*root(x^3 - sqrt(2)*x - 5, x, 3) - 5",
		"4*atan(1/5) - atan(1/239) - pi/4",
		"log(3 + 2*sqrt(2)) - 2*log(1 + sqrt(2))",
		"sin(2*atan(1/2)) - 4/5",
		"4*cos(acos(1/3)/3)^3 - 3*cos(acos(1/3)/3) - 1/3",
	} {
		e, err := parse.Expr(text)
		require.NoError(t, err, text)
		sign, ok := evaluate.Sign(e)
		assert.True(t, ok && sign == 0, text)
		sign, ok = evaluate.Sign(expr.Sub(e, tiny))
		assert.True(t, !ok || sign < 0, "%s, less a little", text)
	}
}

func TestSignBeyondTheUsualPrecision(t *testing.T) {
	// The square root is concave, so this is positive, and it is about 1e-900.
	e, err := parse.Expr("2*sqrt(10^600 + 1) - sqrt(10^600 + 2) - 10^300")
	require.NoError(t, err)
	sign, ok := evaluate.Sign(e)
	assert.True(t, ok)
	assert.Equal(t, 1, sign)
}
