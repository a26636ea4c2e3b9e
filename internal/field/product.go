package field

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/intpoly"
	"github.com/symsig/symsig/internal/num"
)

// shown is one factor of a product on display.
type shown struct {
	base     *expr.Expr
	exponent int
}

type multiPower struct {
	base     intpoly.Multi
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

// productExpr turns each difference the way it reads best, and lets one absorb a minus sign. A
// difference in a denominator keeps the way it was first shown, so that terms can be compared.
func (k *Field) productExpr(scale num.Rat, factors []shown) *expr.Expr {
	factors = k.absorbExponentials(factors)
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
		backward, settled := k.orientation(*f)
		if backward {
			turn(f)
		}
		if f.exponent%2 != 0 && !settled && (absorber == nil || absorber.exponent < f.exponent) {
			absorber = f
		}
	}
	if scale.Sign() < 0 && absorber != nil {
		turn(absorber)
	}
	trees := []*expr.Expr{expr.Number(scale)}
	for _, f := range factors {
		if f.exponent < 0 && f.base.Kind() == expr.KindSum && !slices.ContainsFunc(k.shownBelow, f.base.Equal) {
			k.shownBelow = append(k.shownBelow, f.base)
		}
		trees = append(trees, powerExpr(f.base, f.exponent))
	}
	return expr.Mul(trees...)
}

func isExponential(e *expr.Expr) bool {
	return e.Is("exp") || e.Kind() == expr.KindPower && e.Arg(1).Kind() != expr.KindNumber
}

// absorbExponentials writes exp(a)*(1 + exp(-2*a)) as exp(a) + exp(-a), where that is shorter.
func (k *Field) absorbExponentials(factors []shown) []shown {
	const productAndSign = 2 // the nodes that the factored form may need besides
	isScaling := func(f shown) bool { return isExponential(f.base) }
	if !slices.ContainsFunc(factors, isScaling) {
		return factors
	}
	scaling := expr.One
	for _, f := range factors {
		if isScaling(f) {
			scaling = expr.Mul(scaling, powerExpr(f.base, f.exponent))
		}
	}
	for i, f := range factors {
		if f.base.Kind() != expr.KindSum || f.exponent*f.exponent != 1 || !f.base.Any(isExponential) {
			continue
		}
		sum := f.base.Map(func(term *expr.Expr) *expr.Expr { return scaleTerm(term, scaling, f.exponent) })
		if sum.Size() <= f.base.Size()+scaling.Size()+productAndSign {
			factors[i].base = sum
			return slices.DeleteFunc(factors, isScaling)
		}
	}
	return factors
}

// scaleTerm returns term*scaling^n.
func scaleTerm(term, scaling *expr.Expr, n int) *expr.Expr {
	for _, factor := range scaling.Factors() {
		// Mul would add the exponents of 2^n*2^n, where 4^n reads better.
		factor = powerExpr(factor, n)
		if base, _ := factor.Base(); base.Kind() == expr.KindNumber {
			if i := slices.IndexFunc(term.Factors(), factor.Equal); i >= 0 {
				term, factor = expr.Mul(slices.Delete(slices.Clone(term.Factors()), i, i+1)...), powerExpr(factor, 2)
			}
		}
		term = expr.Mul(term, factor)
	}
	return term
}

// orientation reports whether a sum reads better negated, and whether the other way would read badly.
func (k *Field) orientation(f shown) (backward, settled bool) {
	const maxSignedTerms = 4 // the sign of a longer sum is costly, and seldom known
	sum, terms := f.base, f.base.Terms()
	first := terms[0].LooksNegative()
	if !hasMixedSigns(sum) {
		return first, true
	}
	if lead := leadingTerm(sum); lead != nil {
		return lead.LooksNegative(), true
	}
	if f.exponent < 0 && slices.ContainsFunc(k.shownBelow, sum.Equal) {
		return false, true
	}
	if f.exponent < 0 && slices.ContainsFunc(k.shownBelow, expr.Neg(sum).Equal) {
		return true, true
	}
	if len(terms) <= maxSignedTerms {
		if signs := k.sc.Sign(sum) &^ expr.ZeroSign; signs == expr.Positive || signs == expr.Negative {
			return signs == expr.Negative, true
		}
	}
	isDecay := func(e *expr.Expr) bool { return e.Is("exp") && e.Arg(0).LooksNegative() || e.Is("cos") }
	if terms[0].Kind() == expr.KindNumber && sum.Any(isDecay) {
		return first, false
	}
	return sum.LooksNegative(), false
}

func hasMixedSigns(sum *expr.Expr) bool {
	first := sum.Arg(0).LooksNegative()
	return slices.ContainsFunc(sum.Args(), func(term *expr.Expr) bool { return term.LooksNegative() != first })
}

// Times returns the product of a coefficient's tree and other factors. A sum of negative terms gives
// up its sign, so that the product reads -(a + b)*s.
func Times(coefficient *expr.Expr, factors ...*expr.Expr) *expr.Expr {
	if coefficient.Kind() == expr.KindSum && coefficient.LooksNegative() && !hasMixedSigns(coefficient) {
		return expr.Mul(append([]*expr.Expr{expr.Int(-1), expr.Neg(coefficient)}, factors...)...)
	}
	var buffer [4]*expr.Expr
	return expr.Mul(append(append(buffer[:0], coefficient), factors...)...)
}

// leadingTerm returns the term with the highest power of s or z, or nil if there is none.
func leadingTerm(sum *expr.Expr) (lead *expr.Expr) {
	highest := 0
	for _, term := range sum.Terms() {
		for _, factor := range term.Factors() {
			base, exponent := factor.Base()
			if n, ok := exponent.Int(); ok && n > highest && (base.Equal(expr.S) || base.Equal(expr.Z)) {
				lead, highest = term, n
			}
		}
	}
	return lead
}
