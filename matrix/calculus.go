package matrix

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/linalg"
)

// Jacobian returns the matrix whose entry (i, j) is the derivative of entry i of the vector f by x[j].
func Jacobian(sc *expr.Scope, f Matrix, x []*expr.Expr) (_ Matrix, err error) {
	defer fault.Catch(&err)
	if !f.IsVector() {
		fault.Raise(fault.Argument, "the Jacobian needs a scalar or a vector, not a %s matrix", f.Shape())
	}
	requireVariables(x)
	k := linalg.NewField(sc, f)
	return Generate(len(f.Entries()), len(x), func(i, j int) *expr.Expr {
		fault.Poll(sc.Context())
		return tidy(k, fault.Must(algebra.Derivative(sc, f.Entries()[i], x[j], 1)))
	})
}

// Hessian returns the matrix of the second derivatives of f by the variables x.
func Hessian(sc *expr.Scope, f *expr.Expr, x []*expr.Expr) (Matrix, error) {
	gradient, err := Jacobian(sc, Scalar(f), x)
	if err != nil {
		return Matrix{}, err
	}
	return Jacobian(sc, gradient, x)
}

func requireVariables(x []*expr.Expr) {
	if len(x) == 0 {
		fault.Raise(fault.Argument, "the list of variables is empty")
	}
	for i, v := range x {
		if v.Kind() != expr.KindSymbol {
			fault.Raise(fault.Argument, "a variable must be a symbol, not %v", v)
		}
		if slices.ContainsFunc(x[:i], v.Equal) {
			fault.Raise(fault.Argument, "the variable %v is listed twice", v)
		}
	}
}
