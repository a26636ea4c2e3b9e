package poly

import (
	"context"
	"math/big"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/intpoly"
)

// RootCount tells how many roots, with multiplicity, lie inside a region of the complex plane, on its
// boundary, and outside it.
type RootCount struct{ Inside, On, Outside int }

// CountLeftHalfPlane counts the roots of p left of, on and right of the imaginary axis. It is Routh's
// test in a form that has no singular cases. Zero is an argument error.
func CountLeftHalfPlane(ctx context.Context, p Poly) (RootCount, error) {
	count, err := intpoly.CountLeftHalfPlane(ctx, p.part)
	return RootCount(count), err
}

// CountUnitDisc counts the roots of p inside, on and outside the unit circle. Zero is an argument error.
func CountUnitDisc(ctx context.Context, p Poly) (RootCount, error) {
	count, err := intpoly.CountUnitDisc(ctx, p.part)
	return RootCount(count), err
}

// Interval is a range of real numbers. A nil end is infinite, so the zero value is the whole line.
// A finite end belongs to the interval unless it is marked open.
type Interval struct {
	Low, High         *big.Rat
	OpenLow, OpenHigh bool
}

// CountReal counts the roots of p in an interval, with multiplicity, by Sturm's theorem.
// Zero is an argument error, and so is a low end above the high one.
func CountReal(ctx context.Context, p Poly, in Interval) (int, error) {
	return intpoly.CountReal(ctx, p.part, intpoly.Interval{Low: end(in.Low), High: end(in.High), OpenLow: in.OpenLow, OpenHigh: in.OpenHigh})
}

func end(x *big.Rat) *expr.Rat {
	if x == nil {
		return nil
	}
	return new(expr.NewRat(x))
}
