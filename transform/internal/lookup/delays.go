package lookup

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// Delayed is the transform of something that happens at an instant, without the factor for that delay.
type Delayed struct{ At, Value *expr.Expr }

// Undelayed returns X as a single part at 0.
func Undelayed(X *expr.Expr) []Delayed { return []Delayed{{expr.Zero, X}} }

// ByInstant sums the parts of each instant with add.
func ByInstant(parts []Delayed, add func(...*expr.Expr) *expr.Expr) []Delayed {
	var sums []Delayed
	for _, group := range exprs.GroupBy(parts, func(d Delayed) *expr.Expr { return d.At }) {
		values := make([]*expr.Expr, len(group))
		for i, part := range group {
			values[i] = part.Value
		}
		if sum := add(values...); !sum.IsZero() {
			sums = append(sums, Delayed{group[0].At, sum})
		}
	}
	return sums
}

// MultiplyDelays multiplies out two sums of parts.
func MultiplyDelays(sc *expr.Scope, left, right []Delayed) []Delayed {
	fault.Bound("the number of terms", float64(len(left))*float64(len(right)), fault.MaxTerms)
	var parts []Delayed
	for _, a := range left {
		fault.Poll(sc.Context())
		for _, b := range right {
			parts = append(parts, Delayed{expr.Add(a.At, b.At), expr.Mul(a.Value, b.Value)})
		}
	}
	return ByInstant(parts, expr.Add)
}

// Assemble adds up the parts, with one factor for each delay. Delays of one and the same transform
// share it, as in (1 - exp(-s))/s.
func (t Table) Assemble(parts []Delayed) *expr.Expr {
	type split struct{ weight, shape *expr.Expr }
	var splits []split
	for _, sum := range ByInstant(parts, func(values ...*expr.Expr) *expr.Expr { return addFractions(t.sc, t.freq, values) }) {
		weight, shape := sum.Value.Split(t.freq)
		if shape.Kind() == expr.KindSum && !sum.At.IsZero() && !slices.ContainsFunc(shape.Args(), isPositiveLooking) {
			weight, shape = expr.Neg(weight), expr.Neg(shape)
		}
		splits = append(splits, split{expr.Mul(weight, t.Delay(sum.At, sum.Value)), shape})
	}
	var terms []*expr.Expr
	for _, group := range exprs.GroupBy(splits, func(s split) *expr.Expr { return s.shape }) {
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
	return exprs.Defined(expr.Add(terms...))
}

func isPositiveLooking(e *expr.Expr) bool { return !e.LooksNegative() }
