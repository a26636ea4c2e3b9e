package plot

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

// The sizes of a plot in the terminal, in characters.
const (
	leastWidth = 30
	mostWidth  = 110
	gutter     = 7 // the least room for the labels of the vertical axis
)

// Text draws the figure in braille dots, on lines of at most the given width. Panels go one below the other.
func (f Figure) Text(width int) string {
	width = max(leastWidth, min(width-1, mostWidth))
	lines := []string{}
	if f.Title != "" {
		lines = append(lines, f.Title)
	}
	for _, column := range f.Columns {
		rows := 15
		if len(column) > 1 {
			rows = 9
		} else if column[0].Square || slices.ContainsFunc(column[0].Marks, func(m Mark) bool { return m.Shape == Flow }) {
			rows = 19
		}
		margin := gutter
		for _, p := range column {
			for _, t := range textFrame(p, width-gutter-2, rows).Y.ticks(verticalParts(rows)) {
				margin = max(margin, length(t.label)+1)
			}
		}
		for i, p := range column {
			lines = append(lines, panelText(p, width, rows, margin, i == len(column)-1)...)
		}
	}
	for i, line := range lines {
		lines[i] = shortened(strings.TrimRight(line, " "), width)
	}
	return strings.Join(lines, "\n")
}

func verticalParts(rows int) int { return rows/3 + 2 }

func length(text string) int { return utf8.RuneCountInString(text) }

func centred(text string, width int) string {
	return strings.Repeat(" ", max(0, width-length(text))/2) + text
}

func textFrame(p Panel, columns, rows int) frame {
	return newFrame(p, float64(dotsAcross*columns-1), float64(dotsUp*rows-1))
}

func panelText(p Panel, width, rows, margin int, last bool) []string {
	columns := max(width-margin-2, 4)
	g := newGrid(textFrame(p, columns, rows), columns, rows)
	legend := g.draw()
	labels := make([]string, rows)
	for _, t := range g.Y.ticks(verticalParts(rows)) {
		_, row := g.cell(g.place(Point{g.X.From, t.at}))
		labels[row] = t.label
	}
	var lines []string
	if heading := strings.Trim(p.Title+": "+p.Y.Label, ": "); heading != "" {
		lines = append(lines, strings.Repeat(" ", margin)+heading)
	}
	for row := rows - 1; row >= 0; row-- {
		edge := "│"
		if labels[row] != "" {
			edge = "┤"
		}
		lines = append(lines, strings.Repeat(" ", max(0, margin-1-length(labels[row])))+labels[row]+" "+edge+g.row(row))
	}
	lines = append(lines, g.ruler(margin, width)...)
	if !last {
		return lines
	}
	lines = append(lines, strings.Repeat(" ", margin)+centred(p.X.Label, columns))
	for i, entry := range legend {
		if end := len(lines) - 1; i > 0 && length(lines[end])+3+length(entry) <= width {
			lines[end] += "   " + entry
		} else {
			lines = append(lines, strings.Repeat(" ", margin)+entry)
		}
	}
	return lines
}

// ruler returns the horizontal axis and the line of its labels.
func (g *grid) ruler(margin, width int) []string {
	rule, labels := []rune(strings.Repeat("─", g.columns)), ""
	for _, t := range g.X.ticks(g.columns / 7) {
		column, _ := g.cell(g.place(Point{t.at, g.Y.From}))
		start := min(margin+1+column-length(t.label)/2, width-length(t.label))
		if t.label != "" && start > length(labels) {
			rule[column] = '┬'
			labels += strings.Repeat(" ", start-length(labels)) + t.label
		}
	}
	return []string{strings.Repeat(" ", margin) + "└" + string(rule), labels}
}

// draw fills the grid, and returns the entries of its legend.
func (g *grid) draw() (legend []string) {
	g.background()
	for _, c := range g.Curves {
		if c.Detail {
			continue
		}
		for _, line := range g.lines(c) {
			g.stroke(line, c.Stroke)
		}
	}
	marks := slices.DeleteFunc(slices.Clone(g.Marks), func(m Mark) bool { return m.Detail || !g.shows(m.At) })
	for _, m := range marks {
		g.mark(m)
	}
	entries := slices.DeleteFunc(g.legend(), func(e legendEntry) bool { return e.curve != nil && e.curve.Detail })
	for i, e := range entries {
		var key string
		switch {
		case e.mark != nil:
			key = string(g.symbol(*e.mark))
		case e.curve.Stroke == Solid && len(entries) > 1 && !slices.ContainsFunc(entries, func(o legendEntry) bool { return o.curve == nil || o.curve.Stroke != Solid }):
			key = g.tag(*e.curve, float64(i+1)/float64(len(entries)+1))
		default:
			key = [...]string{Solid: "⠒⠒", Dashed: "⠒⠂⠐⠒", Dotted: "⠂⠂⠂", Guide: "⠂ ⠂", Thin: "⠒⠒"}[e.curve.Stroke]
		}
		legend = append(legend, key+" "+e.text)
	}
	for _, m := range marks {
		if m.Label != "" && !g.label(m) && m.Shape != Impulse {
			legend = append(legend, string(g.symbol(m))+" "+m.Label+" at "+complexDecimal(m.At.complex()))
		}
	}
	if g.Band != nil {
		legend = append(legend, string(shade)+" "+g.Band.Legend)
	}
	return legend
}

const shade = '░'

func (g *grid) background() {
	originColumn, originRow := g.cell(g.place(Point{}))
	for row := range g.rows {
		for column := range g.columns {
			centre := Point{g.X.at((float64(column) + 0.5) / float64(g.columns)), g.Y.at((float64(row) + 0.5) / float64(g.rows))}
			onX, onY := g.Y.crossesZero() && row == originRow, g.Square && g.X.crossesZero() && column == originColumn
			switch c := g.at(column, row); {
			case onX && onY:
				c.behind = '┼'
			case onY:
				c.behind = '│'
			case onX && (g.Square || len(g.Curves) == 0):
				c.behind = '─'
			case g.Band != nil && g.Band.holds(centre):
				c.behind = shade
			}
		}
	}
}

func (g *grid) symbol(m Mark) rune {
	switch {
	case m.Shape == Head || m.Shape == Flow:
		return []rune("→↗↑↖←↙↓↘")[int(math.Round(g.angle(m)/(math.Pi/4))+8)%8]
	case m.Shape == Stem:
		return []rune("●○◆◇■□")[m.Series%6]
	case m.Shape == Impulse && m.At.Y < 0:
		return '▼'
	}
	return [...]rune{Impulse: '▲', Cross: '×', Ring: '○', Dot: '●', Diamond: '◆', Plus: '+'}[m.Shape]
}

func (g *grid) mark(m Mark) {
	column, row := g.cell(g.place(m.At))
	c := g.at(column, row)
	foot := g.place(Point{m.At.X, 0})
	switch {
	case m.Shape == Flow:
		if g.isClear(column, row) {
			c.behind = g.symbol(m)
		}
		return
	case m.Shape == Head && c.front != 0:
		return
	case m.Shape == Stem && g.X.width() > float64(g.columns) && len(g.Marks) > g.columns:
		g.stroke([]Point{foot, g.place(m.At)}, Solid) // too many for a character each
		return
	case m.Shape == Stem || m.Shape == Impulse:
		_, base := g.cell(foot)
		for r := min(base, row); r <= max(base, row); r++ {
			if shaft := g.at(column, r); shaft.front == 0 {
				shaft.front = '│'
			}
		}
	}
	c.front = g.symbol(m)
}

// label writes a mark's label beside it, if there is room.
func (g *grid) label(m Mark) bool {
	column, row := g.cell(g.place(m.At))
	n, outward := length(m.Label), int(math.Copysign(1, m.At.Y))
	places := [][2]int{{column + 1, row + 1}, {column - n, row + 1}, {column + 1, row - 1}, {column - n, row - 1}}
	if m.Shape == Impulse {
		places = [][2]int{{column - n/2, row + outward}, {column + 1, row}, {column - n, row}}
	}
	for _, p := range places {
		if g.write(p[0], p[1], m.Label) {
			return true
		}
	}
	return false
}

// tag writes the letter of a curve on it, since there is no colour to tell curves by.
func (g *grid) tag(c Curve, fraction float64) string {
	letter := 'a' + rune(c.Series)
	if points := slices.Concat(g.lines(c)...); len(points) > 0 {
		i := slices.IndexFunc(points, func(p Point) bool { return p.X >= fraction*g.width })
		if i < 0 {
			i = len(points) - 1
		}
		g.at(g.cell(points[i])).front = letter
	}
	return string(letter) + ":"
}
