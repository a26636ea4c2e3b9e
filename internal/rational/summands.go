package rational

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/group"
)

// fewDenominators is how many may be brought to a common one just to be taken apart again.
const fewDenominators = 12

// Summands splits a long sum of fractions in v, or a multiple of one, into one tree for each
// denominator. Whatever is linear can then do without their common denominator, whose size grows
// as the square of their number. Any other tree is returned whole.
func Summands(e, v *expr.Expr) []*expr.Expr {
	factors := e.Factors()
	long := slices.IndexFunc(factors, func(f *expr.Expr) bool {
		return f.Kind() == expr.KindSum && len(f.Args()) > fewDenominators && isFraction(f, v)
	})
	if long < 0 {
		return []*expr.Expr{e}
	}
	groups := byDenominator(factors[long].Args(), v)
	if len(groups) <= fewDenominators {
		return []*expr.Expr{e}
	}
	multiplier := expr.Mul(slices.Delete(slices.Clone(factors), long, long+1)...)
	summands := make([]*expr.Expr, len(groups))
	for i, terms := range groups {
		summands[i] = expr.Mul(multiplier, expr.Add(terms...))
	}
	return summands
}

// byDenominator groups terms by the sums under their bars, whatever their powers. Groups whose
// hashes meet by chance are joined, which does no harm.
func byDenominator(terms []*expr.Expr, v *expr.Expr) [][]*expr.Expr {
	hashBelow := func(term *expr.Expr) (hash uint64) {
		for _, factor := range term.Factors() {
			if base, _ := factor.Base(); !base.Equal(v) && isFraction(factor, v) {
				hash += base.Hash()
			}
		}
		return hash
	}
	return group.By(terms, hashBelow, func(a, b *expr.Expr) bool { return hashBelow(a) == hashBelow(b) })
}

// isFraction reports whether v stands under a bar anywhere in e.
func isFraction(e, v *expr.Expr) bool {
	return e.Any(func(part *expr.Expr) bool {
		return part.Kind() == expr.KindPower && part.Arg(1).LooksNegative() && part.Arg(0).Has(v)
	})
}

// AddParts joins the parts that have the same factor, and drops those that cancel.
func AddParts(k *field.Field, parts []Part) (sums []Part) {
	sameFactor := func(a, b Part) bool { return k.PolyEqual(a.Factor, b.Factor) }
	for _, same := range group.By(parts, func(part Part) uint64 { return part.Factor.Hash() }, sameFactor) {
		sum := Part{Factor: same[0].Factor}
		for _, part := range same {
			sum.add(k, part)
		}
		if len(sum.Numerators) > 0 {
			sums = append(sums, sum)
		}
	}
	return sums
}

func (part *Part) add(k *field.Field, other Part) {
	sum := make([]field.Poly, max(len(part.Numerators), len(other.Numerators)))
	copy(sum, part.Numerators)
	for i, numerator := range other.Numerators {
		sum[i] = k.PolyAdd(sum[i], numerator)
	}
	for len(sum) > 0 && len(sum[len(sum)-1]) == 0 {
		sum = sum[:len(sum)-1]
	}
	part.Numerators = sum
}
