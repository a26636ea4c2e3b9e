// Package ratfunc rearranges rational functions exactly: over one denominator, or into partial fractions.
//
// Coefficients may hold parameters, surds and constants such as exp(-a*T). Results hold for generic
// values of the parameters; where one divides by something new, the scope receives the condition.
package ratfunc

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
)

// Together returns e as one fraction in lowest terms, with its denominator factored.
func Together(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	result := together(field.New(sc, e), e)
	return result, result.Err()
}

func together(k *field.Field, e *expr.Expr) *expr.Expr {
	for _, v := range append([]*expr.Expr{expr.S, expr.Z}, loneSymbol(e)...) {
		if e.Has(v) {
			if f, ok := rational.From(k, e, v); ok {
				return f.Expr(k, v)
			}
		}
	}
	a := k.From(e)
	if tree := k.Expr(a); tree.Kind() != expr.KindSum {
		return tree
	}
	numerator, denominator := k.NumDen(a)
	return expr.Div(k.Expr(numerator), k.Expr(denominator))
}

func loneSymbol(e *expr.Expr) []*expr.Expr {
	if symbols := e.Symbols(); len(symbols) == 1 {
		return symbols
	}
	return nil
}

// NumDen returns the numerator and the denominator of Together.
func NumDen(sc *expr.Scope, e *expr.Expr) (numerator, denominator *expr.Expr, err error) {
	joined, err := Together(sc, e)
	if err != nil {
		return nil, nil, err
	}
	coefficient, rest := joined.Coefficient()
	above := []*expr.Expr{expr.Number(coefficient.Num().Rat())}
	below := []*expr.Expr{expr.Number(coefficient.Den().Rat())}
	for _, factor := range rest.Factors() {
		if base, exponent := factor.Base(); exponent.LooksNegative() {
			below = append(below, expr.Pow(base, expr.Neg(exponent)))
		} else {
			above = append(above, factor)
		}
	}
	return expr.Mul(above...), expr.Mul(below...), nil
}
