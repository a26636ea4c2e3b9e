package interp

import (
	"cmp"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

func init() {
	register(Matrices,
		Builtin{
			Name: "lu", Signatures: []string{"[L, U, P] = lu(A)", "[L, U] = lu(A)"}, Least: 1, Most: 1,
			Results: []string{"L", "U", "P"}, Run: luFactors,
			Help: "Triangular factors with P*A == L*U, and ones on the diagonal of L. Rows are swapped only at a zero pivot. " +
				"With two results, L has the swaps in it, so that A == L*U.",
			Examples: []Example{{"[L, U] = lu([1 2; 3 4])", "L = [1, 0; 3, 1]\nU = [1, 2; 0, -2]"}},
		},
		Builtin{
			Name: "qr", Signatures: []string{"[Q, R] = qr(A)", `[Q, R] = qr(A, "econ")`, `[Q, R] = qr(A, "compact")`}, Least: 1, Most: 2,
			Results: []string{"Q", "R"}, Run: qrFactors,
			Help: "A == Q*R by Gram-Schmidt, with orthonormal columns in Q and an upper triangular R. " +
				`Q is square; "econ" cuts it to the shorter side of A, and "compact" to the rank.`,
			Examples: []Example{{"[Q, R] = qr([3 1; 4 2])", "Q = [3/5, -4/5; 4/5, 3/5]\nR = [5, 11/5; 0, 2/5]"}},
		},
		Builtin{
			Name: "cholesky", Signatures: []string{"cholesky(A)"}, Least: 1, Most: 1, Run: ofMatrix(matrix.Cholesky),
			Help:     "The lower triangular L with L*L' == A, for a Hermitian A that is positive definite or semidefinite.",
			Examples: []Example{{"cholesky([4 2; 2 3])", "[2, 0; 1, sqrt(2)]"}},
		},
		Builtin{
			Name: "chol", Signatures: []string{"chol(A)", `chol(A, "lower")`}, Least: 1, Most: 2, Run: cholFactor,
			Help:     `The upper triangular R with R'*R == A. With "lower" it is cholesky(A), which is R'.`,
			Examples: []Example{{"chol([4 2; 2 3])", "[2, 1; 0, sqrt(2)]"}},
		},
		Builtin{
			Name: "svd", Signatures: []string{"svd(A)", "[U, S, V] = svd(A)", `[U, S, V] = svd(A, "econ")`, `[U, S, V] = svd(A, "compact")`},
			Least: 1, Most: 2, Results: []string{"U", "S", "V"}, Run: svdFactors,
			Help: "The exact singular values in descending order, or factors with A == U*S*V'. " +
				`"econ" cuts them to the shorter side of A, and "compact" to the rank. ` +
				"Where square roots cannot write U and V of a constant A, they are decimals of 32 digits, or as many as --digits sets.",
			Examples: []Example{{"svd([3 0; 4 5])", "[3*sqrt(5); sqrt(5)]"}, {`[U, S, V] = svd([3 0; 4 0], "compact")`, "U = [3/5; 4/5]\nS = 5\nV = [1; 0]"}},
		},
		Builtin{
			Name: "pinv", Signatures: []string{"pinv(A)"}, Least: 1, Most: 1, Run: ofMatrix(matrix.Pinv),
			Help:     "The Moore-Penrose pseudoinverse. pinv(A)*b is the shortest least-squares solution of A*x == b.",
			Examples: []Example{{"pinv([1 2; 2 4])", "[1/25, 2/25; 2/25, 4/25]"}},
		},
		Builtin{
			Name: "norm", Signatures: []string{"norm(x)", "norm(x, p)", "norm(x, W)", "norm(A)", "norm(A, p)", `norm(A, "fro")`, "norm(sys)", "norm(sys, inf)"},
			Least: 1, Most: 2, Run: normOf,
			Help: "The p-norm of a vector, for p from 1 to inf, or its weighted norm sqrt(x'*W*x). " +
				"Of a matrix, the induced norm for p = 1, 2 or inf, or the Frobenius norm. p is 2 by default. " +
				"Of a system, or a proper transfer function with one input and one output, the H2 norm, or with inf the peak gain.",
			Examples: []Example{{"norm(1/(s^2 + s + 1), inf)", "2*sqrt(3)/3"}, {"norm([3; 4])", "5"}, {"norm([1 2; 3 4], inf)", "7"}, {"norm([1; 1], [2 1; 1 3])", "sqrt(7)"}},
		},
		Builtin{
			Name: "cond", Signatures: []string{"cond(A)", "cond(A, p)", `cond(A, "fro")`}, Least: 1, Most: 2,
			Run: func(c *Call) Value { return inNorm(c, matrix.Cond, matrix.FrobeniusCond) },
			Help: "The condition number: the largest singular value over the smallest, or norm(A, p)*norm(inv(A), p). " +
				"It is inf below full rank.",
			Examples: []Example{{"cond([3 0; 4 5])", "3"}, {"cond([1 2; 3 4], 1)", "21"}},
		},
		Builtin{
			Name: "changebasis", Signatures: []string{"changebasis(U, W)"}, Least: 2, Most: 2,
			Run:      func(c *Call) Value { return MatrixOf(matrix.ChangeBasis(c.Scope(), c.Matrix(0), c.Matrix(1))) },
			Help:     "The matrix inv(W)*U, which takes coordinates in the basis U to coordinates in the basis W. The bases are columns.",
			Examples: []Example{{"changebasis(eye(2), [1 1; 0 1])", "[1, -1; 0, 1]"}},
		},
	)
}

func luFactors(c *Call) Value {
	l, u, p, err := matrix.LU(c.Scope(), c.Matrix(0))
	fault.Check(err)
	if c.Wanted == 2 {
		return c.Several(MatrixOf(matrix.Mul(c.Scope(), p.Transpose(), l)), Matrix(u))
	}
	return c.Several(Matrix(l), Matrix(u), Matrix(p))
}

func qrFactors(c *Call) Value {
	q, r, err := matrix.QR(c.Scope(), c.Matrix(0), extentOf(c))
	fault.Check(err)
	return c.Several(Matrix(q), Matrix(r))
}

func cholFactor(c *Call) Value {
	lower := fault.Must(matrix.Cholesky(c.Scope(), c.Matrix(0)))
	if c.Len() > 1 && c.Choice(1, "lower", "upper") == "lower" {
		return Matrix(lower)
	}
	if !slices.ContainsFunc(c.Matrix(0).Entries(), func(e *expr.Expr) bool { return !e.IsReal() }) {
		return Matrix(lower.Transpose()) // its square roots are real under the conditions
	}
	return Matrix(lower.Adjoint())
}

func svdFactors(c *Call) Value {
	if c.Wanted < 2 {
		return MatrixOf(matrix.SingularValues(c.Scope(), c.Matrix(0), extentOf(c)))
	}
	exactInput := c.Scope().Exact()
	u, s, v, err := matrix.SVD(c.Scope(), c.Matrix(0), extentOf(c), cmp.Or(c.ev.options.Digits, vpaDigits))
	fault.Check(err)
	values := Matrix(s)
	values.unrounded = exactInput
	return c.Several(Matrix(u), values, Matrix(v))
}

// extentOf reads the option of qr and svd. MATLAB's 0 stands for "econ".
func extentOf(c *Call) matrix.Extent {
	switch {
	case c.Len() < 2:
		return matrix.Full
	case c.IsScalar(1) && c.Scalar(1).IsZero(), c.Choice(1, "econ", "compact") == "econ":
		return matrix.Economy
	}
	return matrix.Compact
}

func normOf(c *Call) Value {
	v := planeOf(c.Arg(0))
	if c.IsSystem(0) || c.IsScalar(0) && c.Arg(0).Has(v) && rational.IsRational(c.Scalar(0), v) && c.Arg(0).isRealizable(c.Scope()) {
		return systemNorm(c)
	}
	if c.Arg(0).Has(expr.S) || c.IsScalar(0) && c.Arg(0).Has(expr.Z) {
		c.Scope().Note("this is the size at one point, not the H2 or H-infinity norm of a system")
	}
	if c.IsMatrix(1) {
		return ScalarOf(matrix.WeightedNorm(c.Scope(), c.Matrix(0), c.Matrix(1)))
	}
	return inNorm(c, matrix.Norm, matrix.FrobeniusNorm)
}

func systemNorm(c *Call) Value {
	sc, order := c.Scope(), Optional(c, 1, c.Scalar, expr.Int(2))
	if order == expr.Inf {
		h, sampleTime := singleTransfer(c)
		return ScalarOf(lti.PeakGain(sc, h, sampleTime))
	}
	if !order.Equal(expr.Int(2)) {
		c.expected(1, "2 or inf for a system")
	}
	h, sampleTime := c.Transfer(0)
	return ScalarOf(lti.H2Norm(sc, h, sampleTime))
}

// inNorm measures the first argument in the norm that the second names.
func inNorm(c *Call, ofOrder func(*expr.Scope, matrix.Matrix, *expr.Expr) (*expr.Expr, error),
	frobenius func(*expr.Scope, matrix.Matrix) (*expr.Expr, error),
) Value {
	switch {
	case !c.IsText(1):
		return ScalarOf(ofOrder(c.Scope(), c.Matrix(0), Optional(c, 1, c.Scalar, expr.Int(2))))
	case c.Choice(1, "fro", "inf") == "inf":
		return ScalarOf(ofOrder(c.Scope(), c.Matrix(0), expr.Inf))
	}
	return ScalarOf(frobenius(c.Scope(), c.Matrix(0)))
}
