// Package repl connects a session to its user: it feeds it statements from a script or a prompt,
// and prints their results and errors.
package repl

import (
	"context"
	"errors"
	"io"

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
	return r.report(name, src, results, err)
}

func (r *Runner) report(name string, src *syntax.Source, results []interp.Result, err *fault.Error) bool {
	if unprinted := r.print(src, results); unprinted != nil {
		err = src.Place(unprinted, 0)
	}
	if err != nil {
		r.Printer.failure(name, src, err)
	}
	return err == nil
}

// print shows results so that a bug in a printer costs no more than their statement.
func (r *Runner) print(src *syntax.Source, results []interp.Result) (err error) {
	defer fault.Contain(&err)
	for i := range results {
		r.Printer.result(src, &results[i])
	}
	return nil
}
