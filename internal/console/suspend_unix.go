//go:build unix

package console

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// stopUntilResumed hands the terminal to the shell, as Ctrl-Z does on a cooked one.
func stopUntilResumed() {
	resumed := make(chan os.Signal, 1)
	signal.Notify(resumed, syscall.SIGCONT)
	defer signal.Stop(resumed)
	if syscall.Kill(0, syscall.SIGTSTP) == nil {
		select {
		case <-resumed:
		case <-time.After(time.Second): // with no shell to return to, the signal is ignored
		}
	}
}
