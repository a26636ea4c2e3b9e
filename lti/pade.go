package lti

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/matrix"
)

// Pade replaces each delay exp(-s*T) in h by the all-pass function of the given order that shares
// the most terms of its power series.
func Pade(sc *expr.Scope, h matrix.Matrix, order int) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	if sampleTimeOf(h, nil) != nil || order < 0 {
		fault.Raise(fault.Argument, "a Pade approximant needs a function of s, and an order that is not negative")
	}
	fault.Bound("the degree", float64(order), fault.MaxDegree)
	approximant := func(e *expr.Expr) *expr.Expr {
		if !e.Is("exp") || !e.Has(expr.S) {
			return nil
		}
		slope, offset, ok := expr.Linear(e.Arg(0), expr.S)
		if !ok {
			fault.Raise(fault.Unsupported, "%v is not a delay", e)
		}
		k := field.New(sc, slope)
		num, den := padeNumerator(k, k.From(slope), order), padeNumerator(k, k.Neg(k.From(slope)), order)
		return expr.Mul(expr.Exp(offset), expr.Div(k.PolyExpr(num, expr.S), k.PolyExpr(den, expr.S)))
	}
	return h.Map(func(e *expr.Expr) (*expr.Expr, error) {
		return lowestTerms(sc, expr.Replace(e, approximant), expr.S), nil
	})
}

// padeNumerator returns the numerator of the approximant to exp(rate*s).
func padeNumerator(k *field.Field, rate field.Elem, order int) field.Poly {
	p := field.Poly{field.Int(1)}
	for i := range order {
		fault.Poll(k.Scope().Context())
		p = append(p, k.Mul(k.Mul(p[i], rate), k.DivGeneric(field.Int(order-i), field.Int((2*order-i)*(i+1)))))
	}
	return p.Trim()
}
