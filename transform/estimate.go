package transform

import (
	"strconv"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/parse"
	"github.com/symsig/symsig/transform/internal/estimate"
)

// Estimate returns one value of a transform or an inverse, found numerically, for an e that has no
// formula. It has at most the given digits, and only those that a check confirms. e is a function of
// the variable from, and point is a value of the variable to. The two choose the transform:
//
//	t to s  of a signal that starts with a step    s to t  the real causal signal, at a time after 0
//	n to z  at a point inside the region           z to n  the causal sequence
//	t to w  of an integrable signal                w to t  of an integrable spectrum
//	n to w  of a summable sequence                 w to n  of the spectrum on [-pi, pi)
func Estimate(sc *expr.Scope, e, from, to, point *expr.Expr, digits int) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	fault.Check(e.Err())
	fault.Must(numeric.Complex128(sc.Context(), point, nil))
	for _, one := range [...]struct {
		from, to *expr.Expr
		method   string
		at       func(sc *expr.Scope, subject, point *expr.Expr) estimate.Value
	}{
		{expr.T, expr.S, "quadrature", estimate.Laplace}, {expr.S, expr.T, "numerical inversion", estimate.InverseLaplace},
		{expr.N, expr.Z, "summation", estimate.Z}, {expr.Z, expr.N, "numerical inversion", estimate.InverseZ},
		{expr.T, expr.W, "quadrature", estimate.Fourier}, {expr.W, expr.T, "quadrature", estimate.InverseFourier},
		{expr.N, expr.W, "summation", estimate.DTFT}, {expr.W, expr.N, "quadrature", estimate.InverseDTFT},
	} {
		if from.Equal(one.from) && to.Equal(one.to) {
			return reported(sc, one.method, one.at(sc, e, point), digits), nil
		}
	}
	return nil, fault.New(fault.Argument, "no transform leads from %v to %v", from, to)
}

// EstimateIntegral is Estimate for the integral of e over v from a to b, which may be infinite.
func EstimateIntegral(sc *expr.Scope, e, v, a, b *expr.Expr, digits int) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	return reported(sc, "quadrature", estimate.Integral(sc, exprs.Defined(e), v, a, b), digits), nil
}

// EstimateSum is Estimate for the sum of e over the integers v from a to b, which may be infinite.
func EstimateSum(sc *expr.Scope, e, v, a, b *expr.Expr, digits int) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	return reported(sc, "summation", estimate.Sum(sc, exprs.Defined(e), v, a, b), digits), nil
}

// reported rounds an estimate to the digits that can be trusted, and says what it is.
func reported(sc *expr.Scope, method string, value estimate.Value, digits int) *expr.Expr {
	sc.MarkInexact()
	sc.Note("no formula was found: this is an estimate by %s, and its digits are checked but not proved", method)
	number := expr.Add(exactly(real(value.Number)), expr.Mul(expr.J, exactly(imag(value.Number))))
	return fault.Must(numeric.Round(sc.Context(), min(digits, value.Digits), number)).Values[0]
}

func exactly(value float64) *expr.Expr {
	return fault.Must(parse.Expr(strconv.FormatFloat(value, 'e', -1, 64)))
}
