// Package repl connects a session to its user: it feeds it statements from a script or a prompt,
// and prints their results and errors.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/interp"
	"github.com/symsig/symsig/internal/syntax"
)

// Runner runs statements in one session.
type Runner struct {
	Session   *interp.Session
	Printer   *Printer
	KeepGoing bool // a script goes on after an error
}

// Script runs the statements of a file, whose name errors give unless it is empty.
// It reports whether all of them succeeded.
func (r *Runner) Script(ctx context.Context, name string, file io.Reader) (ok bool) {
	reader := syntax.NewReader(file)
	for ok = true; ok || r.KeepGoing; {
		src, err := reader.Next()
		switch {
		case errors.Is(err, io.EOF):
			return ok
		case err == nil:
			ok = r.run(ctx, name, &src) && ok
		default:
			r.Printer.failure(name, &src, fault.From(err))
			if ok = false; !fault.Is(err, fault.Limit) {
				return false
			}
		}
	}
	return false
}

func (r *Runner) run(ctx context.Context, name string, src *syntax.Source) bool {
	results, err := r.Session.Run(ctx, src)
	if err != nil {
		r.Printer.failure(name, src, err)
	}
	for i := range results {
		r.Printer.result(src, &results[i])
	}
	return err == nil
}

// Prompt reads statements from a terminal until its input ends, or the user types exit or quit.
// An interrupt stops the statement that is running, and nothing else.
func (r *Runner) Prompt(ctx context.Context, terminal io.Reader) error {
	r.Printer.say("symsig: symbolic signals and systems. Type help for the functions, and Ctrl-D to leave.\n")
	r.Printer.say("Try: laplace(t*exp(-2t)*u(t))\n")
	lines := syntax.NewLines(terminal)
	reader := syntax.NewLineReader(func(continued bool) (string, error) {
		if continued {
			r.Printer.say("  ")
		} else {
			r.Printer.say("> ")
		}
		return lines.Next()
	})
	for {
		src, err := reader.Next()
		switch {
		case errors.Is(err, io.EOF):
			r.Printer.say("\n")
			return nil
		case fault.Is(err, fault.Limit):
			r.Printer.failure("", &src, fault.From(err))
		case err != nil:
			return fmt.Errorf("reading the terminal: %w", err)
		case src.Text == "exit", src.Text == "quit":
			return nil
		default:
			src.Line = 1
			interruptible, stop := signal.NotifyContext(ctx, os.Interrupt)
			r.run(interruptible, "", &src)
			stop()
		}
	}
}
