package catalog

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/ratfunc"
	"github.com/symsig/symsig/rules"
)

// Matching returns the entries of which either side matches a formula. A signal is also tried
// with the step that a problem sheet leaves out, a sum term by term, and a fraction in 1/z as one in z.
func (list Entries) Matching(sc *expr.Scope, e *expr.Expr) Entries {
	e = formula.Discrete(e, expr.N)
	subjects := []*expr.Expr{e}
	if e.Kind() == expr.KindSum {
		subjects = append(subjects, e.Args()...)
	}
	if joined, err := ratfunc.Together(sc, e); e.Has(expr.Z) && err == nil {
		subjects = append(subjects, joined)
	}
	var found Entries
	for _, entry := range list {
		fault.Poll(sc.Context())
		if match := entry.match(sc, subjects); match != nil {
			entry.Found = entry.bindings(match)
			found = append(found, entry)
		}
	}
	return found
}

// match returns the first match of a row with one of the subjects, or nil.
func (e Entry) match(sc *expr.Scope, subjects []*expr.Expr) *rules.Match {
	row, rule := e.Row, e.Rule
	row.Direction = rules.Both
	if twoWay, err := rules.New(row); err == nil && e.Subject.transform {
		rule = twoWay
	}
	set := new(rules.Set).With(rule)
	query := rules.Query{Direction: rules.Both, Partner: func(*expr.Scope, string, *expr.Expr) (*expr.Expr, error) {
		return expr.Symbol("partner"), nil // the other side is not shown, so any value serves
	}}
	for _, subject := range subjects {
		for _, variant := range e.variants(subject) {
			for match, err := range set.Matches(sc, variant, query) {
				if err == nil && e.isTelling(match, subject) {
					return match
				}
			}
		}
	}
	return nil
}

func (e Entry) variants(subject *expr.Expr) []*expr.Expr {
	switch {
	case e.kind() != "pairs", subject.Any(func(part *expr.Expr) bool { return part.Is("u") || part.Is("u[]") }):
	case subject.Has(expr.T):
		return []*expr.Expr{subject, expr.Mul(subject, expr.Call("u", expr.T))}
	case subject.Has(expr.N):
		return []*expr.Expr{subject, expr.Mul(subject, expr.Call("u[]", expr.N))}
	}
	return []*expr.Expr{subject}
}

// isTelling refuses a match that any formula would give: one that puts all of the subject into a
// parameter, an unknown signal or the scale, or that only cuts it into two signals.
func (e Entry) isTelling(match *rules.Match, subject *expr.Expr) bool {
	if hasVariable(match.Scale) || e.Subject.transform && !hasVariable(subject) && !match.Scale.IsOne() || match.Param("x2") != nil || match.Param("X2") != nil {
		return false
	}
	return !e.Left.Expr.Any(func(part *expr.Expr) bool {
		if part.Kind() != expr.KindSignal && part.Kind() != expr.KindSymbol {
			return false
		}
		value := match.Param(part.Name())
		return value != nil && value.Equal(subject)
	})
}

func hasVariable(e *expr.Expr) bool { return slices.ContainsFunc(e.Symbols(), isVariable) }

func isVariable(symbol *expr.Expr) bool { return syntax.IsVariable(symbol.Name()) }

// bindings writes the values that a match gave to the parameters.
func (e Entry) bindings(match *rules.Match) string {
	var parts []string
	for _, parameter := range e.parameters() {
		if value := match.Param(parameter.Name()); value != nil && value.String() != parameter.Name() {
			parts = append(parts, parameter.Name()+" = "+value.String())
		}
	}
	if !match.Scale.IsOne() {
		parts = append(parts, "times "+match.Scale.String())
	}
	return strings.Join(parts, ", ")
}
