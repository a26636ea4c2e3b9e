package field

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// AsRational returns the rational value of a constant whose square roots or rootsums cancel, such as
// Binet's formula at a whole number. It returns any other e as it is.
func AsRational(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	const mostRadicals = 3 // each doubles the work
	radicals := map[uint64]bool{}
	var isAlgebraic func(*expr.Expr) bool
	isAlgebraic = func(part *expr.Expr) bool {
		switch part.Kind() {
		case expr.KindSum, expr.KindProduct:
			return !slices.ContainsFunc(part.Args(), func(arg *expr.Expr) bool { return !isAlgebraic(arg) })
		case expr.KindPower:
			if part.Arg(1).Equal(expr.Frac(1, 2)) {
				radicals[part.Hash()] = true
				return part.Arg(0).Kind() == expr.KindNumber
			}
			power, whole := part.Arg(1).Int()
			return whole && max(power, -power) <= highestHiddenPower && isAlgebraic(part.Arg(0))
		default:
			return part.Kind() == expr.KindNumber || part.Is("rootsum") && part.IsConstant()
		}
	}
	if e.Kind() == expr.KindNumber || !isAlgebraic(e) || len(radicals) > mostRadicals {
		return e
	}
	// A constant that no field holds stays as it is.
	_ = fault.Try(func() {
		if q, ok := New(sc.Fork(), e).From(e).Rat(); ok {
			e = expr.Number(q)
		}
	})
	return e
}

// highestHiddenPower keeps the digits of a hidden rational within a few screens.
const highestHiddenPower = 10000
