package hunt

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestEquations(t *testing.T) {
	hunt(t, exercises("dsolve", 12, differentialEquation), exercises("rsolve", 16, differenceEquation))
}

// coefficients draws those of a monic polynomial, lowest first and without the 1. The lists make its roots repeat
// and meet the rates and frequencies of the forcing.
func (d *draft) coefficients(lists ...string) (drawn []quantity) {
	for _, c := range strings.Fields(pick(d.dice, lists...)) {
		drawn = append(drawn, d.number(c))
	}
	return drawn
}

func differentialEquation(d *draft) exercise {
	c := d.coefficients("1", "2", "0", "-1", "0.5", "1 2", "2 3", "1 0", "4 0", "0 1", "0 0", "2 2", "5 2", "-1 0", "1 1", "-1 1",
		"1 3 3", "0 1 0", "2 5 4", "1 0 2 0")
	var force wave
	switch d.IntN(8) {
	case 0:
		force = d.periodicWave()
	case 1, 2, 3:
		force = d.terms(func() wave { return d.smooth("t") })
	default:
		force = d.signal("t")
	}
	left, given, state := "y"+strings.Repeat("'", len(c)), "", make([]complex128, len(c))
	for k := range c {
		name, start := "y"+strings.Repeat("'", k), d.number("0 0 1 -1 2 0.5")
		left += fmt.Sprintf(" + %v*%s", c[k], name)
		given += fmt.Sprintf(", %s(0) == %v", name, start)
		state[k] = re(start.value)
	}
	return exercise{
		input: fmt.Sprintf("dsolve(%s == %s%s)", left, force.text, given),
		unfit: !continuous().isDefined(force) || slices.ContainsFunc(force.impulses, func(p spike) bool { return p.order > 0 }),
		check: func(r reply) finding {
			now := 0.0
			return r.matches("t", []complex128{0.04, 0.43, 0.87, 1.23, 2.39, 3.57}, func(t complex128) complex128 {
				simulate(c, force, state, now, real(t))
				now = real(t)
				return state[0]
			})
		},
	}
}

// simulate advances y and its derivatives by the classical Runge-Kutta method, stopping at each edge and impulse.
func simulate(c []quantity, force wave, state []complex128, from, to float64) {
	const longest, inset = 1.0 / 256, 10 * slack
	last := len(state) - 1
	slope := func(t float64, along []complex128, h float64) []complex128 {
		rate := make([]complex128, len(state))
		rate[last] = force.at(t)
		for k := range state {
			moved := state[k] + re(h)*along[k]
			rate[last] -= re(c[k].value) * moved
			if k > 0 {
				rate[k-1] = moved
			}
		}
		return rate
	}
	for _, p := range force.impulses {
		force.edges = append(force.edges, p.place)
	}
	cuts := force.cuts(from, to)
	for i, a := range cuts[:len(cuts)-1] {
		state[last] += force.sift(a, cuts[i+1])
		steps := math.Ceil((cuts[i+1] - a) / longest)
		h := (cuts[i+1] - a) / steps
		for step := range int(steps) {
			t := a + float64(step)*h
			k1 := slope(t+inset, state, 0)
			k2 := slope(t+h/2, k1, h/2)
			k3 := slope(t+h/2, k2, h/2)
			k4 := slope(t+h-inset, k3, h)
			for k := range state {
				state[k] += re(h/6) * (k1[k] + 2*k2[k] + 2*k3[k] + k4[k])
			}
		}
	}
}

// differenceEquation is written with delays and earlier values, or with advances and the first values.
func differenceEquation(d *draft) exercise {
	c := d.coefficients("-1/2", "1/2", "-1", "1", "-2", "-0.25", "1/4 -1", "1 -2", "1 0", "-1 -1", "1/6 -5/6", "1/2 -1", "1 -1",
		"-1/4 0", "2 -3", "-1 0 0", "-1 3 -3")
	force := d.terms(d.mode)
	if d.oneIn(2) {
		force = d.sequence()
	}
	order, lead := len(c), pick(d.dice, 0, len(c))
	left, given, y := fmt.Sprintf("y[n + %d]", lead), "", []complex128{}
	for k := range c {
		start := d.number("0 0 1 -1 2 0.5")
		left += fmt.Sprintf(" + %v*y[n + (%d)]", c[k], lead-order+k)
		given += fmt.Sprintf(", y[%d] == %v", lead-order+k, start)
		y = append(y, re(start.value))
	}
	for n := range 10 {
		next := force.at(float64(n))
		for k := range c {
			next -= re(c[k].value) * y[n+k]
		}
		y = append(y, next)
	}
	return exercise{
		input: fmt.Sprintf("rsolve(%s == %s%s)", left, force.text, given),
		unfit: !discrete().isDefined(force),
		check: func(r reply) finding {
			return r.matches("n", []complex128{0, 1, 2, 3, 4, 5, 6, 9}, func(n complex128) complex128 { return y[int(real(n))+order-lead] })
		},
	}
}
