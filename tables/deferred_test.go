package tables

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/rules"
)

// The embedded files are not checked when they load, so they are checked here.
func TestEmbeddedFilesReadTheSameEitherWay(t *testing.T) {
	for _, name := range Builtin().Names() {
		text, err := files.ReadFile(name + extension)
		require.NoError(t, err)
		whole, err := rules.Read(bytes.NewReader(text))
		require.NoError(t, err, name)
		deferred, err := Builtin().Table(name)
		require.NoError(t, err)
		require.Equal(t, whole.Rules(), deferred.Rules(), name)
	}
}
