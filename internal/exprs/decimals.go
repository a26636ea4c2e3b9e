package exprs

import "github.com/symsig/symsig/expr"

// Unrounded reads the decimals in e as rationals.
func Unrounded(e *expr.Expr) *expr.Expr {
	if value, ok := e.Rat(); ok {
		return expr.Number(value)
	}
	return e.Map(Unrounded)
}
