// Package numeric gives numbers for expressions: quickly in complex128, or as
// decimals of any length whose digits are all right.
package numeric

import (
	"context"
	"maps"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/evaluate"
	"github.com/symsig/symsig/internal/fault"
)

// Func evaluates an expression in complex128, with no bound on its rounding
// errors. It is safe for concurrent use. Impulses are 0 away from their places.
// Where there is no finite value, the result is an infinity or a NaN; it is a NaN
// too for a wrong number of values, and may be one once the context has ended.
type Func func(values ...complex128) complex128

// Compile prepares e for evaluation at many points. The function takes the values
// of the named symbols, in that order. Any other symbol is an error, and so is a
// part with no numerical meaning, such as an unknown signal.
func Compile(ctx context.Context, e *expr.Expr, symbols ...string) (f Func, err error) {
	defer fault.Catch(&err)
	fault.Check(e.Err())
	compiled := evaluate.Compile(ctx, e, slices.Clone(symbols)...)
	return func(values ...complex128) (z complex128) {
		var stopped error
		defer fault.Catch(&stopped)
		if z = cmplx.NaN(); len(values) == len(symbols) {
			z = compiled(values)
		}
		return z
	}, nil
}

// Complex128 evaluates e once, at the given values of its symbols. It is an error if there is no finite value.
func Complex128(ctx context.Context, e *expr.Expr, at map[string]complex128) (z complex128, err error) {
	defer fault.Catch(&err)
	fault.Check(e.Err())
	symbols := slices.Sorted(maps.Keys(at))
	values := make([]complex128, len(symbols))
	for i, name := range symbols {
		values[i] = at[name]
	}
	z = evaluate.Compile(ctx, e, symbols...)(values)
	if cmplx.IsNaN(z) || cmplx.IsInf(z) {
		return z, fault.New(fault.Math, "there is no finite value at this point in double precision")
	}
	return z, nil
}
