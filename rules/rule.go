// Package rules matches expressions against rows of data, and rewrites them. It knows the shape of
// sums, products and powers, but no identity or transform: those are rows, as docs/rules.md describes.
package rules

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// Rule is a row that is checked and ready for matching. It must not be changed.
type Rule struct {
	Row
	variables  []*expr.Expr // those of t, s, n, z and w that the row mentions
	parameters []*expr.Expr
	signals    []wildcard
	left       side
	right      side
}

// wildcard is an unknown signal of a row, and the variable in which what it matches is written.
type wildcard struct {
	name     string
	variable *expr.Expr
}

// side is one side of a row as a pattern.
type side struct {
	tree     *expr.Expr
	pattern  *product // nil in a row without variables, which is matched as a tree
	required heads    // the functions that every match has
	allowed  heads    // the functions of a variable that a whole match can have
}

var variables = [...]*expr.Expr{expr.T, expr.S, expr.N, expr.Z, expr.W}

// New checks a row. It refuses one that would produce a name which matching does not bind.
func New(row Row) (*Rule, error) {
	if row.Left.Expr == nil || row.Right.Expr == nil {
		return nil, fault.New(fault.Argument, "%s: a row needs two sides", row.ID).At(row.Line, 1)
	}
	r := &Rule{Row: row}
	both := expr.Formal("row", row.Left.Expr, row.Right.Expr)
	for _, symbol := range both.Symbols() {
		if isVariable(symbol) {
			r.variables = append(r.variables, symbol)
		}
	}
	both.Any(r.declare)
	if err := r.check(); err != nil {
		return nil, fault.New(err.Kind, "%s: %s", row.ID, err.Message).At(row.Line, 1)
	}
	r.left, r.right = r.compile(row.Left.Expr), r.compile(row.Right.Expr)
	return r, nil
}

func isVariable(e *expr.Expr) bool { return slices.ContainsFunc(variables[:], e.Equal) }

// declare notes e if it is a parameter or a wildcard. It returns false so that Any visits every node.
func (r *Rule) declare(e *expr.Expr) bool {
	switch {
	case e.Kind() == expr.KindSymbol && !isVariable(e) && r.parameter(e.Name()) < 0:
		r.parameters = append(r.parameters, e)
	case exprs.IsSignal(e):
		if r.signal(e.Name()) < 0 {
			r.signals = append(r.signals, wildcard{name: e.Name()})
		}
		if w, i := &r.signals[r.signal(e.Name())], slices.IndexFunc(r.variables, e.Has); w.variable == nil && i >= 0 {
			w.variable = r.variables[i]
		}
	}
	return false
}

func (r *Rule) parameter(name string) int {
	return slices.IndexFunc(r.parameters, func(p *expr.Expr) bool { return p.Name() == name })
}

func (r *Rule) signal(name string) int {
	return slices.IndexFunc(r.signals, func(w wildcard) bool { return w.name == name })
}

// varies reports whether e holds one of the row's variables.
func (r *Rule) varies(e *expr.Expr) bool { return slices.ContainsFunc(r.variables, e.Has) }

// partnerName gives X for x, and x for X.
func partnerName(name string) string {
	if lower := strings.ToLower(name); lower != name {
		return lower
	}
	return strings.ToUpper(name)
}

func (r *Rule) check() *fault.Error {
	if err := r.checkClauses(); err != nil {
		return err
	}
	for i, w := range r.signals {
		if w.variable == nil { // as in int(x(tau), tau, -inf, t)
			if r.signals[i].variable = r.variableBeside(w.name); r.signals[i].variable == nil {
				return fault.New(fault.Argument, "the signal %s must be a function of t, s, n, z or w", w.name)
			}
		}
	}
	if r.Direction&Forward != 0 {
		if err := r.checkBound(r.Left, r.Right); err != nil {
			return err
		}
	}
	if r.Direction&Backward != 0 {
		return r.checkBound(r.Right, r.Left)
	}
	return nil
}

// variableBeside returns a variable of the first side that has the named signal, or nil.
func (r *Rule) variableBeside(name string) *expr.Expr {
	for _, tree := range [...]*expr.Expr{r.Left.Expr, r.Right.Expr} {
		if i := slices.IndexFunc(r.variables, tree.Has); i >= 0 && hasSignal(tree, name) {
			return r.variables[i]
		}
	}
	return nil
}

func hasSignal(tree *expr.Expr, name string) bool {
	return tree.Any(func(e *expr.Expr) bool { return exprs.IsSignal(e) && e.Name() == name })
}

func (r *Rule) checkClauses() *fault.Error {
	for _, clause := range [...]Part{r.ROC, r.If} {
		if clause.Expr != nil && !allParts(clause.Expr, (*expr.Expr).IsRelation) {
			return fault.New(fault.Argument, "%s is not a relation", clause.Text)
		}
	}
	isGuard := func(e *expr.Expr) bool { return e.IsRelation() || isPredicate(e) }
	if r.When.Expr != nil && !allParts(r.When.Expr, isGuard) {
		return fault.New(fault.Argument, "%s is not made of relations, number(a), integer(a) and real(a)", r.When.Text)
	}
	return nil
}

// allParts reports whether test holds for all that "and" and "or" join in e.
func allParts(e *expr.Expr, test func(*expr.Expr) bool) bool {
	if !e.Is("and") && !e.Is("or") {
		return test(e)
	}
	return !slices.ContainsFunc(e.Args(), func(part *expr.Expr) bool { return !allParts(part, test) })
}

// checkBound makes sure that matching one side gives a value to every name in the rest of the row.
func (r *Rule) checkBound(matched, produced Part) *fault.Error {
	for _, part := range [...]Part{produced, r.ROC, r.If, r.When} {
		if part.Expr == nil {
			continue
		}
		var unbound string
		for _, symbol := range part.Expr.Symbols() {
			if !isVariable(symbol) && !matched.Expr.Has(symbol) {
				unbound = symbol.Name()
			}
		}
		part.Expr.Any(func(e *expr.Expr) bool {
			if exprs.IsSignal(e) && !hasSignal(matched.Expr, e.Name()) && (part != produced || !hasSignal(matched.Expr, partnerName(e.Name()))) {
				unbound = e.Name()
			}
			return false
		})
		if unbound != "" {
			return fault.New(fault.Name, "%s in %s gets no value from matching %s", unbound, part.Text, matched.Text)
		}
	}
	return nil
}
