package rules

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
)

// bindings holds what a rule's parameters and signals stand for, in the rule's order; nil when open.
type bindings struct {
	rule   *Rule
	values []*expr.Expr
	bodies []*expr.Expr
}

// unbound counts the parameters of a pattern that have no value.
func (b *bindings) unbound(pattern *expr.Expr) int {
	count := 0
	for i, p := range b.rule.parameters {
		if b.values[i] == nil && pattern.Has(p) {
			count++
		}
	}
	return count
}

// fill puts the bindings into a pattern, all at once.
func (b *bindings) fill(pattern *expr.Expr) *expr.Expr {
	switch {
	case pattern.IsConstant():
		return pattern
	case pattern.Kind() == expr.KindSymbol:
		if i := slices.IndexFunc(b.rule.parameters, pattern.Equal); i >= 0 {
			return b.valueOf(i)
		}
		return pattern
	case exprs.IsSignal(pattern):
		i := b.rule.signal(pattern.Name())
		body, v := b.bodies[i], b.rule.signals[i].variable
		for range pattern.Order() {
			body = expr.Diff(body, v)
		}
		return expr.Subs(body, v, b.fill(pattern.Arg(0)))
	}
	return pattern.Map(b.fill)
}

// valueOf returns the value of parameter i. One that has none is the dummy of an integral or sum,
// and gets a name that captures nothing.
func (b *bindings) valueOf(i int) *expr.Expr {
	if b.values[i] != nil {
		return b.values[i]
	}
	taken := slices.DeleteFunc(slices.Concat(b.values, b.bodies), func(e *expr.Expr) bool { return e == nil })
	return expr.Fresh(b.rule.parameters[i].Name(), b.rule.parameters[i].Domain(), taken...)
}

// bind gives a value to a parameter, or compares it with the one that it has.
func (m *matcher) bind(parameter, value *expr.Expr, next func() bool) bool {
	i := m.rule.parameter(parameter.Name())
	return m.inDomain(value, parameter.Domain()) && m.assign(&m.values[i], value, next)
}

func (m *matcher) assign(slot **expr.Expr, value *expr.Expr, next func() bool) bool {
	if *slot != nil {
		return m.same(*slot, value) && next()
	}
	*slot = value
	defer func() { *slot = nil }()
	return isDefined(value) && next()
}

// same reports whether a and b are equal once multiplied out.
func (m *matcher) same(a, b *expr.Expr) bool {
	const largestExpanded = 100
	if a.Equal(b) {
		return true
	}
	if a.Kind() <= expr.KindSymbol && b.Kind() <= expr.KindSymbol || a.Size()+b.Size() > largestExpanded {
		return false
	}
	return expr.Distribute(m.sc, expr.Sub(a, b)).IsZero()
}

// equation says that a pattern free of the row's variables has a value.
type equation struct{ pattern, value *expr.Expr }

// equate makes a free pattern equal to a value. With several parameters in it, that waits for settle.
func (m *matcher) equate(pattern, value *expr.Expr, next func() bool) bool {
	if m.unbound(pattern) == 0 {
		return m.same(m.fill(pattern), value) && next()
	}
	if occurrences(pattern, func(e *expr.Expr) bool { return e.Kind() == expr.KindSymbol }) == 1 {
		return m.solve(pattern, value, next)
	}
	m.pending = append(m.pending, equation{pattern, value})
	defer func() { m.pending = m.pending[:len(m.pending)-1] }()
	return next()
}

func occurrences(e *expr.Expr, test func(*expr.Expr) bool) int {
	count := rank(test(e))
	for _, arg := range e.Args() {
		count += occurrences(arg, test)
	}
	return count
}

// settle solves the equations that were put off, each once it has a single unknown left.
func (m *matcher) settle(equations []equation, next func() bool) bool {
	if len(equations) == 0 {
		return next()
	}
	isOpen := func(e *expr.Expr) bool { return e.Kind() == expr.KindSymbol && m.unbound(e) > 0 }
	for i, eq := range equations {
		others := func() bool { return m.settle(without(equations, i), next) }
		switch occurrences(eq.pattern, isOpen) {
		case 0:
			return m.same(m.fill(eq.pattern), eq.value) && others()
		case 1:
			if m.poll(); m.solve(eq.pattern, eq.value, others) {
				return true
			}
		}
	}
	return false
}

// solve undoes a pattern from the outside in, down to its one open parameter.
func (m *matcher) solve(pattern, value *expr.Expr, next func() bool) bool {
	if pattern.Kind() == expr.KindSymbol {
		return m.bind(pattern, value, next)
	}
	args := pattern.Args()
	i := slices.IndexFunc(args, func(arg *expr.Expr) bool { return m.unbound(arg) > 0 })
	if i < 0 || !isDefined(value) || pattern.Any(exprs.IsSignal) {
		return false
	}
	switch pattern.Kind() {
	case expr.KindSum:
		return m.solve(args[i], expr.Sub(value, m.fill(expr.Add(without(args, i)...))), next)
	case expr.KindProduct:
		return m.solve(args[i], expr.Div(value, m.fill(expr.Mul(without(args, i)...))), next)
	}
	// What follows guesses an operand, so the guess is put back in and compared.
	checked := func() bool { return m.same(m.fill(pattern), value) && next() }
	if pattern.Kind() == expr.KindPower && i == 0 {
		return slices.ContainsFunc(roots(value, m.fill(args[1])), func(root *expr.Expr) bool { return m.solve(args[0], root, checked) })
	}
	if value.Head() == pattern.Head() && len(value.Args()) == len(args) {
		return m.solve(args[i], value.Arg(i), checked)
	}
	inverse, ok := map[string]string{"exp": "log", "log": "exp", "cos": "acos", "sin": "asin"}[pattern.Name()]
	return ok && m.solve(args[0], expr.Call(inverse, value), checked)
}

// roots returns candidates for x in x^exponent == value, the plainest first: 2*c before abs(2*c).
func roots(value, exponent *expr.Expr) []*expr.Expr {
	inverse := expr.Div(expr.One, exponent)
	factors := make([]*expr.Expr, len(value.Factors()))
	var kept []*expr.Expr // under one root
	for i, f := range value.Factors() {
		base, power := f.Base()
		if factors[i] = expr.One; power.Is("number") && expr.Mul(power, inverse).IsInteger() {
			factors[i] = expr.Pow(base, expr.Mul(power, inverse))
		} else {
			kept = append(kept, f)
		}
	}
	plain := expr.Mul(append(factors, expr.Pow(expr.Mul(kept...), inverse))...)
	return []*expr.Expr{plain, expr.Neg(plain), expr.Pow(value, inverse)}
}
