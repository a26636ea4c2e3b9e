package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// byPowersOfZ factors h, and writes each factor with one term for each power of z.
func byPowersOfZ(sc *expr.Scope, h *expr.Expr) *expr.Expr {
	// Sums over roots stand as symbols meanwhile, since factoring would find nothing in them at a high price.
	var sums, names []*expr.Expr
	named := expr.Replace(h, func(part *expr.Expr) *expr.Expr {
		if part.Has(expr.Z) || !part.Any(exprs.Headed("rootsum")) {
			return nil
		}
		sums, names = append(sums, part), append(names, expr.Fresh("modes", expr.Real, append(slices.Clone(names), h)...))
		return names[len(names)-1]
	})
	return exprs.Substitute(factoredInZ(sc, named), names, sums)
}

func factoredInZ(sc *expr.Scope, h *expr.Expr) *expr.Expr {
	return withRadicalsNamed(sc, h, func(sc *expr.Scope, h *expr.Expr) *expr.Expr {
		k := field.New(sc, h)
		// A sign, and the exponentials that make the denominator monic, go into a factor of the numerator.
		spare, numerator := field.Int(1), field.Poly(nil)
		var factors []*expr.Expr
		for _, factor := range fault.Must(algebra.Factor(sc, h)).Factors() {
			base, exponent := factor.Base()
			power, whole := exponent.Int()
			p, polynomial := k.PolyFrom(base, expr.Z)
			switch {
			case base.Kind() == expr.KindNumber && factor.LooksNegative():
				spare, factors = k.Neg(spare), append(factors, expr.Neg(factor))
			case base.Kind() != expr.KindSum || !whole || !polynomial || p.Degree() < 1:
				factors = append(factors, factor)
			case power == 1 && numerator == nil && !p.Lead().IsOne() && !p.IsRational():
				numerator = p
			default:
				if k.Expr(p.Lead()).Is("exp") {
					spare, p = k.Mul(spare, k.Pow(p.Lead(), power)), k.Monic(p)
				}
				factors = append(factors, expr.PowInt(k.PolyExpr(p, expr.Z), power))
			}
		}
		if numerator == nil {
			numerator = field.Constant(field.Int(1))
		}
		return expr.Mul(append(factors, k.PolyExpr(k.PolyScale(numerator, spare), expr.Z))...)
	})
}

// withRadicalsNamed applies an identity to e with a symbol for each real square root. That keeps
// sin(sqrt(1 - zeta^2)) from turning into complex exponentials, and spares factoring over an extension.
func withRadicalsNamed(sc *expr.Scope, e *expr.Expr, identity func(*expr.Scope, *expr.Expr) *expr.Expr) *expr.Expr {
	var radicands, names []*expr.Expr
	named := expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		base, exponent := part.Base()
		power, whole := expr.Mul(expr.Int(2), exponent).Int()
		if !whole || power%2 == 0 || base.Has(expr.Z) || base.Has(expr.N) || sc.Sign(base) != expr.Positive {
			return nil
		}
		i := slices.IndexFunc(radicands, base.Equal)
		if i < 0 {
			i, radicands = len(names), append(radicands, base)
			names = append(names, expr.Fresh("radical", expr.Real, append(slices.Clone(names), e)...))
		}
		return expr.PowInt(names[i], power)
	})
	if names == nil {
		return identity(sc, e)
	}
	result := identity(sc.Fork(), named)
	for i, name := range names {
		result = expr.Subs(result, name, expr.Sqrt(radicands[i]))
	}
	return result
}
