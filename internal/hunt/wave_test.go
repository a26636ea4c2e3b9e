package hunt

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
)

// A wave is a signal, as text and as numbers.
type wave struct {
	text     string
	at       func(float64) complex128 // without its impulses
	edges    []float64                // where it is not smooth
	impulses []spike
	summands []func(float64) complex128 // of a sum
}

// A spike is weight(t) times a derivative of the impulse at a place.
type spike struct {
	place  float64
	order  int
	weight func(float64) complex128
}

// slack absorbs the rounding of decimals, so that 0.1*3 is on the edge 0.3.
const slack = 1e-9

func realWave(f func(float64) float64, format string, args ...any) wave {
	return wave{text: fmt.Sprintf(format, args...), at: func(t float64) complex128 { return re(f(t)) }}
}

func (x wave) withEdges(edges ...float64) wave {
	x.edges = edges
	return x
}

func unitStep(t float64) float64 {
	if t > -slack {
		return 1
	}
	return 0
}

func signum(t float64) float64 { return unitStep(t) - unitStep(-t) }

// snapped turns what is left of sin(pi) into 0, before a growing factor makes it large.
func snapped(x float64) float64 {
	if math.Abs(x) < 1e-11 {
		return 0
	}
	return x
}

// switched multiplies. It is 0 wherever g is, and wherever f is if g has a value, however large.
func switched(f, g func(float64) complex128) func(float64) complex128 {
	return func(t float64) complex128 {
		b := g(t)
		if b == 0 {
			return 0
		}
		if a := f(t); a != 0 || cmplx.IsNaN(b) {
			return a * b
		}
		return 0
	}
}

// times multiplies by a wave that has no impulses.
func (x wave) times(y wave) wave {
	product := wave{text: x.text + "*" + y.text, at: switched(x.at, y.at), edges: slices.Concat(x.edges, y.edges)}
	for _, p := range x.impulses {
		product.impulses = append(product.impulses, spike{p.place, p.order, switched(p.weight, y.at)})
	}
	return product
}

// plus adds the largest terms first, so that a small one outlives two that cancel.
func (x wave) plus(y wave) wave {
	summands := append(slices.Clip(x.summands), y.at)
	if len(x.summands) == 0 {
		summands = append(summands, x.at)
	}
	return wave{x.text + " + " + y.text, func(t float64) (total complex128) {
		values := make([]complex128, 0, 4)
		for _, f := range summands {
			values = append(values, f(t))
		}
		size := func(v complex128) float64 { return math.Abs(real(v)) + math.Abs(imag(v)) }
		slices.SortFunc(values, func(a, b complex128) int { return cmp.Compare(size(b), size(a)) })
		for _, v := range values {
			if total += v; size(total) < 1e-12*size(v) {
				total = 0
			}
		}
		return total
	}, slices.Concat(x.edges, y.edges), slices.Concat(x.impulses, y.impulses), summands}
}

// mirrored is x(about - t), without impulses.
func (x wave) mirrored(about float64) wave {
	y := wave{at: func(t float64) complex128 { return x.at(about - t) }}
	for _, e := range x.edges {
		y.edges = append(y.edges, about-e)
	}
	return y
}

func (x wave) conjugate() wave {
	return wave{at: func(t float64) complex128 { return cmplx.Conj(x.at(t)) }, edges: x.edges}
}

// sift adds up what the impulses in [from, to) give, with five-point differences for derivatives.
func (x wave) sift(from, to float64) (total complex128) {
	const h = 1.0 / 2048
	for _, p := range x.impulses {
		if p.place < from-slack || p.place > to-slack {
			continue
		}
		f := func(k float64) complex128 { return p.weight(p.place + k*h) }
		switch p.order {
		case 0:
			total += f(0)
		case 1:
			total -= (8*(f(1)-f(-1)) - f(2) + f(-2)) / (12 * h)
		default:
			total += (16*(f(1)+f(-1)) - f(2) - f(-2) - 30*f(0)) / (12 * h * h)
		}
	}
	return total
}

// integral integrates over [from, to), by Gauss's five-point rule on short panels between the edges.
func (x wave) integral(from, to float64) complex128 {
	const panel = 0.125
	nodes := [...]float64{-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664}
	weights := [...]float64{0.2369268850561891, 0.4786286704993665, 0.5688888888888889, 0.4786286704993665, 0.2369268850561891}
	total := x.sift(from, to)
	cuts := x.cuts(from, to)
	for i, a := range cuts[:len(cuts)-1] {
		panels := math.Ceil((cuts[i+1] - a) / panel)
		half := (cuts[i+1] - a) / panels / 2
		for k := range int(panels) {
			for m, node := range nodes {
				total += re(weights[m]*half) * x.at(a+half*(float64(2*k+1)+node))
			}
		}
	}
	return total
}

// cuts gives the ends of an interval and the edges between them, in order.
func (x wave) cuts(from, to float64) []float64 {
	cuts := []float64{from, to}
	for _, e := range x.edges {
		if from < e && e < to {
			cuts = append(cuts, e)
		}
	}
	slices.Sort(cuts)
	return slices.CompactFunc(cuts, func(a, b float64) bool { return math.Abs(a-b) < slack })
}

func (x wave) sum(from, to float64) (total complex128) {
	for n := from; n < to; n++ {
		total += x.at(n)
	}
	return total
}

// decay is exp(-s*t).
func decay(s complex128) wave {
	return wave{at: func(t float64) complex128 { return cmplx.Exp(-s * re(t)) }}
}

// An axis is continuous or discrete time.
type axis struct {
	variable string
	horizon  float64 // stands for infinity
	blur     float64 // of a measured rate of growth
	spacing  float64 // between growing probes of a tail
	total    func(x wave, from, to float64) complex128
	points   []complex128 // where signals are compared
	draw     func(*draft) wave
}

func continuous() axis {
	return axis{"t", 96, 0.13, 0.13, wave.integral,
		[]complex128{-3.37, -1.43, -0.61, -0.07, 0.04, 0.43, 0.87, 1.23, 1.71, 2.39, 3.57, 5.11},
		func(d *draft) wave { return d.signal("t") }}
}

func discrete() axis {
	return axis{"n", 240, 0.05, 1, wave.sum, []complex128{-7, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 11}, (*draft).sequence}
}

// strip measures the rates r at which x goes like exp(r*t) far to the right and far to the left. Its two-sided
// transform converges between them. They are NaN if x is not finite everywhere.
func (a axis) strip(x wave) (lower, upper float64) {
	height := func(from, direction float64) (top float64) {
		for k := range 48 {
			top = max(top, cmplx.Abs(x.at(direction*(from+float64(k)*a.spacing))))
		}
		return top
	}
	rate := func(direction float64) float64 {
		inner, outer := height(a.horizon/2, direction), height(a.horizon, direction)
		switch {
		case !isFinite(re(inner + outer + height(0, direction))):
			return math.NaN()
		case outer == 0 && 0 < inner && inner < 1e-100: // it has underflowed
			return math.Log(inner/height(a.horizon/4, direction)) / (a.horizon / 4)
		case outer == 0:
			return math.Inf(-1)
		}
		return math.Log(outer/inner) / (a.horizon / 2)
	}
	return rate(1), -rate(-1)
}

// isWide reports whether a strip leaves room for the numerics, and isEmpty whether it is surely empty.
func (a axis) isWide(lower, upper float64) bool {
	return upper-lower > 40/a.horizon+a.blur || math.IsInf(lower, -1) || math.IsInf(upper, 1)
}

func (a axis) isEmpty(lower, upper float64) bool { return upper-lower < a.blur }

// fades reports whether x dies away at both ends fast enough to be added up.
func (a axis) fades(x wave) bool {
	lower, upper := a.strip(x)
	return max(lower, -upper) < -24/a.horizon
}
