package matrix

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// Pinv returns the Moore-Penrose pseudoinverse of a matrix of any shape and rank.
func Pinv(sc *expr.Scope, m Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	k, a := m.overField(sc)
	inverse := pseudoinverse(k, a)
	// Penrose's equations are identities in the parameters, so they hold wherever the result is defined.
	k.RequireDefined(inverse.Entries...)
	return fromField(k, inverse).roundedLike(sc, m), nil
}

// pseudoinverse is R'*inv(C'*a*R')*C', for bases C of the columns and R of the rows.
// Where one of them spans everything, the identity serves.
func pseudoinverse(k *field.Field, a linalg.Matrix) linalg.Matrix {
	left := conjugateTranspose(k, columnBasis(k, a))
	if left.Rows == 0 {
		return linalg.Zeros(a.Cols, a.Rows)
	}
	right := columnBasis(k, conjugateTranspose(k, a))
	core := linalg.Mul(k, linalg.Mul(k, left, a), right)
	solved := linalg.RREF(k, grid.Beside(core, left)).Reduced
	return linalg.Mul(k, right, solved.Block(0, core.Cols, left.Rows, left.Cols))
}

// columnBasis returns a basis of the column space for general values of the parameters.
func columnBasis(k *field.Field, a linalg.Matrix) linalg.Matrix {
	pivots := linalg.Reduce(k, a).Pivots
	if len(pivots) == a.Rows {
		return linalg.Identity(a.Rows)
	}
	return a.PickCols(pivots)
}

// ChangeBasis returns the matrix that takes coordinates in one basis to coordinates in another:
// inv(to)*from. The bases are columns, and may be those of a subspace.
func ChangeBasis(sc *expr.Scope, from, to Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	if !from.sameShape(to) {
		fault.Raise(fault.Argument, "two bases of one space have one shape, but these are %s and %s", from.Shape(), to.Shape())
	}
	k := linalg.NewField(sc, from, to)
	source, target := linalg.From(k, from), linalg.From(k, to)
	requireBasis(k, source, "first")
	requireBasis(k, target, "second")
	solution, ok := linalg.Solve(k, target, source)
	if !ok {
		fault.Raise(fault.Math, "the two bases span different subspaces")
	}
	return fromField(k, solution.X).roundedLike(sc, from, to), nil
}

func requireBasis(k *field.Field, a linalg.Matrix, which string) {
	if rank := linalg.Rank(k, a); rank < a.Cols {
		fault.Raise(fault.Math, "the columns of the %s matrix are not a basis: there are %d, but their rank is %d", which, a.Cols, rank)
	}
}
