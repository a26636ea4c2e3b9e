package sheet

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/symsig/symsig/internal/fault"
)

// This file finds the delimiter, and cuts lines into cells.

// row is the cells of a line, without the empty ones at its end.
type row struct {
	line  int
	cells []string
}

// keep drops all cells but those of the columns, which are in order.
func (one *row) keep(columns []int) {
	for j, column := range columns {
		one.cells[j] = one.cells[column]
	}
	one.cells = one.cells[:len(columns)]
}

// IsDelimiter reports whether r can stand between cells.
func IsDelimiter(r rune) bool { return strings.ContainsRune(",; \t|:", r) }

func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

var (
	quotedCell     = pattern(`"[^"]*"`)
	spacedSign     = pattern(`[ \t]+([-+−])[ \t]+([0-9.,eE+-]*[ij])`) // as in 1 + 2i
	spacedComma    = pattern(`[0-9][^ \t,]*,[ \t]|[ \t],`)
	commaDecimal   = pattern(`^[-+−]?[0-9]+,[0-9]+$`)
	groupedDecimal = pattern(`^[-+−]?[0-9]{1,3}( [0-9]{3})+,[0-9]+$`)
	spacedCell     = pattern(`"[^"]*"|[^ \t]+`)
)

func trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
}

// isWordy reports whether a line has a letter that no number has.
func isWordy(line string) bool {
	return strings.ContainsFunc(line, func(r rune) bool { return unicode.IsLetter(r) && !strings.ContainsRune(numberLetters, r) })
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

func isNoDigit(r rune) bool { return r < '0' || r > '9' }

// sample is a line of numbers, with each quoted cell reduced to a digit.
type sample struct {
	line int
	text string
}

// samples returns lines that show the delimiter. Titles do not, since they hold any punctuation.
func samples(lines []string) []sample {
	const enough = 1000
	var plain, labelled []sample
	most := 0 // runs of digits in a line that has words too
	for i := 0; i < len(lines) && len(plain) < enough; i++ {
		text := trim(lines[i])
		if !hasDigit(text) {
			continue
		}
		s := sample{i + 1, spacedSign().ReplaceAllString(quotedCell().ReplaceAllString(text, "0"), "$1$2")}
		if !isWordy(text) && (!unicode.IsLetter(rune(text[0])) || kindOf(text[:1]) == number) {
			plain = append(plain, s)
		} else if count := len(strings.FieldsFunc(text, isNoDigit)); count >= most {
			labelled, most = []sample{s}, count
		}
	}
	if plain == nil {
		return labelled
	}
	return plain
}

// findDelimiter prefers the marks that no number holds: in 1,5;2,5 the commas are decimal.
func (r *reader) findDelimiter(lines []string) rune {
	all := samples(lines)
	find := func(test func(text string) bool) int {
		return slices.IndexFunc(all, func(s sample) bool { return test(strings.TrimRight(s.text, "; \t")) })
	}
	has := func(marks string) bool {
		return find(func(text string) bool { return strings.ContainsAny(text, marks) }) >= 0
	}
	switch {
	case has(";"):
		return ';'
	case has("|"):
		return '|'
	case find(spacedComma().MatchString) >= 0:
		return dropSemicolons(lines, ',')
	case has("\t"):
		return dropSemicolons(lines, '\t')
	case !has(","), r.DecimalMark == ',':
		return dropSemicolons(lines, ' ')
	}
	if at := find(groupedDecimal().MatchString); at >= 0 {
		fail(all[at].line, `%s may be one number or several: add %s";" for one, or %s" " or "," for several`, quote(all[at].text), withDelimiter, withDelimiter)
	}
	if has(" ") && find(func(text string) bool { return !areNumbers(strings.Fields(text)) }) < 0 {
		return dropSemicolons(lines, ' ')
	}
	if strings.HasSuffix(all[0].text, ";") && r.DecimalMark == 0 && find(func(text string) bool { return strings.Contains(text, ",") && !commaDecimal().MatchString(text) }) < 0 {
		fail(all[0].line, "%s may be one number or two: add %s for one, or %s for two", quote(all[0].text), withComma, withPoint)
	}
	return dropSemicolons(lines, ',')
}

// dropSemicolons takes off the semicolons that end rows in MATLAB, and passes on the delimiter.
func dropSemicolons(lines []string, delimiter rune) rune {
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, "; \t")
	}
	return delimiter
}

func areNumbers(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return read(cell, '.') == nil && read(cell, ',') == nil })
}

// split returns the rows that are not empty.
func (r *reader) split(lines []string) (rows []row) {
	count := 0
	add := func(line int, cells []string) {
		fault.Poll(r.ctx)
		for i, cell := range cells {
			cells[i] = unwrap(cell)
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if count += len(cells); len(cells) > 0 {
			fault.Bound("the cells of a matrix file", float64(count), 2*fault.MaxMatrixEntries)
			rows = append(rows, row{line: line, cells: cells})
		}
	}
	if r.Delimiter == ' ' {
		for i, line := range lines {
			add(i+1, splitAtSpaces(line))
		}
		return rows
	}
	records := csv.NewReader(strings.NewReader(strings.Join(lines, "\n")))
	records.Comma, records.FieldsPerRecord, records.LazyQuotes, records.TrimLeadingSpace = r.Delimiter, -1, true, r.Delimiter != '\t'
	for {
		cells, err := records.Read()
		if errors.Is(err, io.EOF) {
			return rows
		}
		fault.Check(err)
		line, _ := records.FieldPos(0)
		refuseOpenQuote(line, cells)
		add(line, cells)
	}
}

func splitAtSpaces(line string) []string {
	if strings.ContainsAny(line, "ij") {
		line = spacedSign().ReplaceAllString(line, "$1$2")
	}
	if strings.Contains(line, `"`) {
		return spacedCell().FindAllString(line, -1)
	}
	return strings.FieldsFunc(line, func(r rune) bool { return r == ' ' || r == '\t' })
}

// refuseOpenQuote lets a heading go on over lines, but not take in rows of numbers.
func refuseOpenQuote(line int, cells []string) {
	for _, cell := range cells {
		_, rest, _ := strings.Cut(cell, "\n")
		for part := range strings.Lines(rest) {
			if hasDigit(part) && !isWordy(part) {
				fail(line, "a quote is opened here and not closed: close it, or take it out")
			}
		}
	}
}

// unwrap takes off the quotes that package csv leaves, and the marks that keep Excel from reading a cell.
func unwrap(cell string) string {
	cell = trim(cell)
	if inner := strings.TrimPrefix(cell, "="); len(inner) >= 2 && (inner[0] == '"' || inner[0] == '\'' || inner[0] >= 0x80) {
		return trim(strings.Trim(inner, `"'“”‘’`))
	}
	return cell
}

// refuseSplitNumbers looks for a sign that a comma was no delimiter: no cell is written 05 or 000.
func (r *reader) refuseSplitNumbers(rows []row) {
	isPadded := func(cell string) bool { return len(cell) > 1 && cell[0] == '0' && hasDigit(cell[1:2]) }
	if !r.guessed || r.Delimiter != ',' || slices.ContainsFunc(rows, func(one row) bool { return isPadded(one.cells[0]) }) {
		return
	}
	for _, one := range rows {
		for j := 1; j < len(one.cells); j++ {
			if isPadded(one.cells[j]) || len(one.cells) == 2 && one.cells[0] == "-0" && isDigits(one.cells[1]) {
				fail(one.line, `%s may be one number or two: add %s"," for two, or %s";" for one`, quote(one.cells[j-1]+","+one.cells[j]), withDelimiter, withDelimiter)
			}
		}
	}
}
