package interp

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/rules"
	"github.com/symsig/symsig/tables"
)

func TestTheExamplesOfTheGuidesRun(t *testing.T) {
	example := regexp.MustCompile(`(?m)^    (\S+(?: \S+)*)`)
	for _, name := range []string{"start", "input", "regions", "pasting"} {
		s := NewSession(Options{})
		examples := example.FindAllStringSubmatch(guide(name), -1)
		assert.NotEmpty(t, examples, name)
		for _, found := range examples {
			_, err := runScript(s, found[1])
			assert.Nil(t, err, found[1])
		}
	}
}

func TestGuidesFitThePage(t *testing.T) {
	for _, name := range append(guideNames(), "start", "more") {
		require.NotEmpty(t, guide(name), name)
		for line := range strings.SplitSeq(guide(name), "\n") {
			assert.Less(t, len([]rune(line)), 80, line)
		}
	}
}

func TestEveryBuiltinShowsItsOwnName(t *testing.T) {
	for _, b := range Builtins() {
		assert.Contains(t, b.Signatures[0], b.Name)
		assert.True(t, strings.HasSuffix(b.Help, "."), b.Name)
	}
}

func TestForeignNamesLeadToFunctionsThatExist(t *testing.T) {
	called := regexp.MustCompile(`\b([a-z]\w+)\(`)
	check := func(name, text string) {
		for _, found := range called.FindAllStringSubmatch(text, -1) {
			assert.True(t, lookup(found[1]) != nil || isTranslated(found[1]) || formula.IsSignal(found[1]), "%s: %s", name, found[1])
		}
	}
	foreignRows(" => ", check)
	foreignRows(" :: ", check)
}

func TestTableListsTheRowsOfTheContext(t *testing.T) {
	own, err := rules.Read(strings.NewReader("laplace.mine: t^9*u(t) -> 362880/s^10  roc re(s) > 0"))
	require.NoError(t, err)
	ctx := tables.With(t.Context(), tables.Builtin().With(own.Rules()...))
	results, failure := NewSession(Options{}).Run(ctx, &syntax.Source{Text: `table("mine")`})
	require.Nil(t, failure)
	assert.Equal(t, "Laplace transform: pairs\n  laplace.mine  t^9*u(t)  -> 362880/s^10  roc re(s) > 0", shown(results))
}

func TestASymbolicFunctionSurvivesSaving(t *testing.T) {
	t.Chdir(t.TempDir())
	results, err := runScript(NewSession(Options{}), `syms y(t); save("f.sig"); clear; load("f.sig"); diff(y, t)`)
	require.Nil(t, err)
	assert.Equal(t, "y'(t)", shown(results))
}
