package rules

import (
	"slices"

	"github.com/symsig/symsig/expr"
)

// This file matches rows without variables, such as the identities of trigonometry. A parameter
// matches any tree, so nothing is solved for: 2*a matches 6*x but not x, or no rewriting would end.

// matchTreeTop lets the subject be a multiple of the pattern, and have further terms if the query does.
func (m *matcher) matchTreeTop(p *expr.Expr, finish leftover) bool {
	if p.Kind() != expr.KindSum {
		return m.matchMultiple(p, m.subject, func(scale *expr.Expr) bool { return finish(scale, expr.Zero) })
	}
	patterns := looseLast(p.Args())
	if isLoose(patterns[len(patterns)-1]) {
		return m.matchTree(p, m.subject, func() bool { return finish(expr.One, expr.Zero) })
	}
	return m.matchMultiples(patterns, m.subject.Terms(), nil, finish)
}

// matchMultiples finds terms that are the same multiple of each pattern. A nil scale is set by the first.
func (m *matcher) matchMultiples(patterns, terms []*expr.Expr, scale *expr.Expr, finish leftover) bool {
	if len(patterns) == 0 {
		return (len(terms) == 0 || m.query.Partial) && finish(scale, expr.Add(terms...))
	}
	for i, t := range terms {
		m.poll()
		if m.matchMultiple(patterns[0], t, func(found *expr.Expr) bool {
			return (scale == nil || scale.Equal(found)) && m.matchMultiples(patterns[1:], without(terms, i), found, finish)
		}) {
			return true
		}
	}
	return false
}

// matchMultiple matches a pattern with some of the factors of e, and continues with e over the pattern.
func (m *matcher) matchMultiple(p, e *expr.Expr, next scaled) bool {
	if p.Kind() == expr.KindNumber {
		return !p.IsZero() && next(expr.Div(e, p))
	}
	coefficient, rest := p.Coefficient()
	return m.matchOperands(looseLast(rest.Factors()), e.Factors(), expr.Mul, true, func(left []*expr.Expr) bool {
		return next(expr.Div(expr.Mul(left...), expr.Number(coefficient)))
	})
}

func (m *matcher) matchTree(p, e *expr.Expr, next func() bool) bool {
	exactly := func(left []*expr.Expr) bool { return len(left) == 0 && next() }
	switch {
	case m.unbound(p) == 0:
		return m.same(m.fill(p), e) && next()
	case p.Kind() == expr.KindSymbol:
		return m.bind(p, e, next)
	case p.Kind() == expr.KindSum:
		return m.matchOperands(looseLast(p.Args()), e.Terms(), expr.Add, false, exactly)
	case p.Kind() == expr.KindProduct:
		coefficient, rest := p.Coefficient()
		if coefficient.IsOne() {
			return m.matchOperands(looseLast(p.Args()), e.Factors(), expr.Mul, false, exactly)
		}
		quotient := divideEvenly(e, coefficient)
		return quotient != nil && m.matchTree(rest, quotient, next)
	}
	return p.Head() == e.Head() && len(p.Args()) == len(e.Args()) && m.matchTrees(p.Args(), e.Args(), next)
}

func (m *matcher) matchTrees(patterns, trees []*expr.Expr, next func() bool) bool {
	if len(patterns) == 0 {
		return next()
	}
	return m.matchTree(patterns[0], trees[0], func() bool { return m.matchTrees(patterns[1:], trees[1:], next) })
}

// matchOperands gives each pattern one term or factor, and a loose last one all that are left, so
// that the cost is polynomial. With share set, a pattern may take part of a whole power.
func (m *matcher) matchOperands(patterns, operands []*expr.Expr, join func(...*expr.Expr) *expr.Expr, share bool, next func(left []*expr.Expr) bool) bool {
	if len(patterns) == 0 {
		return next(operands)
	}
	p := patterns[0]
	if len(patterns) == 1 && len(operands) > 1 && isLoose(p) && m.matchTree(p, join(operands...), func() bool { return next(nil) }) {
		return true
	}
	for i, operand := range operands {
		m.poll()
		others := func(extra ...*expr.Expr) bool {
			return m.matchOperands(patterns[1:], slices.Concat(without(operands, i), extra), join, share, next)
		}
		if m.matchTree(p, operand, func() bool { return others() }) {
			return true
		}
		if _, taken := p.Base(); share {
			if rest := surplus(operand, taken); rest != nil && m.matchTree(p, expr.Div(operand, rest), func() bool { return others(rest) }) {
				return true
			}
		}
	}
	return false
}

// isLoose reports whether a pattern is a rational multiple of a parameter.
func isLoose(p *expr.Expr) bool {
	_, rest := p.Coefficient()
	return rest.Kind() == expr.KindSymbol
}

// looseLast orders patterns from the most telling to the least.
func looseLast(patterns []*expr.Expr) []*expr.Expr {
	looseness := func(p *expr.Expr) int {
		if isLoose(p) {
			return 2 + rank(!p.IsInteger())
		}
		return rank(p.Kind() == expr.KindNumber)
	}
	return slices.SortedStableFunc(slices.Values(patterns), func(a, b *expr.Expr) int { return looseness(a) - looseness(b) })
}

// divideEvenly returns e/c when every term of e shows c's sign, numerator and denominator, or else nil.
func divideEvenly(e *expr.Expr, c expr.Rat) *expr.Expr {
	quotients := make([]*expr.Expr, len(e.Terms()))
	for i, t := range e.Terms() {
		have, _ := t.Coefficient()
		if c.Sign() < 0 && have.Sign() >= 0 || !have.Num().Rat().Div(c.Num().Rat()).IsInt() || !have.Den().Rat().Div(c.Den().Rat()).IsInt() {
			return nil
		}
		quotients[i] = expr.Div(t, expr.Number(c))
	}
	return expr.Add(quotients...)
}
