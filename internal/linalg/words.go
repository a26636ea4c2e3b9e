package linalg

import (
	"math/bits"

	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/num"
)

// Matrices of textbook size cost more to convert for package intmat than to compute with, so they
// are tried in machine words first.
const (
	maxWordEntries = 160
	wordBits       = 62 // the sum of two numbers of this length cannot overflow
)

// words is a small rational matrix as integers over one denominator.
type words struct {
	grid.Of[int64]
	den int64
}

func asWords(m Matrix) (words, bool) {
	if len(m.Entries) > maxWordEntries {
		return words{}, false
	}
	den := num.NewInt(1)
	for _, x := range m.Entries {
		q, ok := x.Rat()
		if ok && !q.IsInt() {
			den = den.LCM(q.Den())
			ok = den.BitLen() <= wordBits/2
		}
		if !ok {
			return words{}, false
		}
	}
	w := words{Of: grid.New[int64](m.Rows, m.Cols)}
	w.den, _ = den.Int64()
	for i, x := range m.Entries {
		q, _ := x.Rat()
		whole := q.Num()
		if w.den > 1 {
			whole = whole.Mul(den.Quo(q.Den()))
		}
		value, ok := whole.Int64()
		if !ok {
			return words{}, false
		}
		w.Entries[i] = value
	}
	return w, true
}

// longestWord returns the greatest bit length.
func longestWord(values ...int64) int {
	var all int64
	for _, v := range values {
		all |= max(v, -v)
	}
	return bits.Len64(uint64(all))
}

func wordQuotient(above, below int64) field.Elem {
	if above == 0 || below == 1 {
		return field.Rational(num.NewInt(above).Rat())
	}
	return field.Rational(num.NewRat(above, below))
}

// mulInWords returns a*b, or false if it might not fit.
func mulInWords(a, b Matrix) (Matrix, bool) {
	x, ok := asWords(a)
	if !ok {
		return Matrix{}, false
	}
	y, ok := asWords(b)
	if !ok || longestWord(x.Entries...)+longestWord(y.Entries...)+longestWord(int64(a.Cols)) > wordBits {
		return Matrix{}, false
	}
	product := Zeros(a.Rows, b.Cols)
	for i := range a.Rows {
		row := x.Row(i)
		for j := range b.Cols {
			var sum int64
			for l, v := range row {
				sum += v * y.Entries[l*b.Cols+j]
			}
			product.Entries[i*b.Cols+j] = wordQuotient(sum, x.den*y.den)
		}
	}
	return product, true
}

// reduceInWords is Gauss-Jordan elimination that keeps each row free of common factors. It reports
// false when an entry outgrows a word.
func reduceInWords(m Matrix) (Echelon, bool) {
	w, ok := asWords(m)
	if !ok {
		return Echelon{}, false
	}
	pivots := make([]int, 0, m.Rows)
	for col := range m.Cols {
		top := len(pivots)
		if !w.raisePivot(top, col) {
			continue
		}
		for i := range m.Rows {
			if i != top && !clearWord(w.Row(i), w.Row(top), col) {
				return Echelon{}, false
			}
		}
		pivots = append(pivots, col)
	}
	reduced := Zeros(m.Rows, m.Cols)
	for i, col := range pivots {
		for j, v := range w.Row(i) {
			reduced.Set(i, j, wordQuotient(v, w.At(i, col)))
		}
	}
	return Echelon{reduced, pivots, one}, true
}

// raisePivot brings the shortest nonzero entry of a column, from row top down, to that row.
func (w words) raisePivot(top, col int) bool {
	best, least := -1, 0
	for i := top; i < w.Rows; i++ {
		if length := longestWord(w.At(i, col)); length > 0 && (best < 0 || length < least) {
			best, least = i, length
		}
	}
	if best >= 0 {
		w.SwapRows(best, top)
	}
	return best >= 0
}

// clearWord makes row[col] zero with the pivot row, or reports false if that might overflow.
func clearWord(row, pivotRow []int64, col int) bool {
	if row[col] == 0 {
		return true
	}
	common := wordGCD(row[col], pivotRow[col])
	keep, take := pivotRow[col]/common, row[col]/common
	if max(longestWord(keep)+longestWord(row...), longestWord(take)+longestWord(pivotRow...)) > wordBits {
		return false
	}
	var content int64
	for j, v := range row {
		if row[j] = keep*v - take*pivotRow[j]; row[j] != 0 && content != 1 {
			content = wordGCD(row[j], content)
		}
	}
	for j := 0; j < len(row) && content > 1; j++ {
		row[j] /= content
	}
	return true
}

func wordGCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
