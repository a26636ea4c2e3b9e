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
		return int(min(v, most) + 0.501) // a line midway between two rows of dots must not waver
	}
	return nearest(p.X, g.width), nearest(p.Y, g.height)
}

func (g *grid) cell(p Point) (column, row int) {
	x, y := g.dot(p)
	return x / dotsAcross, y / dotsUp
}

func (g *grid) set(x, y int) {
	bits := [dotsAcross][dotsUp]rune{{0x40, 0x04, 0x02, 0x01}, {0x80, 0x20, 0x10, 0x08}}
	g.at(x/dotsAcross, y/dotsUp).dots |= bits[x%dotsAcross][y%dotsUp]
}

func (g *grid) stroke(line []Point, stroke Stroke) {
	pattern := [...]string{Solid: "#", Thin: "#", Dashed: "###  ", Dotted: "# ", Guide: "#   "}[stroke]
	count, lastX, lastY := 0, -1, -1
	for i := 1; i < len(line); i++ {
		a, dx, dy := line[i-1], line[i].X-line[i-1].X, line[i].Y-line[i-1].Y
		steps := math.Ceil(max(math.Abs(dx), math.Abs(dy), 0.5))
		for k := 0.0; k <= steps; k++ {
			if x, y := g.dot(Point{a.X + dx*k/steps, a.Y + dy*k/steps}); x != lastX || y != lastY {
				if pattern[count%len(pattern)] == '#' {
					g.set(x, y)
				}
				count, lastX, lastY = count+1, x, y
			}
		}
	}
}

// isClear reports whether no dot is in a cell or on either side of it.
func (g *grid) isClear(column, row int) bool {
	for c := max(column-1, 0); c <= min(column+1, g.columns-1); c++ {
		if g.at(c, row).dots != 0 {
			return false
		}
	}
	return true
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
