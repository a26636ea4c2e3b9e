package exprs

import (
	"slices"

	"github.com/symsig/symsig/expr"
)

// ExcludeZeroDivisors makes it a condition that a parameter is not 0, where a result divides by it but the
// inputs have a value without it. A power such as a^n is apt to turn into 1/a on the way.
func ExcludeZeroDivisors(sc *expr.Scope, result, variable *expr.Expr, inputs ...*expr.Expr) {
	isReciprocal := func(e *expr.Expr) bool {
		return e.Kind() == expr.KindPower && e.Arg(0).Kind() == expr.KindSymbol && e.Arg(1).LooksNegative() && !e.Arg(0).Equal(variable)
	}
	for _, reciprocal := range Find(isReciprocal, result) {
		parameter := reciprocal.Arg(0)
		nonzero := expr.NotEq(parameter, expr.Zero)
		fails := func(e *expr.Expr) bool { return expr.Subs(e, parameter, expr.Zero).Err() != nil }
		if AnyHas(parameter, inputs...) && !Proves(sc, nonzero) && !slices.ContainsFunc(inputs, fails) && fails(result) {
			sc.Require(nonzero)
		}
	}
}
