package matrix

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/intmat"
	"github.com/symsig/symsig/internal/linalg"
)

// Zip combines two matrices of one shape entry by entry. A 1 by 1 matrix meets every entry of the other.
func Zip(a, b Matrix, combine func(x, y *expr.Expr) *expr.Expr) (_ Matrix, err error) {
	defer fault.Catch(&err)
	switch {
	case a.IsScalar():
		return b.mapped(func(y *expr.Expr) *expr.Expr { return combine(a.At(0, 0), y) }), nil
	case b.IsScalar():
		return a.mapped(func(x *expr.Expr) *expr.Expr { return combine(x, b.At(0, 0)) }), nil
	case !a.sameShape(b):
		fault.Raise(fault.Argument, "the shapes differ: one matrix is %s and the other is %s", a.Shape(), b.Shape())
	}
	return Generate(a.Rows(), a.Cols(), func(i, j int) *expr.Expr { return combine(a.At(i, j), b.At(i, j)) })
}

// Add returns a + b.
func Add(a, b Matrix) (Matrix, error) {
	return Zip(a, b, func(x, y *expr.Expr) *expr.Expr { return expr.Add(x, y) })
}

// Sub returns a - b.
func Sub(a, b Matrix) (Matrix, error) { return Zip(a, b, expr.Sub) }

// Scale returns c*m.
func Scale(c *expr.Expr, m Matrix) (Matrix, error) { return Zip(Scalar(c), m, times) }

func times(x, y *expr.Expr) *expr.Expr { return expr.Mul(x, y) }

// Mul returns a*b. A 1 by 1 matrix counts as a scalar.
func Mul(sc *expr.Scope, a, b Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	if a.IsScalar() || b.IsScalar() {
		return Zip(a, b, times)
	}
	if a.Cols() != b.Rows() {
		fault.Raise(fault.Argument, "cannot multiply a %s matrix by a %s one", a.Shape(), b.Shape())
	}
	return mul(sc, a, b), nil
}

func mul(sc *expr.Scope, a, b Matrix) Matrix {
	if x, ok := linalg.Rationals(a); ok {
		if y, ok := linalg.Rationals(b); ok {
			return fromRationals(intmat.MulRat(sc.Context(), x, y)).roundedLike(sc, a, b)
		}
	}
	if product, ok := spectralProduct(sc, a, b); ok {
		return product
	}
	k := linalg.NewField(sc, a, b)
	return checked(grid.Generate(a.Rows(), b.Cols(), func(i, j int) *expr.Expr {
		fault.Poll(sc.Context())
		var terms []*expr.Expr
		for at, x := range a.g.Row(i) {
			if y := b.At(at, j); !x.IsZero() && !y.IsZero() {
				terms = append(terms, expr.Mul(x, y))
			}
		}
		return tidy(k, expr.Add(terms...))
	})).roundedLike(sc, a, b)
}

// wholePower returns m^k for a whole k, by repeated squaring.
func wholePower(sc *expr.Scope, m Matrix, k int) (_ Matrix, err error) {
	defer fault.Catch(&err)
	m.requireSquare("a power")
	count := uint(k)
	if k < 0 {
		m, count = fault.Must(Inverse(sc, m)), -count
	}
	if count == 0 {
		return identity(m.Rows()), nil
	}
	for ; count%2 == 0; count /= 2 {
		m = mul(sc, m, m)
	}
	power := m
	for count /= 2; count > 0; count /= 2 {
		if m = mul(sc, m, m); count%2 == 1 {
			power = mul(sc, power, m)
		}
	}
	return power, nil
}

// Trace returns the sum of the diagonal.
func Trace(sc *expr.Scope, m Matrix) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	m.requireSquare("the trace")
	return Scalar(exprs.Defined(expr.Add(fault.Must(Diag(m, 0)).Entries()...))).tidied(sc).At(0, 0), nil
}

// Kron returns the Kronecker product.
func Kron(a, b Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	return checked(grid.Kronecker(a.g, b.g, times)), nil
}

// KronSum returns the Kronecker sum of two square matrices, Kron(a, I) + Kron(I, b).
func KronSum(a, b Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	if !a.IsSquare() || !b.IsSquare() {
		fault.Raise(fault.Argument, "the Kronecker sum needs square matrices, not a %s and a %s one", a.Shape(), b.Shape())
	}
	return Add(fault.Must(Kron(a, identity(b.Rows()))), fault.Must(Kron(identity(a.Rows()), b)))
}
