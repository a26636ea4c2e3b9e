package laplace

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// addFeedback inverts N/(D + E*exp(-s*T)) by its geometric series, where a row gives the general term.
func (inv inverter) addFeedback(X *expr.Expr) {
	numerator, loop := inv.splitFeedback(X)
	if len(loop) != 2 || !inv.Region.IsZero() {
		fault.Raise(fault.Unsupported, "%s is no causal loop with one delay", X)
	}
	delay, k := loop[1].At, expr.Fresh("k", expr.Integer, X)
	gain, ratio := signal.Tidy(inv.Scope, expr.Neg(expr.Div(loop[1].Value, loop[0].Value))).Split(expr.S)
	base, order := ratio.Base()
	slope, offset, linear := expr.Linear(base, expr.S)
	if !linear || !order.LooksNegative() {
		fault.Raise(fault.Unsupported, "the loop gain %s has several poles or none", ratio)
	}
	gain, base = expr.Mul(gain, expr.Pow(slope, order)), expr.Add(expr.S, expr.Div(offset, slope))
	for _, part := range inv.splitDelays(numerator) {
		for _, term := range expr.Distribute(inv.Scope, part.Value).Terms() {
			weight, shape := expr.Div(term, loop[0].Value).Split(expr.S)
			own, power := shape.Base()
			scale := signal.Tidy(inv.Scope, expr.Div(own, base))
			if scale.Has(expr.S) || !power.LooksNegative() {
				fault.Raise(fault.Unsupported, "%s has poles other than that of the loop gain", shape)
			}
			general := newTransformer(expr.NewScope(inv.Scope.Context(), expr.LessEq(expr.Zero, k)))
			_, x := general.table.SidedInverse(expr.Pow(base, expr.Add(power, expr.Mul(k, order))), signal.Right)
			x = inv.Shift(x, expr.Neg(expr.Mul(k, delay)))
			inv.addWrittenSum(expr.Mul(weight, expr.Pow(scale, power), expr.Pow(gain, k), x), k, part.At)
		}
	}
}

// splitFeedback writes a product as a numerator over a sum of delays, of which the first is 0.
func (l transformer) splitFeedback(X *expr.Expr) (numerator *expr.Expr, loop []lookup.Delayed) {
	for _, factor := range X.Factors() {
		parts, power := l.delaysBelow(factor)
		if power != 1 || l.hasDelayBelow(expr.Div(X, factor)) {
			continue
		}
		for _, part := range parts {
			loop = append(loop, lookup.Delayed{At: expr.Sub(part.At, parts[0].At), Value: part.Value})
		}
		if l.Scope.Require(expr.Less(expr.Zero, loop[1].At)) {
			return expr.Div(expr.Div(X, factor), delayBy(parts[0].At)), loop
		}
	}
	return X, nil
}
