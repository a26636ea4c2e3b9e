package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// Expand multiplies out products and whole powers of sums, in denominators and in the arguments of
// functions too.
func Expand(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	return reduceRoots(sc, expand(sc, exprs.Defined(e))), nil
}

func expand(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	fault.Poll(sc.Context())
	switch {
	case !e.Any(exprs.IsSum):
		return e
	case isPlainPolynomial(e):
		k := field.New(sc)
		p := k.Unfactored(k.From(e))
		if p.Kind() == expr.KindSum {
			return p
		}
		return exprs.Flat(sc, p)
	}
	above, below := splitFraction(e)
	if below.Any(exprs.IsSum) {
		return exprs.Flat(sc, expr.Div(expand(sc, above), expand(sc, below)))
	}
	return exprs.Flat(sc, e.Map(func(part *expr.Expr) *expr.Expr { return expand(sc, part) }))
}

// isPlainPolynomial reports whether e is made of rationals and symbols alone, without division.
func isPlainPolynomial(e *expr.Expr) bool {
	return !e.Any(func(part *expr.Expr) bool {
		switch part.Kind() {
		case expr.KindNumber, expr.KindSymbol, expr.KindSum, expr.KindProduct:
			return false
		case expr.KindPower:
			power, whole := part.Arg(1).Int()
			return !whole || power < 0
		}
		return true
	})
}

// splitFraction sorts the factors of e by the side of the bar on which they stand.
func splitFraction(e *expr.Expr) (above, below *expr.Expr) {
	if !slices.ContainsFunc(e.Factors(), isReciprocal) {
		return e, expr.One
	}
	var upper, lower []*expr.Expr
	for _, factor := range e.Factors() {
		if isReciprocal(factor) {
			lower = append(lower, expr.PowInt(factor, -1))
		} else {
			upper = append(upper, factor)
		}
	}
	return expr.Mul(upper...), expr.Mul(lower...)
}

// Collect gathers the terms of e that have the same power of v, above and below the bar of a
// fraction. Terms that hold v in another way, as in exp(-v), are gathered by that factor. v is
// usually a symbol, but may be a call.
func Collect(sc *expr.Scope, e, v *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	if v.Kind() == expr.KindCall || v.Kind() == expr.KindSignal {
		symbol := expr.Fresh("x", expr.Complex, e, v)
		return exprs.Defined(expr.Subs(fault.Must(Collect(sc, expr.Subs(e, v, symbol), symbol)), symbol, v)), nil
	}
	requireSymbol(v)
	return exprs.Defined(collect(field.New(sc, exprs.Defined(e)), e, v)), nil
}

func collect(k *field.Field, e, v *expr.Expr) *expr.Expr {
	if p, ok := k.PolyFrom(e, v); ok {
		return k.PolyExpr(p, v)
	}
	above, below := splitFraction(e)
	if _, dependent := below.Split(v); dependent.Any(exprs.IsSum) {
		return expr.Div(collect(k, above, v), collect(k, below, v))
	}
	type group struct{ factor, coefficient *expr.Expr }
	var groups []group
	for _, term := range exprs.Flat(k.Scope(), e).Terms() {
		free, dependent := term.Split(v)
		groups = append(groups, group{dependent, free})
	}
	slices.SortStableFunc(groups, func(a, b group) int { return expr.Compare(a.factor, b.factor) })
	var terms, coefficients []*expr.Expr
	for i, g := range groups {
		if coefficients = append(coefficients, g.coefficient); i+1 == len(groups) || !g.factor.Equal(groups[i+1].factor) {
			terms, coefficients = append(terms, expr.Mul(expr.Add(coefficients...), g.factor)), nil
		}
	}
	return expr.Add(terms...)
}

// collectFactors writes each factor of a product that is a polynomial in v by powers of v, which may be nil.
func collectFactors(k *field.Field, product, v *expr.Expr) *expr.Expr {
	if v == nil {
		return product
	}
	factors := slices.Clone(product.Factors())
	for i, factor := range factors {
		if base, exponent := factor.Base(); isPowerOfSum(factor) && base.Has(v) {
			if p, ok := k.PolyFrom(base, v); ok && !p.IsRational() {
				factors[i] = expr.Pow(k.PolyExpr(p, v), exponent)
			}
		}
	}
	return exprs.Defined(expr.Mul(factors...))
}
