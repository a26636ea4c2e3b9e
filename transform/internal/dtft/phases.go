package dtft

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// periodOfIndex returns the L of some mod(n + k, L) or floor((n + k)/L) in x, or else 0.
func periodOfIndex(x *expr.Expr) (period int) {
	x.Any(func(e *expr.Expr) bool {
		if turns := turnsPerSample(e); turns != nil {
			period, _ = expr.Abs(expr.PowInt(turns, -1)).Int()
		}
		return period > 1
	})
	return period
}

// turnsPerSample returns how fast a mod or floor of a linear function of n goes round, or else nil.
func turnsPerSample(e *expr.Expr) *expr.Expr {
	if !e.Is("mod") && !e.Is("floor") {
		return nil
	}
	slope, _, ok := expr.Linear(e.Arg(0), expr.N)
	switch {
	case !ok || slope.IsZero():
		return nil
	case e.Is("mod"):
		return expr.Div(slope, e.Arg(1))
	}
	return slope
}

// byPhases sums the expanded and delayed spectra of the polyphase components x[period*n + r].
func (d transformer) byPhases(x *expr.Expr, period int) *expr.Expr {
	fault.Bound("the period", float64(period), fault.MaxDegree)
	spectra := make([]*expr.Expr, period)
	for r := range spectra {
		phase := d.forward(d.phase(x, period, r))
		spectra[r] = expr.Mul(delay(expr.Int(r)), expr.Subs(phase, expr.W, expr.Mul(expr.Int(period), expr.W)))
	}
	sum := expr.Add(spectra...)
	if !d.time.HasUnknown(x) && !slices.ContainsFunc(d.flat(sum).Terms(), func(term *expr.Expr) bool { return !hasCall(term, "comb") }) {
		sum = d.forward(d.inverse(sum)) // a periodic sequence: give each line its own weight
	}
	d.table.Use("expansion", expr.Formal("dtft", x), sum)
	return sum
}

// phase returns x[step*n + offset], without the mod and floor that this makes needless.
func (d transformer) phase(x *expr.Expr, step, offset int) *expr.Expr {
	index := expr.Add(expr.Mul(expr.Int(step), expr.N), expr.Int(offset))
	kept := signal.Defined(expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		if e.Equal(expr.N) {
			return index
		}
		turns := turnsPerSample(e)
		if turns == nil || !expr.Mul(turns, expr.Int(step)).IsInteger() {
			return nil
		}
		first := expr.Subs(e, expr.N, expr.Int(offset))
		if e.Is("mod") {
			return first
		}
		return expr.Add(first, expr.Mul(turns, expr.Int(step), expr.N))
	}))
	return d.keepingLimits(kept, x, expr.N, expr.Int(step), expr.Int(offset))
}
