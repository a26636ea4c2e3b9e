package field

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
	"github.com/symsig/symsig/poly"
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

// variants lists other trees for a. Algebraic numbers keep their rational denominators.
func (k *Field) variants(a Elem, plain *expr.Expr) []*expr.Expr {
	var trees []*expr.Expr
	for _, b := range k.known {
		if b.tree.Kind() == expr.KindCall && b.value.level() == a.level() && b.value.Size() > 1 && !b.tree.Is("root") {
			if k.Equal(a, b.value) {
				trees = append(trees, b.tree)
			} else if k.Equal(k.Neg(a), b.value) {
				trees = append(trees, expr.Neg(b.tree))
			}
		}
	}
	for i, l := range k.levels {
		square := k.Neg(l.minimal[0])
		if l.generic || l.minimal.Degree() != 2 || !l.minimal[1].IsZero() || square.more == nil || square.level() > 0 ||
			!l.partner && a.level() != i+1 {
			continue
		}
		trees = append(trees, expr.Div(k.factoredExpr(k.Mul(a, rootOf(i+1))), l.name))
		if l.partner {
			trees = append(trees,
				expr.Div(k.factoredExpr(k.Mul(a, square)), expr.PowInt(l.name, 2)),
				expr.Mul(k.factoredExpr(k.DivGeneric(a, square)), expr.PowInt(l.name, 2)))
		}
	}
	if a.level() > 0 && !plain.IsConstant() && k.hasSumBelow(a) && k.degreeOf(k.levelsOf(Poly{a})) <= 4 {
		// An element without an inverse simply has no such form.
		_ = fault.Try(func() { trees = append(trees, expr.PowInt(k.factoredExpr(k.InvGeneric(a)), -1)) })
	}
	return trees
}

// hasSumBelow reports whether a has a sum in its denominator, as rationalizing one leaves.
func (k *Field) hasSumBelow(a Elem) (found bool) {
	k.eachDenominator(a, func(i int) { found = found || k.primes[i].poly.Len() > 1 })
	return found
}

func (k *Field) factoredExpr(a Elem) *expr.Expr {
	if a.level() == 0 {
		return k.productExpr(a.scale, k.displayFactors(a))
	}
	terms := k.flatten(a)
	if len(terms) == 1 {
		return expr.Mul(append(terms[0].roots, k.factoredExpr(terms[0].coeff))...)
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
		trees[i] = expr.Mul(append(t.roots, coeff)...)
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

// shown is one factor of a product on display.
type shown struct {
	base     *expr.Expr
	exponent int
}

type multiPower struct {
	base     poly.Multi
	exponent int
}

// displayFactors returns the factors of an element of level 0, apart from its scale.
func (k *Field) displayFactors(a Elem) []shown {
	if a.more == nil {
		return nil
	}
	f := a.parts()
	if f.rest.Len() == 1 && len(f.powers) == 0 {
		return []shown{{k.multiExpr(f.rest), 1}}
	}
	if f.rest.Len() <= maxDisplayTerms && f.rest.TotalDegree() <= maxDisplayDegree {
		f = fraction{unit(), k.primePowers(a)}
	} else {
		f = k.withKnownPrimes(f)
	}
	var parts []multiPower
	for _, p := range f.powers {
		parts = append(parts, multiPower{k.primes[p.prime].poly, p.exponent})
	}
	factors := []shown{{k.multiExpr(f.rest), 1}}
	for _, part := range k.joinBinomials(parts) {
		factors = append(factors, shown{k.multiExpr(part.base), part.exponent})
	}
	return factors
}

// joinBinomials multiplies factors whose product has two terms, so that 1 - a^2 and 1 - exp(-3*a)
// stay whole. Factors in s and z stay apart, since they show poles and zeros.
func (k *Field) joinBinomials(parts []multiPower) []multiPower {
	const maxGroupTerms = 64
	var joined []multiPower
	for len(parts) > 0 {
		first := parts[0]
		alike := func(p multiPower) bool {
			return p.exponent == first.exponent && p.base.Len() > 1 && p.base.Len() <= maxGroupTerms &&
				slices.Equal(p.base.Vars(), first.base.Vars())
		}
		parts = parts[1:]
		if !alike(first) || !slices.ContainsFunc(parts, alike) || k.holds(first.base, isTransformVariable) {
			joined = append(joined, first)
			continue
		}
		all, mate := first.base, -1
		for i, p := range parts {
			if alike(p) {
				if all = k.mulMulti(all, p.base); k.mulMulti(first.base, p.base).Len() == 2 {
					mate = i
				}
			}
		}
		switch {
		case all.Len() == 2:
			parts, first.base = slices.DeleteFunc(parts, alike), all
		case mate >= 0:
			first.base = k.mulMulti(first.base, parts[mate].base)
			parts = slices.Delete(parts, mate, mate+1)
		}
		joined = append(joined, first)
	}
	return joined
}

func isTransformVariable(g generator) bool { return g.name.Equal(expr.S) || g.name.Equal(expr.Z) }

// productExpr turns each difference the way it reads best, and lets one absorb a minus sign.
func (k *Field) productExpr(scale num.Rat, factors []shown) *expr.Expr {
	turn := func(f *shown) {
		if f.base = expr.Neg(f.base); f.exponent%2 != 0 {
			scale = scale.Neg()
		}
	}
	var absorber *shown
	for i := range factors {
		f := &factors[i]
		if f.base.Kind() != expr.KindSum {
			continue
		}
		backward, settled := k.orientation(f.base)
		if backward {
			turn(f)
		}
		if f.exponent%2 != 0 && !settled && absorber == nil {
			absorber = f
		}
	}
	if scale.Sign() < 0 && absorber != nil {
		turn(absorber)
	}
	trees := []*expr.Expr{expr.Number(scale)}
	for _, f := range factors {
		trees = append(trees, powerExpr(f.base, f.exponent))
	}
	return expr.Mul(trees...)
}

// orientation reports whether a sum reads better negated, and whether the other way would read badly.
func (k *Field) orientation(sum *expr.Expr) (backward, settled bool) {
	terms := sum.Terms()
	first := terms[0].LooksNegative()
	if !slices.ContainsFunc(terms, func(t *expr.Expr) bool { return t.LooksNegative() != first }) {
		return first, true
	}
	if sum.Has(expr.S) || sum.Has(expr.Z) {
		return leadLooksNegative(sum), true
	}
	switch k.sc.Sign(sum) &^ expr.ZeroSign {
	case expr.Positive:
		return false, true
	case expr.Negative:
		return true, true
	}
	isDecay := func(e *expr.Expr) bool { return e.Is("exp") && e.Arg(0).LooksNegative() || e.Is("cos") }
	if terms[0].Kind() == expr.KindNumber && sum.Any(isDecay) {
		return first, false
	}
	return sum.LooksNegative(), false
}

// leadLooksNegative looks at the term with the highest power of s or z.
func leadLooksNegative(sum *expr.Expr) bool {
	lead, highest := sum, 0
	for _, term := range sum.Terms() {
		for _, factor := range term.Factors() {
			base, exponent := factor.Base()
			if n, ok := exponent.Int(); ok && n > highest && (base.Equal(expr.S) || base.Equal(expr.Z)) {
				lead, highest = term, n
			}
		}
	}
	return lead.LooksNegative()
}

// powerExpr writes (2^n)^-2 as (1/4)^n, and any other power as it comes.
func powerExpr(e *expr.Expr, n int) *expr.Expr {
	if base, exponent := e.Base(); base.Kind() == expr.KindNumber && exponent.Kind() != expr.KindNumber && !base.LooksNegative() {
		return expr.Pow(expr.PowInt(base, n), exponent)
	}
	return expr.PowInt(e, n)
}

func (k *Field) multiExpr(p poly.Multi) *expr.Expr {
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
			terms = append(terms, expr.Mul(k.Expr(c), expr.PowInt(v, i)))
		}
	}
	return expr.Add(terms...)
}
