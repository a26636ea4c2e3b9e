package repl

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/interp"
	"github.com/symsig/symsig/internal/syntax"
)

type unprintable struct{}

func (unprintable) String() string { panic("oops") }

func TestABugInAPrinterCostsOneStatement(t *testing.T) {
	for _, format := range Formats {
		var out strings.Builder
		r := Runner{Session: interp.NewSession(interp.Options{}), Printer: NewPrinter(format, &out, &out)}
		require.True(t, r.Script(t.Context(), "", strings.NewReader("a = 41;")))
		broken := []interp.Result{{Value: interp.Value{Data: unprintable{}}}}
		assert.False(t, r.report("", &syntax.Source{Text: "b", Line: 1}, broken, nil), format)
		assert.True(t, r.Script(t.Context(), "", strings.NewReader("a + 1")), format)
		require.NoError(t, r.Printer.Flush())
		assert.Contains(t, out.String(), fault.BugNotice, format)
		assert.Contains(t, out.String(), "42", format)
	}
}
