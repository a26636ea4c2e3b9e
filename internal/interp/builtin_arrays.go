package interp

import (
	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
)

func init() {
	register(Matrices,
		Builtin{
			Name: "dot", Signatures: []string{"dot(x, y)"}, Least: 2, Most: 2,
			Run:      func(c *Call) Value { return ScalarOf(matrix.Inner(c.Scope(), c.Matrix(0), c.Matrix(1))) },
			Help:     "The dot product of two vectors, with the first conjugated.",
			Examples: []Example{{"dot([1 2 3], [4; 5; 6])", "32"}},
		},
		Builtin{
			Name: "cross", Signatures: []string{"cross(x, y)"}, Least: 2, Most: 2,
			Run:      func(c *Call) Value { return MatrixOf(matrix.Cross(c.Scope(), c.Matrix(0), c.Matrix(1))) },
			Help:     "The cross product of two vectors of length 3.",
			Examples: []Example{{"cross([1 2 3], [4 5 6])", "[-3, 6, -3]"}},
		},
		Builtin{
			Name: "triu", Signatures: []string{"triu(A)", "triu(A, k)"}, Least: 1, Most: 2,
			Run:      func(c *Call) Value { return Matrix(c.Matrix(0).Upper(diagonalOffset(c))) },
			Help:     "A with zeros below the main diagonal, or below the one k places above it.",
			Examples: []Example{{"triu([1 2; 3 4])", "[1, 2; 0, 4]"}, {"triu([1 2; 3 4], 1)", "[0, 2; 0, 0]"}},
		},
		Builtin{
			Name: "tril", Signatures: []string{"tril(A)", "tril(A, k)"}, Least: 1, Most: 2,
			Run:      func(c *Call) Value { return Matrix(c.Matrix(0).Lower(diagonalOffset(c))) },
			Help:     "A with zeros above the main diagonal, or above the one k places above it.",
			Examples: []Example{{"tril([1 2; 3 4])", "[1, 0; 3, 4]"}, {"tril([1 2; 3 4], -1)", "[0, 0; 3, 0]"}},
		},
		Builtin{
			Name: "numel", Signatures: []string{"numel(A)"}, Least: 1, Most: 1,
			Run:      func(c *Call) Value { return Scalar(expr.Int(len(c.Matrix(0).Entries()))) },
			Help:     "The number of entries.",
			Examples: []Example{{"numel(ones(2, 3))", "6"}},
		},
		Builtin{
			Name: "length", Signatures: []string{"length(A)"}, Least: 1, Most: 1, Run: longestSide,
			Help:     "The larger of the numbers of rows and columns, or 0 for an empty matrix. The length of an arrow is norm.",
			Examples: []Example{{"length(ones(2, 3))", "3"}},
		},
		Builtin{
			Name: "reshape", Signatures: []string{"reshape(A, rows, cols)", "reshape(A, [rows, cols])"}, Least: 2, Most: 3, Run: reshape,
			Help:     "The entries of A in another shape, column by column. One size may be [], to be worked out.",
			Examples: []Example{{"reshape(1:6, 2, [])", "[1, 3, 5; 2, 4, 6]"}, {"reshape(1:4, [2 2])", "[1, 3; 2, 4]"}},
		},
		Builtin{
			Name: "poly", Signatures: []string{"poly(A)", "poly(roots)"}, Least: 1, Most: 1, Run: monicCoefficients,
			Help:     "The coefficients, highest power first, of the characteristic polynomial of A, or of the monic polynomial with the given roots.",
			Examples: []Example{{"poly([0 1; -2 -3])", "[1, 3, 2]"}, {"poly([-1 + j, -1 - j])", "[1, 2, 2]"}},
		},
		Builtin{
			Name: "polyval", Signatures: []string{"polyval(p, x)"}, Least: 2, Most: 2, Run: polyval,
			Help:     "The polynomial with the coefficients p, highest power first, at x or at each entry of x.",
			Examples: []Example{{"polyval([1 3 2], s)", "s^2 + 3*s + 2"}, {"polyval([1 3 2], [0 1])", "[2, 6]"}},
		},
		Builtin{
			Name: "polyvalm", Signatures: []string{"polyvalm(p, A)"}, Least: 2, Most: 2, Run: polyvalm,
			Help:     "The polynomial with the coefficients p, highest power first, of the square matrix A.",
			Examples: []Example{{"polyvalm([1 -5 -2], [1 2; 3 4])", "[0, 0; 0, 0]"}},
		},
	)
}

func diagonalOffset(c *Call) int {
	return Optional(c, 1, func(i int) int { return c.Int(i, -fault.MaxMatrixEntries) }, 0)
}

func longestSide(c *Call) Value {
	m := c.Matrix(0)
	return Scalar(expr.Int(min(max(m.Rows(), m.Cols()), len(m.Entries()))))
}

func reshape(c *Call) Value {
	m := c.Matrix(0)
	otherSide := func(side int) int { return len(m.Entries()) / side }
	switch {
	case c.Len() == 2:
		if len(c.List(1)) != 2 || !isIndex(c.Arg(1)) {
			c.expected(1, "two whole numbers")
		}
		sides := positions(c.Arg(1))
		return MatrixOf(m.Reshape(sides[0]+1, sides[1]+1))
	case c.Matrix(1).IsEmpty():
		return MatrixOf(m.Reshape(otherSide(c.Int(2, 1)), c.Int(2, 1)))
	case c.Matrix(2).IsEmpty():
		return MatrixOf(m.Reshape(c.Int(1, 1), otherSide(c.Int(1, 1))))
	}
	return MatrixOf(m.Reshape(c.Int(1, 0), c.Int(2, 0)))
}

func monicCoefficients(c *Call) Value {
	m := c.Matrix(0)
	v := expr.Fresh("s", expr.Complex, m.Entries()...)
	if m.IsVector() {
		m = fault.Must(matrix.Diag(m, 0))
	}
	return Matrix(matrix.Row(fault.Must(algebra.Coeffs(c.Scope(), fault.Must(matrix.Charpoly(c.Scope(), m, v)), v))...))
}

func polyval(c *Call) Value {
	coefficients := c.List(0)
	return c.Each(1, func(sc *expr.Scope, x *expr.Expr) (*expr.Expr, error) {
		fault.Poll(sc.Context())
		if x.IsConstant() {
			return algebra.Expand(sc, exprs.Polynomial(coefficients, x))
		}
		return exprs.Polynomial(coefficients, x), nil
	})
}

func polyvalm(c *Call) Value {
	a := c.Matrix(1)
	if !a.IsSquare() {
		c.expected(1, "a square matrix")
	}
	if c.IsScalar(0) && c.Arg(0).Has(expr.S) {
		c.Refuse(0, "takes a vector of coefficients, such as coeffs(p, s)")
	}
	eye, sum := fault.Must(matrix.Eye(a.Rows(), a.Rows())), fault.Must(matrix.Scale(expr.Zero, a))
	for _, coefficient := range c.List(0) {
		sum = fault.Must(matrix.Add(fault.Must(matrix.Mul(c.Scope(), sum, a)), fault.Must(matrix.Scale(coefficient, eye))))
	}
	return MatrixOf(sum.Map(func(e *expr.Expr) (*expr.Expr, error) { return algebra.Expand(c.Scope(), e) }))
}
