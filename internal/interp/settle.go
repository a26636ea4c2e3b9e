package interp

import (
	"github.com/symsig/symsig/internal/syntax"
)

// settle gives its last form to the value of a statement whose formula is n.
func (ev *evaluator) settle(_ *syntax.Node, value Value) Value {
	if len(ev.assumptions) > 0 {
		value = value.mapData(ev.scope, ev.scope.Refine)
	}
	return value
}
