package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// Cholesky returns the lower triangular l with l*l' == m whose diagonal is not negative. A singular
// semidefinite matrix gets a zero column for each zero pivot, and a note. For a matrix that is not
// Hermitian or not semidefinite, the Math error names the entries or the minor at fault.
func Cholesky(sc *expr.Scope, m Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	m.requireSquare("the Cholesky factor")
	k, a := m.overField(sc)
	lower, pivots := positiveLDL(k, a, "the matrix")
	if slices.ContainsFunc(pivots, field.Elem.IsZero) {
		sc.Note("the matrix is only semidefinite, so its Cholesky factor is singular and need not be unique")
	}
	roots := make([]*expr.Expr, len(pivots))
	for j, pivot := range pivots {
		roots[j] = lengthFromSquare(k, pivot)
	}
	return checked(grid.Generate(a.Rows, a.Cols, func(i, j int) *expr.Expr {
		if lower.At(i, j).IsZero() {
			return expr.Zero
		}
		above := expr.Mul(k.Expr(lower.At(i, j)), roots[j])
		if below := expr.Div(k.Expr(k.Mul(lower.At(i, j), pivots[j])), roots[j]); below.Size() < above.Size() {
			return below
		}
		return above
	})).roundedLike(sc, m), nil
}

// positiveLDL writes a as lower*diag(pivots)*lower', with no square root. It requires a to be
// Hermitian and positive semidefinite, and calls it by the given name in errors.
func positiveLDL(k *field.Field, a linalg.Matrix, name string) (lower linalg.Matrix, pivots []field.Elem) {
	requireConjugateSymmetry(k, a, name)
	lower, upper, pivots := linalg.Identity(a.Rows), a.Clone(), make([]field.Elem, a.Rows)
	minor, singular := field.Int(1), false
	for col := range pivots {
		pivots[col] = upper.At(col, col)
		if !slices.ContainsFunc(upper.Row(col), isNonzeroElem) {
			singular = true
			continue
		}
		minor = k.Mul(minor, pivots[col])
		if shown := k.Expr(minor); !k.Scope().Require(expr.Less(expr.Zero, shown)) {
			if singular {
				fault.Raise(fault.Math, "%s is not positive definite: its leading minor of order %d is 0, and it is not semidefinite either",
					name, slices.IndexFunc(pivots, field.Elem.IsZero)+1)
			}
			fault.Raise(fault.Math, "%s is not positive definite: its leading minor of order %d is %v", name, col+1, shown)
		}
		clearBelowPivot(k, lower, upper, col)
	}
	return lower, pivots
}

func requireConjugateSymmetry(k *field.Field, a linalg.Matrix, name string) {
	for i := range a.Rows {
		for j := range i + 1 {
			switch {
			case k.Equal(a.At(i, j), k.Conj(a.At(j, i))):
			case i == j:
				fault.Raise(fault.Math, "%s is not Hermitian: entry (%d, %d), %v, is not known to be real", name, i+1, i+1, k.Expr(a.At(i, i)))
			default:
				fault.Raise(fault.Math, "%s is not symmetric (Hermitian): entry (%d, %d) is %v, but entry (%d, %d) is %v",
					name, j+1, i+1, k.Expr(a.At(j, i)), i+1, j+1, k.Expr(a.At(i, j)))
			}
		}
	}
}
