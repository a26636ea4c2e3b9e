package hunt

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
)

// A term is a formula in the real variables t and x, as text that needs no brackets and as numbers.
// It is NaN where it has no value.
type term struct {
	text string
	at   func(t, x complex128) complex128
}

func (f term) String() string { return f.text }

func (f term) of(t float64) complex128 { return f.at(re(t), 0) }

func timeTerm() term { return term{"t", func(t, _ complex128) complex128 { return t }} }

func (q quantity) term() term {
	return term{q.text, func(_, _ complex128) complex128 { return re(q.value) }}
}

// cleaned removes rounding noise, which would choose the side of a branch cut or hide a division by 0.
func cleaned(v complex128) complex128 {
	if !isFinite(v) || cmplx.Abs(v) > 1e12 {
		return cmplx.NaN()
	}
	part := func(x float64) float64 {
		if math.Abs(x-math.Round(x)) < 1e-14*max(1, cmplx.Abs(v)) {
			return math.Round(x) + 0 // not -0
		}
		return x
	}
	return complex(part(real(v)), part(imag(v)))
}

func onReals(f func(float64) float64) func(complex128) complex128 {
	return func(v complex128) complex128 { return re(f(real(v))) + 0*ifReal(v) }
}

var functions = map[string]func(complex128) complex128{
	"exp": cmplx.Exp, "log": cmplx.Log, "sqrt": cmplx.Sqrt, "conj": cmplx.Conj,
	"sin": cmplx.Sin, "cos": cmplx.Cos, "tan": cmplx.Tan, "sinh": cmplx.Sinh, "cosh": cmplx.Cosh, "tanh": cmplx.Tanh,
	"abs":  func(v complex128) complex128 { return re(cmplx.Abs(v)) },
	"re":   func(v complex128) complex128 { return re(real(v)) },
	"im":   func(v complex128) complex128 { return re(imag(v)) },
	"arg":  func(v complex128) complex128 { return re(imag(cmplx.Log(v))) + 0*(1/v) },
	"atan": onReals(math.Atan), "asin": onReals(math.Asin), "acos": onReals(math.Acos),
	"sgn": onReals(signum), "u": onReals(unitStep), "floor": onReals(math.Floor),
}

func call(name string, f term) term {
	return term{name + "(" + f.text + ")", func(t, x complex128) complex128 {
		if v := f.at(t, x); isFinite(v) {
			return cleaned(functions[name](v))
		}
		return cmplx.NaN()
	}}
}

// realCall has no value where the function is not real. Equations in a real unknown are read so.
func realCall(name string, f term) term {
	g := call(name, f)
	return term{g.text, func(t, x complex128) complex128 { return ifReal(g.at(t, x)) }}
}

func ifReal(v complex128) complex128 {
	if imag(v) != 0 {
		return cmplx.NaN()
	}
	return v
}

func (f term) op(operator string, g term) term {
	return term{"(" + f.text + " " + operator + " " + g.text + ")", func(t, x complex128) complex128 {
		switch a, b := f.at(t, x), g.at(t, x); {
		case !isFinite(a + b), operator == "^" && a == 0 && real(b) <= 0:
			return cmplx.NaN()
		case operator == "+":
			return cleaned(a + b)
		case operator == "-":
			return cleaned(a - b)
		case operator == "*":
			return cleaned(a * b)
		case operator == "/":
			return cleaned(a / b)
		default:
			return cleaned(cmplx.Pow(a, b))
		}
	}}
}

func (f term) to(exponent string) term { return f.op("^", literal(exponent).term()) }

func constant(text string) term { return literal(text).term() }

func imaginaryUnit() term { return term{"j", func(_, _ complex128) complex128 { return 1i }} }

// line draws a multiple of a variable, perhaps shifted.
func (d *draft) line(v term) term {
	if d.oneIn(2) {
		v = d.number("2 2 -1 3 1/2 -2 0.5").term().op("*", v)
	}
	if d.oneIn(3) {
		return v.op("+", d.number("1 -1 2 -2 0.5").term())
	}
	return v
}

func (d *draft) leaf() term {
	x := term{"x", func(_, x complex128) complex128 { return x }}
	switch d.IntN(12) {
	case 0, 1:
		return d.number("1 2 -1 -2 3 1/2 -0.5 4 -8 pi").term()
	case 2:
		return imaginaryUnit().op("*", d.line(timeTerm()))
	case 3, 4, 5:
		return d.line(x)
	case 6:
		return pick(d.dice, constant("pi").op("*", d.line(x)), d.fixed("-1 -1 2 -2 1/2").term().op("^", d.line(x)), x.op("*", timeTerm()))
	}
	return d.line(timeTerm())
}

// tree draws a formula from some functions and exponents.
func (d *draft) tree(depth int, names []string, exponents string) term {
	if depth == 0 {
		return d.leaf()
	}
	f := d.tree(depth-1, names, exponents)
	switch kind := d.IntN(8); {
	case kind < 3 && len(names) > 0:
		return call(pick(d.dice, names...), f)
	case kind == 3:
		return f.op("^", d.number(exponents).term())
	}
	return f.op(pick(d.dice, "+", "-", "*", "*", "/"), d.tree(d.IntN(depth), names, exponents))
}

// sinusoids draws sums and products of sines and cosines.
func (d *draft) sinusoids(depth int) term {
	if depth == 0 {
		angle := d.leaf()
		if d.oneIn(3) {
			angle = angle.op(pick(d.dice, "+", "-"), pick(d.dice, d.leaf(), constant("pi").op("/", d.fixed("1 2 3 4 6").term())))
		}
		return call(pick(d.dice, "sin", "sin", "sin", "cos", "cos", "cos", "tan", "cosh", "sinh"), angle)
	}
	f := d.sinusoids(depth - 1)
	if d.oneIn(4) {
		return f.op("^", d.fixed("2 2 3 4").term())
	}
	return f.op(pick(d.dice, "+", "-", "+", "-", "*", "*", "/"), d.sinusoids(d.IntN(depth)))
}

// A place gives values to t and x.
type place struct{ t, x cell }

// A setting is what is assumed of t and x, with places that meet it. The later places are special.
type setting struct {
	assumptions string
	places      []place
}

// settingOf pairs two lists of numbers. Those for x may be complex, as in 1/2,-1.
func settingOf(assumptions, ts, xs string) setting {
	s := setting{assumptions: assumptions}
	for i, t := range strings.Fields(ts) {
		realPart, imaginaryPart, _ := strings.Cut(strings.Fields(xs)[i]+",0", ",")
		a, b := literal(realPart), literal(strings.TrimSuffix(imaginaryPart, ",0"))
		s.places = append(s.places, place{literal(t).cell(), cell{fmt.Sprintf("%v + %v*j", a, b), complex(a.value, b.value)}})
	}
	return s
}

const anyTimes = "3/7 -9/7 13/5 -5/11 -27/7 0 1 -1 -1 2"

func anyReals() setting { return settingOf("", anyTimes, "6/5 2/5 -8/11 -17/7 23/5 1 1 0 -1 -2") }

func (d *draft) setting() setting {
	switch d.IntN(8) {
	case 0:
		return settingOf("assume(t > 0); assume(x < 0); ", "3/7 9/7 13/5 27/7 1 2", "-6/5 -2/5 -23/5 -8/11 -1 -1")
	case 1:
		return settingOf("assume(-1 <= t <= 1); assume(x >= t); ", "3/7 -5/7 -1/5 0 1 -1 -1", "6/5 -2/5 23/5 0 1 -1 0")
	case 2:
		return settingOf(`assume(x, "integer"); `, anyTimes, "3 -2 4 -5 7 1 1 0 -1 2")
	case 3:
		return settingOf(`assume(x, "complex"); `, anyTimes, "6/5,1/3 -2/5,7/2 -8/11,-1/2 1/7,-4 -23/5 0,1 1 0 -1 0,-2")
	}
	return anyReals()
}

func (f term) isDefinedIn(s setting) bool {
	return slices.ContainsFunc(s.places[:3], func(p place) bool { return isFinite(f.at(p.t.value, p.x.value)) })
}

// jumps reports whether a step or a sign switches at a place, along a direction. Signals are equal whatever they are there.
func (f term) jumps(p place, dt, dx complex128) bool {
	const h = 0.003
	moved := func(by complex128) complex128 { return f.at(p.t.value+by*dt, p.x.value+by*dx) }
	switches := strings.Contains(f.text, "sgn(") || strings.Contains(f.text, "u(")
	return switches && (!near(moved(h), moved(0), 0.05) || !near(moved(-h), moved(0), 0.05))
}

// restates checks that the reply has the value of a term at each of the places where that has one.
func (r reply) restates(f term, s setting) finding {
	for _, p := range s.places {
		want := f.at(p.t.value, p.x.value)
		if !isFinite(want) || f.jumps(p, 1, 0) {
			continue
		}
		at := r.where("t", quantity{literal: p.t.text}).where("x", quantity{literal: p.x.text})
		if found := at.isExactly(want); found.verdict != confirmed {
			found.reason += fmt.Sprintf(" at t = %s, x = %s", p.t.text, p.x.text)
			return found
		}
	}
	return finding{}
}

// isExactly checks a reply that has values for all its symbols. If floating point disagrees, proved digits decide.
func (r reply) isExactly(want complex128) finding {
	formula := r.formula()
	got, err := valueAt(formula, nil)
	if err != nil || !near(got, want, 1e-6) {
		var rounded numeric.Rounded
		if rounded, err = numeric.Round(context.Background(), 17, formula); err == nil {
			got, err = valueAt(rounded.Values[0], nil)
		}
	}
	if err != nil {
		return wrongf("undefined: %v", err)
	}
	return agree("it", scalar(got), scalar(want))
}

// entry makes a reply of one entry of the result.
func (r reply) entry(e *expr.Expr) reply {
	r.Data = e
	return r
}
