package fourier

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
)

// maxLines bounds the lines that are written out one by one.
const maxLines = 200

// ofFilteredLines transforms a sum of impulses times a weight: the output of a filter whose input is periodic.
func (f transformer) ofFilteredLines(x *expr.Expr) (*expr.Expr, bool) {
	i := slices.IndexFunc(x.Factors(), isSeries)
	if i < 0 {
		return nil, false
	}
	series := x.Factors()[i]
	filter, k := expr.Div(x, series), expr.Fresh("k", expr.Integer, x)
	weight, line := expr.Subs(series.Arg(0), series.Arg(1), k).Split(expr.T)
	if !filter.Has(expr.T) || !line.Is("delta") || len(line.Args()) > 1 || filter.Any(isImpulsive) || filter.Any(isSeries) {
		return nil, false
	}
	slope, offset, ok := expr.Linear(line.Arg(0), expr.T)
	if !ok {
		return nil, false
	}
	at := f.flat(expr.Neg(expr.Div(offset, slope)))
	gain := expr.Subs(filter, expr.T, at)
	if expr.Subs(filter, expr.T, expr.W).Any(f.mayVanishBelow) {
		return nil, false
	}
	term, from, to := expr.Mul(weight, gain, line), series.Arg(2), series.Arg(3)
	if first, last, ok := f.passBand(filter, at, k); ok && from.Has(expr.Inf) && to.Has(expr.Inf) {
		var lines []*expr.Expr
		for m := first; m <= last; m++ {
			lines = append(lines, expr.Subs(term, k, expr.Int(m)))
		}
		return f.forward(exprs.Defined(expr.Add(lines...))), true
	}
	if slices.ContainsFunc(term.Factors(), expr.Call("delta[]", k).Equal) && from.Has(expr.Inf) && to.Has(expr.Inf) { // the zeros of the filter leave only the mean
		return f.forward(exprs.Defined(expr.Subs(term, k, expr.Zero))), true
	}
	X := f.forward(expr.Formal("sum", term, k, from, to))
	return withIndex(X, k, series.Arg(1).Name()), true
}

// passBand returns bounds on the k for which a filter of finite width is not 0 at a place that is linear in k.
func (f transformer) passBand(filter, at, k *expr.Expr) (first, last int, ok bool) {
	form := f.Read(filter)
	slope, offset, ok := expr.Linear(at, k)
	if !ok || slope.IsZero() || !form.IsBrief() {
		return 0, 0, false
	}
	for _, piece := range form.Pieces {
		edge, ok := expr.Call("floor", f.flat(expr.Div(expr.Sub(piece.At, offset), slope))).Int()
		if !ok || edge > maxLines || edge < -maxLines {
			return 0, 0, false
		}
		first, last = min(first, edge), max(last, edge)
	}
	return first, last, true
}
