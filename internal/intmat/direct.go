package intmat

import (
	"context"
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// bareiss overwrites m with a fraction-free echelon form, whose pivots lie in
// the first cols columns. It returns them and the last pivot, which for an
// invertible matrix is the determinant. With reduce it clears above the pivots
// too, which leaves that last pivot times the reduced echelon form.
func bareiss(ctx context.Context, m Matrix, cols int, reduce bool) (pivots []int, last num.Int) {
	pivots, last = make([]int, 0, min(m.Rows, cols)), one
	for col := range cols {
		r := len(pivots)
		if !raisePivot(m, r, col) {
			continue
		}
		top := m.Row(r)
		checkBits(top[col].BitLen())
		for i := range m.Rows {
			if i > r || reduce && i < r {
				crossMultiply(ctx, m.Row(i), top, col, last)
			}
		}
		pivots, last = append(pivots, col), top[col]
	}
	return pivots, last
}

// raisePivot brings a nonzero entry of the column up to row r, if there is one
// below. It negates one of the rows it exchanges, which keeps the determinant.
func raisePivot(m Matrix, r, col int) bool {
	for i := r; i < m.Rows; i++ {
		if m.Row(i)[col].IsZero() {
			continue
		}
		if i != r {
			x, y := m.Row(r), m.Row(i)
			for j := range x {
				x[j], y[j] = y[j], x[j].Neg()
			}
		}
		return true
	}
	return false
}

// crossMultiply clears row[col] with the pivot row top. The division is exact.
func crossMultiply(ctx context.Context, row, top []num.Int, col int, previous num.Int) {
	factor := row[col]
	row[col] = num.Int{}
	for j, v := range row {
		if j != col {
			fault.Poll(ctx)
			row[j] = v.Mul(top[col]).Sub(factor.Mul(top[j])).Quo(previous)
		}
	}
}

func clone(m Matrix) Matrix { return Matrix{m.Rows, m.Cols, slices.Clone(m.Entries)} }

// cramerDirect returns adj(a)*b and det(a), or a zero determinant alone.
func cramerDirect(ctx context.Context, a, b Matrix) (x Matrix, det num.Int) {
	n := a.Rows
	m := Matrix{n, n + b.Cols, make([]num.Int, 0, n*(n+b.Cols))}
	for i := range n {
		m.Entries = append(append(m.Entries, a.Row(i)...), b.Row(i)...)
	}
	pivots, det := bareiss(ctx, m, n, b.Cols > 0)
	if len(pivots) < n {
		return Matrix{}, num.Int{}
	}
	x = zeros[num.Int](n, b.Cols)
	for i := range n {
		copy(x.Row(i), m.Row(i)[n:])
	}
	return x, det
}

// berkowitz returns the characteristic polynomial, constant first, in about
// n^4/4 products and no division.
func berkowitz(ctx context.Context, a Matrix) []num.Int {
	n := a.Rows
	poly := make([]num.Int, n+1) // of the leading k by k block, highest power first
	poly[0] = one
	scratch := make([]num.Int, 3*n)
	markov, vector, next := scratch[:n], scratch[n:2*n], scratch[2*n:]
	for k := range n {
		markov[0] = a.Row(k)[k]
		for i := range k {
			vector[i] = a.Row(i)[k]
		}
		for power := 1; power <= k; power++ {
			markov[power] = dot(ctx, vector[:k], a.Row(k))
			for i := 0; i < k && power < k; i++ {
				next[i] = dot(ctx, vector[:k], a.Row(i))
			}
			vector, next = next, vector
		}
		for i := k + 1; i > 0; i-- {
			for j := range i {
				fault.Poll(ctx)
				poly[i] = poly[i].Sub(markov[j].Mul(poly[i-1-j]))
			}
		}
	}
	slices.Reverse(poly)
	return poly
}

func dot(ctx context.Context, x, y []num.Int) (sum num.Int) {
	for i, v := range x {
		fault.Poll(ctx)
		sum = sum.Add(v.Mul(y[i]))
	}
	return sum
}
