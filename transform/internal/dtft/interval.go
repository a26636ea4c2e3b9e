package dtft

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// interval is one period, from <= v < to, on which functions are averaged against exp(j*pitch*n*v).
type interval struct {
	transformer
	axis            signal.Axis
	from, to, pitch *expr.Expr
}

// edge is the term weight*v^power*exp(j*angle*v), switched on at an instant.
type edge struct {
	tone
	power int
	at    *expr.Expr
}

func (p interval) length() *expr.Expr { return expr.Sub(p.to, p.from) }

// coefficients returns the average of f against the kernel, for every whole n: the part that comes from
// impulses, and the rest.
func (p interval) coefficients(f *expr.Expr) (lines, rest *expr.Expr) {
	impulses, bounded := p.openCombs(f)
	form := p.axis.Read(p.unfold(bounded))
	for _, impulse := range form.Impulses {
		if p.sc.Require(expr.And(expr.LessEq(p.from, impulse.At), expr.Less(impulse.At, p.to))) {
			impulses = append(impulses, impulse)
		}
	}
	var tones []tone
	for _, impulse := range impulses {
		slope := expr.Pow(expr.Neg(expr.Mul(expr.J, p.pitch, expr.N)), impulse.Order)
		tones = append(tones, tone{expr.Div(expr.Mul(impulse.Weight, slope), p.length()), expr.Mul(p.pitch, impulse.At)})
	}
	lines, rest = p.sequenceOf(tones), p.integral(p.edgesOf(form))
	p.sc.Step("integral-over-one-period", f, expr.Add(lines, rest))
	return lines, rest
}

// edgesOf lists the terms of x, in absolute time, as they switch on and off in the interval.
// A switch at a symbolic place is taken to lie inside.
func (p interval) edgesOf(x signal.Signal) []edge {
	clipped := p.axis.NewBuilder()
	for _, piece := range x.Pieces {
		from, to := p.from, p.to
		switch piece.Side {
		case signal.Right:
			from = p.clamp(piece.At)
		case signal.Left:
			to = p.clamp(piece.At)
		}
		clipped.Add(signal.Right, from, x.Reorigin(piece.Terms, piece.At, from)...)
		clipped.Add(signal.Right, to, signal.Negated(x.Reorigin(piece.Terms, piece.At, to))...)
	}
	var edges []edge
	for _, piece := range clipped.Signal().Pieces {
		for _, term := range x.Collect(x.Reorigin(piece.Terms, piece.At, expr.Zero)) {
			if !term.Elementary() {
				fault.Raise(fault.Unsupported, "cannot integrate %s over one period", p.axis.Shape(term))
			}
			for _, t := range tonesOf(term, expr.Div(term.Rate, expr.J)) {
				edges = append(edges, edge{tone{t.weight, p.flat(t.angle)}, term.Power, piece.At})
			}
		}
	}
	return edges
}

func (p interval) clamp(at *expr.Expr) *expr.Expr {
	switch {
	case p.proves(expr.LessEq(at, p.from)) || !p.sc.Require(expr.LessEq(p.from, at)):
		return p.from
	case p.proves(expr.LessEq(p.to, at)) || !p.sc.Require(expr.LessEq(at, p.to)):
		return p.to
	}
	return at
}

// resonance returns the n at which the kernel cancels the oscillation of an edge.
func (p interval) resonance(e edge) *expr.Expr { return p.flat(expr.Neg(expr.Div(e.angle, p.pitch))) }

// integral sums the edges in closed form, with a case of its own for each n at which that form has no value.
func (p interval) integral(edges []edge) *expr.Expr {
	groups := exprs.GroupBy(edges, p.resonance)
	brief := !slices.ContainsFunc(edges, func(e edge) bool { return e.power > 0 || e.at.Equal(p.from) || e.at.Equal(p.to) })
	var sums, special []*expr.Expr
	var plain []edge
	for _, group := range groups {
		at := p.resonance(group[0])
		if sincs := p.asSincs(group); sincs != nil && (len(groups) == 1 || brief || !at.IsConstant()) {
			sums = append(sums, sincs)
			continue
		}
		switch {
		case !at.IsReal():
			if !p.sc.Require(expr.NotEq(expr.Im(at), expr.Zero)) {
				fault.Raise(fault.Unsupported, "cannot tell whether %s is a whole number", at)
			}
		case !at.IsConstant():
			sums = append(sums, p.aroundResonance(group, at))
			continue
		case p.proves(expr.Eq(at, expr.Call("floor", at))):
			special = append(special, at)
		}
		plain = append(plain, group...)
	}
	return expr.Add(append(sums, p.withCases(plain, special))...)
}

func (p interval) withCases(edges []edge, special []*expr.Expr) *expr.Expr {
	slices.SortFunc(special, expr.Compare)
	var cases []*expr.Expr
	for _, at := range special {
		cases = append(cases, expr.Eq(expr.N, at), p.tidy(p.flat(p.valueAt(edges, at))))
	}
	var tones []tone
	for _, e := range edges {
		tones = append(tones, tone{p.primitive(e, expr.N), expr.Mul(p.pitch, e.at)})
	}
	general := p.tidy(p.sequenceOf(tones))
	if len(cases) == 0 {
		return general
	}
	return expr.Call("piecewise", append(cases, general)...)
}

// aroundResonance sums the edges of one tone in the distance of n from their resonance, which need not be whole.
func (p interval) aroundResonance(edges []edge, at *expr.Expr) *expr.Expr {
	if at.IsInteger() {
		return p.withCases(edges, []*expr.Expr{at})
	}
	distance := expr.SymbolIn("distance'", expr.Real)
	var parts []delayed
	for _, e := range edges {
		e.angle = expr.Zero
		parts = append(parts, delayed{p.flat(expr.Mul(p.pitch, e.at)), p.primitive(e, distance)})
	}
	general := p.flat(p.joinTones(mergeDelays(parts), distance))
	return expr.Call("piecewise", expr.Eq(expr.N, at), p.tidy(p.flat(p.valueAt(edges, at))), expr.Subs(general, distance, expr.Sub(expr.N, at)))
}

func (p interval) valueAt(edges []edge, n *expr.Expr) *expr.Expr {
	values := make([]*expr.Expr, len(edges))
	for i, e := range edges {
		values[i] = expr.Mul(p.primitive(e, n), exprs.Cis(p.flat(expr.Mul(p.pitch, e.at, n))))
	}
	return expr.Add(values...)
}

// primitive returns what an edge adds to coefficient n, apart from the kernel's value at the edge:
// minus the antiderivative there, found by parts.
func (p interval) primitive(e edge, n *expr.Expr) *expr.Expr {
	scale := expr.Neg(expr.Div(expr.Mul(e.weight, exprs.Cis(p.flat(expr.Mul(e.angle, e.at)))), p.length()))
	offset := p.flat(expr.Sub(n, p.resonance(e)))
	if offset.IsZero() {
		return expr.Div(expr.Mul(scale, expr.PowInt(e.at, e.power+1)), expr.Int(e.power+1))
	}
	rate := expr.Mul(expr.J, p.pitch, offset)
	terms := make([]*expr.Expr, e.power+1)
	for i := range terms {
		scale = expr.Div(scale, rate)
		terms[i] = expr.Mul(scale, expr.PowInt(e.at, e.power-i))
		scale = expr.Mul(scale, expr.Int(i-e.power))
	}
	return expr.Add(terms...)
}

// asSincs writes the edges of one tone as sincs, when they make one pulse or pulses centred on 0.
// Otherwise it returns nil.
func (p interval) asSincs(edges []edge) *expr.Expr {
	var jumps []delayed
	for _, e := range edges {
		if e.power > 0 || !e.angle.IsReal() {
			return nil
		}
		jumps = append(jumps, delayed{e.at, e.weight})
	}
	jumps = mergeDelays(jumps)
	offset := expr.Sub(expr.N, p.resonance(edges[0]))
	if len(jumps) == 2 {
		return p.pulse(jumps[0].value, jumps[0].at, jumps[1].at, offset)
	}
	var pulses []*expr.Expr
	for _, jump := range jumps {
		mirror := expr.Neg(jump.at)
		if !slices.ContainsFunc(jumps, func(j delayed) bool { return j.at.Equal(mirror) && p.tidy(expr.Add(j.value, jump.value)).IsZero() }) {
			return nil
		}
		if jump.at.LooksNegative() {
			pulses = append(pulses, p.pulse(jump.value, jump.at, mirror, offset))
		}
	}
	return expr.Add(pulses...)
}

// pulse returns the average of height*exp(j*pitch*offset*v) between two instants.
func (p interval) pulse(height, from, to, offset *expr.Expr) *expr.Expr {
	duty := p.tidy(expr.Div(expr.Sub(to, from), p.length()))
	if offset.IsInteger() && expr.Abs(duty).IsOne() {
		return expr.Mul(height, duty, expr.Call("delta[]", offset))
	}
	centre := p.tidy(expr.Div(expr.Mul(p.pitch, expr.Add(from, to)), expr.Int(2)))
	return expr.Mul(height, duty, exprs.Cis(expr.Mul(centre, offset)), expr.Call("sinc", expr.Mul(duty, offset)))
}
