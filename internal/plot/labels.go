package plot

import (
	"math"
	"slices"
)

// labels writes each label where it covers the least, and leaves it out if every place has another.
func (p page) labels(f frame, marks []Mark) {
	var drawn []Point
	for _, c := range f.Curves {
		drawn = append(drawn, slices.Concat(f.lines(c)...)...)
	}
	var taken []box
	for _, m := range marks {
		if m.Label == "" {
			continue
		}
		best, least := box{}, math.MaxInt
		for _, b := range labelBoxes(m, f.place(m.At), p.measure(m.Label, tickSize)) {
			covered := 0
			for _, q := range drawn {
				if b.overlaps(box{q, q}) {
					covered++
				}
			}
			for _, other := range marks { // beside another mark, the label would seem to be that one's
				if q := f.place(other.At); other.At != m.At && b.overlaps(box{Point{q.X - 7, q.Y - 5}, Point{q.X + 7, q.Y + 5}}) {
					covered += 10
				}
			}
			if covered < least && !slices.ContainsFunc(taken, b.overlaps) {
				best, least = b, covered
			}
		}
		if least < math.MaxInt {
			p.text(Point{best.low.X + 1, best.low.Y + 1}, m.Label, tickSize, 0)
			taken = append(taken, best)
		}
	}
}

type box struct{ low, high Point }

func (b box) overlaps(other box) bool {
	return b.low.X < other.high.X && other.low.X < b.high.X && b.low.Y < other.high.Y && other.low.Y < b.high.Y
}

// labelBoxes returns the places for a label, the best first.
func labelBoxes(m Mark, at Point, width float64) (boxes []box) {
	corners := []Point{{4, 4}, {-6 - width, 4}, {4, -13}, {-6 - width, -13}}
	if m.Shape == Impulse && m.At.Y > 0 {
		corners = []Point{{-1 - width/2, 3}, {4, -9}}
	} else if m.Shape == Impulse {
		corners = []Point{{-1 - width/2, -12}, {4, 1}}
	}
	for _, c := range corners {
		low := Point{at.X + c.X, at.Y + c.Y}
		boxes = append(boxes, box{low, Point{low.X + width + 2, low.Y + tickSize}})
	}
	return boxes
}
