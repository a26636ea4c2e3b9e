package ratfunc

import (
	"slices"
	"strconv"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
)

// realFactors multiplies each factor that is not real by its conjugate, which must be a factor too.
func (x expansion) realFactors(factors []field.Factor) []field.Factor {
	k := x.k
	var joined []field.Factor
	for i, f := range factors {
		conjugate := make(field.Poly, len(f.Poly))
		for power, c := range f.Poly {
			conjugate[power] = k.Conj(c)
		}
		mate := slices.IndexFunc(factors, func(g field.Factor) bool { return g.Power == f.Power && k.PolyEqual(g.Poly, conjugate) })
		switch {
		case mate < 0:
			fault.Raise(fault.Math, "the denominator is not real: its factor %s has no conjugate", k.PolyExpr(f.Poly, x.v))
		case mate == i:
			joined = append(joined, f)
		case mate > i:
			joined = append(joined, field.Factor{Poly: k.PolyMul(f.Poly, conjugate), Power: f.Power})
		}
	}
	return joined
}

// realTerms splits a part down to real linear factors and quadratics.
func (x expansion) realTerms(part rational.Part) []*expr.Expr {
	k := x.k
	factors := rational.SplitReal(k, part.Factor)
	switch {
	case len(factors) == 1 && part.Factor.Degree() <= 2:
		return x.plainTerms(part)
	case len(factors) == 1:
		return x.pairedTerms(part)
	}
	var terms []*expr.Expr
	for _, finer := range x.split(part, factors) {
		terms = append(terms, x.realTerms(finer)...)
	}
	return terms
}

// split expands a part over the factors of its denominator.
func (x expansion) split(part rational.Part, factors []field.Poly) []rational.Part {
	k := x.k
	var f rational.Function
	for _, numerator := range part.Numerators {
		f.Num = k.PolyAdd(k.PolyMul(f.Num, part.Factor), numerator)
	}
	for _, factor := range factors {
		f.Den = append(f.Den, field.Factor{Poly: factor, Power: len(part.Numerators)})
	}
	return f.Parts(k)
}

// pairedTerms names the roots of a factor that radicals do not split, and joins conjugate ones.
func (x expansion) pairedTerms(part rational.Part) []*expr.Expr {
	k, pole := x.k, x.pole(part)
	var terms []*expr.Expr
	for _, root := range rational.NamedRoots(k, part.Factor, x.v) {
		switch k.Scope().Sign(expr.Im(root)) {
		case expr.ZeroSign:
			terms = append(terms, x.termsAtNamedRoot(pole, root)...)
		case expr.Positive:
			terms = append(terms, x.termsAtPair(pole, root)...)
		case expr.Negative:
		default:
			fault.Raise(fault.Unsupported, "cannot tell which roots of %s are real", root.Arg(0))
		}
	}
	return terms
}

// termsAtPair adds the principal parts at a root and at its conjugate. They are worked out for a
// root p + j*q and coefficients a + j*b with symbols for p, q, a and b, which then get their values.
func (x expansion) termsAtPair(pole rational.Pole, root *expr.Expr) []*expr.Expr {
	k := field.New(expr.NewScope(x.k.Scope().Context()))
	values := map[string]*expr.Expr{}
	unknown := func(value *expr.Expr) field.Elem {
		symbol := expr.SymbolIn("#"+strconv.Itoa(len(values)), expr.Real)
		values[symbol.Name()] = value
		return k.From(symbol)
	}
	complexUnknown := func(value *expr.Expr) field.Elem {
		return k.Add(unknown(expr.Re(value)), k.Mul(k.From(expr.J), unknown(expr.Im(value))))
	}
	r := complexUnknown(root)
	var sum field.Poly
	quadratic, conjugatePower := k.PolyMul(k.Linear(r), k.Linear(k.Conj(r))), field.Poly{field.Int(1)}
	for _, c := range pole.Coeffs {
		conjugatePower = k.PolyMul(conjugatePower, k.Linear(k.Conj(r)))
		twiceReal := slices.Clone(k.PolyScale(conjugatePower, complexUnknown(x.valueAt(c, root))))
		for i, a := range twiceReal {
			twiceReal[i] = k.Add(a, k.Conj(a))
		}
		sum = k.PolyAdd(k.PolyMul(sum, quadratic), twiceReal.Trim())
	}
	var terms []*expr.Expr
	for power := len(pole.Coeffs); power > 0; power-- {
		var numerator field.Poly
		sum, numerator = k.PolyQuoRem(sum, quadratic)
		terms = append(terms, expr.Replace(rational.Term(k, numerator, quadratic, power, x.v), func(e *expr.Expr) *expr.Expr {
			return values[e.Name()]
		}))
	}
	return terms
}
