package fourier

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/signal"
)

// Coefficients returns term n of the exponential Fourier series of the signal that is x for 0 <= t < period.
func (d *Discrete) Coefficients(sc *expr.Scope, x, period *expr.Expr) *expr.Expr {
	f := newTransformer(sc, d)
	return f.coefficients(f.respelled(x), period)
}

func (f transformer) coefficients(x, period *expr.Expr) *expr.Expr {
	var plain, found []*expr.Expr
	for _, term := range x.Terms() {
		gain, shape := term.Split(expr.T)
		if c, ok := f.coefficientsOfCopies(shape, period); ok {
			found = append(found, expr.Mul(gain, c))
		} else if c, ok := f.coefficientsOfSwing(shape, period); ok {
			found = append(found, expr.Mul(gain, c))
		} else {
			plain = append(plain, term)
		}
	}
	return expr.Add(append(found, withRealConstants(f.discrete.Series(f.Scope, expr.Add(plain...), period)))...)
}

// coefficientsOfCopies serves a sum of copies of a pulse, one in each period.
func (f transformer) coefficientsOfCopies(series, period *expr.Expr) (*expr.Expr, bool) {
	if !isSeries(series) || !series.Arg(2).Equal(expr.Neg(expr.Inf)) || !series.Arg(3).Equal(expr.Inf) || series.Has(expr.W) {
		return nil, false
	}
	k := expr.Fresh("k", expr.Integer, series, period)
	term := expr.Subs(series.Arg(0), series.Arg(1), k)
	spacing := f.spacing(term, k)
	if spacing == nil || !spacing.Equal(period) && !expr.Neg(spacing).Equal(period) || !f.Scope.Require(expr.Less(expr.Zero, period)) {
		return nil, false
	}
	coefficient, start := f.weightsOfCopies(f.flatArguments(expr.Subs(term, k, expr.Zero)), period, expr.N)
	return expr.Mul(coefficient, expr.Subs(delay(start), expr.W, expr.Div(expr.Mul(twoPi, expr.N), period))), true
}

// coefficientsOfSwing serves the exponential of a sinusoid of the period, by the Jacobi-Anger expansion.
func (f transformer) coefficientsOfSwing(x, period *expr.Expr) (*expr.Expr, bool) {
	if !x.Is("exp") {
		return nil, false
	}
	depth, wave := x.Arg(0).Split(expr.T)
	if !wave.Is("sin") && !wave.Is("cos") {
		return nil, false
	}
	slope, phase, ok := expr.Linear(wave.Arg(0), expr.T)
	if !ok || !expr.Mul(slope, period).Equal(twoPi) {
		return nil, false
	}
	unit := expr.Exp(expr.Mul(depth, expr.Call(wave.Name(), expr.T)))
	image, ok := f.table.Pair(expr.Formal("fseries", unit, twoPi))
	if !ok {
		return nil, false
	}
	return expr.Mul(image.Value, expr.Exp(expr.Mul(expr.J, expr.N, phase))), true
}

// withRealConstants writes a divisor b*n - j*a as a + j*b*n.
func withRealConstants(c *expr.Expr) *expr.Expr {
	return expr.Replace(c, func(e *expr.Expr) *expr.Expr {
		base, power := e.Base()
		if base.Kind() != expr.KindSum || !power.IsInteger() || !power.LooksNegative() {
			return nil
		}
		slope, offset, ok := expr.Linear(base, expr.N)
		if !ok || slope.IsZero() || !slope.IsReal() || !expr.Mul(expr.J, offset).IsReal() || offset.IsZero() {
			return nil
		}
		unit := expr.J
		if expr.Mul(unit, offset).LooksNegative() {
			unit = expr.Neg(unit)
		}
		return expr.Div(expr.Pow(expr.Add(expr.Mul(unit, offset), expr.Mul(unit, slope, expr.N)), power), expr.Pow(unit, power))
	})
}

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
		return f.forward(signal.Defined(expr.Add(lines...))), true
	}
	if slices.ContainsFunc(term.Factors(), expr.Call("delta[]", k).Equal) && from.Has(expr.Inf) && to.Has(expr.Inf) { // the zeros of the filter leave only the mean
		return f.forward(signal.Defined(expr.Subs(term, k, expr.Zero))), true
	}
	X := f.forward(expr.Formal("sum", term, k, from, to))
	return withIndex(X, k, series.Arg(1).Name()), true
}

// passBand returns bounds on the k for which a filter of finite width is not 0 at a place that is linear in k.
func (f transformer) passBand(filter, at, k *expr.Expr) (first, last int, ok bool) {
	form := f.Read(filter)
	slope, offset, ok := expr.Linear(at, k)
	if !ok || slope.IsZero() || len(form.Tail(signal.Left))+len(form.Tail(signal.Right)) > 0 {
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
