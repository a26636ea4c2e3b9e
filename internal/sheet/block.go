package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/symsig/symsig/internal/fault"
)

// This file finds the block of numbers among the titles, headings and labels.

type kind uint8

const (
	empty   kind = iota
	word         // a heading or a label
	number       // or a failed attempt at one, which must not pass for a heading
	missing      // what programs write where they have no value
)

// errorValues are those of spreadsheets, which start as a comment does.
var errorValues = [...]string{"#N/A", "#NV", "#DIV/0", "#VALUE", "#WERT", "#REF", "#NAME", "#NUM", "#NULL", "#SPILL", "#####"}

func startsWithErrorValue(text string) bool {
	isRule := strings.HasPrefix(text, "#####") && (!hasDigit(text) || isWordy(text))
	return !isRule && slices.ContainsFunc(errorValues[:], func(value string) bool { return strings.HasPrefix(text, value) })
}

func kindOf(cell string) kind {
	if cell == "" {
		return empty
	}
	if start := strings.TrimLeft(cell, "+-−–(.,$€£¥ \u00a0"); start != "" && hasDigit(start[:1]) {
		letters := 0
		for _, r := range cell {
			if unicode.IsLetter(r) && !strings.ContainsRune(numberLetters, r) {
				letters++
			}
		}
		if letters <= 1 {
			return number
		}
		return word
	}
	switch strings.ToLower(strings.TrimLeft(cell, "+-−–—")) {
	case "inf", "infinity", "∞", "i", "j":
		return number
	case "nan", "na", "n/a", "<na>", "null", "none", "?":
		return missing
	}
	if cell[0] == '#' && startsWithErrorValue(cell) {
		return missing
	}
	return word
}

// tally counts the cells of a row that are words, and those that stand for values.
func (one row) tally() (words, values int) {
	for _, cell := range one.cells {
		switch kindOf(cell) {
		case word:
			words++
		case number, missing:
			values++
		}
	}
	return words, values
}

func (one row) filled() int { words, values := one.tally(); return words + values }

// start returns the index of the first cell that is not empty.
func (one row) start() int {
	return slices.IndexFunc(one.cells, func(cell string) bool { return cell != "" })
}

func (one row) isNumbers() bool {
	return !slices.ContainsFunc(one.cells, func(cell string) bool { return kindOf(cell) == word }) && slices.ContainsFunc(one.cells, isMoreThanALetter)
}

// isMoreThanALetter keeps the headings i and j from passing for a row of imaginary units.
func isMoreThanALetter(cell string) bool { return len(cell) > 1 || hasDigit(cell) }

func (one row) isLabelled() bool {
	words, values := one.tally()
	return words == 1 && values > 0 && kindOf(one.cells[one.start()]) == word
}

func (r *reader) text(one row) string {
	return quote(strings.Join(one.cells[one.start():], string(r.Delimiter)))
}

// block returns the rows of the matrix, all of one length.
func (r *reader) block(rows []row) []row {
	model := slices.IndexFunc(rows, row.isNumbers)
	isData := row.isNumbers
	if model < 0 {
		isData = row.isLabelled
		for i, one := range rows {
			if isData(one) {
				model = i
			}
		}
	}
	if model < 0 {
		r.refuseWords(rows)
	}
	// A row with as many cells as the others, half of them values, is a row with a mistake in it.
	width := rows[model].filled()
	belongs := func(one row) bool {
		words, values := one.tally()
		return one.isNumbers() || words+values == width && values >= words
	}
	top, end := slices.IndexFunc(rows, belongs), len(rows)
	for ; !belongs(rows[end-1]) && !isData(rows[end-1]); end-- {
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
	return r.rectangle(r.withoutLabels(rows[:top], rows[top:end]))
}

func (r *reader) refuseWords(rows []row) {
	if len(rows) == 0 {
		fault.Raise(fault.Argument, "the file holds no numbers")
	}
	last := rows[len(rows)-1]
	fail(last.line, "neither %s nor any line before it is a row of numbers", r.text(last))
}

func (r *reader) noteSkipped(what string, rows []row) {
	lines := make([]int, len(rows))
	for i, one := range rows {
		lines[i] = one.line
	}
	if len(rows) > 0 {
		r.note("skipped as %s: %s, %s", what, lineList(lines), r.text(rows[0]))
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
		r.note("no numbers on %s", lineList(gaps))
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

// withoutLabels drops the empty columns on the left, and a column of names or of row numbers without a heading.
func (r *reader) withoutLabels(above, rows []row) []row {
	margin := rows[0].start()
	for _, one := range rows {
		margin = min(margin, one.start())
	}
	var heading []string
	if len(above) > 0 {
		heading = above[len(above)-1].cells
	}
	switch {
	case !slices.ContainsFunc(rows, func(one row) bool { return len(one.cells) == margin+1 || kindOf(one.cells[margin]) != word }):
		r.note("skipped as labels: column %d, from %s", margin+1, quote(rows[0].cells[margin]))
		margin++
	case len(heading) == len(rows[0].cells) && heading[0] == "" && !slices.Contains(heading[1:], "") && countsDown(rows):
		r.note("skipped as row numbers: column 1")
		margin++
	case r.Delimiter == ',' && r.guessed && len(heading) == 1 && !slices.ContainsFunc(rows, func(one row) bool { return !commaDecimal().MatchString(strings.Join(one.cells, ",")) }):
		r.note("%s is read as two numbers: for one, add %s", r.text(rows[0]), withComma)
	}
	for i := range rows {
		rows[i].first, rows[i].cells = margin, rows[i].cells[margin:]
	}
	return rows
}

// rectangle refuses rows of different lengths.
func (r *reader) rectangle(rows []row) []row {
	for i, one := range rows {
		if len(one.cells) == len(rows[0].cells) && len(one.cells) > 0 {
			continue
		}
		fix := "fill in what is missing"
		if i == 1 {
			fix += fmt.Sprintf(", or if line %d is a heading add %s%d", rows[0].line, withHeader, rows[0].line)
		}
		if r.Delimiter == ',' && r.guessed && max(len(one.cells), len(rows[0].cells)) == 2 {
			fix += ", or if the commas are decimal add " + withComma
		}
		fail(one.line, "the row %s is %d long, but that on line %d is %d long: %s",
			quote(strings.Join(one.cells, string(r.Delimiter))), len(one.cells), rows[0].line, len(rows[0].cells), fix)
	}
	return rows
}
