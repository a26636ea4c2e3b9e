package format_test

import (
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/format"
	"github.com/symsig/symsig/parse"
)

// FuzzFormats prints whatever can be read in every format, and reads the plain form back.
func FuzzFormats(f *testing.F) {
	for _, seed := range []string{
		"t^2 e^(-2t) u(t)", "(-1/2)^n u[n-1]", "0 < a <= 1 or x'(0) != 2", "(1+2j)/(s(s+1))^(1/3)", "conv(x(t), h(t))",
		"delta(t - 1, 2) + rect(t/2)*sinc(w)", "piecewise(t < 0, 1, abs(t))", "root(x^5 - x - 1, x, 1)", "R_load_2/factorial(n - 1)",
		"binomial(n, 2)*gamma(a)/conj(z)", "int(x(tau), tau, 0, t) + sum(y[k], k, 0, inf)", "atan2(a, b) - log(floor(t))^2", "conv()",
	} {
		f.Add(seed, uint8(40))
	}
	// Numbers of a million digits take longer to build than the fuzzer waits.
	huge := regexp.MustCompile(`[0-9]{5}|[eE^][-+(]*[0-9]{4}`)
	f.Fuzz(func(t *testing.T, formula string, width uint8) {
		if huge.MatchString(formula) {
			t.Skip()
		}
		e, err := parse.Expr(formula)
		if err != nil || isLarge(e) {
			return
		}
		latex := format.LaTeX(e)
		for _, printed := range []string{latex, format.SymPy(e), format.MATLAB(e), format.Inline(e), format.Pretty(int(width), e)} {
			assert.True(t, printed != "" && utf8.ValidString(printed), "%s is printed as %q", e, printed)
		}
		assert.Equal(t, strings.Count(latex, "{")-strings.Count(latex, `\{`), strings.Count(latex, "}")-strings.Count(latex, `\}`), latex)
		assert.Equal(t, strings.Count(latex, `\left`), strings.Count(latex, `\right`), latex)
		_, err = parse.Expr(e.String())
		assert.NoError(t, err, "%s", e)
	})
}

// isLarge tells the trees that are slow to print, and no different.
func isLarge(e *expr.Expr) bool {
	return e.Size() > 1000 || e.Any(func(part *expr.Expr) bool { r, ok := part.Rat(); return ok && r.BitLen() > 10_000 })
}
