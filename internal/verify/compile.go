package verify

import (
	"context"
	"math"
	"math/cmplx"
	"slices"
	"strconv"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/evaluate"
	"github.com/symsig/symsig/internal/fault"
)

type checker struct {
	ctx      context.Context
	fine     bool    // quadrature starts from many panels, so as to find narrow peaks
	rounding float64 // the relative difference allowed to closed forms, if numbers in them were rounded
}

// formula computes a tree from the values of its symbols.
type formula func(at []complex128) estimate

func bindsVariable(e *expr.Expr) bool {
	return (e.Is("int") || e.Is("sum")) && len(e.Args()) == 4 || e.Is("limit") && len(e.Args()) == 3
}

// compile prepares e, which may hold integrals, sums and limits, for evaluation at values of the named symbols.
func (c checker) compile(e *expr.Expr, names ...string) formula {
	fault.Check(e.Err())
	if bindsVariable(e) {
		return c.operation(e, names)
	}
	all := slices.Clone(names)
	var inner []formula
	outer := expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if !bindsVariable(part) {
			return nil
		}
		inner, all = append(inner, c.operation(part, names)), append(all, "#"+strconv.Itoa(len(all)))
		return expr.SymbolIn(all[len(all)-1], expr.Complex)
	})
	f, gate := evaluate.Compile(c.ctx, outer, all...), evaluate.Compile(c.ctx, stepsIn(e), names...)
	return func(at []complex128) estimate {
		fault.Poll(c.ctx)
		if gate(at) == 0 { // saves evaluating the other factors where they are costly or undefined
			return estimate{}
		}
		at, mass := slices.Clip(at), 0.0
		for _, operation := range inner {
			found := operation(at[:len(names)])
			at, mass = append(at, found.value), mass+found.mass
		}
		return exactly(f(at)).plus(estimate{mass: mass})
	}
}

// stepsIn returns the product of the factors of e that are plain steps.
func stepsIn(e *expr.Expr) *expr.Expr {
	return expr.Mul(slices.DeleteFunc(slices.Clone(e.Factors()), func(factor *expr.Expr) bool {
		return !factor.Is("u") && !factor.Is("u[]") || factor.Any(bindsVariable)
	})...)
}

func (c checker) operation(e *expr.Expr, names []string) formula {
	body, v := e.Arg(0), e.Arg(1)
	if e.Is("limit") {
		return c.limit(body, v, e.Arg(2), names)
	}
	from, to := c.compile(e.Arg(2), names...), c.compile(e.Arg(3), names...)
	over := c.integral
	if e.Is("sum") {
		over = c.sum
	}
	between := over(body, v, names)
	return func(at []complex128) estimate {
		fault.Poll(c.ctx)
		a, b := from(at).value, to(at).value
		if imag(a) == 0 && imag(b) == 0 {
			return between(at, real(a), real(b))
		}
		if e.Is("sum") || !cmplx.IsInf(b) {
			return unknown()
		}
		f := along(c.compile(body, append(slices.Clip(names), v.Name())...), at)
		level := integrand{value: func(x complex128) complex128 { return f(x + complex(0, imag(a))) }}
		return overLine(real(a), real(b), leastReach, level.ray)
	}
}

// along fixes all the symbols of f but the last.
func along(f formula, at []complex128) func(complex128) complex128 {
	point := append(slices.Clip(at), 0)
	return func(x complex128) complex128 {
		point[len(at)] = x
		return f(point).value
	}
}

// accumulation is an integral or a sum whose limits are yet to be given.
type accumulation func(at []complex128, from, to float64) estimate

func (c checker) sum(body, v *expr.Expr, names []string) accumulation {
	f, reach := c.compile(body, append(slices.Clip(names), v.Name())...), c.reach(body, v, names)
	return func(at []complex128, from, to float64) estimate {
		if to < from {
			return estimate{}
		}
		integers := func(a, b float64) []float64 { return lattice(0, 1, a, b) }
		return overLine(from-0.5, to+0.5, 2*reach(at), samplesOf(along(f, at), integers))
	}
}

// limit approaches a finite point from above.
func (c checker) limit(body, v, point *expr.Expr, names []string) formula {
	f, target := c.compile(body, append(slices.Clip(names), v.Name())...), c.compile(point, names...)
	return func(at []complex128) estimate {
		g, end := along(f, at), target(at).value
		values := make([]complex128, 9)
		for i := range values {
			step := math.Ldexp(1, -4-i)
			if cmplx.IsInf(end) {
				values[i] = g(complex(math.Copysign(1/step, real(end)), 0))
			} else {
				values[i] = g(end + complex(step, 0))
			}
		}
		return exactly(extrapolate(values)).plus(estimate{mass: 1})
	}
}
