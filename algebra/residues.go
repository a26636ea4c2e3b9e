package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// Residues expands the quotient of two polynomials in v as a polynomial plus the sum of
// residues[i]/(v - poles[i])^k, where k counts the repeats of a pole from 1. The poles are those
// of Roots(denominator), so one that cancels has the residue 0.
func Residues(sc *expr.Scope, numerator, denominator, v *expr.Expr) (residues, poles []*expr.Expr, polynomial *expr.Expr, err error) {
	defer fault.Catch(&err)
	polynomial, remainder, err := QuoRem(sc, numerator, denominator, v)
	fault.Check(err)
	poles = fault.Must(Roots(sc, denominator, v))
	for first := 0; first < len(poles); {
		pole, order := poles[first], 1
		for first+order < len(poles) && poles[first+order].Equal(pole) {
			order++
		}
		for _, other := range poles[first+order:] {
			if !expr.Sub(pole, other).IsConstant() {
				sc.Require(expr.NotEq(pole, other))
			}
		}
		// With h = v - pole, the residues are the first terms of the series remainder/(denominator/h^order).
		above := shiftedCoefficients(sc, remainder, v, pole, order)
		below := shiftedCoefficients(sc, denominator, v, pole, 2*order)[order:]
		series := make([]*expr.Expr, order)
		for k := range series {
			terms := []*expr.Expr{above[k]}
			for i := range k {
				terms = append(terms, expr.Neg(expr.Mul(series[i], below[k-i])))
			}
			series[k] = fault.Must(Simplify(sc, expr.Div(expr.Add(terms...), below[0])))
		}
		slices.Reverse(series)
		residues, first = append(residues, series...), first+order
	}
	return residues, poles, polynomial, nil
}

// shiftedCoefficients returns the first coefficients of a polynomial in powers of v - point.
func shiftedCoefficients(sc *expr.Scope, p, v, point *expr.Expr, count int) []*expr.Expr {
	coefficients := make([]*expr.Expr, count)
	for k := range coefficients {
		coefficients[k] = fault.Must(Expand(sc, expr.Subs(p, v, point)))
		p = expr.Div(expr.Diff(p, v), expr.Int(k+1))
	}
	return coefficients
}
