package plot

import (
	"image/color"
	"math"
	"math/cmplx"

	"gonum.org/v1/plot/vg"
)

func rectangle(left, bottom, right, top float64) []Point {
	return []Point{{left, bottom}, {right, bottom}, {right, top}, {left, top}, {left, bottom}}
}

// pathThrough leaves out points that are too close to the last one to be seen, which keeps files small.
func pathThrough(points []Point) (path vg.Path) {
	last := points[0]
	path.Move(onPage(last))
	for i, q := range points[1:] {
		if i == len(points)-2 || cmplx.Abs(q.complex()-last.complex()) > 0.4 {
			path.Line(onPage(q))
			last = q
		}
	}
	return path
}

func (p page) line(c color.Color, width float64, dashes []vg.Length, points ...Point) {
	p.SetColor(c)
	p.SetLineWidth(vg.Length(width))
	p.SetLineDash(dashes, 0)
	p.Stroke(pathThrough(points))
}

func (p page) fill(c color.Color, points []Point) {
	path := pathThrough(points)
	path.Close()
	p.SetColor(c)
	p.Fill(path)
}

func (p page) curve(c Curve, lines ...[]Point) {
	for _, line := range lines {
		switch colour := seriesColour(c.Series); c.Stroke {
		case Solid:
			const stretch = 100 // the time to rasterize a path grows with the square of its length
			for start := 0; start < len(line)-1; start += stretch {
				p.line(colour, 1.4, nil, line[max(start-1, 0):min(start+stretch+1, len(line))]...)
			}
		case Dashed:
			p.line(colour, 1, []vg.Length{5, 3}, line...)
		case Dotted:
			p.line(colour, 1, []vg.Length{1.2, 2.2}, line...)
		case Guide:
			p.line(grey(110), 0.7, []vg.Length{3, 2.5}, line...)
		case Thin:
			p.line(colour, 0.8, nil, line...)
		}
	}
}

// moved turns a shape about the origin, and carries it to a point.
func moved(to Point, angle float64, shape ...complex128) []Point {
	points := make([]Point, len(shape))
	for i, z := range shape {
		points[i] = pointOf(to.complex() + z*cmplx.Rect(1, angle))
	}
	return points
}

func (p page) flow(at Point, angle float64) {
	p.line(grey(175), 0.6, nil, moved(at, angle, -5, 3)...)
	p.fill(grey(175), moved(at, angle, 6, 2+1.6i, 2-1.6i))
}

// stalk draws the line from the axis to a sample or to the head of an impulse.
func (p page) stalk(m Mark, foot, top Point) {
	width := 1.0
	if m.Shape == Impulse {
		width, top.Y = 1.6, top.Y-math.Copysign(min(5, math.Abs(top.Y-foot.Y)), m.At.Y)
	}
	p.line(seriesColour(m.Series), width, nil, foot, top)
}

func (p page) symbol(m Mark, at Point, angle float64) {
	colour := seriesColour(m.Series)
	disc := func(c color.Color, radius float64) {
		var path vg.Path
		path.Move(onPage(Point{at.X + radius, at.Y}))
		path.Arc(onPage(at), vg.Length(radius), 0, 2*math.Pi)
		path.Close()
		p.SetColor(c)
		p.Fill(path)
	}
	switch m.Shape {
	case Stem:
		disc(colour, 2.4)
	case Dot:
		disc(colour, 3.2)
	case Ring:
		disc(colour, 4.4)
		disc(color.White, 3.1)
	case Cross, Plus:
		if angle = 0; m.Shape == Cross {
			angle = math.Pi / 4
		}
		p.line(colour, 1.5, nil, moved(at, angle, -5.5, 5.5)...)
		p.line(colour, 1.5, nil, moved(at, angle, -5.5i, 5.5i)...)
	case Diamond:
		p.fill(colour, moved(at, 0, 4, 4i, -4, -4i))
	case Impulse:
		p.fill(colour, moved(at, math.Copysign(math.Pi/2, m.At.Y), 0, -9+3.6i, -9-3.6i))
	case Head:
		p.fill(colour, moved(at, angle, 4.5, -3.5+3.2i, -3.5-3.2i))
	case Flow: // which lies under the curves
	}
}
