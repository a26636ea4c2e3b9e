package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// byPowersOfZ factors h, and writes each factor with one term for each power of z.
func byPowersOfZ(sc *expr.Scope, h *expr.Expr) *expr.Expr {
	if h.Any(func(e *expr.Expr) bool { return e.Is("rootsum") }) {
		return byFractions(h)
	}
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

// byFractions multiplies the factor of a hold into the partial fractions that it stands before, where
// a rootsum keeps them from a common denominator.
func byFractions(h *expr.Expr) *expr.Expr {
	isRootSum := func(e *expr.Expr) bool { return e.Is("rootsum") }
	factors := h.Factors()
	i := slices.IndexFunc(factors, func(e *expr.Expr) bool { return e.Any(isRootSum) })
	hold := expr.Mul(slices.Concat(factors[:i], factors[i+1:])...)
	terms := slices.Clone(factors[i].Terms())
	for i, term := range terms {
		if isRootSum(term) && !hold.Has(term.Arg(1)) {
			terms[i] = expr.Call("rootsum", term.Arg(0), term.Arg(1), expr.Mul(hold, term.Arg(2)))
		} else {
			terms[i] = expr.Mul(hold, term)
		}
	}
	return expr.Add(terms...)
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
