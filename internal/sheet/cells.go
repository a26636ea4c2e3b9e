package sheet

import (
	"slices"
	"strings"
	"unicode"
)

// kind is what a cell looks like, before it is read.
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

var dateOrTime = pattern(`^([0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{2,4}|[0-9]{1,2}:[0-9]{2})`)

func isDateOrTime(cell string) bool {
	marks := strings.Count(cell, "-") + strings.Count(cell, "/") + strings.Count(cell, ".")
	return (marks > 1 || strings.Contains(cell, ":")) && hasDigit(cell[:1]) && dateOrTime().MatchString(cell) && !strings.ContainsAny(cell[len(cell)-1:], "ij")
}

func kindOf(cell string) kind {
	if cell == "" {
		return empty
	}
	if cell = strings.Map(plainRune, cell); isDateOrTime(cell) {
		return word
	}
	if start := strings.TrimLeft(cell, "+-(.,$€£¥ "); start != "" && hasDigit(start[:1]) {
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
	switch strings.ToLower(strings.TrimLeft(cell, "+-")) {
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

// start returns the index of the first cell that is not empty.
func (one row) start() int {
	return slices.IndexFunc(one.cells, func(cell string) bool { return cell != "" })
}

func (one row) isNumbers() bool {
	return !slices.ContainsFunc(one.cells, func(cell string) bool { return kindOf(cell) == word }) && slices.ContainsFunc(one.cells, isMoreThanALetter)
}

// isMoreThanALetter keeps the headings i and j from passing for a row of imaginary units.
func isMoreThanALetter(cell string) bool { return len(cell) > 1 || hasDigit(cell) }
func (one row) startsWithWord() bool     { return kindOf(one.cells[one.start()]) == word }
