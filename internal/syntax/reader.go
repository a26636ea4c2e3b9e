package syntax

import (
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/symsig/symsig/internal/fault"
)

// Reader cuts a script into statements, holding only one in memory.
type Reader struct {
	nextLine func(continued bool) (string, error)
	line     string
	number   int      // of the line
	at       int      // how much of the line is read
	claimed  []string // names such as figure that the script has assigned
}

// NewReader reads statements from a file or a pipe.
func NewReader(r io.Reader) *Reader {
	lines := NewLines(r)
	return NewLineReader(func(bool) (string, error) { return lines.Next() })
}

// NewLineReader reads statements from the lines that nextLine returns until io.EOF.
// nextLine is told whether the line will continue a statement, so that it can prompt for it.
func NewLineReader(nextLine func(continued bool) (string, error)) *Reader {
	return &Reader{nextLine: nextLine}
}

// Next returns the next statement, or io.EOF. After a limit error, reading may go on.
func (r *Reader) Next() (Source, error) {
	for {
		r.at = len(r.line) - len(strings.TrimLeftFunc(r.line[r.at:], isSpace))
		if r.at == len(r.line) {
			if err := r.advance(false); err != nil {
				return Source{}, err
			}
			continue
		}
		if size := promptSize(r.line[r.at:]); size > 0 {
			r.at += size
			continue
		}
		if src, err := r.statement(); err != nil || src.Text != "" && !r.passesOver(&src) {
			src.Hidden = src.Hidden && !showsItself(src.Text)
			return src, err
		}
	}
}

func (r *Reader) advance(continued bool) (err error) {
	r.line, err = r.nextLine(continued)
	r.line, r.at = plainLetters(r.line), 0
	r.number++
	if fault.Is(err, fault.Limit) {
		return fault.From(err).At(r.number, 1)
	}
	return err
}

func (r *Reader) statement() (Source, error) {
	src := Source{Line: r.number, Before: r.line[:r.at]}
	var earlier strings.Builder
	var state outline
	for {
		rest := r.line[r.at:]
		end, continued := state.scan(rest, earlier.Len())
		if !continued {
			src.Text, src.equals = rest[:end], state.equals
			if earlier.Len() > 0 {
				earlier.WriteString(src.Text)
				src.Text = earlier.String()
			}
			src.Text = strings.TrimRightFunc(src.Text, isSpace)
			src.Hidden = strings.HasPrefix(rest[end:], ";")
			if src.Hidden || strings.HasPrefix(rest[end:], ",") {
				r.at += end + 1
			} else {
				r.at = len(r.line)
			}
			return src, nil
		}
		size := float64(earlier.Len() + len(rest))
		if err := fault.Exceeds("the bytes of a statement", size, fault.MaxStatementBytes); err != nil {
			r.at = len(r.line)
			return Source{}, src.Place(err, 0)
		}
		earlier.WriteString(rest)
		if err := r.advance(true); errors.Is(err, io.EOF) {
			r.nextLine = func(bool) (string, error) { return "", io.EOF }
			src.Text, src.equals = earlier.String(), state.equals
			return src, nil
		} else if err != nil {
			return Source{}, err
		}
		earlier.WriteByte('\n')
	}
}

// outline is what must be known of a statement to find its end.
type outline struct {
	depth  int // of open brackets
	equals int // see Source
}

// shapesOutline lets scan pass all other bytes with one look each.
var shapesOutline = [256]bool{
	'(': true, ')': true, '[': true, ']': true, ';': true, ',': true, '#': true, '%': true, '.': true, '=': true, '"': true, '\'': true, quoteLead: true,
}

// scan reads one line of a statement, which begins offset bytes into it. It returns where the
// statement ends, or that it goes on.
func (o *outline) scan(line string, offset int) (end int, continued bool) {
	for i := 0; i < len(line); i++ {
		if !shapesOutline[line[i]] {
			continue
		}
		switch line[i] {
		case '(', '[':
			o.depth++
		case ')', ']':
			o.depth--
		case ';':
			if o.depth <= 0 {
				return i, false
			}
		case ',':
			if o.depth == 0 && commaSplits(line[:i], line[i+1:], o.equals > 0) {
				return i, false
			}
		case '#', '%':
			return i, o.depth > 0
		case '.':
			if strings.HasPrefix(line[i:], "...") {
				return i, true
			}
		case '=':
			if o.depth == 0 && o.equals == 0 && isAssignment(line, i) {
				o.equals = offset + i + 1
			}
		case '"', '\'', quoteLead:
			r, _ := utf8.DecodeRuneInString(line[i:])
			if !opensString(line, i, r) {
				continue
			}
			_, size := readString(line[i:])
			if size == 0 { // never closed: waiting for more lines would only hide the mistake
				return len(line), false
			}
			i += size - 1
		}
	}
	return len(line), o.depth > 0
}

// isAssignment tells a lone = from a part of ==, !=, ~=, <= or >=.
func isAssignment(line string, at int) bool {
	return !strings.HasPrefix(line[at:], "==") && (at == 0 || strings.IndexByte("=!~<>", line[at-1]) < 0)
}

// SkipLine drops the statements that are left on the current line.
func (r *Reader) SkipLine() { r.at = len(r.line) }
