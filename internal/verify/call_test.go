package verify_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/verify"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/parse"
)

// operandOf reads a matrix whose rows are split by ; and whose entries by |.
func operandOf(t *testing.T, text string) verify.Operand {
	t.Helper()
	var entries []*expr.Expr
	for _, entry := range strings.FieldsFunc(text, func(r rune) bool { return r == ';' || r == '|' }) {
		e, err := parse.Expr(entry)
		require.NoError(t, err)
		entries = append(entries, e)
	}
	rows := 1 + strings.Count(text, ";")
	m, err := matrix.New(rows, len(entries)/rows, entries)
	require.NoError(t, err)
	return verify.Operand{Matrix: m}
}

// The routes are given wrong results here, which the interpreter never hands them.
func TestRoutesTellRightResultsFromWrongOnes(t *testing.T) {
	for _, c := range []struct{ name, args, right, wrong string }{
		{"ilaplace", "1/(s - 3)", "exp(3*t)*u(t)", "-exp(3*t)*u(-t)"},
		{"ilaplace", "1/(s + 1)^2", "t*exp(-t)*u(t)", "t*exp(-t)*u(t)/2"},
		{"iztrans", "1/(z - 2)", "2^(n - 1)*u[n - 1]", "2^(n - 1)*u[n]"},
		{"fourier", "u(t)", "pi*delta(w) + 1/(j*w)", "1/(j*w)"},
		{"ifourier", "2/(1 + w^2)", "exp(-abs(t))", "2*exp(-t)*u(t)"},
		{"idtft", "delta(w)", "1/(2*pi)", "1"},
		{"conv", "u(t) & u(t - 1)", "relu(t - 1)", "t*u(t - 1)"},
		{"int", "exp(-10000*t^2) & t & -inf & inf", "sqrt(pi)/100", "sqrt(pi)/10"},
		{"sum", "1/2^k & k & 1 & inf", "1", "2"},
		{"diff", "exp(-t)*u(t) & t", "delta(t) - exp(-t)*u(t)", "-exp(-t)*u(t)"},
		{"partfrac", "1/(s*(s + a))", "1/(a*s) - 1/(a*(s + a))", "1/s - 1/(s + a)"},
		{"dsolve", "y'(t) + y(t) == 1 & y(0) == 3", "1 + 2*exp(-t)", "1 + 3*exp(-t)"},
		{"rsolve", "y[n] == 2*y[n - 1] & y[-1] == 1", "2^(n + 1)", "2^n"},
		{"roots", "s^3 - s^2", "0; 0; 1", "0; 1; 1"},
		{"inv", "1|2; 3|4", "-2|1; 3/2|-1/2", "-2|3/2; 1|-1/2"},
		{"det", "0|a; b|1", "-a*b", "a*b"},
		{"jordan", "0|1; -4|-4", "-2|1; 0|-2", "-2|0; 0|-2"},
		{"expm", "t|t; 0|t", "exp(t)|t*exp(t); 0|exp(t)", "exp(t)|exp(t); 0|exp(t)"},
		{"lyap", "-1|0; 0|-2 & 1|0; 0|1", "1/2|0; 0|1/4", "1|0; 0|1/2"},
		{"svd", "3|0; 0|-4", "4; 3", "3; 4"},
		{"tf", "0|1; -2|-3 & 0; 1 & 1|0 & 0", "1/(s^2 + 3*s + 2)", "s/(s^2 + 3*s + 2)"},
		{"step", "1/(s + 1)", "(1 - exp(-t))*u(t)", "exp(-t)*u(t)"},
	} {
		t.Run(c.name+" "+c.args, func(t *testing.T) {
			call := verify.Call{Name: c.name}
			for arg := range strings.SplitSeq(c.args, "&") {
				call.Args = append(call.Args, operandOf(t, arg))
			}
			for result, verdict := range map[string]verify.Verdict{c.right: verify.Agrees, c.wrong: verify.Differs} {
				call.Results = []verify.Operand{operandOf(t, result)}
				found := verify.Result(expr.NewScope(t.Context()), call)
				assert.Equal(t, verdict, found.Verdict, "%s: %s", result, found.Sentence())
			}
		})
	}
}
