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
	if fraction := tr.differenceOfModes(sum); fraction != nil {
		return fraction
	}
	if !worthJoining(parts, sum) {
		return sum
	}
	return shorter(sum, fault.Must(ratfunc.Together(tr.Scope.Fork(), sum)))
}

// differenceOfModes writes c*z/(z - a) - c*z/(z - b) as one fraction, as tables do. It returns nil for any other sum.
func (tr transformer) differenceOfModes(sum *expr.Expr) *expr.Expr {
	if len(sum.Terms()) != 2 {
		return nil
	}
	first, firstBelow := lookup.SplitAtBar(sum.Arg(0), expr.Z)
	second, secondBelow := lookup.SplitAtBar(sum.Arg(1), expr.Z)
	gap := expr.Distribute(tr.Scope, expr.Sub(secondBelow, firstBelow))
	if _, _, linear := expr.Linear(firstBelow, expr.Z); !linear || !firstBelow.Has(expr.Z) || gap.Has(expr.Z) || !expr.Add(first, second).IsZero() {
		return nil
	}
	if first.LooksNegative() {
		first, gap = second, expr.Distribute(tr.Scope, expr.Neg(gap))
	}
	return expr.Div(expr.Mul(first, gap), expr.Mul(firstBelow, secondBelow))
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
