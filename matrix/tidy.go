package matrix

import (
	"cmp"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/internal/rational"
)

func (m Matrix) tidied(sc *expr.Scope) Matrix {
	k := linalg.NewField(sc.Fork(), m)
	return m.mapped(func(e *expr.Expr) *expr.Expr { return tidy(k, e) })
}

// tidy returns the shortest of three forms of an entry of a product: as it comes, multiplied out,
// and in lowest terms. So A*inv(A) is the identity, and powers of a matrix do not nest ever deeper.
func tidy(k *field.Field, e *expr.Expr) *expr.Expr {
	if exprs.Defined(e).Any(isRootSum) {
		return rational.JoinRootSums(k.Scope(), e)
	}
	if isPolynomialInOneRoot(e) {
		own := field.New(k.Scope()) // so that the root is not written through its siblings
		return own.Expr(own.From(e))
	}
	if !mayShrink(e) {
		return e
	}
	const largestDistributed = 400
	best := e
	if e.Size() <= largestDistributed && !e.Any(isHighPowerOfSum) {
		if flat := exprs.Flat(k.Scope(), e); flat.Size() <= best.Size() {
			best = flat
		}
	}
	if !mayShrink(best) {
		return best
	}
	// A signal reads best as a sum of modes, so a factored form must gain much to replace it.
	gain := 1
	if e.Has(expr.T) || e.Has(expr.N) {
		gain = 2
	}
	// An entry that no field holds, such as inf, stays as it is.
	_ = fault.Try(func() {
		if lowest := k.Expr(k.From(e)); gain*lowest.Size() <= best.Size() {
			best = lowest
		}
	})
	return best
}

// isPolynomialInOneRoot reports whether e is built from rationals and one root, which gives it a unique form.
func isPolynomialInOneRoot(e *expr.Expr) bool {
	var root *expr.Expr
	var qualifies func(*expr.Expr) bool
	qualifies = func(part *expr.Expr) bool {
		switch part.Kind() {
		case expr.KindNumber:
			return true
		case expr.KindSum, expr.KindProduct:
			return !slices.ContainsFunc(part.Args(), func(arg *expr.Expr) bool { return !qualifies(arg) })
		case expr.KindPower:
			power, _ := part.Arg(1).Int()
			return power > 0 && qualifies(part.Arg(0))
		default:
			root = cmp.Or(root, part)
			return part.Is("root") && part.IsConstant() && part.Equal(root)
		}
	}
	return qualifies(e) && root != nil
}

// mayShrink reports whether e has anything that the constructors leave uncombined: an inner sum, or
// functions in several terms.
func mayShrink(e *expr.Expr) bool {
	isSum := e.Kind() == expr.KindSum
	return slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool {
		return arg.Any(func(part *expr.Expr) bool {
			return part.Kind() == expr.KindSum || isSum && part.Kind() == expr.KindCall
		})
	})
}

func isHighPowerOfSum(e *expr.Expr) bool {
	base, exponent := e.Base()
	power, _ := exponent.Int()
	return power > 2 && base.Kind() == expr.KindSum
}
