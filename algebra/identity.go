package algebra

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/rules"
	"github.com/symsig/symsig/tables"
)

// ApplyRule uses the row with the given id once on each outermost part of e that it matches. A row
// that runs both ways is used from right to left when its left side matches nothing.
func ApplyRule(sc *expr.Scope, id string, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	rule := fault.Must(tables.From(sc.Context()).Find(id))
	if isPair(rule) {
		fault.Raise(fault.Argument, "%s is not an identity: its two sides are not equal", id)
	}
	for _, direction := range []rules.Direction{rules.Forward, rules.Backward} {
		if rule.Direction&direction == 0 {
			continue
		}
		if result := fault.Must(rules.Apply(sc, rule, direction, exprs.Defined(e))); !result.Equal(e) {
			return exprs.Defined(sc.Refine(result)), nil
		}
	}
	sc.Note("%s changes nothing in %v", id, e)
	return e, nil
}

// isPair reports whether a row links time to frequency, as those of the transforms do.
func isPair(rule *rules.Rule) bool {
	inTime := func(e *expr.Expr) bool { return e.Has(expr.T) || e.Has(expr.N) }
	inFrequency := func(e *expr.Expr) bool { return e.Has(expr.S) || e.Has(expr.Z) || e.Has(expr.W) }
	left, right := rule.Left.Expr, rule.Right.Expr
	return inTime(left) && !inTime(right) && (inFrequency(right) || right.IsOne()) || !inFrequency(left) && inFrequency(right)
}

// identities is a choice of rows, used from left to right.
type identities struct {
	sc   *expr.Scope
	rows *rules.Set
}

// family returns the rows of a table whose names start with one of the given words.
func family(sc *expr.Scope, table string, words ...string) identities {
	rows := fault.Must(tables.From(sc.Context()).Table(table)).Filter(func(rule *rules.Rule) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(rule.ID[len(table)+1:], word) })
	})
	return identities{sc, rows}
}

// once returns what the first row that matches the whole of e makes of it, or nil.
func (f identities) once(e *expr.Expr) *expr.Expr {
	fault.Poll(f.sc.Context())
	for match, err := range f.rows.Matches(f.sc, e, rules.Query{Direction: rules.Forward}) {
		if fault.Check(err); match.Value.Err() == nil {
			match.Commit(e, match.Value)
			return match.Value
		}
	}
	return nil
}

// onCalls uses a row once on each call in e, from the leaves up.
func (f identities) onCalls(e *expr.Expr) *expr.Expr {
	return upwards(e, func(part *expr.Expr) *expr.Expr {
		if part.Kind() != expr.KindCall {
			return nil
		}
		return f.once(part)
	})
}

// upwards rebuilds e from the leaves up. Where image returns nil, the part stays.
func upwards(e *expr.Expr, image func(*expr.Expr) *expr.Expr) *expr.Expr {
	e = exprs.Defined(e.Map(func(part *expr.Expr) *expr.Expr { return upwards(part, image) }))
	if changed := image(e); changed != nil {
		return exprs.Defined(changed)
	}
	return e
}

// attempt runs one of several ways to a result. It returns nil when that way fails or would need
// a new condition, and raises only when the computation is stopped.
func attempt(sc *expr.Scope, way func(*expr.Scope) *expr.Expr) (result *expr.Expr) {
	fork := sc.Fork()
	err := fault.Try(func() { result = way(fork) })
	fault.Poll(sc.Context())
	if err != nil || result == nil || result.Err() != nil ||
		!slices.EqualFunc(fork.Conditions(), sc.Conditions(), (*expr.Expr).Equal) {
		return nil
	}
	return result
}
