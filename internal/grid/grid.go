// Package grid lays out the entries of a matrix, whatever their type. It knows no arithmetic.
//
// Callers check shapes and indices. Functions return new grids and leave their arguments alone.
package grid

import "github.com/symsig/symsig/internal/fault"

// Of is a matrix with its entries stored by rows. Indices count from 0.
type Of[T any] struct {
	Rows, Cols int
	Entries    []T
}

// New returns a grid of zero values. It raises a Limit fault when that would be too large.
func New[T any](rows, cols int) Of[T] {
	fault.Bound("the number of matrix entries", float64(max(rows, 1))*float64(max(cols, 1)), fault.MaxMatrixEntries)
	return Of[T]{rows, cols, make([]T, rows*cols)}
}

// Generate returns the grid whose entry (i, j) is entry(i, j).
func Generate[T any](rows, cols int, entry func(i, j int) T) Of[T] {
	g := New[T](rows, cols)
	for i := range rows {
		for j := range cols {
			g.Entries[i*cols+j] = entry(i, j)
		}
	}
	return g
}

// Column returns the grid of one column, which shares memory with entries.
func Column[T any](entries []T) Of[T] { return Of[T]{len(entries), 1, entries} }

// Map returns the grid of the images of g's entries.
func Map[T, U any](g Of[T], image func(T) U) Of[U] {
	images := make([]U, len(g.Entries))
	for i, v := range g.Entries {
		images[i] = image(v)
	}
	return Of[U]{g.Rows, g.Cols, images}
}

// Range returns the indices from start up to, but without, end.
func Range(start, end int) []int {
	indices := make([]int, end-start)
	for i := range indices {
		indices[i] = start + i
	}
	return indices
}

// At returns entry (i, j).
func (g Of[T]) At(i, j int) T { return g.Row(i)[j] }

// Set changes entry (i, j) in place.
func (g Of[T]) Set(i, j int, v T) { g.Row(i)[j] = v }

// Row returns row i, which shares memory with g.
func (g Of[T]) Row(i int) []T { return g.Entries[i*g.Cols:][:g.Cols:g.Cols] }

// Col returns a copy of column j.
func (g Of[T]) Col(j int) []T { return g.PickCols([]int{j}).Entries }

// Clone returns a copy of g.
func (g Of[T]) Clone() Of[T] { return Of[T]{g.Rows, g.Cols, append([]T(nil), g.Entries...)} }

// SwapRows exchanges two rows in place.
func (g Of[T]) SwapRows(i, k int) {
	a, b := g.Row(i), g.Row(k)
	for j := range a {
		a[j], b[j] = b[j], a[j]
	}
}

// Transpose returns the transpose.
func (g Of[T]) Transpose() Of[T] {
	return Generate(g.Cols, g.Rows, func(i, j int) T { return g.Entries[j*g.Cols+i] })
}

// Pick returns the entries in the given rows and columns, in that order.
func (g Of[T]) Pick(rows, cols []int) Of[T] {
	return Generate(len(rows), len(cols), func(i, j int) T { return g.At(rows[i], cols[j]) })
}

// PickRows returns the given rows.
func (g Of[T]) PickRows(rows []int) Of[T] { return g.Pick(rows, Range(0, g.Cols)) }

// PickCols returns the given columns.
func (g Of[T]) PickCols(cols []int) Of[T] { return g.Pick(Range(0, g.Rows), cols) }

// Block returns the rows by cols block whose first entry is (top, left).
func (g Of[T]) Block(top, left, rows, cols int) Of[T] {
	return Generate(rows, cols, func(i, j int) T { return g.At(top+i, left+j) })
}

// SetBlock copies block into g in place, with its first entry at (top, left).
func (g Of[T]) SetBlock(top, left int, block Of[T]) {
	for i := range block.Rows {
		copy(g.Row(top + i)[left:], block.Row(i))
	}
}

// Beside joins blocks of one height from left to right. Blocks without columns may have any height.
func Beside[T any](blocks ...Of[T]) Of[T] {
	rows, cols := 0, 0
	for _, block := range blocks {
		if block.Cols > 0 || cols == 0 {
			rows = block.Rows
		}
		cols += block.Cols
	}
	g, left := New[T](rows, cols), 0
	for _, block := range blocks {
		if block.Cols > 0 {
			g.SetBlock(0, left, block)
		}
		left += block.Cols
	}
	return g
}

// Stack joins blocks of one width from top to bottom. Blocks without rows may have any width.
func Stack[T any](blocks ...Of[T]) Of[T] {
	rows, cols := 0, 0
	for _, block := range blocks {
		if block.Rows > 0 || rows == 0 {
			cols = block.Cols
		}
		rows += block.Rows
	}
	g, at := New[T](rows, cols), 0
	for _, block := range blocks {
		at += copy(g.Entries[at:], block.Entries)
	}
	return g
}

// BlockDiagonal puts blocks along the diagonal, and zero elsewhere.
func BlockDiagonal[T any](zero T, blocks ...Of[T]) Of[T] {
	rows, cols := 0, 0
	for _, block := range blocks {
		rows, cols = rows+block.Rows, cols+block.Cols
	}
	g := Generate(rows, cols, func(int, int) T { return zero })
	top, left := 0, 0
	for _, block := range blocks {
		g.SetBlock(top, left, block)
		top, left = top+block.Rows, left+block.Cols
	}
	return g
}

// Kronecker returns the Kronecker product of a and b, with mul as the product of two entries.
func Kronecker[T any](a, b Of[T], mul func(x, y T) T) Of[T] {
	return Generate(a.Rows*b.Rows, a.Cols*b.Cols, func(i, j int) T {
		return mul(a.At(i/b.Rows, j/b.Cols), b.At(i%b.Rows, j%b.Cols))
	})
}
