package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// quoteLead is the first byte of every curly quote in UTF-8.
const quoteLead = 0xe2

// greekNames spells the letters from alpha to omega, among which Unicode counts the final sigma.
var greekNames = [...]string{
	"alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
	"nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
}

// letterName spells a Greek letter or the sign for infinity. It is empty for any other rune.
func letterName(r rune) string {
	switch {
	case 'α' <= r && r <= 'ω':
		return greekNames[r-'α']
	case 'Α' <= r && r <= 'Ω':
		name := greekNames[r-'Α']
		return strings.ToUpper(name[:1]) + name[1:]
	}
	switch r {
	case 'µ':
		return "mu"
	case 'ϕ':
		return "phi"
	case 'ϵ':
		return "epsilon"
	case 'ϑ':
		return "theta"
	case '\u2126': // the ohm sign
		return "Omega"
	case '∞':
		return "inf"
	}
	return ""
}

// IsGreek reports whether name spells a small Greek letter.
func IsGreek(name string) bool {
	for _, letter := range &greekNames {
		if letter == name {
			return true
		}
	}
	return false
}

// asciiSign returns the operator that a typeset sign stands for, or nothing.
func asciiSign(r rune) string {
	switch r {
	case '−', '–', '—', '‐', '‑':
		return "-"
	case '·', '×', '⋅', '∙':
		return "*"
	case '÷', '∕', '⁄':
		return "/"
	case '≤', '⩽':
		return "<="
	case '≥', '⩾':
		return ">="
	case '≠':
		return "!="
	case '∣':
		return "|"
	case '′', '’':
		return "'"
	}
	return ""
}

// superscript returns the digit or sign that r raises, or 0.
func superscript(r rune) byte {
	const raised, plain = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+"
	if r < utf8.RuneSelf {
		return 0
	}
	at := strings.IndexRune(raised, r)
	if at < 0 {
		return 0
	}
	return plain[utf8.RuneCountInString(raised[:at])]
}

func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

// opensString reports whether r, at a byte of text, starts a string. A single quote that touches
// the end of an operand is a prime instead.
func opensString(text string, at int, r rune) bool {
	switch r {
	case '"', '“', '”', '‘':
		return true
	case '\'', '’':
		last, _ := utf8.DecodeLastRuneInString(text[:at])
		return !unicode.IsLetter(last) && !unicode.IsNumber(last) && !strings.ContainsRune("_)]|.'’′″", last)
	}
	return false
}

// readString returns the content and the size of the string that text starts with.
// The size is 0 if the line ends first. A doubled quote stands for one, as in MATLAB.
func readString(text string) (content string, size int) {
	open, start := utf8.DecodeRuneInString(text)
	closers := "'’"
	if strings.ContainsRune(`"“”`, open) {
		closers = `"”`
	}
	quote := closers[:1]
	for at := start; ; at += 2 {
		next := strings.IndexAny(text[at:], closers+"\n")
		if next < 0 || text[at+next] == '\n' {
			return "", 0
		}
		if at += next; !strings.HasPrefix(text[at:], quote+quote) {
			_, width := utf8.DecodeRuneInString(text[at:])
			return strings.ReplaceAll(text[start:at], quote+quote, quote), at + width
		}
	}
}
