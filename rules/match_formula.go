package rules

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
)

// This file matches rows that mention variables. The variables match themselves, and each part
// that is free of them becomes an equation for the parameters.

// scaled continues a search in which the subject is scale times the pattern.
type scaled func(scale *expr.Expr) bool

// leftover continues a search in which the subject is scale times the pattern, plus rest.
type leftover func(scale, rest *expr.Expr) bool

func (m *matcher) matchTop(p *product, finish leftover) bool {
	settled := func(scale, rest *expr.Expr) bool {
		return m.settle(m.pending, func() bool {
			if m.unbound(p.coefficient) == 0 {
				return finish(expr.Div(scale, m.fill(p.coefficient)), rest)
			}
			return m.settle([]equation{{p.coefficient, scale}}, func() bool { return finish(expr.One, rest) })
		})
	}
	if m.query.Partial && m.subject.Kind() == expr.KindSum && len(p.factors) == 1 && p.factors[0].isSum() {
		return m.matchSum(p.factors[0].inner, m.subject, mayScale|mayLeave, settled)
	}
	subject := m.rule.split(m.subject)
	if m.query.Partial && len(subject.factors) == 0 {
		return false
	}
	return m.matchFactors(p.factors, subject.factors, subject.coefficient, p.mode(m.query.Partial), func(scale *expr.Expr) bool {
		return settled(scale, expr.Zero)
	})
}

func (f *factor) isSum() bool { return f.base.Kind() == expr.KindSum && f.hasExponent(expr.One) }

func (f *factor) hasExponent(e *expr.Expr) bool {
	return len(f.exponent.terms) == 0 && f.exponent.free.Equal(e)
}

// freedom says how a subject may differ from a pattern.
type freedom uint8

const (
	mayScale freedom = 1 << iota // by a free factor
	mayLeave                     // by further terms or factors
	mayOmit                      // by lacking a factor that the parameters can make 1
	mayShare                     // by a factor that holds more than the pattern's, as t^2 does t
)

// mode lets factors be absent, except beside a signal, where that would match everything.
func (p *product) mode(partial bool) freedom {
	mode := mayOmit
	if len(p.factors) > 0 && exprs.IsSignal(p.factors[len(p.factors)-1].base) {
		mode = mayShare
	}
	if partial {
		mode |= mayLeave | mayShare
	}
	return mode
}

func (m *matcher) matchExactly(p *sum, e *expr.Expr, next func() bool) bool {
	if len(p.terms) == 0 {
		return !m.rule.varies(e) && m.equate(p.free, e, next)
	}
	return m.matchSum(p, e, 0, func(_, _ *expr.Expr) bool { return next() })
}

// matchSum takes the scale, where one is allowed, from a constant coefficient of the pattern.
func (m *matcher) matchSum(p *sum, e *expr.Expr, mode freedom, next leftover) bool {
	free, terms := m.rule.collect(e)
	if len(terms) > len(p.terms) && mode&mayLeave == 0 && !slices.ContainsFunc(p.terms, (*product).isSignal) {
		return false
	}
	scale := expr.One
	switch {
	case mode&mayScale == 0:
	case p.terms[0].coefficient.IsConstant():
		scale = nil
	case p.free.IsConstant() && !p.free.IsZero() && !free.IsZero():
		scale = expr.Div(free, p.free)
	}
	return m.matchTerms(p.terms, terms, scale, func(scale *expr.Expr, left []term) bool {
		if len(left) > 0 && mode&mayLeave == 0 {
			return false
		}
		rest := sumOf(left)
		if mode&mayLeave != 0 && p.free.IsZero() {
			return next(scale, expr.Add(rest, free))
		}
		return m.equate(p.free, over(free, scale), func() bool { return next(scale, rest) })
	})
}

func (p *product) isSignal() bool { return len(p.factors) == 1 && p.factors[0].takesAnything() }

func sumOf(terms []term) *expr.Expr {
	trees := make([]*expr.Expr, len(terms))
	for i, t := range terms {
		trees[i] = t.tree()
	}
	return expr.Add(trees...)
}

func over(e, scale *expr.Expr) *expr.Expr {
	if scale.IsOne() {
		return e
	}
	return expr.Div(e, scale)
}

// matchTerms gives each pattern a term, or the coefficient 0. A nil scale is set by the first.
func (m *matcher) matchTerms(patterns []*product, terms []term, scale *expr.Expr, next func(scale *expr.Expr, left []term) bool) bool {
	if len(patterns) == 0 {
		return next(scale, terms)
	}
	p := patterns[0]
	if len(patterns) == 1 && len(terms) > 1 && p.isSignal() {
		terms = []term{{expr.One, []*expr.Expr{sumOf(terms)}}}
	}
	for i, t := range terms {
		m.poll()
		if p.isSignal() && p.coefficient.IsConstant() { // x(t) takes the coefficient too
			t = term{p.coefficient, []*expr.Expr{expr.Div(t.tree(), p.coefficient)}}
		}
		if m.matchFactors(p.factors, t.factors, t.coefficient, p.mode(false), func(coefficient *expr.Expr) bool {
			if scale == nil {
				return m.matchTerms(patterns[1:], without(terms, i), over(coefficient, p.coefficient), next)
			}
			return m.equate(p.coefficient, over(coefficient, scale), func() bool {
				return m.matchTerms(patterns[1:], without(terms, i), scale, next)
			})
		}) {
			return true
		}
	}
	return !p.coefficient.IsConstant() && m.equate(p.coefficient, expr.Zero, func() bool {
		return m.matchTerms(patterns[1:], terms, scale, next)
	})
}

// matchFactors gives each pattern a factor, or makes it 1, and multiplies scale by what they leave.
func (m *matcher) matchFactors(patterns []*factor, factors []*expr.Expr, scale *expr.Expr, mode freedom, next scaled) bool {
	if len(patterns) == 0 {
		if len(factors) == 0 {
			return next(scale)
		}
		return mode&mayLeave != 0 && next(expr.Mul(scale, expr.Mul(factors...)))
	}
	p := patterns[0]
	if len(patterns) == 1 && len(factors) > 0 && exprs.IsSignal(p.base) && m.absorb(p, expr.Mul(factors...), func() bool { return next(scale) }) {
		return true
	}
	if len(factors) > len(patterns) && mode == mayOmit {
		return false
	}
	for i, f := range factors {
		m.poll()
		if m.matchFactor(p, f, mode, func(extra *expr.Expr) bool {
			others, scale := without(factors, i), scale
			if !extra.IsOne() {
				left := m.rule.split(extra)
				others, scale = slices.Concat(others, left.factors), expr.Mul(scale, left.coefficient)
			}
			return m.matchFactors(patterns[1:], others, scale, mode, next)
		}) {
			return true
		}
	}
	return mode&mayOmit != 0 && m.matchAbsence(p, func() bool { return m.matchFactors(patterns[1:], factors, scale, mode, next) })
}

func (m *matcher) matchAbsence(p *factor, next func() bool) bool {
	switch {
	case p.base.Is("exp") && p.args != nil:
		return m.matchExactly(p.args[0], expr.Zero, next)
	case p.inner != nil && len(p.inner.terms) == 0:
		return m.equate(p.base, expr.One, next)
	}
	return len(p.exponent.terms) == 0 && !p.exponent.free.IsConstant() && m.equate(p.exponent.free, expr.Zero, next)
}

// matchFactor continues with what e has beyond the pattern, as a factor.
func (m *matcher) matchFactor(p *factor, e *expr.Expr, mode freedom, next scaled) bool {
	base, exponent := e.Base()
	switch {
	case p.takesAnything():
		return m.absorb(p, e, func() bool { return next(expr.One) })
	case p.inner != nil && len(p.inner.terms) == 0:
		return m.matchGeometric(p, e, next)
	case p.inner == nil && p.base.Head() != base.Head():
		return false
	case p.base.Is("exp") && p.hasExponent(expr.One) && exponent.IsOne():
		return m.matchSum(p.args[0], base.Arg(0), mayLeave, func(_, rest *expr.Expr) bool {
			return (mode&mayOmit != 0 || !rest.Equal(base.Arg(0))) && next(expr.Exp(rest))
		})
	}
	if m.matchExactly(p.exponent, exponent, func() bool { return m.matchBase(p, base, exponent, next) }) {
		return true
	}
	if mode&mayShare == 0 || len(p.exponent.terms) > 0 {
		return false
	}
	rest := surplus(e, p.exponent.free)
	return rest != nil && m.matchBase(p, base, p.exponent.free, func(scale *expr.Expr) bool { return next(expr.Mul(scale, rest)) })
}

// matchGeometric matches a pattern with a free base. For a whole n, b^(k*n + m) is b^m*(b^k)^n.
func (m *matcher) matchGeometric(p *factor, e *expr.Expr, next scaled) bool {
	base, exponent := e.Base()
	power := func(x *expr.Expr) *expr.Expr { return expr.Pow(base, x) }
	switch {
	case e.Is("exp"):
		exponent, power = e.Arg(0), expr.Exp
	case m.rule.varies(base):
		return false
	case m.matchExactly(p.exponent, exponent, func() bool { return m.equate(p.base, base, func() bool { return next(expr.One) }) }):
		return true
	}
	slope, offset, ok := expr.Linear(exponent, expr.N)
	if !ok || slope.IsZero() || m.rule.varies(slope) || m.rule.varies(offset) {
		return false
	}
	return m.matchExactly(p.exponent, expr.N, func() bool {
		return m.equate(p.base, power(slope), func() bool { return next(power(offset)) })
	})
}

// matchBase continues with the scale of a base, raised to the exponent that it has.
func (m *matcher) matchBase(p *factor, base, exponent *expr.Expr, next scaled) bool {
	unscaled := func() bool { return next(expr.One) }
	switch {
	case p.inner != nil:
		return m.matchSum(p.inner, base, mayScale, func(scale, _ *expr.Expr) bool {
			splits := scale.IsOne() || exponent.IsInteger() || m.sc.Sign(scale) == expr.Positive
			return splits && next(expr.Pow(scale, exponent))
		})
	case exprs.IsSignal(p.base):
		return m.matchSignal(p.base, base, func() bool { return m.matchArguments(p.args, base.Args(), unscaled) })
	case p.args != nil:
		return len(p.args) == len(base.Args()) && m.matchArguments(p.args, base.Args(), unscaled)
	}
	return p.base.Equal(base) && unscaled()
}

// matchArguments goes from last to first, so that the dummy of an integral is bound before its integrand.
func (m *matcher) matchArguments(patterns []*sum, args []*expr.Expr, next func() bool) bool {
	last := len(patterns) - 1
	if last < 0 {
		return next()
	}
	others := func() bool { return m.matchArguments(patterns[:last], args[:last], next) }
	if p := patterns[last].free; len(patterns[last].terms) == 0 && exprs.IsSignal(p) && p.Order() == 0 && m.unbound(p) == 0 {
		return m.bindBody(p, args[last], others)
	}
	if p := patterns[last]; p.free.IsZero() && len(p.terms) == 1 && p.terms[0].isSignal() && p.terms[0].coefficient.IsOne() {
		return m.bindBody(p.terms[0].factors[0].base, args[last], others)
	}
	return m.matchExactly(patterns[last], args[last], others)
}

// matchSignal binds a row's signal to an unknown signal, or to a lower derivative of it.
func (m *matcher) matchSignal(pattern, e *expr.Expr, next func() bool) bool {
	if e.Discrete() != pattern.Discrete() || e.Order() < pattern.Order() {
		return false
	}
	i := m.rule.signal(pattern.Name())
	return m.assign(&m.bodies[i], expr.Signal(e.Name(), e.Order()-pattern.Order(), e.Discrete(), m.rule.signals[i].variable), next)
}

// takesAnything holds for x(t).
func (f *factor) takesAnything() bool {
	return exprs.IsSignal(f.base) && f.base.Order() == 0 && isVariable(f.base.Arg(0)) && f.hasExponent(expr.One)
}

// absorb lets x(t) stand for e, and also x(t - t0) once t0 has a value.
func (m *matcher) absorb(p *factor, e *expr.Expr, next func() bool) bool {
	if !exprs.IsSignal(p.base) || p.base.Order() > 0 || !p.hasExponent(expr.One) {
		return false
	}
	arg := p.base.Arg(0)
	isFixed := m.unbound(arg) == 0 && slices.ContainsFunc(m.rule.parameters, arg.Has)
	return (p.takesAnything() || isFixed) && m.bindBody(p.base, e, next)
}

// bindBody binds a signal at a known argument, which is a symbol or a shift or reflection of its variable, to e.
func (m *matcher) bindBody(signal, e *expr.Expr, next func() bool) bool {
	i := m.rule.signal(signal.Name())
	v, arg := m.rule.signals[i].variable, m.fill(signal.Arg(0))
	if slope, offset, ok := expr.Linear(arg, v); ok && expr.Abs(slope).IsOne() {
		return m.assign(&m.bodies[i], expr.Subs(e, v, expr.Div(expr.Sub(v, offset), slope)), next)
	}
	return arg.Kind() == expr.KindSymbol && !e.Has(v) && m.assign(&m.bodies[i], expr.Subs(e, arg, v), next)
}
