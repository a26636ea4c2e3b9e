package series

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/identity"
)

// standard returns the coefficients of the powers of a in a row of the table series.
func standard(sc *expr.Scope, id string) func(power int) *expr.Expr {
	sum := identity.Row(sc, id).Right.Expr
	if !sum.Is("sum") || len(sum.Args()) != 4 {
		fault.Raise(fault.Unsupported, "the row %s must give a sum", id)
	}
	k, a := sum.Arg(1), expr.SymbolIn("a", expr.Complex)
	coefficient, varying := sum.Arg(0).Split(a)
	base, exponent := varying.Base()
	slope, offset, isLinear := expr.Linear(exponent, k)
	first, isWhole := sum.Arg(2).Int()
	if !base.Equal(a) || !isLinear || !isWhole {
		fault.Raise(fault.Unsupported, "the row %s must give a power series in a", id)
	}
	return func(power int) *expr.Expr {
		index, ok := expr.Div(expr.Sub(expr.Int(power), offset), slope).Int()
		if !ok || index < first {
			return expr.Zero
		}
		return expr.Subs(coefficient, k, expr.Int(index))
	}
}
