package hunt

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"
)

func TestCalculus(t *testing.T) {
	hunt(t,
		exercises("diff", 12, derivative),
		exercises("antiderivative", 12, antiderivative),
		exercises("int", 12, definiteIntegral),
		exercises("sum", 12, summation),
		exercises("limit", 12, limit),
		exercises("taylor", 8, taylorSeries),
	)
}

// curve draws a function of t as a calculus course would.
func (d *draft) curve(names string) term {
	t := timeTerm()
	piece := func() term {
		inner := d.line(t)
		if d.oneIn(4) {
			inner = t.to("2").op(pick(d.dice, "+", "-"), d.number("1 1 4 2 1/4").term())
		}
		switch d.IntN(6) {
		case 0:
			return inner
		case 1:
			return inner.op("^", d.number("2 3 -1 -1 -2").term())
		case 2:
			return call(pick(d.dice, "sin", "cos", "exp"), d.line(t)).op("+", d.number("0 0 1 -1 2").term())
		}
		return call(pick(d.dice, strings.Fields(names)...), inner)
	}
	f := piece()
	for range pick(d.dice, 0, 1, 1, 1, 2) {
		f = f.op(pick(d.dice, "*", "*", "*", "/", "+", "-"), piece())
	}
	return f
}

const (
	analytic   = "exp exp sin cos sqrt log tan sinh"
	elementary = analytic + " abs atan asin"
)

// slope is the five-point difference, and NaN where two step sizes disagree.
func (f term) slope(t float64) complex128 {
	with := func(h float64) complex128 { return (8*(f.of(t+h)-f.of(t-h)) - f.of(t+2*h) + f.of(t-2*h)) / re(12*h) }
	if v := with(1.0 / 4096); near(with(1.0/2048), v, 1e-8) {
		return v
	}
	return cmplx.NaN()
}

func derivative(d *draft) exercise {
	f := d.curve(elementary)
	if d.oneIn(2) {
		f = call(pick(d.dice, strings.Fields(elementary)...), f)
	}
	slope := term{f.text, func(t, _ complex128) complex128 {
		if real(t) == math.Round(real(t)) { // there may be a corner
			return cmplx.NaN()
		}
		return f.slope(real(t))
	}}
	return rearranged(anyReals(), "diff(%v, t)", slope)
}

// area is the tanh-sinh rule, which bears a weak singularity at an end. It is NaN where two step sizes disagree.
func area(f func(float64) complex128, from, to float64) complex128 {
	with := func(h float64) (total complex128) {
		for u := -3.0; u <= 3; u += h {
			s := math.Pi / 2 * math.Sinh(u)
			total += re(h*(to-from)*math.Pi/4*math.Cosh(u)/math.Pow(math.Cosh(s), 2)) * f(from+(to-from)/(1+math.Exp(-2*s)))
		}
		return total
	}
	if v := with(1.0 / 32); near(with(3.0/64), v, 1e-8) {
		return v
	}
	return cmplx.NaN()
}

// realArea is NaN unless the integrand is real. An antiderivative such as log(abs(t)) is meant only for that case.
func (f term) realArea(from, to float64) complex128 {
	integrand, cut := func(t float64) complex128 { return ifReal(f.of(t)) }, 0.37*from+0.63*to // so that no poles cancel by symmetry
	return area(integrand, from, cut) + area(integrand, cut, to)
}

// integrand draws a function that has an elementary antiderivative.
func (d *draft) integrand() term {
	t := timeTerm()
	power, wave := d.line(t).to(pick(d.dice, "0", "1", "1", "2")), func() term { return call(pick(d.dice, "sin", "cos"), d.line(t)) }
	quadratic := d.number("1 1 -1 4").term().op("*", t.to("2")).op("+", d.number("1 1 4 -1 2").term())
	switch d.IntN(8) {
	case 0:
		x := d.ratio("t", continuous())
		return term{x.text, func(t, _ complex128) complex128 { return x.at(t) }}
	case 1:
		return power.op("*", call("exp", d.line(t))).op("*", wave())
	case 2:
		return wave().to(pick(d.dice, "1", "2", "3")).op("*", wave())
	case 3:
		return power.op("*", call(pick(d.dice, "log", "atan", "asin", "acos", "abs", "sqrt", "sinh"), d.line(t)))
	case 4:
		return power.op("*", d.line(t).op("^", d.number(anyExponent).term()))
	case 5:
		return t.to(pick(d.dice, "0", "0", "1", "2", "-1")).op("*", quadratic.to(pick(d.dice, "1/2", "-1/2", "-3/2")))
	case 6:
		v := call(pick(d.dice, "sin", "cos", "tan", "exp", "cosh"), t)
		return d.line(v).to(pick(d.dice, "-1", "-1", "2", "-2"))
	}
	return power.op("/", call("abs", d.line(t)))
}

func antiderivative(d *draft) exercise {
	f := d.integrand()
	return exercise{input: fmt.Sprintf("int(%v, t)", f), unfit: !isFinite(f.realArea(0.6, 0.9)) && !isFinite(f.realArea(2.1, 2.9)), check: func(r reply) (found finding) {
		for _, ends := range [][2]float64{{0.6, 0.9}, {2.1, 2.9}, {-0.9, -0.6}, {-2.9, -2.1}, {-0.3, 0.4}} {
			if want := f.realArea(ends[0], ends[1]); isFinite(want) {
				from, trouble := r.number(r.formula(), map[string]complex128{"t": re(ends[0])})
				to, more := r.number(r.formula(), map[string]complex128{"t": re(ends[1])})
				found = worst(found, trouble, more, agree(fmt.Sprint("the rise over ", ends), scalar(to-from), scalar(want)))
			}
		}
		return found
	}}
}

func definiteIntegral(d *draft) exercise {
	from, to := d.number("0 0 0 -1 1 -2 1/2"), d.number("1 2 3 pi 4 -1 0.5")
	integral := func(text string, from, to fmt.Stringer, want complex128) exercise {
		return exercise{input: fmt.Sprintf("int(%s, t, %v, %v)", text, from, to), unfit: !isFinite(want), check: func(r reply) finding { return r.isExactly(want) }}
	}
	switch d.IntN(6) {
	case 0:
		x := d.signal("t")
		e := integral(x.text, from, to, x.integral(min(from.value, to.value), max(from.value, to.value))*re(signum(to.value-from.value)))
		e.unfit = e.unfit || len(x.impulses) > 0 || !continuous().isDefined(x)
		return e
	case 1:
		x := d.signal("t")
		e := integral(x.text, quantity{text: "-inf"}, quantity{text: "inf"}, x.integral(-96, 96))
		e.unfit = e.unfit || !continuous().isDefined(x) || !continuous().fades(x)
		return e
	case 2:
		x := d.ratio("t", continuous())
		return integral(x.text, from, quantity{text: "inf"}, area(func(v float64) complex128 { return x.at(re(from.value+v/(1-v))) / re((1-v)*(1-v)) }, 0, 1))
	}
	f := d.integrand()
	return integral(f.text, from, to, f.realArea(from.value, to.value))
}

func summation(d *draft) exercise {
	x, from, to := d.terms(d.mode), d.whole("0 0 1 -2 3"), d.whole("3 5 8 20")
	switch d.IntN(5) {
	case 0, 1:
		x = d.sequence()
	case 2:
		return series(d)
	}
	unfit := !discrete().isDefined(x) || to.value < from.value-1
	if d.oneIn(3) {
		rate, _ := discrete().strip(x)
		to, unfit = quantity{text: "inf", value: discrete().horizon}, !discrete().isDefined(x) || rate > -0.2
	}
	isZeroBase := func(q quantity) bool { return q.value == 0 && strings.Contains(x.text, q.text+"^(") }
	return exercise{input: fmt.Sprintf("sum(%s, n, %v, %v)", x.text, from, to), unfit: unfit || slices.ContainsFunc(d.symbols, isZeroBase),
		check: func(r reply) finding { return r.isExactly(x.sum(from.value, to.value+1)) }}
}

// series draws a geometric sequence over a factorial, or over linear factors.
func series(d *draft) exercise {
	ratio, from, shift := d.number("1/2 -1/2 1/3 -0.25"), d.fixed("0 1 1 2"), d.fixed("0 2 2 3")
	power, below, text := float64(d.IntN(3)), func(k float64) float64 { return math.Gamma(k + shift.value + 1) }, "factorial(n + %v)"
	if d.oneIn(2) {
		below, text = func(k float64) float64 { return (k + 1) * (k + shift.value) }, "((n + 1)*(n + %v))"
	}
	x := realWave(func(k float64) float64 { return math.Pow(k, power) * math.Pow(ratio.value, k) / below(k) }, "n^%v*%v^n/"+text, power, ratio, shift)
	total := x.sum(from.value, 100)
	return exercise{input: fmt.Sprintf("sum(%s, n, %v, inf)", x.text, from), unfit: !isFinite(total) || cmplx.Abs(x.at(100)) > 1e-12,
		check: func(r reply) finding { return r.isExactly(total) }}
}

// laurent gives the coefficients of the powers from -depth to depth about a point, by Cauchy's integral.
// It fails where two circles disagree, as they do at a branch point.
func (f term) laurent(center float64, depth int) (coefficients []complex128, ok bool) {
	for k := -depth; k <= depth; k++ {
		on := func(radius float64) complex128 {
			return around(func(t complex128) complex128 { return f.at(t, 0) * cmplx.Pow(t-re(center), re(float64(-k-1))) }, re(center), radius, 64)
		}
		c := on(0.08)
		if !near(on(0.05), c, 1e-7) {
			return nil, false
		}
		coefficients = append(coefficients, c)
	}
	return coefficients, true
}

// vanishing draws a function that is 0 at t = 0, for most values of its symbols.
func (d *draft) vanishing() term {
	v, one := d.number("1 1 2 -1 1/2 3").term().op("*", timeTerm()), constant("1")
	f := pick(d.dice, v, v.to("2"), call("sin", v), call("tan", v), call("exp", v).op("-", one), one.op("-", call("cos", v)),
		call("log", one.op("+", v)), call("sqrt", one.op("+", v)).op("-", one), call("sinh", v))
	if d.oneIn(3) {
		return f.op(pick(d.dice, "-", "-", "*", "+"), d.vanishing())
	}
	return f
}

func limit(d *draft) exercise {
	f, center := d.vanishing().op("/", d.vanishing()), literal("0")
	switch d.IntN(5) {
	case 0:
		f = d.vanishing().to("-1").op("-", d.vanishing().to("-1"))
	case 1:
		f = constant("1").op("+", d.vanishing()).op("^", d.vanishing().to("-1"))
	case 2:
		x := d.ratio("t", continuous())
		f, center = term{x.text, func(t, _ complex128) complex128 { return x.at(t) }}, d.number("0 -1 1 -2")
	}
	input := fmt.Sprintf("limit(%v, t, %v)", f, center)
	fromRight := center.text == "0" && d.oneIn(3)
	if fromRight {
		input = fmt.Sprintf("limit(subs(%v, t, 1/x), x, inf)", f)
	}
	return limitOf(input, f, center.value, fromRight)
}

// limitOf reads a limit off the first term of the Laurent series.
func limitOf(input string, f term, center float64, fromRight bool) exercise {
	const depth = 4
	c, ok := f.laurent(center, depth)
	if !ok || cmplx.Abs(c[0]) > 1e-11 {
		return exercise{unfit: true}
	}
	for k, v := range c[:depth] {
		if cmplx.Abs(v) > 1e-8 {
			return exercise{input: input, impossible: (depth-k)%2 == 1 && !fromRight, check: func(r reply) finding {
				return say(map[bool]string{true: "inf", false: "-inf"}[real(v) > 0])(r.entry(r.formula()))
			}}
		}
	}
	return exercise{input: input, check: func(r reply) finding { return r.isExactly(c[depth]) }}
}

func taylorSeries(d *draft) exercise {
	const depth = 4
	f, center, count := d.curve(analytic), d.number("0 0 0 1 -1 2"), d.between(1, depth)
	c, ok := f.laurent(center.value, depth)
	return exercise{input: fmt.Sprintf("taylor(%v, t, %v, %d)", f, center, count), unfit: !ok || (dense{depth, 1, c[:depth]}).norm() > 1e-9,
		check: func(r reply) finding {
			return r.matches("t", []complex128{re(center.value + 0.7), re(center.value - 0.4)}, func(t complex128) (sum complex128) {
				for k := count - 1; k >= 0; k-- {
					sum = sum*(t-re(center.value)) + c[depth+k]
				}
				return sum
			})
		}}
}
