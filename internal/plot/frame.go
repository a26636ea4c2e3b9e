package plot

import (
	"math"
	"math/cmplx"
	"slices"
)

// frame places a panel in a box whose lower left corner is the origin. Both renderers draw through it.
type frame struct {
	Panel
	width, height float64
}

func newFrame(p Panel, width, height float64) frame {
	if p.Square {
		unit := max(p.X.width()/width, p.Y.width()/height)
		p.X.Range = p.X.widened((unit*width - p.X.width()) / 2)
		p.Y.Range = p.Y.widened((unit*height - p.Y.width()) / 2)
	}
	return frame{p, width, height}
}

func (f frame) place(p Point) Point {
	return Point{f.X.fraction(p.X) * f.width, f.Y.fraction(p.Y) * f.height}
}

func (f frame) shows(p Point) bool { return f.X.holds(p.X) && f.Y.holds(p.Y) }

// angle returns the direction of a mark in the box.
func (f frame) angle(m Mark) float64 {
	return math.Atan2(m.Heading.Y/f.Y.width()*f.height, m.Heading.X/f.X.width()*f.width)
}

// lines returns the parts of a curve that lie in the box.
func (f frame) lines(c Curve) [][]Point {
	var lines [][]Point
	for _, piece := range c.Pieces {
		open := false
		for i := 1; i < len(piece); i++ {
			end := f.place(piece[i])
			from, to, seen := f.clip(f.place(piece[i-1]), end)
			switch {
			case seen && open:
				lines[len(lines)-1] = append(lines[len(lines)-1], to)
			case seen:
				lines = append(lines, []Point{from, to})
			}
			open = seen && to == end
		}
	}
	for i, line := range lines {
		lines[i] = thinned(line)
	}
	return lines
}

// thinned keeps the ends and extremes of each run of points within a sliver of the box. That
// looks the same, and bounds the work of drawing a curve that oscillates very fast.
func thinned(line []Point) (kept []Point) {
	const sliver = 0.4
	for len(line) > 0 {
		end, low, high := 0, 0, 0
		for ; end < len(line) && (end == 0 || math.Abs(line[end].X-line[0].X) < sliver); end++ {
			if line[end].Y < line[low].Y {
				low = end
			} else if line[end].Y > line[high].Y {
				high = end
			}
		}
		for _, i := range slices.Compact([]int{0, min(low, high), max(low, high), end - 1}) {
			kept = append(kept, line[i])
		}
		line = line[end:]
	}
	return kept
}

// clip is the algorithm of Liang and Barsky.
func (f frame) clip(a, b Point) (from, to Point, seen bool) {
	enter, leave := 0.0, 1.0
	dx, dy := b.X-a.X, b.Y-a.Y
	for _, edge := range [][2]float64{{-dx, a.X}, {dx, f.width - a.X}, {-dy, a.Y}, {dy, f.height - a.Y}} {
		switch outward, room := edge[0], edge[1]; {
		case outward < 0:
			enter = max(enter, room/outward)
		case outward > 0:
			leave = min(leave, room/outward)
		case room < 0:
			return a, b, false
		}
	}
	if leave < 1 {
		b = Point{a.X + leave*dx, a.Y + leave*dy}
	}
	return Point{a.X + enter*dx, a.Y + enter*dy}, b, enter <= leave
}

// legendEntry is a line of a legend, for a curve or else for a mark.
type legendEntry struct {
	text  string
	curve *Curve
	mark  *Mark
}

func (p Panel) legend() []legendEntry {
	var entries []legendEntry
	add := func(e legendEntry) {
		if e.text != "" && !slices.ContainsFunc(entries, func(old legendEntry) bool { return old.text == e.text }) {
			entries = append(entries, e)
		}
	}
	for i, c := range p.Curves {
		add(legendEntry{text: c.Legend, curve: &p.Curves[i]})
	}
	for i, m := range p.Marks {
		add(legendEntry{text: m.Legend, mark: &p.Marks[i]})
	}
	return entries
}

func circle(radius float64) []Point {
	const sides = 180
	points := make([]Point, sides+1)
	for i := range points {
		points[i] = pointOf(cmplx.Rect(radius, 2*math.Pi*float64(i)/sides))
	}
	return points
}

// headOn returns an arrowhead at a fraction of the length that the panel shows of a line, unless that is short.
func (p Panel) headOn(line []Point, fraction float64, series int) []Mark {
	f := frame{p, 1, 1}
	lengths := make([]float64, len(line))
	for i := 1; i < len(line); i++ {
		if lengths[i] = lengths[i-1]; f.shows(line[i-1]) && f.shows(line[i]) {
			lengths[i] += cmplx.Abs(f.place(line[i]).complex() - f.place(line[i-1]).complex())
		}
	}
	if len(line) < 2 || lengths[len(line)-1] < 0.1 {
		return nil
	}
	i, _ := slices.BinarySearch(lengths, fraction*lengths[len(line)-1])
	return []Mark{{Shape: Head, At: line[i], Heading: pointOf(line[i].complex() - line[i-1].complex()), Series: series}}
}
