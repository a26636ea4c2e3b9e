package dtft

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// delay returns the spectrum of a unit sample at an instant.
func delay(at *expr.Expr) *expr.Expr { return exprs.Cis(expr.Neg(expr.Mul(at, expr.W))) }

func (d transformer) flat(e *expr.Expr) *expr.Expr { return exprs.Flat(d.sc, e) }

func (d transformer) proves(relation *expr.Expr) bool {
	return exprs.Proves(d.sc, relation)
}

// splitNumber splits a flat sum into its other terms and its rational one.
func splitNumber(e *expr.Expr) (symbolic, number *expr.Expr) {
	if first := e.Terms()[0]; first.Kind() == expr.KindNumber {
		return expr.Sub(e, first), first
	}
	return e, expr.Zero
}

// delayed is a value that belongs to an instant.
type delayed struct{ at, value *expr.Expr }

// mergeDelays adds up the values of each instant.
func mergeDelays(parts []delayed) []delayed {
	var merged []delayed
	for _, group := range exprs.GroupBy(parts, func(p delayed) *expr.Expr { return p.at }) {
		merged = append(merged, delayed{group[0].at, exprs.Sum(group, func(part delayed) *expr.Expr { return part.value })})
	}
	return merged
}

// gather gives each function of v in a sum one term, with the factors that all share outside.
func (d transformer) gather(sum, v *expr.Expr) *expr.Expr {
	var parts []delayed
	for _, term := range sum.Terms() {
		weight, shape := term.Split(v)
		parts = append(parts, delayed{shape, weight})
	}
	var terms []*expr.Expr
	for _, part := range mergeDelays(parts) {
		terms = append(terms, expr.Mul(signal.Tidy(d.sc, polar(d.flat(part.value))), part.at))
	}
	return expr.Add(terms...)
}

// polar writes c*cos(phi) + j*c*sin(phi) as c*exp(j*phi), and leaves anything else alone.
func polar(e *expr.Expr) *expr.Expr {
	terms := e.Terms()
	if len(terms) != 2 {
		return e
	}
	for i, term := range terms {
		for _, factor := range term.Factors() {
			if !factor.Is("cos") {
				continue
			}
			size := expr.Div(term, factor)
			for _, phase := range []*expr.Expr{factor.Arg(0), expr.Neg(factor.Arg(0))} {
				if terms[1-i].Equal(expr.Mul(expr.J, size, expr.Call("sin", phase))) {
					return expr.Mul(size, exprs.Cis(phase))
				}
			}
		}
	}
	return e
}

// tone is weight*exp(j*angle*v), for the variable v of its context.
type tone struct{ weight, angle *expr.Expr }

// tonesOf writes a term's coefficient and wave, times exp(j*carrier*v), as tones.
func tonesOf(term signal.Term, carrier *expr.Expr) []tone {
	up, down := expr.Add(carrier, term.Freq), expr.Sub(carrier, term.Freq)
	half := expr.Div(term.Coef, expr.Int(2))
	switch term.Wave {
	case signal.Cos:
		return []tone{{half, up}, {half, down}}
	case signal.Sin:
		return []tone{{expr.Div(half, expr.J), up}, {expr.Mul(half, expr.J), down}}
	}
	return []tone{{term.Coef, carrier}}
}

// angleOf returns the argument of a number that is proved to lie on the unit circle, or else nil.
func (d transformer) angleOf(rate *expr.Expr) *expr.Expr {
	fault.Poll(d.sc.Context())
	if !d.proves(expr.Eq(lookup.Measure(d.sc, rate, true), expr.One)) {
		return nil
	}
	var angles []*expr.Expr
	for _, factor := range rate.Factors() {
		if factor.Is("exp") {
			angles = append(angles, expr.Im(factor.Arg(0)))
		} else {
			angles = append(angles, expr.Call("arg", factor))
		}
	}
	return expr.Add(angles...)
}

// sequenceOf sums tones in n, with those of opposite frequencies joined into sinusoids.
func (d transformer) sequenceOf(tones []tone) *expr.Expr {
	var parts []delayed
	for _, t := range tones {
		angle := d.flat(t.angle)
		if expr.Div(angle, expr.Pi).Kind() == expr.KindNumber {
			angle = expr.Call("wrap", angle)
		}
		parts = append(parts, delayed{angle, t.weight})
	}
	return d.joinTones(mergeDelays(parts), expr.N)
}

// joinTones sums value*exp(j*at*index) over parts of different frequencies.
func (d transformer) joinTones(parts []delayed, index *expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	for _, part := range parts {
		mirror := slices.IndexFunc(parts, func(p delayed) bool { return p.at.Equal(expr.Neg(part.at)) })
		switch {
		case part.at.Equal(expr.Neg(expr.Pi)) && index.IsInteger():
			terms = append(terms, expr.Mul(d.tidy(part.value), expr.Pow(expr.Int(-1), index)))
		case mirror < 0 || part.at.IsZero():
			terms = append(terms, expr.Mul(d.tidy(part.value), exprs.Cis(expr.Mul(part.at, index))))
		case !part.at.LooksNegative():
			terms = append(terms, d.sinusoid(part.value, parts[mirror].value, expr.Mul(part.at, index)))
		}
	}
	return expr.Add(terms...)
}

// sinusoid returns up*exp(j*angle) + down*exp(-j*angle), with a phase that they share moved into the angle.
func (d transformer) sinusoid(up, down, angle *expr.Expr) *expr.Expr {
	for _, factor := range up.Factors() {
		if factor.Is("exp") && expr.Re(factor.Arg(0)).IsZero() && slices.ContainsFunc(down.Factors(), expr.PowInt(factor, -1).Equal) {
			up, down, angle = expr.Div(up, factor), expr.Mul(down, factor), expr.Add(angle, expr.Im(factor.Arg(0)))
		}
	}
	return expr.Add(
		expr.Mul(d.tidy(expr.Add(up, down)), expr.Call("cos", angle)),
		expr.Mul(d.tidy(expr.Mul(expr.J, expr.Sub(up, down))), expr.Call("sin", angle)))
}

// tidy shortens a weight. It may hold n, which must not enter any condition.
func (d transformer) tidy(e *expr.Expr) *expr.Expr {
	return signal.Tidy(d.sc.Fork(), exprs.Defined(e))
}
