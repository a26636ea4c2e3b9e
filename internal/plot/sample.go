package plot

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/symsig/symsig/internal/fault"
)

const (
	leastSteps  = 500
	mostSteps   = 20_000
	mostHalving = 30     // a step that is still bent after this many halvings holds a jump or a pole
	mostRefined = 60_000 // points that halving may add to one curve
	flatness    = 1e-3   // how far a chord may be from the curve, as a part of the curve's height
)

// trace is the graph of a function, in pieces that end at jumps, poles and the edges of its domain.
type trace struct {
	pieces  [][]Point
	jumps   [][]Point
	extent  Range // of the values worth showing, which leaves out those next to a pole
	hasPole bool
	coarse  bool // there was more detail than points
}

type sampler struct {
	trace
	ctx    context.Context
	f      func(float64) float64
	height float64
	budget int
	floor  int // of the budget, for the current step
	open   bool
}

// sample traces f on a nearly even grid, and halves each step until it is straight. Seeds are places
// where f has detail that the grid could step over.
func sample(ctx context.Context, f func(float64) float64, over Range, steps int, seeds []float64) trace {
	s := sampler{ctx: ctx, f: f, budget: mostRefined}
	step := over.width() / float64(steps)
	var grid []Point
	for i := range steps + 1 {
		place := float64(i)
		if 0 < i && i < steps { // an even grid could meet every period at one phase
			place += (math.Mod(place*math.Phi, 1) - 0.5) / 2
		}
		grid = append(grid, s.at(over.at(place/float64(steps)), step))
	}
	bulk := trimmed(grid, len(grid)/16)
	if s.height = max(bulk.width(), trimmed(grid, 2).width()/1e4); s.height == 0 {
		s.height = heights(grid).width()
	}
	for _, x := range seeds {
		for _, near := range []float64{x - 1e-7*step, x + 1e-7*step} {
			if over.From < near && near < over.To {
				grid = append(grid, s.at(near, step))
			}
		}
	}
	slices.SortFunc(grid, func(a, b Point) int { return cmp.Compare(a.X, b.X) })
	s.add(grid[0])
	for i := 1; i < len(grid); i++ {
		s.floor = max(0, s.budget-mostRefined/20) // so that one wild step does not starve the others
		s.refine(grid[i-1], grid[i], 0)
	}
	if s.extent = heights(slices.Concat(s.pieces...)); s.hasPole {
		// Next to a pole even the shortest steps are bent, which leaves crumbs between the cuts.
		s.pieces = slices.DeleteFunc(s.pieces, func(piece []Point) bool { return piece[len(piece)-1].X-piece[0].X < 1e-6*step })
		bulk = bulk.widened(bulk.width() / 4)
		s.extent = Range{max(s.extent.From, bulk.From), min(s.extent.To, bulk.To)}
	}
	return s.trace
}

// at steps aside from a point without a value, such as 0 in sin(t)/t.
func (s *sampler) at(x, step float64) Point {
	fault.Poll(s.ctx)
	y := s.f(x)
	if !finite(y) {
		y = s.f(x + 1e-6*step)
	}
	return Point{x, y}
}

// refine adds the points after a, up to b.
func (s *sampler) refine(a, b Point, depth int) {
	if s.budget <= s.floor || !finite(a.Y) && !finite(b.Y) {
		s.coarse = s.coarse || s.budget <= s.floor
		s.add(b)
		return
	}
	const part = 0.4907 // not the middle, where an odd function meets its chord
	m := s.at(a.X+part*(b.X-a.X), b.X-a.X)
	bend := math.Abs(m.Y - (a.Y + part*(b.Y-a.Y)))
	outside := min(math.Abs(a.Y), math.Abs(b.Y))
	if outside < 10*s.height || math.Abs(b.Y-a.Y) < s.height {
		outside *= 1e-6
	}
	switch {
	case bend <= flatness*max(s.height, outside):
	case depth < mostHalving && a.X < m.X && m.X < b.X:
		s.budget--
		s.refine(a, m, depth+1)
		s.refine(m, b, depth+1)
		return
	default:
		s.cut(a, b)
	}
	s.add(b)
}

func (s *sampler) cut(a, b Point) {
	s.open = false
	for _, p := range []Point{a, b} {
		// Beside a jump the function is level, and beside a pole it has fallen far.
		if away := 1e4 * (b.X - a.X); math.Abs(p.Y)-max(s.size(p.X-away), s.size(p.X+away)) > max(s.height/2, math.Abs(p.Y)/20) {
			s.hasPole = true
			return
		}
	}
	if finite(a.Y) && finite(b.Y) {
		s.jumps = append(s.jumps, []Point{a, b})
	}
}

func (s *sampler) size(x float64) float64 {
	if y := s.f(x); finite(y) {
		return math.Abs(y)
	}
	return 0
}

func (s *sampler) add(p Point) {
	switch {
	case !finite(p.Y):
	case s.open:
		s.pieces[len(s.pieces)-1] = append(s.pieces[len(s.pieces)-1], p)
	default:
		s.pieces = append(s.pieces, []Point{p})
	}
	s.open = finite(p.Y)
}

func finiteHeights(points []Point) []float64 {
	var values []float64
	for _, p := range points {
		if finite(p.Y) {
			values = append(values, p.Y)
		}
	}
	return values
}

func heights(points []Point) Range { return hull(finiteHeights(points)...) }

// trimmed returns the range of the heights without the highest and lowest few.
func trimmed(points []Point, few int) Range {
	values := finiteHeights(points)
	slices.Sort(values)
	few = min(few, len(values)/16)
	return hull(values[few : len(values)-few]...)
}

// curves returns the graph and the dotted lines across its jumps.
func (t trace) curves(series int, legend string) []Curve {
	return []Curve{{Pieces: t.pieces, Series: series, Legend: legend}, {Pieces: t.jumps, Series: series, Stroke: Dotted}}
}
