package hunt

import (
	"fmt"
	"math/cmplx"
	"strings"

	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// A model is a state-space model in numbers.
type model struct {
	a, b, c, d dense
	discrete   bool
}

func (m model) at(v complex128) dense {
	return m.c.times(m.a.scaled(-1).shifted(v).inv(), m.b).plus(m.d)
}

func (m model) dual() model {
	return model{m.a.transposed(), m.c.transposed(), m.b.transposed(), m.d.transposed(), m.discrete}
}

func (m model) ctrb() dense {
	blocks := zeros(m.a.rows, 0)
	for k := range m.a.rows {
		blocks = blocks.beside(m.a.power(k).times(m.b))
	}
	return blocks
}

// reachable restricts the model to the states that its inputs reach.
func (m model) reachable() model {
	q := m.b.span()
	for range m.a.rows {
		q = q.beside(m.a.times(q)).span()
	}
	return model{q.adjoint().times(m.a, q), q.adjoint().times(m.b), m.c.times(q), m.d, m.discrete}
}

func (m model) minimal() model { return m.reachable().dual().reachable().dual() }

func (m model) isControllable() bool { return m.reachable().a.rows == m.a.rows }

func (m model) stability() string {
	if m.discrete {
		return m.a.fate()
	}
	return m.a.exp().fate()
}

// held is the discrete model for an input that stays constant for each period.
func (m model) held(period float64) model {
	n, inputs := m.b.rows, m.b.cols
	whole := m.a.beside(m.b).above(zeros(inputs, n+inputs)).scaled(re(period)).exp()
	return model{whole.block(0, 0, n, n), whole.block(0, n, n, inputs), m.c, m.d, true}
}

// then feeds the output of m to another model.
func (m model) then(o model) model {
	return model{m.a.beside(zeros(m.a.rows, o.a.rows)).above(o.b.times(m.c).beside(o.a)),
		m.b.above(o.b.times(m.d)), o.d.times(m.c).beside(o.c), o.d.times(m.d), m.discrete}
}

// beside adds the outputs of two models that have separate inputs.
func (m model) beside(o model) model {
	diagonal := func(x, y dense) dense { return x.beside(zeros(x.rows, y.cols)).above(zeros(y.rows, x.cols).beside(y)) }
	return model{diagonal(m.a, o.a), diagonal(m.b, o.b), m.c.beside(o.c), m.d.beside(o.d), m.discrete}
}

func (m model) above(o model) model { return m.dual().beside(o.dual()).dual() }

// A plant is a system, as text and as numbers. Those of a transfer function are a minimal model.
type plant struct {
	text string
	model
}

func (p plant) String() string { return p.text }

func (m model) variable() string {
	if m.discrete {
		return "z"
	}
	return "s"
}

func (m model) axis() axis {
	if m.discrete {
		return discrete()
	}
	return continuous()
}

// stateSpace draws a model of low order, which often has hidden modes.
func (d *draft) stateSpace(outputs, inputs int, discrete bool) plant {
	n, values, period := pick(d.dice, 1, 2, 2, 2, 3), "-1 -1 -1 -2 -2 -3 -1/2 0 1", ""
	if discrete {
		values, period = "1/2 1/2 -1/2 0 0.2 1/4 1 -1 2", ", 1"
	}
	a, b, c, direct := d.realSquare(n, values), d.realArray(n, inputs), d.realArray(outputs, n), array{"0", zeros(outputs, inputs)}
	if d.oneIn(4) {
		direct = d.realArray(outputs, inputs)
	}
	return plant{fmt.Sprintf("ss(%v, %v, %v, %v%s)", a, b, c, direct, period), model{a.dense, b.dense, c.dense, direct.dense, discrete}}
}

// fraction draws a proper transfer function. Its model is a chain of first-order sections.
func (d *draft) fraction(discrete bool, factors int) plant {
	k := d.number(gains)
	m := model{zeros(0, 0), zeros(0, 1), zeros(1, 0), scalar(re(k.value)), discrete}
	above, below := d.factors(m.variable(), d.IntN(2), m.axis()), d.factors(m.variable(), factors, m.axis())
	if len(above.roots) > len(below.roots) {
		above, below = below, above
	}
	for i, p := range below.roots {
		section := model{scalar(p), eye(1), eye(1), zeros(1, 1), discrete}
		if i < len(above.roots) {
			section.c, section.d = scalar(p-above.roots[i]), eye(1)
		}
		m = m.then(section)
	}
	return plant{fmt.Sprintf(pick(d.dice, "%v*%v/(%v)", "%v*expand(%v)/expand(%v)"), k, above, below), m.minimal()}
}

func (d *draft) transfer(outputs, inputs int, discrete bool) plant {
	if outputs*inputs == 1 {
		return d.fraction(discrete, pick(d.dice, 1, 2, 2, 3))
	}
	var rows []string
	whole := model{zeros(0, 0), zeros(0, inputs), zeros(0, 0), zeros(0, inputs), discrete}
	for range outputs {
		var texts []string
		row := model{zeros(0, 0), zeros(0, 0), zeros(1, 0), zeros(1, 0), discrete}
		for range inputs {
			entry := d.fraction(discrete, 1)
			texts, row = append(texts, entry.text), row.beside(entry.model)
		}
		rows, whole = append(rows, strings.Join(texts, ", ")), whole.above(row)
	}
	return plant{"[" + strings.Join(rows, "; ") + "]", whole.minimal()}
}

func (d *draft) plantOf(outputs, inputs int, discrete bool) plant {
	if d.oneIn(2) {
		return d.transfer(outputs, inputs, discrete)
	}
	return d.stateSpace(outputs, inputs, discrete)
}

func (d *draft) ports() int { return pick(d.dice, 1, 1, 1, 2) }

func (d *draft) plant() plant { return d.plantOf(d.ports(), d.ports(), d.oneIn(3)) }

// isStatic reports whether a transfer function has lost its variable, and with it its kind of time.
func (p plant) isStatic() bool { return p.a.rows == 0 }

// model evaluates a reply that is a state-space model.
func (r reply) model() (model, finding) {
	sys, ok := r.Data.(lti.System)
	if !ok {
		return model{}, wrongf("not a model")
	}
	var found finding
	read := func(m matrix.Matrix) dense {
		values, trouble := r.numbers(m, nil)
		found = worst(found, trouble)
		return values
	}
	m := model{read(sys.A()), read(sys.B()), read(sys.C()), read(sys.D()), sys.Discrete()}
	return m, found
}

// respond makes the check that the result, a model or a transfer function, has a frequency response.
func respond(variable string, truth func(complex128) dense) func(reply) finding {
	return func(r reply) finding {
		if _, ok := r.Data.(lti.System); !ok {
			return follow(variable, offAxis, truth)(r)
		}
		m, found := r.model()
		for _, p := range offAxis {
			found = worst(found, demand(m.variable() == variable, "the wrong kind of time"), agree("the response", m.at(p), truth(p)))
		}
		return found
	}
}

// companion is the matrix whose characteristic polynomial has these coefficients, highest first.
func companion(c []float64) dense {
	n := len(c) - 1
	return generate(n, n, func(i, k int) complex128 {
		if i == 0 {
			return re(-c[k+1] / c[0])
		}
		return re(float64(kronecker(i, k+1)))
	})
}

func isTiny(v complex128) bool { return cmplx.Abs(v) < 1e-11 }
