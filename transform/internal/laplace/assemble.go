package laplace

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// delayed is the transform of something that happens at an instant, without the factor for that delay.
type delayed struct{ at, value *expr.Expr }

// byInstant sums the parts of each instant with add.
func byInstant(parts []delayed, add func(...*expr.Expr) *expr.Expr) []delayed {
	sameInstant := func(a, b delayed) bool { return a.at.Equal(b.at) }
	var sums []delayed
	for _, group := range signal.GroupBy(parts, func(d delayed) uint64 { return d.at.Hash() }, sameInstant) {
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

// assemble adds up the parts, with one factor for each delay. Delays of one and the same transform
// share it, as in (1 - exp(-s))/s.
func (l transformer) assemble(parts []delayed) *expr.Expr {
	type split struct{ weight, shape *expr.Expr }
	var splits []split
	for _, sum := range byInstant(parts, func(values ...*expr.Expr) *expr.Expr { return lookup.AddFractions(l.Scope, expr.S, values) }) {
		weight, shape := sum.value.Split(expr.S)
		if shape.Kind() == expr.KindSum && !sum.at.IsZero() && !slices.ContainsFunc(shape.Args(), isPositiveLooking) {
			weight, shape = expr.Neg(weight), expr.Neg(shape)
		}
		splits = append(splits, split{expr.Mul(weight, l.table.Delay(sum.at, sum.value)), shape})
	}
	sameShape := func(a, b split) bool { return a.shape.Equal(b.shape) }
	var terms []*expr.Expr
	for _, group := range signal.GroupBy(splits, func(s split) uint64 { return s.shape.Hash() }, sameShape) {
		weights := make([]*expr.Expr, len(group))
		for i, member := range group {
			weights[i] = member.weight
		}
		terms = append(terms, expr.Mul(signal.FactoredSum(weights...), group[0].shape))
	}
	return signal.Defined(expr.Add(terms...))
}

func isPositiveLooking(e *expr.Expr) bool { return !e.LooksNegative() }
