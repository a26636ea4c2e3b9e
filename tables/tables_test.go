package tables_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/tables"
)

func TestEveryTableLoadsAndNamesItsRows(t *testing.T) {
	require.NotEmpty(t, tables.Builtin().Names())
	for _, name := range tables.Builtin().Names() {
		set, err := tables.Builtin().Table(name)
		require.NoError(t, err)
		require.NotEmpty(t, set.Rules(), name)
		for _, rule := range set.Rules() {
			assert.True(t, strings.HasPrefix(rule.ID, name+"."), "%s is in the table %s", rule.ID, name)
		}
	}
}

func ruleFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mine.rules")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func TestALibraryTravelsInTheContext(t *testing.T) {
	added, err := tables.ReadFile(ruleFile(t, "trig.mine: tan(a)*cot(a) -> 1\r\nown.first: exp(log(a)) -> a"))
	require.NoError(t, err)
	ctx := tables.With(t.Context(), tables.Builtin().With(added...).Without("trig.pythagoras"))
	for id, builtin := range map[string]bool{"trig.mine": false, "own.first": false, "trig.pythagoras": true} {
		_, err = tables.From(ctx).Find(id)
		assert.Equal(t, builtin, fault.Is(err, fault.Name), id)
		_, err = tables.From(t.Context()).Find(id)
		assert.Equal(t, builtin, err == nil, id)
	}
}

func TestABadFileIsNamedWithItsLine(t *testing.T) {
	for _, row := range []string{"own.bad: sin(a) -> b", "own.bad: sin(a -> a", "no colon"} {
		_, err := tables.ReadFile(ruleFile(t, "# mine\nown.good: sin(a) -> a\n"+row))
		require.ErrorContains(t, err, "mine.rules")
		assert.Equal(t, 3, fault.From(err).Line)
	}
	_, err := tables.ReadFile(filepath.Join(t.TempDir(), "absent.rules"))
	assert.ErrorIs(t, err, os.ErrNotExist)
}

func ExampleLibrary_Find() {
	rule, _ := tables.From(context.Background()).Find("trig.pythagoras")
	fmt.Println(rule.Left.Text, "is", rule.Right.Text)
	// Output: sin(a)^2 + cos(a)^2 is 1
}
