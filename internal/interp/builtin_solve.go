package interp

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/matrix"
)

func init() {
	register(Algebra, Builtin{
		Name: "solve", Signatures: []string{"solve(eq, x)", "solve(eq)", "[x0, y0] = solve([eq1, eq2], [x, y])", "solve(eq1, eq2, x, y)"},
		Least: 1, Most: Many, Run: solve,
		Help: "The solutions of equations, as one column for each unknown; inside a formula the columns stand side by side. " +
			"A formula is set to 0, and an unknown may be a signal such as Y(s). Polynomial and rational equations have their complex solutions; " +
			"in others a real symbol stays real. Assumptions filter the solutions. A periodic family holds an integer k, and a continuum free constants c1, c2, ... " +
			"Where no closed form is found, real roots are given numerically, with a note. " +
			"Inequalities in one real unknown give a relation: the intervals on which they hold.",
		Examples: []Example{
			{"solve(x^2 == 4, x)", "[-2; 2]"},
			{"solve([x + y == 3, x - y == 1], [x, y])", "x = 2\ny = 1"},
			{"solve(exp(-t/2) == 1/3)", "2*log(3)"},
			{"solve(K^2 - 3K + 2 > 0, K)", "K < 1 or K > 2"},
			{"solve(cos(x) == x)", "0.7390851332151606"},
		},
	})
}

func solve(c *Call) Value {
	equations, next := c.Matrix(0).Entries(), 1
	for ; c.IsRelation(next); next++ {
		equations = append(slices.Clip(equations), c.Relation(next))
	}
	unknowns := unknownsOf(c, next, equations)
	if len(unknowns) == 1 && (slices.ContainsFunc(equations, isInequality) || c.isDecidedInequality(equations)) {
		return ScalarOf(algebra.SolveInequality(c.Scope(), conjunction(equations), unknowns[0]))
	}
	needed := c.Scope().Conditions()
	solutions := c.admitted(fault.Must(algebra.Solve(c.Scope(), equations, unknowns)), unknowns, needed)
	if len(unknowns) == 1 || c.Wanted == 1 {
		return MatrixOf(matrix.New(len(solutions), len(unknowns), slices.Concat(solutions...)))
	}
	var results several
	for i, x := range unknowns {
		column := make([]*expr.Expr, len(solutions))
		for row, solution := range solutions {
			column[row] = solution[i]
		}
		results.names = append(results.names, x.String())
		results.values = append(results.values, Matrix(matrix.Column(column...)))
	}
	return Value{Data: results}
}

// admitted leaves out the solutions that break a condition under which the equations were formed.
func (c *Call) admitted(solutions [][]*expr.Expr, unknowns, conditions []*expr.Expr) [][]*expr.Expr {
	return slices.DeleteFunc(solutions, func(solution []*expr.Expr) bool {
		image := exprs.Substitution(unknowns, solution)
		broken := slices.IndexFunc(conditions, func(condition *expr.Expr) bool { return image(condition) == expr.False })
		if broken >= 0 {
			c.Scope().Note("%s is left out, since the equations hold only if %s", MatrixOf(matrix.Row(solution...), nil).Data, conditions[broken])
		}
		return broken >= 0
	})
}

func isInequality(e *expr.Expr) bool {
	if e.Is("and") {
		return slices.ContainsFunc(e.Args(), isInequality)
	}
	return e.Is("<") || e.Is("<=") || e.Is("!=") || e.Is("or")
}

// isDecidedInequality reports whether inequalities were typed, and all came out as true or false.
func (c *Call) isDecidedInequality(relations []*expr.Expr) bool {
	open := func(e *expr.Expr) bool { return e != expr.True && e != expr.False }
	return !slices.ContainsFunc(relations, open) && len(c.Nodes) > 0 && c.Nodes[0].Contains(func(n *syntax.Node) bool {
		return n.Kind == syntax.Relation && n.Args[1].Op != syntax.Equal
	})
}

// conjunction joins relations, and formulas that are to be 0.
func conjunction(equations []*expr.Expr) *expr.Expr {
	all := expr.True
	for _, e := range equations {
		if !e.IsRelation() {
			e = expr.Eq(e, expr.Zero)
		}
		all = expr.And(all, e)
	}
	return all
}

// unknownsOf returns the unknowns that are named from argument first on, or else the evident ones.
func unknownsOf(c *Call, first int, equations []*expr.Expr) (named []*expr.Expr) {
	for i := first; i < c.Len(); i++ {
		named = append(named, c.Matrix(i).Entries()...)
	}
	if c.Len() > first {
		return named
	}
	if len(equations) == 1 {
		return []*expr.Expr{defaultVariable(c, 1)}
	}
	symbols := exprs.Symbols(equations...)
	if len(symbols) > len(equations) {
		c.Refuse(0, "needs the unknowns named when there are more symbols than equations")
	}
	return symbols
}
