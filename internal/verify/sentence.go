package verify

import (
	"fmt"
	"math"
	"math/cmplx"
)

// decimal writes a number in the language's own form, without a part that is only rounding.
func decimal(z complex128) string { return withDigits(z, 8) }

func withDigits(z complex128, digits int) string {
	noise := 1e-14 * cmplx.Abs(z)
	switch {
	case math.Abs(imag(z)) <= noise:
		return fmt.Sprintf("%.*g", digits, real(z)+0)
	case math.Abs(real(z)) <= noise:
		return fmt.Sprintf("%.*g*j", digits, imag(z))
	}
	return fmt.Sprintf("%.*g%+.*g*j", digits, real(z), digits, imag(z))
}

// Sentence tells the user what was compared and what came of it.
func (f Finding) Sentence() string {
	place := ""
	if f.Where != "" {
		place = "at " + f.Where + ": "
	}
	switch {
	case f.Verdict == Agrees && f.Error == 0:
		return "confirmed by " + f.Route + ": no difference was found"
	case f.Verdict == Agrees:
		return fmt.Sprintf("confirmed by %s: relative error %.1e", f.Route, f.Error)
	case f.Reason != "":
		return place + f.Reason
	}
	expected, found := decimal(f.Left), decimal(f.Right)
	if expected == found {
		return fmt.Sprintf("%sthe answer is off by %.1e of its value, %s", place, f.Error, expected)
	}
	return fmt.Sprintf("%sthe answer gives %s, and should give %s", place, found, expected)
}
