package interp

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/matrix"
)

// This file has assignment to a part of a matrix, as in A(:, 1) = v.

// assignsEntries tells A(i, k) = 5, for a matrix A and indices i and k, from the definition of a function.
func (ev *evaluator) assignsEntries(statement *syntax.Statement) bool {
	if statement.Place == nil || statement.Params == nil {
		return statement.Place != nil
	}
	target := ev.variables[statement.Targets[0]]
	_, isMatrix := target.Data.(matrix.Matrix)
	return isMatrix && target.params == nil && !slices.ContainsFunc(statement.Params, func(name string) bool {
		return name != "end" && !isIndex(ev.variables[name].Value)
	})
}

// withEntries returns the matrix that place indexes, with value in that place.
func (ev *evaluator) withEntries(place *syntax.Node, value Value) Value {
	name, _ := place.Callee()
	target := ev.variables[name]
	m, ok := target.asMatrix()
	if ev.offset = place.Offset; !ok || target.params != nil || m.IsScalar() && ev.freeVariables(target.Value) != nil {
		fault.Raise(fault.Syntax, "%s is not a matrix, so it has no entry to assign to: write == for an equation", name)
	}
	block, ok := value.asMatrix()
	if !ok || block.IsScalar() && block.At(0, 0).IsRelation() {
		fault.Raise(fault.Argument, "a matrix cannot hold %s", value.describe())
	}
	args := ev.indexArguments(place, m)
	if len(args) == 0 || len(args) > 2 || slices.ContainsFunc(args, func(arg Value) bool { return !isIndex(arg) }) {
		fault.Raise(fault.Argument, "an entry of %s takes one or two indices, which are whole numbers", name)
	}
	sources := []Value{ev.recall(target), value}
	ev.noteDroppedRegion(sources)
	var result Value
	switch {
	case block.Rows() == 0 && block.Cols() == 0:
		result = Matrix(withoutPlaces(m, args))
	case len(args) == 2:
		result = MatrixOf(m.With(positions(args[0]), positions(args[1]), block))
	default:
		result = Matrix(withListedEntries(m, positions(args[0]), block))
	}
	result.SampleTime = inheritSampleTime(sources, result)
	return result
}

// withoutPlaces deletes whole rows, whole columns, or entries of a vector.
func withoutPlaces(m matrix.Matrix, args []Value) matrix.Matrix {
	places := positions(args[0])
	switch {
	case len(args) == 1 && m.Rows() == 1:
		return withoutRows(m.Transpose(), places).Transpose()
	case len(args) == 1 && m.Cols() == 1, len(args) == 2 && positions(args[1]) == nil:
		return withoutRows(m, places)
	case len(args) == 1 || places != nil:
		fault.Raise(fault.Argument, "[] deletes only whole rows or columns, as in A(2, :) = []")
	}
	return withoutRows(m.Transpose(), positions(args[1])).Transpose()
}

// withoutRows takes a nil list for all the rows.
func withoutRows(m matrix.Matrix, rows []int) matrix.Matrix {
	if len(rows) > 0 && slices.Max(rows) >= m.Rows() {
		fault.Raise(fault.Argument, "cannot delete number %d of %d", slices.Max(rows)+1, m.Rows())
	}
	var kept []int
	for i := range m.Rows() {
		if rows != nil && !slices.Contains(rows, i) {
			kept = append(kept, i)
		}
	}
	return fault.Must(matrix.Generate(len(kept), m.Cols(), func(i, j int) *expr.Expr { return m.At(kept[i], j) }))
}

// withListedEntries assigns to places that are counted down the columns. Only a vector can grow so.
func withListedEntries(m matrix.Matrix, places []int, block matrix.Matrix) matrix.Matrix {
	column := fault.Must(m.Vec().With(places, []int{0}, block.Vec()))
	switch {
	case m.Rows() <= 1:
		return column.Transpose()
	case m.Cols() == 1:
		return column
	case column.Rows() > len(m.Entries()):
		fault.Raise(fault.Argument, "a %s matrix has no entry %d: give a row and a column to enlarge it", m.Shape(), column.Rows())
	}
	return fault.Must(column.Reshape(m.Rows(), m.Cols()))
}
