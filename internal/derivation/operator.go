package derivation

import (
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/rules"
	"github.com/symsig/symsig/tables"
)

// operator is a transform, by the name of its built-in.
type operator string

func (op operator) of(x *expr.Expr) *expr.Expr { return expr.Formal(string(op), x) }

// table returns the name of the table that has the pairs and properties.
func (op operator) table() string { return strings.TrimLeft(string(op), "iu") }

func (op operator) time() *expr.Expr {
	if op.table() == "ztrans" || op.table() == "dtft" {
		return expr.N
	}
	return expr.T
}

func (op operator) frequency() *expr.Expr {
	switch op.table() {
	case "laplace":
		return expr.S
	case "ztrans":
		return expr.Z
	}
	return expr.W
}

// delay returns the factor of the transform of a delayed signal.
func (op operator) delay(by *expr.Expr) *expr.Expr {
	switch f := op.frequency(); f {
	case expr.S:
		return expr.Exp(expr.Neg(expr.Mul(f, by)))
	case expr.Z:
		return expr.Pow(f, expr.Neg(by))
	}
	return expr.Exp(expr.Neg(expr.Mul(expr.J, expr.W, by)))
}

// property returns the id of a row of the operator's table, or the bare name if there is no such row.
func (t teller) property(op operator, name string) string {
	if row, err := tables.From(t.sc.Context()).Find(op.table() + "." + name); err == nil && row != nil {
		return row.ID
	}
	return name
}

// simplestRow names the first pair of the table that has the signal x. Algorithms use one general row for
// many, such as a decay at the rate 0 for a step.
func (t teller) simplestRow(op operator, x *expr.Expr, otherwise string) string {
	set, err := tables.From(t.sc.Context()).Table(op.table())
	if err != nil || x.Any(exprs.IsSignal) {
		return otherwise
	}
	pairs := set.Filter(func(row *rules.Rule) bool { return !row.Left.Expr.Any(exprs.IsSignal) })
	_, shape := x.Split(op.time())
	for match, err := range pairs.Matches(t.sc.Fork(), shape, rules.Query{Direction: rules.Forward}) {
		if err == nil && !match.Scale.Has(op.time()) {
			return match.Rule.ID
		}
	}
	return otherwise
}
