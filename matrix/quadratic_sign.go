package matrix

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// FormSign says which signs the real part of x'*m*x takes for vectors x other than 0.
type FormSign string

// The results of Definiteness.
const (
	PositiveDefinite     FormSign = "positive definite"
	PositiveSemidefinite FormSign = "positive semidefinite"
	NegativeDefinite     FormSign = "negative definite"
	NegativeSemidefinite FormSign = "negative semidefinite"
	Indefinite           FormSign = "indefinite"
	ZeroForm             FormSign = "zero"
)

// Definiteness classifies the Hermitian part of m by Sylvester's law of inertia. Where that turns
// on parameters, it takes the definite case if there is one, and adds its conditions.
func Definiteness(sc *expr.Scope, m Matrix) (_ FormSign, err error) {
	defer fault.Catch(&err)
	m.requireSquare("definiteness")
	k, a := m.overField(sc)
	hermitian := meanOf(k, a, grid.Map(a, k.Conj).Transpose())
	if !m.isConstant() && hasIndefinitePair(k, hermitian) {
		return Indefinite, nil
	}
	squares := completeSquares(k, hermitian, k.Conj)
	if len(squares) == 0 {
		return ZeroForm, nil
	}
	positive, alike := weightSigns(k, squares)
	switch full := len(squares) == m.Rows(); {
	case !alike:
		return Indefinite, nil
	case positive && full:
		return PositiveDefinite, nil
	case positive:
		return PositiveSemidefinite, nil
	case full:
		return NegativeDefinite, nil
	}
	return NegativeSemidefinite, nil
}

// hasIndefinitePair looks for a 2 by 2 principal minor that is negative, or else never positive.
// That settles the matter with fewer conditions than elimination would.
func hasIndefinitePair(k *field.Field, h linalg.Matrix) bool {
	var neverPositive *field.Elem
	for i := range h.Rows {
		fault.Poll(k.Scope().Context())
		for j := range i {
			minor := k.Sub(k.Mul(h.At(i, i), h.At(j, j)), k.Mul(h.At(i, j), h.At(j, i)))
			signs := k.Scope().Sign(k.Expr(minor))
			if signs == expr.Negative {
				return true
			}
			if neverPositive == nil && signs == expr.Negative|expr.ZeroSign && k.ProvedNonzero(minor) {
				neverPositive = &minor
			}
		}
	}
	return neverPositive != nil && k.Scope().Require(expr.NotEq(k.Expr(*neverPositive), expr.Zero))
}

// weightSigns returns the sign of the first weight, and whether the others share it. Conditions are
// put on products of the weights, which are the principal minors of Sylvester's criterion.
func weightSigns(k *field.Field, squares []weightedSquare) (positive, alike bool) {
	first := k.Expr(squares[0].weight)
	positive = requireSign(k.Scope(), first, !first.LooksNegative())
	minor, wanted := squares[0].weight, positive
	for _, square := range squares[1:] {
		minor, wanted = k.Mul(minor, square.weight), wanted == positive
		if requireSign(k.Scope(), k.Expr(minor), wanted) != wanted {
			return positive, false
		}
	}
	return positive, true
}

// requireSign gives e the preferred sign if it can have it, and else the other. It reports whether e is then positive.
func requireSign(sc *expr.Scope, e *expr.Expr, preferPositive bool) bool {
	for _, positive := range [...]bool{preferPositive, !preferPositive} {
		if positive && sc.Require(expr.Less(expr.Zero, e)) || !positive && sc.Require(expr.Less(e, expr.Zero)) {
			return positive
		}
	}
	fault.Raise(fault.Unsupported, "the minor %v is 0 under the assumptions: put the values that they fix into the matrix", e)
	return false
}
