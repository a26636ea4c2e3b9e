package expr

import (
	"math"
	"strconv"
	"strings"

	"github.com/symsig/symsig/internal/num"
)

// appendDecimal writes v rounded to the given significant digits, without trailing zeros.
func appendDecimal(text []byte, v Rat, digits int) []byte {
	const mostLeadingZeros = 4
	if v.IsZero() {
		return append(text, '0')
	}
	if v.Sign() < 0 {
		text = append(text, '-')
	}
	digits = max(digits, 1)
	figures, exponent := significantFigures(v.Abs(), digits)
	switch {
	case exponent < -mostLeadingZeros-1 || exponent >= digits:
		text = append(text, figures[0])
		if len(figures) > 1 {
			text = append(append(text, '.'), figures[1:]...)
		}
		return strconv.AppendInt(append(text, 'e'), int64(exponent), 10)
	case exponent < 0:
		return append(text, "0."+strings.Repeat("0", -exponent-1)+figures...)
	case len(figures) <= exponent+1:
		return append(text, figures+strings.Repeat("0", exponent+1-len(figures))...)
	}
	return append(text, figures[:exponent+1]+"."+figures[exponent+1:]...)
}

// significantFigures rounds a positive v, and gives the power of ten of its first figure.
func significantFigures(v Rat, digits int) (figures string, exponent int) {
	ten := num.Whole(10)
	exponent = int(math.Floor(float64(v.Num().BitLen()-v.Den().BitLen()-1)*math.Log10(2))) - 1
	for v.Cmp(ten.Pow(exponent+1)) >= 0 {
		exponent++
	}
	figures = v.Mul(ten.Pow(digits - 1 - exponent)).Add(half.value).Floor().String()
	return strings.TrimRight(figures, "0"), exponent + len(figures) - digits
}
