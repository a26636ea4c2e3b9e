package rules

import (
	"iter"
	"slices"

	"github.com/symsig/symsig/expr"
)

// Set is an immutable list of rules, tried in order. The zero value is empty.
type Set struct{ entries []*entry }

// Rules returns the rules in order.
func (s *Set) Rules() []*Rule {
	rules := make([]*Rule, 0, len(s.entries))
	for _, e := range s.entries {
		if rule, err := e.load(); err == nil {
			rules = append(rules, rule)
		}
	}
	return rules
}

// Find returns the rule with the given id, or nil.
func (s *Set) Find(id string) *Rule {
	if i := s.index(id); i >= 0 {
		if rule, err := s.entries[i].load(); err == nil {
			return rule
		}
	}
	return nil
}

func (s *Set) index(id string) int {
	return slices.IndexFunc(s.entries, func(e *entry) bool { return e.id == id })
}

// Filter returns the set of the rules that keep accepts.
func (s *Set) Filter(keep func(*Rule) bool) *Set {
	return s.except(func(e *entry) bool {
		rule, err := e.load()
		return err == nil && !keep(rule) // a bad row stays, for a search to report
	})
}

// Without returns the set without the rules of the given ids.
func (s *Set) Without(ids ...string) *Set {
	return s.except(func(e *entry) bool { return slices.Contains(ids, e.id) })
}

func (s *Set) except(drop func(*entry) bool) *Set {
	return &Set{slices.DeleteFunc(slices.Clone(s.entries), drop)}
}

// With returns the set with more rules. One whose id is taken replaces the old; the others go last.
func (s *Set) With(rules ...*Rule) *Set {
	all := &Set{slices.Clone(s.entries)}
	for _, added := range setOf(rules...).entries {
		if i := all.index(added.id); i >= 0 {
			all.entries[i] = added
		} else {
			all.entries = append(all.entries, added)
		}
	}
	return all
}

// Query says how a subject is to be matched.
type Query struct {
	// Direction is Forward to match left sides, Backward to match right sides, or both.
	Direction Direction
	// Partial lets a row match some of the terms or factors, and keeps the others beside what it
	// produces. That suits identities, but not transforms.
	Partial bool
	// Partner is given the name of a row's signal and what it matched, and returns what the signal of
	// the other case stands for: X(s) for x(t), or x(t) for X(s). Nil means that the row does not match.
	Partner func(sc *expr.Scope, name string, body *expr.Expr) (*expr.Expr, error)
}

// Matches yields the first match of each rule that has one, in order, and ends after an error.
// It leaves sc as it is: Commit the match that is used.
func (s *Set) Matches(sc *expr.Scope, subject *expr.Expr, query Query) iter.Seq2[*Match, error] {
	return func(yield func(*Match, error) bool) {
		if err := subject.Err(); err != nil {
			yield(nil, err)
			return
		}
		var found subjectHeads
		found.gather(subject)
		m := &matcher{sc: sc, subject: subject, query: query}
		for _, e := range s.entries {
			rule, err := e.load()
			if err != nil {
				yield(nil, err)
				return
			}
			for _, direction := range [...]Direction{Forward, Backward} {
				if rule.Direction&query.Direction&direction == 0 {
					continue
				}
				from, to := &rule.left, &rule.right
				if direction == Backward {
					from, to = to, from
				}
				if !found.admit(rule, from, query.Partial) {
					continue
				}
				if match, err := m.run(rule, from, to); (match != nil || err != nil) && (!yield(match, err) || err != nil) {
					return
				}
			}
		}
	}
}

// heads is a Bloom filter of function names: the index by which most rules are passed over at once.
type heads uint64

func headOf(e *expr.Expr) heads {
	if e.Kind() != expr.KindCall {
		return 0
	}
	hash := uint(0)
	for _, c := range []byte(e.Name()) {
		hash = hash*31 + uint(c)
	}
	return 1 << (hash % 61)
}

// subjectHeads holds the functions in a subject: all of them, and those of each variable.
type subjectHeads struct {
	all        heads
	ofVariable [len(variables)]heads
}

func (h *subjectHeads) gather(e *expr.Expr) {
	if head := headOf(e); head != 0 {
		h.all |= head
		for i, v := range variables {
			if e.Has(v) {
				h.ofVariable[i] |= head
			}
		}
	}
	for _, arg := range e.Args() {
		h.gather(arg)
	}
}

func (h *subjectHeads) admit(rule *Rule, pattern *side, partial bool) bool {
	if pattern.required&^h.all != 0 {
		return false
	}
	for i, v := range variables {
		if !partial && h.ofVariable[i]&^pattern.allowed != 0 && slices.ContainsFunc(rule.variables, v.Equal) {
			return false
		}
	}
	return true
}
