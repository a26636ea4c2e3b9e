package linalg

import (
	"slices"

	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/intmat"
)

// Det returns the determinant.
func Det(k *field.Field, m Matrix) field.Elem {
	if values, ok := asRationals(m); ok {
		return field.Rational(intmat.DetRat(k.Scope().Context(), values))
	}
	if _, det, scale, ok := cramer(k, m, Zeros(m.Rows, 0)); ok {
		return k.DivGeneric(det, scale)
	}
	e := newElimination(k, m)
	e.forward = true
	e.inOrder(m.Cols)
	return e.det()
}

// Adjugate returns the adjugate of any square matrix.
func Adjugate(k *field.Field, m Matrix) Matrix {
	if values, ok := asRationals(m); ok {
		return fromRationals(intmat.AdjugateRat(k.Scope().Context(), values))
	}
	if numerators, _, scale, ok := cramer(k, m, Identity(m.Rows)); ok {
		return Scale(k, k.InvGeneric(scale), numerators)
	}
	return adjugateByHorner(k, m)
}

// adjugateByHorner returns adj(s*I + m) at s = 0.
func adjugateByHorner(k *field.Field, m Matrix) Matrix {
	identity := Identity(m.Rows)
	numerators, _ := transferByHorner(k, Scale(k, k.Neg(one), m), identity, identity)
	return grid.Map(numerators, constantTerm)
}

// cramer returns adj(a)*b and det(a), both times scale, if an expansion by minors is affordable.
func cramer(k *field.Field, a, b Matrix) (numerators Matrix, det, scale field.Elem, ok bool) {
	cleared, multipliers := clearRows(k, grid.Beside(a, b))
	plan, ok := planExpansion(k, grid.Map(cleared, field.Constant), slices.Repeat([]bool{true}, a.Rows))
	if !ok {
		return numerators, det, scale, false
	}
	polyNumerators, polyDet := plan.evaluate(k)
	return grid.Map(polyNumerators, constantTerm), constantTerm(polyDet), product(k, multipliers), true
}

func constantTerm(p field.Poly) field.Elem { return p.Coeff(0) }
