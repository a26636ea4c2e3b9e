package tables_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/verify"
	"github.com/symsig/symsig/rules"
	"github.com/symsig/symsig/tables"
)

func checkRow(t *testing.T, row rules.Row) verify.Report {
	t.Helper()
	report, err := verify.Row(expr.NewScope(t.Context()), row)
	require.NoError(t, err)
	return report
}

// A row that cannot be checked fails, as a wrong one does.
func TestEveryRowAgreesWithItsDefinition(t *testing.T) {
	for _, name := range tables.Builtin().Names() {
		if name == "matrix" { // its rows are about matrices, and are checked beside the code that uses them
			continue
		}
		set, err := tables.Builtin().Table(name)
		require.NoError(t, err)
		for _, rule := range set.Rules() {
			t.Run(rule.ID, func(t *testing.T) {
				t.Parallel()
				if report := checkRow(t, rule.Row); report.Verdict != verify.Agrees {
					t.Error(report)
				}
			})
		}
	}
}

// Each row is a mistake found in printed tables. {wrong|right} marks the place.
var misprints = []string{
	"trig.cosine-difference: cos(a) - cos(b) -> {2*cos((a + b)/2)|-2*sin((a + b)/2)}*sin((a - b)/2)",
	"trig.phase-quadrant: a*cos(t) + b*sin(t) -> sqrt(a^2 + b^2)*cos(t - {atan(b/a)|atan2(b, a)}) for a, b real",
	"signal.one-sample-off: accumulate(difference(x[n])) -> x[{n|n + 1}]",
	"signal.no-conjugate: corr(x(t), y(t)) -> conv(x(t), {y(-t)|conj(y(-t))})",
	"fourier.stray-factor: x(a*t) -> {exp(-j*w/a)*|}X(w/a)/abs(a) if a != 0 for a real",
	"fourier.shift-sign: x(t)*exp({-|}j*b*t) -> X(w - b) for b real",
	"fourier.no-reversal: X(t) -> 2*pi*x({|-}w)",
	"fourier.impulse-sign: sin(b*t)*u(t) -> pi/(2*j)*(delta(w - b) {+|-} delta(w + b)) + b/(b^2 - w^2) for b real",
	"fourier.swapped: exp(-a*t)*cos(b*t)*u(t) -> {b|(a + j*w)}/((a + j*w)^2 + b^2) if a > 0 for a, b real",
	"fourier.sinc-height: sinc(t/(2*pi*a)){*a|/(2*pi*a)} -> rect(a*w) if a > 0 for a real",
	"fourier.squared-sinc-height: sinc(t/(2*pi*a))^2{*a|/(2*pi*a)} -> tri(a*w) if a > 0 for a real",
	"fourier.no-factorial: t^k*exp(-a*t)*u(t) -> {1|factorial(k)}/(a + j*w)^(k + 1) if a > 0 and k >= 0 for a real for k integer",
	"fourier.stray-step: accumulate(x(t)){*u(t)|} -> X(w)/(j*w) + pi*X(0)*delta(w)",
	"laplace.stray-step: x(t - a){*u(t - a)|} -> exp(-s*a)*X(s) for a real",
	"laplace.one-sided-rule: x'(t) -> s*X(s){ - x(0)|}",
	"laplace.pulse-place: rect(t/a) -> {(1 - exp(-a*s))|(exp(a*s/2) - exp(-a*s/2))}/s if a > 0 for a real",
	"laplace.small-region: u(t) - u(t - 2) -> (1 - exp(-2*s))/s {roc re(s) > 0|}",
	"laplace.large-region: (1 - exp(-a*t))*u(t) -> a/(s*(s + a)) roc re(s) > {0|max(0, -a)} for a real",
	"ulaplace.step-inside: diff(x(t){*u(t)|}, t) -> s*X(s) - x(0)",
	"dtft.no-aliases: x[2*n] -> (X(w/2){| + X(w/2 - pi)})/2",
	"dtft.shift-sign: x[n]*exp({-|}j*b*n) -> X(w - b) for b real",
	"dtft.no-impulses: accumulate(x[n]) -> X(w)/(1 - exp(-j*w)){| + pi*X(0)*comb(w, 2*pi)}",
	"dtft.no-delay: rect[n/k] -> {diric(w, k)|exp(-j*w*(k - 1)/2)*diric(w, (k - 1)/2)} if k > 0 for k integer",
	"dtft.not-periodic: a/pi*sinc(a*n/pi) -> rect({w|wrap(w)}/(2*a)) if 0 < a and a < pi for a real",
	"ztrans.second-derivative: n^2*x[n] -> z^2*X''(z){| + z*X'(z)}",
	"ztrans.one-sided-rule: difference(x[n]) -> (z - 1)*X(z){ - z*x[0]|}",
}

func TestMisprintsAreCaughtAndTheirCorrectionsPass(t *testing.T) {
	for _, text := range misprints {
		before, rest, _ := strings.Cut(text, "{")
		choice, after, _ := strings.Cut(rest, "}")
		wrong, right, _ := strings.Cut(choice, "|")
		for part, want := range map[string]verify.Verdict{wrong: verify.Differs, right: verify.Agrees} {
			set, err := rules.Read(strings.NewReader(before + part + after))
			require.NoError(t, err, text)
			report := checkRow(t, set.Rules()[0].Row)
			assert.Equal(t, want, report.Verdict, "%s with %q: %s", text, part, report)
		}
	}
}
