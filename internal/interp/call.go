package interp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// Call is one call of a built-in. Its accessors count arguments from 0, and raise an argument
// error at the argument when it is missing or of another kind.
type Call struct {
	Nodes  []syntax.Node // the arguments as typed
	Wanted int           // how many results: 0 in a bare statement, 1 inside a formula, else the names before =

	ev      *evaluator
	builtin *Builtin
	node    *syntax.Node // nil, as Nodes is, when an operator makes the call
	args    []Value
}

// Scope returns the scope of the statement, which library functions take first.
func (c *Call) Scope() *expr.Scope { return c.ev.scope }

// Len returns the number of arguments.
func (c *Call) Len() int { return len(c.args) }

// Refuse raises an argument error at argument i. The message follows the name of the built-in.
func (c *Call) Refuse(i int, format string, args ...any) {
	if i < len(c.Nodes) {
		c.ev.offset = c.Nodes[i].Offset
	}
	fault.Raise(fault.Argument, "%s %s", c.builtin.Name, fmt.Sprintf(format, args...))
}

// expected refuses argument i for not being what is named.
func (c *Call) expected(i int, what string) {
	got := c.Arg(i).describe()
	switch data := c.Arg(i).Data.(type) {
	case *expr.Expr, Text:
		got = syntax.Excerpt(data.String())
	}
	c.Refuse(i, "needs %s as argument %d, not %s", what, i+1, got)
}

// Eval evaluates a piece of an argument, for a Lazy built-in. The bound symbols stand for
// themselves in it, whatever their names were assigned.
func (c *Call) Eval(n *syntax.Node, bound ...*expr.Expr) Value {
	value := c.ev.evalBinding(n, bound...)
	c.ev.offset = c.node.Offset
	if c.builtin.Discrete {
		return c.sequence(value)
	}
	return value
}

func (c *Call) sequence(value Value) Value {
	return value.mapData(c.Scope(), func(e *expr.Expr) *expr.Expr { return formula.Discrete(e, expr.N) })
}

// Arg returns argument i, of any kind.
func (c *Call) Arg(i int) Value {
	if i >= c.Len() {
		c.Refuse(i, "needs at least %s here, but got %d", count(i+1, "argument"), c.Len())
	}
	switch {
	case c.args[i].Data != nil:
	case c.builtin.Sweeps != NoSweep:
		c.args[i] = c.evalThroughout(&c.Nodes[i], maxCases)
	default:
		c.args[i] = c.Eval(&c.Nodes[i])
	}
	return c.args[i]
}

func holds[T fmt.Stringer](c *Call, i int) bool {
	if i >= c.Len() {
		return false
	}
	_, ok := c.Arg(i).Data.(T)
	return ok
}

func argument[T fmt.Stringer](c *Call, i int, what string) T {
	data, ok := c.Arg(i).Data.(T)
	if !ok {
		c.expected(i, what)
	}
	return data
}

// IsScalar reports whether there is an argument i, and it is a scalar or a relation.
func (c *Call) IsScalar(i int) bool { return holds[*expr.Expr](c, i) }

// IsMatrix reports whether there is an argument i, and it is a matrix other than 1 by 1.
func (c *Call) IsMatrix(i int) bool { return holds[matrix.Matrix](c, i) }

// IsSystem reports whether there is an argument i, and it is a state-space system.
func (c *Call) IsSystem(i int) bool { return holds[lti.System](c, i) }

// IsText reports whether there is an argument i, and it is text.
func (c *Call) IsText(i int) bool { return holds[Text](c, i) }

// IsRelation reports whether there is an argument i, and it is a relation.
func (c *Call) IsRelation(i int) bool { return c.IsScalar(i) && c.Arg(i).trees()[0].IsRelation() }

// Scalar returns an argument that is a formula and not a relation.
func (c *Call) Scalar(i int) *expr.Expr {
	e := argument[*expr.Expr](c, i, "a scalar")
	if e.IsRelation() {
		c.expected(i, "a formula")
	}
	return e
}

// Relation returns an argument such as a > 0 or x == 1.
func (c *Call) Relation(i int) *expr.Expr {
	if !c.IsRelation(i) {
		c.expected(i, "a relation")
	}
	return c.Arg(i).trees()[0]
}

// Symbol returns an argument that is a symbol.
func (c *Call) Symbol(i int) *expr.Expr {
	e := argument[*expr.Expr](c, i, "a symbol")
	if e.Kind() != expr.KindSymbol {
		c.expected(i, "a symbol")
	}
	return e
}

// Int returns an argument that is a whole number no smaller than least.
// One too large for 32 bits is a limit error.
func (c *Call) Int(i, least int) int {
	e := argument[*expr.Expr](c, i, "a whole number")
	k, small := e.Int()
	switch {
	case e.Kind() != expr.KindNumber || !e.IsInteger():
		c.expected(i, "a whole number")
	case !small && !e.LooksNegative():
		fault.Raise(fault.Limit, "argument %d of %s is over the limit on any size or order", i+1, c.builtin.Name)
	case !small || k < least:
		c.expected(i, fmt.Sprintf("a whole number from %d up", least))
	}
	return k
}

// Matrix returns an argument that is a matrix, or a scalar as a 1 by 1 one.
func (c *Call) Matrix(i int) matrix.Matrix {
	m, ok := c.Arg(i).asMatrix()
	if !ok {
		c.expected(i, "a matrix")
	}
	return m
}

// List returns the entries of an argument that is a scalar, a row, a column or empty.
func (c *Call) List(i int) []*expr.Expr {
	m, ok := c.Arg(i).asMatrix()
	if !ok || !m.IsVector() && !m.IsEmpty() {
		c.expected(i, "a scalar or a vector")
	}
	return m.Entries()
}

// Symbols returns an argument that is a symbol or a vector of them.
func (c *Call) Symbols(i int) []*expr.Expr {
	list := c.List(i)
	if slices.ContainsFunc(list, func(e *expr.Expr) bool { return e.Kind() != expr.KindSymbol }) {
		c.expected(i, "symbols")
	}
	return list
}

// System returns an argument that is a state-space system.
func (c *Call) System(i int) lti.System { return argument[lti.System](c, i, "a state-space system") }

// Text returns an argument that is text.
func (c *Call) Text(i int) string { return string(argument[Text](c, i, "text in quotes")) }

// Choice returns an argument that is one of the given texts.
func (c *Call) Choice(i int, choices ...string) string {
	if !c.IsText(i) || !slices.Contains(choices, c.Text(i)) {
		c.expected(i, `one of "`+strings.Join(choices, `", "`)+`"`)
	}
	return c.Text(i)
}

// Optional reads argument i with an accessor, as in Optional(c, 1, c.Symbol, expr.S), if it is there.
func Optional[T any](c *Call, i int, read func(int) T, otherwise T) T {
	if i >= c.Len() {
		return otherwise
	}
	return read(i)
}

// Spectrum returns argument i with omega read as w, unless it holds w.
func (c *Call) Spectrum(i int) Value {
	value := c.Arg(i)
	if omega := c.ev.symbol("omega"); !value.Has(expr.W) {
		return value.mapData(c.Scope(), func(e *expr.Expr) *expr.Expr { return expr.Subs(e, omega, expr.W) })
	}
	return value
}

// Each applies a library function to argument i, entry by entry if that is a matrix.
func (c *Call) Each(i int, f func(*expr.Scope, *expr.Expr) (*expr.Expr, error)) Value {
	return MatrixOf(c.Matrix(i).Map(func(e *expr.Expr) (*expr.Expr, error) { return f(c.Scope(), e) }))
}

// Several returns the results of a built-in, in the order of its Results.
func (c *Call) Several(values ...Value) Value {
	return Value{Data: several{names: c.builtin.Results[:len(values)], values: values}}
}
