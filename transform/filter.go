package transform

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/signal"
)

// Filter runs the samples x through the difference equation whose input and output have the coefficients
// b and a, of delays 0, 1, ... The state is that of the transposed direct form II; nil is at rest.
func Filter(sc *expr.Scope, b, a, x, state []*expr.Expr) (y, final []*expr.Expr, err error) {
	defer fault.Catch(&err)
	checkCoefficients(sc, b, a)
	order := max(len(a), len(b)) - 1
	if state != nil && len(state) != order {
		fault.Raise(fault.Argument, "the state of this filter must have the length %d, not %d", order, len(state))
	}
	k := field.New(sc, slices.Concat(b, a, x, state)...)
	padded := func(trees []*expr.Expr, divisor field.Elem) []field.Elem {
		elems := make([]field.Elem, order+1)
		for i, tree := range trees {
			elems[i] = k.Div(k.From(tree), divisor)
		}
		return elems
	}
	forward, feedback, delayed := padded(b, k.From(a[0])), padded(a, k.From(a[0])), padded(state, field.Int(1))
	for _, sample := range x {
		fault.Poll(sc.Context())
		in := k.From(sample)
		out := k.Add(k.Mul(forward[0], in), delayed[0])
		for i := range order {
			delayed[i] = k.Add(delayed[i+1], k.Sub(k.Mul(forward[i+1], in), k.Mul(feedback[i+1], out)))
		}
		y = append(y, k.Expr(out))
	}
	for _, value := range delayed[:order] {
		final = append(final, k.Expr(value))
	}
	return y, final, nil
}

// FilterSequence returns the output of the causal filter with the coefficients b and a for a sequence in n.
func FilterSequence(sc *expr.Scope, b, a []*expr.Expr, x *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	checkCoefficients(sc, b, a)
	return Convolve(sc, fault.Must(InverseZ(sc, expr.Div(signal.InDelays(b), signal.InDelays(a)))).Value, x)
}

func checkCoefficients(sc *expr.Scope, b, a []*expr.Expr) {
	if len(a) == 0 || len(b) == 0 || !sc.Require(expr.NotEq(a[0], expr.Zero)) {
		fault.Raise(fault.Argument, "a filter needs coefficients, and the first of its denominator must not be 0")
	}
	if coeffs := slices.Concat(b, a); exprs.AnyHas(expr.N, coeffs...) || exprs.AnyHas(expr.Z, coeffs...) {
		fault.Raise(fault.Argument, "the coefficients of a filter must be free of n and z")
	}
}

// ConvolveCircular returns the circular convolution of two lists: their convolution, wrapped around to a length.
func ConvolveCircular(sc *expr.Scope, a, b []*expr.Expr, length int) (_ []*expr.Expr, err error) {
	defer fault.Catch(&err)
	if length < 1 {
		fault.Raise(fault.Argument, "the length of a circular convolution must be positive, not %d", length)
	}
	fault.Bound("the number of samples", float64(length), fault.MaxTerms)
	wrapped := zeros(length)
	for i, value := range fault.Must(ConvolveLists(sc, a, b)) {
		wrapped[i%length] = signal.Tidy(sc, expr.Add(wrapped[i%length], value))
	}
	return wrapped, nil
}
