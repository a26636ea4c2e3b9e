package format

import (
	"fmt"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/lti"
)

const columnGap = "  "

// grid draws a matrix. One that is too wide is cut into groups of columns, as MATLAB does.
func (p pretty) grid(g grid) row {
	switch {
	case g.isEmpty():
		return words("[]")
	case p.flat:
		var r row
		for i, line := range g {
			if i > 0 {
				r = append(r, word("; "))
			}
			r = append(r, p.list(line)...)
		}
		return r.between(leftSquare, rightSquare)
	}
	cells, align := p.cells(g)
	widths := columnWidths(cells)
	var groups []box
	var end int
	for first := 0; first < len(widths); first = end {
		used := widths[first]
		for end = first + 1; end < len(widths) && used+len(columnGap)+widths[end] <= p.inner(); end++ {
			used += len(columnGap) + widths[end]
		}
		part := make([][]box, len(cells))
		for i := range part {
			part[i] = cells[i][first:end]
		}
		group := row{table(part, columnGap, align)}.between(leftSquare, rightSquare).join()
		if end-first == len(widths) {
			return row{group}
		}
		groups = append(groups, word(""), word(columnsHeading(first+1, end)), group)
	}
	return row{stack(flushLeft, groups[1:]...)}
}

// cells draws the entries. Numbers are set flush right, with their fractions on one line.
func (p pretty) cells(g grid) ([][]box, alignment) {
	entry, align := pretty{width: p.inner()}, alignment(centred)
	if !slices.ContainsFunc(g, func(line []*expr.Expr) bool {
		return slices.ContainsFunc(line, func(e *expr.Expr) bool { return !isNumeral(e) })
	}) {
		align = flushRight
	}
	cells := make([][]box, len(g))
	for i, line := range g {
		for _, e := range line {
			drawn := entry.tree(e)
			if isNumeral(e) {
				drawn = pretty{width: entry.width, flat: true}.tree(e)
			}
			cells[i] = append(cells[i], drawn.fit(entry.width))
		}
	}
	return cells, align
}

func columnsHeading(first, last int) string {
	if first == last {
		return fmt.Sprintf("column %d", first)
	}
	return fmt.Sprintf("columns %d to %d", first, last)
}

func (p pretty) system(sys lti.System) (r row) {
	const label = len("   A = ")
	part := pretty{width: max(p.width-label, 16), flat: p.flat}
	for i, m := range matricesOf(sys) {
		if i > 0 {
			r = append(r, word("   "))
		}
		named := append(words(matrixNames[i]+" = "), part.grid(gridOf(m))...).join()
		named.breaks = true
		r = append(r, named)
	}
	if sys.Discrete() {
		r = append(append(r, word("   "), breakable("Ts = ")), inline.tree(sys.SampleTime())...)
	}
	return r
}
