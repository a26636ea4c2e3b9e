package verify

import (
	"math"
	"math/cmplx"
)

// estimate is a computed number, with the sum of the magnitudes that went into it.
type estimate struct {
	value    complex128 // NaN when none was found
	mass     float64
	diverges bool
}

func exactly(z complex128) estimate { return estimate{value: z, mass: cmplx.Abs(z)} }

func unknown() estimate { return estimate{value: cmplx.NaN()} }

func (e estimate) known() bool { return !cmplx.IsNaN(e.value) && !cmplx.IsInf(e.value) }

func (e estimate) plus(other estimate) estimate {
	return estimate{e.value + other.value, e.mass + other.mass, e.diverges || other.diverges}
}

func (e estimate) negated() estimate { return estimate{-e.value, e.mass, e.diverges} }

// The Gauss-Kronrod rule of 7 and 15 points: node, Kronrod weight, Gauss weight.
var kronrod = [...][3]float64{
	{0.991455371120812639, 0.022935322010529225, 0},
	{0.949107912342758525, 0.063092092629978553, 0.129484966168869693},
	{0.864864423359769073, 0.104790010322250184, 0},
	{0.741531185599394440, 0.140653259715525919, 0.279705391489276668},
	{0.586087235467691130, 0.169004726639267903, 0},
	{0.405845151377397167, 0.190350578064785410, 0.381830050505118945},
	{0.207784955007898468, 0.204432940075298892, 0},
	{0, 0.209482141084727828, 0.417959183673469388},
}

type panel struct {
	estimate
	from, to, doubt float64
}

func newPanel(f func(float64) complex128, from, to float64) panel {
	middle, half := (from+to)/2, (to-from)/2
	p := panel{from: from, to: to}
	var gauss complex128
	for _, node := range kronrod {
		y := f(middle + half*node[0])
		size := cmplx.Abs(y)
		if node[0] != 0 {
			mirror := f(middle - half*node[0])
			y, size = y+mirror, size+cmplx.Abs(mirror)
		}
		p.value += y * complex(half*node[1], 0)
		gauss += y * complex(half*node[2], 0)
		p.mass += size * half * node[1]
	}
	p.doubt = cmplx.Abs(p.value - gauss)
	return p
}

// quadrature integrates f by halving the most doubtful panel, which also closes in on a singular end.
// It is accurate relative to the mass of f plus the mass that the result will be added to.
func quadrature(f func(float64) complex128, from, to, beside float64) estimate {
	const maxPanels, accuracy, underflow = 800, 1e-9, 1e-200
	panels := []panel{newPanel(f, from, to)}
	for len(panels) < maxPanels {
		total, doubt, worst := estimate{}, 0.0, 0
		for i, p := range panels {
			total, doubt = total.plus(p.estimate), doubt+p.doubt
			if p.doubt > panels[worst].doubt {
				worst = i
			}
		}
		if !total.known() || doubt <= accuracy*(total.mass+beside)+underflow {
			return total
		}
		p := panels[worst]
		middle := (p.from + p.to) / 2
		panels[worst] = newPanel(f, p.from, middle)
		panels = append(panels, newPanel(f, middle, p.to))
	}
	return unknown()
}

// stretch adds up a function times a weight between two distances along a ray. A nil weight is 1.
type stretch func(from, to, beside float64, weight func(float64) float64) estimate

// toInfinity adds stretches of doubling length until they no longer count, but at least up to reach.
func toInfinity(part stretch, reach float64) estimate {
	const negligible, horizon, growth = 1e-11, 256, 8
	total := part(0, 2, 0, nil)
	var partial []estimate
	var last, before estimate
	end := 2.0
	for ; end < max(horizon, 8*reach); end *= 2 {
		next := part(end, 2*end, total.mass, nil)
		switch {
		case next.known():
		case end <= reach:
			return unknown()
		case last.mass > growth*before.mass:
			return estimate{value: cmplx.NaN(), diverges: true}
		default:
			return beforeOverflow(part, total, end)
		}
		before, last, partial, total = last, next, append(partial, total), total.plus(next)
		if 2*end >= reach && last.mass <= negligible*total.mass {
			return total
		}
	}
	switch {
	case last.mass*last.mass <= negligible*total.mass*before.mass: // what the next stretch would add at this rate
		return total
	case last.mass > growth*before.mass:
		return estimate{value: cmplx.NaN(), diverges: true}
	case last.mass > 1.9*before.mass: // the terms do not fall
		return unknown()
	}
	return slowTail(part, append(partial, total), end)
}

// beforeOverflow goes on in short stretches, for a product that dies out although a factor of it overflows.
func beforeOverflow(part stretch, total estimate, end float64) estimate {
	const pieces, negligible = 16, 1e-9
	for i := range pieces {
		from := end * (1 + float64(i)/pieces)
		next := part(from, from+end/pieces, total.mass, nil)
		if total = total.plus(next); next.known() && next.mass <= negligible*total.mass {
			return total
		}
	}
	return unknown()
}

// slowTail finishes a tail that oscillates or falls like a power, given the totals up to ..., end/2, end.
// A smooth cut-off removes the oscillation, and extrapolation the powers.
func slowTail(part stretch, totals []estimate, end float64) estimate {
	const levels = 5
	total := totals[len(totals)-1]
	for range 2 {
		total = total.plus(part(end, 2*end, total.mass, nil))
		totals, end = append(totals, total), 2*end
	}
	values := make([]complex128, levels)
	for i := range values {
		from := math.Ldexp(end, i+1-levels)
		taper := func(x float64) float64 { return math.Erfc(10*(x/from-1.5)) / 2 }
		values[i] = totals[len(totals)-levels+i].value + part(from, 2*from, total.mass, taper).value
	}
	return estimate{value: extrapolate(values), mass: total.mass}
}

// extrapolate returns the limit of values taken at steps h, h/2, h/4, ..., by Richardson's method, or NaN.
func extrapolate(values []complex128) complex128 {
	const accuracy = 1e-7
	for ratio := complex(2, 0); len(values) > 1; ratio *= 2 {
		last := values[len(values)-1]
		if cmplx.Abs(last-values[len(values)-2]) <= accuracy*(cmplx.Abs(last)+1e-3) {
			return last
		}
		for i := range len(values) - 1 {
			values[i] = (ratio*values[i+1] - values[i]) / (ratio - 1)
		}
		values = values[:len(values)-1]
	}
	return cmplx.NaN()
}

// overLine adds up over [from, to), where either end may be infinite. ray returns the stretches that
// leave a point in the direction 1 or -1.
func overLine(from, to, reach float64, ray func(start, direction float64) stretch) estimate {
	const nearOrigin = 0.0137 // a place to part the line where no pole is likely
	switch {
	case math.IsNaN(from) || math.IsNaN(to):
		return unknown()
	case from == to:
		return estimate{}
	case from > to:
		return overLine(to, from, reach, ray).negated()
	case math.IsInf(from, 0) && to > 1:
		return overLine(from, nearOrigin, reach, ray).plus(overLine(nearOrigin, to, reach, ray))
	case math.IsInf(to, 0) && from < -1 && !math.IsInf(from, 0):
		return overLine(from, nearOrigin, reach, ray).plus(overLine(nearOrigin, to, reach, ray))
	case math.IsInf(from, 0):
		return toInfinity(ray(to, -1), reach)
	case math.IsInf(to, 0):
		return toInfinity(ray(from, 1), reach)
	}
	return ray(from, 1)(0, to-from, 0, nil)
}
