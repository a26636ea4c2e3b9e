package plot

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/format"
	"github.com/symsig/symsig/internal/fault"
)

const (
	stride        = 0.004 // a step along a trajectory, as a part of the picture
	mostStrides   = 1500
	patchesAcross = 18 // a trajectory starts only in a patch that no other has crossed
)

type portrait struct {
	field
	Panel
	resting []Point
	crossed map[[2]int]bool
}

// Portrait plots the direction field, trajectories and equilibria of x' = f(x) for two states.
func Portrait(sc *expr.Scope, f, x []*expr.Expr, view View) Figure {
	across, up := view.X, view.Y
	requireNumbers(f, x...)
	p := portrait{field: newField(sc, f, x), crossed: map[[2]int]bool{}}
	if across.isZero() {
		central, ok := solved(sc, f, x, 2)
		if !ok {
			central = p.search(Range{-7, 7}, Range{-7, 7})
		}
		across, up = boxAround(central)
	}
	p.X, p.Y = Axis{Range: across.resolved(), Label: format.Inline(x[0])}, Axis{Range: up.resolved(), Label: format.Inline(x[1])}
	exact, ok := solved(sc, f, x, 12)
	if !ok {
		sc.Note("the equilibria were searched for numerically, so some may be missing")
	}
	for _, q := range append(exact, p.search(across, up)...) {
		if across.holds(q.X) && up.holds(q.Y) && !p.nearRest(q, 1e-3) {
			p.resting = append(p.resting, q)
		}
	}
	p.addField()
	var equilibria []Mark
	for _, q := range p.resting {
		m := p.classify(q)
		if equilibria = append(equilibria, m); m.Shape == Cross {
			p.addSeparatrices(q)
		}
	}
	p.addTrajectories()
	slices.Reverse(p.Curves) // so that the separatrices lie on top
	p.Marks = append(p.Marks, equilibria...)
	title := p.X.Label + "' = " + format.Inline(f[0]) + ",  " + p.Y.Label + "' = " + format.Inline(f[1])
	return stacked(title, p.Panel)
}

func boxAround(points []Point) (across, up Range) {
	var xs, ys []float64
	for _, q := range points {
		xs, ys = append(xs, q.X), append(ys, q.Y)
	}
	across, up = hull(xs...), hull(ys...)
	spread := max(across.width(), up.width())
	if spread < 1e-6 {
		return across.widened(4), up.widened(4)
	}
	margin := func(r Range) float64 { return max(0.15*spread, min(spread, 2), (0.6*spread-r.width())/2) }
	return across.widened(margin(across)), up.widened(margin(up))
}

// distance is measured in parts of the picture.
func (p *portrait) distance(a, b Point) float64 {
	return math.Hypot((a.X-b.X)/p.X.width(), (a.Y-b.Y)/p.Y.width())
}

func (p *portrait) nearRest(q Point, within float64) bool {
	return slices.ContainsFunc(p.resting, func(rest Point) bool { return p.distance(q, rest) < within })
}

// along returns the point that is a distance from q in a direction.
func (p *portrait) along(q, direction Point, distance float64) Point {
	scale := distance / p.distance(direction, Point{})
	return Point{q.X + scale*direction.X, q.Y + scale*direction.Y}
}

func (p *portrait) addField() {
	const columns, rows = 17, 11
	for i := range columns * rows {
		q := Point{p.X.at((float64(i%columns) + 0.5) / columns), p.Y.at((float64(i/columns) + 0.5) / rows)}
		if heading := p.at(q); finiteComplex(heading.complex()) && heading != (Point{}) && !p.nearRest(q, 0.02) {
			p.Marks = append(p.Marks, Mark{Shape: Flow, At: q, Heading: heading})
		}
	}
}

// follow integrates by the classical Runge-Kutta method in arc length, backward if step is negative.
func (p *portrait) follow(start Point, step float64) (path []Point, closed bool) {
	move := func(q complex128) complex128 { return p.along(Point{}, p.at(pointOf(q)), step).complex() }
	path = []Point{start}
	outerX, outerY := p.X.padded(0.3), p.Y.padded(0.3)
	for q := start.complex(); len(path) < mostStrides; {
		fault.Poll(p.sc.Context())
		k1 := move(q)
		k2 := move(q + k1/2)
		k3 := move(q + k2/2)
		change := (k1 + 2*k2 + 2*k3 + move(q+k3)) / 6
		q += change
		// The stages disagree where the flow turns back on itself: at rest, or sliding along a switch.
		if !(p.distance(pointOf(change), Point{}) > stride/2) || !outerX.holds(real(q)) || !outerY.holds(imag(q)) {
			break
		}
		if path = append(path, pointOf(q)); len(path) > 10 && p.distance(pointOf(q), start) < 0.6*stride {
			return append(path, start), true
		}
		if len(path) > 10 && p.nearRest(pointOf(q), stride) {
			break
		}
	}
	return path, false
}

func (p *portrait) patch(q Point) [2]int {
	return [2]int{int(math.Floor(patchesAcross * p.X.fraction(q.X))), int(math.Floor(patchesAcross * p.Y.fraction(q.Y)))}
}

func (p *portrait) addPath(path []Point, c Curve) {
	for _, q := range path {
		p.crossed[p.patch(q)] = true
	}
	c.Pieces = [][]Point{path}
	p.Curves = append(p.Curves, c)
	for _, head := range p.headOn(path[:min(len(path), 250)], 0.4, c.Series) {
		head.Detail = c.Detail
		p.Marks = append(p.Marks, head)
	}
}

func (p *portrait) addSeparatrices(saddle Point) {
	out, in := p.saddleAxes(saddle)
	p.Curves = append(p.Curves, Curve{Series: 1, Legend: "separatrix", Detail: true}) // only colour tells them from other paths
	for _, side := range []float64{stride, -stride} {
		leaving, _ := p.follow(p.along(saddle, out, side), stride)
		arriving, _ := p.follow(p.along(saddle, in, side), -stride)
		slices.Reverse(arriving)
		p.addPath(leaving, Curve{Series: 1})
		p.addPath(arriving, Curve{Series: 1})
	}
}

// addTrajectories starts from the middle outward, where the picture is still empty. The terminal
// shows as many as it can keep apart.
func (p *portrait) addTrajectories() {
	const side = 9
	var starts []Point
	for i := range side * side {
		starts = append(starts, Point{p.X.at((float64(i%side) + 0.6) / side), p.Y.at((float64(i/side) + 0.7) / side)})
	}
	middle := Point{p.X.middle(), p.Y.middle()}
	slices.SortStableFunc(starts, func(a, b Point) int { return cmp.Compare(p.distance(a, middle), p.distance(b, middle)) })
	every, count := 4, 0
	if len(p.Curves) > 5 { // the separatrices of several saddles fill the picture
		every = 12
	}
	for _, start := range starts {
		if p.crossed[p.patch(start)] || !(cmplx.Abs(p.at(start).complex()) > 0) {
			continue
		}
		path, closed := p.follow(start, stride)
		if !closed {
			past, _ := p.follow(start, -stride)
			slices.Reverse(past)
			path = append(past, path[1:]...)
		}
		p.addPath(path, Curve{Stroke: Thin, Detail: count%every != 0})
		count++
	}
}
