package plot

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
)

// field is the right side of x' = f(x) in the plane.
type field struct {
	sc       *expr.Scope
	rates    [2]numeric.Func
	jacobian [4]numeric.Func // by rows
	linear   bool
}

func newField(sc *expr.Scope, f, x []*expr.Expr) field {
	v := field{sc: sc, linear: true}
	for i, rate := range f {
		v.rates[i] = compile(sc, rate, x...)
		for k, state := range x {
			derivative := expr.Diff(rate, state)
			v.jacobian[2*i+k], v.linear = compile(sc, derivative, x...), v.linear && derivative.IsConstant()
		}
	}
	return v
}

func realAt(f numeric.Func, p Point) float64 {
	if z := cleaned(f(complex(p.X, 0), complex(p.Y, 0))); imag(z) == 0 {
		return real(z)
	}
	return math.NaN()
}

func (v field) at(p Point) Point { return Point{realAt(v.rates[0], p), realAt(v.rates[1], p)} }

func (v field) slopes(p Point) (a, b, c, d float64) {
	return realAt(v.jacobian[0], p), realAt(v.jacobian[1], p), realAt(v.jacobian[2], p), realAt(v.jacobian[3], p)
}

// solved returns the exact equilibria, with the whole numbers up to reach in a periodic family.
// It fails if the solver does, or if they are not isolated.
func solved(sc *expr.Scope, f, x []*expr.Expr, reach int) (points []Point, ok bool) {
	solutions, err := lti.Equilibria(sc.Fork(), f, x)
	if fault.Poll(sc.Context()); err != nil {
		return nil, false
	}
	var expand func(first, second *expr.Expr) bool
	expand = func(first, second *expr.Expr) bool {
		free := slices.Concat(first.Symbols(), second.Symbols())
		if len(free) == 0 {
			if p := (Point{real(valueOf(sc, first)), real(valueOf(sc, second))}); finiteComplex(p.complex()) {
				points = append(points, p)
			}
			return true
		}
		for k := -reach; k <= reach; k++ {
			if !free[0].IsInteger() || !expand(expr.Subs(first, free[0], expr.Int(k)), expr.Subs(second, free[0], expr.Int(k))) {
				return false
			}
		}
		return true
	}
	for column := range solutions.Cols() {
		if !expand(solutions.At(0, column), solutions.At(1, column)) {
			return nil, false
		}
	}
	return points, true
}

// search looks for equilibria in a box by Newton's method from a grid. The steps are damped as
// Levenberg's are, so that a line of equilibria is found too.
func (v field) search(x, y Range) []Point {
	const side = 15
	var found []Point
	for i := range side * side {
		fault.Poll(v.sc.Context())
		p := Point{x.at((float64(i%side) + 0.5) / side), y.at((float64(i/side) + 0.5) / side)}
		start := cmplx.Abs(v.at(p).complex())
		for range 80 {
			f := v.at(p)
			a, b, c, d := v.slopes(p)
			damping := 1e-13 * (a*a + b*b + c*c + d*d)
			xx, xy, yy, gx, gy := a*a+c*c+damping, a*b+c*d, b*b+d*d+damping, a*f.X+c*f.Y, b*f.X+d*f.Y
			if step := (Point{(yy*gx - xy*gy) / (xx*yy - xy*xy), (xx*gy - xy*gx) / (xx*yy - xy*xy)}); finiteComplex(step.complex()) {
				p = Point{p.X - step.X, p.Y - step.Y}
			}
		}
		if x.holds(p.X) && y.holds(p.Y) && cmplx.Abs(v.at(p).complex()) <= 1e-12*start {
			found = append(found, p)
		}
	}
	return found
}

// classify names an equilibrium by the trace and determinant of its Jacobian. A stable one is a
// Dot, an unstable one a Ring, a saddle a Cross, and any other a Diamond.
func (v field) classify(p Point) Mark {
	a, b, c, d := v.slopes(p)
	trace, determinant := a+d, a*d-b*c
	m := Mark{Shape: Diamond, At: p, Series: Ink}
	switch size := math.Abs(a) + math.Abs(d) + math.Sqrt(math.Abs(b*c)); {
	case !(math.Abs(determinant) > 1e-12*size*size) || size < 1e-9:
		m.Legend = "degenerate equilibrium"
	case determinant < 0:
		m.Shape, m.Legend = Cross, "saddle"
	case math.Abs(trace) < 1e-12*size && v.linear:
		m.Legend = "centre"
	case math.Abs(trace) < 1e-12*size:
		m.Legend = "centre of the linearization"
	default:
		if m.Shape, m.Legend = Dot, "stable "; trace > 0 {
			m.Shape, m.Legend = Ring, "unstable "
		}
		if trace*trace < 4*determinant*(1-1e-12) {
			m.Legend += "focus"
		} else {
			m.Legend += "node"
		}
	}
	return m
}

// saddleAxes returns the eigenvectors of a saddle: the one that leads out, and the one that leads in.
func (v field) saddleAxes(p Point) (out, in Point) {
	a, b, c, d := v.slopes(p)
	vector := func(value float64) Point {
		if math.Hypot(b, value-a) > math.Hypot(value-d, c) {
			return Point{b, value - a}
		}
		return Point{value - d, c}
	}
	spread := math.Sqrt((a-d)*(a-d)/4 + b*c)
	return vector((a+d)/2 + spread), vector((a+d)/2 - spread)
}
