package hunt

import (
	"fmt"
	"strings"
	"testing"

	"github.com/symsig/symsig/expr"
)

func TestSystems(t *testing.T) {
	hunt(t,
		exercises("realize", 12, realization),
		exercises("connect", 8, connection),
		exercises("poles", 12, polesAndZeros),
		exercises("response", 8, timeResponse),
		exercises("stability", 12, stability),
		exercises("routh", 8, gainRange),
		exercises("control", 12, control),
		exercises("c2d", 8, discretization),
	)
}

func realization(d *draft) exercise {
	p := d.plant()
	call := pick(d.dice, "tf(%v)", "tf(%v)", "ccf(tf(%v))", "ocf(tf(%v))", "modal(%v)", "minreal(ss(%v))", "minreal(ss(%v))", "kalmandecomp(%v)")
	return exercise{input: fmt.Sprintf(call, p), unfit: p.minimal().a.rows == 0, check: func(r reply) finding {
		found := respond(p.variable(), p.at)(r)
		if m, _ := r.model(); strings.HasPrefix(call, "minreal") {
			return worst(found, demand(m.a.rows == p.minimal().a.rows, "not minimal"))
		}
		return found
	}}
}

func connection(d *draft) exercise {
	outputs, inputs, discrete := d.ports(), d.ports(), d.oneIn(3)
	g, h := d.plantOf(outputs, inputs, discrete), d.plantOf(inputs, outputs, discrete)
	static := g.isStatic() || h.isStatic()
	if d.oneIn(4) {
		return exercise{input: fmt.Sprintf("series(%v, %v)", g, h), unfit: static, check: respond(g.variable(), g.then(h.model).at)}
	}
	sign := pick(d.dice, -1.0, -1, 1)
	return exercise{
		input: fmt.Sprintf("feedback(%v, %v, %v)", g, h, sign),
		unfit: static || g.d.times(h.d).shifted(re(-sign)).isSingular(),
		check: respond(g.variable(), func(v complex128) dense {
			return g.at(v).times(h.at(v)).scaled(re(-sign)).shifted(1).inv().times(g.at(v))
		}),
	}
}

func polesAndZeros(d *draft) exercise {
	ports := d.ports()
	p := d.plantOf(ports, ports, d.oneIn(3))
	least := p.minimal()
	switch d.IntN(3) {
	case 0:
		return exercise{input: fmt.Sprintf("poles(%v)", p), check: satisfy(func(m ...dense) finding { return areRoots(m[0], p.a.charpoly) })}
	case 1:
		numerator := func(v complex128) complex128 { return least.at(v).det() * least.a.charpoly(v) }
		return exercise{input: fmt.Sprintf("zeros(%v)", p), unfit: p.isStatic() || p.at(offAxis[0]).isSingular(), check: satisfy(func(m ...dense) finding {
			const reference = 0.9 + 1.1i
			scale := factored{roots: m[0].entries}.at(reference) / numerator(reference)
			return areRoots(m[0], func(v complex128) complex128 { return scale * numerator(v) })
		})}
	}
	rest := complex128(0)
	if p.discrete {
		rest = 1
	}
	return exercise{input: fmt.Sprintf("dcgain(%v)", p), unfit: least.a.shifted(-rest).isSingular(), check: be(least.at(rest))}
}

// timeResponse takes the input from the state of a second model, so that one exponential gives the whole response.
func timeResponse(d *draft) exercise {
	p, rate := d.plantOf(d.ports(), 1, d.oneIn(3)), d.number("-1 -1 -2 1/2 1 -1/2")
	start, kind := zeros(p.a.rows, 1), d.IntN(3)
	input, source := fmt.Sprintf("response(%v, exp(%v*t)", p, rate), rate.value
	if p.discrete {
		input = fmt.Sprintf("response(%v, %v^n", p, rate)
	}
	switch {
	case kind == 0 && p.discrete:
		input, source = fmt.Sprintf("impulse(%v", p), 0
	case kind == 0:
		input, start = fmt.Sprintf("impulse(%v", p), p.b
	case kind == 1 && p.discrete:
		input, source = fmt.Sprintf("step(%v", p), 1
	case kind == 1:
		input, source = fmt.Sprintf("step(%v", p), 0
	case strings.HasPrefix(p.text, "ss"):
		x0 := d.realArray(p.a.rows, 1)
		input, start = input+", "+x0.text, x0.dense
	}
	driven, state := model{scalar(re(source)), eye(1), eye(1), zeros(1, 1), p.discrete}.then(p.model), eye(1).above(start)
	if kind == 0 && !p.discrete {
		state.entries[0] = 0
	}
	points := []complex128{-0.61, 0.04, 0.87, 2.39}
	if p.discrete {
		points = []complex128{-1, 0, 1, 2, 3, 6}
	}
	return exercise{input: input + ")", unfit: p.isStatic() || p.discrete && kind == 2 && source == 0,
		check: follow(p.axis().variable, points, func(t complex128) dense {
			switch {
			case real(t) < 0:
				return zeros(p.c.rows, 1)
			case p.discrete:
				return driven.c.times(driven.a.power(int(real(t))), state)
			}
			return driven.c.times(driven.a.scaled(t).exp(), state)
		})}
}

func stability(d *draft) exercise {
	p := d.plant()
	if d.oneIn(4) {
		a := d.square()
		p = plant{a.text, model{a: a.dense}}
	}
	return exercise{input: fmt.Sprintf("stability(%v)", p), unfit: p.isStatic(), check: say(p.stability())}
}

// gainRange draws a polynomial whose coefficients are linear in K.
func gainRange(d *draft) exercise {
	m, degree := model{discrete: d.oneIn(3)}, d.between(1, 4)
	list, isRouth := "1 1 2 3 4 6 1/2 0 -1", !m.discrete && d.oneIn(3)
	if m.discrete {
		list = "0 0 1/2 -1/2 -1 1/4 0.1 1"
	}
	text, base, slope := fmt.Sprintf("%s^%d", m.variable(), degree), []float64{1}, []float64{0}
	for k := degree - 1; k >= 0; k-- {
		c, gain := d.number(list), d.fixed("0 0 0 1 -1 2")
		if isRouth {
			gain = literal("0")
		} else if k == 0 {
			gain = d.fixed("1 1 -1 1/2")
		}
		text += fmt.Sprintf(" + (%v + %v*K)*%s^%d", c, gain, m.variable(), k)
		base, slope = append(base, c.value), append(slope, gain.value)
	}
	if isRouth {
		want, regular := routhArray(base)
		return exercise{input: "routh(" + text + ")", unfit: !regular, check: be(want)}
	}
	return exercise{input: "stablerange(" + text + ", K)", check: func(r reply) (found finding) {
		for _, gain := range strings.Fields("-7 -2 -3/2 -1 -1/2 -1/5 0 1/7 1/4 1/2 1 3/2 2 3 6 11") {
			k, c := literal(gain), make([]float64, len(base))
			for i := range c {
				c[i] = base[i] + k.value*slope[i]
			}
			if m.a = companion(c); m.stability() != "" {
				found = worst(found, r.where("K", k).tells(m.stability() == "stable"))
			}
		}
		return found
	}}
}

// tells checks a reply that is a relation.
func (r reply) tells(truth bool) finding {
	v, found := r.number(expr.Call("piecewise", r.Data.(*expr.Expr), expr.Int(1), expr.Zero), nil)
	return worst(found, demand((v == 1) == truth, fmt.Sprint("it is ", truth, r.values())))
}

// routhArray is regular if no row starts with 0.
func routhArray(c []float64) (array dense, regular bool) {
	array = zeros(len(c), (len(c)+1)/2)
	for i, v := range c {
		array.entries[i%2*array.cols+i/2] = re(v)
	}
	for i := 1; i < array.rows; i++ {
		for k := 0; i > 1 && k+1 < array.cols; k++ {
			array.entries[i*array.cols+k] = array.at(i-2, k+1) - array.at(i-2, 0)*array.at(i-1, k+1)/array.at(i-1, 0)
		}
		if isTiny(array.at(i, 0)) {
			return array, false
		}
	}
	return array, true
}

// gramian adds up steps of a discrete model, or takes Van Loan's exponential for a continuous one.
func (m model) gramian(horizon int) dense {
	n, drive := m.a.rows, m.b.times(m.b.adjoint())
	if m.discrete {
		sum := zeros(n, n)
		for range horizon {
			sum = m.a.times(sum, m.a.adjoint()).plus(drive)
		}
		return sum
	}
	whole := m.a.scaled(-1).beside(drive).above(zeros(n, n).beside(m.a.adjoint())).scaled(re(float64(horizon))).exp()
	return whole.block(n, n, n, n).adjoint().times(whole.block(0, n, n, n))
}

// endlessGramian doubles the horizon of a stable model until nothing is added.
func (m model) endlessGramian() dense {
	sum, step := m.gramian(1), m.a
	if !m.discrete {
		step = m.a.exp()
	}
	for range 20 {
		sum, step = sum.plus(step.times(sum, step.adjoint())), step.squared(1)
	}
	return sum
}

func control(d *draft) exercise {
	p := d.stateSpace(d.ports(), d.ports(), d.oneIn(3))
	m, side, property := p.model, "c", "iscontrollable"
	if d.oneIn(2) {
		m, side, property = p.dual(), "o", "isobservable"
	}
	switch d.IntN(8) {
	case 0:
		return exercise{input: fmt.Sprintf("%s(%v)", property, p), check: say(fmt.Sprint(m.isControllable()))}
	case 1:
		return exercise{input: fmt.Sprintf("gram(%v, %q)", p, side), unfit: m.stability() != "stable", check: be(m.endlessGramian())}
	case 2:
		horizon := d.between(1, 2)
		return exercise{input: fmt.Sprintf("gram(%v, %q, %d)", p, side, horizon), check: be(m.gramian(horizon))}
	case 3:
		target, w := d.realArray(p.a.rows, 1), p.gramian(2)
		return exercise{input: fmt.Sprintf("[v, E] = minenergy(%v, %v, 2); E", p, target), unfit: w.isSingular(), check: be(target.adjoint().times(w.inv(), target.dense))}
	case 4:
		return exercise{input: fmt.Sprintf("[P, Abar, Bbar, r] = ctrbdecomp(%v)", p), check: satisfy(func(m ...dense) finding {
			rank := p.ctrb().rank()
			return worst(isSimilar(p.a, m[0], m[1]), agree("P*Bbar", m[0].times(m[2]), p.b), agree("r", m[3], scalar(re(float64(rank)))),
				vanishes("Abar", m[1], func(i, k int) bool { return i >= rank && k < rank }), vanishes("Bbar", m[2], func(i, _ int) bool { return i >= rank }))
		})}
	case 5:
		return regulator(d, d.stateSpace(1, d.ports(), false))
	}
	poles := arrayOf(1, p.a.rows, func(int, int) cell { return d.number("-1 -1 -2 0 1/2 -0.3").cell() })
	return exercise{input: fmt.Sprintf("place(%v, %v)", p, poles), unfit: !p.isControllable(), check: satisfy(func(m ...dense) finding {
		return areRoots(poles.dense, p.a.minus(p.b.times(m[0])).charpoly)
	})}
}

// regulator checks that P solves Riccati's equation, and that the gain made from it stabilizes.
func regulator(d *draft, p plant) exercise {
	cost := d.number("1 1 4 1/4")
	return exercise{input: fmt.Sprintf("[K, P, e] = lqr(%v, eye(%d), %v*eye(%d))", p, p.a.rows, cost, p.b.cols), unfit: !p.isControllable() || cost.value <= 0,
		check: satisfy(func(m ...dense) finding {
			gain, riccati, loop := m[0], m[1], p.a.minus(p.b.times(m[0]))
			return worst(agree("K", gain, p.b.adjoint().times(riccati).scaled(re(1/cost.value))), areRoots(m[2], loop.charpoly),
				agree("A'*P + P*(A - B*K)", p.a.adjoint().times(riccati).plus(riccati.times(loop)), eye(p.a.rows).scaled(-1)),
				demand(loop.exp().fate() == "stable", "the loop is not stable"))
		})}
}

func discretization(d *draft) exercise {
	p, period, method := d.plantOf(d.ports(), 1, false), d.number("1 1/2 0.1 2"), pick(d.dice, "zoh", "zoh", "tustin", "impulse")
	step, held := re(period.value), p.held(period.value)
	e := exercise{input: fmt.Sprintf("c2d(%v, %v, %q)", p, period, method), unfit: period.value <= 0 || p.isStatic()}
	switch method {
	case "zoh":
		e.check = respond("z", held.at)
	case "tustin":
		e.unfit = e.unfit || p.a.shifted(-2/step).isSingular()
		e.check = respond("z", func(z complex128) dense { return p.at(2 / step * (z - 1) / (z + 1)) })
	default:
		held.b, e.unfit = p.b, e.unfit || p.d.norm() > slack
		e.check = respond("z", func(z complex128) dense { return held.at(z).scaled(step * z) })
	}
	return e
}
