package interp

import (
	"maps"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/transform"
)

type equationSolver func(sc *expr.Scope, equations, conditions []*expr.Expr) ([]transform.Solution, error)

// solveEquations takes the arguments that hold the time as equations, and the others as conditions.
func (c *Call) solveEquations(time *expr.Expr, solve equationSolver) Value {
	declared := c.ev.signals
	defer func() { c.ev.signals = declared }()
	c.ev.signals = maps.Clone(declared)
	var bare []*expr.Expr
	for _, name := range c.signalNames() {
		c.ev.signals[name] = true
		bare = append(bare, expr.Signal(name, 0, time == expr.N, time))
	}

	var equations, conditions []*expr.Expr
	index := time
	for i := range c.Len() {
		c.args[i] = c.Eval(&c.Nodes[i], bare...)
		if i == 0 && time == expr.N {
			index = indexOfRecurrence(c.List(0))
		}
		for _, e := range c.List(i) {
			if index != time && e.Has(time) {
				c.Refuse(i, "has the index %s, so it cannot hold n as well", index)
			}
			e = expr.Subs(e, index, time)
			if e == expr.True || e == expr.False {
				c.Refuse(i, "got an equation that is simply %s; if its unknown has a value already, clear it", e)
			}
			if time == expr.N {
				e = asSequences(e)
			}
			if !e.Has(time) {
				conditions = append(conditions, e)
			} else if !e.Equal(time) && (i == 0 || !slices.ContainsFunc(bare, e.Equal)) { // dsolve(eq, y(t)) only names the unknown
				equations = append(equations, e)
			}
		}
	}
	solutions, err := solve(c.Scope(), equations, conditions)
	var results several
	var values []*expr.Expr
	for _, solution := range solutions {
		solution.Value = withIndex(solution.Value, time, index)
		values = append(values, solution.Value)
		results.names, results.values = append(results.names, solution.Name), append(results.values, Scalar(solution.Value))
	}
	if len(values) <= 1 || c.Wanted == 1 {
		return MatrixOf(matrix.Column(values...), err)
	}
	return Value{Data: results}
}

// indexOfRecurrence returns the one symbol at which the equations read their unknowns, or else n.
func indexOfRecurrence(equations []*expr.Expr) *expr.Expr {
	var indices []*expr.Expr
	for _, equation := range equations {
		equation.Any(func(e *expr.Expr) bool {
			if e.Kind() == expr.KindSignal {
				indices = append(indices, e.Arg(0).Symbols()...)
			}
			return false
		})
	}
	if indices = slices.CompactFunc(indices, (*expr.Expr).Equal); len(indices) != 1 || indices[0].Equal(expr.N) {
		return expr.N
	}
	return indices[0]
}

// withIndex writes a solution in the user's index, and renames a bound variable that has its name.
func withIndex(solution, time, index *expr.Expr) *expr.Expr {
	if index == time {
		return solution
	}
	bound := expr.SymbolIn(index.Name(), expr.Integer)
	return expr.Subs(expr.Replace(solution, func(e *expr.Expr) *expr.Expr {
		if e.Equal(bound) {
			return expr.Fresh("m", expr.Integer, solution)
		}
		return nil
	}), time, index)
}

// signalNames lists the free names that the arguments prime, apply or differentiate. Within the
// call they are unknown signals, declared or not, and a bare y means y(t).
func (c *Call) signalNames() (names []string) {
	for i := range c.Nodes {
		c.Nodes[i].Contains(func(n *syntax.Node) bool {
			name := signalName(n)
			if syntax.IsVariable(name) {
				fault.Raise(fault.Argument, "%s is a variable of time or of a transform, and cannot be an unknown; rename it", name)
			}
			if _, assigned := c.ev.variable(name); name != "" && !assigned && lookup(name) == nil && !isTranslated(name) {
				names = append(names, name)
			}
			return false
		})
	}
	return names
}

func signalName(n *syntax.Node) string {
	if n.Kind != syntax.Call && n.Kind != syntax.Index {
		if name, primes := n.Primed(); primes > 0 {
			return name
		}
		return ""
	}
	name, primes := n.Callee()
	if primes > 0 || n.Kind == syntax.Index {
		return name
	}
	if len(n.Args) < 2 || n.Args[1].Kind != syntax.Name {
		return "" // k(1 - y) is more likely a product
	}
	switch first := n.Args[1].Text; {
	case syntax.IsVariable(first):
		return name
	case name == "diff":
		return first
	}
	return ""
}

// asSequences reads y(n - 1), y(0) and u(n) as y[n - 1], y[0] and u[n].
func asSequences(e *expr.Expr) *expr.Expr {
	return expr.Replace(formula.Discrete(e, expr.N), func(part *expr.Expr) *expr.Expr {
		if part.Kind() != expr.KindSignal || part.Order() > 0 {
			return nil
		}
		return expr.Signal(part.Name(), 0, true, part.Arg(0))
	})
}
