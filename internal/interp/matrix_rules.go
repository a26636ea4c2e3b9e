package interp

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/tables"
)

// This file applies the table of matrix derivatives. Its rows are matched against syntax, since the
// value of x'*A*x no longer shows that it was a product.

// The names that have a fixed meaning in the table.
const (
	rowVariable = "x"
	rowConstant = "A"
	rowProduct  = "mtimes"
)

// byMatrixRule returns the derivative of argument 0 by the column of variables x, if a row gives it.
func (c *Call) byMatrixRule(x matrix.Matrix) (Value, bool) {
	if c.Nodes == nil || slices.ContainsFunc(x.Entries(), func(v *expr.Expr) bool { return !v.IsReal() }) {
		return Value{}, false
	}
	for _, rule := range fault.Must(tables.From(c.Scope().Context()).Table("matrix")).Rules() {
		if rule.If.Expr != nil || rule.When.Expr != nil {
			fault.Raise(fault.Unsupported, "%s has a clause, which a matrix row cannot have", rule.ID)
		}
		left, match := rule.Left.Expr, matrixMatch{c, map[string]matrix.Matrix{rowVariable: x}}
		if left.Is(c.builtin.Name) && len(left.Args()) == 2 && match.fits(left.Arg(0), &c.Nodes[0]) {
			c.Scope().Step(rule.ID, left, rule.Right.Expr)
			return Matrix(match.value(rule.Right.Expr)), true
		}
	}
	return Value{}, false
}

// matrixMatch holds what the names of a row stand for.
type matrixMatch struct {
	call  *Call
	bound map[string]matrix.Matrix
}

func (m matrixMatch) fits(pattern *expr.Expr, n *syntax.Node) bool {
	ev := m.call.ev
	switch {
	case pattern.Kind() == expr.KindSymbol:
		return m.bind(pattern.Name(), n)
	case pattern.Kind() == expr.KindNumber:
		return n.Kind == syntax.Integer && pattern.Equal(expr.Number(n.Number()))
	case pattern.Kind() == expr.KindPower:
		return n.Kind == syntax.Power && m.allFit(pattern.Args(), n.Args)
	case pattern.Is(rowProduct):
		return n.Kind == syntax.Product && m.allFit(pattern.Args(), n.Args) &&
			!slices.ContainsFunc(n.Args[1:], func(factor syntax.Node) bool { return factor.Op != syntax.Times })
	case n.Kind == syntax.Transpose:
		return pattern.Is("transpose") && m.allFit(pattern.Args(), n.Args)
	case n.Kind == syntax.Prime: // it conjugates, so it is a plain transpose only of the real variables
		name, _ := n.Primed()
		return pattern.Is("transpose") && !ev.isDifferentiable(name) && m.allFit(pattern.Args(), n.Args) && pattern.Arg(0).Name() == rowVariable
	}
	name, primes := n.Callee()
	_, hidden := ev.variable(name)
	return name != "" && primes == 0 && !hidden && pattern.Is(name) && m.allFit(pattern.Args(), n.Args[1:])
}

func (m matrixMatch) allFit(patterns []*expr.Expr, nodes []syntax.Node) bool {
	if len(patterns) != len(nodes) {
		return false
	}
	for i, pattern := range patterns {
		if !m.fits(pattern, &nodes[i]) {
			return false
		}
	}
	return true
}

func (m matrixMatch) bind(name string, n *syntax.Node) bool {
	value, ok := m.call.Eval(n).asMatrix()
	if earlier, seen := m.bound[name]; seen || !ok {
		return ok && earlier.Equal(value)
	}
	m.bound[name] = value
	return name != rowConstant || !value.IsScalar() && !slices.ContainsFunc(m.bound[rowVariable].Entries(), value.Has)
}

// value evaluates a side of a row.
func (m matrixMatch) value(e *expr.Expr) matrix.Matrix {
	if e.Kind() == expr.KindSymbol {
		return m.bound[e.Name()]
	}
	if len(e.Args()) == 0 {
		return matrix.Scalar(e)
	}
	if e.Kind() == expr.KindCall && !e.Is(rowProduct) {
		args := make([]Value, len(e.Args()))
		for i, arg := range e.Args() {
			args[i] = Matrix(m.value(arg))
		}
		result, ok := m.call.ev.delegate(e.Head(), args...).asMatrix()
		if !ok {
			fault.Raise(fault.Argument, "%s gives no matrix, so a matrix rule cannot use it", e.Head())
		}
		return result
	}
	result := m.value(e.Arg(0))
	for _, arg := range e.Args()[1:] {
		switch e.Kind() {
		case expr.KindSum:
			result = fault.Must(matrix.Add(result, m.value(arg)))
		case expr.KindPower:
			result = fault.Must(matrix.Zip(result, m.value(arg), expr.Pow))
		default:
			result = fault.Must(matrix.Mul(m.call.Scope(), result, m.value(arg)))
		}
	}
	return result
}
