package solve

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// chart solves inequalities in one real unknown. Their truth can change only at a zero of a residual,
// a divisor or a radicand, or at a switch, so one point decides each interval between those.
type chart struct {
	sc    *expr.Scope
	x     *expr.Expr
	name  string                  // of the unknown that x stands for
	found map[string][]*expr.Expr // the zeros of each border, by its text
	ends  [2]*expr.Expr           // of the open interval that is being decided, where it has them
}

// Inequalities returns the values of the symbol for which a relation holds, as a union of intervals.
func Inequalities(sc *expr.Scope, relation, unknown *expr.Expr) *expr.Expr {
	relation = expr.And(append(holding(sc.Assumptions(), unknown), relation)...)
	c := chart{sc: sc, x: expr.Fresh("_x", expr.Real, relation), name: unknown.Name(), found: map[string][]*expr.Expr{}}
	relation = exprs.Defined(expr.Subs(relation, unknown, c.x))
	points := exprs.Cells(c.criticalPoints(relation))
	return points.Union(unknown, func(cell int) bool {
		c.ends = endsOf(points, cell)
		return c.holdsAt(relation, points.Sample(cell))
	}, bound)
}

func endsOf(points []*expr.Expr, cell int) (ends [2]*expr.Expr) {
	if cell%2 == 0 && cell > 0 {
		ends[0] = points[cell/2-1]
	}
	if cell%2 == 0 && cell < 2*len(points) {
		ends[1] = points[cell/2]
	}
	return ends
}

// bound is exprs.Bound, but makes the bound of an integer whole.
func bound(x, end *expr.Expr, side int, closed bool) *expr.Expr {
	if sign := expr.Int(side); x.IsInteger() && end.IsConstant() {
		whole := expr.Mul(sign, expr.Call("floor", expr.Mul(sign, end)))
		if !closed {
			whole = expr.Neg(expr.Mul(sign, expr.Add(expr.Call("floor", expr.Neg(expr.Mul(sign, end))), expr.One)))
		}
		if whole.Kind() == expr.KindNumber {
			end, closed = whole, true
		}
	}
	return exprs.Bound(x, end, side, closed)
}

// borders returns the expressions at whose zeros the top node of e may jump, change its truth or leave the real line.
func (c chart) borders(e *expr.Expr) []*expr.Expr {
	switch e.Head() {
	case "symbol", "+", "*", "and", "or", "exp", "sin", "cos", "sinh", "cosh", "tanh", "atan", "erf", "erfc":
		return nil
	case "min", "max":
		var gaps []*expr.Expr
		for i, a := range e.Args() {
			gaps = append(gaps, exprs.Map(e.Args()[:i], func(b *expr.Expr) *expr.Expr { return expr.Sub(a, b) })...)
		}
		return gaps
	case "<", "<=", "==", "!=":
		return []*expr.Expr{expr.Sub(e.Arg(0), e.Arg(1))}
	case "log", "abs", "u", "sgn", "relu":
		return e.Args()
	case "tan":
		return []*expr.Expr{expr.Call("cos", e.Arg(0))}
	case "asin", "acos":
		return []*expr.Expr{expr.Sub(expr.PowInt(e.Arg(0), 2), expr.One)}
	case "^":
		if power, whole := e.Arg(1).Int(); whole && power > 0 {
			return nil
		}
		if !e.Arg(1).Has(c.x) || c.sc.Require(expr.Less(expr.Zero, e.Arg(0))) && !e.Arg(0).Has(c.x) {
			return e.Args()[:1]
		}
	}
	fault.Raise(fault.Unsupported, "cannot solve an inequality that holds %v", expr.Subs(e, c.x, expr.Symbol(c.name)))
	return nil
}

func (c chart) criticalPoints(relation *expr.Expr) (points []*expr.Expr) {
	if relation.Any(func(e *expr.Expr) bool { return e == expr.J || e.Kind() == expr.KindSymbol && !e.IsReal() }) {
		fault.Raise(fault.Argument, "an inequality needs real sides")
	}
	var borders []*expr.Expr
	visit(relation, func(part *expr.Expr) {
		if part.Has(c.x) {
			borders = appendNew(borders, holding(c.borders(part), c.x)...)
		}
	})
	for _, border := range borders {
		c.found[border.String()] = c.zeros(border, relation)
		points = appendNew(points, c.found[border.String()]...)
	}
	order := func(a, b *expr.Expr) int { return c.sign(expr.Sub(a, b)) }
	slices.SortStableFunc(points, order)
	return slices.CompactFunc(points, func(a, b *expr.Expr) bool { return order(a, b) == 0 })
}

// zeros returns the real zeros of e. Those of a periodic e are sought within the bounds that the relation sets.
func (c chart) zeros(e, relation *expr.Expr) (zeros []*expr.Expr) {
	if e.Any(expr.Inf.Equal) {
		return nil
	}
	known := slices.Concat(c.sc.Assumptions(), c.sc.Conditions())
	if relation.Is("and") {
		known = append(known, filter(relation.Args(), func(part *expr.Expr) bool {
			if !part.Is("<") && !part.Is("<=") {
				return false
			}
			_, _, linear := expr.Linear(expr.Sub(part.Arg(0), part.Arg(1)), c.x)
			return linear && len(kernels(e, c.x)) > 0
		})...)
	}
	s := newSolver(expr.NewScope(c.sc.Context(), known...), []*expr.Expr{e}, []*expr.Expr{c.x}, true)
	var needs []*expr.Expr
	for _, found := range s.solutions() {
		if slices.ContainsFunc(found.freedoms, (*expr.Expr).IsInteger) {
			fault.Raise(fault.Unsupported, "this inequality changes at infinitely many points: bound the unknown on both sides")
		}
		if len(found.freedoms) == 0 { // a whole interval of zeros ends at other borders
			zeros, needs = append(zeros, s.finish(found.values[0])), append(needs, found.provisos...)
		}
	}
	if s.partial || !s.sc.Exact() || !c.sc.Require(expr.And(append(needs, s.sc.Conditions()...)...)) {
		fault.Raise(fault.Unsupported, "cannot find all the points where the two sides of this inequality meet")
	}
	return zeros
}

// sign returns the sign of e, which is the usual one, with a condition, where it depends on parameters.
func (c chart) sign(e *expr.Expr) int {
	if e.Has(expr.Inf) {
		return signal.Axis{Scope: c.sc, Var: c.x}.UsualSign(expr.Subs(e, expr.Inf, expr.One))
	}
	if e = signal.Tidy(c.sc, e); e.IsZero() {
		return 0
	}
	if signs := c.sc.Sign(e); e.IsConstant() && signs != expr.Positive && signs != expr.Negative {
		fault.Raise(fault.Unsupported, "cannot decide the sign of %v", e)
	}
	return signal.Axis{Scope: c.sc, Var: c.x}.UsualSign(e)
}

func (c chart) signAt(e, point *expr.Expr) int {
	if slices.ContainsFunc(c.found[e.String()], point.Equal) {
		return 0
	}
	value := expr.Subs(e, c.x, point)
	if signs := c.sc.Sign(value); !value.IsConstant() && signs != expr.Positive && signs != expr.Negative {
		if sign := c.signBesideZero(e); sign != 0 {
			return sign
		}
	}
	return c.sign(value)
}

// signBesideZero reads the sign of a smooth e off its slope at an end of the interval, or returns 0. With parameters
// the value at a sample is a formula whose sign is seldom provable, and would become a needless or a false condition.
func (c chart) signBesideZero(e *expr.Expr) int {
	if e.Any(exprs.Headed("abs", "u", "sgn", "relu", "min", "max")) {
		return 0
	}
	for i, end := range c.ends {
		if end != nil && slices.ContainsFunc(c.found[e.String()], end.Equal) {
			if slope := expr.Subs(expr.Diff(e, c.x), c.x, end); slope.Err() == nil {
				return (1 - 2*i) * c.sign(slope)
			}
		}
	}
	return 0
}

// holdsAt decides the relation at a point. A comparison is false where a side has no real value.
func (c chart) holdsAt(relation, point *expr.Expr) bool {
	fault.Poll(c.sc.Context())
	switch relation.Head() {
	case "true", "false":
		return relation == expr.True
	case "and":
		return !slices.ContainsFunc(relation.Args(), func(part *expr.Expr) bool { return !c.holdsAt(part, point) })
	case "or":
		return slices.ContainsFunc(relation.Args(), func(part *expr.Expr) bool { return c.holdsAt(part, point) })
	}
	residual := expr.Sub(relation.Arg(0), relation.Arg(1))
	return c.isRealAt(relation, point) && expr.Call(relation.Head(), expr.Int(c.signAt(residual, point)), expr.Zero) == expr.True
}

func (c chart) isRealAt(e, point *expr.Expr) bool {
	if !e.Has(c.x) {
		return true
	}
	if slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !c.isRealAt(arg, point) }) {
		return false
	}
	signOf := func(part *expr.Expr) int { return c.signAt(part, point) }
	switch e.Head() {
	case "log":
		return signOf(e.Arg(0)) > 0
	case "tan":
		return signOf(c.borders(e)[0]) != 0
	case "asin", "acos":
		return signOf(c.borders(e)[0]) <= 0
	case "^":
		base, exponent := e.Base()
		if len(c.borders(e)) > 0 && base.Has(c.x) {
			sign := signOf(base)
			return sign > 0 || sign < 0 && exponent.IsInteger() || sign == 0 && signOf(exponent) > 0
		}
	}
	return true
}
