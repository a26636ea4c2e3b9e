package rational

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
)

// RootSum is rootsum(polynomial, root, weight*mode), where the weight is a rational function of the root.
type RootSum struct{ Polynomial, Root, Weight, Mode *expr.Expr }

func isRootSum(e *expr.Expr) bool { return e.Is("rootsum") }

// AsRootSum reads a multiple of one rootsum.
func AsRootSum(term *expr.Expr) (RootSum, bool) {
	factors := term.Factors()
	i := slices.IndexFunc(factors, isRootSum)
	if i < 0 {
		return RootSum{}, false
	}
	call := factors[i]
	s := RootSum{call.Arg(0), call.Arg(1), expr.Mul(slices.Concat(factors[:i], factors[i+1:])...), expr.One}
	if s.Weight.Has(s.Root) || s.Weight.Any(isRootSum) {
		return RootSum{}, false
	}
	for _, factor := range call.Arg(2).Factors() {
		if IsRational(factor, s.Root) {
			s.Weight = expr.Mul(s.Weight, factor)
			continue
		}
		if base, exponent := factor.Base(); base.Equal(s.Root) { // r^(n + 1) has the mode of r^n
			for _, shift := range exponent.Terms() {
				if _, whole := shift.Int(); whole {
					s.Weight, factor = expr.Mul(s.Weight, expr.Pow(base, shift)), expr.Pow(base, expr.Sub(exponent, shift))
				}
			}
		}
		s.Mode = expr.Mul(s.Mode, factor)
	}
	return s, true
}

// IsLike reports whether the two differ in their weights alone.
func (s RootSum) IsLike(other RootSum) bool {
	return s.Polynomial.Equal(other.Polynomial) && s.Root.Equal(other.Root) && s.Mode.Equal(other.Mode)
}

// JoinRootSums adds up the terms of e that sum the same mode over the same roots.
func JoinRootSums(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	var sums []RootSum
	var terms []*expr.Expr
	for _, term := range e.Terms() {
		s, ok := AsRootSum(term)
		if !ok {
			terms = append(terms, term)
		} else if i := slices.IndexFunc(sums, s.IsLike); i >= 0 {
			sums[i].Weight = expr.Add(sums[i].Weight, s.Weight)
		} else {
			sums = append(sums, s)
		}
	}
	for _, s := range sums {
		terms = append(terms, s.Reduced(sc))
	}
	return expr.Add(terms...)
}

// Reduced writes the sum with the numerator of its weight reduced by the polynomial, and works it out if it has no mode.
func (s RootSum) Reduced(sc *expr.Scope) *expr.Expr {
	k := field.New(sc.Fork(), s.Polynomial, s.Weight)
	sumOf := func(weight *expr.Expr) *expr.Expr {
		return expr.Call("rootsum", s.Polynomial, s.Root, expr.Mul(weight, s.Mode))
	}
	if s.Mode.IsOne() {
		if value, ok := k.RootSum(sumOf(s.Weight)); ok {
			return k.Expr(value)
		}
	}
	p, above, below, ok := s.InField(k)
	if !ok {
		return sumOf(s.Weight)
	}
	if above = k.PolyRem(above, p); len(above) == 0 {
		return expr.Zero
	}
	return sumOf(Quotient(k, above, below, s.Root))
}

// InField returns the polynomial, and the numerator and denominator of the weight.
func (s RootSum) InField(k *field.Field) (p, above, below field.Poly, ok bool) {
	p, isPolynomial := k.PolyFrom(s.Polynomial, s.Root)
	weight, isRational := From(k, s.Weight, s.Root)
	if !isPolynomial || !isRational || p.Degree() < 1 {
		return nil, nil, nil, false
	}
	return k.Monic(p), weight.Num, k.Product(weight.Den), true
}

// Quotient writes above/below in v, with the content of both in front.
func Quotient(k *field.Field, above, below field.Poly, v *expr.Expr) *expr.Expr {
	if len(above) == 0 {
		return expr.Zero
	}
	content, above := k.Primitive(above)
	scale, below := k.Primitive(below)
	return expr.Div(expr.Mul(k.Expr(k.DivGeneric(content, scale)), k.PolyExpr(above, v)), k.PolyExpr(below, v))
}
