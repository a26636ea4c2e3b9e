package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
)

func init() {
	register(Matrices,
		Builtin{
			Name: "eig", Signatures: []string{"eig(A)", "[P, D] = eig(A)", "eig(A, B)"}, Least: 1, Most: 2,
			Results: []string{"P", "D"}, Run: similarForm(matrix.Diagonalize, matrix.Eigenvalues),
			Help: "The eigenvalues as a column, repeated by multiplicity; or eigenvectors P and a diagonal D with A*P == P*D, " +
				"which a defective matrix does not have. The eigenvectors are scaled to be simple, not to length 1. " +
				"With an invertible B, they solve A*P == B*P*D.",
			Examples: []Example{{"eig([0 1; -2 -3])", "[-2; -1]"}, {"[P, D] = eig([2 1; 1 2])", "P = [1, 1; -1, 1]\nD = [1, 0; 0, 3]"}},
		},
		Builtin{
			Name: "multiplicity", Signatures: []string{"multiplicity(A, v)"}, Least: 2, Most: 2, Run: multiplicity,
			Help:     "The algebraic and geometric multiplicities of the eigenvalue v, as a row. Both are 0 if v is not an eigenvalue.",
			Examples: []Example{{"multiplicity([1 1; 0 1], 1)", "[2, 1]"}},
		},
		Builtin{
			Name: "minpoly", Signatures: []string{"minpoly(A)", "minpoly(A, x)"}, Least: 1, Most: 2,
			Run: func(c *Call) Value {
				return ScalarOf(matrix.Minpoly(c.Scope(), stateMatrixAt(c, 0), Optional(c, 1, c.Symbol, expr.S)))
			},
			Help:     "The minimal polynomial, monic and factored. The power of a factor is the size of its largest Jordan block.",
			Examples: []Example{{"minpoly([2 1 0; 0 2 0; 0 0 2])", "(s - 2)^2"}},
		},
		Builtin{
			Name: "jordan", Signatures: []string{"jordan(A)", "[P, J] = jordan(A)"}, Least: 1, Most: 1,
			Results: []string{"P", "J"}, Run: similarForm(matrix.Jordan, matrix.JordanBlocks),
			Help: "The Jordan form J, and chains of generalized eigenvectors P with A*P == P*J. " +
				"With parameters, P comes with the conditions under which it is invertible, and J alone with those that keep its blocks.",
			Examples: []Example{{"jordan([0 1; -4 -4])", "[-2, 1; 0, -2]"}, {"[P, J] = jordan([1 a; 0 1])", "P = [a, 0; 0, 1]\nJ = [1, 1; 0, 1]"}},
		},
		Builtin{
			Name: "realjordan", Signatures: []string{"realjordan(A)", "[P, J] = realjordan(A)"}, Least: 1, Most: 1,
			Results: []string{"P", "J"}, Run: similarForm(matrix.RealJordan, matrix.RealJordanBlocks),
			Help: "The real Jordan form of a real matrix, with A*P == P*J. The eigenvalue a + j*b with eigenvector x + j*y " +
				"gives the block [a, -b; b, a] and the columns [x, -y]. The blocks of a defective pair are chained by eye(2).",
			Examples: []Example{{"realjordan([0 1; -5 -2])", "[-1, -2; 2, -1]"}},
		},
	)
}

// similarForm makes a built-in that returns a basis and the matrix in it, or else the one result of alone.
func similarForm(
	find func(*expr.Scope, matrix.Matrix) (p, j matrix.Matrix, err error),
	alone func(*expr.Scope, matrix.Matrix) (matrix.Matrix, error),
) func(*Call) Value {
	return func(c *Call) Value {
		a := stateMatrixAt(c, 0)
		if c.Len() > 1 {
			inverse, err := matrix.Inverse(c.Scope(), c.Matrix(1))
			if fault.Is(err, fault.Math) {
				fault.Raise(fault.Unsupported, "B is singular; the finite eigenvalues are roots(det(s*B - A))")
			}
			a = fault.Must(matrix.Mul(c.Scope(), fault.Must(inverse, err), a))
		}
		if c.Wanted < 2 {
			return MatrixOf(alone(c.Scope(), a))
		}
		p, j, err := find(c.Scope(), a)
		fault.Check(err)
		return c.Several(Matrix(p), Matrix(j))
	}
}

func multiplicity(c *Call) Value {
	algebraic, geometric, err := matrix.Multiplicity(c.Scope(), stateMatrixAt(c, 0), c.Scalar(1))
	return MatrixOf(matrix.Row(expr.Int(algebraic), expr.Int(geometric)), err)
}
