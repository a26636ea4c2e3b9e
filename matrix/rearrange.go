package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/grid"
)

// Upper returns m with zeros below one diagonal. The offset counts from the main diagonal upward.
func (m Matrix) Upper(offset int) Matrix {
	return Matrix{grid.Generate(m.Rows(), m.Cols(), func(i, j int) *expr.Expr {
		if j-i < offset {
			return expr.Zero
		}
		return m.At(i, j)
	})}
}

// Lower returns m with zeros above one diagonal. The offset counts from the main diagonal upward.
func (m Matrix) Lower(offset int) Matrix { return m.Transpose().Upper(-offset).Transpose() }

// Reshape returns the entries of m in another shape, in the same order down the columns.
func (m Matrix) Reshape(rows, cols int) (Matrix, error) {
	entries := m.Vec().Entries()
	if float64(rows)*float64(cols) != float64(len(entries)) {
		return Matrix{}, fault.New(fault.Argument, "the %d entries of a %s matrix do not make a %d by %d one", len(entries), m.Shape(), rows, cols)
	}
	return Generate(rows, cols, func(i, j int) *expr.Expr { return entries[j*rows+i] })
}

// With returns m with block in the given rows and columns, where a nil list stands for all of them.
// A scalar fills every place, and a row may fill a column. Places beyond m enlarge it with zeros.
func (m Matrix) With(rows, cols []int, block Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	rows, height := placesWithin(rows, m.Rows())
	cols, width := placesWithin(cols, m.Cols())
	if block.IsVector() && block.Rows() == len(cols) && block.Cols() == len(rows) {
		block = block.Transpose()
	}
	if block.IsScalar() {
		block = fault.Must(Fill(len(rows), len(cols), block.At(0, 0)))
	}
	if block.Rows() != len(rows) || block.Cols() != len(cols) {
		fault.Raise(fault.Argument, "a %s matrix does not fit into %d by %d places", block.Shape(), len(rows), len(cols))
	}
	g := fault.Must(Fill(height, width, expr.Zero)).g
	g.SetBlock(0, 0, m.g)
	for i, row := range rows {
		for j, col := range cols {
			g.Set(row, col, block.At(i, j))
		}
	}
	return Matrix{g}, nil
}

// placesWithin spells out a list of rows or columns, and returns the size that holds them too.
func placesWithin(list []int, size int) ([]int, int) {
	if list == nil {
		return grid.Range(0, size), size
	}
	if slices.ContainsFunc(list, func(place int) bool { return place < 0 }) {
		fault.Raise(fault.Argument, "there is no row or column %d: indices count from 1", slices.Min(list)+1)
	}
	for _, place := range list {
		size = max(size, place+1)
	}
	return list, size
}

// Cross returns the cross product of two vectors of length 3: a column if both are, and else a row.
func Cross(sc *expr.Scope, x, y Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	if len(x.Entries()) != 3 || len(y.Entries()) != 3 {
		fault.Raise(fault.Argument, "the cross product needs two vectors of length 3, not a %s and a %s matrix", x.Shape(), y.Shape())
	}
	a, b, c := x.Entries()[0], x.Entries()[1], x.Entries()[2]
	skew := fault.Must(New(3, 3, []*expr.Expr{expr.Zero, expr.Neg(c), b, c, expr.Zero, expr.Neg(a), expr.Neg(b), a, expr.Zero}))
	product := mul(sc, skew, y.Vec())
	if x.Rows() == 1 || y.Rows() == 1 {
		return product.Transpose(), nil
	}
	return product, nil
}
