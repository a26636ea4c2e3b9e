package calculus

import (
	"slices"

	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
)

// maxCuts bounds the zeros of one sinusoid at which a range is cut.
const maxCuts = 1000

// singular returns expressions whose zeros include all points where e is not continuous.
func (p problem) singular(e *expr.Expr) (divisors []*expr.Expr) {
	for _, part := range p.findAll(e, func(part *expr.Expr) bool { return len(part.Args()) > 0 }) {
		arg := part.Arg(0)
		switch part.Head() {
		case "^":
			if k, whole := part.Arg(1).Int(); !whole || k < 0 {
				divisors = append(divisors, arg)
			}
		case "log":
			divisors = append(divisors, arg)
		case "tan", "sec":
			divisors = append(divisors, expr.Call("cos", arg))
		case "cot", "csc":
			divisors = append(divisors, expr.Call("sin", arg))
		case "gamma", "factorial":
			divisors = append(divisors, expr.Call("sin", expr.Mul(expr.Pi, arg)))
		}
	}
	return divisors
}

// cut divides a range at the zeros of the divisors. When it cannot find them it returns one span without ends.
func (p problem) cut(s span, divisors []*expr.Expr) []span {
	return p.cutExcept(s, divisors, func(*expr.Expr) bool { return false })
}

// cutExcept is cut, but passes over the zeros that are harmless, wherever they lie.
func (p problem) cutExcept(s span, divisors []*expr.Expr, harmless func(zero *expr.Expr) bool) []span {
	var points []*expr.Expr
	for _, divisor := range divisors {
		zeros, ok := p.zeros(divisor, s)
		if !ok {
			return []span{{}}
		}
		for _, zero := range zeros {
			if !slices.ContainsFunc(points, zero.Equal) && !harmless(zero) && p.inside(zero, s) {
				points = append(points, zero)
			}
		}
	}
	slices.SortFunc(points, func(a, b *expr.Expr) int { return p.UsualSign(expr.Sub(a, b)) })
	var parts []span
	for _, point := range points {
		parts, s.from = append(parts, span{s.from, point}), point
	}
	return append(parts, s)
}

// inside reports whether a point lies strictly inside the range. When that is open it requires that it does not.
func (p problem) inside(point *expr.Expr, s span) bool {
	var sides []*expr.Expr // each is positive when the point is on the inner side of a finite end
	if !s.openLeft() {
		sides = append(sides, p.tidy(expr.Sub(point, s.from)))
	}
	if !s.openRight() {
		sides = append(sides, p.tidy(expr.Sub(s.to, point)))
	}
	if slices.ContainsFunc(sides, (*expr.Expr).IsZero) {
		return false
	}
	if !slices.ContainsFunc(sides, func(side *expr.Expr) bool { return p.Scope.Sign(side) != expr.Positive }) {
		return true
	}
	for i, side := range sides {
		outside := p.attempt(func(p problem) *expr.Expr {
			if !p.Scope.Require(expr.Less(side, expr.Zero)) || len(sides) == 2 && !p.Scope.Require(expr.Less(expr.Zero, sides[1-i])) {
				return nil
			}
			return expr.True
		})
		if outside != nil {
			return false
		}
	}
	fault.Raise(fault.Unsupported, "cannot tell whether %s lies between %s and %s", point, s.from, s.to)
	return false
}

// zeros lists real points that include all the zeros of e in the range.
func (p problem) zeros(e *expr.Expr, s span) (zeros []*expr.Expr, ok bool) {
	switch signs := p.Scope.Sign(e); {
	case !e.Has(p.Var), e.Is("exp"), signs == expr.Positive, signs == expr.Negative:
		return nil, true
	case e.Is("abs"), e.Kind() == expr.KindPower, exprs.Headed("atan", "sinh", "tanh", "erf", "asin")(e):
		return p.zeros(e.Arg(0), s)
	case e.Is("log"):
		return p.zeros(expr.Sub(expr.PowInt(e.Arg(0), 2), expr.One), s)
	case e.Kind() == expr.KindProduct:
		for _, factor := range e.Args() {
			more, ok := p.zeros(factor, s)
			if !ok {
				return nil, false
			}
			zeros = append(zeros, more...)
		}
		return zeros, true
	case rational.IsRational(e, p.Var):
		return p.realRoots(e)
	case e.Is("sin"), e.Is("tan"):
		return p.multiplesOfPi(e.Arg(0), s)
	case e.Is("cos"):
		return p.multiplesOfPi(expr.Sub(e.Arg(0), expr.Mul(half, expr.Pi)), s)
	}
	if p.keepsSign(e, s) {
		return nil, true
	}
	return p.zerosOfInner(e, s)
}

// zerosOfInner solves an e that is linear in one exponential, sine or cosine.
func (p problem) zerosOfInner(e *expr.Expr, s span) ([]*expr.Expr, bool) {
	inner, y := p.find(e, exprs.Headed("exp", "sin", "cos", "tan")), expr.Fresh("_y", expr.Real, e)
	if inner == nil {
		return nil, false
	}
	outer := expr.Subs(e, inner, y)
	slope, offset, ok := expr.Linear(outer, y)
	if !ok || outer.Has(p.Var) || e.Has(expr.J) {
		return nil, false
	}
	level, arg := expr.Neg(expr.Div(offset, slope)), inner.Arg(0)
	switch {
	case inner.Is("tan"):
		return p.multiplesOfPi(expr.Sub(arg, expr.Call("atan", level)), s)
	case inner.Is("exp") && p.Scope.Sign(level) == expr.Positive:
		return p.zeros(expr.Sub(arg, expr.Call("log", level)), s)
	case inner.Is("exp"):
		return nil, p.Scope.Require(expr.LessEq(level, expr.Zero))
	case !p.proves(expr.LessEq(expr.Abs(level), expr.One)):
		return nil, p.Scope.Require(expr.Less(expr.One, expr.Abs(level)))
	}
	angle := expr.Call("a"+inner.Head(), level)
	first, ok := p.multiplesOfPi(expr.Sub(arg, angle), s)
	second, _ := p.multiplesOfPi(expr.Add(arg, angle), s)
	return append(first, second...), ok
}

func (p problem) keepsSign(e *expr.Expr, s span) bool {
	within := p.Scope.Fork()
	if !s.openLeft() && !s.openRight() && !p.Scope.Require(expr.LessEq(s.from, s.to)) {
		return false
	}
	if !s.openLeft() {
		within.Require(expr.Less(s.from, p.Var))
	}
	if !s.openRight() {
		within.Require(expr.Less(p.Var, s.to))
	}
	return within.Sign(e) == expr.Positive || within.Sign(e) == expr.Negative
}

// isOpenRoot reports whether e holds a numbered root of a polynomial with parameters. Conditions on the
// places of several such roots may exclude each other unseen.
func isOpenRoot(e *expr.Expr) bool {
	return e.Any(func(part *expr.Expr) bool { return part.Is("root") && len(part.Arg(0).Symbols()) > 1 })
}

func (p problem) realRoots(e *expr.Expr) (roots []*expr.Expr, ok bool) {
	f, ok := p.readFraction(expr.PowInt(e, -1))
	for _, root := range f.roots() {
		if isOpenRoot(root.At) {
			return nil, false
		}
		if p.Scope.Sign(root.At) != 0 || !p.Scope.Require(expr.NotEq(expr.Im(root.At), expr.Zero)) {
			roots = append(roots, root.At)
		}
	}
	return roots, ok
}

// multiplesOfPi lists the points of a finite range at which a linear angle is a multiple of pi.
func (p problem) multiplesOfPi(angle *expr.Expr, s span) (points []*expr.Expr, ok bool) {
	slope, offset, linear := expr.Linear(angle, p.Var)
	if !linear || s.openLeft() || s.openRight() {
		return nil, false
	}
	count := func(end *expr.Expr) (int, bool) {
		return expr.Call("floor", p.tidy(expr.Div(p.at(angle, end), expr.Pi))).Int()
	}
	first, firstKnown := count(s.from)
	last, lastKnown := count(s.to)
	first, last = min(first, last), max(first, last)
	if !firstKnown || !lastKnown || last-first > maxCuts {
		return nil, false
	}
	for m := first; m <= last; m++ {
		points = append(points, p.tidy(expr.Div(expr.Sub(expr.Mul(expr.Int(m), expr.Pi), offset), slope)))
	}
	return points, true
}

// openRootSums writes each rootsum out, so that its logarithms can be followed to the ends of a range.
func (p problem) openRootSums(e *expr.Expr) *expr.Expr {
	return series.Upward(e, p.Var, func(part *expr.Expr) *expr.Expr {
		if !part.Is("rootsum") {
			return nil
		}
		k, r := field.New(p.Scope, part.Arg(0)), part.Arg(1)
		polynomial, _ := k.PolyFrom(part.Arg(0), r)
		return addEach(poles.RootsOf(k, polynomial), func(root poles.Zero) *expr.Expr {
			return expr.Subs(expr.Subs(part.Arg(2), expr.Call("log", expr.Sub(p.Var, r)), p.logFrom(root.At)), r, root.At)
		})
	})
}
