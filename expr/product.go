package expr

import (
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// Mul returns the product of the factors. Equal bases merge, and so do exponentials and surds.
// A rational times a sum stays a product, unless the rational is -1 or the sum is a + b*j.
func Mul(factors ...*Expr) *Expr {
	if len(factors) == 1 {
		return factors[0]
	}
	if len(factors) == 2 && factors[0].kind == KindNumber && isSymbolPower(factors[1]) {
		return monomial(factors[0], factors[1])
	}
	var buffer [12]*Expr
	coefficient, rest := ratOne, buffer[:0]
	for _, e := range factors {
		switch {
		case e.kind == KindUndefined:
			return e
		case e.kind == KindNumber:
			coefficient = coefficient.Mul(e.value)
		case e.kind != KindProduct:
			rest = append(rest, e)
		case e.args[0].kind == KindNumber:
			coefficient, rest = coefficient.Mul(e.args[0].value), append(rest, e.args[1:]...)
		default:
			rest = append(rest, e.args...)
		}
		if coefficient.BitLen() > fault.MaxIntegerBits {
			return Number(coefficient)
		}
	}
	if slices.Contains(rest, Inf) {
		return infiniteProduct(coefficient, rest)
	}
	if coefficient.IsZero() {
		return Zero
	}
	if len(rest) > 1 {
		slices.SortFunc(rest, compareFactors)
		if merged := mergeFactors(rest); merged != nil {
			return Mul(append(merged, Number(coefficient))...)
		}
	}
	if len(rest) == 1 && rest[0].kind == KindSum && !coefficient.IsOne() {
		if _, isGaussian := gaussianOf(rest[0]); isGaussian || coefficient.Neg().IsOne() {
			return scaleTerms(coefficient, rest[0])
		}
	}
	return withCoefficient(coefficient, rest)
}

// Div returns a/b.
func Div(a, b *Expr) *Expr { return Mul(a, Pow(b, minusOne)) }

func compareFactors(a, b *Expr) int {
	aBase, aExponent := a.Base()
	bBase, bExponent := b.Base()
	if order := Compare(aBase, bBase); order != 0 {
		return order
	}
	return Compare(aExponent, bExponent)
}

// mergeFactors makes one round of merges among sorted factors, or returns nil when there is none.
func mergeFactors(factors []*Expr) []*Expr {
	if merged := mergeNeighbours(factors); merged != nil {
		return merged
	}
	if merged := mergeNumericPowers(factors); merged != nil {
		return merged
	}
	return mergeGaussians(factors)
}

// mergeNeighbours adds the exponents of equal bases, and the arguments of exponentials.
func mergeNeighbours(factors []*Expr) []*Expr {
	var merged []*Expr
	var end int
	for start := 0; start < len(factors); start = end {
		base, _ := factors[start].Base()
		for end = start + 1; end < len(factors) && sameBase(factors[start], factors[end]); end++ {
		}
		if end == start+1 {
			if merged != nil {
				merged = append(merged, factors[start])
			}
			continue
		}
		if merged == nil {
			merged = append(make([]*Expr, 0, len(factors)), factors[:start]...)
		}
		exponents := make([]*Expr, end-start)
		for i, factor := range factors[start:end] {
			if _, exponents[i] = factor.Base(); isExp(factor) {
				exponents[i] = factor.args[0]
			}
		}
		if isExp(factors[start]) {
			merged = append(merged, Exp(addExponents(exponents)))
		} else {
			merged = append(merged, Pow(base, addExponents(exponents)))
		}
	}
	return merged
}

func isExp(e *Expr) bool { return e.kind == KindCall && e.name == "exp" }

func sameBase(a, b *Expr) bool {
	if isExp(a) || isExp(b) {
		return isExp(a) && isExp(b)
	}
	aBase, _ := a.Base()
	bBase, _ := b.Base()
	return aBase.Equal(bBase)
}

// addExponents multiplies out when that cancels something, as in a*(t - 1) - a*t.
func addExponents(exponents []*Expr) *Expr {
	const smallTree = 200
	sum := Add(exponents...)
	if size := sum.Size(); size < smallTree && sum.Any(isProductWithSum) {
		if flat := distribute(sum, smallTree, func() {}); flat.kind != KindUndefined && flat.Size() < size {
			return flat
		}
	}
	return sum
}

func isProductWithSum(e *Expr) bool {
	return e.kind == KindProduct && slices.ContainsFunc(e.args, func(f *Expr) bool { return f.kind == KindSum })
}

// mergeNumericPowers joins one pair of powers of rationals: 2^n*3^n, or surds with a common prime.
func mergeNumericPowers(factors []*Expr) []*Expr {
	count := 0
	for count < len(factors) && factors[count].kind == KindPower && factors[count].args[0].kind == KindNumber {
		count++
	}
	for i, a := range factors[:count] {
		for k := i + 1; k < count; k++ {
			if joined := joinPowers(a, factors[k]); joined != nil {
				merged := slices.Delete(slices.Clone(factors), k, k+1)
				merged[i] = joined
				return merged
			}
		}
	}
	return nil
}

func joinPowers(a, b *Expr) *Expr {
	x, y, p, q := a.args[0].value, b.args[0].value, a.args[1], b.args[1]
	if p.Equal(q) && (x.Sign() > 0 || y.Sign() > 0 || p.IsInteger()) {
		return Pow(Number(x.Mul(y)), p)
	}
	if p.kind != KindNumber || q.kind != KindNumber {
		return nil
	}
	common := x.GCD(y)
	if common.IsOne() {
		return nil
	}
	return Mul(Pow(Number(x.Div(common)), p), Pow(Number(y.Div(common)), q), Pow(Number(common), Add(p, q)))
}

func infiniteProduct(coefficient Rat, factors []*Expr) *Expr {
	sign := coefficient.Sign()
	if sign == 0 {
		return undefined(fault.Math, "0*inf has no value")
	}
	kept := []*Expr{Inf}
	for _, factor := range factors {
		if known, ok := constantSign(factor); ok {
			sign *= known
		} else {
			kept = append(kept, factor)
		}
	}
	slices.SortFunc(kept, compareFactors)
	return withCoefficient(num.Whole(int64(sign)), kept)
}
