package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// systemOfBlocks joins a matrix literal that has a state-space system among its blocks. Blocks side by
// side add their outputs, and blocks one above the other share their inputs.
func (ev *evaluator) systemOfBlocks(n *syntax.Node, blocks [][]Value) Value {
	shapes := make([][]matrix.Matrix, len(blocks))
	rows := make([]matrix.Matrix, len(blocks))
	for i, row := range blocks {
		for j, block := range row {
			if sys, ok := block.Data.(lti.System); ok {
				shapes[i] = append(shapes[i], sys.D())
			} else {
				shapes[i] = append(shapes[i], ev.operand(&n.Args[i].Args[j], block))
			}
		}
		ev.offset = n.Args[i].Offset
		rows[i] = fault.Must(matrix.Beside(shapes[i]...))
	}
	ev.offset = n.Offset
	whole := fault.Must(matrix.Stack(rows...))
	var sum Value
	top := 0
	for i, row := range blocks {
		left := 0
		for j, block := range row {
			shape := shapes[i][j]
			if shape.IsEmpty() {
				continue
			}
			placed := inSeries.join(ev.scope, Matrix(channels(left, shape.Cols(), whole.Cols())), block)
			placed = inSeries.join(ev.scope, placed, Matrix(channels(top, shape.Rows(), whole.Rows()).Transpose()))
			if sum.Data != nil {
				placed = inParallel.join(ev.scope, sum, placed)
			}
			sum, left = placed, left+shape.Cols()
		}
		top += rows[i].Rows()
	}
	if sum.Data == nil {
		fault.Raise(fault.Argument, "systems in brackets need inputs and outputs")
	}
	return sum
}

// channels returns the gain that picks count signals out of all, from the first on.
func channels(first, count, all int) matrix.Matrix {
	return fault.Must(matrix.Generate(count, all, func(i, j int) *expr.Expr {
		if j == first+i {
			return expr.One
		}
		return expr.Zero
	}))
}
