package ztrans

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/ratfunc"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// assemble adds up the parts, with one factor for each delay. Delays of one and the same transform
// share it, and a short sum goes over one denominator when that is shorter.
func (tr transformer) assemble(parts []delayed) *expr.Expr {
	parts = byInstant(parts, func(values ...*expr.Expr) *expr.Expr { return lookup.AddFractions(tr.Scope, expr.Z, values) })
	type split struct{ weight, shape *expr.Expr }
	splits := make([]split, len(parts))
	for i, part := range parts {
		weight, shape := part.value.Split(expr.Z)
		splits[i] = split{expr.Mul(weight, tr.table.Delay(part.at, part.value)), shape}
	}
	var terms []*expr.Expr
	for _, group := range signal.GroupBy(splits, func(s split) uint64 { return s.shape.Hash() }, func(a, b split) bool { return a.shape.Equal(b.shape) }) {
		weights := make([]*expr.Expr, len(group))
		for i, member := range group {
			weights[i] = member.weight
		}
		if group[0].shape.IsOne() {
			terms = append(terms, weights...)
		} else {
			terms = append(terms, expr.Mul(signal.FactoredSum(weights...), group[0].shape))
		}
	}
	sum := signal.Defined(expr.Add(terms...))
	if !worthJoining(parts, sum) {
		return sum
	}
	return shorter(sum, fault.Must(ratfunc.Together(tr.Scope.Fork(), sum)))
}

// worthJoining reports whether the sum has a few short delays, and is more than a list of samples.
func worthJoining(parts []delayed, sum *expr.Expr) bool {
	const longestDelay, largest = 4, 80
	isLong := func(part delayed) bool {
		at, ok := part.at.Int()
		return !ok || max(at, -at) > longestDelay
	}
	return slices.ContainsFunc(parts, func(part delayed) bool { return !part.at.IsZero() }) &&
		slices.ContainsFunc(parts, func(part delayed) bool { return part.value.Has(expr.Z) }) &&
		!slices.ContainsFunc(parts, isLong) && sum.Size() < largest && rational.IsRational(sum, expr.Z)
}

func shorter(a, b *expr.Expr) *expr.Expr {
	if b.Err() == nil && len(b.String()) < len(a.String()) {
		return b
	}
	return a
}
