package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
)

func init() {
	register(Matrices,
		Builtin{
			Name: "eye", Signatures: []string{"eye(n)", "eye(rows, cols)"}, Least: 1, Most: 2,
			Run:      func(c *Call) Value { return MatrixOf(matrix.Eye(dimensions(c))) },
			Help:     "The identity matrix.",
			Examples: []Example{{"eye(2)", "[1, 0; 0, 1]"}, {"eye(size([a, b]))", "[1, 0]"}},
		},
		Builtin{
			Name: "zeros", Signatures: []string{"zeros(n)", "zeros(rows, cols)", "zeros(sys)"}, Least: 1, Most: 2, Run: zeroMatrixOrZeros,
			Help:     "A matrix of zeros, or the zeros of a system.",
			Examples: []Example{{"zeros(1, 2)", "[0, 0]"}},
		},
		Builtin{
			Name: "ones", Signatures: []string{"ones(n)", "ones(rows, cols)"}, Least: 1, Most: 2,
			Run:      func(c *Call) Value { return filled(c, expr.One) },
			Help:     "A matrix of ones.",
			Examples: []Example{{"ones(2, 1)", "[1; 1]"}},
		},
		Builtin{
			Name: "diag", Signatures: []string{"diag(v)", "diag(A)", "diag(v, k)", "diag(A, k)"}, Least: 1, Most: 2, Run: diag,
			Help:     "The matrix with the vector v on its diagonal, or the diagonal of A. Diagonal k lies k places above the main one.",
			Examples: []Example{{"diag([1, a])", "[1, 0; 0, a]"}, {"diag([1 2; 3 4])", "[1; 4]"}, {"diag(a, 1)", "[0, a; 0, 0]"}},
		},
		Builtin{
			Name: "blkdiag", Signatures: []string{"blkdiag(A, B, ...)"}, Least: 1, Most: Many, Run: blkdiag,
			Help:     "The matrix with the given blocks along its diagonal.",
			Examples: []Example{{"blkdiag([1 2], a)", "[1, 2, 0; 0, 0, a]"}},
		},
		Builtin{
			Name: "size", Signatures: []string{"size(A)", "size(A, dimension)", "[rows, cols] = size(A)"}, Least: 1, Most: 2,
			Results: []string{"rows", "cols"}, Run: matrixSize,
			Help:     "The numbers of rows and columns. Those of a state-space system are its outputs and inputs.",
			Examples: []Example{{"size([1 2 3])", "[1, 3]"}, {"size([1 2 3], 2)", "3"}},
		},
		Builtin{
			Name: "transpose", Signatures: []string{"transpose(A)"}, Least: 1, Most: 1, Region: KeepsRegion,
			Run:      func(c *Call) Value { return Matrix(c.Matrix(0).Transpose()) },
			Help:     "The transpose, A.', without conjugation. A' conjugates too.",
			Examples: []Example{{"transpose([1, j])", "[1; j]"}},
		},
		Builtin{
			Name: "vec", Signatures: []string{"vec(A)"}, Least: 1, Most: 1, Region: KeepsRegion,
			Run:      func(c *Call) Value { return Matrix(c.Matrix(0).Vec()) },
			Help:     "The columns of A, stacked into one.",
			Examples: []Example{{"vec([1 2; 3 4])", "[1; 3; 2; 4]"}},
		},
		Builtin{
			Name: "kron", Signatures: []string{"kron(A, B)"}, Least: 2, Most: 2,
			Run:      func(c *Call) Value { return MatrixOf(matrix.Kron(c.Matrix(0), c.Matrix(1))) },
			Help:     "The Kronecker product.",
			Examples: []Example{{"kron([1 2], [a; b])", "[a, 2*a; b, 2*b]"}},
		},
		Builtin{
			Name: "kronsum", Signatures: []string{"kronsum(A, B)"}, Least: 2, Most: 2,
			Run:      func(c *Call) Value { return MatrixOf(matrix.KronSum(c.Matrix(0), c.Matrix(1))) },
			Help:     "The Kronecker sum of square matrices, kron(A, I) + kron(I, B).",
			Examples: []Example{{"kronsum([1 2; 3 4], a)", "[a + 1, 2; 3, a + 4]"}},
		},
		Builtin{
			Name: "trace", Signatures: []string{"trace(A)"}, Least: 1, Most: 1,
			Run:      func(c *Call) Value { return ScalarOf(matrix.Trace(c.Scope(), c.Matrix(0))) },
			Help:     "The sum of the diagonal.",
			Examples: []Example{{"trace([a 2; 3 4])", "a + 4"}},
		},
		Builtin{
			Name: "det", Signatures: []string{"det(A)"}, Least: 1, Most: 1,
			Run:      func(c *Call) Value { return ScalarOf(matrix.Det(c.Scope(), c.Matrix(0))) },
			Help:     "The determinant.",
			Examples: []Example{{"det([a b; c d])", "a*d - b*c"}},
		},
		Builtin{
			Name: "inv", Signatures: []string{"inv(A)", "inv(sys)"}, Least: 1, Most: 1, Run: invert,
			Help:     `The inverse. A\b solves A*x == b without it, for an A of any shape.`,
			Examples: []Example{{"inv([1 2; 3 4])", "[-2, 1; 3/2, -1/2]"}},
		},
		Builtin{
			Name: "adj", Aliases: []string{"adjugate", "adjoint"}, Signatures: []string{"adj(A)"}, Least: 1, Most: 1, Run: ofMatrix(matrix.Adjugate),
			Help:     "The adjugate, the transposed matrix of cofactors: A*adj(A) is det(A) times the identity.",
			Examples: []Example{{"adj([a b; c d])", "[d, -b; -c, a]"}},
		},
		Builtin{
			Name: "charpoly", Signatures: []string{"charpoly(A)", "charpoly(A, x)"}, Least: 1, Most: 2, Run: charpoly,
			Help:     "The characteristic polynomial det(s*I - A), which is monic.",
			Examples: []Example{{"charpoly([0 1; -2 -3])", "s^2 + 3*s + 2"}},
		},
		Builtin{
			Name: "rank", Signatures: []string{"rank(A)"}, Least: 1, Most: 1,
			Run:      func(c *Call) Value { return Scalar(expr.Int(fault.Must(matrix.Rank(c.Scope(), c.Matrix(0))))) },
			Help:     "The exact rank. With parameters, it comes with a condition under which it is not lower.",
			Examples: []Example{{"rank([1 2; 2 4])", "1"}},
		},
		Builtin{
			Name: "rref", Signatures: []string{"rref(A)", "[R, pivots] = rref(A)"}, Least: 1, Most: 1,
			Results: []string{"R", "pivots"}, Run: rref,
			Help:     "The reduced row echelon form, and its pivot columns.",
			Examples: []Example{{"rref([1 2 3; 4 5 6])", "[1, 0, -1; 0, 1, 2]"}},
		},
		Builtin{
			Name: "null", Signatures: []string{"null(A)", `null(A, "r")`}, Least: 1, Most: 2, Run: null,
			Help:     `A basis of the null space, as columns. They are not normalized, with or without "r".`,
			Examples: []Example{{"null([1 2; 2 4])", "[-2; 1]"}},
		},
		Builtin{
			Name: "colspace", Signatures: []string{"colspace(A)"}, Least: 1, Most: 1, Run: ofMatrix(matrix.ColSpace),
			Help:     "Columns of A that are a basis of its column space.",
			Examples: []Example{{"colspace([1 2; 2 4])", "[1; 2]"}},
		},
	)
}

func null(c *Call) Value {
	if c.Len() > 1 {
		c.Choice(1, "r", "rational")
	}
	return MatrixOf(matrix.Null(c.Scope(), c.Matrix(0)))
}

// ofMatrix makes a built-in of a library function from a matrix to a matrix.
func ofMatrix(f func(*expr.Scope, matrix.Matrix) (matrix.Matrix, error)) func(*Call) Value {
	return func(c *Call) Value { return MatrixOf(f(c.Scope(), c.Matrix(0))) }
}

// dimensions reads the arguments (n), (rows, cols) or ([rows, cols]).
func dimensions(c *Call) (rows, cols int) {
	if c.Len() > 1 || !c.IsMatrix(0) {
		return c.Int(0, 0), c.Int(c.Len()-1, 0)
	}
	if pair := c.List(0); len(pair) == 2 {
		rows, rowsOK := pair[0].Int()
		if cols, colsOK := pair[1].Int(); rowsOK && colsOK {
			return rows, cols
		}
	}
	c.expected(0, "a size")
	return 0, 0
}

func filled(c *Call, entry *expr.Expr) Value {
	rows, cols := dimensions(c)
	return MatrixOf(matrix.Fill(rows, cols, entry))
}

func zeroMatrixOrZeros(c *Call) Value {
	if c.Len() == 1 && (c.IsSystem(0) || c.Arg(0).Has(expr.S) || c.Arg(0).Has(expr.Z)) {
		return c.ev.delegate("zero", c.Arg(0))
	}
	return filled(c, expr.Zero)
}

func diag(c *Call) Value {
	return MatrixOf(matrix.Diag(c.Matrix(0), diagonalOffset(c)))
}

func blkdiag(c *Call) Value {
	blocks := make([]matrix.Matrix, c.Len())
	for i := range blocks {
		blocks[i] = c.Matrix(i)
	}
	return MatrixOf(matrix.BlockDiag(blocks...))
}

func matrixSize(c *Call) Value {
	var m matrix.Matrix
	if c.IsSystem(0) {
		m = c.System(0).D()
	} else {
		m = c.Matrix(0)
	}
	sides := []*expr.Expr{expr.Int(m.Rows()), expr.Int(m.Cols())}
	switch {
	case c.Len() > 1 && c.Int(1, 1) > len(sides):
		return Scalar(expr.One)
	case c.Len() > 1:
		return Scalar(sides[c.Int(1, 1)-1])
	case c.Wanted > 1:
		return c.Several(Scalar(sides[0]), Scalar(sides[1]))
	}
	return Matrix(matrix.Row(sides...))
}

func charpoly(c *Call) Value {
	if c.IsSystem(0) {
		sys := c.System(0)
		return ScalarOf(matrix.Charpoly(c.Scope(), sys.A(), Optional(c, 1, c.Symbol, sys.Var())))
	}
	return ScalarOf(matrix.Charpoly(c.Scope(), c.Matrix(0), Optional(c, 1, c.Symbol, expr.S)))
}

func rref(c *Call) Value {
	reduced, pivots, err := matrix.RREF(c.Scope(), c.Matrix(0))
	if c.Wanted < 2 {
		return MatrixOf(reduced, err)
	}
	columns := MatrixOf(matrix.Generate(1, len(pivots), func(_, j int) *expr.Expr { return expr.Int(pivots[j] + 1) }))
	return c.Several(MatrixOf(reduced, err), columns)
}
