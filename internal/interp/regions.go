package interp

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
)

// combineRegions returns the region of the result of an operator. Sums and products intersect the
// regions of their operands; where that does not settle it, the region is dropped with a note.
func (ev *evaluator) combineRegions(n *syntax.Node, operands []Value) expr.Region {
	first := slices.IndexFunc(operands, Value.hasRegion)
	if first < 0 {
		return expr.Region{}
	}
	region := operands[first].Region
	for i, operand := range operands {
		op := n.Args[i].Op
		isTermOrFactor := n.Kind == syntax.Sum || n.Kind == syntax.Product && (op == syntax.Times || op == syntax.DotTimes)
		switch {
		case !operand.hasRegion() && !operand.Has(region.Var):
		case isTermOrFactor && operand.hasRegion():
			region = fault.Must(region.Intersect(ev.scope, operand.Region))
		default:
			ev.noteDroppedRegion(operands)
			return expr.Region{}
		}
	}
	return region
}

// noteDroppedRegion says so if one of the sources of a result had a region that the result lacks.
func (ev *evaluator) noteDroppedRegion(sources []Value) {
	if slices.ContainsFunc(sources, Value.hasRegion) {
		ev.scope.Note("the region of convergence was dropped: sums, products and rearrangements keep it")
	}
}
