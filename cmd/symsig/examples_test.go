package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Each script NAME.sig in testdata/examples must print NAME.out.
func TestExampleScripts(t *testing.T) {
	paths, err := filepath.Glob("../../testdata/examples/*.sig")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			script, err := os.ReadFile(path)
			require.NoError(t, err)
			want, err := os.ReadFile(strings.TrimSuffix(path, ".sig") + ".out")
			require.NoError(t, err)
			var out strings.Builder
			runner := newRunner(settings{format: "plain", keepGoing: true}, &out, &out)
			runner.Script(t.Context(), "", bytes.NewReader(script))
			require.NoError(t, runner.Printer.Flush())
			require.Equal(t, strings.ReplaceAll(string(want), "\r\n", "\n"), out.String())
		})
	}
}
