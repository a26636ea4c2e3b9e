package transform

import (
	"strconv"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/parse"
	"github.com/symsig/symsig/transform/internal/laplace"
)

// EstimateLaplace returns the transform of a real signal that starts with a step, at a real s, by
// quadrature. It has at most the given digits, and only those on which two estimates agree.
func EstimateLaplace(sc *expr.Scope, x, s *expr.Expr, digits int) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	fault.Check(x.Err())
	realPoint(sc, s)
	value, agreed := laplace.ForwardAt(sc, x, s)
	return estimate(sc, "quadrature", value, min(digits, agreed)), nil
}

// EstimateInverseLaplace returns the real causal signal of X at a time after 0, by numerical inversion.
// It has at most the given digits, and only those on which two estimates agree.
func EstimateInverseLaplace(sc *expr.Scope, X, t *expr.Expr, digits int) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	fault.Check(X.Err())
	value, agreed := laplace.InverseAt(sc, X, realPoint(sc, t))
	return estimate(sc, "numerical inversion", value, min(digits, agreed)), nil
}

func realPoint(sc *expr.Scope, at *expr.Expr) float64 {
	point := fault.Must(numeric.Complex128(sc.Context(), at, nil))
	if imag(point) != 0 {
		fault.Raise(fault.Unsupported, "a numerical estimate needs a real point, not %s", at)
	}
	return real(point)
}

func estimate(sc *expr.Scope, method string, value float64, digits int) *expr.Expr {
	sc.MarkInexact()
	sc.Note("no formula was found: this is an estimate by %s, and its digits are checked but not proved", method)
	exact := fault.Must(parse.Expr(strconv.FormatFloat(value, 'e', -1, 64)))
	return fault.Must(numeric.Round(sc.Context(), digits, exact)).Values[0]
}
