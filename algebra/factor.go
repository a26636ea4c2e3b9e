package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// Factor returns e as a product of powers of irreducible factors, over a common denominator. It
// factors over the rationals, extended by the algebraic numbers that e holds, such as j or sqrt(2).
// A rational stays as it is, and its primes are given in a note.
func Factor(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	if e.Kind() == expr.KindNumber {
		notePrimes(sc, e)
		return e, nil
	}
	k := field.New(sc, exprs.Defined(e))
	factors := slices.Clone(e.Factors())
	for i, factor := range factors {
		base, exponent := factor.Base()
		if _, whole := exponent.Int(); whole && exprs.IsSum(base) {
			factors[i] = expr.Pow(factorInCalls(k, base), exponent)
		}
	}
	return joinFactors(factors), nil
}

// joinFactors multiplies factors, and merges those that differ only in sign.
func joinFactors(factors []*expr.Expr) *expr.Expr {
	product := []*expr.Expr{exprs.Defined(expr.Mul(factors...))}
	field.AlignSigns(product)
	return product[0]
}

// factorInCalls is factorSum that, where identities hide the factors, treats each call as a symbol.
func factorInCalls(k *field.Field, sum *expr.Expr) *expr.Expr {
	product := factorSum(k, sum)
	if !exprs.IsSum(product) || !sum.Any(isTrig) {
		return product
	}
	return withCallsAsSymbols(sum, func(named *expr.Expr) *expr.Expr { return factorSum(field.New(k.Scope(), named), named) })
}

func factorSum(k *field.Field, sum *expr.Expr) *expr.Expr {
	if v, err := DefaultVariable(sum); err == nil && sum.Has(v) {
		if p, ok := k.PolyFrom(sum, v); ok && len(p) > 0 && (p.IsRational() || sum.Any(isAlgebraic)) {
			content, product := k.FactoredPolyExpr(p, v)
			return expr.Mul(k.Factored(content), product)
		}
	}
	return k.Factored(k.From(sum))
}

func isAlgebraic(e *expr.Expr) bool {
	if e.Kind() == expr.KindPower {
		power, ok := e.Arg(1).Rat()
		return ok && !power.IsInt()
	}
	return e.Is("j") || e.Is("root")
}
