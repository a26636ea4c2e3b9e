package hunt

import (
	"fmt"
	"math"
	"math/cmplx"
)

// The numbers that signals are made of. Rates are multiples of 1/2, so that measured ones can be told apart.
const (
	gains       = "1 1 2 -1 -1 3 1/2 -0.3 2.5"
	rates       = "-1 -1 -2 -2 -1/2 -1.5 0 1 0.5"
	delays      = "0 0 0 1 1 2 -1 1/2 -0.5 0.3 3 -2"
	widths      = "1 1 2 2 4 1/2 0.6 -1 -2 3"
	frequencies = "1 1 2 2 3 pi 1/2 -1 0 1.5"
	ratios      = "1/2 1/2 -1/2 0.5 1/4 1/3 1 -1 2 -2"
	shifts      = "0 0 0 1 1 2 3 -1 -2"
	lengths     = "1 2 3 4 5"
)

func (d *draft) gain() wave {
	k := d.number(gains)
	return realWave(func(float64) float64 { return k.value }, "%v", k)
}

// since is v minus a delay.
func since(v string, delay quantity) string {
	if delay.text == "0" {
		return v
	}
	return fmt.Sprintf("(%s - %v)", v, delay)
}

func (d *draft) exponential(v string) wave {
	r, t0 := d.number(rates), d.fixed("0 0 0 0 1 -1")
	return realWave(func(t float64) float64 { return math.Exp(r.value * (t - t0.value)) },
		pick(d.dice, "exp(%v*%s)", "e^(%v*%s)"), r, since(v, t0))
}

func (d *draft) power(v string) wave {
	k, t0 := pick(d.dice, 1, 1, 2), d.number("0 0 0 1 -1 2")
	return realWave(func(t float64) float64 { return math.Pow(t-t0.value, float64(k)) }, "%s^%d", since(v, t0), k)
}

// tone is a sinusoid, its square, or a complex exponential, at a frequency.
func (d *draft) tone(v string, w quantity) wave {
	phase := pick(d.dice, quantity{}, quantity{}, quantity{}, quantity{text: " + pi/4", value: math.Pi / 4},
		quantity{text: " - pi/3", value: -math.Pi / 3}, quantity{text: " - 1", value: -1})
	angle := fmt.Sprintf("%v*%s%v", w, v, phase)
	sin := realWave(func(t float64) float64 { return snapped(math.Sin(w.value*t + phase.value)) }, "sin(%s)", angle)
	cos := realWave(func(t float64) float64 { return snapped(math.Cos(w.value*t + phase.value)) }, "cos(%s)", angle)
	turn := wave{text: "exp(j*(" + angle + "))", at: func(t float64) complex128 { return cmplx.Rect(1, w.value*t+phase.value) }}
	return pick(d.dice, sin, sin, sin, cos, cos, cos, cos.times(cos), turn)
}

// smooth is an exponential polynomial.
func (d *draft) smooth(v string) wave {
	x := d.gain()
	if d.oneIn(3) {
		x = x.times(d.power(v))
	}
	if d.oneIn(2) {
		x = x.times(d.exponential(v))
	}
	if d.oneIn(3) {
		x = x.times(d.tone(v, d.number(frequencies)))
	}
	return x
}

// stepWave is a step, perhaps scaled or reversed.
func (d *draft) stepWave(v string) wave {
	t0, name := d.number(delays), pick(d.dice, "u", "u", "u", "heaviside")
	if !d.oneIn(3) {
		return realWave(func(t float64) float64 { return unitStep(t - t0.value) }, "%s(%s)", name, since(v, t0)).withEdges(t0.value)
	}
	k := d.number("-1 -1 -1 2 -2 1/2")
	return realWave(func(t float64) float64 { return unitStep(k.value*t - t0.value) }, "%s(%v*%s - %v)", name, k, v, t0).
		withEdges(t0.value / k.value)
}

// gate is a factor that switches.
func (d *draft) gate(v string) wave {
	kind := d.IntN(16)
	if kind < 6 {
		return d.stepWave(v)
	}
	t0 := d.number(delays)
	a, arg := t0.value, since(v, t0)
	switch kind {
	case 6, 7:
		t1 := d.number("1 2 2 3 1.5 0")
		return realWave(func(t float64) float64 { return unitStep(t-a) - unitStep(t-t1.value) }, "(u(%s) - u(%s))", arg, since(v, t1)).
			withEdges(a, t1.value)
	case 8, 9:
		w := d.number(widths)
		return realWave(func(t float64) float64 { return unitStep((t-a)/w.value+0.5) - unitStep((t-a)/w.value-0.5) + 0/w.value },
			"rect(%s/%v)", arg, w).withEdges(a-w.value/2, a+w.value/2)
	case 10:
		w := d.number(widths)
		return realWave(func(t float64) float64 { return max(0, 1-math.Abs((t-a)/w.value)) + 0/w.value }, "tri(%s/%v)", arg, w).
			withEdges(a-w.value, a, a+w.value)
	case 11, 12:
		r := d.number("1 2 1/2 2")
		return realWave(func(t float64) float64 { return math.Exp(-r.value * math.Abs(t-a)) }, "exp(-%v*abs(%s))", r, arg).withEdges(a)
	case 13:
		t1 := d.number("1 2 3 0.5")
		return realWave(func(t float64) float64 { return unitStep(t-a) * (t + (2-t)*unitStep(t-t1.value)) },
			"piecewise(%s < %v, 0, %[1]s < %[3]v, %[1]s, 2)", v, t0, t1).withEdges(a, t1.value)
	case 14:
		return pick(d.dice,
			realWave(func(t float64) float64 { return max(0, t-a) }, "relu(%s)", arg),
			realWave(func(t float64) float64 { return max(0, a-t) }, "max(-%s, 0)", arg),
			realWave(func(t float64) float64 { return min(1, max(0, t-a)) }, "clamp(%s, 0, 1)", arg),
			realWave(func(t float64) float64 { return unitStep(1 - math.Abs(t-a)) }, "u(1 - abs(%s))", arg),
			realWave(func(t float64) float64 { return unitStep(1 - (t-a)*(t-a)) }, "u(1 - %s^2)", arg),
		).withEdges(a-1, a, a+1)
	}
	return pick(d.dice,
		realWave(func(t float64) float64 { return signum(t - a) }, "sgn(%s)", arg),
		realWave(func(t float64) float64 { return math.Abs(t - a) }, "abs(%s)", arg),
	).withEdges(a).times(d.stepWave(v))
}

// impulseWave is an impulse, perhaps scaled or differentiated, times what may multiply it.
func (d *draft) impulseWave(v string) wave {
	t0, k, order := d.number(delays), d.number("1 1 1 1 2 -1 -1/2"), pick(d.dice, 0, 0, 0, 0, 1, 2)
	weight := re(1 / (math.Abs(k.value) * math.Pow(k.value, float64(order))))
	x := wave{
		text:     fmt.Sprintf("delta(%v*%s - %v, %d)", k, v, t0, order),
		at:       func(float64) complex128 { return re(0 / k.value) },
		impulses: []spike{{t0.value / k.value, order, func(float64) complex128 { return weight }}},
	}.times(d.smooth(v))
	if order == 0 && d.oneIn(2) {
		return x.times(d.gate(v))
	}
	return x
}

// signal is a sum of switched terms and impulses in a continuous variable.
func (d *draft) signal(v string) wave {
	return d.terms(func() wave {
		if d.oneIn(7) {
			return d.impulseWave(v)
		}
		x := d.smooth(v).times(d.gate(v))
		if d.oneIn(4) {
			return x.times(d.gate(v))
		}
		return x
	})
}

func (d *draft) terms(term func() wave) wave {
	x := term()
	for range pick(d.dice, 0, 0, 0, 1, 1, 2) {
		x = x.plus(term())
	}
	return x
}

// periodicWave is a signal that repeats and is not smooth.
func (d *draft) periodicWave() wave {
	p := d.number("1 2 2 1/2 3 1.5")
	turns := func(t float64) float64 { return math.Floor(t/p.value + slack) }
	sin := func(t float64) float64 { return math.Sin(math.Pi * t / p.value) }
	x := pick(d.dice,
		realWave(func(t float64) float64 { return math.Abs(sin(t)) }, "abs(sin(pi*t/%v))", p),
		realWave(func(t float64) float64 { return signum(sin(t)) }, "sgn(sin(pi*t/%v))", p),
		realWave(func(t float64) float64 { return max(0, sin(t)) }, "max(sin(pi*t/%v), 0)", p),
		realWave(func(t float64) float64 { return math.Abs(sin(t + p.value/2)) }, "abs(cos(pi*t/%v))", p),
		realWave(func(t float64) float64 { return unitStep(sin(t + p.value/2)) }, "u(cos(pi*t/%v))", p),
		realWave(func(t float64) float64 { return t - p.value*turns(t) }, "mod(t, %v)", p),
		realWave(turns, "floor(t/%v)", p),
		realWave(func(t float64) float64 { return math.Pow(-1, turns(t)) }, "(-1)^floor(t/%v)", p),
	)
	d.meaningless = d.meaningless || p.value == 0
	for k := -400.0; k <= 400; k++ {
		x.edges = append(x.edges, k*p.value/2)
	}
	return x
}

func raised(base, exponent float64) float64 {
	if base == 0 && exponent < 0 || math.IsNaN(base) {
		return math.NaN()
	}
	return math.Pow(base, exponent)
}

// mode is an exponential polynomial in n.
func (d *draft) mode() wave {
	x := d.gain()
	if d.oneIn(3) {
		x = x.times(d.power("n"))
	}
	if !d.oneIn(3) {
		r, n0, k := d.number(ratios), d.fixed("0 0 0 1 -1 2"), pick(d.dice, 1, 1, 1, 1, -1)
		base := raised(r.value, float64(k))
		x = x.times(realWave(func(n float64) float64 { return raised(base, n-n0.value) }, "%v^(%d*%s)", r, k, since("n", n0)))
	}
	if d.oneIn(4) {
		x = x.times(d.tone("n", d.angle()))
	}
	return x
}

func (d *draft) angle() quantity {
	if d.oneIn(3) {
		return d.number("1 2 0 pi")
	}
	k := d.fixed("1/2 1/2 1/3 1/4 2/3 1 2 -1/2 3/2")
	return quantity{text: k.text + "*pi", value: k.value * math.Pi}
}

// window is a factor in n that switches.
func (d *draft) window() wave {
	n0 := d.whole(shifts)
	a, arg := n0.value, since("n", n0)
	switch d.IntN(14) {
	case 0, 1:
		k := d.fixed("-1 -1 -1 2 -2 3")
		return realWave(func(n float64) float64 { return unitStep(k.value*n - a) }, "u[%v*n - %v]", k, n0)
	case 2, 3:
		n1 := d.whole(lengths)
		return realWave(func(n float64) float64 { return unitStep(n-a) - unitStep(n-n1.value) }, "(u[%s] - u[n - %v])", arg, n1)
	case 4:
		size := d.whole(lengths)
		return pick(d.dice,
			realWave(func(n float64) float64 { return unitStep(n-a) - unitStep(n-a-size.value) + 0*math.Log(size.value) }, "rect[%s/%v]", arg, size),
			realWave(func(n float64) float64 { return max(0, 1-math.Abs((n-a)/size.value)) + 0/size.value }, "tri[%s/%v]", arg, size),
			realWave(func(n float64) float64 { return unitStep(size.value - math.Abs(n-a)) }, "piecewise(abs(%s) <= %v, 1, 0)", arg, size),
			realWave(func(n float64) float64 { return unitStep(n-a-1) * unitStep(size.value-n-1) }, "piecewise(n > %v and n < %v, 1, 0)", n0, size))
	case 5:
		r := d.number("1/2 1/4 -1/2 1/3")
		return realWave(func(n float64) float64 { return math.Pow(r.value, math.Abs(n-a)) }, "%v^abs(%s)", r, arg)
	case 6:
		k := d.fixed("1 1 1 -1 2")
		return realWave(func(n float64) float64 { return 1 - math.Abs(signum(k.value*n-a)) }, "delta[%v*n - %v]", k, n0)
	case 7:
		p := d.fixed("2 3 4")
		rest := func(n float64) float64 { return n - p.value*math.Floor(n/p.value) }
		return pick(d.dice,
			realWave(func(n float64) float64 { return signum(n - a) }, "sgn(%s)", arg),
			realWave(func(n float64) float64 { return math.Abs(n - a) }, "abs(%s)", arg),
			realWave(func(n float64) float64 { return rest(n - a) }, "mod(%s, %v)", arg, p),
			realWave(func(n float64) float64 { return math.Floor(n / p.value) }, "floor(n/%v)", p),
			realWave(func(n float64) float64 { return unitStep(-rest(n - a)) }, "comb(%s, %v)", arg, p),
		).times(realWave(func(n float64) float64 { return unitStep(n + 1) }, "u[n + 1]"))
	}
	return realWave(func(n float64) float64 { return unitStep(n - a) }, "u[%s]", arg)
}

// sequence is a sum of switched terms in n.
func (d *draft) sequence() wave {
	return d.terms(func() wave {
		x := d.mode().times(d.window())
		if d.oneIn(5) {
			return x.times(d.window())
		}
		return x
	})
}
