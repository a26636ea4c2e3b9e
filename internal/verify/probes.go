package verify

import (
	"fmt"
	"math"
	"slices"

	"github.com/symsig/symsig/expr"
)

// probe is the test function exp(-(v - centre)^2 + j*(v - centre)*delay), whose transform lies around delay.
type probe struct{ centre, delay *expr.Expr }

func (p probe) test(v *expr.Expr) *expr.Expr {
	d := expr.Sub(v, p.centre)
	return expr.Exp(expr.Sub(expr.Mul(expr.J, d, p.delay), expr.PowInt(d, 2)))
}

// image returns the integral of the test function times exp(-j*v*t).
func (p probe) image(t *expr.Expr) *expr.Expr {
	spread := expr.Mul(expr.Frac(1, 4), expr.PowInt(expr.Sub(t, p.delay), 2))
	return expr.Mul(expr.Sqrt(expr.Pi), expr.Exp(expr.Neg(expr.Add(spread, expr.Mul(expr.J, p.centre, t)))))
}

func (p probe) where(v *expr.Expr) string { return fmt.Sprintf("%s near %s", v, p.centre) }

// probes returns three off-centre test functions, and more for the far places where a side, or its
// transform, has a feature that those three would not see.
func (c checker) probes(places, delays []float64) []probe {
	near := expr.Frac(2, 5)
	all := []probe{{near, expr.Zero}, {expr.Frac(-13, 10), expr.Zero}, {expr.Frac(27, 10), expr.Zero}}
	for _, place := range far(places) {
		all = append(all, probe{expr.Add(place, near), expr.Zero}, probe{expr.Sub(near, place), expr.Zero})
	}
	for _, delay := range far(delays) {
		all = append(all, probe{near, expr.Add(delay, near)})
	}
	return all
}

// far returns the distinct nearest integers of the places that are not close to 0.
func far(places []float64) (rounded []*expr.Expr) {
	for _, place := range places {
		if k := expr.Int(int(math.Round(place))); math.Abs(place) > 3.5 && !slices.ContainsFunc(rounded, k.Equal) {
			rounded = append(rounded, k)
		}
	}
	return rounded
}

// placesOf returns the values of v at which e has a switch, an impulse or the peak of a Gaussian or a sinc,
// as far as a linear equation gives them.
func placesOf(e, v *expr.Expr) (places []*expr.Expr) {
	levels := switchesOf(e, v)
	visit(e, v, func(part *expr.Expr) {
		switch {
		case part.Is("delta") || part.Is("sinc"):
			levels = append(levels, part.Arg(0))
		case part.Is("exp") && part.Arg(0).Any(func(p *expr.Expr) bool { return p.Is("^") && p.Has(v) }):
			levels = append(levels, expr.Diff(part.Arg(0), v))
		}
	})
	for _, level := range levels {
		if slope, offset, ok := expr.Linear(level, v); ok && !slope.IsZero() && level.Err() == nil {
			places = append(places, expr.Neg(expr.Div(offset, slope)))
		}
	}
	return places
}

// landmarks returns the places of e that are numbers within reach.
func (c checker) landmarks(e, v *expr.Expr) (places []float64) {
	for _, place := range placesOf(e, v) {
		if !place.IsConstant() {
			continue
		}
		if x := real(c.compile(place)(nil).value); math.Abs(x) < math.MaxInt32 {
			places = append(places, x)
		}
	}
	return places
}

// besideLandmarks returns points on both sides of each landmark, and for an integer v the landmark too.
func (c checker) besideLandmarks(e, v *expr.Expr) (points []complex128) {
	for _, x := range c.landmarks(e, v) {
		if k := complex(math.Round(x), 0); v.IsInteger() {
			points = append(points, k-1, k, k+1)
		} else {
			points = append(points, complex(x-0.0123, 0), complex(x+0.0123, 0))
		}
	}
	return points
}
