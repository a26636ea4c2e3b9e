package matrix

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/intmat"
	"github.com/symsig/symsig/internal/linalg"
)

// Det returns the determinant.
func Det(sc *expr.Scope, m Matrix) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	m.requireSquare("the determinant")
	if values, ok := linalg.Rationals(m); ok {
		return scalarRoundedLike(sc, expr.Number(intmat.DetRat(sc.Context(), values)), m), nil
	}
	if s, ok := m.asSpectral(sc); ok {
		return s.det(sc), nil
	}
	k, a := m.overField(sc)
	return exprs.Defined(k.Expr(linalg.Det(k, a))), nil
}

// Adjugate returns the transposed matrix of cofactors, which a singular matrix has too.
func Adjugate(sc *expr.Scope, m Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	m.requireSquare("the adjugate")
	k, a := m.overField(sc)
	return fromField(k, linalg.Adjugate(k, a)), nil
}

// Charpoly returns det(v*I - m) as a sum of powers of the symbol v.
func Charpoly(sc *expr.Scope, m Matrix, v *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	m.requirePolynomial("characteristic polynomial", v)
	k, a := m.overField(sc)
	return exprs.Defined(k.PolyExpr(linalg.Charpoly(k, a), v)), nil
}

// requirePolynomial checks that m can have the named polynomial in v.
func (m Matrix) requirePolynomial(name string, v *expr.Expr) {
	m.requireSquare("the " + name)
	if v.Kind() != expr.KindSymbol {
		fault.Raise(fault.Argument, "the variable of a polynomial must be a symbol, not %v", v)
	}
	if m.Has(v) {
		fault.Raise(fault.Argument, "the matrix holds %v, so its %s needs another variable", v, name)
	}
}
