// Package rational has rational functions of one variable over a field.Field, and their partial
// fractions. All functions report failure through fault.Raise.
package rational

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// Function is a quotient in lowest terms, for generic values of its parameters.
type Function struct {
	Num field.Poly
	// Den has the distinct monic factors of the denominator, irreducible over the coefficients' field.
	Den []field.Factor
	// Cancelled has the factors that numerator and denominator shared.
	Cancelled []field.Factor

	written []field.Poly // factors that the input showed in the numerator
}

// New returns num/den in lowest terms.
func New(k *field.Field, num, den field.Poly) Function {
	return Function{Num: k.PolyScale(num, k.InvGeneric(den.Lead())), Den: k.Factor(den)}.reduced(k)
}

// From reads e as a rational function of the symbol v, if it is written as one. Denominators are
// factored piece by piece, as e gives them.
func From(k *field.Field, e, v *expr.Expr) (Function, bool) {
	fault.Check(e.Err())
	if !IsRational(e, v) {
		return Function{}, false
	}
	k.Expect(e)
	return reader{k, v}.power(e, 1).reduced(k), true
}

// IsRational reports whether v occurs in e only under sums, products and whole powers.
func IsRational(e, v *expr.Expr) bool {
	switch e.Kind() {
	case expr.KindSymbol:
		return true
	case expr.KindSum, expr.KindProduct:
		return !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !IsRational(arg, v) })
	case expr.KindPower:
		if _, whole := e.Arg(1).Int(); whole {
			return IsRational(e.Arg(0), v)
		}
	default:
	}
	return !e.Has(v)
}

// DenDegree returns the degree of the denominator.
func (f Function) DenDegree() int {
	degree := 0
	for _, factor := range f.Den {
		degree += factor.Poly.Degree() * factor.Power
	}
	return degree
}

// reader converts trees. What it returns is not yet in lowest terms.
type reader struct {
	k *field.Field
	v *expr.Expr
}

// power reads e^n.
func (r reader) power(e *expr.Expr, n int) Function {
	k := r.k
	if !e.Has(r.v) {
		c := k.From(e)
		if n < 0 {
			c, n = k.InvGiven(c), -n
		}
		return Function{Num: field.Constant(k.Pow(c, n))}
	}
	switch e.Kind() {
	case expr.KindProduct:
		product := Function{Num: field.Poly{field.Int(1)}}
		for _, factor := range e.Args() {
			f := r.power(factor, n)
			product.Num, product.Den = k.PolyMul(product.Num, f.Num), merge(k, product.Den, f.Den, plus)
			product.written = append(product.written, f.written...)
		}
		return product
	case expr.KindPower:
		exponent, _ := e.Arg(1).Int()
		return r.power(e.Arg(0), n*exponent)
	default:
	}
	f := r.sum(e.Terms())
	if n < 0 {
		f, n = r.inverse(f), -n
	}
	fault.Bound("the degree", float64(n)*float64(f.DenDegree()), fault.MaxDegree)
	den := merge(k, nil, f.Den, func(_, m int) int { return m * n })
	return Function{Num: k.PolyPow(f.Num, n), Den: den, written: []field.Poly{f.Num}}
}

func (r reader) sum(terms []*expr.Expr) Function {
	k := r.k
	var fractions []Function
	var whole []*expr.Expr
	for _, term := range terms {
		if isFraction(term, r.v) {
			fractions = append(fractions, r.power(term, 1))
		} else {
			whole = append(whole, term)
		}
	}
	p, _ := k.PolyFromTerms(whole, r.v)
	return add(k, addAll(k, fractions), Function{Num: p})
}

// addAll adds by halves, so that few of the common denominators on the way are large.
func addAll(k *field.Field, terms []Function) Function {
	switch len(terms) {
	case 0:
		return Function{}
	case 1:
		return terms[0]
	}
	half := (len(terms) + 1) / 2
	return add(k, addAll(k, terms[:half]), addAll(k, terms[half:]))
}

func (r reader) inverse(f Function) Function {
	k := r.k
	if len(f.Num) == 0 {
		fault.Raise(fault.Math, "division by zero")
	}
	if len(f.Den) > 0 {
		f = f.reduced(k)
	}
	if !f.Num.IsRational() {
		content, _ := k.Primitive(f.Num)
		k.InvGiven(content)
	}
	return Function{Num: k.PolyScale(k.Product(f.Den), k.InvGeneric(f.Num.Lead())), Den: k.Factor(f.Num)}
}

func add(k *field.Field, f, g Function) Function {
	switch {
	case len(f.Num) == 0:
		return g
	case len(g.Num) == 0:
		return f
	}
	common := merge(k, f.Den, g.Den, func(a, b int) int { return max(a, b) })
	widened := func(h Function) field.Poly { return k.PolyMul(h.Num, k.Product(merge(k, common, h.Den, minus))) }
	return Function{Num: k.PolyAdd(widened(f), widened(g)), Den: common}
}

func plus(a, b int) int  { return a + b }
func minus(a, b int) int { return a - b }

// merge combines the multiplicity of each factor of b with the one it has in a, which may be 0.
func merge(k *field.Field, a, b []field.Factor, combine func(a, b int) int) []field.Factor {
	merged := slices.Clone(a)
	for _, f := range b {
		i := slices.IndexFunc(merged[:len(a)], func(g field.Factor) bool { return k.PolyEqual(f.Poly, g.Poly) })
		if i < 0 {
			i, merged = len(merged), append(merged, field.Factor{Poly: f.Poly})
		}
		merged[i].Power = combine(merged[i].Power, f.Power)
	}
	return slices.DeleteFunc(merged, func(f field.Factor) bool { return f.Power == 0 })
}

// Over splits the denominator further, over the algebraic numbers that occur in the given elements.
func (f Function) Over(k *field.Field, elems ...field.Elem) Function {
	var den []field.Factor
	for _, factor := range f.Den {
		den = merge(k, den, k.Factor(factor.Poly, elems...), func(a, b int) int { return a + b*factor.Power })
	}
	f.Den = den
	return f
}

func (f Function) reduced(k *field.Field) Function {
	for len(f.Num) > 0 && k.Vanishes(f.Num.Lead()) { // exp(j*x) beside cos(x) may hide a zero
		f.Num = f.Num[:len(f.Num)-1].Trim()
	}
	if len(f.Num) == 0 {
		return Function{Cancelled: f.Den}
	}
	if algebraic := f.algebraicCoefficients(k); len(algebraic) > 0 {
		f = f.Over(k, algebraic...)
	}
	for _, factor := range f.Den {
		shared := field.Factor{Poly: factor.Poly}
		if f.Num, shared.Power = divideOut(k, f.Num, factor.Poly, factor.Power); shared.Power > 0 {
			f.Cancelled = append(f.Cancelled, shared)
		}
	}
	f.Den = merge(k, f.Den, f.Cancelled, minus)
	return f
}

// divideOut divides p by the monic factor as often as it goes, but at most limit times.
func divideOut(k *field.Field, p, factor field.Poly, limit int) (rest field.Poly, times int) {
	for ; times < limit && k.Divides(factor, p); times++ {
		p = k.PolyQuo(p, factor)
	}
	return p, times
}

// algebraicCoefficients lists those that could split a factor of the denominator. A constant
// factor of the whole function does not count.
func (f Function) algebraicCoefficients(k *field.Field) []field.Elem {
	var coeffs []field.Elem
	if len(f.Den) > 0 && f.Num.IsAlgebraic() {
		coeffs = append(coeffs, k.Monic(f.Num)...)
	}
	for _, factor := range f.Den {
		if factor.Poly.IsAlgebraic() {
			coeffs = append(coeffs, factor.Poly...)
		}
	}
	return coeffs
}
