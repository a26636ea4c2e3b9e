// Package parse reads formulas and rule files, written in the language of the symsig command,
// into expression trees. Its errors carry a kind, a line and a column.
package parse

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
)

// Expr reads a scalar formula or relation, such as "t^2 e^(-2t) u(t)" or "-1 < re(s) < 2".
// It knows the elementary and signal functions and unknown signals, but no variables, matrices or
// commands such as laplace. Calls of conv, accumulate, int and sum stay as they are written.
func Expr(text string) (e *expr.Expr, err error) {
	defer fault.Catch(&err)
	b := builder{src: &syntax.Source{Text: text, Line: 1}, symbol: expr.Symbol, isFormal: staysAsWritten}
	node := fault.Must(syntax.ParseFormula(b.src, multiplies))
	return b.tree(&node)
}

func staysAsWritten(name string) bool {
	return name == "conv" || name == "accumulate" || name == "int" || name == "sum"
}

// multiplies holds for a constant before a bracket, and for a parameter with a space before it.
func multiplies(name string, spaced bool) bool {
	return formula.Constant(name) != nil || spaced && !formula.IsFunction(name) && !formula.IsSignal(name) && !staysAsWritten(name)
}

// builder turns syntax into an expression.
type builder struct {
	src      *syntax.Source
	symbol   func(name string) *expr.Expr
	isFormal func(name string) bool // whether a call of an unknown function may stay as written
	built    map[string]*expr.Expr  // by their text, if not nil: the rows of a table repeat calls and relations
	offset   int32                  // of the node being built, where an error belongs
}

func (b *builder) tree(n *syntax.Node) (*expr.Expr, error) {
	e, err := b.catching(n)
	if err != nil {
		return nil, b.src.Place(err, int(b.offset))
	}
	return e, nil
}

func (b *builder) catching(n *syntax.Node) (e *expr.Expr, err error) {
	defer fault.Catch(&err)
	return b.build(n), nil
}

func (b *builder) build(n *syntax.Node) *expr.Expr {
	if b.built == nil || n.Kind != syntax.Call && n.Kind != syntax.Index && n.Kind != syntax.Relation {
		return b.buildAnew(n)
	}
	e := b.built[n.Text]
	if e == nil {
		e = b.buildAnew(n)
		b.built[n.Text] = e
	}
	return e
}

func (b *builder) buildAnew(n *syntax.Node) *expr.Expr {
	b.offset = n.Offset
	switch n.Kind {
	case syntax.Integer, syntax.Decimal:
		return defined(expr.Number(n.Number()))
	case syntax.Monomial:
		return b.build(n.Spelled())
	case syntax.Imaginary:
		return expr.J
	case syntax.Name:
		if constant := formula.Constant(n.Text); constant != nil {
			return constant
		}
		return b.symbol(n.Text)
	case syntax.Call, syntax.Index:
		return defined(b.call(n, b.buildAll(n, n.Args[1:])))
	case syntax.Prime:
		if name, primes := n.Primed(); formula.IsSignal(name) {
			return expr.Signal(name, primes, false, expr.T)
		}
	}
	return defined(formula.Operate(n, b.buildAll(n, n.Args)))
}

func (b *builder) buildAll(parent *syntax.Node, nodes []syntax.Node) []*expr.Expr {
	trees := make([]*expr.Expr, len(nodes))
	for i := range nodes {
		trees[i] = b.build(&nodes[i])
	}
	b.offset = parent.Offset
	return trees
}

func defined(e *expr.Expr) *expr.Expr { return fault.Must(e, e.Err()) }

func (b *builder) call(n *syntax.Node, args []*expr.Expr) *expr.Expr {
	name, primes := n.Callee()
	discrete := n.Kind == syntax.Index
	switch {
	case formula.IsSignal(name):
		return formula.Signal(name, primes, discrete, args)
	case formula.IsFunction(name) && primes == 0:
		return formula.Apply(name, discrete, args)
	case formula.IsFunction(name) && len(args) == 1:
		return formula.Derivative(func(x *expr.Expr) *expr.Expr { return formula.Apply(name, false, []*expr.Expr{x}) }, primes, args[0])
	case name == "" || primes > 0 || discrete || !b.isFormal(name):
		callee := syntax.Excerpt(n.Args[0].Text)
		fault.Raise(fault.Name, "there is no function %s: for a product write %s*(...)", callee, callee)
	}
	return expr.Formal(name, args...)
}
