package interp

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/transform"
)

// combineRegions returns the region of the result of an operator. Sums, products and whole powers
// have one; after anything else it is dropped with a note.
func (ev *evaluator) combineRegions(n *syntax.Node, operands []Value, result Value) expr.Region {
	if !slices.ContainsFunc(operands, Value.hasRegion) {
		return expr.Region{}
	}
	var parts []expr.Result
	for i, operand := range operands {
		divides := n.Kind == syntax.Product && n.Args[i].Op != syntax.Times && n.Args[i].Op != syntax.DotTimes
		if operand.hasRegion() && (divides || !isSumOrProduct(n, operands)) {
			ev.noteDroppedRegion(operands)
			return expr.Region{}
		}
		for _, tree := range operand.trees() {
			if divides && !tree.IsZero() {
				tree = expr.PowInt(tree, -1)
			}
			parts = append(parts, expr.Result{Value: tree, Region: operand.Region})
		}
	}
	region := fault.Must(transform.CombinedRegion(ev.scope, result.trees(), parts))
	if region.IsZero() {
		ev.noteDroppedRegion(operands)
	}
	return region
}

func isSumOrProduct(n *syntax.Node, operands []Value) bool {
	if n.Kind != syntax.Power {
		return n.Kind == syntax.Sum || n.Kind == syntax.Product
	}
	exponent, ok := operands[1].Data.(*expr.Expr)
	return ok && exponent.Kind() == expr.KindNumber && exponent.IsInteger() && !exponent.LooksNegative()
}

// noteDroppedRegion says so if one of the sources of a result had a region that the result lacks.
func (ev *evaluator) noteDroppedRegion(sources []Value) {
	if slices.ContainsFunc(sources, Value.hasRegion) {
		ev.scope.Note("the region of convergence was dropped: sums, products and rearrangements keep it")
	}
}
