package verify

import (
	"math"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

func hasImpulse(e, v *expr.Expr) (found bool) {
	visit(e, v, func(part *expr.Expr) { found = found || exprs.IsDirac(part) })
	return found
}

// splitImpulses returns the integrals of the terms of body that have an impulse in v, and the other terms.
func (c checker) splitImpulses(body, v *expr.Expr, names []string) (impulses []accumulation, regular *expr.Expr) {
	if !hasImpulse(body, v) {
		return nil, body
	}
	var others []*expr.Expr
	for _, term := range expr.Distribute(expr.NewScope(c.ctx), body).Terms() {
		if !hasImpulse(term, v) {
			others = append(others, term)
			continue
		}
		factors := term.Factors()
		i := max(0, slices.IndexFunc(factors, func(f *expr.Expr) bool { return exprs.IsDirac(f) && f.Has(v) }))
		weight := expr.Mul(slices.Delete(slices.Clone(factors), i, i+1)...)
		if !exprs.IsDirac(factors[i]) || hasImpulse(weight, v) {
			fault.Raise(fault.Unsupported, "%s is not a function times an impulse", term)
		}
		impulses = append(impulses, c.sift(factors[i], weight, v, names))
	}
	return impulses, expr.Add(others...)
}

// sift integrates a weight times an impulse or a comb, moving the derivatives to the weight by parts.
// An impulse at the lower limit counts, and one at the upper limit does not.
func (c checker) sift(impulse, weight, v *expr.Expr, names []string) accumulation {
	argument, rest := impulse.Arg(0), impulse.Args()[1:]
	period := expr.Zero
	if impulse.Is("comb") {
		period, rest = rest[0], rest[1:]
	}
	rate := expr.Diff(argument, v)
	if len(rest) > 0 {
		for range count(rest[0]) {
			weight = expr.Neg(expr.Diff(expr.Div(weight, rate), v))
		}
	}
	inner := append(slices.Clip(names), v.Name())
	strength := c.compile(expr.Div(weight, expr.Abs(rate)), inner...)
	level, spacing := c.compile(argument, inner...), c.compile(period, names...)
	_, _, linear := expr.Linear(argument, v)
	return func(at []complex128, from, to float64) estimate {
		f, g, gap := along(strength, at), along(level, at), real(spacing(at).value)
		slope, offset := real(g(1)-g(0)), real(g(0))
		places := func(a, b float64) []float64 { return signChanges(g, a-slack, b-slack) }
		reach := float64(leastReach)
		switch {
		case linear && gap == 0:
			reach = max(reach, 2*math.Abs(offset/slope))
			places = func(a, b float64) []float64 { return lattice(-offset/slope, 4*maxReach*maxReach, a, b) }
		case linear:
			places = func(a, b float64) []float64 { return lattice(-offset/slope, math.Abs(gap/slope), a, b) }
		case gap != 0:
			return unknown()
		}
		return overLine(from, to, max(reach, 4*math.Abs(gap/slope)), samplesOf(f, places))
	}
}

// slack moves the ends of a range down, so that rounding does not decide whether an impulse on one counts.
const slack = 1e-10

// lattice returns the points origin + k*step in [from, to).
func lattice(origin, step, from, to float64) (places []float64) {
	fault.Bound("number of impulses", (to-from)/step, maxReach*64)
	for k := math.Floor((from - origin) / step); origin+k*step < to-slack; k++ {
		if x := origin + k*step; x >= from-slack {
			places = append(places, x)
		}
	}
	return places
}

// samplesOf adds up the values of f at the places that lie in each stretch.
func samplesOf(f func(complex128) complex128, places func(from, to float64) []float64) func(start, direction float64) stretch {
	return func(start, direction float64) stretch {
		return func(near, far, _ float64, weight func(float64) float64) (total estimate) {
			a, b := start+direction*near, start+direction*far
			for _, x := range places(min(a, b), max(a, b)) {
				y := f(complex(x, 0))
				if weight != nil {
					y *= complex(weight(direction*(x-start)), 0)
				}
				total = total.plus(exactly(y))
			}
			return total
		}
	}
}

// count reads the order of a derivative.
func count(e *expr.Expr) int {
	const maxOrder = 12
	k, whole := e.Int()
	if !whole || k < 0 || k > maxOrder {
		fault.Raise(fault.Unsupported, "cannot take %s derivatives", e)
	}
	return k
}
