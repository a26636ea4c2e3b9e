package transform_test

import (
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/transform"
)

type total struct {
	estimate       func(sc *expr.Scope, e, v, a, b *expr.Expr, digits int) (*expr.Expr, error)
	body, from, to string
}

func (c total) run(t *testing.T) (*expr.Expr, error) {
	t.Helper()
	return c.estimate(newScope(), formula(t, c.body), expr.Symbol("x"), formula(t, c.from), formula(t, c.to), 16)
}

func TestEstimatedTotalsMatchKnownConstants(t *testing.T) {
	const zeta3, zetaThreeHalves = 1.2020569031595942, 2.612375348685488
	lemniscate := math.Pow(math.Gamma(0.25), 2) / (4 * math.SqrtPi)
	for _, c := range []struct {
		total
		want, tolerance float64
	}{
		{total{transform.EstimateIntegral, "1/sqrt(1 + x^4)", "-inf", "inf"}, 2 * lemniscate, 1e-9},
		{total{transform.EstimateIntegral, "1/sqrt(1 - x^4)", "1", "0"}, -lemniscate / math.Sqrt2, 1e-5},
		{total{transform.EstimateIntegral, "x^2/(exp(x) - 1)", "0", "inf"}, 2 * zeta3, 1e-10},
		{total{transform.EstimateIntegral, "abs(cos(x))", "0", "3"}, 2 - math.Sin(3), 1e-9},
		{total{transform.EstimateSum, "1/x^(3/2)", "1", "inf"}, zetaThreeHalves, 1e-6},
		{total{transform.EstimateSum, "sin(x)/x", "-inf", "-1"}, (math.Pi - 1) / 2, 1e-9},
	} {
		value, err := c.run(t)
		require.NoError(t, err, c.body)
		got, err := strconv.ParseFloat(value.String(), 64)
		require.NoError(t, err, c.body)
		assert.InDelta(t, c.want, got, c.tolerance, c.body)
	}
}

func TestDivergentTotalsHaveNoEstimate(t *testing.T) {
	for _, c := range []total{
		{transform.EstimateIntegral, "exp(x)/x", "-1", "1"},
		{transform.EstimateIntegral, "1/(exp(x) - 1)", "0", "1"},
		{transform.EstimateIntegral, "1/sqrt(x)", "1", "inf"},
		{transform.EstimateIntegral, "sin(2*pi*x) + 1/x^2", "1", "inf"},
		{transform.EstimateSum, "1/(x*log(x))", "2", "inf"},
		{transform.EstimateSum, "(-1)^x*(1 + 1/x^2)", "1", "inf"},
	} {
		value, err := c.run(t)
		assert.True(t, fault.Is(err, fault.Unsupported), "%s gave %v", c.body, value)
	}
}
