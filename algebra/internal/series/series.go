// Package series expands expressions in truncated power series, and finds limits from their leading
// terms. Its functions raise faults.
package series

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// term is coef times a real power of the small variable.
type term struct{ coef, power *expr.Expr }

// series is its terms, by rising power, and a remainder of the given order. An exact one has no order.
type series struct {
	terms []term
	order *expr.Expr
}

// ring does the arithmetic of series in a small positive variable.
type ring struct {
	sc         *expr.Scope
	small, log *expr.Expr         // the variable, and what its logarithm is written as
	slow       *expr.Expr         // a variable that the coefficients may hold but the powers may not, or nil
	length     int                // how many terms are kept
	divisor    func(c *expr.Expr) // makes sure that a leading coefficient is not 0
	starved    bool               // a leading term was needed where all the kept ones had cancelled
}

func constant(c *expr.Expr) series {
	if c.IsZero() {
		return series{}
	}
	return series{terms: []term{{c, expr.Zero}}}
}

// valuation returns the lowest power that s may have, or nil when s is 0.
func (s series) valuation() *expr.Expr {
	if len(s.terms) > 0 {
		return s.terms[0].power
	}
	return s.order
}

func (r *ring) compare(p, q *expr.Expr) int {
	if p.Equal(q) {
		return 0
	}
	return constantSign(r.sc, expr.Sub(p, q))
}

// constantSign returns the sign of a real c, or its usual sign with a condition.
func constantSign(sc *expr.Scope, c *expr.Expr) int {
	if c.Kind() != expr.KindNumber {
		c = signal.Tidy(sc, c)
	}
	switch signs := sc.Sign(c); {
	case signs == expr.ZeroSign:
		return 0
	case signs == expr.Positive:
		return 1
	case signs == expr.Negative:
		return -1
	case c.Is("log") && sc.Sign(c.Arg(0)).Within(expr.Positive|expr.ZeroSign):
		return constantSign(sc, expr.Sub(c.Arg(0), expr.One))
	case c.LooksNegative():
		return -constantSign(sc, expr.Neg(c))
	case signs == 0:
		fault.Raise(fault.Unsupported, "the result depends on the sign of %s, which is not known to be real", c)
	}
	return signal.Axis{Scope: sc}.UsualSign(c)
}

// lower returns the lower of two orders, where nil is infinite.
func (r *ring) lower(p, q *expr.Expr) *expr.Expr {
	if p == nil || q != nil && r.compare(q, p) < 0 {
		return q
	}
	return p
}

// normal sorts and merges terms, and cuts them off at the order and at the length of the ring.
func (r *ring) normal(terms []term, order *expr.Expr) series {
	groups := exprs.GroupBy(terms, func(t term) *expr.Expr { return t.power })
	slices.SortStableFunc(groups, func(a, b []term) int { return r.compare(a[0].power, b[0].power) })
	result := series{order: order}
	for len(groups) > 0 {
		fault.Poll(r.sc.Context())
		power := groups[0][0].power
		if order != nil && r.compare(power, order) >= 0 {
			break
		}
		if len(result.terms) == r.length {
			result.order = power
			break
		}
		var coefs []*expr.Expr
		for ; len(groups) > 0 && r.compare(groups[0][0].power, power) == 0; groups = groups[1:] {
			for _, t := range groups[0] {
				coefs = append(coefs, t.coef)
			}
		}
		if coef := signal.Tidy(r.sc, exprs.Defined(expr.Add(coefs...))); !coef.IsZero() {
			result.terms = append(result.terms, term{coef, power})
		}
	}
	return result
}

func (r *ring) add(parts ...series) series {
	var sum series
	for _, part := range parts {
		sum.terms, sum.order = append(sum.terms, part.terms...), r.lower(sum.order, part.order)
	}
	return r.normal(sum.terms, sum.order)
}

func (r *ring) mul(a, b series) series {
	if a.valuation() == nil || b.valuation() == nil {
		return series{}
	}
	var order *expr.Expr
	if a.order != nil {
		order = expr.Add(a.order, b.valuation())
	}
	if b.order != nil {
		order = r.lower(order, expr.Add(b.order, a.valuation()))
	}
	var terms []term
	for _, x := range a.terms {
		fault.Poll(r.sc.Context())
		for _, y := range b.terms {
			terms = append(terms, term{expr.Mul(x.coef, y.coef), expr.Add(x.power, y.power)})
		}
	}
	return r.normal(terms, order)
}

func (r *ring) scale(s series, coef, power *expr.Expr) series {
	if exprs.Defined(coef).IsZero() {
		return series{}
	}
	return r.mul(s, series{terms: []term{{coef, power}}})
}

// compose returns the sum of coefficient(i)*u^i for a u that tends to 0. It asks for them in order.
func (r *ring) compose(u series, coefficient func(i int) *expr.Expr) series {
	if u.valuation() == nil {
		return constant(exprs.Defined(coefficient(0)))
	}
	remainder := series{order: expr.Mul(expr.Int(r.length), u.valuation())}
	parts, power := []series{remainder}, constant(expr.One)
	for i := range r.length {
		parts = append(parts, r.scale(power, coefficient(i), expr.Zero))
		power = r.add(r.mul(power, u), remainder)
	}
	return r.add(parts...)
}

// factor writes s as its leading term times 1 + rest.
func (r *ring) factor(s series) (lead term, rest series) {
	if s.valuation() == nil {
		fault.Raise(fault.Math, "division by zero")
	}
	r.starveIf(len(s.terms) == 0)
	lead = s.terms[0]
	r.divisor(lead.coef)
	return lead, r.scale(series{s.terms[1:], s.order}, expr.PowInt(lead.coef, -1), expr.Neg(lead.power))
}

// split writes s as a constant plus a rest that tends to 0, unless s is unbounded.
func (r *ring) split(s series) (center *expr.Expr, rest series, bounded bool) {
	if len(s.terms) > 0 && r.compare(s.terms[0].power, expr.Zero) < 0 {
		return nil, s, false
	}
	r.starveIf(s.order != nil && r.compare(s.order, expr.Zero) <= 0)
	if len(s.terms) > 0 && r.compare(s.terms[0].power, expr.Zero) == 0 {
		return s.terms[0].coef, series{s.terms[1:], s.order}, true
	}
	return expr.Zero, s, true
}

func (r *ring) starveIf(cancelled bool) {
	if r.starved = cancelled; cancelled {
		fault.Raise(fault.Unsupported, "too many terms of a series cancel")
	}
}

// lengthenings is how often the length of a series is doubled before giving up.
const lengthenings = 5

// expandUntil expands e with ever more terms until there are enough.
func (r *ring) expandUntil(e *expr.Expr, enough func(series) bool) series {
	for range lengthenings {
		var s series
		r.starved = false
		err := fault.Try(func() { s = r.expand(e) })
		if err == nil && (s.order == nil || enough(s)) {
			return s
		}
		if !r.starved {
			fault.Check(err)
		}
		r.length *= 2
	}
	fault.Raise(fault.Unsupported, "cannot find enough terms of a series")
	return series{}
}
