//go:build unix

package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRunningOutOfMemoryCostsOneStatement(t *testing.T) {
	self, err := os.Executable()
	require.NoError(t, err)
	command := exec.CommandContext(t.Context(), self, "--keep-going", "-e", "a = 7; expand((s + 1)^90000); det([a 1; 1 1])")
	command.Env = []string{asCommand + "=1", "GOMEMLIMIT=48MiB"}
	var errOut strings.Builder
	command.Stderr = &errOut
	out, err := command.Output()
	require.Error(t, err)
	assert.Contains(t, errOut.String(), "limit error: the memory limit of 48 MB was reached")
	assert.Equal(t, "6\n", string(out))
}
