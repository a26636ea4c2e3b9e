package rules

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// The budgets of one Rewrite.
const (
	maxRewrites = 10_000
	maxNodes    = 200_000
)

// Rewrite applies the rules to e and its parts, from the leaves up, until none applies. A step that
// leads back to an earlier form is not taken, and rules that go on growing end in a limit error.
func Rewrite(sc *expr.Scope, set *Set, direction Direction, e *expr.Expr) (result *expr.Expr, err error) {
	defer fault.Catch(&err)
	w := rewriter{sc: sc, set: set, direction: direction, finished: map[uint64]rewritten{}}
	result = w.normalize(e, 0)
	return result, result.Err()
}

// Apply uses one rule once on each outermost part of e that it matches. It returns e itself if there is none.
func Apply(sc *expr.Scope, rule *Rule, direction Direction, e *expr.Expr) (result *expr.Expr, err error) {
	defer fault.Catch(&err)
	w := rewriter{sc: sc, set: setOf(rule), direction: direction}
	result = expr.Replace(e, w.step)
	return result, result.Err()
}

type rewriter struct {
	sc        *expr.Scope
	set       *Set
	direction Direction
	path      []*expr.Expr // the forms that led to the current one
	finished  map[uint64]rewritten
	count     int
}

type rewritten struct{ from, to *expr.Expr }

func (w *rewriter) normalize(e *expr.Expr, depth int) *expr.Expr {
	if len(e.Args()) == 0 {
		return e
	}
	if known, ok := w.finished[e.Hash()]; ok && known.from.Equal(e) {
		return known.to
	}
	if slices.ContainsFunc(w.path, e.Equal) {
		return e
	}
	fault.Bound("the nesting while rewriting", float64(depth), fault.MaxNesting)
	start, current := len(w.path), e
	for next := e; next != nil; next = w.step(current) {
		w.path = append(w.path, next)
		if current = next.Map(func(arg *expr.Expr) *expr.Expr { return w.normalize(arg, depth+1) }); current != next {
			if slices.ContainsFunc(w.path[start:], current.Equal) {
				break
			}
			w.path = append(w.path, current)
			// Rebuilding can make new parts, as when two factors merge.
			current = current.Map(func(arg *expr.Expr) *expr.Expr { return w.normalize(arg, depth+1) })
		}
	}
	w.path = w.path[:start]
	w.finished[e.Hash()], w.finished[current.Hash()] = rewritten{e, current}, rewritten{current, current}
	return current
}

// step returns what the first rule that gives a new form makes of the top of e, or nil.
func (w *rewriter) step(e *expr.Expr) *expr.Expr {
	fault.Poll(w.sc.Context())
	for match, err := range w.set.Matches(w.sc, e, Query{Direction: w.direction, Partial: true}) {
		fault.Check(err)
		if match.Value.Equal(e) || slices.ContainsFunc(w.path, match.Value.Equal) {
			continue
		}
		w.count++
		fault.Bound("the number of rewriting steps", float64(w.count), maxRewrites)
		fault.Bound("the size of the rewritten expression", float64(match.Value.Size()), maxNodes)
		match.Commit(e, match.Value)
		return match.Value
	}
	return nil
}
