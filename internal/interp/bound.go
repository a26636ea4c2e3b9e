package interp

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// This file keeps the variable of a sum, an integral or a limit out of the conditions of its result.

// extent is where a bound variable runs.
type extent interface {
	// facts returns relations that hold of v there.
	facts(sc *expr.Scope, v *expr.Expr) []*expr.Expr
	// throughout returns a relation without v under which a comparison holds all over, or nil.
	throughout(sc *expr.Scope, comparison, v *expr.Expr) *expr.Expr
}

// evalBody evaluates the first argument, and returns what that met in a scope of its own, for bind.
func (c *Call) evalBody() *expr.Scope {
	met := c.Scope().Fork()
	c.evalIn(met, func() Value { return c.Arg(0) })
	return met
}

// bind takes over what the first argument met. A condition on v becomes one on the ends of its
// extent; failing that, the argument is worked out case by case.
func (c *Call) bind(met *expr.Scope, v *expr.Expr, over extent) {
	sc, holdsV := c.Scope(), func(e *expr.Expr) bool { return e.Has(v) }
	if !slices.ContainsFunc(met.Conditions(), holdsV) || c.Nodes == nil {
		sc.Adopt(met)
		return
	}
	inner := v
	if span, ok := over.(stretch); ok && span.discrete {
		inner = expr.SymbolIn(v.Name(), expr.Integer)
	}
	eval := func() Value { return c.Eval(&c.Nodes[0], inner) }
	// What the rest of the statement needs of a free v says nothing of this one.
	known := slices.Concat(sc.Assumptions(), slices.DeleteFunc(sc.Conditions(), holdsV))
	body := expr.NewScope(sc.Context(), known...)
	value := c.evalIn(body, eval)
	within := expr.NewScope(sc.Context(), slices.Concat(known, over.facts(sc, inner))...)
	trial := sc.Fork()
	for _, condition := range body.Conditions() {
		needed := forAll(within, expr.Subs(condition, v, inner), inner, over)
		if needed != nil && trial.Require(needed) {
			continue
		}
		trial, body = sc.Fork(), within
		err := fault.Try(func() {
			value = c.evalIn(within, func() Value { return c.evalInCases(eval, func(Value) *expr.Expr { return inner }, maxCases) })
		})
		if fault.Poll(sc.Context()); err != nil || slices.ContainsFunc(within.Conditions(), holdsV) {
			kind := fault.Math
			if needed == nil {
				kind = fault.Unsupported
			}
			fault.Raise(kind, "%s needs its argument wherever %s runs, but the formula holds only if %s", c.builtin.Name, v, condition)
		}
		break
	}
	for _, condition := range body.Conditions() {
		if !condition.Has(v) && !condition.Has(inner) && !trial.Require(condition) {
			fault.Raise(fault.Math, "this value holds only if %s, which is false here", condition)
		}
	}
	adoptRemarks(trial, body)
	sc.Adopt(trial)
	c.args[0] = value.mapData(sc, func(e *expr.Expr) *expr.Expr { return expr.Subs(e, inner, v) })
}

// bindOneSide binds a two-sided limit on the one side where its formula holds, and reports whether there is one.
func (c *Call) bindOneSide(met *expr.Scope, v *expr.Expr, near *approach) bool {
	if near.side != algebra.BothSides {
		return false
	}
	for i, side := range []algebra.Side{algebra.FromRight, algebra.FromLeft} {
		if near.side = side; fault.Try(func() { c.bind(met, v, near) }) == nil {
			c.Scope().Note("the formula holds on one side only, so the limit is from the %s", []string{"right", "left"}[i])
			return true
		}
	}
	return false
}

// forAll returns a relation without v under which a condition holds all over an extent, or nil.
func forAll(within *expr.Scope, condition, v *expr.Expr, over extent) *expr.Expr {
	if !condition.Has(v) {
		return condition
	}
	if holds, known := within.Decide(condition); known && holds {
		return expr.True
	}
	if !condition.Is("and") && !condition.Is("or") {
		return over.throughout(within, condition, v)
	}
	var parts []*expr.Expr
	for _, part := range condition.Args() {
		if needed := forAll(within, part, v, over); needed != nil {
			parts = append(parts, needed)
		}
	}
	switch {
	case condition.Is("or") && parts != nil:
		return expr.Or(parts...)
	case len(parts) == len(condition.Args()):
		return expr.And(parts...)
	}
	return nil
}

// almostEverywhere returns the relation under which a != b fails only at single values of v.
func almostEverywhere(gap, v *expr.Expr) *expr.Expr {
	if slope, offset, ok := expr.Linear(gap, v); ok {
		return expr.Or(expr.NotEq(slope, expr.Zero), expr.NotEq(offset, expr.Zero))
	}
	if gap.Any(exprs.Headed("u", "sgn", "floor", "piecewise", "min", "max", "rect", "tri", "relu", "clamp")) {
		return nil
	}
	return expr.True
}

// stretch is the extent of a sum, or of an integral, which does not feel single points.
type stretch struct {
	from, to *expr.Expr
	discrete bool
}

func (s stretch) facts(sc *expr.Scope, v *expr.Expr) (facts []*expr.Expr) {
	low, high, before := s.from, s.to, expr.LessEq
	if !s.discrete {
		rising, known := sc.Decide(expr.LessEq(low, high))
		if before = expr.Less; !known {
			return nil
		} else if !rising {
			low, high = high, low
		}
	}
	if !low.Has(expr.Inf) && !hasNamed(low, v) {
		facts = append(facts, before(low, v))
	}
	if !high.Has(expr.Inf) && !hasNamed(high, v) {
		facts = append(facts, before(v, high))
	}
	return facts
}

func hasNamed(e, v *expr.Expr) bool {
	return slices.ContainsFunc(e.Symbols(), func(symbol *expr.Expr) bool { return symbol.Name() == v.Name() })
}

func (s stretch) throughout(sc *expr.Scope, comparison, v *expr.Expr) *expr.Expr {
	gap := expr.Sub(comparison.Arg(0), comparison.Arg(1))
	if comparison.Is("!=") && !s.discrete {
		return almostEverywhere(gap, v)
	}
	if !comparison.Is("<") && !comparison.Is("<=") || !isConvex(sc, gap, v) {
		return s.atEachIndex(comparison, gap, v)
	}
	below := expr.LessEq
	if s.discrete && comparison.Is("<") || !s.discrete && comparison.Is("<") && mayBeLevel(sc, gap, v) {
		below = expr.Less
	}
	slope, _, linear := expr.Linear(gap, v)
	var needed []*expr.Expr
	for i, end := range []*expr.Expr{s.from, s.to} {
		switch {
		case end.Has(expr.Inf) && !linear:
			return nil
		case end.Has(expr.Inf) && end.LooksNegative():
			needed = append(needed, expr.LessEq(expr.Zero, slope))
		case end.Has(expr.Inf):
			needed = append(needed, expr.LessEq(slope, expr.Zero))
		case s.discrete && linear && sc.Sign(slope) == [...]expr.Signs{expr.Positive, expr.Negative}[i]: // the other end is worse
		default:
			needed = append(needed, below(expr.Subs(gap, v, end), expr.Zero))
		}
	}
	return expr.And(needed...)
}

// mayBeLevel reports whether a parameter can make gap constant in v.
func mayBeLevel(sc *expr.Scope, gap, v *expr.Expr) bool {
	return slices.ContainsFunc(gap.Symbols(), func(p *expr.Expr) bool {
		return !p.Equal(v) && sc.Sign(p)&expr.ZeroSign != 0 && !expr.Subs(gap, p, expr.Zero).Has(v)
	})
}

// atEachIndex is throughout for a sum that is short, or must only miss one index.
func (s stretch) atEachIndex(comparison, gap, v *expr.Expr) *expr.Expr {
	const mostListed = 16
	if !s.discrete {
		return nil
	}
	if last, short := expr.Sub(s.to, s.from).Int(); short && last < mostListed && s.from.IsInteger() {
		each := expr.True
		for i := 0; i <= last; i++ {
			each = expr.And(each, expr.Subs(comparison, v, expr.Add(s.from, expr.Int(i))))
		}
		return each
	}
	slope, offset, linear := expr.Linear(gap, v)
	if !linear || !comparison.Is("!=") || !gap.IsReal() {
		return nil
	}
	index := expr.Neg(expr.Div(offset, slope))
	return expr.Or(expr.Less(index, s.from), expr.Less(s.to, index), expr.Not(exprs.Wholeness(index)))
}

// isConvex reports whether e is seen to be convex in v, and so is largest at an end of any stretch.
func isConvex(sc *expr.Scope, e, v *expr.Expr) bool {
	isLinear := func(e *expr.Expr) bool { _, _, ok := expr.Linear(e, v); return ok }
	return !slices.ContainsFunc(e.Terms(), func(term *expr.Expr) bool {
		if !term.Has(v) || isLinear(term) {
			return false
		}
		weight, shape := term.Split(v)
		base, exponent := shape.Base()
		power, _ := exponent.Int()
		bowl := shape.Is("abs") && isLinear(shape.Arg(0)) || power > 0 && power%2 == 0 && base.IsReal() && isLinear(base)
		return !bowl || sc.Sign(weight)&expr.Negative != 0
	})
}

// approach is the extent of a limit: as near to the point as need be, and never at it.
type approach struct {
	point *expr.Expr
	side  algebra.Side
}

func (a *approach) facts(_ *expr.Scope, v *expr.Expr) []*expr.Expr {
	switch {
	case a.point.Has(expr.Inf) && a.point.LooksNegative():
		return []*expr.Expr{expr.Less(v, expr.Zero)}
	case a.point.Has(expr.Inf):
		return []*expr.Expr{expr.Less(expr.Zero, v)}
	case a.side == algebra.FromRight:
		return []*expr.Expr{expr.Less(a.point, v)}
	case a.side == algebra.FromLeft:
		return []*expr.Expr{expr.Less(v, a.point)}
	}
	return nil
}

func (a *approach) throughout(sc *expr.Scope, comparison, v *expr.Expr) *expr.Expr {
	gap := expr.Sub(comparison.Arg(0), comparison.Arg(1))
	if comparison.Is("!=") && !v.IsInteger() {
		return almostEverywhere(gap, v)
	}
	trial := sc.Fork()
	end, err := algebra.Limit(trial, gap, v, a.point, a.side)
	if err == nil && end.IsZero() {
		end, err = algebra.Limit(trial, expr.Call("sgn", gap), v, a.point, a.side)
	}
	switch {
	case err != nil || comparison.Is("==") || exprs.AnyHas(v, trial.Conditions()...):
		return nil
	case comparison.Is("!="):
		return expr.And(append(trial.Conditions(), expr.NotEq(end, expr.Zero))...)
	}
	return expr.And(append(trial.Conditions(), expr.Less(end, expr.Zero))...)
}
