package interp

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/matrix"
)

// This file has matrix literals, ranges and indices.

func integerMatrix(grid *syntax.Grid) Value {
	return MatrixOf(matrix.Generate(grid.Rows, grid.Cols, func(i, j int) *expr.Expr {
		return expr.Number(num.Whole(grid.Entries[i*grid.Cols+j]))
	}))
}

func (ev *evaluator) matrixLiteral(n *syntax.Node) Value {
	rows := make([]matrix.Matrix, len(n.Args))
	blocks := make([][]Value, len(n.Args))
	for i := range n.Args {
		blocks[i] = ev.evalAll(&n.Args[i], n.Args[i].Args)
	}
	if slices.ContainsFunc(blocks, func(row []Value) bool { return slices.ContainsFunc(row, Value.isSystem) }) {
		return ev.systemOfBlocks(n, blocks)
	}
	var annotated []Value
	for i, entries := range blocks {
		ev.offset = n.Args[i].Offset
		rows[i] = ev.join(&n.Args[i], entries)
		annotated = append(annotated, slices.DeleteFunc(entries, func(v Value) bool { return !v.hasRegion() && v.SampleTime == nil })...)
	}
	ev.offset = n.Offset
	result := MatrixOf(matrix.Stack(rows...))
	result.SampleTime = inheritSampleTime(annotated, result)
	ev.noteDroppedRegion(annotated)
	return result
}

func (ev *evaluator) join(row *syntax.Node, entries []Value) matrix.Matrix {
	if !slices.ContainsFunc(entries, func(v Value) bool { _, ok := v.Data.(*expr.Expr); return !ok }) {
		return matrix.Row(scalars("", entries)...)
	}
	blocks := make([]matrix.Matrix, len(entries))
	for i, entry := range entries {
		blocks[i] = ev.operand(&row.Args[i], entry)
	}
	return fault.Must(matrix.Beside(blocks...))
}

// span evaluates first:last or first:step:last to a row.
func (ev *evaluator) span(n *syntax.Node) Value {
	if len(n.Args) == 0 {
		fault.Raise(fault.Argument, "a lone : belongs in the index of a matrix, as in A(:, 1)")
	}
	bounds := scalars("a range", ev.evalAll(n, n.Args))
	first, step, last := bounds[0], expr.One, bounds[len(bounds)-1]
	if len(bounds) == 3 {
		step = bounds[1]
	}
	steps, ok := exprs.Defined(expr.Call("floor", expr.Div(expr.Sub(last, first), step))).Rat()
	if !ok {
		fault.Raise(fault.Argument, "the length of the range %s is not a known number", syntax.Excerpt(n.Text))
	}
	length := max(steps.Float64()+1, 0)
	fault.Bound("the number of matrix entries", length, fault.MaxMatrixEntries)
	return MatrixOf(matrix.Generate(1, int(length), func(_, k int) *expr.Expr {
		fault.Poll(ev.scope.Context())
		return expr.Add(first, expr.Mul(expr.Int(k), step))
	}))
}

// everyIndex is the value of a lone colon, as it is in MATLAB.
var everyIndex = Value{Data: Text(":")}

func isEveryIndex(v Value) bool { text, _ := v.Data.(Text); return text == everyIndex.Data }

func isIndex(v Value) bool {
	m, ok := v.asMatrix()
	isPosition := func(e *expr.Expr) bool { _, whole := e.Int(); return whole }
	return isEveryIndex(v) || ok && !slices.ContainsFunc(m.Entries(), func(e *expr.Expr) bool { return !isPosition(e) })
}

// positions returns an index counted from 0, or nil for all.
func positions(v Value) []int {
	m, ok := v.asMatrix()
	if !ok {
		return nil
	}
	list := make([]int, len(m.Entries()))
	for i, e := range m.Vec().Entries() {
		k, _ := e.Int()
		list[i] = k - 1
	}
	return list
}

// index picks by row and column or, with one argument, down the columns as MATLAB does.
func index(m matrix.Matrix, args []Value) Value {
	if len(args) == 2 {
		return MatrixOf(m.Pick(positions(args[0]), positions(args[1])))
	}
	if len(args) != 1 {
		fault.Raise(fault.Argument, "a matrix takes one or two indices, but got %d", len(args))
	}
	list := positions(args[0])
	for _, k := range list {
		if k < 0 || k >= len(m.Entries()) {
			fault.Raise(fault.Argument, "a %s matrix has no entry %d: indices count from 1", m.Shape(), k+1)
		}
	}
	picked := fault.Must(m.Vec().Pick(list, nil))
	shape, listed := args[0].asMatrix()
	switch {
	case !listed, m.Cols() == 1 && shape.IsVector():
		return Matrix(picked)
	case m.Rows() == 1 && shape.IsVector():
		return Matrix(picked.Transpose())
	}
	return MatrixOf(matrix.Generate(shape.Rows(), shape.Cols(), func(i, j int) *expr.Expr { return picked.At(j*shape.Rows()+i, 0) }))
}
