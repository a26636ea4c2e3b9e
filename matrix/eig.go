package matrix

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/eigen"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/linalg"
)

// Eigenvalues returns the column of eigenvalues, repeated by algebraic multiplicity. Numbers are
// ordered by real part and then imaginary part.
func Eigenvalues(sc *expr.Scope, m Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	m.requireSquare("finding eigenvalues")
	if s, ok := m.asSpectral(sc); ok {
		return Column(eigen.Sorted(sc.Context(), s.eigenvalues())...), nil
	}
	return checked(Column(eigen.New(sc, m).Values()...).g).roundedLike(sc, m), nil
}

// Diagonalize returns eigenvectors p and a diagonal d with m*p == p*d. A defective eigenvalue is a
// Math error. With parameters, the scope records the conditions under which p is invertible.
func Diagonalize(sc *expr.Scope, m Matrix) (p, d Matrix, err error) {
	return m.similarForm(sc, "finding eigenvectors", (*eigen.Problem).Diagonal)
}

// Jordan returns an invertible p and the Jordan form j with m*p == p*j. The eigenvalues come in the
// order of Eigenvalues, each with its longer blocks first. With parameters, the scope records the
// conditions under which p is invertible.
func Jordan(sc *expr.Scope, m Matrix) (p, j Matrix, err error) {
	return m.similarForm(sc, "the Jordan form", (*eigen.Problem).Jordan)
}

// RealJordan is Jordan with real p and j, for a real m. The eigenvalues a + j*b and a - j*b share
// blocks [a, -b; b, a], which 2 by 2 identities chain.
func RealJordan(sc *expr.Scope, m Matrix) (p, j Matrix, err error) {
	return m.similarForm(sc, "the real Jordan form", (*eigen.Problem).RealJordan)
}

// JordanBlocks returns the j of Jordan alone, under the conditions that j needs, which may be fewer.
func JordanBlocks(sc *expr.Scope, m Matrix) (Matrix, error) {
	return m.blocks(sc, "the Jordan form", (*eigen.Problem).Jordan)
}

// RealJordanBlocks is JordanBlocks for the j of RealJordan.
func RealJordanBlocks(sc *expr.Scope, m Matrix) (Matrix, error) {
	return m.blocks(sc, "the real Jordan form", (*eigen.Problem).RealJordan)
}

func (m Matrix) blocks(sc *expr.Scope, what string, find func(*eigen.Problem) eigen.Form) (_ Matrix, err error) {
	defer fault.Catch(&err)
	m.requireSquare(what)
	return checked(eigen.Blocks(sc, m, find)).roundedLike(sc, m), nil
}

func (m Matrix) similarForm(sc *expr.Scope, what string, find func(*eigen.Problem) eigen.Form) (p, j Matrix, err error) {
	defer fault.Catch(&err)
	m.requireSquare(what)
	form := find(eigen.New(sc, m))
	if fewestDigits(m) > 0 {
		form = form.Balanced(sc.Context())
	}
	return checked(form.P).roundedLike(sc, m), checked(form.J).roundedLike(sc, m), nil
}

// Multiplicity returns the algebraic and geometric multiplicities of an eigenvalue. Both are 0 for
// any other value.
func Multiplicity(sc *expr.Scope, m Matrix, value *expr.Expr) (algebraic, geometric int, err error) {
	defer fault.Catch(&err)
	m.requireSquare("a multiplicity")
	k := linalg.NewField(sc, m, checked(Scalar(value).g))
	algebraic, geometric = eigen.Multiplicity(k, linalg.From(k, m), k.From(value))
	return algebraic, geometric, nil
}

// Minpoly returns the minimal polynomial as a product of monic factors in the symbol v.
func Minpoly(sc *expr.Scope, m Matrix, v *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	m.requirePolynomial("minimal polynomial", v)
	return exprs.Defined(eigen.New(sc, m).Minpoly(v)), nil
}
