package transform

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/transform/internal/laplace"
	"github.com/symsig/symsig/transform/internal/ztrans"
)

// InitialValue returns the first value of the causal signal whose transform in s or z is X.
// In continuous time an impulse at 0 is a math error.
func InitialValue(sc *expr.Scope, X *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	if isInZ(X) {
		return ztrans.InitialValue(sc, X), nil
	}
	return laplace.InitialValue(sc, X), nil
}

// FinalValue returns the limit of the causal signal whose transform is X.
// When there is none, the math error names the pole that is the cause.
func FinalValue(sc *expr.Scope, X *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	if isInZ(X) {
		return ztrans.FinalValue(sc, X), nil
	}
	return laplace.FinalValue(sc, X), nil
}

// isInZ tells a transform in z from one in s, and refuses what is neither.
func isInZ(X *expr.Expr) bool {
	fault.Check(X.Err())
	inS, inZ := X.Has(expr.S), X.Has(expr.Z)
	if inS && inZ || !inS && !inZ && (X.Has(expr.T) || X.Has(expr.N)) {
		fault.Raise(fault.Argument, "expected a transform in either s or z, not %s", X)
	}
	return inZ
}
