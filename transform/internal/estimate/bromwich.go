package estimate

import (
	"math"
	"math/cmplx"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
)

// The Bromwich line lies at damping/t, and singular points are sought up to reach/t from 0.
const (
	damping = 11.0
	reach   = 1e4
)

// InverseLaplace estimates the real causal signal of X at a time after 0.
func InverseLaplace(sc *expr.Scope, X, at *expr.Expr) Value {
	t := realPoint(sc, at)
	if t <= 0 {
		fault.Raise(fault.Unsupported, "numerical inversion needs a time after 0")
	}
	f := compile(sc, X, expr.S)
	if s := complex(damping/t, 1/t); !(cmplx.Abs(f(s)-cmplx.Conj(f(cmplx.Conj(s)))) <= 1e-12*cmplx.Abs(f(s))) {
		fault.Raise(fault.Unsupported, "numerical inversion needs the transform of a real signal")
	}
	requireAnalytic(sc, X, damping/t, reach/t)
	return agreed(complex(bromwich(f, t, damping+2, 8000), 0), complex(bromwich(f, t, damping, 4001), 0))
}

// bromwich is the trapezoidal rule on the line re(s) = shift/t, with Euler summation of its
// alternating tail (Abate and Whitt).
func bromwich(f numeric.Func, t, shift float64, terms int) float64 {
	const averaged = 16
	var partial []float64
	sum, sign := real(f(complex(shift/t, 0)))/2, -1.0
	for k := 1; k <= terms+averaged; k++ {
		sum += sign * real(f(complex(shift/t, float64(k)*math.Pi/t)))
		sign = -sign
		if k >= terms {
			partial = append(partial, sum)
		}
	}
	for n := averaged; n > 0; n-- {
		for i := range n {
			partial[i] = (partial[i] + partial[i+1]) / 2
		}
	}
	return partial[0] * math.Exp(shift) / t
}

// requireAnalytic refuses X unless every part of it is regular on a rectangle right of the line.
func requireAnalytic(sc *expr.Scope, X *expr.Expr, line, far float64) {
	X.Any(func(part *expr.Expr) bool {
		if !part.Has(expr.S) {
			return false
		}
		critical, cut := singularWhereZero(part)
		if critical != nil && !staysClear(compile(sc, critical, expr.S), line, far, cut) {
			fault.Raise(fault.Unsupported, "numerical inversion cannot rule out a singular point of %s right of re(s) = %.3g", part, line)
		}
		return false
	})
}

// singularWhereZero returns what must not vanish for part to be analytic, or nil, and whether it
// must also stay off the negative axis.
func singularWhereZero(part *expr.Expr) (critical *expr.Expr, cut bool) {
	switch {
	case part.Is("exp"), part.Is("sin"), part.Is("cos"), part.Is("sinh"), part.Is("cosh"), part.Is("erf"), part.Is("erfc"):
		return nil, false
	case part.Is("log"):
		return part.Arg(0), true
	case part.Is("atan"):
		return expr.Add(expr.One, expr.PowInt(part.Arg(0), 2)), true
	case part.Is("tanh"):
		return expr.Add(expr.One, expr.Exp(expr.Mul(expr.Int(-2), part.Arg(0)))), false
	case part.Kind() == expr.KindCall:
		fault.Raise(fault.Unsupported, "numerical inversion cannot locate the singular points of %s", part)
	case part.Kind() == expr.KindPower && part.Arg(0).Has(expr.S):
		if k, whole := part.Arg(1).Int(); !whole || k < 0 {
			return part.Arg(0), !whole
		}
	}
	return nil, false
}

// staysClear follows the phase of g around the rectangle. By the argument principle g has no zero
// inside if the phase comes back, and it avoids the cut inside if it does so on the boundary.
func staysClear(g numeric.Func, line, far float64, cut bool) bool {
	const steps = 20000
	corners := []complex128{complex(line, 0), complex(line, -far), complex(far, -far), complex(far, far), complex(line, far), complex(line, 0)}
	previous := cmplx.Phase(g(corners[0]))
	turned := 0.0
	for side, from := range corners[:len(corners)-1] {
		for i := 1; i <= steps; i++ {
			value := g(from + (corners[side+1]-from)*complex(float64(i)/steps, 0))
			phase := cmplx.Phase(value)
			step := math.Remainder(phase-previous, 2*math.Pi)
			if value == 0 || cmplx.IsInf(value) || !(math.Abs(step) < math.Pi/2) || cut && math.Abs(phase-previous) > math.Pi {
				return false
			}
			previous, turned = phase, turned+step
		}
	}
	return math.Abs(turned) < math.Pi
}
