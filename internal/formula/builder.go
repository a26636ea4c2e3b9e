package formula

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
)

func staysAsWritten(name string) bool { return formalCounts(name) != nil }

// formalCounts returns the numbers of arguments with which a call may stay as written.
func formalCounts(name string) []int {
	switch name {
	case "accumulate":
		return []int{1}
	case "conv":
		return []int{2}
	case "int":
		return []int{2, 4}
	case "sum":
		return []int{4}
	}
	return nil
}

// Multiplies holds for a constant before a bracket, and for a parameter with a space before it.
func Multiplies(name string, spaced bool) bool {
	return Constant(name) != nil || spaced && !IsFunction(name) && !IsSignal(name) && !staysAsWritten(name)
}

// Builder turns syntax into an expression.
type Builder struct {
	Source   *syntax.Source
	Symbol   func(name string) *expr.Expr
	IsFormal func(name string) bool // whether a call of an unknown function may stay as written
	Built    map[string]*expr.Expr  // by their text, if not nil: the rows of a table repeat calls and relations
	offset   int32                  // of the node being built, where an error belongs
}

// Read parses a text that is one formula. It returns the syntax, and a builder for it and its parts.
func Read(text string) (*syntax.Node, *Builder, error) {
	b := &Builder{Source: &syntax.Source{Text: text, Line: 1}, Symbol: expr.Symbol, IsFormal: staysAsWritten}
	node, err := syntax.ParseFormula(b.Source, Multiplies)
	return &node, b, err
}

// Tree returns the expression of a node. An error has its place in the source.
func (b *Builder) Tree(n *syntax.Node) (*expr.Expr, error) {
	e, err := b.catching(n)
	if err != nil {
		return nil, b.Source.Place(err, int(b.offset))
	}
	return e, nil
}

func (b *Builder) catching(n *syntax.Node) (e *expr.Expr, err error) {
	defer fault.Catch(&err)
	return b.build(n), nil
}

func (b *Builder) build(n *syntax.Node) *expr.Expr {
	if b.Built == nil || n.Kind != syntax.Call && n.Kind != syntax.Index && n.Kind != syntax.Relation {
		return b.buildAnew(n)
	}
	e := b.Built[n.Text]
	if e == nil {
		e = b.buildAnew(n)
		b.Built[n.Text] = e
	}
	return e
}

func (b *Builder) buildAnew(n *syntax.Node) *expr.Expr {
	b.offset = n.Offset
	switch n.Kind {
	case syntax.Integer, syntax.Decimal:
		return exprs.Defined(expr.Number(n.Number()))
	case syntax.Monomial:
		return b.build(n.Spelled())
	case syntax.Imaginary:
		return expr.J
	case syntax.Name:
		if constant := Constant(n.Text); constant != nil {
			return constant
		}
		return b.Symbol(n.Text)
	case syntax.Call, syntax.Index:
		return exprs.Defined(b.call(n, b.buildAll(n, n.Args[1:])))
	case syntax.Prime:
		if name, primes := n.Primed(); IsSignal(name) {
			return expr.Signal(name, primes, false, expr.T)
		}
	}
	return exprs.Defined(Operate(n, b.buildAll(n, n.Args)))
}

func (b *Builder) buildAll(parent *syntax.Node, nodes []syntax.Node) []*expr.Expr {
	trees := make([]*expr.Expr, len(nodes))
	for i := range nodes {
		trees[i] = b.build(&nodes[i])
	}
	b.offset = parent.Offset
	return trees
}

func (b *Builder) call(n *syntax.Node, args []*expr.Expr) *expr.Expr {
	name, primes := n.Callee()
	discrete := n.Kind == syntax.Index
	switch {
	case IsSignal(name):
		return Signal(name, primes, discrete, args)
	case IsFunction(name) && primes == 0:
		return Apply(name, discrete, args)
	case IsFunction(name) && len(args) == 1:
		return Derivative(func(x *expr.Expr) *expr.Expr { return Apply(name, false, []*expr.Expr{x}) }, primes, args[0])
	case name == "" || primes > 0 || discrete || !b.IsFormal(name):
		callee := syntax.Excerpt(n.Args[0].Text)
		fault.Raise(fault.Name, "there is no function %s: for a product write %s*(...)", callee, callee)
	case staysAsWritten(name) && !slices.Contains(formalCounts(name), len(args)):
		fault.Raise(fault.Argument, "%s cannot stay as written with %d argument(s)", name, len(args))
	}
	return expr.Formal(name, args...)
}
