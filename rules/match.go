package rules

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// Match is one way in which a rule applies to a subject.
type Match struct {
	Rule  *Rule
	Value *expr.Expr  // the other side of the row, times Scale
	Scale *expr.Expr  // the subject over the matched side
	ROC   *expr.Expr  // the row's region as a relation, or nil
	Scope *expr.Scope // a fork of the caller's scope, in which the row's conditions hold

	caller *expr.Scope
	bindings
}

// Param returns the value of a parameter, or what a signal stands for, by name. It is nil for other names.
func (m *Match) Param(name string) *expr.Expr {
	if i := m.Rule.parameter(name); i >= 0 {
		return m.values[i]
	}
	if i := m.Rule.signal(name); i >= 0 {
		return m.bodies[i]
	}
	return nil
}

// Commit passes the conditions of the match to the caller's scope, and records the step there.
func (m *Match) Commit(before, after *expr.Expr) {
	m.caller.Adopt(m.Scope)
	m.caller.Step(m.Rule.ID, before, after)
}

// matcher searches by backtracking. Each of its matching methods takes the rest of the search as
// a function, reports whether that succeeded, and undoes its own bindings before it returns.
type matcher struct {
	sc      *expr.Scope
	subject *expr.Expr
	query   Query
	bindings
	pending  []equation
	attempts int
	found    *Match
}

func (m *matcher) run(rule *Rule, from, to *side) (match *Match, err error) {
	defer fault.Catch(&err)
	m.rule, m.found, m.pending = rule, nil, m.pending[:0]
	m.values = append(m.values[:0], make([]*expr.Expr, len(rule.parameters))...)
	m.bodies = append(m.bodies[:0], make([]*expr.Expr, len(rule.signals))...)
	finish := func(scale, rest *expr.Expr) bool { return m.finish(to.tree, scale, rest) }
	if from.pattern == nil {
		m.matchTreeTop(from.tree, finish)
	} else {
		m.matchTop(from.pattern, finish)
	}
	return m.found, nil
}

// poll is called for each choice that the search makes.
func (m *matcher) poll() {
	if m.attempts++; m.attempts%256 == 0 {
		fault.Poll(m.sc.Context())
	}
}

// finish checks the guards and conditions of a subject that is scale*pattern + rest, and builds the match.
func (m *matcher) finish(produced, scale, rest *expr.Expr) bool {
	rule := m.rule
	if scale.Err() != nil || !m.complete(rule.If.Expr, rule.When.Expr, rule.ROC.Expr, produced) {
		return false
	}
	if rule.When.Expr != nil && !m.guardHolds(rule.When.Expr) {
		return false
	}
	match := &Match{Rule: rule, Scale: scale, Scope: m.sc.Fork(), caller: m.sc}
	match.bindings = bindings{rule, slices.Clone(m.values), slices.Clone(m.bodies)}
	if rule.If.Expr != nil {
		if condition := m.fill(rule.If.Expr); condition.Any(m.ordersComplex) || !match.Scope.Require(condition) {
			return false
		}
	}
	if !m.requireDivisors(match.Scope, scale) || !m.findPartners(match, produced) {
		return false
	}
	if rule.ROC.Expr != nil {
		if match.ROC = match.fill(rule.ROC.Expr); !isDefined(match.ROC) {
			return false
		}
	}
	if match.Value = expr.Add(expr.Mul(scale, match.fill(produced)), rest); !isDefined(match.Value) {
		return false
	}
	m.found = match
	return true
}

// isDefined reports whether e has a value. A size limit is no reason to try another row, and is raised.
func isDefined(e *expr.Expr) bool {
	err := e.Err()
	if fault.Is(err, fault.Limit) {
		fault.Check(err)
	}
	return err == nil
}

// complete reports whether the parts' parameters all have values. One inside an absent factor may not.
func (m *matcher) complete(parts ...*expr.Expr) bool {
	return !slices.ContainsFunc(parts, func(part *expr.Expr) bool { return part != nil && m.unbound(part) > 0 })
}

// ordersComplex reports whether e is an inequality such as a + j*b > 0, which no condition can mend.
func (m *matcher) ordersComplex(e *expr.Expr) bool {
	isComplex := func(side *expr.Expr) bool { return side.Has(expr.J) && m.sc.Sign(side) == 0 }
	return (e.Is("<") || e.Is("<=")) && slices.ContainsFunc(e.Args(), isComplex)
}

// requireDivisors requires that nothing is zero which matching divided by and the subject did not.
func (m *matcher) requireDivisors(sc *expr.Scope, scale *expr.Expr) bool {
	for _, value := range append(slices.Clip(m.values), scale) {
		if value == nil || value.IsConstant() {
			continue
		}
		for _, f := range value.Factors() {
			base, exponent := f.Base()
			divides := func(e *expr.Expr) bool {
				b, x := e.Base()
				return x.LooksNegative() && b.Equal(base)
			}
			if exponent.LooksNegative() && !m.subject.Any(divides) && !sc.Require(expr.NotEq(base, expr.Zero)) {
				return false
			}
		}
	}
	return true
}

// findPartners asks the caller for each signal that is produced but was not matched.
func (m *matcher) findPartners(match *Match, produced *expr.Expr) bool {
	for i, w := range m.rule.signals {
		if match.bodies[i] != nil || !hasSignal(produced, w.name) {
			continue
		}
		name := partnerName(w.name)
		body := match.Param(name)
		// Asking for the subject's own partner would never end.
		if m.query.Partner == nil || body == nil || body.Equal(m.subject) {
			return false
		}
		if match.bodies[i] = fault.Must(m.query.Partner(match.Scope, name, body)); match.bodies[i] == nil {
			return false
		}
	}
	return true
}

func isPredicate(e *expr.Expr) bool {
	return e.Kind() == expr.KindCall && len(e.Args()) == 1 && slices.Contains([]string{"number", "integer", "real"}, e.Name())
}

func (m *matcher) guardHolds(guard *expr.Expr) bool {
	switch guard.Name() {
	case "and":
		return !slices.ContainsFunc(guard.Args(), func(part *expr.Expr) bool { return !m.guardHolds(part) })
	case "or":
		return slices.ContainsFunc(guard.Args(), m.guardHolds)
	case "number":
		return m.fill(guard.Arg(0)).Is("number")
	case "integer":
		return m.inDomain(m.fill(guard.Arg(0)), expr.Integer)
	case "real":
		return m.inDomain(m.fill(guard.Arg(0)), expr.Real)
	}
	return exprs.Proves(m.sc, m.fill(guard))
}

func (m *matcher) inDomain(value *expr.Expr, domain expr.Domain) bool {
	return value.Domain() >= domain || domain == expr.Real && m.sc.Sign(value) != 0
}
