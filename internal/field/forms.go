package field

import (
	"slices"

	"github.com/symsig/symsig/expr"
)

// Factored returns a as a product of irreducible factors, however large it is. An element with
// algebraic numbers in it comes as Expr gives it.
func (k *Field) Factored(a Elem) *expr.Expr {
	if a.more == nil || a.level() > 0 {
		return k.Expr(a)
	}
	var factors []shown
	for _, p := range k.primePowers(a) {
		factors = append(factors, shown{k.multiExpr(k.primes[p.prime].poly), p.exponent})
	}
	return k.productExpr(a.scale, factors)
}

// CheapToFactor reports whether the numerator of a is small enough to be factored unasked.
func (a Elem) CheapToFactor() bool {
	if a.level() > 0 {
		return false
	}
	rest := a.parts().rest
	return rest.Len() <= maxDisplayTerms && rest.TotalDegree() <= maxDisplayDegree
}

// FlatPolyExpr is PolyExpr for large coefficients, which it does not try to factor.
func (k *Field) FlatPolyExpr(p Poly, v *expr.Expr) *expr.Expr {
	if p.IsRational() {
		return k.PolyExpr(p, v)
	}
	terms := make([]*expr.Expr, 0, len(p))
	for i, c := range p {
		if !c.IsZero() {
			terms = append(terms, expr.Mul(k.Unfactored(c), expr.PowInt(v, i)))
		}
	}
	return expr.Add(terms...)
}

// FactoredPolyExpr writes a nonzero p as content times a product of irreducible polynomials in v
// that have no denominators. It factors over the field that Factor does.
func (k *Field) FactoredPolyExpr(p Poly, v *expr.Expr, over ...Elem) (content Elem, product *expr.Expr) {
	content, product = p.Lead(), expr.One
	for _, f := range k.Factor(p, over...) {
		_, primitive := k.Primitive(f.Poly)
		content = k.DivGeneric(content, k.Pow(primitive.Lead(), f.Power))
		product = expr.Mul(product, expr.PowInt(k.PolyExpr(primitive, v), f.Power))
	}
	return content, product
}

// AlignSigns rewrites products in place so that no sum occurs as a factor when its negation is a
// denominator in any of them. So (b - a)/(a - b) cancels, and the entries of an inverse share one determinant.
func AlignSigns(products []*expr.Expr) {
	seen, opposite := map[uint64]bool{}, map[uint64]*expr.Expr{}
	for _, product := range products {
		for _, factor := range product.Factors() {
			base, exponent := factor.Base()
			if n, _ := exponent.Int(); n < 0 && base.Kind() == expr.KindSum && !seen[base.Hash()] {
				negated := expr.Neg(base)
				seen[base.Hash()], seen[negated.Hash()], opposite[negated.Hash()] = true, true, base
			}
		}
	}
	for i := 0; i < len(products) && len(opposite) > 0; i++ {
		products[i] = turnFactors(products[i], opposite)
	}
}

// turnFactors negates the sums among the factors that have their negation listed under their hash.
func turnFactors(product *expr.Expr, opposite map[uint64]*expr.Expr) *expr.Expr {
	factors := slices.Clone(product.Factors())
	for i, factor := range product.Factors() {
		base, exponent := factor.Base()
		if turned := opposite[base.Hash()]; turned != nil && exponent.IsInteger() && turned.Equal(expr.Neg(base)) {
			factors[i] = expr.Pow(turned, exponent)
			factors = append(factors, expr.Pow(expr.Int(-1), exponent))
		}
	}
	return expr.Mul(factors...)
}
