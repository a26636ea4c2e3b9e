package linalg

import (
	"strings"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
)

// expansion is a plan for finding det(a) and adj(a)*b by minors, one row of [a, b] at a time, with
// each minor computed once (Gentleman and Johnson, 1976). It never divides and only ever multiplies
// by a single entry, so with many parameters its cost follows the size of the answer. A banded
// matrix needs a bounded number of minors for each row, and a dense one 2^n in all.
type expansion struct {
	a       PolyMatrix // [a, b]
	n       int
	wanted  []bool // the rows of adj(a)*b to find
	pending []int  // for each column, its nonzero entries in the rows still to come
	levels  []level
	minors  []minor // of the last level
	flipped bool    // the order of the rows is an odd permutation
}

// level leads from the minors of some rows to those with one row more.
type level struct {
	row, minors int
	steps       []step
}

// step adds the entry in column col times minor number from to minor number to.
type step struct {
	from, to, col int
	negative      bool
}

// minor names a choice of columns: those of a whose byte in used is 1, and at most one of b.
type minor struct {
	used  string
	extra int // the column of [a, b] that was taken from b, or 0
}

// These cap the time spent on planning an expansion that turns out too large.
const (
	maxSteps = 200_000
	maxWidth = 14 // entries in the sparsest row
)

// planExpansion plans for the matrix [a, b] with a square. It reports false when elimination
// would take far fewer products.
func planExpansion(k *field.Field, ab PolyMatrix, wanted []bool) (*expansion, bool) {
	n := ab.Rows
	x := &expansion{a: ab, n: n, wanted: wanted, pending: make([]int, ab.Cols)}
	x.minors = []minor{{used: string(make([]byte, n))}}
	for i, p := range ab.Entries {
		if len(p) > 0 {
			x.pending[i%ab.Cols]++
		}
	}
	budget := min(16*n*n*ab.Cols, maxSteps)
	for i, row := range x.orderRows() {
		if i == 0 && countNonzero(ab.Row(row)[:n]) > maxWidth {
			return nil, false
		}
		fault.Poll(k.Scope().Context())
		if budget -= x.addLevel(row, budget); budget < 0 {
			return nil, false
		}
	}
	return x, true
}

func countNonzero(entries []field.Poly) (count int) {
	for _, p := range entries {
		if len(p) > 0 {
			count++
		}
	}
	return count
}

// orderRows always takes next the row that brings in the fewest new columns, which finds the band
// of a matrix however its rows and columns are numbered.
func (x *expansion) orderRows() []int {
	fresh, seen := make([]int, x.n), make([]bool, x.n)
	count := func(col, change int) {
		for i := range x.n {
			if len(x.a.At(i, col)) > 0 {
				fresh[i] += change
			}
		}
	}
	for col := range x.n {
		count(col, 1)
	}
	order := grid.Range(0, x.n)
	for i := range order {
		for other := i + 1; other < x.n; other++ {
			if fresh[order[other]] < fresh[order[i]] {
				order[i], order[other] = order[other], order[i]
				x.flipped = !x.flipped
			}
		}
		for col, p := range x.a.Row(order[i])[:x.n] {
			if len(p) > 0 && !seen[col] {
				seen[col] = true
				count(col, -1)
			}
		}
	}
	return order
}

// addLevel extends each minor by each entry of a row, and returns how many steps it tried. It
// stops early once they are more than budget.
func (x *expansion) addLevel(row, budget int) (tried int) {
	var cols []int
	for col, p := range x.a.Row(row) {
		if len(p) > 0 {
			cols = append(cols, col)
			x.pending[col]--
		}
	}
	var next []minor
	var steps []step
	index := map[minor]int{}
	for from, m := range x.minors {
		for _, col := range cols {
			grown, negative, ok := m.with(col)
			if !ok {
				continue
			}
			if tried++; tried > budget {
				return tried
			}
			to, known := index[grown]
			if !known {
				if !x.canFinish(grown) {
					continue
				}
				to, index[grown], next = len(next), len(next), append(next, grown)
			}
			steps = append(steps, step{from, to, col, negative})
		}
	}
	x.levels, x.minors = append(x.levels, level{row, len(next), steps}), next
	return tried
}

// with adds a column if it is free, and tells whether an odd number of m's columns lie to its right.
func (m minor) with(col int) (grown minor, negative, ok bool) {
	if col >= len(m.used) {
		return minor{m.used, col}, false, m.extra == 0
	}
	if m.used[col] == 1 {
		return m, false, false
	}
	negative = m.extra != 0
	for right := col + 1; right < len(m.used); right++ {
		negative = negative != (m.used[right] == 1)
	}
	return minor{m.used[:col] + "\x01" + m.used[col+1:], m.extra}, negative, true
}

// canFinish rules out minors that have missed their last chance at a column. Cramer's rule lets one
// wanted column go unused, in exchange for a column of b.
func (x *expansion) canFinish(m minor) bool {
	missed := 0
	for col := range x.n {
		if m.used[col] == 0 && x.pending[col] == 0 {
			if missed++; missed > 1 || x.a.Cols == x.n || !x.wanted[col] {
				return false
			}
		}
	}
	return true
}

// evaluate returns adj(a)*b, with zeros in the rows that are not wanted, and det(a).
func (x *expansion) evaluate(k *field.Field) (numerators PolyMatrix, det field.Poly) {
	values := []field.Poly{{one}}
	for _, level := range x.levels {
		next := make([]field.Poly, level.minors)
		for _, s := range level.steps {
			fault.Poll(k.Scope().Context())
			term := k.PolyMul(x.a.At(level.row, s.col), values[s.from])
			next[s.to] = addSigned(k, next[s.to], term, s.negative)
		}
		values = next
	}
	numerators = grid.New[field.Poly](x.n, x.a.Cols-x.n)
	for i, m := range x.minors {
		if m.extra == 0 {
			det = addSigned(k, nil, values[i], x.flipped)
			continue
		}
		row := strings.IndexByte(m.used, 0)
		moves := x.n - 1 - row // to bring b's column from the end to the place of the one left out
		numerators.Set(row, m.extra-x.n, addSigned(k, nil, values[i], x.flipped != (moves%2 == 1)))
	}
	return numerators, det
}

func addSigned(k *field.Field, sum, term field.Poly, negative bool) field.Poly {
	if negative {
		return k.PolySub(sum, term)
	}
	return k.PolyAdd(sum, term)
}
