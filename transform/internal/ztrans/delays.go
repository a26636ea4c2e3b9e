package ztrans

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// withDelay returns a part times the factor for its delay.
func withDelay(d lookup.Delayed) *expr.Expr {
	return expr.Mul(d.Value, expr.Pow(expr.Z, expr.Neg(d.At)))
}

// splitDelays writes X as a sum of z^-at times a value. In a rational X, delays that follow closely on
// each other stay together: only a gap starts a new part.
func (tr transformer) splitDelays(X *expr.Expr) []lookup.Delayed {
	const gap, highDegree, mostJoined = 3, 16, 64
	if !rational.IsRational(X, expr.Z) {
		return tr.peel(X)
	}
	if !X.Any(func(e *expr.Expr) bool {
		base, exponent := e.Base()
		k, _ := exponent.Int()
		return base.Equal(expr.Z) && (k <= -gap || k >= highDegree)
	}) {
		return lookup.Undelayed(X)
	}
	parts := tr.peel(X)
	slices.SortFunc(parts, func(a, b lookup.Delayed) int { return tr.sign(expr.Sub(a.At, b.At)) })
	if len(parts) > mostJoined { // their polynomial part would grow as the square of their number
		return parts
	}
	joined := slices.Clone(parts)
	for i := 1; i < len(parts); i++ {
		if tr.sign(expr.Sub(expr.Sub(parts[i].At, parts[i-1].At), expr.Int(gap))) < 0 {
			start := joined[i-1].At
			joined[i] = lookup.Delayed{At: start, Value: withDelay(lookup.Delayed{At: expr.Sub(parts[i].At, start), Value: parts[i].Value})}
		}
	}
	return lookup.ByInstant(joined, expr.Add)
}

func (tr transformer) sign(number *expr.Expr) int {
	value, _ := number.Rat()
	return value.Sign()
}

// peel takes every power of z out of X that does not stand in a sum under a bar or inside a function.
func (tr transformer) peel(X *expr.Expr) []lookup.Delayed {
	base, exponent := X.Base()
	switch k, whole := exponent.Int(); {
	case !X.Has(expr.Z):
	case base.Equal(expr.Z) && !exponent.Has(expr.Z) && (exponent.IsInteger() || !exponent.IsConstant()):
		if !exponent.IsInteger() && !requireWhole(tr.Scope, exponent) {
			break
		}
		return []lookup.Delayed{{At: exprs.Flat(tr.Scope, expr.Neg(exponent)), Value: expr.One}}
	case X.Kind() == expr.KindSum:
		var parts []lookup.Delayed
		for _, term := range X.Args() {
			parts = append(parts, tr.peel(term)...)
		}
		return lookup.ByInstant(parts, expr.Add)
	case X.Kind() == expr.KindProduct:
		return tr.peelProduct(X.Args())
	case whole && k > 1 && base.Kind() == expr.KindSum:
		fault.Bound("the degree", float64(k), fault.MaxDegree)
		return tr.peelProduct(slices.Repeat([]*expr.Expr{base}, k))
	}
	return lookup.Undelayed(X)
}

func (tr transformer) peelProduct(factors []*expr.Expr) []lookup.Delayed {
	parts := lookup.Undelayed(expr.One)
	for _, factor := range factors {
		parts = lookup.MultiplyDelays(tr.Scope, parts, tr.peel(factor))
	}
	return parts
}
