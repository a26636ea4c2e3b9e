package interp

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
)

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
