package lti

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/matrix"
)

// FromCoefficients returns the transfer function with the given vectors of coefficients, highest
// power first. It is in z when sampleTime is neither nil nor 0. The coefficients stay as they are,
// unless a factor cancels, which gets a note.
func FromCoefficients(sc *expr.Scope, num, den matrix.Matrix, sampleTime *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	k, v := linalg.NewField(sc, num, den), variable(fault.Must(SampleTime(sc, sampleTime)))
	above, below := coefficients(k, num, v, "the numerator"), coefficients(k, den, v, "the denominator")
	if len(below) == 0 {
		fault.Raise(fault.Math, "the denominator of a transfer function cannot be 0")
	}
	if len(above) == 0 {
		return expr.Zero, nil
	}
	if g := k.PolyGCD(above, below); g.Degree() > 0 {
		sc.Note("cancelled against zeros: %s", nameRoots(k, g, v, "pole"))
		w := writer{k: k, v: v}
		return w.ratio(quotient(k, above, g), quotient(k, below, g)), nil
	}
	return expr.Div(k.PolyExpr(above, v), k.PolyExpr(below, v)), nil
}

func coefficients(k *field.Field, vector matrix.Matrix, v *expr.Expr, what string) field.Poly {
	p := field.Poly(elements(k, vector, v, what))
	slices.Reverse(p)
	return p.Trim()
}

func elements(k *field.Field, vector matrix.Matrix, v *expr.Expr, what string) []field.Elem {
	if !vector.IsVector() && !vector.IsEmpty() {
		fault.Raise(fault.Argument, "%s must be a vector, not a %s matrix", what, vector.Shape())
	}
	fault.Bound("the degree", float64(len(vector.Entries())-1), fault.MaxDegree)
	requireFree(vector, v, what)
	return linalg.From(k, vector).Entries
}

// FromZerosPoles returns gain times the product of the s - zero over that of the s - pole, with each
// conjugate pair joined into a real quadratic. It is in z when sampleTime is neither nil nor 0.
func FromZerosPoles(sc *expr.Scope, zeros, poles matrix.Matrix, gain, sampleTime *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	k, v := linalg.NewField(sc, zeros, poles), variable(fault.Must(SampleTime(sc, sampleTime)))
	requireFree(matrix.Scalar(gain), v, "the gain")
	above, below := elements(k, zeros, v, "the list of zeros"), elements(k, poles, v, "the list of poles")
	var cancelled []field.Factor
	above = slices.DeleteFunc(above, func(zero field.Elem) (found bool) {
		if below, found = without(k, below, zero); found {
			cancelled = append(cancelled, field.Factor{Poly: k.Linear(zero), Power: 1})
		}
		return found
	})
	if len(cancelled) > 0 {
		sc.Note("cancelled against zeros: %s", nameRoots(k, k.Product(cancelled), v, "pole"))
	}
	h := expr.Mul(gain, expr.Div(withRoots(k, above, v), withRoots(k, below, v)))
	fault.Check(h.Err())
	return h, nil
}

// without removes one x from list, in place, if it is there.
func without(k *field.Field, list []field.Elem, x field.Elem) ([]field.Elem, bool) {
	fault.Poll(k.Scope().Context())
	i := slices.IndexFunc(list, func(y field.Elem) bool { return k.Equal(x, y) })
	if i < 0 {
		return list, false
	}
	return slices.Delete(list, i, i+1), true
}

func withRoots(k *field.Field, roots []field.Elem, v *expr.Expr) *expr.Expr {
	var factors []*expr.Expr
	for len(roots) > 0 {
		root, paired := roots[0], false
		roots = roots[1:]
		factor, conjugate := k.Linear(root), k.Conj(root)
		if !k.Equal(root, conjugate) {
			roots, paired = without(k, roots, conjugate)
		}
		if paired {
			factor = k.PolyMul(factor, k.Linear(conjugate))
		}
		factors = append(factors, k.PolyExpr(factor, v))
	}
	return expr.Mul(factors...)
}
