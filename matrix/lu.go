package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// LU factors a matrix of any shape and rank as p*m == l*u, where l is lower triangular with ones on
// its diagonal, u is upper triangular, and p is a permutation. Rows are swapped only at a zero
// pivot. l has as many columns as the shorter side of m.
func LU(sc *expr.Scope, m Matrix) (l, u, p Matrix, err error) {
	defer fault.Catch(&err)
	k, upper := m.overField(sc)
	steps := min(m.Rows(), m.Cols())
	lower, permutation := linalg.Zeros(m.Rows(), steps), linalg.Identity(m.Rows())
	for col := range steps {
		if offset := slices.IndexFunc(upper.Col(col)[col:], isNonzeroElem); offset >= 0 {
			for _, g := range []linalg.Matrix{lower, upper, permutation} {
				g.SwapRows(col, col+offset)
			}
			clearBelowPivot(k, lower, upper, col)
		}
		lower.Set(col, col, field.Int(1))
	}
	upper = upper.PickRows(grid.Range(0, steps))
	k.RequireDefined(slices.Concat(lower.Entries, upper.Entries)...)
	return fromField(k, lower).roundedLike(sc, m), fromField(k, upper).roundedLike(sc, m), fromField(k, permutation), nil
}

// clearBelowPivot is one step of Gaussian elimination, in place. The multipliers go into lower.
func clearBelowPivot(k *field.Field, lower, upper linalg.Matrix, col int) {
	inverse := k.InvGeneric(upper.At(col, col))
	for i := col + 1; i < upper.Rows; i++ {
		multiplier := k.Mul(upper.At(i, col), inverse)
		lower.Set(i, col, multiplier)
		subtractMultiple(k, upper.Row(i), multiplier, upper.Row(col))
	}
}

// subtractMultiple takes c*y from x, in place.
func subtractMultiple(k *field.Field, x []field.Elem, c field.Elem, y []field.Elem) {
	if c.IsZero() {
		return
	}
	for i := range x {
		fault.Poll(k.Scope().Context())
		x[i] = k.Sub(x[i], k.Mul(c, y[i]))
	}
}

func isNonzeroElem(x field.Elem) bool { return !x.IsZero() }
