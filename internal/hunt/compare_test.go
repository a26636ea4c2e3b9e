package hunt

import (
	"context"
	"math/cmplx"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
)

// near compares two numbers, relative to the true one or to 1, whichever is larger.
func near(got, want complex128, tolerance float64) bool {
	return cmplx.Abs(got-want) <= tolerance*max(1, cmplx.Abs(want))
}

// valueAt evaluates an answer at values of its symbols.
func valueAt(e *expr.Expr, at map[string]complex128) (complex128, error) {
	return numeric.Complex128(context.Background(), e, at)
}
