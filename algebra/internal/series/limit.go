package series

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/signal"
)

// The sides from which a point is approached.
const (
	FromLeft  = -1
	FromRight = 1
)

// approach returns a path that tends to the point from one side as its variable grows.
func approach(sc *expr.Scope, e, point *expr.Expr, side int) (g *growth, path *expr.Expr) {
	g = &growth{sc: sc, x: expr.Fresh("_x", expr.Real, e, point)}
	switch {
	case !IsInfinite(point):
		return g, expr.Add(point, expr.Div(expr.Int(side), g.x))
	case point.LooksNegative():
		return g, expr.Neg(g.x)
	}
	return g, g.x
}

// OneSided returns the limit of e, which may be inf or -inf, as v tends to a point from one side.
func OneSided(sc *expr.Scope, e, v, point *expr.Expr, side int) *expr.Expr {
	if !IsInfinite(point) && isContinuous(e, v) {
		if value := expr.Subs(e, v, point); value.Err() == nil && hasProvedDivisors(sc, e, v, point) {
			return value
		}
	}
	trial := sc.Fork()
	var limit *expr.Expr
	err := fault.Try(func() { limit = byGrowth(trial, e, v, point, side) })
	if fault.Is(err, fault.Unsupported) {
		if limit = squeezed(sc, e, v, point, side); limit != nil {
			return limit
		}
	}
	if fault.Is(err, fault.Math) {
		if taken := slices.DeleteFunc(trial.Conditions(), func(c *expr.Expr) bool { return exprs.Proves(sc, c) }); len(taken) > 0 {
			fault.Raise(fault.Math, "%s, if %s", fault.From(err).Message, expr.And(taken...)) // in other cases there may be one
		}
	}
	fault.Check(err)
	sc.Adopt(trial)
	return limit
}

// byGrowth finds a one-sided limit by comparing the rates at which the parts of e grow.
func byGrowth(sc *expr.Scope, e, v, point *expr.Expr, side int) *expr.Expr {
	e = withFewerGammas(sc, e)
	g, path := approach(sc, e, point, side)
	prepared := g.prepare(expr.Subs(g.offCuts(g.smooth(e, v, path), v, path), v, path))
	if g.swingsWithoutBound(prepared, v) {
		fault.Raise(fault.Math, "%s has no limit: it oscillates without bound", e)
	}
	limit := g.limit(prepared)
	if IsInfinite(limit) {
		return limit
	}
	if limit = signal.Tidy(sc, limit); g.oscillates(limit) {
		return g.settle(limit, e, v)
	}
	if flat := expr.Distribute(sc, limit); flat.Err() == nil && flat.Size() <= limit.Size() {
		return flat
	}
	return limit
}

// withFewerGammas cancels factorials whose arguments differ by integers, which their series would do slowly.
func withFewerGammas(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	count := func(tree *expr.Expr) (calls int) {
		tree.Any(func(part *expr.Expr) bool {
			if part.Is("gamma") || part.Is("factorial") {
				calls++
			}
			return false
		})
		return calls
	}
	if count(e) > 1 {
		if fewer := signal.Tidy(sc, field.InFewerFunctions(e)); count(fewer) < count(e) {
			return fewer
		}
	}
	return e
}

// isContinuous reports whether e is built only from functions that are continuous wherever they have a value.
func isContinuous(e, v *expr.Expr) bool {
	return !e.Any(func(part *expr.Expr) bool {
		switch part.Head() {
		case "symbol", "+", "*", "exp", "sin", "cos", "sinh", "cosh", "erf", "erfc", "abs", "asin", "acos", "sinint":
			return false
		case "^":
			return part.Arg(0).Has(v) && (part.Arg(1).Kind() != expr.KindNumber || part.Arg(0).Has(expr.J) && !part.Arg(1).IsInteger())
		case "log", "atan", "cosint", "expint":
			return part.Has(expr.J)
		}
		return part.Has(v)
	})
}

// hasProvedDivisors reports whether no denominator or logarithm in e hides a zero at the point.
// Where that depends on parameters, it becomes a condition.
func hasProvedDivisors(sc *expr.Scope, e, v, point *expr.Expr) bool {
	vanishes := func(part *expr.Expr) bool { return part.Has(v) && signal.Tidy(sc, expr.Subs(part, v, point)).IsZero() }
	var needs []*expr.Expr
	for _, part := range exprs.Find(func(part *expr.Expr) bool { return divides(part) && part.Arg(0).Has(v) }, e) {
		if part.Arg(0).Any(vanishes) {
			return false
		}
		if value := expr.Subs(part.Arg(0), v, point); !value.IsConstant() && !value.Has(expr.S) && !value.Has(expr.Z) {
			needs = append(needs, expr.NotEq(value, expr.Zero))
		}
	}
	return sc.Require(expr.And(needs...))
}

// divides reports whether e has no value where its first argument is 0.
func divides(e *expr.Expr) bool {
	return e.Is("log") || e.Is("cosint") || e.Is("expint") || e.Kind() == expr.KindPower && e.Arg(1).LooksNegative()
}

// swingsWithoutBound reports whether e is, in the end, something unbounded times sinusoids without a mean.
func (g *growth) swingsWithoutBound(e, v *expr.Expr) bool {
	if !g.oscillates(e) {
		return false
	}
	unbounded := false
	for e.Has(g.x) && !e.Equal(g.x) {
		lead := g.leading(e)
		sign := constantSign(g.sc, lead.power)
		if sign > 0 && !unbounded {
			return false
		}
		e, unbounded = lead.coef, unbounded || sign < 0
	}
	if !unbounded || !g.oscillates(e) {
		return false
	}
	axis, terms := g.waves(e, v)
	hasMean := func(t signal.Term) bool {
		return !t.Elementary() || !axis.Shape(t).Has(axis.Var) || t.Wave != signal.Flat && !g.sc.Require(expr.NotEq(t.Freq, expr.Zero)) ||
			axis.Discrete && len(axis.Shape(t).Symbols()) > 1
	}
	return len(terms) > 0 && !slices.ContainsFunc(terms, hasMean)
}

// waves writes an expression in the phases as a signal in the variable that grows.
func (g *growth) waves(e, v *expr.Expr) (signal.Axis, []signal.Term) {
	axis := signal.Axis{Scope: g.sc, Var: expr.SymbolIn(g.x.Name(), v.Domain()), Discrete: v.IsInteger()}
	for _, p := range g.phases {
		e = expr.Subs(e, p.symbol, expr.Subs(p.angle, g.x, axis.Var))
	}
	return axis, axis.Terms(e)
}

// settle returns the value of a limit in which the phases cancel, and otherwise says that there is none.
func (g *growth) settle(limit, e, v *expr.Expr) *expr.Expr {
	axis, terms := g.waves(limit, v)
	if sum := axis.Sum(terms); !sum.Has(axis.Var) {
		return sum
	}
	for _, t := range terms {
		if !t.Elementary() && (axis.Discrete || len(g.phases) > 1) {
			fault.Raise(fault.Unsupported, "cannot tell whether the oscillations in %s settle", e)
		}
	}
	fault.Raise(fault.Math, "%s has no limit: it keeps oscillating", e)
	return nil
}

// Limit returns the limit of e as v tends to a point from both sides.
func Limit(sc *expr.Scope, e, v, point *expr.Expr) *expr.Expr {
	right := OneSided(sc, e, v, point, FromRight)
	if IsInfinite(point) {
		return right
	}
	left := OneSided(sc, e, v, point, FromLeft)
	if left.Equal(right) {
		return right
	}
	if IsInfinite(left) || IsInfinite(right) || !areEqualLimits(sc, left, right) {
		fault.Raise(fault.Math, "%s has no limit at %s = %s: it tends to %s from the left and to %s from the right", e, v, point, left, right)
	}
	return right
}

// Taylor returns the series of e in v - point, or in 1/v at infinity, without the powers from order on.
func Taylor(sc *expr.Scope, e, v, point *expr.Expr, order int) *expr.Expr {
	g, path := approach(sc, e, point, FromRight)
	smooth := g.smooth(e, v, path)
	if _, other := approach(sc, e, point, FromLeft); !signal.Tidy(sc, expr.Sub(smooth, g.smooth(e, v, other))).IsZero() {
		fault.Raise(fault.Math, "%s has no Taylor series at %s = %s, where it switches", e, v, point)
	}
	step := expr.Sub(v, point)
	if IsInfinite(point) {
		step = expr.Div(expr.Div(path, g.x), v)
		smooth = Upward(smooth, v, func(part *expr.Expr) *expr.Expr {
			if !part.Is("atan") {
				return nil
			}
			return expr.Subs(g.prepare(expr.Subs(part, v, path)), g.x, expr.PowInt(step, -1))
		})
	}
	small := expr.Fresh("_h", expr.Real, e, point)
	r := ring{sc: sc, small: small, log: expr.Call("log", step), length: order + 1, divisor: func(c *expr.Expr) { requireNonzero(sc, c) }}
	local := exprs.Defined(expr.Subs(smooth, v, expr.Subs(path, g.x, expr.PowInt(small, -1))))
	var terms []*expr.Expr
	for _, t := range r.expandUntil(local, func(s series) bool { return r.compare(s.order, expr.Int(order)) >= 0 }).terms {
		if r.compare(t.power, expr.Int(order)) < 0 {
			terms = append(terms, expr.Mul(t.coef, expr.Pow(step, t.power)))
		}
	}
	if IsInfinite(point) {
		return expr.Add(terms...)
	}
	return expr.Rising(expr.Add(terms...), v)
}

// areEqualLimits also compares exponents, which the two sides may spell differently.
func areEqualLimits(sc *expr.Scope, a, b *expr.Expr) bool {
	if a.Is("exp") && b.Is("exp") && areEqualLimits(sc, a.Arg(0), b.Arg(0)) {
		return true
	}
	return signal.Tidy(sc, expr.Sub(a, b)).IsZero()
}
