package estimate

import (
	"math"
	"math/cmplx"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// Z estimates the transform of a sequence, in which a term with no switch starts at 0.
func Z(sc *expr.Scope, x, z *expr.Expr) Value {
	axis := signal.Axis{Scope: sc, Var: expr.N, Discrete: true}
	started, changed := axis.StartAtZero(x, func(*expr.Expr) bool { return false })
	if changed {
		sc.Note("a term without a step is taken to start at n = 0")
	}
	return series(compile(sc, expr.Mul(started, expr.Pow(z, expr.Neg(expr.N))), expr.N), extentOf(axis, started))
}

// DTFT estimates the spectrum of a summable sequence.
func DTFT(sc *expr.Scope, x, w *expr.Expr) Value {
	realPoint(sc, w)
	f := compile(sc, expr.Mul(x, expr.Exp(expr.Neg(expr.Mul(expr.J, w, expr.N)))), expr.N)
	return series(f, extentOf(signal.Axis{Scope: sc, Var: expr.N, Discrete: true}, x))
}

func series(f numeric.Func, where extent) Value {
	first := where.switches[0]
	sum, spread := sumOnward(func(k float64) complex128 { return f(complex(first+k, 0)) }, where.switches[len(where.switches)-1]-first)
	if where.twoSided {
		left, more := sumOnward(func(k float64) complex128 { return f(complex(first-1-k, 0)) }, 0)
		sum, spread = sum+left, spread+more
	}
	return within(sum, spread)
}

// sumOnward adds terms from 0 on, well past the last switch, until they overflow for good. The error
// is taken to be the size of their second half, and is infinite unless they fall to the end.
func sumOnward(term func(k float64) complex128, lastSwitch float64) (sum complex128, spread float64) {
	const fewest, most = 32, 1 << 16
	var sizes []float64
	for k := 0.0; k < most; k++ {
		value := term(k)
		if !isFinite(value) {
			if isFinite(term(k + 1)) {
				return sum, math.Inf(1)
			}
			break
		}
		sum, sizes = sum+value, append(sizes, cmplx.Abs(value))
	}
	eighths := func(from, to int) (size float64) {
		for _, one := range sizes[len(sizes)*from/8 : len(sizes)*to/8] {
			size += one
		}
		return size
	}
	if float64(len(sizes)) < fewest+2*lastSwitch || eighths(7, 8) > eighths(6, 7) {
		return sum, math.Inf(1)
	}
	return sum, eighths(4, 8) + 1e-14*eighths(0, 8)
}

func isFinite(value complex128) bool { return !cmplx.IsNaN(value) && !cmplx.IsInf(value) }

// InverseZ estimates a sample of the causal sequence of X by Cauchy's integral. It shrinks the circle
// from far out for as long as that lessens the rounding error and passes no singular point.
func InverseZ(sc *expr.Scope, X, at *expr.Expr) Value {
	const farthest, circles, shrink, latest = 1.1e7, 60, 1.5, 256
	n, f := wholePoint(at), compile(sc, X, expr.Z)
	if n < 0 || n > latest {
		fault.Raise(fault.Unsupported, "numerical inversion needs a sample from 0 to %d", latest)
	}
	best := onCircle(f, farthest)
	if !best.isCausal() || !(onCircle(f, farthest*shrink).size <= 1.1*best.size) {
		fault.Raise(fault.Unsupported, "numerical inversion needs the transform of a causal sequence")
	}
	for range circles {
		fault.Poll(sc.Context())
		inner := onCircle(f, best.radius/shrink)
		if !inner.isCausal() || inner.size >= best.size*math.Pow(shrink, float64(n)) {
			break
		}
		best = inner
	}
	return agreed(best.sample(n), onCircle(f, 1.05*best.radius).sample(n))
}

const circlePoints = 2048

// circle holds equally spaced values on abs(z) = radius, and their mean size.
type circle struct {
	values       [circlePoints]complex128
	radius, size float64
}

func turn(steps int) float64 { return 2 * math.Pi * float64(steps%circlePoints) / circlePoints }

func onCircle(f numeric.Func, radius float64) *circle {
	c := &circle{radius: radius}
	for i := range c.values {
		c.values[i] = f(cmplx.Rect(radius, turn(i)))
		c.size += cmplx.Abs(c.values[i]) / circlePoints
	}
	if math.IsInf(c.size, 0) {
		c.size = math.NaN()
	}
	return c
}

// coefficient returns that of (z/radius)^-n.
func (c *circle) coefficient(n int) (sum complex128) {
	for i, value := range c.values {
		sum += value * cmplx.Rect(1.0/circlePoints, turn(i*n))
	}
	return sum
}

func (c *circle) sample(n int) complex128 {
	return c.coefficient(n) * complex(math.Pow(c.radius, float64(n)), 0)
}

// isCausal reports whether the values hold none of the first positive powers of z.
func (c *circle) isCausal() bool {
	const powers = 16
	for k := 1; k <= powers; k++ {
		if !(cmplx.Abs(c.coefficient(-k)) <= 1e-13*c.size) {
			return false
		}
	}
	return true
}
