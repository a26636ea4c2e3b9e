package ztrans

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
)

// Respelled writes the notations for impulse trains, running sums and convolutions in the forms that rows match, and
// reads the unknown signals of n as sequences.
func Respelled(sc *expr.Scope, x *expr.Expr) *expr.Expr {
	if !x.Has(expr.N) {
		return x
	}
	x = x.Map(func(arg *expr.Expr) *expr.Expr { return Respelled(sc, arg) })
	switch {
	case x.Kind() == expr.KindSignal && x.Order() == 0:
		return expr.Signal(x.Name(), 0, true, x.Arg(0))
	case x.Is("comb") && len(x.Args()) == 2 && x.Arg(0).IsInteger() && x.Arg(1).IsInteger():
		return comb(x.Arg(0), x.Arg(1))
	case !x.Is("sum") || len(x.Args()) != 4:
		return x
	}
	if train := impulseTrain(sc, x.Arg(0), x.Arg(1), x.Arg(2), x.Arg(3)); train != nil {
		return train
	}
	if first, second, ok := convolved(x); ok && hasSignalOf(x, x.Arg(1)) && x.Arg(2).Equal(expr.Neg(expr.Inf)) && x.Arg(3) == expr.Inf {
		return expr.Formal("conv", Respelled(sc, first), Respelled(sc, second))
	}
	if isAccumulation(x) {
		return expr.Formal("accumulate", Respelled(sc, expr.Subs(x.Arg(0), x.Arg(1), x.Arg(3))))
	}
	return x
}

// comb returns the sequence that is 1 where the period divides the index.
func comb(index, period *expr.Expr) *expr.Expr {
	return expr.Call("delta[]", expr.Call("mod", index, period))
}

// isAccumulation reports whether e sums an unknown sequence from -inf to n, or to a fixed distance from n.
func isAccumulation(e *expr.Expr) bool {
	return e.Is("sum") && len(e.Args()) == 4 && !e.Arg(0).Has(expr.N) && hasSignalOf(e.Arg(0), e.Arg(1)) &&
		e.Arg(2).Equal(expr.Neg(expr.Inf)) && !expr.Sub(e.Arg(3), expr.N).Has(expr.N)
}

func hasSignalOf(e, v *expr.Expr) bool {
	return e.Any(func(part *expr.Expr) bool { return part.Kind() == expr.KindSignal && part.Has(v) })
}

// impulseTrain sums weight(k)*delta[index - period*k] over from <= k <= to. For any other sum it returns nil.
func impulseTrain(sc *expr.Scope, body, k, from, to *expr.Expr) *expr.Expr {
	factors := body.Factors()
	i := slices.IndexFunc(factors, func(f *expr.Expr) bool { return f.Is("delta[]") && f.Has(k) && f.Has(expr.N) })
	if i < 0 || from.Has(expr.N) || to.Has(expr.N) {
		return nil
	}
	slope, index, ok := expr.Linear(factors[i].Arg(0), k)
	if !ok || slope.Has(expr.N) {
		return nil
	}
	period := expr.Neg(slope)
	if period.LooksNegative() {
		period, index = slope, expr.Neg(index)
	}
	if !period.IsOne() && hasSignalOf(body, k) || !sc.Require(expr.Less(expr.Zero, period)) {
		return nil
	}
	train := expr.Subs(expr.Div(body, factors[i]), k, expr.Div(index, period))
	if !period.IsOne() {
		train = expr.Mul(train, comb(index, period))
	}
	if !from.Has(expr.Inf) {
		train = expr.Mul(train, expr.Call("u[]", expr.Sub(index, expr.Mul(period, from))))
	}
	if !to.Has(expr.Inf) {
		train = expr.Mul(train, expr.Call("u[]", expr.Sub(expr.Mul(period, to), index)))
	}
	return train
}

// requireWhole records that a count is whole, in the same words whatever its sign and its whole part.
func requireWhole(sc *expr.Scope, count *expr.Expr) bool {
	open := expr.Add(slices.DeleteFunc(slices.Clone(expr.Distribute(sc, count).Terms()), (*expr.Expr).IsInteger)...)
	if open.LooksNegative() {
		open = expr.Neg(open)
	}
	return sc.Require(exprs.Wholeness(open))
}
