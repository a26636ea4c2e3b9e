package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
)

// rootSum is rootsum(polynomial, root, weight*mode), where the weight is a rational function of the root.
type rootSum struct{ polynomial, root, weight, mode *expr.Expr }

func isRootSum(e *expr.Expr) bool { return e.Is("rootsum") }

// asRootSum reads a multiple of one rootsum.
func asRootSum(term *expr.Expr) (rootSum, bool) {
	factors := term.Factors()
	i := slices.IndexFunc(factors, isRootSum)
	if i < 0 {
		return rootSum{}, false
	}
	call := factors[i]
	s := rootSum{call.Arg(0), call.Arg(1), expr.Mul(slices.Concat(factors[:i], factors[i+1:])...), expr.One}
	if s.weight.Has(s.root) || s.weight.Any(isRootSum) {
		return rootSum{}, false
	}
	for _, factor := range call.Arg(2).Factors() {
		if rational.IsRational(factor, s.root) {
			s.weight = expr.Mul(s.weight, factor)
			continue
		}
		if base, exponent := factor.Base(); base.Equal(s.root) { // r^(n + 1) has the mode of r^n
			for _, shift := range exponent.Terms() {
				if _, whole := shift.Int(); whole {
					s.weight, factor = expr.Mul(s.weight, expr.Pow(base, shift)), expr.Pow(base, expr.Sub(exponent, shift))
				}
			}
		}
		s.mode = expr.Mul(s.mode, factor)
	}
	return s, true
}

func (s rootSum) isLike(other rootSum) bool {
	return s.polynomial.Equal(other.polynomial) && s.root.Equal(other.root) && s.mode.Equal(other.mode)
}

// withRootSumsJoined adds up the terms of e that sum the same mode over the same roots.
func withRootSumsJoined(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	var sums []rootSum
	var terms []*expr.Expr
	for _, term := range e.Terms() {
		s, ok := asRootSum(term)
		if !ok {
			terms = append(terms, term)
		} else if i := slices.IndexFunc(sums, s.isLike); i >= 0 {
			sums[i].weight = expr.Add(sums[i].weight, s.weight)
		} else {
			sums = append(sums, s)
		}
	}
	for _, s := range sums {
		terms = append(terms, s.reduced(sc))
	}
	return expr.Add(terms...)
}

// reduced writes the sum with the numerator of its weight reduced by the polynomial, and works it out if it has no mode.
func (s rootSum) reduced(sc *expr.Scope) *expr.Expr {
	k := field.New(sc.Fork(), s.polynomial, s.weight)
	sumOf := func(weight *expr.Expr) *expr.Expr {
		return expr.Call("rootsum", s.polynomial, s.root, expr.Mul(weight, s.mode))
	}
	if s.mode.IsOne() {
		if value, ok := k.RootSum(sumOf(s.weight)); ok {
			return k.Expr(value)
		}
	}
	p, above, below, ok := s.inField(k)
	if !ok {
		return sumOf(s.weight)
	}
	if above = k.PolyRem(above, p); len(above) == 0 {
		return expr.Zero
	}
	return sumOf(polyQuotient(k, above, below, s.root))
}

// inField returns the polynomial, and the numerator and denominator of the weight.
func (s rootSum) inField(k *field.Field) (p, above, below field.Poly, ok bool) {
	p, isPolynomial := k.PolyFrom(s.polynomial, s.root)
	weight, isRational := rational.From(k, s.weight, s.root)
	if !isPolynomial || !isRational || p.Degree() < 1 {
		return nil, nil, nil, false
	}
	return k.Monic(p), weight.Num, k.Product(weight.Den), true
}

// polyQuotient writes above/below in v, with the content of both in front.
func polyQuotient(k *field.Field, above, below field.Poly, v *expr.Expr) *expr.Expr {
	if len(above) == 0 {
		return expr.Zero
	}
	content, above := k.Primitive(above)
	scale, below := k.Primitive(below)
	return expr.Div(expr.Mul(k.Expr(k.DivGeneric(content, scale)), k.PolyExpr(above, v)), k.PolyExpr(below, v))
}

// requireNonzeroAtRoots reports whether f can differ from 0 at each root v of p, and adds those conditions.
func requireNonzeroAtRoots(sc *expr.Scope, f, p, v *expr.Expr, degree int) bool {
	for i := range degree {
		if !requireNonzero(sc, expr.Subs(f, v, expr.Call("root", p, v, expr.Int(i+1)))) {
			return false
		}
	}
	return true
}

// requireNonzero reports whether e can differ from 0, and adds that condition. Like a field, it
// adds none for a function of s or z, but it spares building the tower of the roots in e.
func requireNonzero(sc *expr.Scope, e *expr.Expr) bool {
	return !slices.ContainsFunc(e.Factors(), func(factor *expr.Expr) bool {
		base, _ := factor.Base()
		return !base.Has(expr.S) && !base.Has(expr.Z) && !sc.Require(expr.NotEq(base, expr.Zero))
	})
}
