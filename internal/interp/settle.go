package interp

import (
	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
)

// settle gives its last form to the value of a statement whose formula is n.
func (ev *evaluator) settle(n *syntax.Node, value Value) Value {
	switch n.Kind {
	case syntax.Sum, syntax.Product, syntax.Power, syntax.Matrix:
		value = value.mapData(ev.scope, func(e *expr.Expr) *expr.Expr { return fault.Must(algebra.Cancel(ev.scope, e)) })
	}
	if value.any(exprs.IsDecimal) {
		value = value.mapData(ev.scope, ev.foldDecimals)
	}
	if len(ev.assumptions) > 0 {
		value = value.mapData(ev.scope, ev.scope.Refine)
	}
	return value
}
