package matrix

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/intmat"
)

// Inverse returns the inverse. A singular matrix is a Math error.
func Inverse(sc *expr.Scope, m Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	m.requireSquare("the inverse")
	return Solve(sc, m, identity(m.Rows()))
}

// Solve returns an x with a*x == b, which the language writes a\b.
func Solve(sc *expr.Scope, a, b Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	left, leftOK := a.rationals()
	right, rightOK := b.rationals()
	if !leftOK || !rightOK || !a.IsSquare() || a.Rows() != b.Rows() {
		fault.Raise(fault.Unsupported, "only square systems of rationals can be solved")
	}
	x, ok := intmat.SolveRat(sc.Context(), left, right)
	if !ok {
		fault.Raise(fault.Math, "the matrix is singular")
	}
	return fromRationals(x), nil
}
