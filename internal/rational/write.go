package rational

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
)

// maxFactoredDegree is the largest degree of a polynomial that is factored only to be shown.
const maxFactoredDegree = 12

// Expr returns f in v as a textbook prints it: factored, with no fraction inside a factor.
func (f Function) Expr(k *field.Field, v *expr.Expr) *expr.Expr {
	if len(f.Num) == 0 {
		return expr.Zero
	}
	var above []field.Factor
	rest := f.Num
	for _, p := range f.written {
		if f.Num.Degree() > maxFactoredDegree && p.Degree() > 0 {
			factor := field.Factor{Poly: k.Monic(p)}
			if rest, factor.Power = divideOut(k, rest, factor.Poly, rest.Degree()); factor.Power > 0 {
				above = append(above, factor)
			}
		}
	}
	gain, above := withLeadInside(k, f.Num.Lead(), append(above, shownFactors(k, rest)...))
	return quotient(k, gain, above, f.Den, v)
}

// withLeadInside gives a lead such as sin(a) or 1 + sqrt(a) back to the factor that was divided by it. Clearing that
// fraction would leave 0/0 where the lead or its conjugate vanishes.
func withLeadInside(k *field.Field, lead field.Elem, factors []field.Factor) (field.Elem, []field.Factor) {
	if !field.Constant(lead).IsAlgebraic() || k.IsConstant(lead) {
		return lead, factors
	}
	for i, f := range factors {
		if content, _ := k.Primitive(f.Poly); f.Power == 1 && f.Poly.IsAlgebraic() && !k.IsConstant(content) {
			factors[i].Poly = k.PolyScale(f.Poly, lead)
			return field.Int(1), factors
		}
	}
	return lead, factors
}

// shownFactors splits off the power of the variable, and factors the rest if it is small.
func shownFactors(k *field.Field, p field.Poly) []field.Factor {
	const maxAlgebraicDegree, maxSize = 2, 400
	var factors []field.Factor
	zeros, size := 0, 0
	for p[zeros].IsZero() {
		zeros++
	}
	if p = p[zeros:]; zeros > 0 {
		factors = append(factors, field.Factor{Poly: k.Linear(field.Elem{}), Power: zeros})
	}
	for _, c := range p {
		size += c.Size()
	}
	if p.Degree() > maxFactoredDegree || size > maxSize || p.Degree() > maxAlgebraicDegree && p.IsAlgebraic() {
		return append(factors, field.Factor{Poly: k.Monic(p), Power: 1})
	}
	return append(factors, k.Factor(p)...)
}

func quotient(k *field.Field, gain field.Elem, above, below []field.Factor, v *expr.Expr) *expr.Expr {
	var trees []*expr.Expr
	for _, f := range above {
		content, tree := cleared(k, f.Poly, v)
		gain, trees = k.Mul(gain, k.Pow(content, f.Power)), append(trees, expr.PowInt(tree, f.Power))
	}
	for _, f := range joinConjugates(k, below) {
		content, tree := cleared(k, f.Poly, v)
		gain, trees = k.DivGeneric(gain, k.Pow(content, f.Power)), append(trees, expr.PowInt(tree, -f.Power))
	}
	return field.Times(k.Expr(gain), trees...)
}

// joinConjugates multiplies two factors of one multiplicity whose product is free of radicals and j.
func joinConjugates(k *field.Field, factors []field.Factor) []field.Factor {
	factors = slices.Clone(factors)
	for i := 0; i < len(factors); i++ {
		for j := i + 1; j < len(factors) && factors[i].Poly.IsAlgebraic(); j++ {
			if factors[i].Power != factors[j].Power || len(factors[i].Poly) != len(factors[j].Poly) {
				continue
			}
			if product := k.PolyMul(factors[i].Poly, factors[j].Poly); !product.IsAlgebraic() {
				factors[i].Poly = product
				factors = slices.Delete(factors, j, j+1)
			}
		}
	}
	return factors
}

// cleared writes p as content times a tree without fractions.
func cleared(k *field.Field, p field.Poly, v *expr.Expr) (content field.Elem, tree *expr.Expr) {
	content, p = k.Primitive(p)
	if k.Expr(p.Lead()).LooksNegative() {
		content, p = k.Neg(content), k.PolyScale(p, field.Int(-1))
	}
	return content, k.PolyExpr(p, v)
}

// Term returns num/p^power in v, with the fractions of both cleared into one gain, and adds the
// conditions under which that gain is defined.
func Term(k *field.Field, num, p field.Poly, power int, v *expr.Expr) *expr.Expr {
	if len(num) == 0 {
		return expr.Zero
	}
	content, below := cleared(k, p, v)
	gain, above := num[0], expr.One
	if len(num) > 1 {
		gain, above = cleared(k, num, v)
	}
	gain = k.DivGeneric(gain, k.Pow(content, power))
	k.RequireDefined(gain)
	factor := k.Expr(gain)
	if factor.LooksNegative() && above.Kind() == expr.KindSum && isDifference(above) {
		factor, above = expr.Neg(factor), expr.Neg(above)
	}
	return field.Times(factor, above, expr.PowInt(below, -power))
}

func isDifference(sum *expr.Expr) bool {
	return len(sum.Args()) == 2 && sum.Arg(0).LooksNegative() != sum.Arg(1).LooksNegative()
}
