package calculus

import (
	"slices"

	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// Integral returns the integral of e over v from one bound to the other.
func Integral(sc *expr.Scope, e, v, from, to *expr.Expr) *expr.Expr {
	p, e := bind(sc, e, v, span{from, to}, expr.Real)
	if from.Equal(to) && series.IsInfinite(from) {
		return expr.Zero
	}
	if from == expr.Inf || to.Equal(minusInf) || p.proves(expr.Less(to, from)) {
		return expr.Neg(Integral(sc, e, p.Var, to, from))
	}
	return finish(sc, p.withCombs(e, span{from, to}))
}

// bind gives the problem a variable of the right domain, about which nothing is assumed and which the bounds do not hold.
func bind(sc *expr.Scope, e, v *expr.Expr, s span, domain expr.Domain) (problem, *expr.Expr) {
	for _, end := range []*expr.Expr{s.from, s.to} {
		if !series.IsInfinite(end) && (end.Has(expr.J) || end.Has(expr.Inf) && !end.Any(exprs.Headed("int", "sum"))) {
			fault.Raise(fault.Argument, "a bound must be real, inf or -inf, not %s", end)
		}
	}
	bound := expr.SymbolIn(v.Name(), domain)
	if taken := slices.Concat(sc.Assumptions(), sc.Conditions(), []*expr.Expr{s.from, s.to}); slices.ContainsFunc(taken, func(tree *expr.Expr) bool { return tree.Has(v) }) {
		name := "tau"
		if domain == expr.Integer {
			name = "m"
		}
		bound = expr.Fresh(name, domain, append(taken, e)...)
	}
	return problem{Axis: signal.Axis{Scope: sc, Var: bound, Discrete: domain == expr.Integer}}, exprs.Defined(expr.Subs(e, v, bound))
}

// withCombs turns each term with a comb into a sum over its impulses.
func (p problem) withCombs(e *expr.Expr, s span) *expr.Expr {
	if p.find(e, exprs.Headed("comb")) == nil {
		return p.over(e, s)
	}
	sampled, others := expr.Zero, expr.Zero
	for _, term := range exprs.Flat(p.Scope, e).Terms() {
		if comb := p.find(term, exprs.Headed("comb")); comb != nil {
			sampled = expr.Add(sampled, p.sample(expr.Div(term, comb), comb, s))
		} else {
			others = expr.Add(others, term)
		}
	}
	return expr.Add(sampled, p.over(others, s))
}

func (p problem) sample(weight, comb *expr.Expr, s span) *expr.Expr {
	slope, offset, linear := expr.Linear(comb.Arg(0), p.Var)
	order, whole := 0, true
	if len(comb.Args()) == 3 {
		order, whole = comb.Arg(2).Int()
	}
	if !linear || !whole || comb.Arg(1).Has(p.Var) || p.find(weight, exprs.Headed("comb", "delta")) != nil {
		fault.Raise(fault.Unsupported, "cannot integrate %s", expr.Mul(weight, comb))
	}
	for range order {
		fault.Poll(p.Scope.Context())
		weight = expr.Neg(expr.Div(expr.Diff(weight, p.Var), slope))
	}
	size := expr.Mul(expr.Int(p.UsualSign(slope)), slope)
	spacing := expr.Div(expr.Mul(expr.Int(p.UsualSign(comb.Arg(1))), comb.Arg(1)), size)
	origin := expr.Neg(expr.Div(offset, slope))
	if !s.openLeft() {
		s.from = expr.Neg(expr.Call("floor", p.tidy(expr.Div(expr.Sub(origin, s.from), spacing))))
	}
	if !s.openRight() {
		s.to = expr.Call("floor", p.tidy(expr.Div(expr.Sub(s.to, origin), spacing)))
	}
	k := expr.Fresh("k", expr.Integer, weight, comb, s.from, s.to)
	return expr.Div(Sum(p.Scope, p.at(weight, expr.Add(origin, expr.Mul(k, spacing))), k, s.from, s.to), size)
}

// smoothIntegral integrates over a stretch on which the signal is one formula.
func (p problem) smoothIntegral(e *expr.Expr, s span) *expr.Expr {
	if e.IsZero() || s.from.Equal(s.to) {
		return expr.Zero
	}
	if p.find(e, isRootSum) != nil && !p.HasUnknown(e) {
		if value := p.rootByRoot(e, func(p problem, term *expr.Expr) *expr.Expr { return p.smoothIntegral(term, s) }); value != nil {
			return value
		}
		fault.Raise(fault.Unsupported, "cannot find the integral of %s from %s to %s", e, s.from, s.to)
	}
	if p.find(e, exprs.Headed("delta")) != nil {
		if sifted := p.attempt(func(p problem) *expr.Expr { return p.atZeros(e, s) }); sifted != nil {
			return sifted
		}
	}
	elementary, others := p.partition(e)
	if len(others) == 0 {
		if s.wholeLine() {
			if impulses := p.ofTones(elementary); impulses != nil {
				return impulses
			}
		}
		if orthogonal := p.ofHarmonics(elementary, s); orthogonal != nil {
			return orthogonal
		}
		return p.exponentialOver(elementary, s)
	}
	for _, method := range []func(problem, *expr.Expr, span) *expr.Expr{
		problem.acrossCorners, problem.acrossStairs, problem.bySpectralFactors, problem.byResidues, problem.overHalfLine, problem.ofBells, problem.overPeriods,
		problem.byAntiderivative, problem.bySymmetry, problem.byDefiniteRow,
	} {
		if value := p.attempt(func(p problem) *expr.Expr { return method(p, e, s) }); value != nil {
			return value
		}
	}
	if !p.HasUnknown(e) {
		fault.Raise(fault.Unsupported, "cannot find the integral of %s from %s to %s", e, s.from, s.to)
	}
	gain, body := e.Split(p.Var)
	return expr.Mul(gain, expr.Formal("int", body, p.Var, s.from, s.to))
}

// acrossCorners cuts a finite range where the argument of an absolute value, sign or step changes sign.
func (p problem) acrossCorners(e *expr.Expr, s span) *expr.Expr {
	e = series.Upward(e, p.Var, asAbsolute)
	corner := p.find(e, func(part *expr.Expr) bool { return exprs.Headed("abs", "sgn", "u")(part) && part.Arg(0).IsReal() })
	if corner == nil || s.openLeft() || s.openRight() {
		return nil
	}
	arg := corner.Arg(0)
	return addEach(p.cut(s, append(p.singular(arg), arg)), func(part span) *expr.Expr {
		if part.from == nil {
			return nil
		}
		sign := expr.Int(p.UsualSign(p.at(arg, expr.Mul(half, expr.Add(part.from, part.to)))))
		value := expr.Call(corner.Head(), sign)
		if corner.Is("abs") {
			value = expr.Mul(sign, arg)
		}
		return p.smoothIntegral(expr.Subs(e, corner, value), part)
	})
}

// asAbsolute writes a ramp, or the larger or smaller of two values, with an absolute value.
func asAbsolute(e *expr.Expr) *expr.Expr {
	other := expr.Zero
	if exprs.Headed("min", "max")(e) && len(e.Args()) == 2 {
		other = e.Arg(1)
	} else if !e.Is("relu") {
		return nil
	}
	gap := expr.Abs(expr.Sub(e.Arg(0), other))
	if e.Is("min") {
		gap = expr.Neg(gap)
	}
	return expr.Mul(half, expr.Add(e.Arg(0), other, gap))
}

// atZeros sifts with an impulse whose argument is not a polynomial, at each simple zero of that in the range.
func (p problem) atZeros(e *expr.Expr, s span) *expr.Expr {
	impulse := p.find(e, exprs.Headed("delta"))
	weight, arg := expr.Div(e, impulse), impulse.Arg(0)
	if len(impulse.Args()) > 1 || p.find(weight, exprs.Headed("delta")) != nil || p.HasSwitch(arg) || len(p.singular(arg)) > 0 {
		return nil
	}
	wider := s // so that a zero at an end is listed
	if !s.openLeft() {
		wider.from = expr.Sub(s.from, expr.One)
	}
	if !s.openRight() {
		wider.to = expr.Add(s.to, expr.One)
	}
	parts := p.cut(wider, []*expr.Expr{arg})
	if parts[0].from == nil {
		return nil
	}
	return addEach(parts[1:], func(part span) *expr.Expr {
		miss, slope := p.tidy(p.at(arg, part.from)), p.tidy(p.at(expr.Diff(arg, p.Var), part.from))
		if signs := p.Scope.Sign(miss); signs == expr.Positive || signs == expr.Negative {
			return expr.Zero
		}
		if !miss.IsZero() {
			return nil
		}
		area := expr.Div(p.at(weight, part.from), expr.Abs(p.nonzero(slope)))
		return p.sift(signal.Impulse{At: part.from, Order: expr.Zero, Weight: area}, s)
	})
}

// acrossStairs cuts a finite range where a floor, or the sawtooth of mod or wrap, jumps.
func (p problem) acrossStairs(e *expr.Expr, s span) *expr.Expr {
	stair := p.find(e, exprs.Headed("floor", "mod", "wrap"))
	if stair == nil {
		return nil
	}
	level, period := stair.Arg(0), expr.One
	switch {
	case stair.Is("mod"):
		period = stair.Arg(1)
	case stair.Is("wrap") && len(stair.Args()) == 1:
		level, period = expr.Add(level, expr.Pi), turn
	case stair.Is("wrap"):
		level, period = expr.Sub(level, stair.Arg(1)), turn
	}
	level = expr.Div(level, period)
	return addEach(p.cut(s, []*expr.Expr{expr.Call("sin", expr.Mul(expr.Pi, level))}), func(part span) *expr.Expr {
		if part.from == nil {
			return nil
		}
		value := expr.Call("floor", p.tidy(p.at(level, expr.Mul(half, expr.Add(part.from, part.to)))))
		if !stair.Is("floor") {
			value = expr.Sub(stair.Arg(0), expr.Mul(period, value))
		}
		return p.over(expr.Subs(e, stair, value), part)
	})
}

// byAntiderivative uses the fundamental theorem between the points where it might not hold.
func (p problem) byAntiderivative(e *expr.Expr, s span) *expr.Expr {
	fresh := p
	fresh.depth = 0
	primitive := fresh.antiderivative(e)
	if primitive == nil || p.HasUnknown(primitive) && (s.openLeft() || s.openRight()) {
		return nil
	}
	primitive = p.openRootSums(primitive)
	symbolic := !s.openLeft() && !s.from.IsConstant() || !s.openRight() && !s.to.IsConstant()
	passable := func(zero *expr.Expr) bool { return symbolic && p.joinsAt(primitive, zero) }
	return addEach(p.cutExcept(s, slices.Concat(p.singular(e), p.singular(primitive)), passable), func(part span) *expr.Expr {
		if part.from == nil {
			return nil
		}
		side := series.FromRight
		if !part.openLeft() && !part.openRight() && p.proves(expr.Less(part.to, part.from)) {
			side = series.FromLeft
		}
		return expr.Sub(p.endValue(primitive, e, part.to, -side), p.endValue(primitive, e, part.from, side))
	})
}

// joinsAt reports whether a primitive has a value at a point, and is continuous there without any condition.
func (p problem) joinsAt(primitive, point *expr.Expr) bool {
	trial, limit := p.Scope.Fork(), expr.Inf
	if expr.Subs(primitive, p.Var, point).Err() != nil || fault.Try(func() { limit = series.Limit(trial, primitive, p.Var, point) }) != nil {
		return false
	}
	return !series.IsInfinite(limit) && len(trial.Conditions()) == len(p.Scope.Conditions())
}

// endValue returns the limit of the primitive of e at a point, where it must be finite.
func (p problem) endValue(primitive, e, point *expr.Expr, side int) *expr.Expr {
	for _, power := range p.findAll(primitive, exprs.Headed("^")) {
		base, exponent := power.Base()
		if exponent.IsConstant() || exponent.Has(p.Var) {
			continue
		}
		if series.IsInfinite(point) { // the usual sign of a symbolic power is the one that converges
			p.Scope.Require(expr.Less(exponent, expr.Zero))
		} else if p.at(base, point).IsZero() {
			p.Scope.Require(expr.Less(expr.Zero, exponent))
		}
	}
	if series.IsInfinite(point) {
		primitive = expr.Add(p.withSettledIntegrals(primitive.Terms(), point)...)
	}
	value := series.OneSided(p.Scope, primitive, p.Var, point, side)
	if series.IsInfinite(value) {
		p.diverge(e, "at "+point.String())
	}
	return value
}

// withSettledIntegrals puts the limits in the place of terms that are a sine or cosine integral alone.
func (p problem) withSettledIntegrals(terms []*expr.Expr, infinity *expr.Expr) []*expr.Expr {
	terms = slices.Clone(terms)
	for i, term := range terms {
		if gain, body := term.Split(p.Var); exprs.Headed("sinint", "cosint")(body) {
			terms[i] = expr.Mul(gain, expr.Call(body.Head(), series.OneSided(p.Scope, body.Arg(0), p.Var, infinity, series.FromLeft)))
		}
	}
	return terms
}
