package lti

import (
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// columnSpan is a subspace of the states in echelon form. The rows pivots of its basis are the
// identity, so the coordinates of a vector in it are its entries there, and nothing need be inverted.
type columnSpan struct {
	basis        linalg.Matrix
	annihilator  linalg.Matrix // the rows that vanish on the subspace; its columns free are the identity
	pivots, free []int
	minor        field.Elem // the dimension holds for all values of the parameters at which this is not 0
}

// span returns the space of the columns of m, and adds no condition.
func (f fieldPair) span(m linalg.Matrix) columnSpan {
	e := linalg.Reduce(f.k, m.Transpose())
	pivots := slices.Sorted(slices.Values(e.Pivots))
	basis := grid.Generate(m.Rows, len(pivots), func(i, j int) field.Elem {
		return e.Reduced.At(slices.Index(e.Pivots, pivots[j]), i)
	})
	return columnSpan{basis, e.Null(f.k, m.Rows).Transpose(), pivots, e.Free(m.Rows), e.Minor}
}

func (s columnSpan) dimension() int { return len(s.pivots) }

func (s columnSpan) isEverything() bool { return len(s.free) == 0 }

// holds reports whether the columns of m lie in s, whatever the parameters are.
func (f fieldPair) holds(s columnSpan, m linalg.Matrix) bool {
	residue := linalg.Mul(f.k, s.annihilator, m).Entries
	if slices.ContainsFunc(residue, f.k.ProvedNonzero) {
		return false
	}
	for _, x := range residue {
		if !f.k.Vanishes(x) {
			fault.Raise(fault.Unsupported, "cannot decide whether %v is zero", f.k.Expr(x))
		}
	}
	return true
}

// restricted returns the pair on an invariant subspace that holds the columns of b.
func (f fieldPair) restricted(s columnSpan) fieldPair {
	return fieldPair{f.k, linalg.Mul(f.k, f.a.PickRows(s.pivots), s.basis), f.b.PickRows(s.pivots)}
}

// quotient returns the pair modulo an invariant subspace. Its state is s.annihilator*x.
func (f fieldPair) quotient(s columnSpan) fieldPair {
	return fieldPair{f.k, linalg.Mul(f.k, s.annihilator, f.a.PickCols(s.free)), linalg.Mul(f.k, s.annihilator, f.b)}
}

// extension returns the first columns of candidates that, with the independent columns of base, span both.
func (f fieldPair) extension(base, candidates linalg.Matrix) linalg.Matrix {
	all := grid.Beside(base, candidates)
	return all.PickCols(linalg.RREF(f.k, all).Pivots[base.Cols:])
}

// solveRegular solves m*x == right for an m that is known to be invertible, so it adds no condition.
func (f fieldPair) solveRegular(m, right linalg.Matrix) linalg.Matrix {
	e := linalg.RREF(f.k, grid.Beside(m, right))
	if m.Rows > 0 && (len(e.Pivots) < m.Rows || e.Pivots[m.Rows-1] >= m.Cols) {
		fault.Raise(fault.Unsupported, "cannot invert %v", f.trees(m))
	}
	return e.Reduced.Block(0, m.Cols, m.Rows, right.Cols)
}
