package transform

import (
	"strconv"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/parse"
	"github.com/symsig/symsig/transform/internal/estimate"
)

// EstimateLaplace returns the transform of a signal that starts with a step, at a point s, by
// quadrature. Like every estimate, it has at most the given digits, and only those that a check confirms.
func EstimateLaplace(sc *expr.Scope, x, s *expr.Expr, digits int) (*expr.Expr, error) {
	return estimator{"quadrature", estimate.Laplace}.run(sc, x, s, digits)
}

// EstimateInverseLaplace returns the real causal signal of X at a time after 0, by numerical inversion.
func EstimateInverseLaplace(sc *expr.Scope, X, t *expr.Expr, digits int) (*expr.Expr, error) {
	return estimator{"numerical inversion", estimate.InverseLaplace}.run(sc, X, t, digits)
}

// EstimateZ returns the transform of a sequence at a point z inside its region, by summation.
func EstimateZ(sc *expr.Scope, x, z *expr.Expr, digits int) (*expr.Expr, error) {
	return estimator{"summation", estimate.Z}.run(sc, x, z, digits)
}

// EstimateInverseZ returns sample n of the causal sequence of X, by numerical inversion.
func EstimateInverseZ(sc *expr.Scope, X, n *expr.Expr, digits int) (*expr.Expr, error) {
	return estimator{"numerical inversion", estimate.InverseZ}.run(sc, X, n, digits)
}

// EstimateFourier returns the transform of an integrable signal at a frequency, by quadrature.
func EstimateFourier(sc *expr.Scope, x, w *expr.Expr, digits int) (*expr.Expr, error) {
	return estimator{"quadrature", estimate.Fourier}.run(sc, x, w, digits)
}

// EstimateInverseFourier returns the signal of an integrable spectrum at a time, by quadrature.
func EstimateInverseFourier(sc *expr.Scope, X, t *expr.Expr, digits int) (*expr.Expr, error) {
	return estimator{"quadrature", estimate.InverseFourier}.run(sc, X, t, digits)
}

// EstimateDTFT returns the spectrum of a summable sequence at a frequency, by summation.
func EstimateDTFT(sc *expr.Scope, x, w *expr.Expr, digits int) (*expr.Expr, error) {
	return estimator{"summation", estimate.DTFT}.run(sc, x, w, digits)
}

// EstimateInverseDTFT returns sample n of the sequence whose spectrum is X on [-pi, pi), by quadrature.
func EstimateInverseDTFT(sc *expr.Scope, X, n *expr.Expr, digits int) (*expr.Expr, error) {
	return estimator{"quadrature", estimate.InverseDTFT}.run(sc, X, n, digits)
}

// EstimateIntegral returns the integral of e over v from a to b, which may be infinite, by quadrature.
func EstimateIntegral(sc *expr.Scope, e, v, a, b *expr.Expr, digits int) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	return reported(sc, "quadrature", estimate.Integral(sc, signal.Defined(e), v, a, b), digits), nil
}

// EstimateSum returns the sum of e over the integers v from a to b, which may be infinite, by summation.
func EstimateSum(sc *expr.Scope, e, v, a, b *expr.Expr, digits int) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	return reported(sc, "summation", estimate.Sum(sc, signal.Defined(e), v, a, b), digits), nil
}

type estimator struct {
	method string
	at     func(sc *expr.Scope, subject, point *expr.Expr) estimate.Value
}

func (e estimator) run(sc *expr.Scope, subject, point *expr.Expr, digits int) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	fault.Check(subject.Err())
	fault.Must(numeric.Complex128(sc.Context(), point, nil))
	return reported(sc, e.method, e.at(sc, subject, point), digits), nil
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
