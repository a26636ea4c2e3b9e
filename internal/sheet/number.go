package sheet

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
	"github.com/symsig/symsig/internal/syntax"
)

// numberLetters are those of exponents, Fortran's among them, and of imaginary parts.
const numberLetters = "eEdDijIJ"

// read returns the exact value of a cell, or nil. It raises if that is past the limit on integers.
func read(cell string, mark rune) *expr.Expr {
	if whole, err := strconv.ParseInt(cell, 10, 64); err == nil {
		return expr.Number(num.Whole(whole))
	}
	text := strings.Map(plainRune, cell)
	inner, bracketed := cutAround(text, "(", ")")
	if value := readComplex(inner, mark); value != nil { // in brackets from NumPy
		return value
	}
	inner, negative := cutSign(cutCurrency(inner))
	if inner = cutCurrency(inner); !bracketed && !negative {
		if inner, bracketed = cutAround(inner, "(", ")"); !bracketed {
			inner, negative = strings.CutSuffix(inner, "-")
		}
	}
	value := readAmount(inner, mark)
	switch {
	case value == nil, bracketed && negative:
		return nil
	case bracketed, negative: // accounts put a debt in brackets
		return expr.Neg(value)
	}
	return value
}

func plainRune(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
	case r == '−' || r == '–' || r == '‐' || r == '‑':
		return '-'
	case '！' <= r && r <= '～': // the full-width forms of ASCII
		return r - '！' + '!'
	case r == '’':
		return '\''
	case r == '⁄':
		return '/'
	case unicode.IsSpace(r):
		return ' '
	}
	return r
}

func cutAround(text, open, closer string) (inner string, found bool) {
	if strings.HasPrefix(text, open) && strings.HasSuffix(text, closer) {
		return trim(text[len(open) : len(text)-len(closer)]), true
	}
	return text, false
}

func cutSign(text string) (rest string, negative bool) {
	if rest, negative = strings.CutPrefix(text, "-"); !negative {
		rest = strings.TrimPrefix(text, "+")
	}
	return trim(rest), negative
}

func cutCurrency(text string) string {
	return trim(strings.TrimFunc(text, func(r rune) bool { return unicode.Is(unicode.Sc, r) }))
}

// readComplex reads 2i, -j and 1.5e-3 + 2i, and nothing that is real.
func readComplex(text string, mark rune) *expr.Expr {
	if text == "" || !strings.ContainsRune("ijIJ", rune(text[len(text)-1])) {
		return nil
	}
	text = trim(strings.TrimSuffix(text[:len(text)-1], "*"))
	cut := 0
	for at := 1; at < len(text); at++ {
		if (text[at] == '+' || text[at] == '-') && !strings.ContainsRune("eEdD+", rune(text[at-1])) {
			cut = at
		}
	}
	part := func(text string, ifEmpty *expr.Expr) *expr.Expr {
		digits, negative := cutSign(strings.Replace(trim(text), "+-", "-", 1))
		value := ifEmpty
		if digits != "" {
			value = readFraction(digits, mark)
		}
		if value != nil && negative {
			return expr.Neg(value)
		}
		return value
	}
	re, im := expr.Zero, part(text[cut:], expr.One)
	if cut > 0 {
		re = part(text[:cut], nil)
	}
	if re == nil || im == nil {
		return nil
	}
	return expr.Add(re, expr.Mul(im, expr.J))
}

// readAmount reads what may follow a sign.
func readAmount(text string, mark rune) *expr.Expr {
	if strings.EqualFold(text, "inf") || strings.EqualFold(text, "infinity") || text == "∞" {
		return expr.Inf
	}
	text, percent := strings.CutSuffix(text, "%")
	value := readFraction(trim(text), mark)
	if value != nil && percent {
		return expr.Div(value, expr.Int(100))
	}
	return value
}

// readFraction reads a decimal, 3/4, or 1 3/4 as spreadsheets write it.
func readFraction(text string, mark rune) *expr.Expr {
	above, below, found := strings.Cut(text, "/")
	if !found {
		return readDecimal(text, mark)
	}
	whole, above, mixed := strings.Cut(trim(above), " ")
	if !mixed {
		whole, above = "0", whole
	}
	above, below = trim(above), trim(below)
	if !isDigits(whole) || !isDigits(above) || !isDigits(below) || strings.Trim(below, "0") == "" {
		return nil
	}
	return expr.Add(exact(whole), expr.Div(exact(above), exact(below)))
}

func readDecimal(text string, mark rune) *expr.Expr {
	exponent := "0"
	if at := strings.IndexAny(text, "eEdD"); at >= 0 {
		text, exponent = text[:at], text[at+1:]
		if digits, _ := cutSign(exponent); !isDigits(digits) || strings.Contains(exponent, " ") || strings.ContainsRune(text, otherMark(mark)) {
			return nil
		}
	}
	whole, fraction, _ := strings.Cut(text, string(mark))
	if whole = ungrouped(whole, mark); !isDigits(whole + fraction) {
		return nil
	}
	return exact(whole + "." + fraction + "e" + exponent)
}

// ungrouped takes the separators out of 1,234,567, or out of 12,34,567 as India writes it.
// Any other text comes back as it is.
func ungrouped(text string, mark rune) string {
	at := strings.IndexAny(text, " '"+string(otherMark(mark)))
	if at < 1 || at > 3 || text[0] == '0' {
		return text
	}
	groups := strings.Split(text, text[at:at+1])
	for i, group := range groups[1:] {
		isLast := i == len(groups)-2
		if len(group) != 3 && (isLast || len(group) != 2 || at == 3 || text[at] != ',') || !isLast && len(group) != len(groups[1]) {
			return text
		}
	}
	return strings.Join(groups, "")
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func exact(decimal string) *expr.Expr {
	e := expr.Number((&syntax.Node{Kind: syntax.Decimal, Text: decimal}).Number())
	return fault.Must(e, e.Err())
}
