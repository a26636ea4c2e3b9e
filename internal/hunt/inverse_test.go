package hunt

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/symsig/symsig/expr"
)

func TestInverses(t *testing.T) {
	hunt(t,
		exercises("ilaplace", 24, inverseLaplace),
		exercises("iztrans", 24, inverseZ),
		exercises("ifourier", 16, inverseFourier),
		exercises("idtft", 12, inverseDTFT),
		exercises("theorems", 24, limitTheorem),
	)
}

// A line is a region of convergence as it is typed, and a place within it.
type line struct {
	text  string
	place float64
}

// region draws a region for poles at the given places: real parts or moduli. The numbers in its text lie close
// together, and it is unfit if a pole comes near them.
func (d *draft) region(measure string, stable, least float64, places []float64) (l line, unfit bool) {
	l = pick(d.dice, line{"", 99}, line{"", 99}, line{`, "causal"`, 99}, line{`, "anticausal"`, least}, line{`, "stable"`, stable})
	if d.oneIn(3) {
		q := d.fixed("0.4 0.9 1.25 2.5 -0.75 -1.25 -0.1")
		if least > 0 {
			q = d.fixed("0.4 0.9 1.25 2.5 0.6")
		}
		l = line{fmt.Sprintf(", %.2f < %s < %.2f", q.value-0.01, measure, q.value+0.01), q.value}
	}
	return l, l.place != least && slices.ContainsFunc(places, func(p float64) bool { return math.Abs(p-l.place) < 0.02 })
}

func (x ratio) places(measure func(complex128) float64) (places []float64) {
	for _, p := range x.poles {
		places = append(places, measure(p))
	}
	return places
}

// An echo is a factor 1 + gain*exp(-delay*s), with or without the 1.
type echo struct {
	text                string
	direct, gain, delay float64
}

func (d *draft) echo(v string) echo {
	if !d.oneIn(3) {
		return echo{direct: 1}
	}
	direct, gain, delay := d.fixed("0 0 1"), d.fixed("1 -1 -1 2"), d.number("1 2 0.3 -1 1/2")
	return echo{fmt.Sprintf("*(%v + %v*exp(-%v*%s))", direct, gain, delay, v), direct.value, gain.value, delay.value}
}

// isInverse checks a signal against the inverse of x times an echo, along a vertical line.
func (r reply) isInverse(x ratio, e echo, line float64) finding {
	const s = 0.3 + 0.7i
	return worst(
		r.matches("t", continuous().points, func(t complex128) complex128 {
			return re(e.direct)*x.signalAt(real(t), line) + re(e.gain)*x.signalAt(real(t)-e.delay, line)
		}),
		r.hasImpulses(s, x.polynomialPart(s)*(re(e.direct)+re(e.gain)*decay(s).at(e.delay))))
}

// hasImpulses checks the impulses in t of a reply, by their Laplace transform at one point.
func (r reply) hasImpulses(s, want complex128) finding {
	var got complex128
	for _, term := range expr.Distribute(expr.NewScope(context.Background()), r.formula()).Terms() {
		factors := term.Factors()
		i := slices.IndexFunc(factors, func(f *expr.Expr) bool { return f.Is("delta") })
		if i < 0 {
			continue
		}
		impulse, order := factors[i], 0
		if len(impulse.Args()) > 1 {
			order, _ = impulse.Arg(1).Int()
		}
		offset, _ := valueAt(impulse.Arg(0), map[string]complex128{"t": 0})
		further, _ := valueAt(impulse.Arg(0), map[string]complex128{"t": 1})
		slope, cofactor := further-offset, expr.Mul(slices.Delete(slices.Clone(factors), i, i+1)...)
		weight, err := valueAt(cofactor, map[string]complex128{"t": -offset / slope})
		if err != nil || order > 0 && cofactor.Has(expr.T) {
			return undecidedf("cannot weigh %v", term)
		}
		got += weight / re(cmplx.Abs(slope)) * cmplx.Pow(s/slope, re(float64(order))) * cmplx.Exp(s*offset/slope)
	}
	if !near(got, want, 1e-6) {
		return wrongf("the impulses transform to %.8g at s = %v, not %.8g", got, s, want)
	}
	return finding{}
}

func inverseLaplace(d *draft) exercise {
	x, e := d.ratio("s", continuous()), d.echo("s")
	l, unfit := d.region("re(s)", 0, -99, x.places(func(p complex128) float64 { return real(p) }))
	return exercise{
		input: fmt.Sprintf("ilaplace(%s%s%s)", x.text, e.text, l.text),
		unfit: unfit,
		check: func(r reply) finding { return r.isInverse(x, e, l.place) },
	}
}

func inverseZ(d *draft) exercise {
	x, delay := d.ratio("z", discrete()), d.whole("0 0 -1 -1 1 2 -2")
	l, unfit := d.region("abs(z)", 1, 1e-3, x.places(cmplx.Abs))
	return exercise{
		input: fmt.Sprintf("iztrans(%s*z^(-%v)%s)", x.text, delay, l.text),
		unfit: unfit,
		check: func(r reply) finding {
			return r.matches("n", discrete().points, func(n complex128) complex128 { return x.sampleAt(real(n)-delay.value, l.place) })
		},
	}
}

func inverseFourier(d *draft) exercise {
	a := continuous()
	if d.oneIn(2) {
		x, e := d.ratio("(j*w)", a), d.echo("j*w")
		return exercise{
			input: fmt.Sprintf("ifourier(%s%s)", x.text, e.text),
			check: func(r reply) finding { return r.isInverse(x, e, 0) },
		}
	}
	x := d.signal("w")
	return exercise{
		input: fmt.Sprintf("ifourier(%s)", x.text),
		unfit: !a.isDefined(x) || !a.fades(x),
		check: func(r reply) finding {
			return r.matches("t", []complex128{0.37, -1.9, 4.3}, func(t complex128) complex128 {
				return x.times(decay(-1i*t)).integral(-a.horizon, a.horizon) / (2 * math.Pi)
			})
		},
	}
}

func inverseDTFT(d *draft) exercise {
	if d.oneIn(2) {
		x := d.ratio("exp(j*w)", discrete())
		return exercise{
			input: fmt.Sprintf("idtft(%s)", x.text),
			check: func(r reply) finding {
				return r.matches("n", discrete().points, func(n complex128) complex128 { return x.sampleAt(real(n), 1) })
			},
		}
	}
	x := d.signal("w")
	return exercise{
		input: fmt.Sprintf("idtft(%s)", x.text),
		unfit: !continuous().isDefined(x),
		check: func(r reply) finding {
			return r.matches("n", []complex128{0, 1, -1, 2, -2, 3, -4}, func(n complex128) complex128 {
				return x.times(decay(-1i*n)).integral(-math.Pi, math.Pi) / (2 * math.Pi)
			})
		},
	}
}

// limitTheorem asks for an initial or a final value. There is a final value if the poles that do not decay add up
// to a constant.
func limitTheorem(d *draft) exercise {
	a, v := continuous(), "s"
	if d.oneIn(2) {
		a, v = discrete(), "z"
	}
	x := d.ratio(v, a)
	if d.oneIn(3) {
		first := x.signalAt(2*slack, 99)
		if v == "z" {
			first = x.sampleAt(0, 99)
		}
		return exercise{
			input:      fmt.Sprintf("initialvalue(%s)", x.text),
			impossible: v == "s" && x.excess >= 0,
			unfit:      v == "z" && x.excess > 0 || x.excess >= 0 && x.at(7) == 0 || near(x.at(7), x.at(9i), slack),
			check:      func(r reply) finding { return r.equals(first) },
		}
	}
	input, inner, rest := x.text+"/s", x.at, complex128(0)
	if v == "z" {
		input, rest = x.text+"/(z - 1)", 1
	}
	x.at, x.poles = func(v complex128) complex128 { return inner(v) / (v - rest) }, append([]complex128{rest}, x.poles...)
	lasting := func(t complex128) complex128 {
		if v == "z" {
			return x.residues(func(z complex128) complex128 { return cmplx.Pow(z, t) }, func(p complex128) float64 { return unitStep(cmplx.Abs(p) - 1) })
		}
		return x.residues(func(s complex128) complex128 { return cmplx.Exp(s * t) }, func(p complex128) float64 { return unitStep(real(p)) })
	}
	return exercise{
		input:      fmt.Sprintf("finalvalue(%s)", input),
		impossible: slices.ContainsFunc([]complex128{1, 2, 3, 4, 5, 7}, func(t complex128) bool { return !near(lasting(t), lasting(0), 1e-6) }),
		check:      func(r reply) finding { return r.equals(lasting(0)) },
	}
}
