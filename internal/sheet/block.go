package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/symsig/symsig/internal/fault"
)

// This file finds the block of numbers among the titles, headings and labels.

func (r *reader) text(one row) string {
	return quote(strings.Join(one.cells[one.start():], string(r.Delimiter)))
}

// block returns the rows of the matrix, all of one length, and the column of the file that each cell is from.
func (r *reader) block(rows []row) ([]row, []int) {
	modelWords, modelValues := r.model(rows).tally()
	width := modelWords + modelValues
	// A row that is much like the model is data with a mistake or a remark in it, and no heading.
	belongs := func(one row) bool {
		words, values := one.tally()
		return one.isNumbers() || words+values == width && values >= words && slices.ContainsFunc(one.cells, isMoreThanALetter) ||
			values >= modelValues && words > 0 && (values > words || words <= modelWords || !one.startsWithWord() && r.Delimiter != ' ')
	}
	top, end := slices.IndexFunc(rows, belongs), len(rows)
	for i, first := top, slices.IndexFunc(rows, row.isNumbers); i < first && rows[i].startsWithWord(); i++ {
		if !belongs(rows[i]) || rows[i+1].line > rows[i].line+1 {
			top = i + 1 // whatever stands above a heading or an empty line is a title
		}
	}
	for ; !belongs(rows[end-1]); end-- {
		last := rows[end-1]
		if words, values := last.tally(); (words+values == width || values >= words) && last.line == rows[end-2].line+1 {
			break
		}
	}
	if end-top > 1 && isCounting(rows[top].cells[1:]) && rows[top].cells[0] == "" && rows[top+1].cells[0] != "" && countsDown(rows[top+1:end]) {
		top++ // the column numbers that pandas writes
	}
	r.noteSkipped("a title or heading", rows[:top])
	r.noteSkipped("text below the numbers", rows[end:])
	r.noteGaps(rows[top:end])
	var heading row
	if top > 0 {
		heading = rows[top-1]
	}
	rows = rows[top:end]
	columns := r.columns(heading, rows)
	return r.rectangle(rows, columns), columns
}

// model returns the first row of numbers alone, or else the row that has the most.
func (r *reader) model(rows []row) row {
	if len(rows) == 0 {
		fault.Raise(fault.Argument, "the file holds no numbers")
	}
	best, most := rows[len(rows)-1], 0
	for _, one := range rows {
		if one.isNumbers() {
			return one
		}
		if words, values := one.tally(); words > 0 && values > 0 && values >= most {
			best, most = one, values
		}
	}
	if most == 0 {
		fail(best.line, "the file holds no numbers, only text such as %s", r.text(best))
	}
	return best
}

func (r *reader) noteSkipped(what string, rows []row) {
	lines := make([]int, len(rows))
	for i, one := range rows {
		lines[i] = one.line
	}
	if len(rows) > 0 {
		r.note("skipped as %s: %s, %s", what, list("line", lines), r.text(rows[0]))
	}
}

func (r *reader) noteGaps(rows []row) {
	var gaps []int
	for i := 1; i < len(rows); i++ {
		for line := rows[i-1].line + 1; line < rows[i].line; line++ {
			gaps = append(gaps, line)
		}
	}
	if gaps != nil {
		r.note("no numbers on %s", list("line", gaps))
	}
}

// isCounting reports whether the cells count up from 0 or from 1.
func isCounting(cells []string) bool {
	if len(cells) == 0 || cells[0] != "0" && cells[0] != "1" {
		return false
	}
	for i, cell := range cells {
		if cell != strconv.Itoa(int(cells[0][0]-'0')+i) {
			return false
		}
	}
	return true
}

func countsDown(rows []row) bool {
	column := make([]string, len(rows))
	for i, one := range rows {
		column[i] = one.cells[0]
	}
	return isCounting(column)
}

// columns leaves out the empty margin, columns of text, and row numbers that have no heading.
func (r *reader) columns(heading row, rows []row) (kept []int) {
	var values, words []int // in each column
	for _, one := range rows {
		fault.Poll(r.ctx)
		for j, cell := range one.cells {
			if j == len(values) {
				values, words = append(values, 0), append(words, 0)
			}
			if kind := kindOf(cell); kind == word {
				words[j]++
			} else if kind != empty {
				values[j]++
			}
		}
	}
	var text []int
	for j := range values {
		switch {
		case values[j] == 0 && words[j] == 0 && kept == nil:
		case values[j] == 0 && words[j] > 0 && (kept == nil || len(rows) > 1 || heading.cells != nil):
			text = append(text, j+1)
		case j == 0 && len(values) > 1 && len(heading.cells) == len(values) && heading.start() == 1 && countsDown(rows):
			r.note("skipped as row numbers: column 1")
		default:
			kept = append(kept, j)
		}
	}
	if text != nil {
		r.note("skipped as text: %s", list("column", text))
	}
	if len(heading.cells) > len(values) && r.Delimiter != ' ' {
		r.note("no numbers under the heading %s", quote(heading.cells[len(heading.cells)-1]))
	}
	isNoDecimal := func(one row) bool { return !commaDecimal().MatchString(strings.Join(one.cells, ",")) }
	if r.Delimiter == ',' && r.guessed && len(heading.cells) == 1 && !slices.ContainsFunc(rows, isNoDecimal) {
		r.note("%s is read as two numbers: for one, add %s", r.text(rows[0]), withComma)
	}
	return kept
}

// rectangle refuses a row that ends before the last of the columns.
func (r *reader) rectangle(rows []row, columns []int) []row {
	if len(columns) == 0 {
		fail(rows[0].line, "%s holds no numbers", r.text(rows[0]))
	}
	last := columns[len(columns)-1]
	short := slices.IndexFunc(rows, func(one row) bool { return len(one.cells) <= last })
	if short < 0 {
		return rows
	}
	long := slices.IndexFunc(rows, func(one row) bool { return len(one.cells) > last })
	fix := "fill in what is missing"
	if max(short, long) == 1 {
		fix += fmt.Sprintf(", or if line %d is a heading add %s%d", rows[0].line, withHeader, rows[0].line)
	}
	if r.Delimiter == ',' && r.guessed && last == 1 {
		fix += ", or if the commas are decimal add " + withComma
	}
	fail(rows[short].line, "%s ends at column %d, but line %d goes on to column %d: %s", r.text(rows[short]), len(rows[short].cells), rows[long].line, last+1, fix)
	return nil
}
