package interp

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
)

const bugNotice = fault.BugNotice

// runScript returns what the last statement shows, or the first error.
func runScript(s *Session, script string) (results []Result, failure *fault.Error) {
	reader := syntax.NewReader(strings.NewReader(script))
	for src, err := reader.Next(); err == nil && failure == nil; src, err = reader.Next() {
		results, failure = s.Run(context.Background(), &src)
	}
	return results, failure
}

func shown(results []Result) string {
	var lines []string
	for _, r := range results {
		if len(results) == 1 {
			return r.Data.String()
		}
		lines = append(lines, r.Name+" = "+r.Data.String())
	}
	return strings.Join(lines, "\n")
}

func TestEveryBuiltinIsDescribedAndItsExamplesRun(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, b := range Builtins() {
		t.Run(b.Name, func(t *testing.T) {
			require.NotEmpty(t, b.Signatures)
			assert.NotEmpty(t, b.Help)
			assert.NotEmpty(t, b.Examples)
			assert.LessOrEqual(t, b.Least, b.Most)
			for _, example := range b.Examples {
				results, err := runScript(NewSession(Options{}), example.In)
				require.Nil(t, err, example.In)
				if start, cut := strings.CutSuffix(example.Out, "..."); cut {
					assert.Equal(t, start, shown(results)[:min(len(start), len(shown(results)))], example.In)
				} else {
					assert.Equal(t, example.Out, shown(results), example.In)
				}
			}
		})
	}
}

func TestNoBuiltinPanicsOnWrongArguments(t *testing.T) {
	arguments := []string{"0", "-1", "s", "[]", "[1 a]", "[1 2; 2 4]", `"x"`, "a < 1", "inf"}
	calls := []string{""}
	for _, a := range arguments {
		calls = append(calls, a, a+","+a+","+a, a+","+a+","+a+","+a, "t,t,"+a)
		for _, b := range arguments {
			calls = append(calls, a+","+b)
		}
	}
	t.Chdir(t.TempDir())
	for _, b := range Builtins() {
		for _, args := range calls {
			call := b.Name + "(" + args + ")"
			if _, err := runScript(NewSession(Options{}), call); err != nil {
				assert.NotContains(t, err.Message, bugNotice, call)
			}
		}
	}
}

// withBuiltin registers a built-in for the length of a test.
func withBuiltin(t *testing.T, name string, run func(*Call) Value) {
	register(Tools, Builtin{Name: name, Signatures: []string{name + "()"}, Results: []string{"P", "Q"}, Run: run})
	t.Cleanup(func() { delete(builtins, name) })
}

func TestABugCostsOneStatement(t *testing.T) {
	withBuiltin(t, "broken", func(*Call) Value { panic("oops") })
	s := NewSession(Options{})
	_, err := runScript(s, "a = 1; a = broken()")
	assert.ErrorContains(t, err, bugNotice)
	results, _ := runScript(s, "a")
	assert.Equal(t, "1", shown(results))
}

func TestTimeoutIsALimitError(t *testing.T) {
	withBuiltin(t, "forever", func(c *Call) Value {
		<-c.Scope().Context().Done()
		return ScalarOf(nil, c.Scope().Context().Err())
	})
	_, err := runScript(NewSession(Options{Timeout: time.Millisecond}), "forever()")
	assert.ErrorContains(t, err, "limit error: the time limit of 1ms")
}

func TestConditionsAndRegionsTravelThroughVariables(t *testing.T) {
	withBuiltin(t, "twosided", func(c *Call) Value {
		a := expr.Symbol("a")
		c.Scope().Require(expr.Less(expr.Zero, a))
		return c.Several(Value{Data: expr.Div(expr.One, expr.Mul(expr.Add(expr.S, a), expr.Sub(expr.S, a))), Region: expr.Region{Var: expr.S, Lower: expr.Neg(a), Upper: a}}, Scalar(a))
	})
	s := NewSession(Options{})
	results, _ := runScript(s, "twosided()")
	assert.Equal(t, "P = 1/((s - a)*(s + a))\nQ = a", shown(results))

	results, _ = runScript(s, "[X, ~] = twosided(); Y = 2*X + X; Y")
	require.Len(t, results, 1)
	assert.Equal(t, "-a < re(s) < a", results[0].Region.String())
	assert.Equal(t, "a > 0", expr.And(results[0].Conditions...).String())

	results, _ = runScript(s, "subs(Y, a, 2)")
	require.Len(t, results, 1)
	assert.Equal(t, "-2 < re(s) < 2", results[0].Region.String())
	assert.Empty(t, results[0].Conditions)

	results, _ = runScript(s, "exp(Y)")
	require.Len(t, results, 1)
	assert.True(t, results[0].Region.IsZero())
	assert.Len(t, results[0].Notes, 1)

	for _, script := range []string{"subs(Y, a, -2)", "assume(a < 0); Y"} {
		_, err := runScript(s, script)
		assert.ErrorContains(t, err, "math error: this value holds only if a > 0", script)
	}
}
