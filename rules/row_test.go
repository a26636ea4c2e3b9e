package rules

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

const ruleFile = `# A table.
version 1

laplace.decay: exp(-a*t)*u(t) <-> 1/(s + a)  roc re(s)>-a  # a comment
p-2: laplace(x(k*t)) -> X(s/k)/b  for k integer if k > 0 and b<-1 for b, c real when number(c)
back: a <- a + 1
`

func TestRules(t *testing.T) {
	rows, err := readRows(strings.NewReader(ruleFile))
	require.NoError(t, err)
	require.Len(t, rows, 3)
	decay, property := rows[0], rows[1]
	assert.Equal(t, []string{"laplace.decay", "exp(-a*t)*u(t)", "1/(s + a)", "re(s)>-a"},
		[]string{decay.ID, decay.Left.Text, decay.Right.Text, decay.ROC.Text})
	assert.Equal(t, 4, decay.Line)
	assert.Nil(t, decay.If.Expr)
	assert.True(t, decay.Right.Expr.Has(expr.SymbolIn("a", expr.Complex)))
	assert.Equal(t, []Direction{Both, Forward, Backward},
		[]Direction{decay.Direction, property.Direction, rows[2].Direction})
	scaled := expr.Signal("x", 0, false, expr.Mul(expr.SymbolIn("k", expr.Integer), expr.T))
	assert.True(t, property.Left.Expr.Equal(expr.Formal("laplace", scaled)))
	assert.Equal(t, "k > 0 and b<-1", property.If.Text)
	assert.True(t, property.When.Expr.Equal(expr.Formal("number", expr.Symbol("c"))))
}

var badRuleFiles = [][2]string{
	{"version 2", "1:1: unsupported error"},
	{"a <-> b", "starts with an id"},
	{"\n r: a = b", "2:10: syntax error: a row reads"},
	{"r: a <->", "a row reads"},
	{"r: a -> b if", "a row reads"},
	{"r: a -> 1/2s", "1:12: syntax error: 1/2s can be read in two ways"},
	{"r: a -> b if a > 0 if b > 0", "one \"if\" clause"},
	{"r: a -> b for a", "lists names"},
	{"r: a -> b for t integer", "declares parameters"},
	{"r: a -> b\nr: b -> a", "2:1: name error: the id r is already that of line 1"},
}

func TestBadRules(t *testing.T) {
	for _, c := range badRuleFiles {
		_, err := readRows(strings.NewReader(c[0]))
		assert.ErrorContains(t, err, c[1], c[0])
	}
}

func FuzzRules(f *testing.F) {
	f.Add(ruleFile)
	for _, c := range badRuleFiles {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, file string) {
		rows, err := readRows(strings.NewReader(file))
		if err != nil {
			assert.Positive(t, fault.From(err).Line)
		}
		for _, row := range rows {
			assert.NoError(t, expr.Formal("row", row.Left.Expr, row.Right.Expr).Err())
		}
	})
}

func BenchmarkSixtyRows(b *testing.B) {
	var file strings.Builder
	for i := range 60 {
		fmt.Fprintf(&file, "row-%d: exp(-a*t)*sin(%d*b*t)*u(t) <-> b/((s + a)^2 + b^2)  roc re(s) > -a\n", i, i+2)
	}
	b.ReportAllocs()
	for b.Loop() {
		_, err := readRows(strings.NewReader(file.String()))
		require.NoError(b, err)
	}
}

func TestLazyReportsABadRowOnlyToASearch(t *testing.T) {
	set := Lazy("good: sin(a) -> a\nbad: cos(a) -> (")
	assert.Len(t, set.Rules(), 1)
	assert.Nil(t, set.Find("bad"))
	_, err := Rewrite(expr.NewScope(t.Context()), set.Filter(func(*Rule) bool { return true }), Forward, expr.Call("cos", expr.T))
	assert.True(t, fault.Is(err, fault.Syntax), err)
}
