package syntax

import (
	"strings"
	"unicode/utf8"

	"github.com/symsig/symsig/internal/fault"
)

// Source is the text of one statement, and where it stands in its script.
type Source struct {
	Text   string // without the semicolon or comment that ends it
	Line   int    // of its first character, from 1
	Before string // what stands before it on that line
	Hidden bool   // a semicolon ends it
	equals int    // the offset just after an = outside brackets, or 0
}

// Place gives err the line and column of a byte of the text, unless it has a place already.
func (s *Source) Place(err error, offset int) *fault.Error {
	head := s.Before + s.Text[:min(offset, len(s.Text))]
	column := utf8.RuneCountInString(head[strings.LastIndexByte(head, '\n')+1:]) + 1
	return fault.From(err).At(s.Line+strings.Count(head, "\n"), column)
}

// LineText returns the statement's part of a line of the script, with all that is before it.
func (s *Source) LineText(line int) string {
	at := s.Line
	for text := range strings.SplitSeq(s.Before+s.Text, "\n") {
		if at == line {
			return text
		}
		at++
	}
	return ""
}

// fail raises a syntax error at a byte of the text.
func (s *Source) fail(offset int, format string, args ...any) {
	fault.Check(s.Place(fault.New(fault.Syntax, format, args...), offset))
}

// Excerpt shortens text to what fits in a message.
func Excerpt(text string) string {
	const edge = 28
	if utf8.RuneCountInString(text) <= 2*edge+3 {
		return text
	}
	return strings.ToValidUTF8(text[:edge]+"..."+text[len(text)-edge:], "")
}
