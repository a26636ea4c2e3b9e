package verify_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/verify"
	"github.com/symsig/symsig/rules"
)

func rowOf(t *testing.T, text string) rules.Row {
	t.Helper()
	set, err := rules.Read(strings.NewReader(text))
	require.NoError(t, err, text)
	return set.Rules()[0].Row
}

func claimOf(t *testing.T, kind verify.Kind, sides string) verify.Claim {
	t.Helper()
	row := rowOf(t, "own.claim: "+sides)
	return verify.Claim{Kind: kind, Left: row.Left.Expr, Right: row.Right.Expr}
}

func TestVerdicts(t *testing.T) {
	for want, rows := range map[verify.Verdict][]string{
		verify.Agrees: {
			"own.dirichlet: int(sin(v)/v, v, 0, inf) -> pi/2 for v real",
			"own.basel: sum(1/k^2, k, 1, inf) -> pi^2/6 for k integer",
			"own.alternating: sum((-1)^k/k, k, 1, inf) -> -log(2) for k integer",
			"own.singular-end: int(log(v)/sqrt(v), v, 0, 1) -> -4 for v real",
			"own.limit: limit((1 + 1/v)^v, v, inf) -> exp(1) for v real",
			"own.two-roots: delta(t^2 - 1) -> (delta(t - 1) + delta(t + 1))/2",
			"own.doublet: t*delta(2*t, 1) -> -delta(t)/4",
			"laplace.rectified: abs(sin(t))*u(t) -> (1 + exp(-pi*s))/((1 - exp(-pi*s))*(s^2 + 1)) roc re(s) > 0",
			"laplace.late: u(t - 40) -> exp(-40*s)/s roc re(s) > 0",
			"laplace.train: comb(t, 2)*u(t) -> 1/(1 - exp(-2*s)) roc re(s) > 0",
			"ulaplace.impulse: delta(t) + delta(t + 1) -> 1",
			"fourier.finite-part: abs(t) -> -2/w^2",
			"fourier.hilbert: 1/(pi*t) -> -j*sgn(w)",
			"dtft.ramp: n -> 2*pi*j*comb(w, 2*pi, 1)",
			"ztrans.ring: 2^-abs(n) -> z/(z - 1/2) - z/(z - 2) roc 1/2 < abs(z) < 2",
		},
		verify.Differs: {
			"own.slightly: sin(t) -> sin(t) + 1/10000",
			"own.one-sign: sqrt(a^2) -> a for a real",
			"own.doublet: delta(t, 1) -> -delta(t, 1)",
			"laplace.wrong-side: -u(-t) -> 1/s roc re(s) > 0",
			"laplace.late: u(t) + u(t - 3) -> 1/s roc re(s) > 0",
			"ztrans.no-region: u[n] -> z/(z - 1)",
			"fourier.no-impulse: u(t) -> 1/(j*w)",
			"fourier.far-pulse: rect(t - 30) -> 0",
			"fourier.far-line: cos(50*t) -> pi*delta(w - 50)",
			"fourier.far-delay: delta(t - 20) -> exp(20*j*w)",
			"dtft.far-sample: delta[n - 25] -> exp(-24*j*w)",
			"own.far-impulse: delta(t - 20) -> delta(t - 21)",
			"own.far-step: u(t - 20) -> u(t - 21)",
			"own.far-sample: u[n - 20] -> u[n - 21]",
		},
		verify.CannotTell: {
			"own.divergent: int(sin(v), v, 0, inf) -> 1 for v real",
			"own.harmonic: sum(1/k, k, 1, inf) -> 1 for k integer",
			"own.no-values: a -> a if a^2 < -1 for a real",
			"own.squared-impulse: delta(t)^2 -> delta(t)",
		},
	} {
		for _, text := range rows {
			report, err := verify.Row(expr.NewScope(t.Context()), rowOf(t, text))
			require.NoError(t, err, text)
			assert.Equal(t, want, report.Verdict, "%s: %s", text, report)
		}
	}
}

func TestASeriesIsComparedAtZeroToo(t *testing.T) {
	for coefficient, want := range map[string]verify.Verdict{
		"piecewise(n == 0, 1/2, j/(2*pi*n))": verify.Agrees,
		"piecewise(n == 0, 0, j/(2*pi*n))":   verify.Differs,
	} {
		claim := claimOf(t, verify.FourierSeries, "t -> "+coefficient)
		claim.Period = expr.One
		report, err := verify.Check(expr.NewScope(t.Context()), claim)
		require.NoError(t, err)
		assert.Equal(t, want, report.Verdict, report)
		if want == verify.Differs {
			assert.Equal(t, "n = 0", report.Where)
		}
	}
}

func TestAssumptionsChooseTheValues(t *testing.T) {
	a, b := expr.Symbol("a"), expr.Symbol("b")
	sc := expr.NewScope(t.Context(), expr.Less(expr.Zero, b), expr.Less(b, a))
	report, err := verify.Check(sc, verify.Claim{Left: expr.Abs(a), Right: a})
	require.NoError(t, err)
	assert.Equal(t, verify.Agrees, report.Verdict, report)
}

func TestAnEndedContextIsAnError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := verify.Check(expr.NewScope(ctx), claimOf(t, verify.Fourier, "1 -> 2*pi*delta(w)"))
	assert.Error(t, err)
}
