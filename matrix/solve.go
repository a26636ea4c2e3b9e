package matrix

import (
	"slices"
	"strconv"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/intmat"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/internal/rational"
)

// Inverse returns the inverse. A singular matrix is a Math error.
func Inverse(sc *expr.Scope, m Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	m.requireSquare("the inverse")
	if values, ok := linalg.Rationals(m); ok {
		if inverse, ok := intmat.InverseRat(sc.Context(), values); ok {
			return fromRationals(inverse).roundedLike(sc, m), nil
		}
	} else if s, ok := m.asSpectral(sc); ok {
		if !slices.ContainsFunc(s.eigenvalues(), func(e *expr.Expr) bool { return !requireNonzero(sc, e) }) {
			return s.applied(sc, expr.PowInt(complexX, -1), complexX), nil
		}
	} else {
		k, a := m.overField(sc)
		if inverse, ok := linalg.Inverse(k, a); ok {
			return fromField(k, inverse).byPowers(sc), nil
		}
	}
	return Matrix{}, fault.New(fault.Math, "the matrix is singular, so it has no inverse: its determinant is 0")
}

// Solve returns an x with a*x == b, which the language writes a\b. The matrix a may have any shape.
// Unknowns that can be chosen at will are set to 0, with a note. Inconsistent equations are a Math error.
func Solve(sc *expr.Scope, a, b Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	if a.IsScalar() && b.Rows() != 1 {
		return Mul(sc, fault.Must(Inverse(sc, a)), b)
	}
	if a.Rows() != b.Rows() {
		fault.Raise(fault.Argument, "cannot solve with a %s matrix and a %s right side: their heights differ", a.Shape(), b.Shape())
	}
	k := linalg.NewField(sc, a, b)
	solution, ok := linalg.Solve(k, linalg.From(k, a), linalg.From(k, b))
	if !ok {
		return Matrix{}, inconsistent(a, b)
	}
	if len(solution.Free) > 0 {
		sc.Note("the solution is not unique: %s set to 0, and any combination of the columns of null(A) may be added",
			nameFree(solution.Free))
	}
	return fromField(k, solution.X).byPowers(sc).roundedLike(sc, a, b), nil
}

// byPowers collects the powers of s in the transfer functions of a network.
func (m Matrix) byPowers(sc *expr.Scope) Matrix {
	if !m.Has(expr.S) {
		return m
	}
	return m.mapped(func(e *expr.Expr) *expr.Expr { return rational.ByPowers(sc, e) })
}

func inconsistent(a, b Matrix) error {
	if a.isConstant() && b.isConstant() {
		return fault.New(fault.Math, "the equations are inconsistent; pinv(A)*b is the least-squares solution")
	}
	return fault.New(fault.Math, "the equations are inconsistent for general values of the parameters")
}

func nameFree(unknowns []int) string {
	numbers := make([]string, len(unknowns))
	for i, unknown := range unknowns {
		numbers[i] = strconv.Itoa(unknown + 1)
	}
	if len(numbers) == 1 {
		return "unknown " + numbers[0] + " is free and was"
	}
	return "unknowns " + strings.Join(numbers, ", ") + " are free and were"
}

// Rank returns the rank.
func Rank(sc *expr.Scope, m Matrix) (_ int, err error) {
	defer fault.Catch(&err)
	return linalg.Rank(m.overField(sc)), nil
}

// RREF returns the reduced row echelon form and its pivot columns.
func RREF(sc *expr.Scope, m Matrix) (_ Matrix, pivots []int, err error) {
	defer fault.Catch(&err)
	k, a := m.overField(sc)
	echelon := linalg.RREF(k, a)
	k.RequireNonzero(echelon.Minor)
	return fromField(k, echelon.Reduced), echelon.Pivots, nil
}

// Null returns a basis of the null space, as columns. Each is 1 in a place where the others are 0.
func Null(sc *expr.Scope, m Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	k, a := m.overField(sc)
	return fromField(k, linalg.Null(k, a)), nil
}

// ColSpace returns columns of m that are a basis of its column space.
func ColSpace(sc *expr.Scope, m Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	return Matrix{m.g.PickCols(linalg.Independent(m.overField(sc)))}, nil
}
