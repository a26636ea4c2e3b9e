package verify

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// An infinite range is followed at least to leastReach, and past every switch up to maxReach.
const (
	leastReach = 16
	maxReach   = 1 << 12
)

// integral prepares the integral of a distribution over v.
func (c checker) integral(body, v *expr.Expr, names []string) accumulation {
	impulses, regular := c.splitImpulses(body, v, names)
	compileAll := func(trees []*expr.Expr) (compiled []formula) {
		for _, tree := range trees {
			compiled = append(compiled, c.compile(tree, append(slices.Clip(names), v.Name())...))
		}
		return compiled
	}
	value, reach := compileAll([]*expr.Expr{regular})[0], c.reach(body, v, names)
	switches, divisors := compileAll(switchesOf(regular, v)), compileAll(divisorsOf(regular, v))
	if c.fine {
		for _, place := range placesOf(regular, v) {
			switches = append(switches, compileAll([]*expr.Expr{expr.Sub(v, place)})...)
		}
	}
	return func(at []complex128, from, to float64) estimate {
		f := integrand{value: along(value, at), fine: c.fine}
		for _, level := range switches {
			f.switches = append(f.switches, along(level, at))
		}
		for _, divisor := range divisors {
			f.divisors = append(f.divisors, along(divisor, at))
		}
		total := overLine(from, to, reach(at), f.ray)
		for _, impulse := range impulses {
			total = total.plus(impulse(at, from, to))
		}
		return total
	}
}

// visit calls f on the parts of e that depend on v, outside the integrals and sums in e.
func visit(e, v *expr.Expr, f func(*expr.Expr)) {
	if !e.Has(v) || bindsVariable(e) {
		return
	}
	f(e)
	for _, arg := range e.Args() {
		visit(arg, v, f)
	}
}

// switchesOf returns trees that change sign where e may jump, bend or branch.
func switchesOf(e, v *expr.Expr) (levels []*expr.Expr) {
	visit(e, v, func(part *expr.Expr) {
		for _, level := range levelsOf(part) {
			if level.Has(v) && !slices.ContainsFunc(levels, level.Equal) {
				levels = append(levels, level)
			}
		}
	})
	return levels
}

func levelsOf(e *expr.Expr) []*expr.Expr {
	args, half := e.Args(), expr.Frac(1, 2)
	wholeValues := func(x *expr.Expr) []*expr.Expr { return []*expr.Expr{expr.Call("sin", expr.Mul(expr.Pi, x))} }
	switch e.Head() {
	case "u", "u[]", "delta[]", "sgn", "abs", "relu", "log", "atan":
		return args
	case "^":
		if !args[1].IsInteger() {
			return args[:1]
		}
	case "rect":
		return []*expr.Expr{expr.Add(args[0], half), expr.Sub(args[0], half)}
	case "tri", "tri[]", "rect[]":
		return []*expr.Expr{args[0], expr.Add(args[0], expr.One), expr.Sub(args[0], expr.One)}
	case "floor":
		return wholeValues(args[0])
	case "mod":
		return wholeValues(expr.Div(args[0], args[1]))
	case "wrap":
		start := append(slices.Clip(args), expr.Pi)[1]
		return wholeValues(expr.Div(expr.Sub(args[0], start), exprs.TwoPi()))
	case "<", "<=", "min", "max", "clamp":
		var differences []*expr.Expr
		for i, a := range args {
			for _, b := range args[:i] {
				differences = append(differences, expr.Sub(a, b))
			}
		}
		return differences
	}
	return nil
}

// divisorsOf returns trees that are 0 where e may have a pole.
func divisorsOf(e, v *expr.Expr) (divisors []*expr.Expr) {
	visit(e, v, func(part *expr.Expr) {
		base, exponent := part.Base()
		switch k, whole := exponent.Int(); {
		case whole && k < 0:
			divisors = append(divisors, base)
		case part.Is("cot") || part.Is("csc"):
			divisors = append(divisors, expr.Call("sin", part.Arg(0)))
		case part.Is("tan") || part.Is("sec"):
			divisors = append(divisors, expr.Call("cos", part.Arg(0)))
		}
	})
	return divisors
}

// reach returns how far from 0 the body must be followed so that nothing late is missed.
func (c checker) reach(body, v *expr.Expr, names []string) func(at []complex128) float64 {
	var places []formula
	for _, place := range placesOf(body, v) {
		places = append(places, c.compile(place, names...))
	}
	return func(at []complex128) float64 {
		reach := float64(leastReach)
		for _, place := range places {
			reach = max(reach, 1.5*math.Abs(real(place(at).value)))
		}
		fault.Bound("distance of a switch", reach, maxReach)
		return reach
	}
}

// integrand is a function on the real line, with what tells its switches and poles.
type integrand struct {
	value              func(complex128) complex128
	switches, divisors []func(complex128) complex128
	fine               bool
}

func (f integrand) ray(start, direction float64) stretch {
	return func(near, far, beside float64, weight func(float64) float64) estimate {
		g := f
		if weight != nil {
			g.value = func(x complex128) complex128 { return f.value(x) * complex(weight(direction*(real(x)-start)), 0) }
		}
		a, b := start+direction*near, start+direction*far
		return g.between(min(a, b), max(a, b), beside)
	}
}

// between integrates from switch to switch.
func (f integrand) between(from, to, beside float64) (total estimate) {
	cuts := []float64{from, to}
	for _, level := range f.switches {
		cuts = append(cuts, signChanges(level, from, to)...)
	}
	if f.fine {
		cuts = refined(cuts, from, to)
	}
	slices.Sort(cuts)
	for i, end := range cuts[1:] {
		if end-cuts[i] > 1e-13 {
			total = total.plus(f.pastPoles(cuts[i], end, beside+total.mass))
		}
	}
	return total
}

// refined adds cuts that close in on each of the given ones, and others spread evenly.
func refined(cuts []float64, from, to float64) []float64 {
	const even, closest = 61, 1e-11
	for _, cut := range cuts {
		for distance := (to - from) / 7; distance > closest; distance /= 7 {
			cuts = append(cuts, max(from, cut-distance), min(to, cut+distance))
		}
	}
	for i := 1.0; i < even; i++ {
		cuts = append(cuts, from+(to-from)*i/even)
	}
	return cuts
}

// pastPoles takes principal values and finite parts, as the mean of the paths above and below each pole.
func (f integrand) pastPoles(from, to, beside float64) (total estimate) {
	const apart = 1e-6
	var poles []float64
	for _, divisor := range f.divisors {
		poles = append(poles, zeros(divisor, from, to)...)
	}
	poles = slices.DeleteFunc(poles, func(x float64) bool {
		switchedOff := f.value(complex(x-apart, 0)) == 0 && f.value(complex(x+apart, 0)) == 0
		return x < from+apart || x > to-apart || switchedOff
	})
	slices.Sort(poles)
	poles = append(slices.CompactFunc(poles, func(a, b float64) bool { return math.Abs(a-b) < apart }), to)
	onAxis := func(x float64) complex128 { return f.value(complex(x, 0)) }
	for i, pole := range poles[:len(poles)-1] {
		radius := min(0.05, (pole-from)/2, (poles[i+1]-pole)/2)
		onArcs := func(angle float64) complex128 {
			above, below := cmplx.Rect(radius, angle), cmplx.Rect(radius, -angle)
			return (below*f.value(complex(pole, 0)+below) - above*f.value(complex(pole, 0)+above)) * 0.5i
		}
		total = total.plus(quadrature(onAxis, from, pole-radius, beside))
		total, from = total.plus(quadrature(onArcs, 0, math.Pi, beside+total.mass)), pole+radius
	}
	rest := quadrature(onAxis, from, to, beside+total.mass)
	if !rest.known() { // x = middle - radius*cos(angle) removes an inverse square root at either end
		middle, radius := (from+to)/2, (to-from)/2
		rest = quadrature(func(angle float64) complex128 {
			return onAxis(middle-radius*math.Cos(angle)) * complex(radius*math.Sin(angle), 0)
		}, 0, math.Pi, beside+total.mass)
	}
	return total.plus(rest)
}

// grid returns the spacing and the number of the cells in which a range is searched.
func grid(from, to float64) (step float64, cells int) {
	cells = int(min(max(8*(to-from), 32), 1024))
	return (to - from) / float64(cells), cells
}

func signChanges(level func(complex128) complex128, from, to float64) (places []float64) {
	negative := func(x float64) bool { return real(level(complex(x, 0))) < 0 }
	step, cells := grid(from, to)
	for i := range cells {
		a, b := from+float64(i)*step, from+float64(i+1)*step
		side := negative(a)
		if side == negative(b) {
			continue
		}
		for range 100 {
			if middle := (a + b) / 2; negative(middle) == side {
				a = middle
			} else {
				b = middle
			}
		}
		places = append(places, b)
	}
	return places
}

// zeros finds the real zeros of a complex function among the minima of its modulus.
func zeros(f func(complex128) complex128, from, to float64) (places []float64) {
	size := func(x float64) float64 { return cmplx.Abs(f(complex(x, 0))) }
	step, cells := grid(from, to)
	for i := range cells + 1 {
		x := from + float64(i)*step
		a, b := x-step, x+step
		if here := size(x); here > size(a) || here >= size(b) {
			continue
		}
		around := size(a) + size(b)
		for range 70 {
			if third := (b - a) / 3; size(a+third) < size(b-third) {
				b -= third
			} else {
				a += third
			}
		}
		if size(a) < 1e-9*around {
			places = append(places, a)
		}
	}
	return places
}
