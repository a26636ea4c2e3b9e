package catalog

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/parse"
	"github.com/symsig/symsig/rules"
	"github.com/symsig/symsig/tables"
)

func ids(list Entries) (found []string) {
	for _, entry := range list {
		found = append(found, entry.ID)
	}
	return found
}

func TestSearchByWord(t *testing.T) {
	all := All(tables.Builtin())
	for _, c := range []struct{ words, found, passed string }{
		{"laplace.decay", "laplace.decay", "laplace.two-sided-decay"},
		{"z cos", "ztrans.damped-cosine", "ztrans.cosh"},
		{"time delay", "fourier.time-shift", "fourier.frequency-shift"},
		{"Laplace transform of the unit step", "laplace.step", "fourier.step"},
		{"fourier properties", "fourier.duality", "fourier.rect"},
		{"double angle", "trig.double-sin", "trig.add-sin"},
		{"conjug", "laplace.conjugation", "laplace.convolution"},
	} {
		assert.Contains(t, ids(all.Named(c.words)), c.found, c.words)
		assert.NotContains(t, ids(all.Named(c.words)), c.passed, c.words)
	}
}

func TestSearchByFormula(t *testing.T) {
	all := All(tables.Builtin())
	for _, c := range []struct{ formula, id, found string }{
		{"exp(-2t)*u(t)", "laplace.decay", "a = 2"},
		{"3*exp(-2t)", "laplace.decay", "a = 2, times 3"},
		{"1/(s^2 + 4)", "laplace.sine", "b = 2, times 1/2"},
		{"1/(2 + j*w)", "fourier.decay", "a = 2"},
		{"1/(1 - 3*z^-1)", "ztrans.geometric", "a = 3"},
		{"1/s + 1/(s + 5)", "laplace.step", ""},
		{"x(t - 2)", "laplace.time-shift", "t0 = 2"},
		{"sin(2*b)", "trig.double-sin", "a = b"},
	} {
		e, err := parse.Expr(c.formula)
		require.NoError(t, err)
		found := all.Matching(expr.NewScope(t.Context()), e)
		require.Contains(t, ids(found), c.id, c.formula)
		assert.Equal(t, c.found, found.Named(c.id)[0].Found, c.formula)
		assert.NotContains(t, ids(found), "ztrans.impulse", c.formula)
	}
}

func TestAddedRowsAreListed(t *testing.T) {
	set, err := rules.Read(strings.NewReader("laplace.mine: t^9*u(t) -> 362880/s^10\nown.twice: a + a -> 2*a"))
	require.NoError(t, err)
	all := All(tables.Builtin().With(set.Rules()...))
	assert.Equal(t, []string{"laplace.mine"}, ids(all.Named("pairs mine")))
	assert.Equal(t, []string{"own.twice"}, ids(all.Of("own")))
}

func TestLinesFitAndLoseNothing(t *testing.T) {
	all := All(tables.Builtin())
	squeeze := func(lines []string) string { return strings.Join(strings.Fields(strings.Join(lines, "")), "") }
	whole := squeeze(all.Lines(1000))
	for _, width := range []int{50, 80, 132} {
		lines := all.Lines(width)
		for _, line := range lines {
			assert.LessOrEqual(t, len(line), width, line)
		}
		assert.Equal(t, whole, squeeze(lines))
	}
}
