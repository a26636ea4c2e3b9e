package series

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// squeezed returns the limit of e without the terms that are a bounded factor times one that tends
// to 0. It returns nil when there is no such term.
func squeezed(sc *expr.Scope, e, v, point *expr.Expr, side int) *expr.Expr {
	lines := Upward(e, v, func(part *expr.Expr) *expr.Expr {
		if !part.Is("floor") || !part.Arg(0).IsReal() {
			return nil
		}
		return expr.Sub(part.Arg(0), expr.Call("mod", part.Arg(0), expr.One))
	})
	terms := expr.Distribute(sc, lines).Terms()
	kept := slices.DeleteFunc(slices.Clone(terms), func(term *expr.Expr) bool {
		envelope := expr.Mul(slices.DeleteFunc(slices.Clone(term.Factors()), func(f *expr.Expr) bool { return f.Has(v) && isBounded(f, v) })...)
		if envelope.Equal(term) {
			return false
		}
		trial, fades := sc.Fork(), false
		if fault.Try(func() { fades = byGrowth(trial, envelope, v, point, side).IsZero() }) != nil || !fades {
			return false
		}
		sc.Adopt(trial)
		return true
	})
	if len(kept) == len(terms) {
		return nil
	}
	return byGrowth(sc, expr.Add(kept...), v, point, side)
}

// isBounded reports whether the form of e shows that it is bounded in v.
func isBounded(e, v *expr.Expr) bool {
	if !e.Has(v) {
		return true
	}
	switch e.Head() {
	case "sin", "cos", "sgn", "u", "u[]", "delta[]", "rect", "tri", "wrap", "atan", "tanh", "erf":
		return e.Arg(0).IsReal()
	case "mod":
		return e.Arg(0).IsReal() && !e.Arg(1).Has(v)
	case "^":
		base, exponent := e.Base()
		if base.Equal(expr.Int(-1)) {
			return exponent.IsReal()
		}
		return exponent.Kind() == expr.KindNumber && !exponent.LooksNegative() && isBounded(base, v)
	case "+", "*", "abs", "exp", "relu", "min", "max", "asin", "acos":
		return !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !isBounded(arg, v) })
	}
	return false
}
