// Package identity lets an algorithm respell a formula by a row of the tables, so that Go holds no
// second copy of the row. Its functions raise faults.
package identity

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/rules"
	"github.com/symsig/symsig/tables"
)

// Row returns the row with the given id from the scope's tables.
func Row(sc *expr.Scope, id string) *rules.Rule {
	row, err := tables.From(sc.Context()).Find(id)
	if err != nil {
		fault.Raise(fault.Unsupported, "this needs the row %s", id)
	}
	return row
}

// Apply uses a row without conditions from left to right, on the outermost parts of e that it
// matches. That only prepares e, so it is recorded as no step.
func Apply(sc *expr.Scope, id string, e *expr.Expr) *expr.Expr {
	return fault.Must(rules.Apply(sc.Fork(), Row(sc, id), rules.Forward, e))
}

// InExponentials writes a call of sin, cos, sinh or cosh by Euler's formula.
func InExponentials(sc *expr.Scope, call *expr.Expr) *expr.Expr {
	return Apply(sc, "trig.euler-"+call.Head(), call)
}
