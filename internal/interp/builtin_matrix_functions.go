package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/matrix"
)

func init() {
	register(Matrices,
		Builtin{
			Name: "expm", Signatures: []string{"expm(A*t)", "expm(A)"}, Least: 1, Most: 1, Run: ofMatrix(matrix.Exp),
			Help: "The matrix exponential, also written e^(A*t), as a sum of modes. A real matrix has a real form. " +
				"Eigenvalues that square roots do not reach appear in a rootsum. exp(A) works entry by entry.",
			Examples: []Example{{"expm([0 1; -1 0]*t)", "[cos(t), sin(t); -sin(t), cos(t)]"}, {"expm([0 1; 0 0]*T)", "[1, T; 0, 1]"}},
		},
		Builtin{
			Name: "mpower", Signatures: []string{"mpower(A, n)"}, Least: 2, Most: 2,
			Run: func(c *Call) Value { return MatrixOf(matrix.Power(c.Scope(), c.Matrix(0), c.Scalar(1))) },
			Help: "The matrix power A^n in closed form. That of a singular matrix has impulses, and holds for whole n >= 0. " +
				"A fraction gives the principal power.",
			Examples: []Example{{"[1 1; 0 1]^n", "[1, n; 0, 1]"}, {"mpower([8 12; 0 8], 1/3)", "[2, 1; 0, 2]"}},
		},
		Builtin{
			Name: "funm", Signatures: []string{"funm(A, f, x)"}, Least: 3, Most: 3, Lazy: true, Run: funm,
			Help:     "The function f of x, applied to the matrix A. It needs f at each eigenvalue, and its derivatives at a defective one.",
			Examples: []Example{{"funm([a 1; 0 a], sin(x), x)", "[sin(a), cos(a); 0, sin(a)]"}},
		},
		Builtin{
			Name: "sqrtm", Signatures: []string{"sqrtm(A)"}, Least: 1, Most: 1, Run: ofMatrix(matrix.Sqrt),
			Help:     "The principal square root: the X with X*X == A whose eigenvalues are the principal roots of those of A.",
			Examples: []Example{{"sqrtm([5 4; 4 5])", "[2, 1; 1, 2]"}},
		},
		Builtin{
			Name: "logm", Signatures: []string{"logm(A)"}, Least: 1, Most: 1, Run: ofMatrix(matrix.Log),
			Help:     "The principal logarithm of a matrix that is not singular. It is complex where A has a negative eigenvalue.",
			Examples: []Example{{"logm([0 -1; 1 0])", "[0, -pi/2; pi/2, 0]"}},
		},
	)
}

// funm binds its variable as a complex symbol, since eigenvalues need not be real.
func funm(c *Call) Value {
	if c.Nodes[2].Kind != syntax.Name {
		c.expected(2, "the name of a variable")
	}
	name := c.Nodes[2].Text
	x := expr.SymbolIn(name, expr.Complex)
	c.args[1] = c.Eval(&c.Nodes[1], x)
	return MatrixOf(matrix.Func(c.Scope(), c.Matrix(0), expr.Subs(c.Scalar(1), c.ev.symbol(name), x), x))
}
