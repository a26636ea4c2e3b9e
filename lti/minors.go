package lti

import (
	"iter"
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// largestMinor finds a nonsingular submatrix of the largest size, and its determinant up to sign,
// by fraction-free elimination (Bareiss, 1968).
func largestMinor(k *field.Field, m linalg.PolyMatrix) (rows, cols []int, minor field.Poly) {
	m, minor = m.Clone(), field.Constant(field.Int(1))
	order := grid.Range(0, m.Rows)
	for col := range m.Cols {
		top := len(cols)
		pivot := slices.IndexFunc(m.Col(col)[top:], func(p field.Poly) bool {
			return slices.ContainsFunc(p, func(c field.Elem) bool { return !k.Vanishes(c) })
		})
		if pivot < 0 {
			continue
		}
		m.SwapRows(top, top+pivot)
		order[top], order[top+pivot] = order[top+pivot], order[top]
		for i := top + 1; i < m.Rows; i++ {
			for j := col + 1; j < m.Cols; j++ {
				fault.Poll(k.Scope().Context())
				cross := k.PolySub(k.PolyMul(m.At(top, col), m.At(i, j)), k.PolyMul(m.At(i, col), m.At(top, j)))
				m.Set(i, j, k.PolyQuo(cross, minor))
			}
		}
		minor, cols = m.At(top, col), append(cols, col)
	}
	return order[:len(cols)], cols, minor
}

// maximalMinors yields, up to sign, the nonzero minors of m whose size is its rank, with that rank.
func maximalMinors(k *field.Field, m linalg.PolyMatrix) iter.Seq2[int, field.Poly] {
	return func(yield func(int, field.Poly) bool) {
		firstRows, firstCols, first := largestMinor(k, m)
		rank := len(firstRows)
		if slices.Sort(firstRows); !yield(rank, first) {
			return
		}
		for rows := range subsets(m.Rows, rank) {
			for cols := range subsets(m.Cols, rank) {
				if slices.Equal(rows, firstRows) && slices.Equal(cols, firstCols) {
					continue
				}
				if _, pivots, minor := largestMinor(k, m.Pick(rows, cols)); len(pivots) == rank && !yield(rank, minor) {
					return
				}
			}
		}
	}
}

// subsets yields the ascending lists of size indices below n, all in one slice.
func subsets(n, size int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for chosen := grid.Range(0, size); yield(chosen); {
			i := size - 1
			for i >= 0 && chosen[i] == n-size+i {
				i--
			}
			if i < 0 {
				return
			}
			copy(chosen[i:], grid.Range(chosen[i]+1, chosen[i]+1+size-i))
		}
	}
}

// commonFactor returns the monic gcd of nonzero polynomials, and adds conditions under which their
// parameters give them no other.
func commonFactor(k *field.Field, polys iter.Seq[field.Poly]) field.Poly {
	var gcd field.Poly
	var seen []field.Poly
	for p := range polys {
		gcd, seen = k.PolyGCD(gcd, p), append(seen, p)
		if gcd.Degree() == 0 && !slices.ContainsFunc(seen, func(p field.Poly) bool { return hasParameters(k, p) }) {
			return gcd
		}
	}
	for i, p := range seen {
		seen[i] = quotient(k, p, gcd)
	}
	requireCoprime(k, seen)
	return gcd
}

// requireCoprime adds conditions under which polynomials with no common factor keep having none:
// that the simplest keeps its degree, and shares no root with a combination of the others.
func requireCoprime(k *field.Field, polys []field.Poly) {
	const mayLoseDegree = 1 << 20
	size := func(p field.Poly) (total int) {
		for _, c := range p {
			total += c.Size()
		}
		if p.Degree() > 0 && !k.IsConstant(p.Lead()) {
			total += mayLoseDegree
		}
		return total*min(p.Degree(), 1) + p.Degree()
	}
	slices.SortStableFunc(polys, func(p, q field.Poly) int { return size(p) - size(q) })
	first := polys[0]
	k.RequireNonzero(first.Lead())
	if first.Degree() == 0 || !slices.ContainsFunc(polys, func(p field.Poly) bool { return hasParameters(k, p) }) {
		return
	}
	for weight := 0; ; weight++ {
		fault.Poll(k.Scope().Context())
		var combination field.Poly
		for _, p := range slices.Backward(polys[1:]) {
			combination = k.PolyAdd(k.PolyScale(combination, field.Int(weight)), p)
		}
		if len(combination) > 0 && k.PolyGCD(first, combination).Degree() == 0 {
			k.RequireNonzero(k.Resultant(first, combination))
			return
		}
	}
}

func hasParameters(k *field.Field, p field.Poly) bool {
	return slices.ContainsFunc(p, func(c field.Elem) bool { return !k.IsConstant(c) })
}
