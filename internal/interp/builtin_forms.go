package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/transform"
)

func init() {
	register(Matrices,
		Builtin{
			Name: "definiteness", Signatures: []string{"definiteness(A)"}, Least: 1, Most: 1,
			Run: func(c *Call) Value { return Value{Data: Text(fault.Must(matrix.Definiteness(c.Scope(), c.Matrix(0))))} },
			Help: `Whether the Hermitian part of A is "positive definite", "positive semidefinite", "negative definite", ` +
				`"negative semidefinite", "indefinite" or "zero". With parameters, the definite case and its conditions.`,
			Examples: []Example{{"definiteness([2 -1; -1 2])", `"positive definite"`}, {"definiteness([1 4; 0 1])", `"indefinite"`}},
		},
		Builtin{
			Name: "quadform", Signatures: []string{"quadform(q, [x1; x2])"}, Least: 2, Most: 2,
			Run:      func(c *Call) Value { return MatrixOf(matrix.QuadForm(c.Scope(), c.Scalar(0), c.Symbols(1))) },
			Help:     "The symmetric matrix S of a quadratic form: q == x.'*S*x.",
			Examples: []Example{{"quadform(x1^2 + 6*x1*x2, [x1; x2])", "[1, 3; 3, 0]"}},
		},
		Builtin{
			Name: "symskew", Signatures: []string{"[S, K] = symskew(A)"}, Least: 1, Most: 1, Results: []string{"S", "K"}, Run: symskew,
			Help:     "The symmetric part (A + A.')/2 and the skew-symmetric part (A - A.')/2.",
			Examples: []Example{{"symskew([1 4; 0 1])", "S = [1, 2; 2, 1]\nK = [0, 2; -2, 0]"}},
		},
		Builtin{
			Name: "squares", Signatures: []string{"squares(q, [x1; x2])"}, Least: 2, Most: 2,
			Run:      func(c *Call) Value { return ScalarOf(matrix.CompleteSquares(c.Scope(), c.Scalar(0), c.Symbols(1))) },
			Help:     "A quadratic form as a weighted sum of squares, as many as its rank.",
			Examples: []Example{{"squares(x1^2 + 4*x1*x2 + 4*x2^2, [x1; x2])", "(x1 + 2*x2)^2"}},
		},
		Builtin{
			Name: "inner", Signatures: []string{"inner(x, y)", "inner(x, y, W)"}, Least: 2, Most: 3, Sweeps: OverSignal, Run: innerProduct,
			Help: "The inner product of two vectors: x'*y, or x'*W*y with a weight. " +
				"Of two signals, the integral or sum of x*conj(y) over all time; in w, the other side of Parseval's theorem.",
			Examples: []Example{{"inner([1; j], [1; j])", "2"}, {"inner([1; 2], [3; -1], [2 1; 1 3])", "5"}},
		},
		Builtin{
			Name: "jacobian", Signatures: []string{"jacobian(f, [x1; x2])"}, Least: 2, Most: 2, Run: jacobian,
			Help:     "The first derivatives, with a row for each entry of f and a column for each variable.",
			Examples: []Example{{"jacobian([x1*x2; sin(x1)], [x1; x2])", "[x2, x1; cos(x1), 0]"}},
		},
		Builtin{
			Name: "gradient", Signatures: []string{"gradient(f, [x1; x2])"}, Least: 2, Most: 2,
			Run: func(c *Call) Value {
				return Matrix(fault.Must(matrix.Jacobian(c.Scope(), matrix.Scalar(c.Scalar(0)), c.Symbols(1))).Transpose())
			},
			Help:     "The column of the first derivatives of a scalar.",
			Examples: []Example{{"gradient(x1^2*x2, [x1; x2])", "[2*x1*x2; x1^2]"}},
		},
		Builtin{
			Name: "hessian", Signatures: []string{"hessian(f, [x1; x2])"}, Least: 2, Most: 2,
			Run:      func(c *Call) Value { return MatrixOf(matrix.Hessian(c.Scope(), c.Scalar(0), c.Symbols(1))) },
			Help:     "The matrix of the second derivatives of a scalar.",
			Examples: []Example{{"hessian(x1^2*x2, [x1; x2])", "[2*x2, 2*x1; 2*x1, 0]"}},
		},
		Builtin{
			Name: "sylvester", Signatures: []string{"sylvester(A, B, C)"}, Least: 3, Most: 3,
			Run: func(c *Call) Value {
				return MatrixOf(matrix.Sylvester(c.Scope(), c.Matrix(0), c.Matrix(1), c.Matrix(2)))
			},
			Help:     "The X with A*X + X*B == C. A and -B must share no eigenvalue.",
			Examples: []Example{{"sylvester([1 0; 0 2], 3, [4; 10])", "[1; 2]"}},
		},
		Builtin{
			Name: "lyap", Signatures: []string{"lyap(A, Q)", "lyap(A, B, C)"}, Least: 2, Most: 3, Run: lyap,
			Help:     "The X with A*X + X*A' == -Q, or with A*X + X*B == -C. For A'*P + P*A == -Q, call lyap(A', Q).",
			Examples: []Example{{"lyap([-1 0; 0 -2], eye(2))", "[1/2, 0; 0, 1/4]"}},
		},
		Builtin{
			Name: "dlyap", Signatures: []string{"dlyap(A, Q)"}, Least: 2, Most: 2,
			Run:      func(c *Call) Value { return MatrixOf(matrix.Dlyap(c.Scope(), c.Matrix(0), c.Matrix(1))) },
			Help:     "The X with A*X*A' - X == -Q.",
			Examples: []Example{{"dlyap([1/2 0; 0 0], eye(2))", "[4/3, 0; 0, 1]"}},
		},
	)
}

func lyap(c *Call) Value {
	if c.Len() == 3 {
		return MatrixOf(matrix.Sylvester(c.Scope(), c.Matrix(0), c.Matrix(1), fault.Must(matrix.Scale(expr.Int(-1), c.Matrix(2)))))
	}
	return MatrixOf(matrix.Lyap(c.Scope(), c.Matrix(0), c.Matrix(1)))
}

func jacobian(c *Call) Value {
	f, x := c.Matrix(0), c.Symbols(1)
	byEntries := MatrixOf(matrix.Jacobian(c.Scope(), f, x)) // this also checks the arguments
	if len(x) > 1 {
		if byRule, ok := c.byMatrixRule(matrix.Column(x...)); ok {
			return byRule
		}
	}
	return byEntries
}

func symskew(c *Call) Value {
	symmetric, skew, err := matrix.SymSkew(c.Scope(), c.Matrix(0))
	fault.Check(err)
	return c.Several(Matrix(symmetric), Matrix(skew))
}

func innerProduct(c *Call) Value {
	switch {
	case c.Len() == 3:
		return ScalarOf(matrix.WeightedInner(c.Scope(), c.Matrix(0), c.Matrix(1), c.Matrix(2)))
	case c.IsScalar(0) && c.IsScalar(1):
		return onSignalPair(transform.Inner)(c)
	}
	return ScalarOf(matrix.Inner(c.Scope(), c.Matrix(0), c.Matrix(1)))
}
