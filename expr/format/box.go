package format

import (
	"strings"
	"unicode/utf8"
)

// box is a rectangle of text. Its lines all have its width.
type box struct {
	lines    []string
	width    int
	baseline int  // the line that neighbours align with
	breaks   bool // a row may start a new line before it
}

// row is boxes side by side, kept apart so that a long one can be broken into lines.
type row []box

func word(text string) box { return box{lines: []string{text}, width: utf8.RuneCountInString(text)} }

func words(text string) row { return row{word(text)} }

// breakable is text that may start a new line.
func breakable(text string) box {
	b := word(text)
	b.breaks = true
	return b
}

func (b box) depth() int { return len(b.lines) - b.baseline - 1 }

func (b box) String() string {
	lines := make([]string, len(b.lines))
	for i, line := range b.lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	return strings.Join(lines, "\n")
}

func spaces(n int) string { return strings.Repeat(" ", n) }

// extent returns the number of lines above and below the baseline.
func (r row) extent() (above, below int) {
	for _, b := range r {
		above, below = max(above, b.baseline), max(below, b.depth())
	}
	return above, below
}

func (r row) width() (width int) {
	for _, b := range r {
		width += b.width
	}
	return width
}

// join sets the boxes on one baseline.
func (r row) join() box {
	above, below := r.extent()
	joined := box{lines: make([]string, above+below+1), width: r.width(), baseline: above}
	for i := range joined.lines {
		var line strings.Builder
		for _, b := range r {
			if k := i - above + b.baseline; k >= 0 && k < len(b.lines) {
				line.WriteString(b.lines[k])
			} else {
				line.WriteString(spaces(b.width))
			}
		}
		joined.lines[i] = line.String()
	}
	return joined
}

// fit breaks the row into lines of at most the given width: before a breakable box where it can, and
// else before any.
func (r row) fit(width int) box {
	const indent = 2
	if r.width() <= width {
		return r.join()
	}
	var lines []box
	for margin := 0; len(r) > 0; margin = indent {
		end, used, lastBreak := 1, margin+r[0].width, 0
		for ; end < len(r); end++ {
			if r[end].breaks && used > width/3 {
				lastBreak = end
			}
			if used += r[end].width; used > width {
				break
			}
		}
		if end < len(r) && lastBreak > 0 {
			end = lastBreak
		}
		line := append(words(spaces(margin)), r[:end]...).join()
		if len(lines) > 0 && len(line.lines)+len(lines[len(lines)-1].lines) > 2 {
			lines = append(lines, word(""))
		}
		lines, r = append(lines, line), r[end:]
	}
	return stack(flushLeft, lines...)
}

type alignment func(slack int) (left int)

func flushLeft(int) int        { return 0 }
func centred(slack int) int    { return slack / 2 }
func flushRight(slack int) int { return slack }

func (b box) widened(width int, align alignment) box {
	left := align(width - b.width)
	lines := make([]string, len(b.lines))
	for i, line := range b.lines {
		lines[i] = spaces(left) + line + spaces(width-b.width-left)
	}
	return box{lines: lines, width: width, baseline: b.baseline}
}

// stack sets boxes one under another, with the baseline of the first.
func stack(align alignment, boxes ...box) box {
	stacked := box{baseline: boxes[0].baseline}
	for _, b := range boxes {
		stacked.width = max(stacked.width, b.width)
	}
	for _, b := range boxes {
		stacked.lines = append(stacked.lines, b.widened(stacked.width, align).lines...)
	}
	return stacked
}

// around stacks three boxes about the middle one's baseline.
func around(top, middle, bottom box) box {
	stacked := stack(centred, top, middle, bottom)
	stacked.baseline = len(top.lines) + middle.baseline
	return stacked
}

// raised lifts b so that its last line is the given number of lines above the baseline.
func (b box) raised(height int) box {
	lifted := box{lines: append([]string(nil), b.lines...), width: b.width}
	for range height {
		lifted.lines = append(lifted.lines, spaces(b.width))
	}
	lifted.baseline = len(lifted.lines) - 1
	return lifted
}

// A fence is five glyphs: for one line, and for the top, sides, bottom and centre of a tall one.
type fence string

const (
	leftRound   fence = "(⎛⎜⎝⎜"
	rightRound  fence = ")⎞⎟⎠⎟"
	leftSquare  fence = "[⎡⎢⎣⎢"
	rightSquare fence = "]⎤⎥⎦⎥"
	leftCurly   fence = "{⎧⎪⎩⎨"
	rightCurly  fence = "}⎫⎪⎭⎬"
	leftFloor   fence = "⌊⎢⎢⎣⎢"
	rightFloor  fence = "⌋⎥⎥⎦⎥"
	bar         fence = "|││││"
	integral    fence = "∫⌠⎮⌡⎮"
)

func (f fence) stretched(above, below int) box {
	glyphs := []rune(string(f))
	if above+below == 0 {
		return word(string(glyphs[0]))
	}
	b := box{lines: make([]string, above+below+1), width: 1, baseline: above}
	for i := range b.lines {
		b.lines[i] = string(glyphs[2])
	}
	b.lines[above] = string(glyphs[4])
	b.lines[0], b.lines[above+below] = string(glyphs[1]), string(glyphs[3])
	return b
}

func (r row) between(left, right fence) row {
	above, below := r.extent()
	return append(append(row{left.stretched(above, below)}, r...), right.stretched(above, below))
}

// table aligns cells in columns, with a blank line between the rows if any is tall.
func table(cells [][]box, gap string, align alignment) box {
	widths, tall := columnWidths(cells), false
	lines := make([]box, len(cells))
	for i, line := range cells {
		var r row
		for j, cell := range line {
			if j > 0 {
				r = append(r, word(gap))
			}
			r = append(r, cell.widened(widths[j], align))
		}
		lines[i] = r.join()
		tall = tall || len(lines[i].lines) > 1
	}
	var spaced []box
	for i, line := range lines {
		if i > 0 && tall {
			spaced = append(spaced, word(""))
		}
		spaced = append(spaced, line)
	}
	stacked := stack(flushLeft, spaced...)
	if len(cells) > 1 {
		stacked.baseline = (len(stacked.lines) - 1) / 2
	}
	return stacked
}

func columnWidths(cells [][]box) []int {
	widths := make([]int, len(cells[0]))
	for _, line := range cells {
		for j, cell := range line {
			widths[j] = max(widths[j], cell.width)
		}
	}
	return widths
}
