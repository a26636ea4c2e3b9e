// Package fault holds the kinds of error, the size limits, and the way deep algorithms give up.
//
// Arithmetic nests too deeply to pass an error through every sum and product. Unexported and
// internal code therefore calls Raise, and every exported function of a public package that can
// reach a Raise starts with "defer fault.Catch(&err)", so that callers see ordinary errors.
package fault

import (
	"context"
	"errors"
	"fmt"
)

// Kind says what went wrong. The values are those of the JSON output.
type Kind string

// The kinds of error.
const (
	Syntax      Kind = "syntax"      // the text cannot be read, or can be read in two ways
	Name        Kind = "name"        // no such function or variable
	Argument    Kind = "argument"    // wrong count, kind or shape of arguments
	Math        Kind = "math"        // no such result exists
	Unsupported Kind = "unsupported" // a result may exist, but we cannot find it
	Limit       Kind = "limit"       // too large, too slow, or cancelled
)

// Error is a failure that a user can cause. Line and Column count from 1, and are 0 when unknown.
type Error struct {
	Kind         Kind
	Message      string
	Line, Column int
	cause        error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s error: %s", e.Kind, e.Message)
	}
	return fmt.Sprintf("%d:%d: %s error: %s", e.Line, e.Column, e.Kind, e.Message)
}

// Unwrap gives the context's error when a computation was stopped.
func (e *Error) Unwrap() error { return e.cause }

// At returns e placed at a line and column, unless it has a place already.
func (e *Error) At(line, column int) *Error {
	if e.Line != 0 {
		return e
	}
	placed := *e
	placed.Line, placed.Column = line, column
	return &placed
}

// New returns an error of the given kind.
func New(kind Kind, format string, args ...any) *Error {
	return &Error{Kind: kind, Message: fmt.Sprintf(format, args...)}
}

// From returns err as an *Error. A context's error becomes a Limit, any other an Argument.
func From(err error) *Error {
	var known *Error
	switch {
	case errors.As(err, &known):
		return known
	case errors.Is(err, context.DeadlineExceeded):
		return &Error{Kind: Limit, Message: "the time limit was reached", cause: err}
	case errors.Is(err, context.Canceled):
		return &Error{Kind: Limit, Message: "interrupted", cause: err}
	}
	return &Error{Kind: Argument, Message: err.Error(), cause: err}
}

// Is reports whether err is an error of the given kind.
func Is(err error, kind Kind) bool { return err != nil && From(err).Kind == kind }

// raised marks the panics that Catch may stop; any other panic is a bug and goes on.
type raised struct{ err *Error }

// Raise abandons the computation, up to the nearest Catch.
func Raise(kind Kind, format string, args ...any) {
	panic(raised{New(kind, format, args...)})
}

// Check raises err unless it is nil.
func Check(err error) {
	if err != nil {
		panic(raised{From(err)})
	}
}

// Must returns value, or raises err.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Poll raises a Limit error once ctx is done. Long loops call it.
func Poll(ctx context.Context) { Check(ctx.Err()) }

// Catch, when deferred, stores a raised error in *err.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case raised:
		*err = r.err
	default:
		panic(r)
	}
}

// BugNotice starts the message of an error that Contain made from a panic.
const BugNotice = "this is a bug in symsig, please report it"

// Contain is Catch for the outermost layer of a program: it also stops the panic of a bug.
func Contain(err *error) {
	switch r := recover().(type) {
	case nil:
	case raised:
		*err = r.err
	default:
		*err = New(Unsupported, "%s: %v", BugNotice, r)
	}
}

// Try runs f and returns the error that it raised, for callers with another method to fall back on.
// A Limit error is not returned but raised further, since no other method should start after it.
func Try(f func()) error {
	err := func() (err error) {
		defer Catch(&err)
		f()
		return nil
	}()
	if Is(err, Limit) {
		Check(err)
	}
	return err
}
