package field

import "github.com/symsig/symsig/expr"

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
	terms := make([]*expr.Expr, 0, len(p))
	for i, c := range p {
		if !c.IsZero() {
			terms = append(terms, expr.Mul(k.Unfactored(c), expr.PowInt(v, i)))
		}
	}
	return expr.Add(terms...)
}

// FactoredPolyExpr writes a nonzero p as content times a product of irreducible polynomials in v
// that have no denominators.
func (k *Field) FactoredPolyExpr(p Poly, v *expr.Expr) (content Elem, product *expr.Expr) {
	content, product = p.Lead(), expr.One
	for _, f := range k.Factor(p) {
		_, primitive := k.Primitive(f.Poly)
		content = k.DivGeneric(content, k.Pow(primitive.Lead(), f.Power))
		product = expr.Mul(product, expr.PowInt(k.PolyExpr(primitive, v), f.Power))
	}
	return content, product
}
