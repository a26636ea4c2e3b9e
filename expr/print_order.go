package expr

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
)

// variableOf returns the first of the language's five variables that e holds, or nil.
func variableOf(e *Expr) *Expr {
	if e.symbols == 0 {
		return nil
	}
	for _, v := range [...]*Expr{S, Z, T, N, W} {
		if e.Has(v) {
			return v
		}
	}
	return nil
}

// mainVariable returns the symbol by whose powers a sum is ordered: one of the five variables, else
// x, else the symbol of the highest degree. It is nil when no term has a symbol as a factor.
func mainVariable(sum *Expr) *Expr {
	if v := variableOf(sum); v != nil {
		return v
	}
	var main *Expr
	highest := 0.0
	for _, term := range sum.Terms() {
		for _, factor := range term.Factors() {
			base, exponent := factor.Base()
			if base.kind != KindSymbol {
				continue
			}
			if base.name == "x" {
				return base
			}
			if degree := exponent.value.Float64(); degree > highest || degree == highest && main != nil && base.name < main.name {
				main, highest = base, degree
			}
		}
	}
	return main
}

// Rising returns an equal expression that prints with the lowest power of v first, as a series does.
// The order is lost as soon as the sum is changed.
func Rising(e, v *Expr) *Expr {
	if e.kind != KindSum {
		return e
	}
	if main := mainVariable(e); main == nil || !main.Equal(v) {
		return e
	}
	series := *e
	series.rising = true
	return &series
}

// termKey holds what orders the terms of a sum, most important first.
type termKey struct {
	term         *Expr
	regular      bool    // no impulse
	delay        float64 // of its step, impulse or unknown signal
	derivative   int     // 1 + the order of its impulse or unknown signal
	rate         complex128
	pole         *Expr // the sum that it is divided by
	multiplicity float64
	frequency    float64
	imaginary    bool
	degree       float64
	sine         bool
}

func orderedTerms(sum *Expr) []*Expr {
	v := mainVariable(sum)
	keys, order := make([]termKey, len(sum.args)), make([]*termKey, len(sum.args))
	for i, term := range sum.args {
		keys[i] = termKey{term: term, regular: true, delay: math.Inf(-1), imaginary: isImaginary(term)}
		for _, factor := range term.Factors() {
			if v != nil && factor.Has(v) {
				keys[i].include(factor, v)
			} else if factor.kind == KindSignal { // an initial value follows the signal's own terms
				keys[i].delay = max(keys[i].delay, 0)
			}
		}
		order[i] = &keys[i]
	}
	slices.SortStableFunc(order, func(a, b *termKey) int { return compareTerms(a, b, v) })
	if sum.rising {
		if i := slices.IndexFunc(order, func(key *termKey) bool { return key.term.Equal(v) }); i >= 0 && slices.ContainsFunc(sum.args, holdsSum) {
			order[i].degree = -0.5 // among powers of v - a, v stays before the a that was multiplied out
		}
		slices.SortStableFunc(order, func(a, b *termKey) int { return cmp.Compare(a.degree, b.degree) })
	}
	terms := make([]*Expr, len(order))
	for i, key := range order {
		terms[i] = key.term
	}
	return terms
}

func holdsSum(term *Expr) bool {
	return slices.ContainsFunc(term.Factors(), func(factor *Expr) bool {
		return factor.kind == KindPower && factor.args[0].kind == KindSum && factor.symbols != 0
	})
}

func (key *termKey) include(factor, v *Expr) {
	base, exponent := factor.Base()
	switch {
	case exponent.Has(v):
		key.rate += complex(math.Log(cmplx.Abs(typicalValue(base, v, 1))), 0) * typicalSlope(exponent, v)
	case base.kind == KindSum && exponent.LooksNegative():
		key.pole, key.multiplicity = base, -real(typicalValue(exponent, v, 0))
	case base.kind < KindCall:
		key.degree += roughDegree(factor, v)
	case isExp(base):
		key.rate += typicalSlope(base.args[0], v)
	case isSinusoid(base):
		key.frequency += cmplx.Abs(typicalSlope(base.args[0], v))
		key.sine = base.name[0] == 's'
	case isImpulse(base) || isSwitch(base) || base.kind == KindSignal:
		key.delay = max(key.delay, -real(typicalValue(base.args[0], v, 0)/typicalSlope(base.args[0], v)))
		key.regular = key.regular && !isImpulse(base)
		if base.kind == KindSignal {
			key.derivative = 1 + base.Order()
		} else if base.Is("delta") && len(base.args) == 2 {
			key.derivative = 1 + int(base.args[1].value.Float64())
		}
	}
}

func compareTerms(a, b *termKey, v *Expr) int {
	order := cmp.Or(
		falseFirst(a.regular, b.regular),
		cmp.Compare(a.delay, b.delay),
		cmp.Compare(b.derivative, a.derivative),
		cmp.Compare(real(b.rate), real(a.rate)),
		cmp.Compare(math.Abs(imag(a.rate)), math.Abs(imag(b.rate))),
		cmp.Compare(imag(b.rate), imag(a.rate)),
		falseFirst(a.pole != nil, b.pole != nil),
	)
	if order == 0 && a.pole != nil {
		order = cmp.Or(comparePolynomials(a.pole, b.pole, v), cmp.Compare(a.multiplicity, b.multiplicity))
	}
	byDegree, realFirst := cmp.Compare(b.degree, a.degree), falseFirst(a.imaginary, b.imaginary)
	if v != S && v != Z && v != T && v != N { // a + j*w, but s + 1 + j
		byDegree = cmp.Or(realFirst, byDegree)
	}
	if order = cmp.Or(order, cmp.Compare(a.frequency, b.frequency), byDegree, realFirst, falseFirst(a.sine, b.sine)); order != 0 {
		return order
	}
	return compareMonomials(a.term, b.term)
}

func falseFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

// comparePolynomials orders the factors of a denominator by degree, then from right to left by root.
func comparePolynomials(a, b, v *Expr) int {
	if v == nil || a.Equal(b) {
		return Compare(a, b)
	}
	offset := func(p *Expr) float64 { return real(typicalValue(p, v, 0) / typicalSlope(p, v)) }
	return cmp.Or(cmp.Compare(roughDegree(a, v), roughDegree(b, v)), cmp.Compare(offset(a), offset(b)), Compare(a, b))
}

// compareMonomials is the lexicographic order, highest powers first, that ignores constant factors.
func compareMonomials(a, b *Expr) int {
	left, right := a.Factors(), b.Factors()
	for {
		left, right = skipConstants(left), skipConstants(right)
		if len(left) == 0 || len(right) == 0 {
			return cmp.Compare(leadingPowerSign(right), leadingPowerSign(left))
		}
		aBase, aExponent := left[0].Base()
		bBase, bExponent := right[0].Base()
		if order := cmp.Or(Compare(aBase, bBase), Compare(bExponent, aExponent)); order != 0 {
			return order
		}
		left, right = left[1:], right[1:]
	}
}

func skipConstants(factors []*Expr) []*Expr {
	for len(factors) > 0 && factors[0].IsConstant() {
		factors = factors[1:]
	}
	return factors
}

// leadingPowerSign puts a before 1, and 1 before 1/a and exp(-a).
func leadingPowerSign(factors []*Expr) int {
	if len(factors) == 0 {
		return 0
	}
	if _, exponent := factors[0].Base(); exponent.LooksNegative() || isExp(factors[0]) && factors[0].args[0].LooksNegative() {
		return -1
	}
	return 1
}

// roughDegree is the degree of e in v, with functions counted as constants.
func roughDegree(e, v *Expr) float64 {
	degree := 0.0
	switch {
	case !e.Has(v):
	case e.kind == KindSymbol:
		degree = 1
	case e.kind == KindPower:
		degree = roughDegree(e.args[0], v) * real(typicalValue(e.args[1], v, 0))
	case e.kind == KindProduct:
		for _, factor := range e.args {
			degree += roughDegree(factor, v)
		}
	case e.kind == KindSum:
		for _, term := range e.args {
			degree = max(degree, roughDegree(term, v))
		}
	}
	return degree
}

func typicalSlope(e, v *Expr) complex128 { return typicalValue(e, v, 1) - typicalValue(e, v, 0) }

// typicalValue estimates e at v = at, for ordering only. Parameters are a little over 1, rising
// with their names, and functions count as 1.
func typicalValue(e, v *Expr, at complex128) complex128 {
	value := complex(1, 0)
	switch {
	case e.kind <= KindDecimal:
		value = complex(e.value.Float64(), 0)
	case e == J:
		value = 1i
	case e == Pi:
		value = math.Pi
	case e.Equal(v):
		value = at
	case e.kind == KindSymbol && e.name != "":
		value += complex(float64(e.name[0])/0x1p12+float64(e.name[len(e.name)-1])/0x1p20, 0)
	case e.kind == KindSum:
		value = 0
		for _, term := range e.args {
			value += typicalValue(term, v, at)
		}
	case e.kind == KindProduct:
		for _, factor := range e.args {
			value *= typicalValue(factor, v, at)
		}
	case e.kind == KindPower:
		if base := typicalValue(e.args[0], v, at); base != 0 {
			return cmplx.Pow(base, typicalValue(e.args[1], v, at))
		}
		value = 0
	}
	return value
}
