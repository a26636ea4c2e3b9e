package syntax

import (
	"strings"
	"unicode/utf8"
)

// tokenKind is a class of tokens, or the ASCII character of a punctuation mark.
type tokenKind uint8

const (
	endToken tokenKind = iota
	integerToken
	decimalToken
	nameToken
	stringToken
	operatorToken
	superscriptToken
	transposeToken
	doublePrimeToken
	rootToken
	andToken
	orToken
)

type token struct {
	kind       tokenKind
	op         Op
	spaced     bool // white space stands before it
	onNewLine  bool // and that space holds the end of a line
	start, end int
	text       string
}

// scanner yields the tokens of a statement one at a time.
type scanner struct {
	src     *Source
	text    string // the source's, up to where reading must stop
	tok     token
	lastEnd int // of the token before
}

func isDigit(c byte) bool    { return '0' <= c && c <= '9' }
func isLetter(c byte) bool   { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isNamePart(c byte) bool { return isLetter(c) || isDigit(c) || c == '_' }

// byteAt is 0 past the end.
func (s *scanner) byteAt(i int) byte {
	if i < len(s.text) {
		return s.text[i]
	}
	return 0
}

func (s *scanner) next() {
	s.lastEnd = s.tok.end
	s.tok = token{}
	at := s.skipSpace(s.lastEnd)
	s.tok.start, s.tok.end, s.tok.spaced = at, at, at > s.lastEnd
	switch c := s.byteAt(at); {
	case at == len(s.text):
	case isDigit(c), c == '.' && isDigit(s.byteAt(at+1)):
		s.number()
	case isLetter(c):
		s.name("", at)
	case c >= utf8.RuneSelf, c == '"', c == '\'':
		s.typeset()
	default:
		s.tok.end += s.sign(s.text[at:])
	}
}

// skipSpace passes white space, comments and continuations.
func (s *scanner) skipSpace(at int) int {
	for at < len(s.text) {
		switch c := s.text[at]; {
		case c == ' ', c == '\t', c == '\r':
			at++
		case c == '\n':
			s.tok.onNewLine = true
			at++
		case c == '#', c == '%':
			at = s.lineEnd(at)
		case c == '.' && strings.HasPrefix(s.text[at:], "..."):
			at = min(s.lineEnd(at)+1, len(s.text))
		case c < utf8.RuneSelf:
			return at
		default:
			r, size := utf8.DecodeRuneInString(s.text[at:])
			if !isSpace(r) {
				return at
			}
			at += size
		}
	}
	return at
}

func (s *scanner) lineEnd(at int) int {
	if end := strings.IndexByte(s.text[at:], '\n'); end >= 0 {
		return at + end
	}
	return len(s.text)
}

// spaceFollows reports whether white space comes after the token.
func (s *scanner) spaceFollows() bool {
	r, _ := utf8.DecodeRuneInString(s.text[s.tok.end:])
	return isSpace(r)
}

func (s *scanner) digits(at int) int {
	for isDigit(s.byteAt(at)) {
		at++
	}
	return at
}

func (s *scanner) number() {
	at := s.digits(s.tok.start)
	s.tok.kind = integerToken
	if s.byteAt(at) == '.' && strings.IndexByte(`*/^'.`, s.byteAt(at+1)) < 0 {
		s.tok.kind, at = decimalToken, s.digits(at+1)
	}
	end := at
	if s.byteAt(at)|0x20 == 'e' {
		at++
		if strings.HasPrefix(s.text[at:], "−") {
			at += len("−")
		} else if c := s.byteAt(at); c == '+' || c == '-' {
			at++
		}
		if isDigit(s.byteAt(at)) {
			s.tok.kind, end = decimalToken, s.digits(at)
		}
	}
	s.tok.end, s.tok.text = end, s.text[s.tok.start:end]
	if s.tok.kind == decimalToken {
		s.tok.text = strings.Replace(s.tok.text, "−", "-", 1)
	}
}

// name reads the rest of a name from a byte on. A Greek letter, already spelled in prefix, takes
// only a subscript, so that ωt is a product and ω0 and ω_n are names.
func (s *scanner) name(prefix string, from int) {
	at := s.digits(from)
	if prefix == "" || s.byteAt(at) == '_' {
		for isNamePart(s.byteAt(at)) {
			at++
		}
	}
	text := s.text[from:at]
	if prefix != "" {
		text = prefix + text
	}
	if s.byteAt(at) >= utf8.RuneSelf {
		rest := strings.TrimLeftFunc(s.text[at:], func(r rune) bool { return '₀' <= r && r <= '₉' })
		end := len(s.text) - len(rest)
		text += strings.Map(func(r rune) rune { return r - '₀' + '0' }, s.text[at:end])
		at = end
	}
	s.tok.kind, s.tok.text, s.tok.end = nameToken, text, at
	switch text {
	case "and":
		s.tok.kind = andToken
	case "or":
		s.tok.kind = orToken
	}
}

// typeset reads a token that starts with a quote or outside ASCII.
func (s *scanner) typeset() {
	at := s.tok.start
	r, size := utf8.DecodeRuneInString(s.text[at:])
	s.tok.end = at + size
	switch {
	case opensString(s.text, at, r):
		content, size := readString(s.text[at:])
		if size == 0 {
			s.src.fail(at, "this quote is never closed")
		}
		s.tok.kind, s.tok.text, s.tok.end = stringToken, content, at+size
	case r == '\'':
		s.tok.kind = '\''
	case r == '″':
		s.tok.kind = doublePrimeToken
	case r == '√':
		s.tok.kind = rootToken
	case r == 'π', r == '∞': // constants take no subscript: π2 is not a name
		s.tok.kind, s.tok.text = nameToken, letterName(r)
	case letterName(r) != "":
		s.name(letterName(r), at+size)
	case asciiSign(r) != "":
		s.sign(asciiSign(r))
	case superscript(r) != 0:
		rest := strings.TrimLeftFunc(s.text[at:], func(r rune) bool { return superscript(r) != 0 })
		s.tok.kind, s.tok.end = superscriptToken, len(s.text)-len(rest)
		s.tok.text = strings.Map(func(r rune) rune { return rune(superscript(r)) }, s.text[at:s.tok.end])
	case r == '∗':
		s.src.fail(at, "∗ may mean a product or a convolution: write a*b or conv(a, b)")
	default:
		s.src.fail(at, "the character %q has no meaning here", r)
	}
}

var oneByteOperators = [utf8.RuneSelf]Op{'+': Plus, '-': Minus, '*': Times, '@': Times, '/': Over, '\\': Under, '^': Raise, '<': Less, '>': Greater}

// sign reads the operator or punctuation mark that text starts with, and returns its size.
func (s *scanner) sign(text string) int {
	s.tok.kind = operatorToken
	switch text[:min(2, len(text))] {
	case "**":
		s.tok.op = Raise
	case ".*":
		s.tok.op = DotTimes
	case "./":
		s.tok.op = DotOver
	case ".^":
		s.tok.op = DotRaise
	case "==":
		s.tok.op = Equal
	case "!=", "~=":
		s.tok.op = NotEqual
	case "<=":
		s.tok.op = LessEqual
	case ">=":
		s.tok.op = GreaterEqual
	case ".'":
		s.tok.kind = transposeToken
	case "&&":
		s.tok.kind = andToken
	default:
		s.oneByteSign(text[0])
		return 1
	}
	return 2
}

func (s *scanner) oneByteSign(c byte) {
	switch c {
	case '(', ')', '[', ']', ',', ';', ':', '|', '!', '.', '=', '~', '\'', '{', '}':
		s.tok.kind = tokenKind(c)
	case '&':
		s.tok.kind = andToken
	default:
		if s.tok.op = oneByteOperators[c]; s.tok.op == None {
			s.src.fail(s.tok.start, "the character %q has no meaning here", rune(c))
		}
	}
}
