package ratfunc

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
)

// Splitting says how far PartialFractions splits a denominator.
type Splitting int

// The ways to split.
const (
	OverCoefficients Splitting = iota // as far as the field of the coefficients allows
	OverReals                         // into real linear factors and quadratics
	OverComplex                       // into linear factors: in radicals where they are simple, else by root
)

// PartialFractions returns e, a rational function of the symbol v, as a flat sum of its polynomial
// part and fractions. Factors that are not rational in v, such as delays, multiply their own terms.
// Where poles differ only for generic parameters, the scope receives the conditions.
func PartialFractions(sc *expr.Scope, e, v *expr.Expr, splitting Splitting) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	fault.Check(e.Err())
	if v.Kind() != expr.KindSymbol {
		return nil, fault.New(fault.Argument, "partial fractions need a variable, but got %s", v)
	}
	if splitting < OverCoefficients || splitting > OverComplex {
		return nil, fault.New(fault.Argument, "there is no way of splitting numbered %d", splitting)
	}
	var terms []*expr.Expr
	for _, g := range groupByWeight(e, v) {
		x := expansion{field.New(sc, g.function), v, splitting}
		for _, term := range x.terms(g.function) {
			terms = append(terms, expr.Mul(g.weight, term))
		}
	}
	sum := expr.Add(terms...)
	return sum, sum.Err()
}

// weighted is a rational function times a weight that is not rational.
type weighted struct{ weight, function *expr.Expr }

func groupByWeight(e, v *expr.Expr) []weighted {
	if rational.IsRational(e, v) {
		return []weighted{{expr.One, e}}
	}
	var groups []weighted
	switch base, exponent := e.Base(); {
	case e.Kind() == expr.KindSum:
		for _, term := range e.Args() {
			groups = append(groups, groupByWeight(term, v)...)
		}
		groups = joinWeights(groups)
	case e.Kind() == expr.KindProduct:
		groups = []weighted{{expr.One, expr.One}}
		for _, factor := range e.Args() {
			var products []weighted
			for _, b := range groupByWeight(factor, v) {
				fault.Bound("the number of delays and other factors that are not rational", float64(len(products)+len(groups)), maxWeights)
				for _, a := range groups {
					products = append(products, weighted{expr.Mul(a.weight, b.weight), expr.Mul(a.function, b.function)})
				}
			}
			groups = joinWeights(products)
		}
	case e.Kind() == expr.KindPower && base.Has(v) && (exponent.LooksNegative() || !exponent.IsInteger()):
		fault.Raise(fault.Argument, "partial fractions need a rational function of %s, which %s is not", v, e)
	default:
		groups = []weighted{{e, expr.One}}
	}
	return groups
}

// maxWeights bounds the multiplying out of sums of delays.
const maxWeights = 1 << 16

// joinWeights adds up the functions that have the same weight.
func joinWeights(terms []weighted) (joined []weighted) {
	for _, same := range exprs.GroupBy(terms, func(term weighted) *expr.Expr { return term.weight }) {
		joined = append(joined, weighted{same[0].weight, exprs.Sum(same, func(term weighted) *expr.Expr { return term.function })})
	}
	return joined
}

// expansion writes the partial fractions of one rational function.
type expansion struct {
	k         *field.Field
	v         *expr.Expr
	splitting Splitting
}

func (x expansion) terms(e *expr.Expr) []*expr.Expr {
	summands := rational.Summands(e, x.v)
	whole, parts := x.parts(summands...)
	if len(summands) > 1 && mayShareRoots(parts) {
		whole, parts = x.parts(e)
	}
	x.k.RequireDefined(whole...)
	terms := slices.Clone(x.k.PolyExpr(whole, x.v).Terms())
	for _, part := range parts {
		switch {
		case part.Factor.Degree() == 1 || x.splitting == OverCoefficients:
			terms = append(terms, x.plainTerms(part)...)
		case x.splitting == OverReals:
			terms = append(terms, x.realTerms(part)...)
		default:
			terms = append(terms, x.complexTerms(part)...)
		}
	}
	return terms
}

// parts returns the polynomial part and the partial fractions of a sum.
func (x expansion) parts(summands ...*expr.Expr) (whole field.Poly, parts []rational.Part) {
	for _, summand := range summands {
		f, _ := rational.From(x.k, summand, x.v)
		if x.splitting == OverReals {
			f.Den = x.realFactors(f.Den)
		}
		whole, parts = x.k.PolyAdd(whole, f.PolynomialPart(x.k)), append(parts, f.Parts(x.k)...)
	}
	if len(summands) > 1 {
		parts = rational.AddParts(x.k, parts)
	}
	return whole, parts
}

// mayShareRoots reports whether factors that differ could still meet, as s + j and s^2 + 1 do.
func mayShareRoots(parts []rational.Part) bool {
	return slices.ContainsFunc(parts, func(part rational.Part) bool { return part.Factor.IsAlgebraic() }) &&
		slices.ContainsFunc(parts, func(part rational.Part) bool { return part.Factor.Degree() > 1 })
}

func (x expansion) plainTerms(part rational.Part) []*expr.Expr {
	terms := make([]*expr.Expr, len(part.Numerators))
	for i, numerator := range part.Numerators {
		terms[i] = rational.Term(x.k, numerator, part.Factor, i+1, x.v)
	}
	return terms
}

func (x expansion) complexTerms(part rational.Part) []*expr.Expr {
	if part.Factor.Degree() <= 2 {
		return x.termsInRadicals(part)
	}
	var terms []*expr.Expr
	if factors := rational.SplitReal(x.k, part.Factor); len(factors) > 1 {
		for _, finer := range x.split(part, factors) {
			terms = append(terms, x.complexTerms(finer)...)
		}
		return terms
	}
	pole := x.pole(part)
	for _, root := range rational.NamedRoots(x.k, part.Factor, x.v) {
		terms = append(terms, x.termsAtNamedRoot(pole, root)...)
	}
	return terms
}

// termsInRadicals takes a factor of degree 1 or 2.
func (x expansion) termsInRadicals(part rational.Part) []*expr.Expr {
	if part.Factor.Degree() == 1 {
		return x.plainTerms(part)
	}
	k, pole := x.k, x.pole(part)
	var terms []*expr.Expr
	center, square := k.CompleteSquare(part.Factor)
	offset := k.EitherSqrt(square)
	for _, root := range []field.Elem{k.Add(center, offset), k.Sub(center, offset)} {
		for i, c := range pole.Coeffs {
			below := k.PolyExpr(k.Linear(root), x.v)
			terms = append(terms, field.Times(k.Expr(k.PolyEval(c, root)), expr.PowInt(below, -i-1)))
		}
	}
	return terms
}

// pole returns the principal part, with the conditions that it needs.
func (x expansion) pole(part rational.Part) rational.Pole {
	pole := part.Pole(x.k)
	pole.RequireDefined(x.k)
	return pole
}

func (x expansion) termsAtNamedRoot(pole rational.Pole, root *expr.Expr) []*expr.Expr {
	terms := make([]*expr.Expr, len(pole.Coeffs))
	for i, c := range pole.Coeffs {
		terms[i] = expr.Mul(x.valueAt(c, root), expr.PowInt(expr.Sub(x.v, root), -i-1))
	}
	return terms
}

func (x expansion) valueAt(p field.Poly, root *expr.Expr) *expr.Expr {
	if len(p) == 0 {
		return expr.Zero
	}
	content, primitive := x.k.Primitive(p)
	return expr.Mul(x.k.Expr(content), x.k.PolyExpr(primitive, root))
}
