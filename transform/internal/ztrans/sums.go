package ztrans

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// ofRunningSum transforms, from 0 on, a sum up to n that starts at 0 or at 1.
func (tr transformer) ofRunningSum(factor *expr.Expr) (lookup.Image, bool) {
	if !factor.Is("sum") || len(factor.Args()) != 4 || !factor.Arg(3).Equal(expr.N) || !factor.Arg(2).IsZero() && !factor.Arg(2).IsOne() {
		return lookup.Image{}, false
	}
	x, h, ok := convolved(factor)
	if !ok {
		return lookup.Image{}, false
	}
	first := OneSided(tr.Scope, expr.Mul(x, tr.Shift(tr.Step(signal.Right), expr.Neg(factor.Arg(2)))))
	second := OneSided(tr.Scope, h)
	image := lookup.Image{Value: expr.Mul(first.Value, second.Value)}
	if !first.Region.IsZero() && !second.Region.IsZero() {
		image.Region = tr.overlap(first.Region, second.Region)
	}
	tr.table.Use("convolution", expr.Formal("ztrans", expr.Mul(factor, tr.Step(signal.Right))), image.Value)
	return image, true
}

// convolved returns x[n] and h[n] for a sum of x[k]*h[n - k]. A running sum has h == 1.
func convolved(sum *expr.Expr) (x, h *expr.Expr, ok bool) {
	index := sum.Arg(1)
	fixed, sliding := sum.Arg(0).Split(expr.N)
	x, h = expr.Subs(fixed, index, expr.N), expr.Subs(sliding, expr.N, expr.Add(expr.N, index))
	return x, h, !h.Has(index)
}

// addConvolutionSum adds a product of causal transforms, not all rational, as a sum that stays written.
func (inv inverter) addConvolutionSum(at, gain, shape *expr.Expr) bool {
	special := expr.One
	for _, factor := range shape.Factors() {
		if !rational.IsRational(factor, expr.Z) {
			special = factor
		}
	}
	if !inv.forReading || special.Equal(shape) || !inv.Region.IsZero() && inv.Region.Upper != expr.Inf {
		return false
	}
	x, h := Inverse(inv.Scope, special, inv.Region), Inverse(inv.Scope, expr.Div(shape, special), inv.Region)
	if !isRightSided(x) || !isRightSided(h) {
		return false
	}
	for _, impulse := range h.Impulses {
		inv.build.AddSignal(x, expr.Mul(gain, impulse.Weight), expr.Add(at, impulse.At))
	}
	h.Impulses = nil
	for _, impulse := range x.Impulses {
		inv.build.AddSignal(h, expr.Mul(gain, impulse.Weight), expr.Add(at, impulse.At))
	}
	for _, left := range x.Pieces {
		for _, right := range h.Pieces {
			first, second := inv.Body(left.Terms), inv.Body(right.Terms)
			k := expr.Fresh("k", expr.Integer, first, second)
			term := inv.Constant(gain)
			term.Rest = expr.Formal("sum", expr.Mul(expr.Subs(first, expr.N, k), expr.Subs(second, expr.N, expr.Sub(expr.N, k))), k, expr.Zero, expr.N)
			inv.build.Add(signal.Right, expr.Add(at, left.At, right.At), term)
			inv.table.Use("convolution", expr.Formal("iztrans", shape), term.Rest)
		}
	}
	return true
}

func isRightSided(x signal.Signal) bool {
	for _, piece := range x.Pieces {
		if piece.Side != signal.Right {
			return false
		}
	}
	return true
}
