package expr

import (
	"cmp"
	"slices"
	"strings"
)

// Quotient is one term as it is printed: a sign, and the factors above and below the bar.
// Above is empty for a numerator of 1.
type Quotient struct {
	Negative     bool
	Above, Below []Factor
}

// Factor is a printed factor. A number with the exponent 1 is positive, and whole or a decimal.
type Factor struct{ Base, Exponent *Expr }

// Layout returns the terms of e as a textbook arranges them. Every output format starts from it.
func (e *Expr) Layout() []Quotient {
	if e.kind != KindSum {
		return []Quotient{quotientOf(e)}
	}
	terms := orderedTerms(e)
	layout := make([]Quotient, len(terms))
	for i, term := range terms {
		layout[i] = quotientOf(term)
	}
	// 1 - x reads better than -x + 1, but a real part stays before an imaginary one.
	isPair := len(terms) == 2 || len(terms) == 3 && isImaginary(terms[2])
	if isPair && !e.rising && layout[0].Negative && !layout[1].Negative && isImaginary(terms[0]) == isImaginary(terms[1]) {
		layout[0], layout[1] = layout[1], layout[0]
	}
	return layout
}

func isImaginary(term *Expr) bool {
	return term == J || term.kind == KindProduct && slices.Contains(term.args, J)
}

func quotientOf(term *Expr) Quotient {
	factors := term.Factors()
	q := Quotient{Above: make([]Factor, 0, len(factors))}
	coefficient := ratOne
	for _, factor := range factors {
		base, exponent := factor.Base()
		switch {
		case factor.kind == KindNumber:
			coefficient = factor.value
		case factor.kind == KindDecimal && factor.value.Sign() < 0:
			q.Negative = !q.Negative
			q.Above = append(q.Above, Factor{Decimal(factor.value.Neg(), factor.Digits()), One})
		case belongsBelow(base, exponent):
			q.Below = append(q.Below, Factor{base, Neg(exponent)})
		case isExp(base):
			q.Above = append(q.Above, Factor{withDelayShown(base), exponent})
		default:
			q.Above = append(q.Above, Factor{base, exponent})
		}
	}
	q.Negative = q.Negative != (coefficient.Sign() < 0)
	coefficient = q.joinRootOfPi(coefficient.Abs())
	q.lowerJ()
	q.Above = arrangeFactors(coefficient.Num().Rat(), q.Above)
	q.Below = arrangeFactors(coefficient.Den().Rat(), q.Below)
	return q
}

// withDelayShown writes exp(2 - t) as exp(-(t - 2)), like the exp(-3*(t - 2)) beside it. The tree is for
// printing only, since a constructor would multiply the sign in again.
func withDelayShown(exponential *Expr) *Expr {
	x := exponential.args[0]
	if x.kind != KindSum || len(x.args) != 2 || !x.Has(T) || !x.IsReal() || variableOf(Add(x, T)) != nil {
		return exponential
	}
	return node(KindCall, "exp", node(KindProduct, "", minusOne, Neg(x)))
}

// belongsBelow holds for 1/s and 1/(s + a)^k, but not for 2^(-k) or a^(-n).
func belongsBelow(base, exponent *Expr) bool {
	if exponent.kind == KindNumber {
		return exponent.value.Sign() < 0
	}
	return base.kind != KindNumber && (variableOf(exponent) == nil || base.Has(S) || base.Has(W)) &&
		!slices.ContainsFunc(exponent.Terms(), func(term *Expr) bool { return !term.LooksNegative() })
}

// lowerJ writes -j/w as 1/(j*w).
func (q *Quotient) lowerJ() {
	if !q.Negative || !slices.ContainsFunc(q.Below, func(f Factor) bool { return f.Base.Equal(W) && f.Exponent.IsOne() }) {
		return
	}
	if i := slices.IndexFunc(q.Above, func(f Factor) bool { return f.Base == J && f.Exponent.IsOne() }); i >= 0 {
		q.Negative, q.Above, q.Below = false, slices.Delete(q.Above, i, i+1), append(q.Below, Factor{J, One})
	}
}

// joinRootOfPi writes sqrt(2*pi) and 1/sqrt(2*pi) under one root, and returns the coefficient left.
func (q *Quotient) joinRootOfPi(coefficient Rat) Rat {
	i := slices.IndexFunc(q.Above, func(f Factor) bool { return f.Base.kind == KindNumber && f.Exponent.Equal(half) })
	if i < 0 {
		return coefficient
	}
	radicand := q.Above[i].Base
	isRootOfPi := func(f Factor) bool { return f.Base == Pi && f.Exponent.Equal(half) }
	if k := slices.IndexFunc(q.Above, isRootOfPi); k >= 0 {
		q.Above[k].Base = Mul(radicand, Pi)
	} else if k := slices.IndexFunc(q.Below, isRootOfPi); k >= 0 && coefficient.Den().Rat().Div(radicand.value).IsInt() {
		q.Below[k].Base, coefficient = Mul(radicand, Pi), coefficient.Mul(radicand.value)
	} else {
		return coefficient
	}
	q.Above = slices.Delete(q.Above, i, i+1)
	return coefficient
}

func arrangeFactors(number Rat, factors []Factor) []Factor {
	slices.SortStableFunc(factors, func(a, b Factor) int {
		order := cmp.Compare(placeOf(a), placeOf(b))
		switch {
		case order != 0:
		case a.Base.kind == KindSum && b.Base.kind == KindSum:
			order = comparePolynomials(a.Base, b.Base, mainVariable(a.Base))
		case isSinusoid(a.Base) && isSinusoid(b.Base): // sin(a)*cos(a), but cos(a)*sin(b)
			order = cmp.Or(Compare(a.Base.args[0], b.Base.args[0]), strings.Compare(b.Base.name, a.Base.name))
		}
		return order
	})
	if number.IsOne() {
		return factors
	}
	return slices.Insert(factors, 0, Factor{Number(number), One})
}

// place is where a factor stands in a printed product.
type place int

const (
	placeDecimal place = iota
	placeJ
	placePi
	placeSurd
	placeParameter
	placeCoefficient // anything else that is free of the variables
	placeFrequency   // powers of s, z and w
	placeTime        // powers of t and n
	placePolynomial
	placeGeometric // a^n
	placeExponential
	placeFunction
	placeBracket // a sum of functions
	placeSignal
	placeStep
	placeImpulse
)

func placeOf(f Factor) place {
	base := f.Base
	switch {
	case variableOf(f.Exponent) != nil:
		return placeGeometric
	case base.kind == KindDecimal:
		return placeDecimal
	case base == J:
		return placeJ
	case base == Pi:
		return placePi
	case base.IsConstant() && base.kind != KindCall && f.Exponent.kind == KindNumber:
		return placeSurd
	case base.kind == KindSignal:
		return placeSignal
	case isImpulse(base):
		return placeImpulse
	case isIndicator(base):
		return placeStep
	}
	v := variableOf(base)
	switch {
	case v == nil && base.kind == KindSymbol:
		return placeParameter
	case v == nil:
		return placeCoefficient
	case base.kind == KindSymbol && (v == T || v == N):
		return placeTime
	case base.kind == KindSymbol:
		return placeFrequency
	case isExp(base):
		return placeExponential
	case base.kind == KindCall:
		return placeFunction
	case base.Any(func(e *Expr) bool { return e.kind >= KindPower && e.args[len(e.args)-1].Has(v) }):
		return placeBracket
	}
	return placePolynomial
}

func isSinusoid(e *Expr) bool { return e.Is("sin") || e.Is("cos") || e.Is("sinh") || e.Is("cosh") }

func isImpulse(e *Expr) bool { return e.Is("delta") || e.Is("delta[]") || e.Is("comb") }

// Comparison is a comparison as it is printed. Its operator may be > or >=.
type Comparison struct {
	Left     *Expr
	Operator string
	Right    *Expr
}

// Comparisons returns a comparison, or the parts of an "and" or "or", with the variable on the left,
// except in a range such as 0 < K and K < 6. A part that is no comparison has only a Left.
func (e *Expr) Comparisons() []Comparison {
	parts := e.alone()
	if isConnective(e) {
		parts = e.args
	}
	comparisons := make([]Comparison, len(parts))
	for i, part := range parts {
		if isConnective(part) || !part.IsRelation() || len(part.args) != 2 {
			comparisons[i].Left = part
			continue
		}
		left, right := part.args[0], part.args[1]
		opensRange := e.Is("and") && i+1 < len(parts) && isOrder(parts[i+1]) && parts[i+1].args[0].Equal(right)
		if isOrder(part) && !opensRange && readsFirst(right, left) {
			comparisons[i] = Comparison{right, strings.Replace(part.name, "<", ">", 1), left}
		} else {
			comparisons[i] = Comparison{left, part.name, right}
		}
	}
	return comparisons
}

func isConnective(e *Expr) bool { return e.Is("and") || e.Is("or") }

func isOrder(e *Expr) bool { return e.Is("<") || e.Is("<=") }

// readsFirst reports whether a has a better claim than b to the left side of an inequality.
func readsFirst(a, b *Expr) bool {
	if a.IsConstant() || b.IsConstant() {
		return !a.IsConstant()
	}
	if inA, inB := variableOf(a) != nil, variableOf(b) != nil; inA != inB {
		return inA
	}
	if isA, isB := a.kind == KindSymbol && a.name == "x", b.kind == KindSymbol && b.name == "x"; isA != isB {
		return isA
	}
	if a.kind == KindSymbol && isCompound(b) || b.kind == KindSymbol && isCompound(a) {
		return a.kind == KindSymbol
	}
	return slices.CompareFunc(a.Symbols(), b.Symbols(), Compare) < 0
}

// isCompound reports whether e is a sum or a quotient, which reads as a bound.
func isCompound(e *Expr) bool {
	return e.kind == KindSum || slices.ContainsFunc(e.Factors(), func(factor *Expr) bool {
		_, exponent := factor.Base()
		return exponent.LooksNegative()
	})
}
