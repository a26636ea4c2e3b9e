package expr

import (
	"context"
	"fmt"
	"slices"
)

// Scope is the setting of one computation: what is assumed, and the conditions, notes and steps met
// on the way. It must not be shared between goroutines; give each one a Fork.
type Scope struct {
	ctx        context.Context
	given      []*Expr // what the user said
	assumed    *facts  // what follows from that
	facts      *facts  // that, and the conditions
	signs      *reasoner
	conditions []*Expr
	notes      []string
	steps      []Step
	tracing    bool
	inexact    bool
}

// NewScope returns a scope in which the given relations hold.
func NewScope(ctx context.Context, assumptions ...*Expr) *Scope {
	sc := &Scope{ctx: ctx, given: slices.Clone(assumptions), facts: &facts{}}
	for _, relation := range assumptions {
		sc.assume(relation)
	}
	sc.assumed = sc.facts
	return sc
}

// Context returns the context that stops the computation.
func (sc *Scope) Context() context.Context { return sc.ctx }

// Assumptions returns the relations that sc was made with, which the caller must not change.
func (sc *Scope) Assumptions() []*Expr { return sc.given }

// Fork returns a copy of sc for an attempt that may be abandoned. Adopt keeps what it met.
func (sc *Scope) Fork() *Scope {
	child := *sc
	if sc.signs != nil {
		child.signs = &reasoner{facts: sc.signs.facts, atoms: sc.signs.atoms}
	}
	child.conditions, child.notes, child.steps = slices.Clip(sc.conditions), slices.Clip(sc.notes), slices.Clip(sc.steps)
	return &child
}

// Adopt takes over the conditions, notes, steps and inexactness of a Fork of sc.
func (sc *Scope) Adopt(child *Scope) {
	shared := 0
	for shared < min(len(sc.steps), len(child.steps)) && sc.steps[shared] == child.steps[shared] {
		shared++
	}
	sc.steps = append(sc.steps, child.steps[shared:]...)
	for _, condition := range child.conditions {
		if !slices.Contains(sc.conditions, condition) {
			sc.conditions = append(sc.conditions, condition)
			sc.assume(condition)
		}
	}
	for _, note := range child.notes {
		sc.Note("%s", note)
	}
	sc.inexact = sc.inexact || child.inexact
}

// Require makes a relation hold from now on. It returns false, and changes nothing, when the
// relation is known to be false. Unless it is known to be true, it becomes a condition of the result.
func (sc *Scope) Require(relation *Expr) bool {
	if holds, known := sc.Decide(relation); known || relation.kind == KindUndefined {
		return holds
	}
	factsBefore, conditionsBefore := sc.facts, sc.conditions
	for _, part := range sc.reasoner().tidy(relation) {
		holds, known := sc.Decide(part)
		if !known {
			sc.conditions = append(sc.conditions, part)
			sc.facts = sc.facts.with(part)
		} else if !holds {
			sc.facts, sc.conditions = factsBefore, conditionsBefore
			return false
		}
	}
	return true
}

// assume records a relation both as given and tidied, since either may be asked for.
func (sc *Scope) assume(relation *Expr) {
	var parts []*Expr
	if relation.Any(func(e *Expr) bool { return len(e.args) > 0 && !e.IsRelation() }) { // a > 0 is tidy
		parts = sc.reasoner().tidy(relation)
	}
	sc.facts = sc.facts.with(relation)
	for _, part := range parts {
		sc.facts = sc.facts.with(part)
	}
}

// Conditions returns the relations that were required, without those that the others imply.
func (sc *Scope) Conditions() []*Expr {
	const mostCompared = 16
	kept := slices.Clone(sc.conditions)
	if len(kept) > mostCompared {
		return kept
	}
	for _, weak := range sc.conditions { // a >= 0 and a != 0 read as a > 0
		excludes := func(e *Expr) bool {
			return e.Is("!=") && (e.Equal(NotEq(weak.args[0], weak.args[1])) || e.Equal(NotEq(weak.args[1], weak.args[0])))
		}
		if weak.Is("<=") && slices.ContainsFunc(kept, excludes) {
			kept[slices.Index(kept, weak)] = Less(weak.args[0], weak.args[1])
			kept = slices.DeleteFunc(kept, excludes)
		}
	}
	for i := 0; i < len(kept)-1; { // the last was not implied when it was added
		others := sc.assumed
		for k, condition := range kept {
			if k != i {
				others = others.with(condition)
			}
		}
		if holds, _ := newReasoner(others).decide(kept[i]); holds {
			kept = slices.Delete(kept, i, i+1)
		} else {
			i++
		}
	}
	return kept
}

// Note adds a sentence for the user, unless it is there already.
func (sc *Scope) Note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(sc.notes, note) {
		sc.notes = append(sc.notes, note)
	}
}

// Notes returns the notes, oldest first.
func (sc *Scope) Notes() []string { return slices.Clone(sc.notes) }

// Trace makes sc keep steps from now on.
func (sc *Scope) Trace() { sc.tracing = true }

// Tracing reports whether steps are kept, so that callers can skip building them.
func (sc *Scope) Tracing() bool { return sc.tracing }

// Step records a step of the derivation when sc is tracing.
func (sc *Scope) Step(rule string, before, after *Expr) {
	if sc.tracing {
		sc.steps = append(sc.steps, Step{rule, before, after})
	}
}

// Steps returns the recorded steps, oldest first.
func (sc *Scope) Steps() []Step { return slices.Clone(sc.steps) }

// SetSteps replaces the recorded steps, for a caller that has folded them or wants them dropped.
func (sc *Scope) SetSteps(steps []Step) { sc.steps = slices.Clone(steps) }

// MarkInexact records that a number was rounded.
func (sc *Scope) MarkInexact() { sc.inexact = true }

// Exact reports whether no number was rounded.
func (sc *Scope) Exact() bool { return !sc.inexact }

// Result returns value with what sc has gathered.
func (sc *Scope) Result(value *Expr) Result {
	return Result{Value: value, Conditions: sc.Conditions(), Notes: sc.Notes(), Steps: sc.Steps(), Exact: sc.Exact()}
}
