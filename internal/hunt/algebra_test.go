package hunt

import (
	"fmt"
	"math/cmplx"
	"regexp"
	"strings"
	"testing"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/parse"
)

func TestAlgebra(t *testing.T) {
	hunt(t,
		exercises("simplify", 24, func(d *draft) exercise { return rearranged(d.setting(), "simplify(%v)", d.formula()) }),
		exercises("rearrange", 24, rearrangement),
		exercises("trig", 16, trigonometry),
		exercises("equal", 16, equality),
		exercises("partfrac", 16, partialFractions),
	)
}

const anyExponent = "2 2 3 -1 -2 1/2 1/2 1/3 3/2 -1/2 2/3"

var anyFunction = strings.Fields("sqrt sqrt sqrt abs abs log log log exp exp exp sin cos tan atan asin acos tanh re im conj arg sgn u floor")

func (d *draft) formula() term {
	switch d.IntN(5) {
	case 0:
		return d.sinusoids(d.between(1, 2))
	case 1:
		left, right := d.lookalikes()
		return left.op(pick(d.dice, "-", "/", "+"), right)
	case 2:
		f, _ := d.lookalikes()
		return f
	}
	return d.tree(d.between(2, 3), anyFunction, anyExponent)
}

// lookalikes draws the two sides of a law of school algebra. Many of them fail for negative or complex values.
func (d *draft) lookalikes() (left, right term) {
	f, g := d.tree(d.IntN(2), anyFunction, anyExponent), d.tree(d.IntN(2), anyFunction, anyExponent)
	p, q, two := d.number(anyExponent).term(), d.number(anyExponent).term(), constant("2")
	by, add := pick(d.dice, "*", "/"), "+"
	if by == "/" {
		add = "-"
	}
	inverses := pick(d.dice, [2]string{"log", "exp"}, [2]string{"exp", "log"}, [2]string{"asin", "sin"}, [2]string{"acos", "cos"},
		[2]string{"atan", "tan"}, [2]string{"sin", "asin"})
	law := pick(d.dice,
		[2]term{call("sqrt", f.to("2")), pick(d.dice, f, call("abs", f))},
		[2]term{f.op(by, g).op("^", p), f.op("^", p).op(by, g.op("^", p))},
		[2]term{f.op("^", p).op(by, g.op("^", p)), f.op(by, g).op("^", p)},
		[2]term{f.op("^", p).op("^", q), f.op("^", p.op("*", q))},
		[2]term{f.op("^", p).op(by, f.op("^", q)), f.op("^", p.op(add, q))},
		[2]term{call("exp", f).op("^", p), call("exp", f.op("*", p))},
		[2]term{call("log", f.op(by, g)), call("log", f).op(add, call("log", g))},
		[2]term{call("log", f).op(add, call("log", g)), call("log", f.op(by, g))},
		[2]term{call("log", f.op("^", p)), p.op("*", call("log", pick(d.dice, f, call("abs", f))))},
		[2]term{call(inverses[0], call(inverses[1], f)), f},
		[2]term{call("abs", f.op(by, g)), call("abs", f).op(by, call("abs", g))},
		[2]term{call("abs", f).to("2"), pick(d.dice, f.to("2"), f.op("*", call("conj", f)))},
		[2]term{call("conj", f.op("^", p)), call("conj", f).op("^", p)},
		[2]term{call("arg", f.op(by, g)), call("arg", f).op(add, call("arg", g))},
		[2]term{f.op("/", call("abs", f)), call("sgn", f)},
		[2]term{call("u", f).op("+", call("u", constant("-1").op("*", f))), constant("1")},
		[2]term{call("sgn", f).to("2"), constant("1")},
		[2]term{call("atan", f).op("+", call("atan", f.to("-1"))), constant("pi").op("/", two)},
		[2]term{call("sqrt", constant("1").op("-", call("sin", f).to("2"))), pick(d.dice, call("cos", f), call("abs", call("cos", f)))},
		[2]term{call("sin", two.op("*", f)).op("/", call("cos", f)), two.op("*", call("sin", f))},
		[2]term{f.to("2").op("-", g.to("2")).op("/", f.op(add, g)), f.op("-", g)},
	)
	return law[0], law[1]
}

func rearranged(s setting, format string, f term) exercise {
	return exercise{input: s.assumptions + fmt.Sprintf(format, f), unfit: !f.isDefinedIn(s), check: func(r reply) finding { return r.restates(f, s) }}
}

func rearrangement(d *draft) exercise {
	if d.oneIn(3) {
		return rearranged(d.setting(), pick(d.dice, "factor(%v)", "factor(expand(%v))", "together(%v)", "collect(%v, t)"), d.tree(3, nil, "2 2 3 -1"))
	}
	return rearranged(d.setting(), pick(d.dice, "expand(%v)", "expand(%v)", "combine(%v)", "together(%v)", "factor(%v)", `rewrite(%v, "exp")`, `rewrite(%v, "trig")`), d.formula())
}

func trigonometry(d *draft) exercise {
	if d.oneIn(5) {
		tone := func() term {
			return d.number(gains).term().op("*", call(pick(d.dice, "sin", "cos"), timeTerm().op("+", d.number("0 0 0 1 pi").term())))
		}
		return rearranged(d.setting(), "phasor(%v)", tone().op("+", tone()))
	}
	return rearranged(d.setting(), pick(d.dice, "expand(%v)", "combine(%v)", "trigfactor(%v)", "simplify(expand(%v))", `simplify(rewrite(%v, "exp"))`), d.sinusoids(d.between(1, 2)))
}

func equality(d *draft) exercise {
	d.spare = 0 // the witness of a difference gives values to t and x only
	left, right := d.lookalikes()
	return areEqual(d.setting(), left, right)
}

// areEqual checks true at all the places, and false at the witness.
func areEqual(s setting, left, right term) exercise {
	differ := func(t, x complex128) bool {
		a, b := left.at(t, x), right.at(t, x)
		return isFinite(a) && isFinite(b) && !near(a, b, 1e-8)
	}
	return exercise{input: s.assumptions + fmt.Sprintf("equal(%v, %v)", left, right), unfit: !left.op("+", right).isDefinedIn(s), check: func(r reply) finding {
		switch r.Data.String() {
		case "true":
			for _, p := range s.places {
				if differ(p.t.value, p.x.value) && !left.op("-", right).jumps(p, 1, 1.7) {
					return wrongf("they differ at t = %s, x = %s", p.t.text, p.x.text)
				}
			}
			return finding{}
		case "false":
			witness := map[string]complex128{"t": s.places[0].t.value, "x": s.places[0].x.value}
			for _, m := range regexp.MustCompile(`\b([tx]) = ([-+*/\dj ]*[\dj])`).FindAllStringSubmatch(strings.Join(r.Notes, " "), -1) {
				witness[m[1]] = fault.Must(valueAt(fault.Must(parse.Expr(m[2])), nil))
			}
			if !isFinite(left.op("+", right).at(witness["t"], witness["x"])) {
				return undecidedf("no numbers at the witness: %v", r.Notes)
			}
			return demand(differ(witness["t"], witness["x"]), fmt.Sprint("they agree at the witness: ", r.Notes))
		}
		return finding{refused, "unknown"}
	}}
}

func partialFractions(d *draft) exercise {
	x, mode := d.ratio("s", pick(d.dice, continuous(), discrete())), pick(d.dice, "", "", "real", "complex")
	if mode != "real" && d.oneIn(5) {
		pole, at := d.number("0 1 -1 2"), x.at
		x.text, x.at = fmt.Sprintf("%s/(s - %v - j)", x.text, pole), func(s complex128) complex128 { return at(s) / (s - complex(pole.value, 1)) }
	}
	return partfracOf(x, mode)
}

// partfracOf checks the value, and that each term is one power of s or has one pole or pair of poles.
func partfracOf(x ratio, mode string) exercise {
	input, degree := fmt.Sprintf("partfrac(%s, s, %q)", x.text, mode), 2
	switch mode {
	case "":
		input = "partfrac(" + x.text + ")"
	case "complex":
		degree = 1
	}
	return exercise{input: input, check: func(r reply) finding {
		found := r.matches("s", offAxis, x.at)
		for _, part := range r.Data.(*expr.Expr).Terms() {
			bases := 0
			for _, factor := range part.Factors() {
				if base, exponent := factor.Base(); base.Has(expr.S) && exponent.LooksNegative() {
					bases++
					for range degree {
						base = expr.Diff(base, expr.S)
					}
					found = worst(found, demand(bases == 1 && !base.Has(expr.S), fmt.Sprint(part, " can be split")))
				}
			}
			if v, _ := r.number(part, map[string]complex128{"s": 0.37}); mode == "real" {
				found = worst(found, demand(near(v, cmplx.Conj(v), 1e-9), fmt.Sprint(part, " is not real")))
			}
		}
		return found
	}}
}
