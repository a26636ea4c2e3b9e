package estimate

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// Laplace estimates the transform of a signal that starts with a step.
func Laplace(sc *expr.Scope, x, s *expr.Expr) Value {
	where := extentOf(signal.Axis{Scope: sc, Var: expr.T}, x)
	if where.twoSided {
		fault.Raise(fault.Unsupported, "quadrature needs a signal that starts with a step, such as u(t)")
	}
	return integral(compile(sc, expr.Mul(x, expr.Exp(expr.Neg(expr.Mul(s, expr.T)))), expr.T), where)
}

// Fourier estimates the transform of an integrable signal.
func Fourier(sc *expr.Scope, x, w *expr.Expr) Value {
	realPoint(sc, w)
	f := compile(sc, expr.Mul(x, expr.Exp(expr.Neg(expr.Mul(expr.J, w, expr.T)))), expr.T)
	return integral(f, extentOf(signal.Axis{Scope: sc, Var: expr.T}, x))
}

// InverseFourier estimates the signal of an integrable spectrum.
func InverseFourier(sc *expr.Scope, X, t *expr.Expr) Value {
	realPoint(sc, t)
	return integral(synthesis(sc, X, t), extentOf(signal.Axis{Scope: sc, Var: expr.W}, X))
}

// InverseDTFT estimates a sample of the sequence whose spectrum is X on [-pi, pi).
func InverseDTFT(sc *expr.Scope, X, n *expr.Expr) Value {
	wholePoint(n)
	inner := slices.DeleteFunc(extentOf(signal.Axis{Scope: sc, Var: expr.W}, X).switches, func(w float64) bool { return math.Abs(w) >= math.Pi })
	f, points := synthesis(sc, X, n), slices.Concat([]float64{-math.Pi}, inner, []float64{math.Pi})
	return agreed(fine.between(f, points), coarse.between(f, points))
}

// synthesis compiles the integrand that rebuilds a signal from its spectrum.
func synthesis(sc *expr.Scope, X, time *expr.Expr) numeric.Func {
	return compile(sc, expr.Div(expr.Mul(X, expr.Exp(expr.Mul(expr.J, expr.W, time))), exprs.TwoPi()), expr.W)
}

func integral(f numeric.Func, where extent) Value {
	by := func(rule tanhSinh) complex128 {
		sum := rule.onward(f, where.switches[len(where.switches)-1], rule.between(f, where.switches))
		if where.twoSided {
			sum = rule.onward(mirror(f), -where.switches[0], sum)
		}
		return sum
	}
	return agreed(by(fine), by(coarse))
}

// tanhSinh is the double-exponential rule, which bears singular end points.
type tanhSinh struct{ step, span float64 }

var fine, coarse = tanhSinh{1.0 / 128, 5}, tanhSinh{1.0 / 45, 4}

func (r tanhSinh) over(f numeric.Func, from, to float64) complex128 {
	var sum complex128
	for v := -r.span + r.step/2; v < r.span; v += r.step {
		fraction := 1 / (1 + math.Exp(-math.Pi*math.Sinh(v)))
		if t := from + (to-from)*fraction; from < t && t < to {
			sum += f(complex(t, 0)) * complex(math.Pi*math.Cosh(v)*fraction*(1-fraction), 0)
		}
	}
	return sum * complex(r.step*(to-from), 0)
}

func (r tanhSinh) between(f numeric.Func, points []float64) complex128 {
	var sum complex128
	for i, to := range points[1:] {
		sum += r.over(f, points[i], to)
	}
	return sum
}

// onward adds doubling panels to a sum until two running add nothing. It returns a NaN if that does not happen.
func (r tanhSinh) onward(f numeric.Func, from float64, sum complex128) complex128 {
	const panels, fewest = 40, 6
	quiet := 0
	for k := range panels {
		to := from + math.Ldexp(1, k)
		part := r.over(f, from, to)
		sum, from, quiet = sum+part, to, quiet+1
		if cmplx.Abs(part) > 1e-14*cmplx.Abs(sum) {
			quiet = 0
		}
		if quiet >= 2 && k >= fewest {
			return sum
		}
	}
	return cmplx.NaN()
}
