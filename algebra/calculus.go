package algebra

import (
	"cmp"

	"github.com/symsig/symsig/algebra/internal/calculus"
	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// Integrate returns an antiderivative of e with respect to the symbol v, without a constant.
// That of an unknown signal stays written as an integral.
func Integrate(sc *expr.Scope, e, v *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	requireSymbol(v)
	integrate := func(sc *expr.Scope, e *expr.Expr) *expr.Expr { return calculus.Antiderivative(sc, e, v) }
	return stepped(sc, orSimplified(sc, e, integrate), "int", e, v), nil
}

// IntegrateOver returns the integral of e over v from a to b, which are real or infinite. An impulse at
// a bound counts in full. Divergence is a math error, or a condition where it depends on parameters.
func IntegrateOver(sc *expr.Scope, e, v, a, b *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	requireSymbol(v)
	integrate := func(sc *expr.Scope, e *expr.Expr) *expr.Expr {
		return calculus.Integral(sc, e, v, exprs.Defined(a), exprs.Defined(b))
	}
	return stepped(sc, orSimplified(sc, e, integrate), "int", e, v, a, b), nil
}

// Sum returns the sum of e over the integers v from a to b, which may be infinite. It is 0 when b is below a.
func Sum(sc *expr.Scope, e, v, a, b *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	requireSymbol(v)
	total := inRealForm(sc, calculus.Sum(sc, exprs.Defined(e), v, exprs.Defined(a), exprs.Defined(b)))
	exprs.ExcludeZeroDivisors(sc, total, v, e)
	return stepped(sc, total, "sum", e, v, a, b), nil
}

// Side says how a variable tends to a point.
type Side int

// The sides.
const (
	BothSides Side = 0
	FromLeft  Side = series.FromLeft  // it stays below the point
	FromRight Side = series.FromRight // it stays above the point
)

// Limit returns the limit of e, which may be inf or -inf, as v tends to a. It is a math error when there is none.
func Limit(sc *expr.Scope, e, v, a *expr.Expr, side Side) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	requireApproach(v, a)
	if side == FromLeft || side == FromRight {
		return stepped(sc, series.OneSided(sc, exprs.Defined(e), v, a, int(side)), "limit", e, v, a), nil
	} else if side != BothSides {
		return nil, fault.New(fault.Argument, "there is no side numbered %d", side)
	}
	if !v.IsReal() && e.Any(func(part *expr.Expr) bool { return exprs.Headed("conj", "re", "im", "arg", "abs")(part) && part.Has(v) }) {
		sc.Note("%v moves parallel to the real axis: other directions may give other limits", v)
	}
	approach := func(sc *expr.Scope, e *expr.Expr) *expr.Expr { return series.Limit(sc, e, v, a) }
	return stepped(sc, orSimplified(sc, e, approach), "limit", e, v, a), nil
}

// Taylor returns the series of e in v - a, or in 1/v for an infinite a, without the powers from order on.
// At a pole it is Laurent's series.
func Taylor(sc *expr.Scope, e, v, a *expr.Expr, order int) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	requireApproach(v, a)
	if order < 1 {
		fault.Raise(fault.Argument, "a series needs an order from 1 up")
	}
	fault.Bound("the order of the series", float64(order), maxSeriesOrder)
	return stepped(sc, series.Taylor(sc, exprs.Defined(e), v, a, order), "taylor", e, v, a, expr.Int(order)), nil
}

const maxSeriesOrder = 2000

func requireApproach(v, a *expr.Expr) {
	if requireSymbol(v); exprs.Defined(a).Has(v) {
		fault.Raise(fault.Argument, "the point %s must not hold the variable %s", a, v)
	}
}

// orSimplified solves a problem about e, and tries again with its simplest form where no method applies.
// A signal that switches is left out of that, since it may change at its jumps.
func orSimplified(sc *expr.Scope, e *expr.Expr, solve way) (result *expr.Expr) {
	trial := sc.Fork()
	err := fault.Try(func() { result = solve(trial, exprs.Defined(e)) })
	if fault.Is(err, fault.Unsupported) && len(switchVariables(sc, e)) == 0 {
		unbound := expr.NewScope(sc.Context()) // what is assumed of a name says nothing about a bound variable
		if simple := way(simplify).on(unbound, e); simple != nil && !simple.Equal(e) {
			return solve(sc, simple)
		}
	}
	fault.Check(err)
	sc.Adopt(trial)
	return result
}

// inRealForm writes a value without j where its imaginary part is 0.
func inRealForm(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if !isResponse(e) {
		return e
	}
	return cmp.Or(attempt(sc, func(sc *expr.Scope) *expr.Expr {
		if !vanishes(sc, expr.Im(e)) {
			return nil
		}
		return shortestWith(sc, rectangularPart(sc, e, expr.Re), lowestTerms)
	}), e)
}

// stepped records that a call gave the result, and returns that.
func stepped(sc *expr.Scope, result *expr.Expr, name string, args ...*expr.Expr) *expr.Expr {
	if exprs.Defined(result); sc.Tracing() {
		sc.Step(name, expr.Formal(name, args...), result)
	}
	return result
}
