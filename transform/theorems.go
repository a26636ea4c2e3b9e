package transform

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/transform/internal/laplace"
)

// InitialValue returns the value just after 0 of the causal signal whose transform is X.
// An impulse at 0 is a math error.
func InitialValue(sc *expr.Scope, X *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	checkTransform(X)
	return laplace.InitialValue(sc, X), nil
}

// FinalValue returns the limit of the causal signal whose transform is X.
// When there is none, the math error names the pole that is the cause.
func FinalValue(sc *expr.Scope, X *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	checkTransform(X)
	return laplace.FinalValue(sc, X), nil
}

func checkTransform(X *expr.Expr) {
	fault.Check(X.Err())
	if !X.Has(expr.S) && (X.Has(expr.T) || X.Has(expr.N) || X.Has(expr.Z)) {
		fault.Raise(fault.Argument, "the theorem needs a transform in s, not %s", X)
	}
}
