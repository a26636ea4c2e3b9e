package hunt

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/parse"
)

func TestSolving(t *testing.T) {
	hunt(t,
		exercises("roots", 8, polynomialRoots),
		exercises("solve", 16, func(d *draft) exercise { return solutionsOf(d.equation()) }),
		exercises("inequality", 8, inequality),
		exercises("simultaneous", 8, simultaneous),
	)
}

func polynomialRoots(d *draft) exercise {
	lead, p := d.number(gains), d.factors("s", d.between(1, 3), continuous())
	offset := d.fixed("0 0 0 1 -1/2")
	return exercise{input: fmt.Sprintf("roots(expand(%v*(%v + %v)))", lead, p, offset), unfit: lead.value == 0,
		check: satisfy(func(m ...dense) finding {
			return areRoots(m[0], func(s complex128) complex128 { return p.at(s) + re(offset.value) })
		})}
}

// equation draws the difference of the two sides of an equation in t.
func (d *draft) equation() term {
	t := timeTerm()
	k := func() term { return d.number("1 1 2 -1 3 1/2 0 -2 -0.5").term() }
	line := func() term { return d.line(t) }
	apart := func() term { return line().op("+", d.fixed("7 -7 5/3").term()) } // does not cancel with a line as it is read
	quadratic := func(v term) term { return k().op("*", v.to("2")).op("+", k().op("*", v)) }
	wave := func() term { return realCall(pick(d.dice, "sin", "cos"), t) }
	var left, right term
	switch d.IntN(10) {
	case 0:
		left, right = quadratic(t), k()
	case 1:
		left, right = apart().op("/", line()), d.fixed(gains).term().op("/", line()).op("+", k())
	case 2:
		left, right = realCall("sqrt", line()), pick(d.dice, line(), k(), realCall("sqrt", apart()).op("+", k()))
	case 3:
		left, right = realCall("abs", line()), pick(d.dice, line(), k(), realCall("abs", line()).op("+", k()))
	case 4:
		left, right = quadratic(realCall("exp", t)), k()
	case 5:
		left, right = realCall("log", apart()).op(pick(d.dice, "+", "-"), realCall("log", line())), pick(d.dice, k(), realCall("log", constant("6")))
	case 6:
		left, right = realCall(pick(d.dice, "sin", "cos", "tan", "exp", "log", "atan", "asin", "cosh", "tanh"), line()), k()
	case 7:
		left, right = k().op("*", wave()).op("+", wave().to(pick(d.dice, "1", "2"))), k()
	case 8:
		left, right = line().op("^", d.fixed(anyExponent).term()), k()
	default:
		left, right = line().op("*", realCall(pick(d.dice, "exp", "log", "sqrt", "sin"), line())), constant("0")
	}
	return left.op("-", right)
}

// crossings finds by bisection where a real function passes through 0, and adds the simple fractions where it is 0.
func (f term) crossings() (found []float64) {
	const step = 1.0 / 12
	for i := -72; i < 72; i++ {
		low, high := float64(i)*step, float64(i+1)*step
		if f.of(low) == 0 {
			found = append(found, low)
		}
		if !(real(f.of(low))*real(f.of(high)) < 0) || imag(f.of(low)) != 0 || imag(f.of(high)) != 0 {
			continue
		}
		for range 44 {
			if middle := (low + high) / 2; real(f.of(middle))*real(f.of(low)) > 0 {
				low = middle
			} else {
				high = middle
			}
		}
		if cmplx.Abs(f.of(low)) < 1e-9 && isFinite(f.of(math.Round(low*1e9)/1e9)) {
			found = append(found, low)
		}
	}
	return found
}

// solutionsOf checks that each answer solves the equation, and that no real solution near 0 is missing.
func solutionsOf(f term) exercise {
	crossings := f.crossings()
	flat := slices.ContainsFunc(crossings, func(t float64) bool { return f.of(t+0.01) == 0 })
	return exercise{input: fmt.Sprintf("solve(%v == 0, t)", f), unfit: flat || !f.isDefinedIn(anyReals()), check: func(r reply) finding {
		var solutions []complex128
		for k := -8; k <= 8; k++ {
			member := r.where("k", literal(fmt.Sprint(k)))
			for i, e := range asMatrix(r.Data).Entries() {
				if !member.admits(i + 1) {
					continue
				}
				v, found := member.number(e, nil)
				if found.verdict != confirmed {
					return found
				}
				solutions = append(solutions, v)
			}
		}
		for _, v := range solutions {
			if residual := f.at(cleaned(v), 0); !near(residual, 0, 1e-6) {
				return wrongf("%.8g leaves %.8g", v, residual)
			}
		}
		for _, t := range crossings {
			if !slices.ContainsFunc(solutions, func(v complex128) bool { return near(v, re(t), 1e-4) }) {
				return wrongf("%.8g is missing", t)
			}
		}
		return finding{}
	}}
}

// admits reports whether the values meet what the notes ask of one solution.
func (r reply) admits(solution int) bool {
	r.Conditions = nil
	for _, note := range r.Notes {
		if text, found := strings.CutPrefix(note, fmt.Sprintf("solution %d holds only where ", solution)); found {
			r.Conditions = append(r.Conditions, fault.Must(parse.Expr(text)))
		}
	}
	return r.applies()
}

func inequality(d *draft) exercise {
	f, relation := d.equation(), pick(d.dice, "<", "<=", ">", ">=")
	periodic := strings.Contains(f.text, "sin(") || strings.Contains(f.text, "cos(") || strings.Contains(f.text, "tan(")
	input := fmt.Sprintf("solve(%v %s 0, t)", f, relation)
	if periodic {
		input = fmt.Sprintf("solve([%v %s 0, -5 <= t, t <= 5], t)", f, relation)
	}
	return exercise{input: input, unfit: !f.isDefinedIn(anyReals()), check: func(r reply) (found finding) {
		for _, text := range strings.Fields("-33/7 -3 -2 -9/7 -1 -1/2 -1/7 0 2/7 1/2 6/7 1 10/7 2 3 30/7") {
			t := literal(text)
			v := f.of(t.value)
			if imag(v) == 0 && f.of(t.value+0.01) != 0 || !isFinite(v) && !isFinite(f.of(t.value+0.01)) && !isFinite(f.of(t.value-0.01)) {
				holds := real(v) < 0 && relation[0] == '<' || real(v) > 0 && relation[0] == '>' || v == 0 && len(relation) == 2
				found = worst(found, r.where("t", t).tells(holds))
			}
		}
		return found
	}}
}

// simultaneous draws two linear equations, or a line and a circle.
func simultaneous(d *draft) exercise {
	a, b := d.realArray(2, 2), d.realArray(2, 1)
	if d.oneIn(2) {
		return exercise{input: fmt.Sprintf("[x0, y0] = solve(%v*[x; y] - %v, [x, y])", a, b), unfit: a.isSingular(),
			check: satisfy(func(m ...dense) finding { return agree("[x; y]", m[0].above(m[1]), a.inv().times(b.dense)) })}
	}
	slope, offset, square := d.number(entries), d.number(entries), d.number("1 2 4 5 25")
	m, c := re(slope.value), re(offset.value)
	return exercise{input: fmt.Sprintf("[x0, y0] = solve([x^2 + y^2 == %v, y == %v*x + %v], [x, y])", square, slope, offset),
		unfit: square.value*(1+slope.value*slope.value) < offset.value*offset.value+slack,
		check: satisfy(func(xy ...dense) finding {
			line := generate(xy[0].rows, 1, func(i, _ int) complex128 { return m*xy[0].at(i, 0) + c })
			return worst(agree("y", xy[1], line), areRoots(xy[0], func(x complex128) complex128 { return (x*x + (m*x+c)*(m*x+c) - re(square.value)) / (1 + m*m) }))
		})}
}
