package formula

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
)

// Operate applies the operator of a node to the scalar values of its Args, which it may overwrite.
func Operate(n *syntax.Node, args []*expr.Expr) *expr.Expr {
	switch n.Kind {
	case syntax.Relation:
		return compare(n, args)
	case syntax.And:
		return expr.And(args...)
	case syntax.Or:
		return expr.Or(args...)
	}
	for _, arg := range args {
		if arg.IsRelation() {
			fault.Raise(fault.Argument, "%s is a relation, and arithmetic needs a number or a formula", arg)
		}
	}
	return calculate(n, args)
}

func calculate(n *syntax.Node, args []*expr.Expr) *expr.Expr {
	switch n.Kind {
	case syntax.Sum:
		for i, term := range args {
			if n.Args[i].Op == syntax.Minus {
				args[i] = expr.Neg(term)
			}
		}
		return expr.Add(args...)
	case syntax.Product:
		return multiply(n, args)
	case syntax.Power:
		return expr.Pow(args[0], args[1])
	case syntax.Prime:
		return expr.Conj(args[0])
	case syntax.Transpose:
		return args[0]
	case syntax.Factorial:
		return expr.Call("factorial", args[0])
	case syntax.Abs:
		return expr.Abs(args[0])
	case syntax.Root:
		return expr.Sqrt(args[0])
	}
	fault.Raise(fault.Argument, "%s is not a scalar formula", syntax.Excerpt(n.Text))
	return nil
}

func multiply(n *syntax.Node, factors []*expr.Expr) *expr.Expr {
	first := 0
	for i, factor := range factors {
		switch n.Args[i].Op {
		case syntax.Over, syntax.DotOver:
			factors[i] = expr.PowInt(factor, -1)
		case syntax.Under:
			factors[i-1] = expr.PowInt(expr.Mul(factors[first:i]...), -1)
			first = i - 1
		}
	}
	return expr.Mul(factors[first:]...)
}

var comparisons = [...]string{
	syntax.Equal: "==", syntax.NotEqual: "!=", syntax.Less: "<", syntax.LessEqual: "<=", syntax.Greater: ">", syntax.GreaterEqual: ">=",
}

// Compare returns the relation that an operator of comparison stands for.
func Compare(op syntax.Op, a, b *expr.Expr) *expr.Expr { return expr.Call(comparisons[op], a, b) }

// compare reads a < b < c as a < b and b < c.
func compare(n *syntax.Node, sides []*expr.Expr) *expr.Expr {
	links := make([]*expr.Expr, len(sides)-1)
	for i := range links {
		links[i] = Compare(n.Args[i+1].Op, sides[i], sides[i+1])
	}
	return expr.And(links...)
}
