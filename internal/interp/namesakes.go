package interp

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/internal/verify"
)

// generatedNamesIn lists the names of a statement that solve also gives to the symbols it makes: k, k1, c1 and so on.
func generatedNamesIn(statement *syntax.Statement) (names []string) {
	add := func(name string) {
		if name == "" || name[0] != 'k' && name[0] != 'c' || name == "c" {
			return
		}
		if strings.Trim(name[1:], "0123456789") == "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, name := range statement.Params {
		add(name)
	}
	statement.Formula.Contains(func(n *syntax.Node) bool {
		if n.Kind == syntax.Name {
			add(n.Text)
		}
		return false
	})
	return names
}

// asTyped makes a name mean one thing in a statement. The k that counts the solutions of an equation is an
// integer, and a typed k is real; where both meet, the typed one stands for both.
func (ev *evaluator) asTyped(value Value) Value {
	for _, name := range ev.generatedNames {
		if _, assigned := ev.variable(name); assigned {
			continue
		}
		typed, bound := ev.symbol(name), ev.boundSymbol(name)
		for _, domain := range [...]expr.Domain{expr.Integer, expr.Complex} {
			namesake := expr.SymbolIn(name, domain)
			if domain != typed.Domain() && (bound == nil || !bound.Equal(namesake)) && value.Has(namesake) {
				value = value.mapData(ev.scope, exprs.Substitution([]*expr.Expr{namesake}, []*expr.Expr{typed}))
			}
		}
	}
	return value
}

// asGenerated is the reverse, for an answer that is to be checked: its k is the integer that the results hold.
func (ev *evaluator) asGenerated(answer Value, results []verify.Operand) Value {
	for _, name := range ev.generatedNames {
		count := expr.SymbolIn(name, expr.Integer)
		if slices.ContainsFunc(results, func(r verify.Operand) bool { return r.Matrix.Has(count) }) {
			answer = answer.mapData(ev.scope, func(e *expr.Expr) *expr.Expr { return expr.Subs(e, ev.symbol(name), count) })
		}
	}
	return answer
}
