package ztrans

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
)

// delayed is the transform of something that happens at an instant, without the factor for that delay.
type delayed struct{ at, value *expr.Expr }

func (d delayed) whole() *expr.Expr { return expr.Mul(d.value, expr.Pow(expr.Z, expr.Neg(d.at))) }

// byInstant sums the parts of each instant with add.
func byInstant(parts []delayed, add func(...*expr.Expr) *expr.Expr) []delayed {
	var sums []delayed
	for _, group := range signal.GroupBy(parts, func(d delayed) uint64 { return d.at.Hash() }, func(a, b delayed) bool { return a.at.Equal(b.at) }) {
		values := make([]*expr.Expr, len(group))
		for i, part := range group {
			values[i] = part.value
		}
		if sum := add(values...); !sum.IsZero() {
			sums = append(sums, delayed{group[0].at, sum})
		}
	}
	return sums
}

// splitDelays writes X as a sum of z^-at times a value. In a rational X, delays that follow closely on
// each other stay together: only a gap starts a new part.
func (tr transformer) splitDelays(X *expr.Expr) []delayed {
	const gap, highDegree = 3, 16
	if !rational.IsRational(X, expr.Z) {
		return tr.peel(X)
	}
	if !X.Any(func(e *expr.Expr) bool {
		base, exponent := e.Base()
		k, _ := exponent.Int()
		return base.Equal(expr.Z) && (k <= -gap || k >= highDegree)
	}) {
		return []delayed{{expr.Zero, X}}
	}
	parts := tr.peel(X)
	slices.SortFunc(parts, func(a, b delayed) int { return tr.sign(expr.Sub(a.at, b.at)) })
	joined := slices.Clone(parts)
	for i := 1; i < len(parts); i++ {
		if tr.sign(expr.Sub(expr.Sub(parts[i].at, parts[i-1].at), expr.Int(gap))) < 0 {
			start := joined[i-1].at
			joined[i] = delayed{start, delayed{expr.Sub(parts[i].at, start), parts[i].value}.whole()}
		}
	}
	return byInstant(joined, expr.Add)
}

func (tr transformer) sign(number *expr.Expr) int {
	value, _ := number.Rat()
	return value.Sign()
}

// peel takes every power of z out of X that does not stand in a sum under a bar or inside a function.
func (tr transformer) peel(X *expr.Expr) []delayed {
	base, exponent := X.Base()
	switch k, whole := exponent.Int(); {
	case !X.Has(expr.Z):
	case base.Equal(expr.Z) && !exponent.Has(expr.Z) && (exponent.IsInteger() || !exponent.IsConstant()):
		if !exponent.IsInteger() && !tr.Scope.Require(expr.Eq(expr.Call("floor", exponent), exponent)) {
			break
		}
		return []delayed{{signal.Defined(expr.Distribute(tr.Scope, expr.Neg(exponent))), expr.One}}
	case X.Kind() == expr.KindSum:
		var parts []delayed
		for _, term := range X.Args() {
			parts = append(parts, tr.peel(term)...)
		}
		return byInstant(parts, expr.Add)
	case X.Kind() == expr.KindProduct:
		return tr.peelProduct(X.Args())
	case whole && k > 1 && base.Kind() == expr.KindSum:
		fault.Bound("the degree", float64(k), fault.MaxDegree)
		return tr.peelProduct(slices.Repeat([]*expr.Expr{base}, k))
	}
	return []delayed{{expr.Zero, X}}
}

func (tr transformer) peelProduct(factors []*expr.Expr) []delayed {
	parts := []delayed{{expr.Zero, expr.One}}
	for _, factor := range factors {
		var products []delayed
		for _, b := range tr.peel(factor) {
			fault.Poll(tr.Scope.Context())
			fault.Bound("the number of terms", float64(len(products)+len(parts)), fault.MaxTerms)
			for _, a := range parts {
				products = append(products, delayed{expr.Add(a.at, b.at), expr.Mul(a.value, b.value)})
			}
		}
		parts = byInstant(products, expr.Add)
	}
	return parts
}
