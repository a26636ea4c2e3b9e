package plot

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// polar is the response at a frequency.
type polar struct{ w, size, phase float64 }

// Nyquist plots the image of the Nyquist contour under a scalar t. The contour passes poles on the
// axis on their unstable side. What then lies at infinity is drawn on a circle, so that
// encirclements can be counted.
func Nyquist(sc *expr.Scope, t Transfer, view View) Figure {
	period := t.period(sc)
	r := newResponse(sc, t.H.At(0, 0), t.variable(), period).withCrossovers(period)
	upper, lower := r.sweep(sc.Context(), period, 1), r.sweep(sc.Context(), period, -1)
	if len(upper) == 0 || len(lower) == 0 {
		fault.Raise(fault.Math, "the frequency response has no finite value")
	}
	slices.Reverse(lower)
	radius := math.Inf(1)
	if r.unbounded || r.improper {
		radius = viewRadius(upper)
	}

	near, far := split(upper, radius)
	mirror, farMirror := split(lower, radius)
	far = append(far, farMirror...)
	join := func(from, to polar) {
		if from.size > radius {
			far = append(far, arc(from, to, radius))
		}
	}
	join(lower[len(lower)-1], upper[0])
	top, end := upper[len(upper)-1], lower[0]
	if period != 0 { // both ends are at z = -1, where the order of a pole shows in how fast the size grows
		order := math.Round(math.Log10(top.size / r.sizeAt(math.Pi/period*(1-10*nyquistGap))))
		end.phase = top.phase - math.Pi*order
	}
	join(top, end)

	panel := complexPlane(false)
	panel.Curves = []Curve{{Pieces: mirror, Stroke: Dashed, Legend: "ω < 0"}, {Pieces: near, Legend: "ω > 0"}}
	if len(far) > 0 {
		panel.Curves = append(panel.Curves, Curve{Pieces: far, Stroke: Dotted, Legend: "out to infinity, not to scale"})
	}
	points := []complex128{-1, 0}
	for _, p := range slices.Concat(slices.Concat(near, mirror, far)...) {
		points = append(points, p.complex())
	}
	panel.enclose(view, points, 0.08)
	panel.Marks = []Mark{{Shape: Plus, At: Point{-1, 0}, Series: 1, Label: "-1"}}
	for i, lines := range [][][]Point{near, far, mirror} {
		for _, line := range lines {
			panel.Marks = append(panel.Marks, panel.headOn(line, 0.3+0.2*float64(i), 0)...)
		}
	}
	return stacked(t.title("Nyquist plot"), panel)
}

// nyquistGap is how far short of the Nyquist frequency a sweep stops, in case a pole is there.
const nyquistGap = 1e-7

func (r response) sizeAt(w float64) float64 {
	gain, _ := r.at(w)
	return math.Pow(10, gain/20)
}

// sweep follows the response outward from frequency 0, on the side that sign gives.
func (r response) sweep(ctx context.Context, period, sign float64) []polar {
	band := r.band(period)
	if band.From /= 1000; period != 0 {
		band.To *= 1 - nyquistGap
	} else if band.To *= 1000; r.delay != 0 {
		band.To = min(band.To, max(60/r.delay, min(band.To/1000, 600/r.delay)))
	}
	at := func(w float64) polar {
		fault.Poll(ctx)
		gain, phase := r.at(sign * w)
		return polar{w, math.Pow(10, gain/20), phase}
	}
	var frequencies []float64
	for i := range leastSteps + 1 {
		frequencies = append(frequencies, band.From*math.Pow(band.To/band.From, float64(i)/leastSteps))
	}
	for _, corner := range r.corners {
		if corner < band.To {
			frequencies = append(frequencies, corner*(1-1e-9), corner*(1+1e-9))
		}
	}
	slices.Sort(frequencies)
	points := []polar{at(frequencies[0])}
	var refine func(b polar, depth int)
	refine = func(b polar, depth int) {
		a := points[len(points)-1]
		if depth < 20 && len(points) < mostRefined && (math.Abs(b.phase-a.phase) > 0.04 || math.Abs(math.Log(b.size/a.size)) > 0.04) {
			refine(at((a.w+b.w)/2), depth+1)
			refine(b, depth+1)
			return
		}
		points = append(points, b)
	}
	for _, w := range frequencies[1:] {
		refine(at(w), 0)
	}
	return slices.DeleteFunc(points, func(p polar) bool { return !finite(p.size) || !finite(p.phase) })
}

// viewRadius reaches past -1 and past each crossing of the negative real axis, as those decide stability.
func viewRadius(points []polar) float64 {
	farthest, nearest := 1.0, math.Inf(1)
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		if math.Abs(b.phase-a.phase) < 0.1 && math.Cos(a.phase) < 0 && math.Sin(a.phase)*math.Sin(b.phase) < -1e-20 {
			farthest = max(farthest, a.size)
		}
		nearest = min(nearest, a.size)
	}
	return 2.2 * max(farthest, nearest)
}

// split parts a sweep into the lines within a radius and the others.
func split(points []polar, radius float64) (near, far [][]Point) {
	wasOutside := false
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		lines, outside := &near, min(a.size, b.size) > radius
		if outside {
			lines = &far
		}
		step := arc(a, b, radius)
		if i == 1 || outside != wasOutside {
			*lines = append(*lines, []Point{step[0]})
		}
		last := &(*lines)[len(*lines)-1]
		*last, wasOutside = append(*last, step[1:]...), outside
	}
	return near, far
}

// arc goes from a to b through all the turns between their phases. The plane beyond the radius
// is squeezed into a ring, whose outer edge is infinity.
func arc(a, b polar, radius float64) []Point {
	shown := func(size float64) float64 {
		if size <= radius {
			return size
		}
		return radius * (1.3 - 0.3*radius/size)
	}
	steps := int(min(math.Abs(b.phase-a.phase)/0.04, mostSteps)) + 1
	if min(a.size, b.size) < 1e-4 { // the phase jumps at a zero
		steps = 1
	}
	points := make([]Point, steps+1)
	for i := range points {
		part := float64(i) / float64(steps)
		points[i] = pointOf(cmplx.Rect(Range{shown(a.size), shown(b.size)}.at(part), Range{a.phase, b.phase}.at(part)))
	}
	return points
}
