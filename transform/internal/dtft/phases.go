package dtft

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/transform/internal/ztrans"
)

// byPhases sums the expanded and delayed spectra of the polyphase components x[count*n + r].
func (d transformer) byPhases(x *expr.Expr, count int) *expr.Expr {
	if period := ztrans.Period(x); period > 0 {
		return d.ofPeriodic(x, period)
	}
	var periodic, others []*expr.Expr
	for _, term := range x.Terms() {
		if ztrans.Period(term) > 0 {
			periodic = append(periodic, term)
		} else {
			others = append(others, term)
		}
	}
	if len(periodic) > 0 && len(others) > 0 {
		return expr.Add(d.forward(expr.Add(periodic...)), d.forward(expr.Add(others...)))
	}
	if d.time.HasUnknown(x) && len(x.Factors()) == 2 && exprs.HasCall(x, "delta[]") {
		if image, ok := d.table.Forward(x); ok && !exprs.HasCall(image.Value, "int") {
			return writeOutSums(image.Value)
		}
	}
	spectra := make([]*expr.Expr, count)
	for r := range spectra {
		fault.Poll(d.sc.Context())
		spectra[r] = expr.Mul(delay(expr.Int(r)), expr.Subs(d.forward(d.phase(x, count, r)), expr.W, expr.Mul(expr.Int(count), expr.W)))
	}
	sum := expr.Add(spectra...)
	if !d.time.HasUnknown(x) && !slices.ContainsFunc(d.flat(sum).Terms(), func(term *expr.Expr) bool { return !exprs.HasCall(term, "comb") }) {
		sum = d.forward(d.inverse(sum)) // a periodic sequence: give each line its own weight
	}
	d.table.Use("expansion", expr.Formal("dtft", x), sum)
	return sum
}

// ofPeriodic samples the spectrum of one period with a comb. Where the weights of the lines are simple
// numbers, each line is written with its own.
func (d transformer) ofPeriodic(x *expr.Expr, period int) *expr.Expr {
	terms := make([]*expr.Expr, period)
	for r := range terms {
		fault.Poll(d.sc.Context())
		terms[r] = expr.Mul(ztrans.Phase(x, period, r), delay(expr.Int(r)))
	}
	spacing, first := expr.Div(exprs.TwoPi(), expr.Int(period)), expr.Add(terms...)
	spectrum := expr.Mul(spacing, first, expr.Call("comb", expr.W, spacing))
	if len(first.Terms()) > 1 && period <= 6 && period != 5 {
		spectrum = d.forward(d.inverse(spectrum))
	}
	d.table.Use("comb", expr.Formal("dtft", x), spectrum)
	return spectrum
}

// phase returns x[step*n + offset], with the samples that x has only as limits.
func (d transformer) phase(x *expr.Expr, step, offset int) *expr.Expr {
	return d.keepingLimits(ztrans.Phase(x, step, offset), x, expr.N, expr.Int(step), expr.Int(offset))
}
