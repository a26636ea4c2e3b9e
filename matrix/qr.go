package matrix

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// Extent says how many orthonormal columns QR and SVD return.
type Extent int

// The extents.
const (
	Full    Extent = iota // enough for a square matrix
	Economy               // as many as the shorter side of the matrix
	Compact               // as many as its rank
)

// columns returns the width of the orthonormal factor on a side of the given length.
func (e Extent) columns(side, otherSide, rank int) int {
	switch e {
	case Economy:
		return min(side, otherSide)
	case Compact:
		return rank
	}
	return side
}

// QR factors a matrix of any shape and rank as q*r, where q has orthonormal columns and r is in row
// echelon form. Each row of r starts with a positive entry, unless its sign depends on parameters.
func QR(sc *expr.Scope, m Matrix, extent Extent) (q, r Matrix, err error) {
	defer fault.Catch(&err)
	k, a := m.overField(sc)
	basis := orthogonalColumns(k, a)
	if extent == Compact {
		linalg.Rank(k, a) // for its condition
	}
	width := extent.columns(a.Rows, a.Cols, len(basis))
	basis = extendOrthogonal(k, basis, width, a.Rows, linalg.Identity(a.Rows).Col)
	columns, upper := make([][]*expr.Expr, width), grid.New[*expr.Expr](width, a.Cols)
	for i, d := range basis {
		d = d.shortened(k)
		length, products := d.length(k), make([]field.Elem, a.Cols)
		for j := range products {
			products[j] = hermitianDot(k, d.entries, a.Col(j))
		}
		columns[i] = dividedEntries(k, d.entries, length)
		copy(upper.Row(i), dividedEntries(k, products, length))
	}
	return fromUnitColumns(a.Rows, columns).roundedLike(sc, m), checked(upper).roundedLike(sc, m), nil
}
