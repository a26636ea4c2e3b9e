//go:build unix

package main

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const asCommand = "SYMSIG_TEST_AS_COMMAND"

// TestMain lets the test binary stand in for the command.
func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	os.Exit(m.Run())
}

// user sits at a real pseudo-terminal.
type user struct {
	t        *testing.T
	command  *exec.Cmd
	terminal *os.File
	output   chan string
	unread   string
}

func sitDown(t *testing.T, environment ...string) *user {
	t.Helper()
	self, err := os.Executable()
	require.NoError(t, err)
	u := &user{t: t, command: exec.CommandContext(t.Context(), self), output: make(chan string, 1<<16)}
	u.command.Env = append([]string{asCommand + "=1", "TERM=xterm", "SYMSIG_HISTORY="}, environment...)
	u.terminal, err = pty.StartWithSize(u.command, &pty.Winsize{Rows: 24, Cols: 80})
	require.NoError(t, err)
	t.Cleanup(func() { _, _ = u.terminal.Close(), u.command.Wait() })
	go func() {
		defer close(u.output)
		for buffer := make([]byte, 4096); ; {
			n, err := u.terminal.Read(buffer)
			if u.output <- string(buffer[:n]); err != nil {
				return
			}
		}
	}()
	u.sees("Try: laplace(t*exp(-2t)*u(t))\r\n> ")
	return u
}

func (u *user) types(keys string) *user {
	_, err := io.WriteString(u.terminal, keys)
	require.NoError(u.t, err)
	return u
}

// sees waits for text, and returns what came before it. The deadline only ends a test that has failed.
func (u *user) sees(text string) (before string) {
	u.t.Helper()
	for deadline := time.After(time.Minute); !strings.Contains(u.unread, text); {
		select {
		case more, open := <-u.output:
			require.True(u.t, open, "the terminal closed before %q, after %q", text, u.unread)
			u.unread += more
		case <-deadline:
			require.FailNow(u.t, "not shown", "%q, after %q", text, u.unread)
		}
	}
	before, u.unread, _ = strings.Cut(u.unread, text)
	return before
}

func (u *user) gets(result string) { u.t.Helper(); u.sees("\r\n" + result + "\r\n> ") }

func TestTerminalEditing(t *testing.T) {
	u := sitDown(t)
	u.types("2+4\x7f3\x1b[D\x1b[D0\r").gets("23")
	u.types("\x1b[A\x1b[1~1\x1b[4~0\r").gets("150")
	u.types("nonsense\x15(1 +\r2)\r").gets("3")
	u.types("bandwidth = 7;\rbandw").sees("> bandw")
	u.types("\t").sees("idth")
	u.types("^2\r").gets("49")
	u.types("ilap\t").sees("ilaplace")
	u.types("\x15cos\t").sees("cosh")
	u.types("\x04\x15\x04")
	assert.NoError(t, u.command.Wait())
}

func TestTerminalPaste(t *testing.T) {
	const script = "A = [1\t2\r\n3\t4];\r\nω = 10;\r\ndet(A)*ω\r\n"
	u := sitDown(t)
	u.types("\x1b[200~" + script + "\x1b[201~").gets("-20")
	u.types("clear\r" + script).gets("-20")
	u.types("0" + strings.Repeat("+1", 5000) + "\r").gets("5000")
	u.types("\xff\r").sees("error:")
}

func TestTerminalInterrupt(t *testing.T) {
	u := sitDown(t)
	u.types("K = 5;\r[1 2\r3 4\x03").sees("^C")
	u.types("K\r").gets("5")
	u.types("M = ones(400, 1)*(1:400);\r")
	u.types("charpoly(1./(M + M').^9 + eye(400)); K = 6;\rK = 7;\r").sees("working, 1 s")
	u.types("\x03").sees("interrupted")
	u.types("K\r").gets("5")
}

func TestHistoryLasts(t *testing.T) {
	file := "SYMSIG_HISTORY=" + filepath.Join(t.TempDir(), "new", "history")
	first := sitDown(t, file)
	first.types("6*7\r").gets("42")
	first.types("given up\x03").sees("^C\r\n> ")
	sitDown(t, file).types("\x1b[A\r").gets("42")
}

func TestColourObeysNoColor(t *testing.T) {
	const statement = "laplace(exp(-2t)u(t))\r"
	assert.Contains(t, sitDown(t).types(statement).sees("Re(s) > -2"), "\x1b[36m")
	assert.True(t, strings.HasSuffix(sitDown(t, "NO_COLOR=1").types(statement).sees("Re(s) > -2"), "  1\r\n─────\r\ns + 2\r\nregion: "))
}
