package format_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/format"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/parse"
)

type text string

func (t text) String() string { return string(t) }

func tree(t *testing.T, formula string) *expr.Expr {
	t.Helper()
	e, err := parse.Expr(formula)
	require.NoError(t, err)
	return e
}

func TestLaTeX(t *testing.T) {
	for formula, want := range map[string]string{
		"1/(s + 1)^2":                 `\frac{1}{(s + 1)^{2}}`,
		"t*exp(-t/2)*u(t)/3":          `\frac{t}{3} e^{-t/2} u(t)`,
		"3*2^n*u[n]":                  `3 \cdot 2^{n} u[n]`,
		"(-1/2)^n":                    `\left(-\frac{1}{2}\right)^{n}`,
		"sin(omega0*t)^2":             `\sin^{2}(\omega_{0} t)`,
		"delta(t - 1, 2)":             `\delta''(t - 1)`,
		"x'(t)^2":                     `x'(t)^{2}`,
		"factorial(n - 1)":            `(n - 1)!`,
		"gain*a":                      `a \, \mathit{gain}`,
		"R_load_2":                    `R_{\text{load\_2}}`,
		"0 < K and K <= 6":            `0 < K \le 6`,
		"a < 0 or b != 1":             `a < 0 \text{ or } b \ne 1`,
		"piecewise(t < 1, abs(t), 0)": `\begin{cases} \left|t\right| & t < 1 \\ 0 & \text{otherwise} \end{cases}`,
	} {
		assert.Equal(t, want, format.LaTeX(tree(t, formula)), formula)
	}
}

func TestTextStaysText(t *testing.T) {
	hostile := text(`\input{x} 5% & $a_b^c$ #1 ~"`)
	assert.Equal(t, `\text{\textbackslash{}input\{x\} 5\% \& \$a\_b\^{}c\$ \#1 \~{}"}`, format.LaTeX(hostile))
	assert.Equal(t, `"\\input{x} 5% & $a_b^c$ #1 ~\""`, format.SymPy(hostile))
	assert.Equal(t, `"\input{x} 5% & $a_b^c$ #1 ~"""`, format.MATLAB(hostile))
}

func TestCodeMeansTheSame(t *testing.T) {
	for _, c := range []struct{ formula, sympy, matlab string }{
		{"t + 1/2", "t + Rational(1, 2)", "t + 1/2"},
		{"sinc(t)", "sinc(pi*t)", "sinc(t)"},
		{"exp(j*w)", "exp(I*w)", "exp(1i*w)"},
		{"u[n - 1]", "Heaviside(n - 1, 1)", "heaviside(n - 1/2)"},
		{"delta[n]", "KroneckerDelta(n, 0)", "kroneckerDelta(n)"},
		{"delta(t, 2)", "DiracDelta(t, 2)", "dirac(2, t)"},
		{"tri(t)", "Max(1 - Abs(t), 0)", "max([1 - abs(t), 0])"},
		{"2*wrap(w)", "2*(Mod(w + pi, 2*pi) - pi)", "2*(mod(w + pi, 2*pi) - pi)"},
		{"N*lambda", "Symbol('N')*Symbol('lambda')", "N*lambda"},
		{"a != 1", "Ne(a, 1)", "a ~= 1"},
		{"2^64", "18446744073709551616", "sym('18446744073709551616')"},
		{"x'(t)", "Derivative(x(t), (t, 1))", "diff(x(t), t, 1)"},
	} {
		assert.Equal(t, c.sympy, format.SymPy(tree(t, c.formula)))
		assert.Equal(t, c.matlab, format.MATLAB(tree(t, c.formula)))
	}
}

func TestPretty(t *testing.T) {
	for formula, want := range map[string]string{
		"-(s + 3)/((s + 1)*(s + 2)^2)": `
       s + 3
- ───────────────
  (s + 1)(s + 2)²`,
		"t*exp(-2*t)*u(t - 1/2)": `
   -2t
t·e   ·u(t - 1/2)`,
		"(1/s + 1)^2": `
⎛    1⎞²
⎜1 + ─⎟
⎝    s⎠`,
	} {
		assert.Equal(t, want[1:], format.Pretty(80, tree(t, formula)))
	}
}

func TestRegionsReadAsInATextbook(t *testing.T) {
	assert.Equal(t, "Re(s) > -2", format.Inline(expr.Region{Var: expr.S, Lower: expr.Int(-2), Upper: expr.Inf}))
	assert.Equal(t, "1/2 < |z| < 2", format.Inline(expr.Region{Var: expr.Z, Lower: expr.Frac(1, 2), Upper: expr.Int(2), Modulus: true}))
	assert.Equal(t, `\text{all } s`, format.LaTeX(expr.Plane(expr.S, false)))
}

// Breaking lines may move the digits of a value, but must lose none.
func TestPrettyFitsTheWidth(t *testing.T) {
	sum := expr.Distribute(expr.NewScope(t.Context()), tree(t, "(s + 7)^30"))
	wide, err := matrix.New(2, 3, []*expr.Expr{sum, expr.One, sum, expr.Div(expr.One, sum), sum, expr.Zero})
	require.NoError(t, err)
	sevens := func(drawing string) int { return strings.Count(drawing, "7") }
	for _, value := range []fmt.Stringer{sum, expr.Div(sum, expr.Add(sum, expr.Z)), expr.Exp(sum), tree(t, "7^500"), wide} {
		for _, width := range []int{40, 57, 80} {
			drawing := format.Pretty(width, value)
			for line := range strings.SplitSeq(drawing, "\n") {
				assert.LessOrEqual(t, utf8.RuneCountInString(line), width, drawing)
			}
			assert.Equal(t, sevens(format.Pretty(0, value)), sevens(drawing))
		}
	}
}
