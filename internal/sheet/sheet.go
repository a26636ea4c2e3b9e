// Package sheet reads and writes matrices as the text that spreadsheets and MATLAB save.
// Numbers are read exactly. Whatever is left out is named in a note, and a file that has a hole or
// two likely readings is refused. The functions of this package raise faults, placed at a line.
package sheet

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/matrix"
)

// Options settle what is otherwise found from the file.
type Options struct {
	Delimiter   rune // a space stands for any run of spaces and tabs
	DecimalMark rune // a point or a comma
	HeaderLines int
}

// Sheet is what a file holds.
type Sheet struct {
	Matrix   matrix.Matrix
	Decimals bool // some entry is written with a decimal mark or an exponent
	Notes    []string
}

// The options as a user writes them, for messages.
const (
	withPoint     = `"DecimalSeparator", "."`
	withComma     = `"DecimalSeparator", ","`
	withDelimiter = `"Delimiter", `
	withHeader    = `"NumHeaderLines", `
)

// maxBytes leaves 64 bytes for each entry of the largest matrix.
const maxBytes = 64 * fault.MaxMatrixEntries

type reader struct {
	Options
	ctx     context.Context
	guessed bool // the delimiter was not given
	notes   []string
}

// Read reads a matrix.
func Read(ctx context.Context, file io.Reader, options Options) Sheet {
	r := &reader{Options: options, ctx: ctx}
	lines := r.lines(file)
	if r.guessed = r.Delimiter == 0; r.guessed {
		r.Delimiter = r.findDelimiter(lines)
	}
	rows, columns := r.block(r.split(lines))
	for i := range rows {
		rows[i].keep(columns)
	}
	r.refuseSplitNumbers(rows)
	numbers := r.notation(rows)
	m := fault.Must(matrix.Generate(len(rows), len(columns), func(i, j int) *expr.Expr {
		fault.Poll(ctx)
		return numbers.entry(rows[i].cells[j], rows[i].line, columns[j]+1)
	}))
	return Sheet{Matrix: m, Decimals: numbers.decimals, Notes: r.notes}
}

func (r *reader) note(format string, args ...any) {
	r.notes = append(r.notes, fmt.Sprintf(format, args...))
}

func fail(line int, format string, args ...any) {
	fault.Check(fault.New(fault.Argument, format, args...).At(line, 0))
}

// lines returns the lines of the file, with those that are no part of the table left empty.
func (r *reader) lines(file io.Reader) (lines []string) {
	var comments []int
	size, started := 0, false
	for source := syntax.NewLines(file); ; {
		fault.Poll(r.ctx)
		line, err := source.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		fault.Check(err)
		size += len(line) + 1
		fault.Bound("the bytes of a matrix file", float64(size), maxBytes)
		fault.Bound("the lines of a matrix file", float64(len(lines)), 2*fault.MaxMatrixEntries)
		line = strings.Trim(line, "\ufeff\x1a") // of files that were joined, and of DOS
		switch text := trim(line); {
		case strings.ContainsRune(line, 0), !started && strings.HasPrefix(line, "PK\x03\x04"):
			fault.Raise(fault.Argument, "this is not a text file: save the sheet as CSV, or in MATLAB use writematrix")
		case len(lines) < r.HeaderLines, text == "":
			line = ""
		case !started && r.takeSepLine(line):
			line = ""
		case (text[0] == '#' || text[0] == '%') && !startsWithErrorValue(text):
			line, comments = "", append(comments, len(lines)+1)
		default:
			started = true
		}
		lines = append(lines, line)
	}
	if comments != nil {
		r.note("skipped as comments: %s", list("line", comments))
	}
	return lines
}

// takeSepLine reads the "sep=;" with which a file can tell Excel its delimiter.
func (r *reader) takeSepLine(line string) bool {
	rest, ok := strings.CutPrefix(strings.ToLower(strings.TrimLeft(line, `"`)), "sep=")
	delimiter, _ := utf8.DecodeRuneInString(rest)
	if ok = ok && IsDelimiter(delimiter); ok && r.Delimiter == 0 {
		r.Delimiter = delimiter
	}
	return ok
}

// list writes "line 3" or "lines 3, 5, 8 and 2 more".
func list(noun string, numbers []int) string {
	const most = 3
	if len(numbers) == 1 {
		return fmt.Sprint(noun, " ", numbers[0])
	}
	text := noun + "s " + strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers[:min(most, len(numbers))]), "[]"), " ", ", ")
	if len(numbers) > most {
		text += fmt.Sprintf(" and %d more", len(numbers)-most)
	}
	return text
}

func quote(text string) string { return fmt.Sprintf("%q", syntax.Excerpt(text)) }
