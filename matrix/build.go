package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/grid"
)

// Fill returns the matrix whose entries are all e.
func Fill(rows, cols int, e *expr.Expr) (Matrix, error) {
	return Generate(rows, cols, func(int, int) *expr.Expr { return e })
}

// Eye returns the matrix with ones on its diagonal and zeros elsewhere.
func Eye(rows, cols int) (Matrix, error) {
	return Generate(rows, cols, func(i, j int) *expr.Expr {
		if i == j {
			return expr.One
		}
		return expr.Zero
	})
}

func identity(n int) Matrix { return fault.Must(Eye(n, n)) }

// Diag returns the square matrix with a vector on one diagonal or, given any other matrix, that
// diagonal as a column. The offset counts from the main diagonal upward.
func Diag(m Matrix, offset int) (_ Matrix, err error) {
	defer fault.Catch(&err)
	fault.Bound("the offset of a diagonal", max(float64(offset), -float64(offset)), fault.MaxMatrixEntries)
	if !m.IsVector() {
		var diagonal []*expr.Expr
		for i := max(0, -offset); i < min(m.Rows(), m.Cols()-offset); i++ {
			diagonal = append(diagonal, m.At(i, i+offset))
		}
		return Column(diagonal...), nil
	}
	n := len(m.Entries()) + max(offset, -offset)
	return Generate(n, n, func(i, j int) *expr.Expr {
		if j-i == offset {
			return m.Entries()[min(i, j)]
		}
		return expr.Zero
	})
}

// Beside joins blocks from left to right, as [A, B] does. Empty blocks are skipped.
func Beside(blocks ...Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	const mismatch = "cannot put a %s matrix beside a %s one: their heights differ"
	return Matrix{grid.Beside(aligned(blocks, Matrix.Rows, mismatch)...)}, nil
}

// Stack joins blocks from top to bottom, as [A; B] does. Empty blocks are skipped.
func Stack(blocks ...Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	const mismatch = "cannot put a %s matrix above a %s one: their widths differ"
	return Matrix{grid.Stack(aligned(blocks, Matrix.Cols, mismatch)...)}, nil
}

// aligned returns the blocks that have entries, once it has checked that they agree in one side.
func aligned(blocks []Matrix, side func(Matrix) int, mismatch string) []cells {
	filled := slices.DeleteFunc(slices.Clone(blocks), Matrix.IsEmpty)
	for _, block := range filled {
		if side(block) != side(filled[0]) {
			fault.Raise(fault.Argument, mismatch, filled[0].Shape(), block.Shape())
		}
	}
	return cellsOf(filled)
}

func cellsOf(blocks []Matrix) []cells {
	return grid.Map(grid.Column(blocks), func(m Matrix) cells { return m.g }).Entries
}

// BlockDiag puts blocks along the diagonal.
func BlockDiag(blocks ...Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	return Matrix{grid.BlockDiagonal(expr.Zero, cellsOf(blocks)...)}, nil
}

// Pick returns the entries in the given rows and columns. A nil list stands for all of them.
// Its error counts from 1, as the language does.
func (m Matrix) Pick(rows, cols []int) (_ Matrix, err error) {
	defer fault.Catch(&err)
	return Matrix{m.g.Pick(m.indices("row", rows, m.Rows()), m.indices("column", cols, m.Cols()))}, nil
}

func (m Matrix) indices(what string, list []int, count int) []int {
	if list == nil {
		return grid.Range(0, count)
	}
	for _, i := range list {
		if i < 0 || i >= count {
			fault.Raise(fault.Argument, "a %s matrix has no %s %d", m.Shape(), what, i+1)
		}
	}
	return list
}

// Transpose returns the transpose, without conjugation.
func (m Matrix) Transpose() Matrix {
	if m.IsVector() {
		return Matrix{cells{Rows: m.Cols(), Cols: m.Rows(), Entries: m.Entries()}}
	}
	return Matrix{m.g.Transpose()}
}

// Adjoint returns the conjugate transpose.
func (m Matrix) Adjoint() Matrix { return Matrix{grid.Map(m.g, expr.Conj)}.Transpose() }

// Vec stacks the columns of m into one.
func (m Matrix) Vec() Matrix { return Matrix{grid.Column(m.Transpose().Entries())} }
