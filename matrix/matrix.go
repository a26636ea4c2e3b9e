// Package matrix is exact linear algebra on matrices of expressions.
//
// Matrices of rationals are computed modulo primes, and all others in the field that their entries
// generate, so no tolerance ever decides a rank. Where a result holds only for some values of the
// parameters, the scope records the condition.
package matrix

import (
	"fmt"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/grid"
)

// Matrix is an immutable matrix of expressions. Indices count from 0. The zero value is the
// empty matrix, [].
type Matrix struct{ g cells }

type cells = grid.Of[*expr.Expr]

// New returns the matrix with the given entries, listed row by row.
func New(rows, cols int, entries []*expr.Expr) (_ Matrix, err error) {
	defer fault.Catch(&err)
	requireSize(rows, cols)
	g := grid.New[*expr.Expr](rows, cols)
	if len(entries) != len(g.Entries) {
		fault.Raise(fault.Argument, "a %d by %d matrix has %d entries, not %d", rows, cols, rows*cols, len(entries))
	}
	copy(g.Entries, entries)
	return checked(g), nil
}

// Generate returns the matrix whose entry (i, j) is entry(i, j).
func Generate(rows, cols int, entry func(i, j int) *expr.Expr) (_ Matrix, err error) {
	defer fault.Catch(&err)
	requireSize(rows, cols)
	return checked(grid.Generate(rows, cols, entry)), nil
}

// Scalar returns the 1 by 1 matrix that holds e.
func Scalar(e *expr.Expr) Matrix { return Column(e) }

// Column returns the column vector of the entries.
func Column(entries ...*expr.Expr) Matrix { return Matrix{grid.Column(slices.Clone(entries))} }

// Row returns the row vector of the entries.
func Row(entries ...*expr.Expr) Matrix {
	return Matrix{cells{Rows: 1, Cols: len(entries), Entries: slices.Clone(entries)}}
}

// checked raises the error of the first entry that has no value.
func checked(g cells) Matrix {
	for _, e := range g.Entries {
		if e == nil {
			fault.Raise(fault.Argument, "a matrix entry is missing")
		}
		fault.Check(e.Err())
	}
	return Matrix{g}
}

func requireSize(rows, cols int) {
	if rows < 0 || cols < 0 {
		fault.Raise(fault.Argument, "a matrix cannot be %d by %d", rows, cols)
	}
}

// requireSquare raises an error that names what was asked for, as in "the determinant".
func (m Matrix) requireSquare(what string) {
	if !m.IsSquare() {
		fault.Raise(fault.Argument, "%s needs a square matrix, not a %s one", what, m.Shape())
	}
}

// Rows returns the number of rows.
func (m Matrix) Rows() int { return m.g.Rows }

// Cols returns the number of columns.
func (m Matrix) Cols() int { return m.g.Cols }

// Shape words the size for a message: "2 by 3".
func (m Matrix) Shape() string { return fmt.Sprintf("%d by %d", m.g.Rows, m.g.Cols) }

// At returns entry (i, j). Like indexing a slice, it panics outside the matrix; Pick checks instead.
func (m Matrix) At(i, j int) *expr.Expr { return m.g.At(i, j) }

// Entries returns the entries row by row. The caller must not change the slice.
func (m Matrix) Entries() []*expr.Expr { return m.g.Entries }

// IsEmpty reports whether m has no entries.
func (m Matrix) IsEmpty() bool { return len(m.g.Entries) == 0 }

// IsScalar reports whether m is 1 by 1.
func (m Matrix) IsScalar() bool { return len(m.g.Entries) == 1 }

// IsVector reports whether m has one row or one column.
func (m Matrix) IsVector() bool { return m.g.Rows == 1 || m.g.Cols == 1 }

// IsSquare reports whether m has as many rows as columns.
func (m Matrix) IsSquare() bool { return m.g.Rows == m.g.Cols }

// Equal reports whether m and other hold the same trees. It does not look for hidden equalities.
func (m Matrix) Equal(other Matrix) bool {
	return m.sameShape(other) && slices.EqualFunc(m.g.Entries, other.g.Entries, (*expr.Expr).Equal)
}

func (m Matrix) sameShape(other Matrix) bool {
	return m.g.Rows == other.g.Rows && m.g.Cols == other.g.Cols
}

// Map returns the matrix of the images of m's entries, or the first error.
func (m Matrix) Map(image func(*expr.Expr) (*expr.Expr, error)) (_ Matrix, err error) {
	defer fault.Catch(&err)
	return m.mapped(func(e *expr.Expr) *expr.Expr { return fault.Must(image(e)) }), nil
}

func (m Matrix) mapped(image func(*expr.Expr) *expr.Expr) Matrix {
	return checked(grid.Map(m.g, image))
}
