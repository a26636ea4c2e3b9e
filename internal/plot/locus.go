package plot

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"
)

// locus is the roots of prod(v - poles) + K*gain*prod(v - zeros), with no more zeros than poles.
type locus struct {
	factored
	ctx    context.Context
	size   float64 // of the part of the plane where things happen
	detail float64 // the size of the part that is looked at
}

// station is the roots at one gain, in the order of their branches.
type station struct {
	gain  float64
	roots []complex128
}

// product returns prod(z - roots) and its derivative.
func product(roots []complex128, z complex128) (value, slope complex128) {
	value = 1
	for _, root := range roots {
		value, slope = value*(z-root), slope*(z-root)+value
	}
	return value, slope
}

// gainAt returns the K that puts a root at z. It is positive if z is on the locus.
func (l locus) gainAt(z complex128) complex128 {
	above, _ := product(l.poles, z)
	below, _ := product(l.zeros, z)
	return -above / (l.gain * below)
}

// meetings returns the multiple roots by rising gain. There the sum of 1/(v - pole) equals that of 1/(v - zero).
func (l locus) meetings() []station {
	roots := distinct(l.poles)
	for _, zero := range distinct(l.zeros) {
		roots = append(roots, repeated{zero.at, -zero.times})
	}
	above, below := []complex128{}, []complex128{1}
	timesFactor := func(p []complex128, root complex128) []complex128 {
		q := append(slices.Clone(p), 0)
		for i, c := range p {
			q[i+1] -= root * c
		}
		return q
	}
	for _, root := range roots {
		above = timesFactor(above, root.at)
		for i, c := range below {
			above[i] += complex(float64(root.times), 0) * c
		}
		below = timesFactor(below, root.at)
	}
	var found []station
	for _, z := range polynomialRoots(l.ctx, above) {
		k := l.gainAt(z)
		known := slices.ContainsFunc(found, func(s station) bool { return cmplx.Abs(s.roots[0]-z) < 1e-4*cmplx.Abs(z) })
		if !known && finiteComplex(k) && real(k) > 0 && math.Abs(imag(k)) < 1e-6*real(k) && cmplx.Abs(z) < farOut*l.size {
			found = append(found, station{real(k), []complex128{z}})
		}
	}
	slices.SortFunc(found, func(a, b station) int { return cmp.Compare(a.gain, b.gain) })
	return found
}

// solve returns the roots at a gain, each on the branch of the nearest of the previous roots.
func (l locus) solve(previous []complex128, gain float64) station {
	roots := slices.Clone(previous)
	for i := range roots { // guesses that are equal, real or conjugate would stay so
		roots[i] += cmplx.Rect(1e-5*cmp.Or(cmplx.Abs(roots[i]), 1e-3*l.size), 0.7+2.4*float64(i))
	}
	k := complex(gain, 0) * l.gain
	polish(l.ctx, roots, func(z complex128) (value, slope complex128) {
		p, dp := product(l.poles, z)
		q, dq := product(l.zeros, z)
		return p + k*q, dp + k*dq
	})
	for i, old := range previous {
		for other := i + 1; other < len(roots); other++ {
			if cmplx.Abs(roots[other]-old) < cmplx.Abs(roots[i]-old) {
				roots[i], roots[other] = roots[other], roots[i]
			}
		}
	}
	return station{gain, roots}
}

// farOut is the distance, in sizes of the locus, beyond which no picture reaches.
const farOut = 50

// track raises the gain in steps that move no root far, and stops at each meeting.
func (l locus) track(meetings []station) []station {
	stations := []station{{0, l.poles}}
	step := 1e-6 * cmplx.Abs(l.gainAt(cmplx.Rect(2*l.size, 1)))
	for tries := 0; tries < mostSteps && finite(step); tries++ {
		last := stations[len(stations)-1]
		gain := last.gain + step
		if i := slices.IndexFunc(meetings, func(m station) bool { return m.gain > last.gain*(1+1e-9) }); i >= 0 {
			gain = min(gain, meetings[i].gain)
		}
		next, moved, arrived := l.solve(last.roots, gain), 0.0, true
		for i, z := range next.roots {
			if distance := cmplx.Abs(last.roots[i]); distance < farOut*l.size {
				moved = max(moved, cmplx.Abs(z-last.roots[i])/max(distance, l.detail/4))
				arrived = arrived && slices.ContainsFunc(l.zeros, func(zero complex128) bool { return cmplx.Abs(z-zero) < 1e-3*l.detail })
			}
		}
		if moved > 0.02 && step > 1e-11*last.gain {
			step /= 3
			continue
		}
		if stations, step = append(stations, next), 1.6*step; arrived && last.gain > 0 && (len(l.poles) > len(l.zeros) || gain*cmplx.Abs(l.gain) > 10) {
			break
		}
	}
	return stations
}

// crossings returns where a branch passes the imaginary axis or the unit circle, by bisection on the gain.
func (l locus) crossings(stations []station, discrete bool) []station {
	excess := func(z complex128) float64 {
		if discrete {
			return cmplx.Abs(z) - 1
		}
		return real(z)
	}
	var found []station
	for branch := range l.poles {
		var before station // the last that is clearly on one side
		for _, s := range stations {
			z := s.roots[branch]
			if math.Abs(excess(z)) < 1e-7*l.detail {
				continue
			}
			if low, high := before, s; low.roots != nil && excess(low.roots[branch])*excess(z) < 0 && cmplx.Abs(z-low.roots[branch]) < l.size {
				for range 40 {
					if middle := l.solve(low.roots, (low.gain+high.gain)/2); excess(middle.roots[branch])*excess(z) < 0 {
						low = middle
					} else {
						high = middle
					}
				}
				found = append(found, station{high.gain, high.roots[branch : branch+1]})
			}
			before = s
		}
	}
	return found
}

// branch returns the path of one root, which is broken where it goes through infinity.
func (l locus) branch(stations []station, branch int) [][]Point {
	var pieces [][]Point
	open := false
	for _, s := range stations {
		z := s.roots[branch]
		within := cmplx.Abs(z) < farOut*l.size
		if within && open {
			pieces[len(pieces)-1] = append(pieces[len(pieces)-1], pointOf(z))
		} else if within {
			pieces = append(pieces, []Point{pointOf(z)})
		}
		open = within
	}
	return pieces
}
