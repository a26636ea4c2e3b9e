package dtft

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// openCombs returns the impulses that the combs of f have in one period, and the terms without a comb.
func (p interval) openCombs(f *expr.Expr) ([]signal.Impulse, *expr.Expr) {
	isComb := func(e *expr.Expr) bool { return e.Is("comb") && e.Has(p.axis.Var) }
	if !f.Any(isComb) {
		return nil, f
	}
	var teeth, others []*expr.Expr
	for _, term := range p.flat(f).Terms() {
		i := slices.IndexFunc(term.Factors(), isComb)
		if i < 0 {
			others = append(others, term)
			continue
		}
		comb := term.Factors()[i]
		weight := expr.Div(term, comb)
		teeth = append(teeth, expr.Mul(weight, p.teeth(comb, weight)))
	}
	form := p.axis.Read(expr.Add(teeth...))
	if len(form.Pieces) > 0 {
		fault.Raise(fault.Unsupported, "cannot integrate %s over one period", f)
	}
	return form.Impulses, expr.Add(others...)
}

// teeth returns the impulses of a comb in the interval. Under a periodic weight any period serves.
func (p interval) teeth(comb, weight *expr.Expr) *expr.Expr {
	v := p.axis.Var
	slope, offset, ok := expr.Linear(comb.Arg(0), v)
	if !ok {
		fault.Raise(fault.Unsupported, "cannot find the impulses of %s", comb)
	}
	sign := expr.Int(p.axis.UsualSign(slope))
	spacing, origin := expr.Div(expr.Mul(sign, comb.Arg(1)), slope), expr.Neg(expr.Div(offset, slope))
	count, whole := expr.Div(p.length(), spacing).Int()
	first := 0
	if periodic := isPeriodic(expr.Subs(weight, v, expr.Div(expr.W, p.pitch))); !whole || !periodic {
		// The teeth number m with from <= origin + m*spacing < to.
		low, high := wholeRange(comb, p.flat(expr.Div(expr.Sub(origin, p.to), spacing)), p.flat(expr.Add(expr.Div(expr.Sub(origin, p.from), spacing), expr.One)))
		if !expr.Div(expr.Sub(origin, p.from), spacing).IsInteger() {
			high--
		}
		first, count = -high, high-low
	}
	fault.Bound("the number of impulses", float64(count), fault.MaxDegree)
	deltas := make([]*expr.Expr, count)
	for m := range deltas {
		argument := expr.Sub(comb.Arg(0), expr.Mul(sign, expr.Int(first+m), comb.Arg(1)))
		deltas[m] = expr.Call("delta", append([]*expr.Expr{argument}, comb.Args()[2:]...)...)
	}
	return expr.Add(deltas...)
}

// unfold writes the periodic switches of f with the steps that they have inside the interval.
func (p interval) unfold(f *expr.Expr) *expr.Expr {
	if !f.Has(p.axis.Var) {
		return f
	}
	f = f.Map(p.unfold)
	switch f.Head() {
	case "floor":
		return p.floor(f.Arg(0))
	case "mod":
		return expr.Sub(f.Arg(0), expr.Mul(f.Arg(1), p.floor(expr.Div(f.Arg(0), f.Arg(1)))))
	case "wrap":
		start := expr.Neg(expr.Pi)
		if len(f.Args()) == 2 {
			start = f.Arg(1)
		}
		return expr.Sub(f.Arg(0), expr.Mul(exprs.TwoPi(), p.floor(expr.Div(expr.Sub(f.Arg(0), start), exprs.TwoPi()))))
	case "u":
		return p.stepOfSinusoid(f)
	case "abs", "sgn", "relu", "max", "min", "piecewise":
		if steps := expr.InSteps(f); steps != nil && f.Any(exprs.IsSinusoid) {
			return p.unfold(steps)
		}
	}
	return f
}

// stepOfSinusoid writes u(c*sin(angle)) or u(c*cos(angle)) as a square wave, and leaves other steps alone.
func (p interval) stepOfSinusoid(step *expr.Expr) *expr.Expr {
	gain, wave := step.Arg(0).Split(p.axis.Var)
	if !exprs.IsSinusoid(wave) {
		return step
	}
	turns := expr.Div(wave.Arg(0), exprs.TwoPi())
	if wave.Is("cos") {
		turns = expr.Add(turns, expr.Frac(1, 4))
	}
	if p.axis.UsualSign(gain) < 0 {
		turns = expr.Add(turns, expr.Frac(1, 2))
	}
	return expr.Sub(p.floor(turns), p.floor(expr.Sub(turns, expr.Frac(1, 2))))
}

// floor returns the staircase floor(g) on the interval, for a linear g.
func (p interval) floor(g *expr.Expr) *expr.Expr {
	slope, _, ok := expr.Linear(g, p.axis.Var)
	if !ok {
		fault.Raise(fault.Unsupported, "cannot find where %s passes a whole number", g)
	}
	low, high := p.flat(expr.Subs(g, p.axis.Var, p.from)), p.flat(expr.Subs(g, p.axis.Var, p.to))
	if p.axis.UsualSign(slope) < 0 {
		low, high = high, low
	}
	first, last := wholeRange(g, low, high)
	steps := []*expr.Expr{expr.Int(first)}
	for m := first + 1; m <= last; m++ {
		steps = append(steps, expr.Call("u", expr.Sub(g, expr.Int(m))))
	}
	return expr.Add(steps...)
}
