// Package interp runs statements: it holds the variables, the assumptions and the registry of
// built-ins. A built-in checks its arguments and calls a library; no mathematics lives here.
package interp

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
)

// Options are the settings of a session. The zero value gives the defaults.
type Options struct {
	Timeout time.Duration // for one statement
	Digits  int           // shown in decimal readings and, if given, by vpa
	Width   func() int    // of the screen, in columns
	Brake   *Brake
}

// Brake lets another goroutine stop the statements of a session.
type Brake struct {
	running atomic.Pointer[context.CancelCauseFunc]
}

// Stop makes the running statement, if any, fail with the given limit error.
func (b *Brake) Stop(cause *fault.Error) {
	if stop := b.running.Load(); stop != nil {
		(*stop)(cause)
	}
}

// Session is the state that statements share. It serves one goroutine.
type Session struct {
	options     Options
	variables   map[string]variable
	domains     map[string]expr.Domain // of the declared symbols
	signals     map[string]bool        // the declared unknown signals, and headings such as "y(t)" from syms y(t)
	assumptions []*expr.Expr
	unseen      []string // notes on the input of statements that showed nothing
}

// NewSession returns a session with no variables.
func NewSession(options Options) *Session {
	if options.Timeout == 0 {
		options.Timeout = fault.DefaultTimeout
	}
	return &Session{options: options, variables: map[string]variable{}, domains: map[string]expr.Domain{}, signals: map[string]bool{}}
}

// Result is a value to be shown, with all that was learnt on the way to it.
type Result struct {
	Value
	Name       string // of the variable or the named result, if any
	Exact      bool
	Approx     fmt.Stringer // a decimal reading, if one helps
	Conditions []*expr.Expr
	Notes      []string
	Steps      []expr.Step
}

// Run runs one statement and returns what it shows. After a failure the variables are unchanged.
func (s *Session) Run(ctx context.Context, src *syntax.Source) ([]Result, *fault.Error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	if s.options.Brake != nil {
		s.options.Brake.running.Store(&stop)
	}
	timeout := s.options.Timeout
	timer := time.AfterFunc(timeout, func() {
		stop(fault.New(fault.Limit, "the time limit of %v for a statement was reached; --timeout sets another", timeout))
	})
	defer timer.Stop()
	ev := evaluator{Session: s, scope: expr.NewScope(ctx, s.assumptions...)}
	results, err := ev.guarded(src)
	if err == nil {
		return results, nil
	}
	if cause, stopped := errors.AsType[*fault.Error](context.Cause(ctx)); stopped && fault.Is(err, fault.Limit) {
		err = cause
		runtime.GC() // what the statement held must not count against the next one
	}
	return nil, src.Place(advise(src, err, int(ev.offset)), int(ev.offset))
}

// guarded runs a statement so that even a bug costs no more than that statement.
func (ev *evaluator) guarded(src *syntax.Source) (results []Result, err error) {
	defer fault.Contain(&err)
	statement := fault.Must(ev.parse(src))
	ev.review(src, &statement)
	return ev.withUnseenRemarks(src, ev.execute(&statement, src.Hidden)), nil
}
