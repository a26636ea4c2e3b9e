package dense

import (
	"context"
	"slices"

	"github.com/symsig/symsig/internal/fault"
)

// LU is a factorization P*A = L*U, with U in row echelon form with unit pivots.
type LU struct {
	// Pivots lists the leftmost independent columns; its length is the rank.
	Pivots []int
	// Order lists the rows of A as P arranges them, independent ones first.
	Order []int

	field    Field
	upper    Matrix
	lower    Matrix    // transposed, so that its columns are contiguous
	inverses []float64 // of the diagonal of L
	det      float64
}

// Factor overwrites a, of any shape, with its factorization. It uses Crout's
// order, in which each entry is finished by one long sum, at n^3/3 products.
func (f Field) Factor(ctx context.Context, a Matrix, arena *Arena) *LU {
	most := min(a.Rows, a.Cols)
	lu := &LU{
		Pivots: make([]int, 0, most), Order: make([]int, a.Rows), field: f,
		upper: a, lower: arena.Matrix(most, a.Rows), inverses: arena.Matrix(1, most).Row(0), det: 1,
	}
	for i := range lu.Order {
		lu.Order[i] = i
	}
	for col := 0; col < a.Cols && len(lu.Pivots) < most; col++ {
		fault.Poll(ctx)
		lu.takeColumn(col)
	}
	return lu
}

// takeColumn adds a column to L and a row to U, unless col depends on earlier columns.
func (lu *LU) takeColumn(col int) {
	f, a, r := lu.field, lu.upper, len(lu.Pivots)
	column := lu.lower.padded(r)
	for i := r; i < a.Rows; i++ {
		column[i] = a.data[i*a.stride+col]
	}
	from := roundDown(r)
	f.eliminate(column[from:], a.below(0, col), lu.lower.below(0, from), r, 1)
	offset := slices.IndexFunc(column[r:a.Rows], isNonzero)
	if offset < 0 {
		return
	}
	if i := r + offset; i != r {
		a.swapRows(r, i)
		lu.lower.swapColumns(r, i)
		lu.Order[r], lu.Order[i] = lu.Order[i], lu.Order[r]
		lu.det = -lu.det
	}
	lu.det, lu.inverses[r] = f.Mul(lu.det, column[r]), f.Inv(column[r])
	from = roundDown(col)
	f.eliminate(a.padded(r)[from:], lu.lower.below(0, r), a.below(0, from), r, lu.inverses[r])
	lu.Pivots = append(lu.Pivots, col)
}

func isNonzero(v float64) bool { return v != 0 }

// Field returns the field of the factorization.
func (lu *LU) Field() Field { return lu.field }

// Det returns the determinant of a square matrix.
func (lu *LU) Det() float64 {
	if len(lu.Pivots) < lu.upper.Rows {
		return 0
	}
	return lu.det
}

// Solve returns the X with A*X = b, for an invertible A.
func (lu *LU) Solve(ctx context.Context, b Matrix, arena *Arena) Matrix {
	n := b.Rows
	x := arena.Matrix(n, b.Cols)
	for i, source := range lu.Order {
		fault.Poll(ctx)
		copy(x.Row(i), b.Row(source))
		lu.field.eliminate(x.padded(i), lu.lower.below(0, i), x.below(0, 0), i, lu.inverses[i])
	}
	for i := n - 2; i >= 0; i-- {
		fault.Poll(ctx)
		lu.field.eliminate(x.padded(i), strided{lu.upper.Row(i)[i+1:], 1}, x.below(i+1, 0), n-1-i, 1)
	}
	return x
}

// Inverse returns the inverse of an invertible A.
func (lu *LU) Inverse(ctx context.Context, arena *Arena) Matrix {
	identity := arena.Matrix(len(lu.Order), len(lu.Order))
	for i := range lu.Order {
		identity.Row(i)[i] = 1
	}
	return lu.Solve(ctx, identity, arena)
}
