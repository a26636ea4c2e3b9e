package linalg

import (
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/intmat"
)

// RREF returns the reduced row echelon form.
func RREF(k *field.Field, m Matrix) Echelon { return reduce(k, m, m.Cols, (*elimination).inOrder) }

// Reduce is RREF with the freedom to take pivots out of order, which it uses to keep parameters out
// of Minor. Without parameters the two agree.
func Reduce(k *field.Field, m Matrix) Echelon {
	return reduce(k, m, m.Cols, (*elimination).constantsFirst)
}

// reduce takes pivots from the first cols columns; for rationals, from the others too, if any is left there.
func reduce(k *field.Field, m Matrix, cols int, eliminate func(*elimination, int)) Echelon {
	if e, ok := reduceInWords(m); ok {
		return e
	}
	if values, ok := asRationals(m); ok {
		reduced, pivots := intmat.RREFRat(k.Scope().Context(), values)
		return Echelon{fromRationals(reduced), pivots, one}
	}
	e := newElimination(k, m)
	eliminate(e, cols)
	return e.echelon()
}

// Independent returns the ascending indices of a largest independent set of columns. It adds the
// condition under which they are independent.
func Independent(k *field.Field, m Matrix) []int {
	if values, ok := asRationals(m); ok {
		_, pivots := intmat.RREFRat(k.Scope().Context(), values)
		return pivots
	}
	e := newElimination(k, m)
	e.forward = true
	e.constantsFirst(m.Cols)
	k.RequireNonzero(e.minor)
	return slices.Sorted(slices.Values(e.pivots))
}

// Rank returns the rank, and adds the condition under which it is not lower.
func Rank(k *field.Field, m Matrix) int {
	if values, ok := asRationals(m); ok {
		return intmat.RankRat(k.Scope().Context(), values)
	}
	return len(Independent(k, m))
}

// Null returns a basis of the null space as columns, each of them 1 in a place where the others
// are 0. It adds the condition under which the space is no larger.
func Null(k *field.Field, m Matrix) Matrix {
	e := Reduce(k, m)
	k.RequireNonzero(e.Minor)
	return e.Null(k, m.Cols)
}

// Null returns a basis of the null space of the first cols columns, and adds no condition.
func (e Echelon) Null(k *field.Field, cols int) Matrix {
	free := e.Free(cols)
	basis := Zeros(cols, len(free))
	for j, col := range free {
		basis.Set(col, j, one)
		for i, pivot := range e.Pivots {
			basis.Set(pivot, j, k.Neg(e.Reduced.At(i, col)))
		}
	}
	return basis
}

// Solution describes all x with a*x == b: they are X + Null*c.
type Solution struct {
	X    Matrix
	Null Matrix
	Free []int // the unknowns that can be chosen at will, which are 0 in X
}

// Solve solves a*x == b for an a of any shape and rank, and adds the condition under which the
// solution holds. It reports false when there is none for general values of the parameters.
func Solve(k *field.Field, a, b Matrix) (Solution, bool) {
	if a.Rows == a.Cols {
		if x, ok := solveRegular(k, a, b); ok {
			return Solution{X: x, Null: Zeros(a.Cols, 0)}, true
		}
	}
	e := reduce(k, grid.Beside(a, b), a.Cols, (*elimination).constantsFirst)
	rank := len(e.Pivots)
	if rank > 0 && e.Pivots[rank-1] >= a.Cols || contradicts(k, e.Reduced.Block(rank, a.Cols, a.Rows-rank, b.Cols)) {
		return Solution{}, false
	}
	k.RequireNonzero(e.Minor)
	x := Zeros(a.Cols, b.Cols)
	for i, pivot := range e.Pivots {
		copy(x.Row(pivot), e.Reduced.Row(i)[a.Cols:])
	}
	return Solution{x, e.Null(k, a.Cols), e.Free(a.Cols)}, true
}

// contradicts reports whether one of the right sides of some empty equations is not zero.
func contradicts(k *field.Field, sides Matrix) bool {
	if slices.ContainsFunc(sides.Entries, k.ProvedNonzero) {
		return true
	}
	for _, x := range sides.Entries {
		if !k.Vanishes(x) {
			fault.Raise(fault.Unsupported, "cannot decide whether %s is zero, as it must be for the equations to agree", k.Expr(x))
		}
	}
	return false
}

// solveRegular tries the quick ways for a square a: lifting for rationals, and Cramer's rule for a
// small or sparse matrix. It reports false when a is singular or neither applies.
func solveRegular(k *field.Field, a, b Matrix) (Matrix, bool) {
	if left, ok := asRationals(a); ok {
		if right, ok := asRationals(b); ok {
			x, ok := intmat.SolveRat(k.Scope().Context(), left, right)
			return fromRationals(x), ok
		}
		if inverse, ok := intmat.InverseRat(k.Scope().Context(), left); ok {
			return Mul(k, fromRationals(inverse), b), true
		}
		return Matrix{}, false
	}
	numerators, det, _, ok := cramer(k, a, b)
	if !ok || k.Vanishes(det) {
		return Matrix{}, false
	}
	inverse := k.InvGeneric(det)
	k.RequireNonzero(det)
	return Scale(k, inverse, numerators), true
}

// Inverse returns the inverse, or false for a singular matrix. It adds the condition that the
// determinant is not 0.
func Inverse(k *field.Field, m Matrix) (Matrix, bool) {
	solution, ok := Solve(k, m, Identity(m.Rows))
	return solution.X, ok
}
