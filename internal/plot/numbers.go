package plot

import (
	"context"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
)

// requireNumbers names the first unknown signal, or else the symbols that are not variables of the plot.
func requireNumbers(trees []*expr.Expr, variables ...*expr.Expr) {
	var free []string
	for _, e := range trees {
		e.Any(func(part *expr.Expr) bool {
			if part.Kind() == expr.KindSignal {
				fault.Raise(fault.Argument, "%v is an unknown signal, so it cannot be plotted: define %s first", part, part.Name())
			}
			return false
		})
		for _, symbol := range e.Symbols() {
			if !slices.ContainsFunc(variables, symbol.Equal) && !slices.Contains(free, symbol.Name()) {
				free = append(free, symbol.Name())
			}
		}
	}
	if len(free) > 0 {
		fault.Raise(fault.Argument, "a plot needs a number for %s: put one in, as subs(..., %s, 1) does", strings.Join(free, ", "), free[0])
	}
}

// valueOf returns the value of a constant, or NaN if it has no finite one.
func valueOf(sc *expr.Scope, e *expr.Expr) complex128 {
	z, err := numeric.Complex128(sc.Context(), e, nil)
	if err != nil {
		fault.Poll(sc.Context())
		return cmplx.NaN()
	}
	return z
}

// Number returns a constant that must be real and finite. What names it in an error.
func Number(sc *expr.Scope, e *expr.Expr, what string) float64 {
	requireNumbers([]*expr.Expr{e})
	z := valueOf(sc, e)
	if !finiteComplex(z) || imag(z) != 0 {
		fault.Raise(fault.Argument, "%s must be a real number of size up to 1e300, not %s", what, shortened(e.String(), 40))
	}
	return real(z)
}

// NewRange returns the range between two constants.
func NewRange(sc *expr.Scope, from, to *expr.Expr) Range {
	r := Range{Number(sc, from, "the start of a range"), Number(sc, to, "the end of a range")}
	if r.From > r.To || from.Equal(to) {
		fault.Raise(fault.Argument, "the range from %s to %s is empty: its start must be below its end", decimal(r.From, 6), decimal(r.To, 6))
	}
	return r.resolved()
}

// resolved returns r, if float64 has enough numbers in it for a picture.
func (r Range) resolved() Range {
	if r.width() < 1e-10*max(math.Abs(r.From), math.Abs(r.To), 1e-280) || !finite(r.width()/2) {
		fault.Raise(fault.Limit, "the range around %s is too narrow or too wide to draw in double precision", decimal(r.From, 6))
	}
	return r
}

func compile(sc *expr.Scope, e *expr.Expr, variables ...*expr.Expr) numeric.Func {
	names := make([]string, len(variables))
	for i, v := range variables {
		names[i] = v.Name()
	}
	f := fault.Must(numeric.Compile(sc.Context(), e, names...))
	return func(at ...complex128) complex128 {
		fault.Poll(sc.Context())
		return f(at...)
	}
}

// mostRoots bounds the degree of a polynomial whose roots are sought in floating point.
const mostRoots = 200

// roughRoots returns the roots of e if it is a polynomial in v, as hints for a range.
func roughRoots(sc *expr.Scope, e, v *expr.Expr) []complex128 {
	coefficients, err := algebra.Coeffs(sc.Fork(), e, v)
	if err != nil || len(coefficients) > mostRoots {
		return nil
	}
	p := make([]complex128, len(coefficients))
	for i, c := range coefficients {
		p[i] = valueOf(sc, c)
	}
	return polynomialRoots(sc.Context(), p)
}

// polynomialRoots takes the coefficients highest first. It leaves out the roots that it cannot find.
func polynomialRoots(ctx context.Context, p []complex128) []complex128 {
	for len(p) > 0 && p[0] == 0 {
		p = p[1:]
	}
	var origin []complex128
	for len(p) > 0 && p[len(p)-1] == 0 {
		p, origin = p[:len(p)-1], append(origin, 0)
	}
	if len(p) < 2 {
		return origin
	}
	roots := make([]complex128, len(p)-1)
	degree := float64(len(roots))
	for i := range roots {
		roots[i] = cmplx.Rect(math.Pow(cmplx.Abs(p[len(roots)]/p[0]), 1/degree), 0.4+2*math.Pi*float64(i)/degree)
	}
	polish(ctx, roots, func(z complex128) (value, slope complex128) {
		for _, c := range p {
			value, slope = value*z+c, slope*z+value
		}
		return value, slope
	})
	return append(origin, slices.DeleteFunc(roots, func(z complex128) bool { return !finiteComplex(z) })...)
}

// polish moves distinct guesses to all the roots of a polynomial, by Aberth's method.
func polish(ctx context.Context, roots []complex128, p func(complex128) (value, slope complex128)) {
	for range 200 {
		fault.Poll(ctx)
		settled := true
		for i, z := range roots {
			value, slope := p(z)
			var repulsion complex128
			for k, other := range roots {
				if k != i {
					repulsion += 1 / (z - other)
				}
			}
			if step := value / (slope - value*repulsion); finiteComplex(step) {
				roots[i] -= step
				settled = settled && cmplx.Abs(step) <= 1e-12*cmplx.Abs(z)
			}
		}
		if settled {
			return
		}
	}
}

// cleaned clears a real or imaginary part that is only a rounding error.
func cleaned(z complex128) complex128 {
	switch noise := 1e-10 * cmplx.Abs(z); {
	case math.Abs(imag(z)) <= noise:
		return complex(real(z), 0)
	case math.Abs(real(z)) <= noise:
		return complex(0, imag(z))
	}
	return z
}
