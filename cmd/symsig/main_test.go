package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCalls(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("bad.sig", []byte("\ufeffb = 2;\r\nc = [1 2\r\nπ 1/0]\r\nb"), 0o600))
	for _, c := range []struct {
		name, args, in, out, errOut string
		status                      int
	}{
		{name: "statements share a session", args: "-e a=1; -e a+1", out: "2\n"},
		{name: "standard input", in: "a = 1; a\n2a", out: "1\n2\n"},
		{name: "a dash", args: "-e a=3; -", in: "a", out: "3\n"},
		{name: "digits", args: "--digits 3 -e vpa(pi)", out: "3.14\n"},
		{
			name: "stops at an error", args: "-e 1 -e 2+ -e 3", out: "1\n", status: statementFailed,
			errOut: "syntax error: the formula ends where a value is needed\n  1:3: 2+\n         ^\n",
		},
		{
			name: "keeps going", args: "bad.sig --keep-going", out: "2\n", status: statementFailed,
			errOut: "math error: division by zero\n  bad.sig:3:3: π 1/0]\n                 ^\n",
		},
		{
			name: "json", args: "--format json", in: "x = 0.5 < a\nsyms a\n1; 1/0", status: statementFailed,
			out: `{"input":"x = 0.5 < a","name":"x","value":"a > 1/2","latex":"a > \\frac{1}{2}","exact":true,"approx":"a > 0.5"}` + "\n" +
				`{"input":"1/0","error":{"kind":"math","message":"division by zero","line":3,"column":4}}` + "\n",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			var out, errOut strings.Builder
			assert.Equal(t, c.status, run(strings.Fields(c.args), strings.NewReader(c.in), &out, &errOut))
			assert.Equal(t, c.out, out.String())
			assert.Equal(t, c.errOut, errOut.String())
		})
	}
}

func TestWrongCalls(t *testing.T) {
	for _, args := range []string{"--nonsense", "-e", "--format xml", "--digits 0", "--timeout soon", "--timeout 0s", "missing.sig", "."} {
		var errOut strings.Builder
		assert.Equal(t, wrongCall, run(strings.Fields(args), strings.NewReader(""), io.Discard, &errOut), args)
		assert.Contains(t, errOut.String(), "symsig: ", args)
	}
}

func TestPromptGoesOnAfterErrors(t *testing.T) {
	var out strings.Builder
	runner := newRunner(settings{format: "plain"}, &out, io.Discard)
	require.NoError(t, runner.Prompt(t.Context(), strings.NewReader("1/0\n(1 +\n2)\nquit\n4\n")))
	assert.True(t, strings.HasSuffix(out.String(), "\n> >   3\n> "), out.String())
}

// BenchmarkStatement measures all that a statement of a long script costs, printing included.
func BenchmarkStatement(b *testing.B) {
	var polynomial strings.Builder
	for k := range 500 {
		fmt.Fprintf(&polynomial, "%+d*s^%d", 7919*k-50_000, 500-k)
	}
	for _, c := range [][2]string{
		{"number", "1"},
		{"signal", "t*exp(-2*t)*u(t)"},
		{"assignment", "x = 1;"},
		{"several-names", "[x] = 1;"},
		{"degree-500", polynomial.String() + ";"},
		{"matrix-200", "[" + strings.Repeat(strings.Repeat("-7,3,", 99)+"1,2;", 200) + "];"},
	} {
		b.Run(c[0], func(b *testing.B) {
			b.ReportAllocs()
			script := strings.NewReader(strings.Repeat(c[1]+"\n", b.N))
			b.ResetTimer()
			require.Equal(b, succeeded, run(nil, script, io.Discard, io.Discard))
		})
	}
}
