package syntax

import "github.com/symsig/symsig/internal/fault"

// matrix reads MATLAB's [1 2; 3 4] or Python's [[1, 2], [3, 4]].
func (p *parser) matrix() {
	m := p.mark()
	if grid, size := readGrid(p.text[m.offset:]); grid != nil {
		p.tok.end = m.offset + size
		p.tok.text = p.text[m.offset:p.tok.end]
		p.leaf(Integers)
		p.top().Grid = grid
		return
	}
	outer := p.open(inMatrix)
	onlyCommas := true
	for p.tok.kind != ']' && p.tok.kind != ')' && p.tok.kind != endToken {
		if p.tok.kind == ';' {
			onlyCommas = false
			p.next()
		} else if !p.row() {
			onlyCommas = false
		}
	}
	p.close(']', m.offset, outer)
	if onlyCommas {
		p.stackLists(m)
	}
	p.reduce(Matrix, m)
}

// row reads entries up to a semicolon or the end of a line, and reports whether commas split them all.
func (p *parser) row() (onlyCommas bool) {
	m := p.mark()
	for onlyCommas = true; ; {
		p.disjunction()
		comma := p.tok.kind == ','
		if comma {
			p.next()
		}
		switch kind := p.tok.kind; {
		case kind == ';', kind == ']', kind == ')', kind == endToken, p.tok.onNewLine:
			p.reduce(Row, m)
			return onlyCommas
		case !comma && !p.endsEntry():
			p.unexpected()
		}
		onlyCommas = onlyCommas && comma
	}
}

// IsList reports whether n is a matrix written as one row.
func (n *Node) IsList() bool {
	return n.Kind == Integers && n.Grid.Rows == 1 || n.Kind == Matrix && len(n.Args) == 1
}

// stackLists gives each entry since m a row of its own, if every one is a list.
func (p *parser) stackLists(m mark) {
	var stacked []Node
	for _, row := range p.stack[m.height:] {
		for i, list := range row.Args {
			if !list.IsList() {
				return
			}
			stacked = append(stacked, Node{Kind: Row, Offset: list.Offset, Text: list.Text, Args: row.Args[i : i+1]})
		}
	}
	p.stack = append(p.stack[:m.height], stacked...)
}

// readGrid reads a rectangle of small integers without a node for each, and returns its size in
// bytes. On anything else, errors included, it returns nil and leaves the text to the parser.
func readGrid(text string) (*Grid, int) {
	end := 1
	for end < len(text) && inGrid[text[end]] {
		end++
	}
	if end == len(text) || text[end] != ']' {
		return nil, 0
	}
	grid := &Grid{Entries: make([]int64, 0, min(end/2, fault.MaxMatrixEntries))}
	afterEntry := false
	for at := 1; at <= end; at++ {
		switch c := text[at]; c {
		case ' ', '\t':
		case ',':
			if !afterEntry {
				return nil, 0
			}
			afterEntry = false
		case ';', '\n', ']':
			if !grid.endRow() {
				return nil, 0
			}
			afterEntry = false
		default:
			value, size := readSmallInteger(text[at:])
			if size == 0 {
				return nil, 0
			}
			if len(grid.Entries) == fault.MaxMatrixEntries {
				fault.Raise(fault.Limit, "this matrix has more entries than the limit of %d", fault.MaxMatrixEntries)
			}
			grid.Entries, afterEntry = append(grid.Entries, value), true
			at += size - 1
		}
	}
	if grid.Rows == 0 {
		return nil, 0
	}
	return grid, end + 1
}

// inGrid holds the bytes that may stand between the brackets of a grid.
var inGrid = [256]bool{
	'0': true, '1': true, '2': true, '3': true, '4': true, '5': true, '6': true, '7': true, '8': true, '9': true,
	'-': true, ',': true, ';': true, ' ': true, '\t': true, '\n': true,
}

// readSmallInteger reads an entry from text that holds a closing bracket. Its size is 0 if it is
// too long, or a part of a difference.
func readSmallInteger(text string) (value int64, size int) {
	sign, first := int64(1), 0
	if text[0] == '-' {
		sign, first = -1, 1
	}
	for size = first; isDigit(text[size]); size++ {
		value = value*10 + int64(text[size]-'0')
	}
	if size == first || size > wordDigits || text[size] == '-' {
		return 0, 0
	}
	return sign * value, size
}

// endRow reports whether the row that ends here, unless it is empty, is as long as the first.
func (g *Grid) endRow() bool {
	length := len(g.Entries) - g.Rows*g.Cols
	if length == 0 {
		return true
	}
	if g.Rows++; g.Rows == 1 {
		g.Cols = length
	}
	return length == g.Cols
}
