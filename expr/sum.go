package expr

import (
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// term is a term of a sum being collected, as coefficient times factors.
type term struct {
	coefficient Rat
	factors     []*Expr
	whole       *Expr // the tree it came from, while the coefficient is still that tree's
}

var ratOne = num.Whole(1)

// Add returns the sum of the terms, with like terms collected.
func Add(terms ...*Expr) *Expr {
	if bad := firstUndefined(terms); bad != nil {
		return bad
	}
	var last *Expr
	count := 0
	for _, e := range terms {
		if !e.IsZero() {
			last = e
			count++
		}
	}
	switch count {
	case 0:
		return Zero
	case 1:
		return last
	}
	var buffer [8]term
	var constant Rat
	parts := gatherTerms(slices.Grow(buffer[:0], count), &constant, ratOne, terms)
	slices.SortFunc(parts, func(a, b term) int { return slices.CompareFunc(a.factors, b.factors, Compare) })
	return buildSum(constant, parts)
}

// gatherTerms flattens scale times each of terms into parts and constant.
func gatherTerms(parts []term, constant *Rat, scale Rat, terms []*Expr) []term {
	for _, e := range terms {
		part := term{coefficient: ratOne, whole: e}
		switch {
		case e.kind == KindNumber:
			*constant = constant.Add(scale.Mul(e.value))
			continue
		case e.kind != KindProduct:
			part.factors = e.alone()
		case e.args[0].kind == KindNumber:
			part.coefficient, part.factors = e.args[0].value, e.args[1:]
		default:
			part.factors = e.args
		}
		if !scale.IsOne() {
			part.coefficient, part.whole = scale.Mul(part.coefficient), nil
		}
		if len(part.factors) == 1 && part.factors[0].kind == KindSum {
			parts = gatherTerms(parts, constant, part.coefficient, part.factors[0].args)
		} else {
			parts = append(parts, part)
		}
	}
	return parts
}

func (e *Expr) alone() []*Expr { return []*Expr{e} }

// buildSum merges neighbours among sorted parts.
func buildSum(constant Rat, parts []term) *Expr {
	args := make([]*Expr, 0, len(parts)+1)
	if !constant.IsZero() {
		args = append(args, Number(constant))
	}
	var infinite *Expr
	for i := 0; i < len(parts); {
		part := parts[i]
		isInf := len(part.factors) == 1 && part.factors[0] == Inf
		for i++; i < len(parts) && slices.EqualFunc(part.factors, parts[i].factors, (*Expr).Equal); i++ {
			if isInf && part.coefficient.Sign() != parts[i].coefficient.Sign() {
				return undefined(fault.Math, "inf - inf has no value")
			}
			part.coefficient, part.whole = part.coefficient.Add(parts[i].coefficient), nil
		}
		switch {
		case isInf:
			infinite = withCoefficient(num.Whole(int64(part.coefficient.Sign())), part.factors)
		case part.whole != nil:
			args = append(args, part.whole)
		case !part.coefficient.IsZero():
			args = append(args, withCoefficient(part.coefficient, part.factors))
		}
	}
	if bad := firstUndefined(args); bad != nil {
		return bad
	}
	switch {
	case infinite != nil && !slices.ContainsFunc(args, holdsInf):
		return infinite
	case infinite != nil:
		return undefined(fault.Math, "a sum of infinite terms has no value")
	case len(args) == 0:
		return Zero
	case len(args) == 1:
		return args[0]
	case len(args) > fault.MaxTerms:
		return failed(fault.Exceeds("the number of terms", float64(len(args)), fault.MaxTerms))
	}
	return node(KindSum, "+", args...)
}

func holdsInf(e *Expr) bool { return slices.Contains(e.Factors(), Inf) }

// withCoefficient returns a nonzero coefficient times factors that are already canonical.
func withCoefficient(coefficient Rat, factors []*Expr) *Expr {
	switch {
	case len(factors) == 0:
		return Number(coefficient)
	case !coefficient.IsOne():
		lead := Number(coefficient)
		if lead.kind == KindUndefined {
			return lead
		}
		return node(KindProduct, "*", append(append(make([]*Expr, 0, len(factors)+1), lead), factors...)...)
	case len(factors) == 1:
		return factors[0]
	}
	return node(KindProduct, "*", slices.Clone(factors)...)
}

// scaleTerms multiplies each term of e by a rational.
func scaleTerms(scale Rat, e *Expr) *Expr {
	var constant Rat
	parts := gatherTerms(nil, &constant, scale, e.alone())
	return buildSum(constant, parts)
}

// Neg returns -e.
func Neg(e *Expr) *Expr {
	if e.kind == KindDecimal { // else a negative decimal and its negation would both look negative
		return Decimal(e.value.Neg(), e.Digits())
	}
	return Mul(minusOne, e)
}

// Sub returns a - b.
func Sub(a, b *Expr) *Expr { return Add(a, Neg(b)) }
