package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// Monic scales each factor of e that is a polynomial in v with a constant leading coefficient, so
// that this becomes 1: 3/(2*s + 1) turns into (3/2)/(s + 1/2).
func Monic(sc *expr.Scope, e, v *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	requireSymbol(v)
	k, factors := field.New(sc, exprs.Defined(e)), slices.Clone(e.Factors())
	for i, factor := range factors {
		base, exponent := factor.Base()
		if !isPowerOfSum(factor) || !base.Has(v) {
			continue
		}
		if p, ok := k.PolyFrom(base, v); ok && len(p) > 0 && k.IsConstant(p.Lead()) {
			factors[i] = expr.Mul(expr.Pow(k.Expr(p.Lead()), exponent), expr.Pow(k.PolyExpr(k.Monic(p), v), exponent))
		}
	}
	return exprs.Defined(expr.Mul(factors...)), nil
}
