package dtft

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// keepingLimits corrects samples, which is x with v = step*n + offset, where x is 0/0 and stands for
// its limit. Identities that hold at the integers, such as sin(pi*n) == 0, lose that value.
func (d transformer) keepingLimits(samples, x, v, step, offset *expr.Expr) *expr.Expr {
	corrected := samples
	for _, at := range d.zerosOfDivisors(x, v) {
		index := d.flat(expr.Div(expr.Sub(at, offset), step))
		if !index.IsInteger() {
			continue
		}
		want := d.limitAt(x, v, at)
		got := d.limitAt(samples, expr.N, index)
		switch {
		case want == nil && got != nil:
			fault.Raise(fault.Math, "%s has no value at %s = %s, where a sample falls", x, v, at)
		case want == nil:
		case got == nil:
			corrected = expr.Call("piecewise", expr.Eq(expr.N, index), want, corrected)
		default:
			lost := fault.Must(algebra.Simplify(d.sc, expr.Sub(want, got)))
			corrected = expr.Add(corrected, expr.Mul(lost, expr.Call("delta[]", expr.Sub(expr.N, index))))
		}
	}
	return corrected
}

// zerosOfDivisors returns the roots of the linear factors in v of the polynomials that x divides by.
func (d transformer) zerosOfDivisors(x, v *expr.Expr) []*expr.Expr {
	var zeros []*expr.Expr
	x.Any(func(e *expr.Expr) bool {
		base, exponent := e.Base()
		if e.Kind() != expr.KindPower || !exponent.LooksNegative() || !base.Has(v) {
			return false
		}
		k := field.New(d.sc.Fork(), base)
		if p, ok := k.PolyFrom(base, v); ok && p.Degree() > 0 {
			for _, factor := range k.Factor(p) {
				if zero := k.Expr(k.Neg(factor.Poly[0])); factor.Poly.Degree() == 1 && !slices.ContainsFunc(zeros, zero.Equal) {
					zeros = append(zeros, zero)
				}
			}
		}
		return false
	})
	return zeros
}

// limitAt returns the finite limit of x as v tends to at, with each switch held at its value there, or nil.
func (d transformer) limitAt(x, v, at *expr.Expr) *expr.Expr {
	nearby := expr.Fresh("tau", expr.Real, x, at)
	smooth := expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		switch e.Head() {
		case "u", "u[]", "delta[]", "rect", "rect[]", "tri[]", "sgn", "mod", "floor", "<", "<=", "==", "!=":
			return expr.Subs(e, v, at)
		}
		if e.Kind() == expr.KindSignal {
			return expr.Subs(e, v, at)
		}
		if e.Equal(v) {
			return nearby
		}
		return nil
	})
	limit, err := algebra.Limit(d.sc.Fork(), smooth, nearby, at, algebra.BothSides)
	fault.Poll(d.sc.Context())
	if err != nil || limit.Has(expr.Inf) {
		return nil
	}
	return limit
}
