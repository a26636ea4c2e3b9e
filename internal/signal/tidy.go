package signal

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// Tidy returns 0 for a coefficient that vanishes, and otherwise the shorter of it and its form in lowest terms.
func Tidy(sc *expr.Scope, coef *expr.Expr) *expr.Expr {
	if !holdsSum(Defined(coef)) {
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
