package signal

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// Tidy returns 0 for a coefficient that vanishes, and otherwise the shorter of it and its form in lowest terms.
func Tidy(sc *expr.Scope, coef *expr.Expr) *expr.Expr {
	if !holdsSum(exprs.Defined(coef)) {
		return coef
	}
	tidy := coef
	// A coefficient that no field can hold is kept as it is.
	_ = fault.Try(func() {
		k := field.New(sc, coef)
		if reduced := k.Expr(k.From(coef)); reduced.Size() < coef.Size() {
			tidy = reduced
		}
	})
	return tidy
}

// holdsSum reports whether e is a sum or has one in a factor, outside any function's argument.
func holdsSum(e *expr.Expr) bool {
	for _, factor := range e.Factors() {
		if base, _ := factor.Base(); base.Kind() == expr.KindSum {
			return true
		}
	}
	return false
}

// SplitRoots takes each root of a constant factor by factor, as far as the factors are positive, so
// that sqrt(1/a)/sqrt((a + b)/a) becomes 1/sqrt(a + b).
func SplitRoots(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	return expr.Replace(e, func(root *expr.Expr) *expr.Expr {
		base, power := root.Base()
		if _, ok := power.Rat(); !ok || power.IsInteger() || base.IsConstant() || base.Has(expr.T) || base.Has(expr.W) {
			return nil
		}
		outside, inside := expr.One, expr.One
		for _, factor := range base.Factors() {
			if inner, exponent := factor.Base(); exponent.IsReal() && sc.Sign(inner) == expr.Positive {
				outside = expr.Mul(outside, expr.Pow(inner, expr.Mul(exponent, power)))
			} else {
				inside = expr.Mul(inside, factor)
			}
		}
		return expr.Mul(outside, expr.Pow(inside, power))
	})
}
