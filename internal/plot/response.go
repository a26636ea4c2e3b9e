package plot

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// response is a frequency response. Its phase is unwrapped. It falls by pi at each pole on the
// axis, as it does along a contour that passes the pole on the unstable side.
type response struct {
	at      func(w float64) (decibels, phase float64)
	corners []float64 // the frequencies at which something happens
	delay   float64
	// unbounded reports a pole on the axis, and improper one at infinity.
	unbounded, improper bool
}

// newResponse takes the sample time as period, or 0 in continuous time.
func newResponse(sc *expr.Scope, h, v *expr.Expr, period float64) response {
	f, err := factor(sc, h)
	if err == nil {
		return f.response(period)
	}
	fault.Poll(sc.Context())
	return measuredResponse(sc, h, v, period)
}

func decibels(z complex128) float64 { return 20 * math.Log10(cmplx.Abs(z)) }

// boundary returns the point of the imaginary axis or unit circle for a frequency.
func boundary(w, period float64) complex128 {
	if period == 0 {
		return complex(0, w)
	}
	return cmplx.Rect(1, w*period)
}

// inS returns the place in the s-plane that a root stands for.
func inS(root complex128, period float64) complex128 {
	if period == 0 {
		return root
	}
	return cleaned(cmplx.Log(root) / complex(period, 0))
}

// response adds up the factors, so that the phase needs no unwrapping and no resonance is missed.
// The phase starts at 90 degrees for each zero at rest and -90 for each such pole. A negative gain
// adds -180, or 180 if zeros of nonminimum phase are to take that away again.
func (f factored) response(period float64) response {
	r := response{delay: math.Abs(f.delay), improper: period == 0 && len(f.zeros) > len(f.poles)}
	rest, start, lag := boundary(0, period), cmplx.Phase(f.gain), 0
	each := func(visit func(root complex128, sign float64)) {
		for _, zero := range f.zeros {
			visit(zero, 1)
		}
		for _, pole := range f.poles {
			visit(pole, -1)
		}
	}
	each(func(root complex128, sign float64) {
		s := inS(root, period)
		r.unbounded = r.unbounded || sign < 0 && real(s) == 0
		if root != rest {
			start += sign * cmplx.Phase(rest-root)
		}
		if root != rest && root != 0 {
			r.corners = append(r.corners, cmplx.Abs(s))
		}
		if real(s) > 0 {
			lag += int(sign)
		}
	})
	if start = math.Remainder(start, 2*math.Pi); math.Abs(start) > math.Pi-1e-9 {
		start = math.Copysign(math.Pi, float64(lag)-0.5)
	}
	if f.delay != 0 {
		r.corners = append(r.corners, 1/r.delay)
	}
	r.at = func(w float64) (gain, phase float64) {
		gain, phase = decibels(f.gain), start-w*f.delay
		each(func(root complex128, sign float64) {
			gain += sign * decibels(boundary(w, period)-root)
			phase += sign * turn(root, w, period)
		})
		return gain, phase
	}
	return r
}

// turn returns the angle that the vector from a root sweeps while the frequency goes from 0 to w.
func turn(root complex128, w, period float64) float64 {
	point := boundary(w, period)
	switch {
	case root == boundary(0, period):
		return math.Copysign(math.Pi/2, w) + w*period/2
	case period == 0 && real(root) == 0 && w/imag(root) > 1:
		return math.Copysign(math.Pi, w)
	case period == 0:
		return cmplx.Phase(1 - point/root)
	case cmplx.Abs(root) > 1+1e-12:
		return cmplx.Phase(1-point/root) - cmplx.Phase(1-1/root)
	}
	return w*period + cmplx.Phase(1-root/point) - cmplx.Phase(1-root)
}

// measuredResponse serves a function that has no finite list of roots, such as a loop around a
// delay. It follows the phase along a fine grid, and takes the system to be real.
func measuredResponse(sc *expr.Scope, h, v *expr.Expr, period float64) response {
	var r response
	h.Any(func(e *expr.Expr) bool {
		if e.Is("exp") {
			if slope, _, ok := expr.Linear(e.Arg(0), v); ok && !slope.IsZero() {
				delay := cmplx.Abs(valueOf(sc, slope))
				r.delay, r.corners = max(r.delay, delay), append(r.corners, 1/delay)
			}
		} else if e.Kind() == expr.KindSum {
			for _, root := range roughRoots(sc, e, v) {
				if corner := cmplx.Abs(inS(root, period)); finite(corner) && corner > 0 {
					r.corners = append(r.corners, corner)
				}
			}
		}
		return false
	})
	f := compile(sc, h, v)
	value := func(w float64) complex128 { return f(boundary(w, period)) }
	nearest := func(z complex128, guess float64) float64 {
		if z == 0 || !finiteComplex(z) {
			return guess
		}
		return guess + math.Remainder(cmplx.Phase(z)-guess, 2*math.Pi)
	}
	band := r.band(period)
	low := band.From / 1000
	slope := (decibels(value(10*low)) - decibels(value(low))) / 20
	if r.unbounded = slope < -0.1; !finite(slope) {
		slope = 0
	}
	frequencies, phases := []float64{low}, []float64{nearest(value(low), (slope-1)*math.Pi/2)}
	for w := low; w < 1000*band.To && len(phases) < 5*mostSteps; {
		fault.Poll(sc.Context())
		w += min(w/200, 0.1/r.delay)
		frequencies, phases = append(frequencies, w), append(phases, nearest(value(w), phases[len(phases)-1]))
	}
	atRest := math.Pi * math.Round((phases[0]-slope*math.Pi/2)/math.Pi)
	r.at = func(w float64) (gain, phase float64) {
		z := value(math.Abs(w))
		i, _ := slices.BinarySearch(frequencies, math.Abs(w))
		if phase = math.NaN(); i < len(phases) {
			phase = nearest(z, phases[i])
		}
		if w < 0 {
			phase = 2*atRest - phase
		}
		return decibels(z), phase
	}
	return r
}

// band returns whole decades around the corners, up to the Nyquist frequency if there is one.
func (r response) band(period float64) Range {
	corners := hull(r.corners...)
	if corners.isZero() {
		corners = Range{1, 1}
	}
	band := Range{math.Pow(10, math.Floor(math.Log10(corners.From)-0.999)), math.Pow(10, math.Ceil(math.Log10(corners.To)+0.999))}
	if period != 0 {
		band.To = math.Pi / period
		if top := math.Pow(10, math.Floor(math.Log10(band.To))-2); len(r.corners) == 0 || band.From > top {
			band.From = top
		}
	}
	return band
}

// withCrossovers counts among the corners the places outside the band where the gain passes 0 dB.
func (r response) withCrossovers(period float64) response {
	band := r.band(period)
	for _, edge := range [][2]float64{{2 * band.From, 0.1}, {band.To / 2, 10}} {
		for k, w := 0, edge[0]; k < 6 && (period == 0 || edge[1] < 1); k, w = k+1, w*edge[1] {
			here, _ := r.at(w)
			if next, _ := r.at(w * edge[1]); here*next <= 0 && math.Abs(here-next) > 5 {
				r.corners = append(slices.Clip(r.corners), w*math.Pow(edge[1], here/(here-next)))
			}
		}
	}
	return r
}
