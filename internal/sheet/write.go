package sheet

import (
	"context"
	"strings"
	"unicode/utf8"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/matrix"
)

// Digits is how many an entry gets if its decimals do not end. They fix a double.
const Digits = 17

// Write returns the text of a matrix of numbers, and reports whether it is exact.
func Write(ctx context.Context, m matrix.Matrix, delimiter rune) (text []byte, exact bool) {
	exact = true
	for i, e := range m.Entries() {
		fault.Poll(ctx)
		cell, ok := exactText(e)
		if !ok {
			cell, exact = roundedText(ctx, e), false
		}
		ending := delimiter
		if (i+1)%m.Cols() == 0 {
			ending = '\n'
		}
		text = utf8.AppendRune(append(text, cell...), ending)
	}
	return text, exact
}

func roundedText(ctx context.Context, e *expr.Expr) string {
	if e.IsConstant() && !e.IsRelation() {
		parts := fault.Must(numeric.Round(ctx, Digits, expr.Re(e), expr.Im(e))).Values
		if text, ok := complexText(parts[0], parts[1]); ok {
			return text
		}
	}
	fault.Raise(fault.Argument, "the entry %s is not a number: give its symbols values with subs, or keep it with save", syntax.Excerpt(e.String()))
	return ""
}

// exactText writes a number whose decimals end.
func exactText(e *expr.Expr) (string, bool) {
	if e.IsRelation() {
		return "", false
	}
	if e.IsReal() {
		return realText(e)
	}
	return complexText(expr.Re(e), expr.Im(e))
}

func complexText(re, im *expr.Expr) (string, bool) {
	first, ok := realText(re)
	second, alsoOK := realText(im)
	if ok = ok && alsoOK; !ok || second == "0" {
		return first, ok
	}
	if !strings.HasPrefix(second, "-") {
		second = "+" + second
	}
	return first + second + "i", true
}

func realText(e *expr.Expr) (string, bool) {
	switch value, isNumber := e.Rat(); {
	case e.Equal(expr.Inf):
		return "Inf", true
	case e.Kind() == expr.KindDecimal, isNumber && value.IsInt():
		return e.String(), true
	case isNumber:
		big := value.Big()
		if places, ends := big.FloatPrec(); ends {
			return big.FloatString(places), true
		}
	case expr.Neg(e).Equal(expr.Inf):
		return "-Inf", true
	}
	return "", false
}
