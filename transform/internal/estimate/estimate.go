// Package estimate gives transforms at one point in floating point, where no formula is found. Each
// value is worked out twice, and keeps the digits that agree. Its functions raise faults.
package estimate

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// Value is a number, and the digits of its two parts that can be trusted.
type Value struct {
	Number complex128
	Digits int
}

// within returns the digits, less one, that an error leaves of a number. It refuses too few. A part
// that is lost in the error, far below the other, is dropped.
func within(number complex128, spread float64) Value {
	const most = 8
	return atMost(most, number, spread)
}

func atMost(most float64, number complex128, spread float64) Value {
	const fewest = 4
	size := cmplx.Abs(number)
	spread = max(spread, 1e-15*size)
	parts := [...]float64{real(number), imag(number)}
	for i, part := range parts {
		if math.Abs(part) <= min(10*spread, 1e-4*size) {
			parts[i] = 0
		} else {
			size = min(size, math.Abs(part))
		}
	}
	digits := -math.Log10(spread/size) - 1
	if !(digits >= fewest) {
		fault.Raise(fault.Unsupported, "no formula was found, and two numerical estimates do not agree")
	}
	return Value{complex(parts[0], parts[1]), int(min(digits, most))}
}

func agreed(fine, coarse complex128) Value { return within(fine, cmplx.Abs(fine-coarse)) }

func compile(sc *expr.Scope, e, v *expr.Expr) numeric.Func {
	return fault.Must(numeric.Compile(sc.Context(), e, v.Name()))
}

func realPoint(sc *expr.Scope, at *expr.Expr) float64 {
	point := fault.Must(numeric.Complex128(sc.Context(), at, nil))
	if imag(point) != 0 {
		fault.Raise(fault.Unsupported, "this numerical estimate needs a real point, not %s", at)
	}
	return real(point)
}

func wholePoint(at *expr.Expr) int {
	n, ok := at.Int()
	if !ok {
		fault.Raise(fault.Argument, "a sample needs a whole number, not %s", at)
	}
	return n
}

// extent is where a signal switches, in order, and whether it is on before the first switch.
type extent struct {
	switches []float64
	twoSided bool
}

func extentOf(axis signal.Axis, x *expr.Expr) extent {
	if !axis.Discrete && x.Any(exprs.IsDirac) {
		fault.Raise(fault.Unsupported, "quadrature cannot take the impulses of %s", x)
	}
	var found extent
	form := axis.Read(x)
	for _, piece := range form.Pieces {
		found.switches = append(found.switches, realPoint(axis.Scope, piece.At))
		found.twoSided = found.twoSided || piece.Side != signal.Right
	}
	for _, sample := range form.Impulses {
		found.switches = append(found.switches, realPoint(axis.Scope, sample.At))
	}
	if len(found.switches) == 0 {
		found.switches = []float64{0}
	}
	slices.Sort(found.switches)
	return found
}
