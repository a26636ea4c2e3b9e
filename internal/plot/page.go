package plot

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// Sizes on a page, in points.
const (
	titleSize, labelSize, tickSize = 12.0, 10.0, 9.0

	leftMargin, rightMargin = 60.0, 20.0
	titleRoom, panelGap     = 32.0, 26.0
	axisRoom, legendLine    = 40.0, 14.0
	legendKey               = 24.0
)

// page lays a figure out on a canvas of gonum/plot.
type page struct {
	vg.Canvas
	lettering
}

func onPage(p Point) vg.Point { return vg.Point{X: vg.Length(p.X), Y: vg.Length(p.Y)} }

func grey(level uint8) color.Color { return color.Gray{Y: level} }

// seriesColour picks from the palette of Okabe and Ito, which colour-blind readers can tell apart.
func seriesColour(series int) color.Color {
	if series == Ink {
		return grey(20)
	}
	palette := [...]color.RGBA{{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255}}
	return palette[series%len(palette)]
}

// panelSize is that of the box between the axes.
func (f Figure) panelSize() (width, height float64) {
	width, height = 440, 280
	if len(f.Columns) > 1 {
		width = 300
	}
	if len(f.Columns[0]) > 1 {
		height = 150
	}
	return width, height
}

// legendRows breaks the legend of a column into lines. It guesses the widths, generously.
func legendRows(column []Panel, width float64) (rows [][]legendEntry) {
	entries := column[0].legend()
	if band := column[0].Band; band != nil {
		entries = append(entries, legendEntry{text: band.Legend})
	}
	room := 0.0
	for _, e := range entries {
		needed := legendKey + 12 + 0.52*tickSize*float64(length(e.text))
		if room -= needed; room < 0 {
			rows, room = append(rows, nil), width-needed
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], e)
	}
	return rows
}

func (f Figure) size() (width, height float64) {
	width, height = f.panelSize()
	lines := 0
	for _, column := range f.Columns {
		lines = max(lines, len(legendRows(column, width)))
	}
	panels := float64(len(f.Columns[0]))
	return float64(len(f.Columns)) * (leftMargin + width + rightMargin),
		f.headroom() + panels*height + (panels-1)*panelGap + axisRoom + float64(lines)*legendLine
}

func (f Figure) headroom() float64 {
	if f.Columns[0][0].Title != "" {
		return titleRoom + legendLine
	}
	return titleRoom
}

func (p page) figure(f Figure) {
	pageWidth, pageHeight := f.size()
	width, height := f.panelSize()
	p.fill(color.White, rectangle(0, 0, pageWidth, pageHeight))
	p.text(Point{(pageWidth + leftMargin - rightMargin) / 2, pageHeight - 21}, p.fitted(f.Title, titleSize, pageWidth-leftMargin), titleSize, 0.5)
	for i, column := range f.Columns {
		for row, panel := range column {
			p.Push()
			p.Translate(onPage(Point{
				leftMargin + float64(i)*(leftMargin+width+rightMargin),
				pageHeight - f.headroom() - height - float64(row)*(height+panelGap),
			}))
			if p.panel(newFrame(panel, width, height)); row == len(column)-1 {
				p.text(Point{width / 2, -29}, panel.X.Label, labelSize, 0.5)
				p.legend(legendRows(column, width), width)
			}
			p.Pop()
		}
	}
}

// text writes with the given fraction of its width to the left of a point.
func (p page) text(at Point, text string, size, fraction float64) {
	if text == "" {
		return
	}
	p.SetColor(grey(20))
	p.write(p.Canvas, Point{at.X - fraction*p.measure(text, size), at.Y}, text, size)
}

func (p page) panel(f frame) {
	if f.Band != nil {
		p.band(f)
	}
	p.axes(f)
	marks := slices.DeleteFunc(slices.Clone(f.Marks), func(m Mark) bool { return !f.shows(m.At) })
	for _, m := range marks {
		if m.Shape == Flow {
			p.flow(f.place(m.At), f.angle(m))
		}
	}
	for _, c := range f.Curves {
		p.curve(c, f.lines(c)...)
	}
	dense := len(marks) > int(f.width/3)
	for _, m := range marks {
		if m.Shape == Stem || m.Shape == Impulse {
			p.stalk(m, f.place(Point{m.At.X, 0}), f.place(m.At))
		}
		if m.Shape != Stem || !dense {
			p.symbol(m, f.place(m.At), f.angle(m))
		}
	}
	p.labels(f, marks)
}

func (p page) axes(f frame) {
	gridLine := func(t tick, from, to Point) {
		if t.label == "" {
			p.line(grey(238), 0.5, nil, from, to)
		} else {
			p.line(grey(218), 0.5, nil, from, to)
		}
	}
	for _, t := range f.X.ticks(int(f.width / 42)) {
		x := f.X.fraction(t.at) * f.width
		gridLine(t, Point{x, 0}, Point{x, f.height})
		p.text(Point{x, -13}, t.label, tickSize, 0.5)
	}
	for _, t := range f.Y.ticks(int(f.height/40) + 3) {
		y := f.Y.fraction(t.at) * f.height
		gridLine(t, Point{0, y}, Point{f.width, y})
		p.text(Point{-5, y - 3}, t.label, tickSize, 1)
	}
	origin := f.place(Point{})
	if f.X.crossesZero() {
		p.line(grey(140), 0.6, nil, Point{origin.X, 0}, Point{origin.X, f.height})
	}
	if f.Y.crossesZero() && f.X.Scale != Logarithmic {
		p.line(grey(140), 0.6, nil, Point{0, origin.Y}, Point{f.width, origin.Y})
	}
	p.line(grey(90), 0.8, nil, rectangle(0, 0, f.width, f.height)...)
	p.text(Point{f.width / 2, f.height + 6}, f.Title, labelSize, 0.5)
	p.Push()
	p.Rotate(math.Pi / 2)
	p.text(Point{f.height / 2, leftMargin - 18}, f.Y.Label, labelSize, 0.5)
	p.Pop()
}

func bandColour() color.Color { return color.RGBA{214, 232, 246, 255} }

func (p page) band(f frame) {
	clamped := func(points []Point) []Point {
		for i, q := range points {
			q = f.place(q)
			points[i] = Point{max(0, min(q.X, f.width)), max(0, min(q.Y, f.height))}
		}
		return points
	}
	beyond := 2 * (f.X.width() + f.Y.width())
	lower, upper := max(f.Band.Lower, -beyond), min(f.Band.Upper, beyond)
	edges := Curve{Stroke: Dashed, Pieces: [][]Point{{{lower, -beyond}, {lower, beyond}}, {{upper, -beyond}, {upper, beyond}}}}
	if f.Band.Ring {
		p.fill(bandColour(), clamped(circle(upper)))
		p.fill(color.White, clamped(circle(max(lower, 0))))
		edges.Pieces = [][]Point{circle(lower), circle(upper)}
	} else {
		p.fill(bandColour(), clamped(rectangle(lower, -beyond, upper, beyond)))
	}
	p.curve(edges, f.lines(edges)...)
}

func (p page) legend(rows [][]legendEntry, width float64) {
	for i, row := range rows {
		x, y := 0.0, -axisRoom-3-float64(i)*legendLine
		for _, e := range row {
			switch {
			case e.curve != nil:
				p.curve(*e.curve, []Point{{x, y}, {x + legendKey - 5, y}})
			case e.mark != nil:
				p.symbol(*e.mark, Point{x + legendKey - 10, y}, 0)
			default:
				p.fill(bandColour(), rectangle(x, y-4, x+legendKey-5, y+4))
			}
			text := p.fitted(e.text, tickSize, width-legendKey)
			p.text(Point{x + legendKey, y - 3}, text, tickSize, 0)
			x += legendKey + p.measure(text, tickSize) + 12
		}
	}
}
