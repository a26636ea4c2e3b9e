package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
)

// ResolveRoots gives a root(p, x, k) or a rootsum(p, r, f) its simplest form, and returns any other
// tree as it is. A root of a reducible or quadratic p is named as Roots names it. A sum of a rational
// function is worked out, and in any other sum the roots of linear and quadratic factors are written out.
func ResolveRoots(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	if !exprs.Defined(e).Is("root") && !e.Is("rootsum") {
		return e, nil
	}
	k := field.New(sc, e.Arg(0))
	p := polynomial(k, e.Arg(0), e.Arg(1))
	if len(p) == 0 {
		fault.Raise(fault.Math, "every number is a root of the zero polynomial")
	}
	if e.Is("root") {
		return exprs.Defined(resolveRoot(k, p, e)), nil
	}
	return exprs.Defined(resolveRootSum(k, p, e)), nil
}

func resolveRoot(k *field.Field, p field.Poly, e *expr.Expr) *expr.Expr {
	index, _ := e.Arg(2).Int()
	if index > p.Degree() {
		fault.Raise(fault.Argument, "%v has degree %d, so it has no root number %d", e.Arg(0), p.Degree(), index)
	}
	if p.Degree() > 1 && !e.IsConstant() {
		return e // the order of the roots depends on the parameters
	}
	if k.Factor(p)[0].Poly.Degree() == p.Degree() && p.Degree() > 2 {
		return e
	}
	for _, zero := range poles.RootsIn(k, p, e.Arg(1)) {
		if index -= zero.Multiplicity; index <= 0 {
			return zero.At
		}
	}
	return e
}

func resolveRootSum(k *field.Field, p field.Poly, e *expr.Expr) *expr.Expr {
	if p.Degree() == 0 {
		return expr.Zero
	}
	if sum, ok := k.RootSum(e); ok {
		k.RequireDefined(sum)
		return k.Expr(sum)
	}
	r, summand := e.Arg(1), e.Arg(2)
	var terms []*expr.Expr
	for _, factor := range k.Factor(p) {
		count := expr.Int(factor.Power)
		if factor.Poly.Degree() > 2 {
			part := expr.Call("rootsum", rational.RootPolynomial(k, factor.Poly, r), r, summand)
			terms = append(terms, expr.Mul(count, part))
			continue
		}
		for _, zero := range poles.RootsIn(k, factor.Poly, r) {
			terms = append(terms, expr.Mul(count, expr.Subs(summand, r, zero.At)))
		}
	}
	return expr.Add(terms...)
}

// reduceRoots lowers the powers of roots in an expanded e, by their polynomials.
func reduceRoots(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	isRoot := func(part *expr.Expr) bool { return part.Is("root") }
	if !e.Any(isRoot) {
		return e
	}
	terms := slices.Clone(e.Terms())
	for i, term := range terms {
		factors := slices.Clone(term.Factors())
		for j, factor := range factors {
			base, exponent := factor.Base()
			if _, whole := exponent.Int(); whole && isRoot(base) && !exponent.IsOne() {
				k := field.New(sc) // a field for each root, so that none is written through the others
				factors[j] = k.Unfactored(k.From(factor))
			}
		}
		terms[i] = expr.Distribute(sc, expr.Mul(factors...))
	}
	return exprs.Defined(expr.Add(terms...))
}

// FactorOver is Factor over a field that holds the given algebraic numbers too, such as j or sqrt(2).
func FactorOver(sc *expr.Scope, e *expr.Expr, numbers ...*expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	v := fault.Must(DefaultVariable(exprs.Defined(e)))
	k := field.New(sc, append([]*expr.Expr{e}, numbers...)...)
	over := make([]field.Elem, len(numbers))
	for i, number := range numbers {
		over[i] = k.From(exprs.Defined(number))
		if _, isRational := over[i].Rat(); !isRational && !(field.Poly{over[i]}).IsAlgebraic() {
			fault.Raise(fault.Argument, "%v is not an algebraic number, such as j or sqrt(2)", number)
		}
	}
	factors := slices.Clone(fault.Must(Factor(sc, e)).Factors())
	for i, factor := range factors {
		base, exponent := factor.Base()
		if _, whole := exponent.Int(); !whole || !exprs.IsSum(base) {
			continue
		}
		if p, ok := k.PolyFrom(base, v); ok && p.Degree() > 1 {
			content, product := k.FactoredPolyExpr(p, v, over...)
			factors[i] = expr.Pow(expr.Mul(k.Factored(content), product), exponent)
		}
	}
	return joinFactors(factors), nil
}
