package linalg

import (
	"math"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
)

// elimination is fraction-free Gauss-Jordan elimination (Bareiss, 1968), whose entries are all
// minors of the input. A row with a zero under the pivot is not rescaled until it is next needed
// (Lee and Saunders, 1995), so sparse matrices stay cheap.
//
// Its outcome holds wherever the last pivot is not zero, even where an earlier one is.
type elimination struct {
	k        *field.Field
	m        Matrix
	scale    field.Elem   // the product of the denominators cleared from the rows
	divisors []field.Elem // for each row, the last pivot that it met
	pivots   []int        // for each finished row, its pivot column
	minor    field.Elem   // the last pivot
	swaps    int
	forward  bool // leave finished rows alone, as is enough for a rank or a determinant
}

func newElimination(k *field.Field, m Matrix) *elimination {
	cleared, multipliers := clearRows(k, m)
	return &elimination{
		k: k, m: cleared, scale: product(k, multipliers), minor: one,
		divisors: slices.Repeat([]field.Elem{one}, m.Rows),
	}
}

// inOrder takes pivots from the first cols columns, from left to right.
func (e *elimination) inOrder(cols int) {
	for col := range cols {
		if row, _ := e.bestPivot(col); row >= 0 {
			e.pivotOn(row, col)
		}
	}
}

// constantsFirst is inOrder, but passes over columns that could vanish while there are others.
func (e *elimination) constantsFirst(cols int) {
	for {
		row, col, least := -1, -1, math.MaxInt
		for c := 0; c < cols && least >= mayVanish; c++ {
			if r, cost := e.bestPivot(c); cost < least {
				row, col, least = r, c, cost
			}
		}
		if row < 0 {
			return
		}
		e.pivotOn(row, col)
	}
}

// mayVanish is the extra cost of a pivot that is zero for some values of the parameters.
const mayVanish = 1 << 30

// bestPivot returns the unfinished row with the cheapest nonzero entry in a column, or -1.
func (e *elimination) bestPivot(col int) (row, least int) {
	row, least = -1, math.MaxInt
	for i := len(e.pivots); i < e.m.Rows; i++ {
		x := e.m.At(i, col)
		if e.k.Vanishes(x) {
			e.m.Row(i)[col] = field.Elem{}
			continue
		}
		cost := x.Size()
		if !neverZero(e.k, x) {
			cost += mayVanish
		}
		if cost < least {
			row, least = i, cost
		}
	}
	return row, least
}

// neverZero reports whether x is a nonzero constant, or short and kept from 0 by the assumptions.
func neverZero(k *field.Field, x field.Elem) bool {
	const short = 4
	if k.IsConstant(x) {
		return k.ProvedNonzero(x)
	}
	if x.Size() > short {
		return false
	}
	holds, known := k.Scope().Decide(expr.NotEq(k.Unfactored(x), expr.Zero))
	return holds && known
}

func (e *elimination) pivotOn(row, col int) {
	k, top := e.k, len(e.pivots)
	if row != top {
		e.m.SwapRows(row, top)
		e.divisors[row], e.divisors[top] = e.divisors[top], e.divisors[row]
		e.swaps++
	}
	pivotRow := e.m.Row(top)
	if catchUp := k.DivGeneric(e.minor, e.divisors[top]); !catchUp.IsOne() {
		for j, x := range pivotRow {
			pivotRow[j] = k.Mul(x, catchUp)
		}
	}
	e.minor = pivotRow[col]
	for i := range e.m.Rows {
		if (i > top || i < top && !e.forward) && !e.m.At(i, col).IsZero() {
			e.clear(i, col, pivotRow)
		}
	}
	e.divisors[top], e.pivots = e.minor, append(e.pivots, col)
}

// clear makes entry (i, col) zero.
func (e *elimination) clear(i, col int, pivotRow []field.Elem) {
	k, row := e.k, e.m.Row(i)
	factor, inverse := row[col], k.InvGeneric(e.divisors[i])
	for j, x := range row {
		fault.Poll(k.Scope().Context())
		if j == col {
			row[j] = field.Elem{}
		} else if !x.IsZero() || !pivotRow[j].IsZero() {
			row[j] = k.Mul(k.Sub(k.Mul(e.minor, x), k.Mul(factor, pivotRow[j])), inverse)
		}
	}
	e.divisors[i] = e.minor
}

// det returns the determinant of a square matrix after inOrder.
func (e *elimination) det() field.Elem {
	if len(e.pivots) < e.m.Rows {
		return field.Elem{}
	}
	det := e.k.DivGeneric(e.minor, e.scale)
	if e.swaps%2 == 1 {
		return e.k.Neg(det)
	}
	return det
}

// echelon divides the rows through by their pivots.
func (e *elimination) echelon() Echelon {
	reduced := Zeros(e.m.Rows, e.m.Cols)
	for i, divisor := range e.divisors {
		reduced.SetBlock(i, 0, Scale(e.k, e.k.InvGeneric(divisor), e.m.Block(i, 0, 1, e.m.Cols)))
	}
	return Echelon{reduced, e.pivots, e.minor}
}

// Echelon is a matrix reduced by row operations, so that column Pivots[i] is 1 in row i and 0 in the others.
type Echelon struct {
	Reduced Matrix
	Pivots  []int
	Minor   field.Elem // the reduction holds for all values of the parameters at which this is not 0
}

// Free returns the columns below cols that hold no pivot.
func (e Echelon) Free(cols int) []int {
	return slices.DeleteFunc(grid.Range(0, cols), func(col int) bool { return slices.Contains(e.Pivots, col) })
}
