//go:build unix

package safefile

import (
	"io/fs"
	"os"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func assertFolder(t *testing.T, entries int, content string) {
	t.Helper()
	got, err := os.ReadFile("f")
	require.NoError(t, err)
	assert.Equal(t, content, string(got))
	left, err := os.ReadDir(".")
	require.NoError(t, err)
	assert.Len(t, left, entries)
}

func TestWriteKeepsPermissionsAndLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, Write("f", []byte("old")))
	require.NoError(t, os.Symlink("f", "link"))
	for _, mode := range []fs.FileMode{0o600, 0o766} {
		require.NoError(t, os.Chmod("f", mode))
		require.NoError(t, Write("link", []byte("new")))
		info, err := os.Stat("f")
		require.NoError(t, err)
		assert.Equal(t, mode, info.Mode())
	}
	assertFolder(t, 2, "new")
}

func TestAWriteThatFailsHalfWayLeavesTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, Write("f", []byte("old")))
	var usual syscall.Rlimit
	require.NoError(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: usual.Max}))
	err := Write("f", make([]byte, 2<<20))
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual))
	require.EqualError(t, err, "argument error: cannot write f: file too large")
	assertFolder(t, 1, "old")
}

func TestOnlyRegularFilesAreTouched(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, syscall.Mkfifo("pipe", 0o600))
	assert.ErrorContains(t, Write("pipe", nil), "not a regular file")
	_, err := Open("pipe")
	assert.ErrorContains(t, err, "not a regular file")
}
