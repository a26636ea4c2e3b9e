package interp

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/transform"
)

// solveDifferential solves equations in t. Another variable, as in y'(x), stands for t during the call.
func solveDifferential(c *Call) Value {
	name := c.ev.independentVariable(c.Nodes)
	if name == "" {
		return c.solveEquations(expr.T, transform.SolveDifferential)
	}
	own := c.ev.symbol(name)
	c.ev.variables[name] = variable{Value: Scalar(expr.T)}
	defer delete(c.ev.variables, name)
	return c.solveEquations(expr.T, func(sc *expr.Scope, equations, conditions []*expr.Expr) ([]transform.Solution, error) {
		solutions, err := transform.SolveDifferential(sc, equations, conditions)
		for i := range solutions {
			solutions[i].Value = withIndex(solutions[i].Value, expr.T, own)
		}
		return solutions, err
	})
}

// independentVariable returns the free name that is the last argument, or else the one by which the first
// equation differentiates. It is empty if there is none, or if the arguments mention t.
func (ev *evaluator) independentVariable(args []syntax.Node) (name string) {
	mentionsTime := func(arg syntax.Node) bool {
		return arg.Contains(func(n *syntax.Node) bool { return n.Kind == syntax.Name && n.Text == "t" })
	}
	if len(args) == 0 || slices.ContainsFunc(args, mentionsTime) {
		return ""
	}
	first := &args[0]
	for (first.Kind == syntax.Matrix || first.Kind == syntax.Row) && len(first.Args) > 0 {
		first = &first.Args[0]
	}
	first.Contains(func(n *syntax.Node) bool {
		switch _, primes := n.Callee(); {
		case primes > 0 && len(n.Args) == 2 && n.Args[1].Kind == syntax.Name:
			name = n.Args[1].Text
		case (isCall(n, "diff", 2) || isCall(n, "diff", 3)) && n.Args[2].Kind == syntax.Name:
			name = n.Args[2].Text
		}
		return name != ""
	})
	if last := args[len(args)-1]; len(args) > 1 && last.Kind == syntax.Name {
		if _, assigned := ev.variable(last.Text); !assigned {
			name = last.Text
		}
	}
	if _, assigned := ev.variable(name); assigned || name == "" || ev.symbol(name).IsConstant() {
		return ""
	}
	return name
}
