package field

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/intpoly"
)

// Past these sizes a numerator is not factored for display, nor another form of an element tried.
const (
	maxDisplayTerms  = 200
	maxDisplayDegree = 40
	maxVariantSize   = 60
)

// Expr returns a as a textbook would print it: factored, with common factors pulled out, and with
// a radical in the denominator where that is shorter.
func (k *Field) Expr(a Elem) *expr.Expr {
	if q, ok := a.Rat(); ok {
		return expr.Number(q)
	}
	if k.IsConstant(a) && k.Vanishes(a) {
		return expr.Zero
	}
	if rest, below := k.withGivenDivisors(a); len(below) > 0 {
		return Times(k.Expr(rest), below...)
	}
	best := k.factoredExpr(a)
	if a.Size() > maxVariantSize {
		return best
	}
	for _, variant := range k.variants(a, best) {
		if variant.Size() < best.Size() {
			best = variant
		}
	}
	return best
}

func (k *Field) factoredExpr(a Elem) *expr.Expr {
	if a.level() == 0 {
		return k.productExpr(a.scale, k.displayFactors(a))
	}
	terms := k.flatten(a)
	if len(terms) == 1 {
		return Times(k.factoredExpr(terms[0].coeff), terms[0].roots...)
	}
	content, primitive := k.Primitive(Poly{a})
	if q, ok := content.Rat(); ok {
		if flat := k.sumExpr(terms); q.IsInt() && flat.IsConstant() || flat.Has(expr.J) {
			return flat
		}
	}
	sum := shown{k.sumExpr(k.flatten(primitive[0])), 1}
	return k.productExpr(content.scale, append(k.displayFactors(content), sum))
}

func (k *Field) sumExpr(terms []term) *expr.Expr {
	trees := make([]*expr.Expr, len(terms))
	for i, t := range terms {
		coeff := k.factoredExpr(t.coeff)
		if len(t.roots) == 0 {
			coeff = k.shorterForm(t.coeff, coeff)
		}
		trees[i] = Times(coeff, t.roots...)
	}
	return expr.Add(trees...)
}

// shorterForm returns the polynomial a multiplied out, unless its factored tree is shorter.
func (k *Field) shorterForm(a Elem, factored *expr.Expr) *expr.Expr {
	if a.more == nil || a.level() > 0 || !a.scale.IsInt() || factored.Kind() == expr.KindSum ||
		slices.ContainsFunc(a.more.powers, func(p power) bool { return p.exponent < 0 || p.exponent > maxDisplayDegree }) {
		return factored
	}
	if flat := k.multiExpr(k.multiplyOut(a.parts(), nil).Scale(a.scale.Num())); flat.Size() <= factored.Size() {
		return flat
	}
	return factored
}

// powerExpr writes (2^n)^-2 as (1/4)^n, and any other power as it comes.
func powerExpr(e *expr.Expr, n int) *expr.Expr {
	if base, exponent := e.Base(); base.Kind() == expr.KindNumber && exponent.Kind() != expr.KindNumber && !base.LooksNegative() {
		return expr.Pow(expr.PowInt(base, n), exponent)
	}
	return expr.PowInt(e, n)
}

func (k *Field) multiExpr(p intpoly.Multi) *expr.Expr {
	terms := make([]*expr.Expr, p.Len())
	var factors []*expr.Expr
	for i := range terms {
		k.poll()
		factors = append(factors[:0], expr.Number(p.Coef(i).Rat()))
		for v, exponent := range p.Powers(i) {
			factors = append(factors, powerExpr(k.generators[v].name, exponent))
		}
		terms[i] = expr.Mul(factors...)
	}
	return expr.Add(terms...)
}

// Unfactored returns a without the cost of factoring a numerator.
func (k *Field) Unfactored(a Elem) *expr.Expr {
	if a.level() > 0 {
		return k.Expr(a)
	}
	numerator, denominator := k.NumDen(a)
	above := k.multiExpr(k.multiplyOut(numerator.parts(), nil).Scale(numerator.scale.Num()))
	return expr.Div(above, k.Expr(denominator))
}

// PolyExpr returns p at v, with one term for each power.
func (k *Field) PolyExpr(p Poly, v *expr.Expr) *expr.Expr {
	terms := make([]*expr.Expr, 0, len(p))
	for i, c := range p {
		switch {
		case c.IsZero():
		case i == 0:
			terms = append(terms, k.shorterForm(c, k.Expr(c)))
		default:
			terms = append(terms, Times(k.Expr(c), expr.PowInt(v, i)))
		}
	}
	return expr.Add(terms...)
}
