package dense

import (
	"context"
	"slices"

	"github.com/symsig/symsig/internal/fault"
)

// Charpoly returns the coefficients of det(s*I - a) as one row, constant first.
// It may permute the rows and columns of a.
//
// It is Hessenberg's method: it builds a triangular basis in which a is a
// Hessenberg matrix, one row at a time, and runs the recurrence for the leading
// minors alongside. It takes under 3n^3/2 products, derogatory or not.
func (f Field) Charpoly(ctx context.Context, a Matrix, arena *Arena) Matrix {
	n := a.Rows
	h := hessenberg{
		field: f, a: a,
		basis: arena.Matrix(n+1, n), inverse: arena.Matrix(n, n), inverseT: arena.Matrix(n, n),
		minors: arena.Matrix(n+1, n+1), row: arena.Matrix(1, n).padded(0),
	}
	h.minors.Row(0)[0] = 1
	for k := range n {
		fault.Poll(ctx)
		h.pivot(k)
		h.extendInverse(k)
		h.nextVector(k)
		h.nextMinor(k)
	}
	return Matrix{Rows: 1, Cols: n + 1, stride: h.minors.stride, data: h.minors.padded(n)}
}

type hessenberg struct {
	field             Field
	a                 Matrix
	basis             Matrix    // upper triangular; what lies left of the diagonal is ignored
	inverse, inverseT Matrix    // of the leading block of basis, and its transpose
	minors            Matrix    // row k is the characteristic polynomial of the leading k by k block
	row               []float64 // the current row of the Hessenberg matrix
	blockStart        int       // where the last invariant subspace ended
}

// pivot makes the diagonal entry of basis vector k nonzero. A vector that
// vanished closes an invariant subspace, and a unit vector starts the next.
func (h *hessenberg) pivot(k int) {
	vector := h.basis.Row(k)
	switch offset := slices.IndexFunc(vector[k:], isNonzero); {
	case offset < 0:
		vector[k], h.blockStart = 1, k
	case offset > 0:
		h.basis.swapColumns(k, k+offset)
		h.a.swapColumns(k, k+offset)
		h.a.swapRows(k, k+offset)
	}
}

// extendInverse borders the inverse with column k.
func (h *hessenberg) extendInverse(k int) {
	column := h.inverseT.padded(k)[:roundUp(k+1)]
	column[k] = 1
	h.field.eliminateLower(column, h.basis.below(0, k), h.inverseT, 0, k, h.field.Inv(h.basis.Row(k)[k]))
	for i, v := range column[:k+1] {
		h.inverse.data[i*h.inverse.stride+k] = v
	}
}

// nextVector splits (basis vector k)*a into its coordinates on the basis so
// far, which go to h.row, and a remainder, which is basis vector k+1.
func (h *hessenberg) nextVector(k int) {
	f, next := h.field, h.basis.padded(k+1)
	f.eliminate(next, strided{h.basis.Row(k)[k:], 1}, h.a.below(k, 0), h.a.Rows-k, -1)
	clear(h.row)
	f.eliminateUpper(h.row[:roundUp(k+1)], strided{next, 1}, h.inverse, k+1, -1)
	from := roundDown(k + 1)
	f.eliminate(next[from:], strided{h.row, 1}, h.basis.below(0, from), k+1, 1)
}

// nextMinor computes p[k+1] = s*p[k] - sum of row[i]*p[i] over the current block.
func (h *hessenberg) nextMinor(k int) {
	next := h.minors.padded(k + 1)[:roundUp(k+2)]
	copy(next[1:], h.minors.Row(k)[:k+1])
	h.field.eliminateLower(next, strided{h.row, 1}, h.minors, h.blockStart, k+1, 1)
}
