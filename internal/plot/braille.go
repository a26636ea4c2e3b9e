package plot

import "math"

// A braille character is 2 dots by 4, which makes the dots about square.
const (
	dotsAcross = 2
	dotsUp     = 4
	noDots     = '\u2800'
)

// cell is one character of a grid. What is in front hides the dots, and they hide what is behind.
type cell struct{ front, dots, behind rune }

// grid is a canvas of characters. Row 0 is at the bottom, and its frame measures in dots.
type grid struct {
	frame
	columns, rows int
	cells         []cell
}

func newGrid(f frame, columns, rows int) *grid {
	return &grid{f, columns, rows, make([]cell, columns*rows)}
}

func (g *grid) at(column, row int) *cell { return &g.cells[row*g.columns+column] }

// dot returns the dot nearest to a place in the frame.
func (g *grid) dot(p Point) (x, y int) {
	nearest := func(v, most float64) int {
		if !(v > 0) {
			return 0
		}
		return int(math.Round(min(v, most)))
	}
	return nearest(p.X, g.width), nearest(p.Y, g.height)
}

func (g *grid) cell(p Point) (column, row int) {
	x, y := g.dot(p)
	return x / dotsAcross, y / dotsUp
}

func (g *grid) set(p Point) {
	bits := [dotsAcross][dotsUp]rune{{0x40, 0x04, 0x02, 0x01}, {0x80, 0x20, 0x10, 0x08}}
	x, y := g.dot(p)
	g.at(x/dotsAcross, y/dotsUp).dots |= bits[x%dotsAcross][y%dotsUp]
}

func (g *grid) stroke(line []Point, stroke Stroke) {
	if stroke == Thin {
		return
	}
	pattern := [...]struct{ on, period float64 }{Solid: {1, 1}, Dashed: {2.5, 5}, Dotted: {0.5, 2.5}, Guide: {0.5, 2.5}}[stroke]
	travelled := 0.0
	for i := 1; i < len(line); i++ {
		a, dx, dy := line[i-1], line[i].X-line[i-1].X, line[i].Y-line[i-1].Y
		distance := max(math.Abs(dx), math.Abs(dy))
		steps := math.Ceil(2*distance) + 1
		for k := 0.0; k <= steps; k++ {
			if math.Mod(travelled+distance*k/steps, pattern.period) < pattern.on {
				g.set(Point{a.X + dx*k/steps, a.Y + dy*k/steps})
			}
		}
		travelled += distance
	}
}

// write puts text where nothing is drawn yet, and reports whether it could.
func (g *grid) write(column, row int, text string) bool {
	runes := []rune(text)
	if row < 0 || row >= g.rows || column < 0 || column+len(runes) > g.columns {
		return false
	}
	for i := range runes {
		if c := g.at(column+i, row); c.front != 0 || c.dots != 0 {
			return false
		}
	}
	for i, r := range runes {
		g.at(column+i, row).front = r
	}
	return true
}

func (g *grid) row(row int) string {
	runes := make([]rune, g.columns)
	for column := range runes {
		switch c := g.at(column, row); {
		case c.front != 0:
			runes[column] = c.front
		case c.dots != 0:
			runes[column] = noDots + c.dots
		default:
			runes[column] = max(c.behind, ' ')
		}
	}
	return string(runes)
}
