package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"

	"github.com/symsig/symsig/internal/console"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/interp"
	"github.com/symsig/symsig/internal/syntax"
)

const greeting = `symsig: exact signals and systems. Type help to look around, Ctrl-D to leave.
Try: laplace(t*exp(-2t)*u(t))
`

// terminal is where a user types: a console, or a bare one that cannot edit.
type terminal interface {
	ReadLine(prompt string) (string, error)
	Work(ctx context.Context, task func(context.Context))
}

// Prompt reads statements from a terminal until its input ends, or the user types exit or quit.
// An interrupt stops the statement that is running, and nothing else.
func (r *Runner) Prompt(ctx context.Context, in io.Reader) (err error) {
	keys, isFile := in.(*os.File)
	if !isFile || r.Printer.screen.file == nil || !console.Supports(keys, r.Printer.screen.file) {
		return r.converse(ctx, bareTerminal{syntax.NewLines(in), r.Printer})
	}
	c, err := console.Open(keys, r.Printer.screen.file, r.Session.Names)
	if err != nil {
		return fmt.Errorf("opening the terminal: %w", err)
	}
	defer func() { err = errors.Join(err, r.Printer.Flush(), c.Close()) }()
	r.Printer.redirect(c)
	return r.converse(ctx, c)
}

func (r *Runner) converse(ctx context.Context, t terminal) error {
	r.Printer.say(greeting)
	reader := syntax.NewLineReader(func(continued bool) (string, error) {
		if r.Printer.flush(); continued {
			return t.ReadLine("  ")
		}
		return t.ReadLine("> ")
	})
	for {
		src, err := reader.Next()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case errors.Is(err, console.ErrInterrupted):
		case fault.Is(err, fault.Limit):
			r.Printer.failure("", &src, fault.From(err))
		case err != nil:
			return fmt.Errorf("reading the terminal: %w", err)
		case src.Text == "exit", src.Text == "quit", src.Text == "exit()", src.Text == "quit()":
			return nil
		default:
			src.Line = 1
			var results []interp.Result
			var failure *fault.Error
			r.Printer.flush()
			t.Work(ctx, func(ctx context.Context) { results, failure = r.Session.Run(ctx, &src) })
			r.report("", &src, results, failure)
			if failure != nil && errors.Is(failure, context.Canceled) {
				reader.SkipLine()
			}
		}
	}
}

type bareTerminal struct {
	lines   *syntax.Lines
	printer *Printer
}

func (t bareTerminal) ReadLine(prompt string) (string, error) {
	t.printer.say(prompt)
	line, err := t.lines.Next()
	if errors.Is(err, io.EOF) {
		t.printer.say("\n")
	}
	return line, err
}

func (bareTerminal) Work(ctx context.Context, task func(context.Context)) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	task(ctx)
}
