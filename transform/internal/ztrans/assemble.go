package ztrans

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/ratfunc"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// assemble adds up the parts. A short sum goes over one denominator when that is shorter.
func (tr transformer) assemble(parts []lookup.Delayed) *expr.Expr {
	sum := tr.table.Assemble(parts)
	if len(parts) == 1 && !rational.IsRational(sum, expr.Z) && !sum.Any(isSymbolicDelay) {
		return shorter(sum, expr.Distribute(tr.Scope, sum))
	}
	if !worthJoining(parts, sum) {
		return sum
	}
	return shorter(sum, fault.Must(ratfunc.Together(tr.Scope.Fork(), sum)))
}

// worthJoining reports whether the sum has a few short delays, and is more than a list of samples.
func worthJoining(parts []lookup.Delayed, sum *expr.Expr) bool {
	const longestDelay, largest = 4, 80
	isLong := func(part lookup.Delayed) bool {
		at, ok := part.At.Int()
		return !ok || max(at, -at) > longestDelay
	}
	return slices.ContainsFunc(parts, func(part lookup.Delayed) bool { return !part.At.IsZero() }) &&
		slices.ContainsFunc(parts, func(part lookup.Delayed) bool { return part.Value.Has(expr.Z) }) &&
		!slices.ContainsFunc(parts, isLong) && sum.Size() < largest && rational.IsRational(sum, expr.Z)
}

func isSymbolicDelay(e *expr.Expr) bool {
	base, exponent := e.Base()
	return base.Equal(expr.Z) && !exponent.IsConstant()
}

func shorter(a, b *expr.Expr) *expr.Expr {
	if b.Err() == nil && len(b.String()) < len(a.String()) {
		return b
	}
	return a
}
