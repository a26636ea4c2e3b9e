package interp

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
)

func init() {
	register(Algebra, Builtin{
		Name: "roots", Signatures: []string{"roots(p)", "roots(p, s)", "roots(coefficients)"}, Least: 1, Most: 2, Run: roots,
		Help: "The roots of a polynomial as a column, each as often as its multiplicity, by real part and then imaginary part. " +
			"A vector holds the coefficients, highest power first.",
		Examples: []Example{{"roots(s^2 + 2s + 5)", "[-1 - 2*j; -1 + 2*j]"}, {"roots([1 2 1])", "[-1; -1]"}},
	})
}

func roots(c *Call) Value {
	var p, v *expr.Expr
	if c.IsScalar(0) {
		p, v = c.Scalar(0), variableAt(c, 1)
	} else {
		if c.Len() > 1 {
			c.Refuse(1, "takes no variable with a vector of coefficients")
		}
		p, v = withCoefficients(c.List(0))
	}
	return Matrix(matrix.Column(fault.Must(algebra.Roots(c.Scope(), p, v))...))
}

// withCoefficients returns a polynomial, highest power first, in a variable that its coefficients do not hold.
func withCoefficients(coeffs []*expr.Expr) (p, v *expr.Expr) {
	v = expr.S
	if slices.ContainsFunc(coeffs, func(c *expr.Expr) bool { return c.Has(expr.S) }) {
		v = expr.Fresh("r", expr.Complex, coeffs...)
	}
	return exprs.Polynomial(coeffs, v), v
}
