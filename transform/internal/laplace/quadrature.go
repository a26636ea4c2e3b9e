package laplace

import (
	"math"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// ForwardAt estimates the transform of a real signal that starts with a step, at a real s, and the
// digits that can be trusted.
func ForwardAt(sc *expr.Scope, x, s *expr.Expr) (value float64, digits int) {
	if x.Any(func(e *expr.Expr) bool { return e.Is("delta") || e.Is("comb") }) {
		fault.Raise(fault.Unsupported, "quadrature cannot take the impulses of %s", x)
	}
	var switches []float64
	for _, piece := range newTransformer(sc).Read(x).Pieces {
		if piece.Side != signal.Right {
			fault.Raise(fault.Unsupported, "quadrature needs a signal that starts with a step, such as u(t)")
		}
		switches = append(switches, real(fault.Must(numeric.Complex128(sc.Context(), piece.At, nil))))
	}
	if len(switches) == 0 {
		return 0, 1
	}
	slices.Sort(switches)
	f := compile(sc, expr.Mul(x, expr.Exp(expr.Neg(expr.Mul(s, expr.T)))), expr.T)
	value = integrateOnward(f, switches, 1.0/128, 5)
	return value, agreedDigits(value, integrateOnward(f, switches, 1.0/45, 4))
}

// integrateOnward integrates between the switches, and then over doubling panels until two running
// add nothing. It returns a NaN if that does not happen.
func integrateOnward(f numeric.Func, switches []float64, step, span float64) float64 {
	const panels, fewest = 40, 6
	sum, from := 0.0, switches[0]
	for _, to := range switches[1:] {
		sum, from = sum+tanhSinh(f, from, to, step, span), to
	}
	quiet := 0
	for k := range panels {
		to := from + math.Ldexp(1, k)
		part := tanhSinh(f, from, to, step, span)
		sum, from, quiet = sum+part, to, quiet+1
		if math.Abs(part) > 1e-14*math.Abs(sum) {
			quiet = 0
		}
		if quiet >= 2 && k >= fewest {
			return sum
		}
	}
	return math.NaN()
}

// tanhSinh is the double-exponential rule, which bears singular end points. It returns a NaN for an
// integrand that is not real.
func tanhSinh(f numeric.Func, from, to, step, span float64) float64 {
	sum := 0.0
	for v := -span + step/2; v < span; v += step {
		fraction := 1 / (1 + math.Exp(-math.Pi*math.Sinh(v)))
		t := from + (to-from)*fraction
		if t <= from || t >= to {
			continue
		}
		value := f(complex(t, 0))
		if math.Abs(imag(value)) > 1e-12*math.Abs(real(value)) {
			return math.NaN()
		}
		sum += real(value) * math.Pi * math.Cosh(v) * fraction * (1 - fraction)
	}
	return sum * step * (to - from)
}
