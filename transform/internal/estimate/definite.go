package estimate

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// definiteDigits is the most that an integral or a sum claims of the 16 digits of a float.
const definiteDigits = 12

// rounded is a number, with a bound on its error.
type rounded struct {
	value  complex128
	spread float64
}

func (r rounded) plus(other rounded) rounded {
	return rounded{r.value + other.value, r.spread + other.spread}
}

func bound(sc *expr.Scope, end *expr.Expr) float64 {
	switch {
	case end == expr.Inf:
		return math.Inf(1)
	case end.Equal(expr.Neg(expr.Inf)):
		return math.Inf(-1)
	}
	return realPoint(sc, end)
}

// cutsOf returns the finite ends of a range, and the switches between them, in order. There is at least one.
func cutsOf(axis signal.Axis, e *expr.Expr, from, to float64) []float64 {
	cuts := append(extentOf(axis, e).switches, from, to)
	cuts = slices.DeleteFunc(cuts, func(at float64) bool { return at < from || at > to || math.IsInf(at, 0) })
	slices.Sort(cuts)
	return slices.Compact(cuts)
}

func mirror(f numeric.Func) numeric.Func {
	return func(at ...complex128) complex128 { return f(-at[0]) }
}

// Integral estimates the integral of e over v from a to b.
func Integral(sc *expr.Scope, e, v, a, b *expr.Expr) Value {
	from, to := bound(sc, a), bound(sc, b)
	if from == to && math.IsInf(from, 0) {
		fault.Raise(fault.Argument, "both bounds of the integral are %v", a)
	}
	if from > to {
		return Integral(sc, expr.Neg(e), v, b, a)
	}
	x := expr.SymbolIn(v.Name(), expr.Real)
	e = expr.Subs(e, v, x)
	f, cuts := compile(sc, e, x), cutsOf(signal.Axis{Scope: sc, Var: x}, e, from, to)
	var total rounded
	for i, end := range cuts[1:] {
		total = total.plus(adaptive(sc, f, cuts[i], end))
	}
	if math.IsInf(to, 0) {
		total = total.plus(tail(sc, f, cuts[len(cuts)-1]))
	}
	if math.IsInf(from, 0) {
		total = total.plus(tail(sc, mirror(f), -cuts[0]))
	}
	return atMost(definiteDigits, total.value, total.spread)
}

// adaptive splits the most doubtful panel again and again, which closes in on corners and peaks.
func adaptive(sc *expr.Scope, f numeric.Func, from, to float64) (total rounded) {
	const mostPanels, accuracy = 100, 1e-14
	type panel struct {
		rounded
		from, to, mass float64
	}
	// The check is lopsided, so that the two sides of a pole in the middle do not cancel in both rules.
	lopsided := func(from, to float64) float64 { return from + (to-from)/math.Phi }
	// Rounding can make 0/0 of a function right beside an end.
	inside := func(at ...complex128) complex128 {
		if y := f(at...); isFinite(y) || min(real(at[0])-from, to-real(at[0])) > 1e-15*(to-from) {
			return y
		}
		return 0
	}
	size := func(at ...complex128) complex128 { return complex(cmplx.Abs(inside(at...)), 0) }
	over := func(from, to float64) panel {
		value, check := fine.over(inside, from, to), coarse.between(inside, []float64{from, lopsided(from, to), to})
		mass := real(coarse.over(size, from, to))
		return panel{rounded{value, cmplx.Abs(value-check) + 1e-15*mass + unresolved(f, from, to)}, from, to, mass}
	}
	for panels := []panel{over(from, to)}; ; {
		fault.Poll(sc.Context())
		sum, mass, worst := rounded{}, 0.0, 0
		for i, p := range panels {
			if sum, mass = sum.plus(p.rounded), mass+p.mass; p.spread > panels[worst].spread {
				worst = i
			}
		}
		if !isFinite(sum.value) && len(panels) > 1 {
			return total
		}
		if len(panels) == 1 || sum.spread < total.spread {
			total = sum
		}
		p := panels[worst]
		if !(sum.spread > accuracy*mass) || len(panels) == mostPanels || p.to-p.from < 1e-9*math.Abs(p.to) {
			return total
		}
		middle := lopsided(p.from, p.to)
		panels[worst] = over(p.from, middle)
		panels = append(panels, over(middle, p.to))
	}
}

// unresolved bounds what a function that grows toward an end of a panel adds closer to it than any node gets.
func unresolved(f numeric.Func, from, to float64) (area float64) {
	const nearest, margin = 1e-100, 8
	for _, end := range [...][2]float64{{from, to}, {to, from}} {
		gap := math.Nextafter(end[0]+nearest*(end[1]-end[0]), end[1]) - end[0]
		for !isFinite(f(complex(end[0]+gap, 0))) && math.Abs(gap) < to-from {
			gap *= 4
		}
		if near, far := cmplx.Abs(f(complex(end[0]+gap, 0))), cmplx.Abs(f(complex(end[0]+1024*gap, 0))); near > 2*far {
			area += margin * near * math.Abs(gap)
		}
	}
	return area
}

// tail integrates from a point to infinity in doubling panels, and extrapolates a tail that falls like a power.
func tail(sc *expr.Scope, f numeric.Func, from float64) rounded {
	const panels, fewest = 14, 6
	var total rounded
	var totals []complex128
	var last complex128
	for k := range panels + max(0, math.Ilogb(from)) {
		part := adaptive(sc, f, from, from+math.Ldexp(1, k))
		total, from = total.plus(part), from+math.Ldexp(1, k)
		if !isFinite(total.value) || k >= fewest && cmplx.Abs(last)+cmplx.Abs(part.value) < 1e-15*cmplx.Abs(total.value) {
			return total
		}
		totals, last = append(totals, total.value), part.value
	}
	limit := extrapolated(totals)
	// Doubling panels can fall in step with an oscillation, so the function itself must fall too.
	peak := func(from float64) (size float64) {
		for i := range 256 {
			size = max(size, cmplx.Abs(f(complex(from*(1+float64(i)/(256*math.Phi)), 0))))
		}
		return size
	}
	if !(peak(2*from) <= falling*peak(from)) {
		limit.spread = math.Inf(1)
	}
	return rounded{limit.value, limit.spread + amplification*total.spread}
}

const (
	falling       = 0.9 // the largest ratio of two steps, a doubling apart, that counts as convergence
	amplification = 4   // of errors, by extrapolation
)

// extrapolated returns the limit of totals whose steps fall about geometrically, by Wynn's epsilon
// algorithm. Of its even columns it takes the one whose last three entries agree best.
func extrapolated(totals []complex128) rounded {
	doubt := func(column []complex128) float64 {
		last := column[len(column)-3:]
		return cmplx.Abs(last[2]-last[1]) + cmplx.Abs(last[2]-last[0])
	}
	last := totals[len(totals)-3:]
	best := rounded{last[2], doubt(totals)}
	if best.spread <= 1e-13*cmplx.Abs(best.value) {
		return best
	}
	if cmplx.Abs(last[2]-last[1]) > falling*cmplx.Abs(last[1]-last[0]) {
		return rounded{best.value, math.Inf(1)}
	}
	best.spread /= 1 - falling
	before, column := make([]complex128, len(totals)), totals
	for order := 1; len(column) > 3; order++ {
		next := make([]complex128, len(column)-1)
		for i := range next {
			next[i] = before[i+1] + 1/(column[i+1]-column[i])
		}
		if before, column = column, next; order%2 == 0 && doubt(column) < best.spread {
			best = rounded{column[len(column)-1], doubt(column)}
		}
	}
	return best
}

// Sum estimates the sum of e over the integers v from a to b.
func Sum(sc *expr.Scope, e, v, a, b *expr.Expr) Value {
	from, to, k := bound(sc, a), bound(sc, b), expr.SymbolIn(v.Name(), expr.Integer)
	if from > to || from == to && math.IsInf(from, 0) {
		fault.Raise(fault.Argument, "the sum from %s to %s is empty", a, b)
	}
	e = expr.Subs(e, v, k)
	f, cuts := compile(sc, e, k), cutsOf(signal.Axis{Scope: sc, Var: k, Discrete: true}, e, from, to)
	first, last := math.Floor(cuts[0]), math.Floor(cuts[len(cuts)-1])
	fault.Bound("the number of terms", last-first, fault.MaxTerms)
	var total rounded
	for i := range int(last-first) + 1 {
		term := f(complex(first+float64(i), 0))
		total = total.plus(rounded{term, 1e-14 * cmplx.Abs(term)})
	}
	if math.IsInf(to, 0) {
		total = total.plus(seriesFrom(f, last+1))
	}
	if math.IsInf(from, 0) {
		total = total.plus(seriesFrom(mirror(f), 1-first))
	}
	return atMost(definiteDigits, total.value, total.spread)
}

// seriesFrom adds the terms from an index on. Where they fall slowly, a smooth cut-off removes their
// oscillation and extrapolation the powers; two different sets of cut-offs check each other.
func seriesFrom(f numeric.Func, first float64) rounded {
	const doublings, longer = 10, 48
	term := func(k float64) complex128 { return f(complex(first+k, 0)) }
	sum, spread := sumOnward(term, 0)
	if spread <= 1e-12*cmplx.Abs(sum) {
		return rounded{sum, spread}
	}
	terms := make([]complex128, longer<<doublings)
	var peaks [2]float64 // in the second quarter, and in the second half
	var mass float64
	for k := range terms {
		terms[k] = term(float64(k))
		if mass += cmplx.Abs(terms[k]); k >= len(terms)/4 {
			peaks[2*k/len(terms)] = max(peaks[2*k/len(terms)], cmplx.Abs(terms[k]))
		}
	}
	if !(peaks[1] <= falling*peaks[0]) {
		return rounded{sum, spread}
	}
	limit := func(length int) rounded {
		totals := make([]complex128, doublings)
		for i := range totals {
			totals[i] = tapered(terms[:2*length<<i])
		}
		return extrapolated(totals)
	}
	one, other := limit(longer), limit(2*longer/3)
	return rounded{one.value, one.spread + cmplx.Abs(one.value-other.value) + 1e-15*mass}
}

// tapered adds terms, with weights that fall smoothly from 1 to 0 over their second half.
func tapered(terms []complex128) (sum complex128) {
	for k, term := range slices.Backward(terms) {
		sum += term * complex(math.Erfc(24*(float64(k)/float64(len(terms))-0.75))/2, 0)
	}
	return sum
}
