package calculus

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/rules"
	"github.com/symsig/symsig/tables"
)

// byDefiniteRow looks an integral or a sum up, with its range, in the table of those that have no algorithm.
func (p problem) byDefiniteRow(e *expr.Expr, s span) *expr.Expr {
	head, index := "int", expr.T
	if p.Discrete {
		head, index = "sum", expr.N
	}
	gain, body := e.Split(p.Var)
	// Rows are written in t or n, and no parameter of theirs matches a variable: those that e holds step aside.
	variables := []*expr.Expr{expr.T, expr.N, expr.W, expr.S, expr.Z}
	subject, parked := expr.Formal(head, body, p.Var, s.from, s.to), map[*expr.Expr]*expr.Expr{}
	for _, v := range variables {
		if !v.Equal(p.Var) {
			parked[v] = expr.SymbolIn("_"+v.Name(), v.Domain())
			subject = expr.Subs(subject, v, parked[v])
		}
	}
	restored := func(tree *expr.Expr) *expr.Expr {
		for _, v := range variables {
			if parked[v] != nil {
				tree = expr.Subs(tree, parked[v], v)
			}
		}
		return tree
	}
	subject = expr.Formal(head, p.at(subject.Arg(0), index), index, subject.Arg(2), subject.Arg(3))
	trial := expr.NewScope(p.Scope.Context())
	for match, err := range fault.Must(tables.From(trial.Context()).Table("definite")).Matches(trial, subject, rules.Query{Direction: rules.Forward}) {
		if fault.Check(err); match.Value.Err() != nil || match.Value.Has(index) {
			continue
		}
		match.Commit(subject, match.Value)
		if !p.Scope.Require(restored(expr.And(trial.Conditions()...))) {
			return nil
		}
		value := restored(match.Value)
		p.Scope.Step(match.Rule.ID, expr.Formal(head, body, p.Var, s.from, s.to), value)
		return expr.Mul(gain, value)
	}
	return nil
}
