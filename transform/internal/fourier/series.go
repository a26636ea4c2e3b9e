package fourier

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/signal"
)

func isSeries(e *expr.Expr) bool { return e.Is("sum") && len(e.Args()) == 4 && e.Has(expr.T) }

// ofSeries transforms a sum over an index: evenly spaced copies of a pulse, a train of weighted
// impulses, or a sum of tones or of spectral lines.
func (f transformer) ofSeries(x *expr.Expr) (*expr.Expr, bool) {
	gain, series := x.Split(expr.T)
	if !isSeries(series) {
		return nil, false
	}
	k, from, to := expr.Fresh("k", expr.Integer, x), series.Arg(2), series.Arg(3)
	if from.Has(expr.T) || to.Has(expr.T) {
		f.refuse(series)
	}
	if bound := realSymbolIn(from, to); bound != nil { // the ends of a sum are whole
		whole := expr.SymbolIn(bound.Name(), expr.Integer)
		return expr.Subs(f.forward(expr.Subs(x, bound, whole)), whole, bound), true
	}
	term := expr.Subs(series.Arg(0), series.Arg(1), k)
	weight, shape := term.Split(expr.T)
	pulse, period := f.flatArguments(expr.Subs(shape, k, expr.Zero)), f.spacing(shape, k)
	var X *expr.Expr
	switch {
	case period != nil && !weight.Has(k) && from.Has(expr.Inf) && to.Has(expr.Inf):
		X = expr.Mul(weight, f.ofCopies(pulse, period, k))
	case period != nil && !f.dual:
		X = expr.Mul(f.forward(pulse), f.ofTrain(expr.Mul(weight, between(k, from, to)), k, period))
	case shape.Is("delta") || shape.Is("exp") && expr.Re(shape.Arg(0)).IsZero():
		common, image := expr.Mul(weight, f.forward(shape)).Split(k)
		X = expr.Mul(common, expr.Formal("sum", image, k, from, to))
	default:
		f.refuse(series)
	}
	return expr.Mul(gain, withIndex(X, k, series.Arg(1).Name())), true
}

// realSymbolIn returns an end that is a symbol not known to be whole, or nil.
func realSymbolIn(ends ...*expr.Expr) *expr.Expr {
	for _, end := range ends {
		if symbols := end.Symbols(); len(symbols) == 1 && !symbols[0].IsInteger() && expr.Subs(end, symbols[0], expr.N).IsInteger() {
			return symbols[0]
		}
	}
	return nil
}

// spacing returns the period for which shape is a function of t - k*period, or nil.
func (f transformer) spacing(shape, k *expr.Expr) (period *expr.Expr) {
	found := shape.Any(func(e *expr.Expr) bool {
		slope, offset, ok := expr.Linear(e, expr.T)
		if !ok || slope.IsZero() || !offset.Has(k) {
			return false
		}
		period = signal.Tidy(f.Scope, expr.Neg(expr.Div(expr.Diff(offset, k), slope)))
		return true
	})
	if !found || period.Has(k) || !period.IsReal() || f.flatArguments(f.Shift(shape, expr.Mul(k, period))).Has(k) {
		return nil
	}
	return period
}

// ofCopies transforms the copies of a pulse at all multiples of a period, by Poisson's formula.
func (f transformer) ofCopies(pulse, period, k *expr.Expr) *expr.Expr {
	period = expr.Mul(expr.Int(f.UsualSign(period)), period)
	P := f.forward(pulse)
	if !P.Has(expr.W) {
		return expr.Mul(P, f.pair(expr.Call("comb", expr.T, period)))
	}
	weight, start := f.weightsOfCopies(pulse, period, k)
	return f.lines(weight, k, cycle{period, start})
}

// weightsOfCopies returns coefficient k of the series of those copies, with time counted from start.
func (f transformer) weightsOfCopies(pulse, period, k *expr.Expr) (weight, start *expr.Expr) {
	P := f.forward(pulse)
	mean := expr.Subs(P, expr.W, expr.Zero)
	if P.Any(func(e *expr.Expr) bool { return e.Is("delta") || e.Is("rect") || e.Is("sgn") || e.Is("u") }) || mean.Err() != nil || P.Any(f.mayVanishBelow) {
		return f.weightsBySeries(pulse, period, k)
	}
	return expr.Div(expr.Subs(P, expr.W, expr.Div(expr.Mul(twoPi, k), period)), period), expr.Zero
}

// mayVanishBelow reports whether e divides by something in w that a harmonic could make 0.
func (f transformer) mayVanishBelow(e *expr.Expr) bool {
	base, power := e.Base()
	return base.Has(expr.W) && power.LooksNegative() && f.Scope.Sign(base) != expr.Positive && f.Scope.Sign(expr.Re(base)) != expr.Positive
}

// weightsBySeries serves a pulse of finite length whose spectrum is 0/0 at some harmonics.
func (f transformer) weightsBySeries(pulse, period, k *expr.Expr) (weight, start *expr.Expr) {
	form := f.Read(pulse)
	if f.discrete == nil || pulse.Has(expr.N) || len(form.Pieces) == 0 || len(form.Impulses) > 0 || !form.IsBrief() {
		f.refuse(pulse)
	}
	start = form.Pieces[0].At
	for _, piece := range form.Pieces {
		if !f.InOrder(start, piece.At) {
			start = piece.At
		}
	}
	for _, piece := range form.Pieces {
		if !f.Scope.Require(expr.LessEq(expr.Sub(piece.At, start), period)) {
			f.refuse(pulse)
		}
	}
	return expr.Subs(f.discrete.Series(f.Scope, f.Shift(pulse, start), period), expr.N, k), start
}

// between returns the window that is 1 for from <= k <= to.
func between(k, from, to *expr.Expr) *expr.Expr {
	window := expr.One
	if !from.Has(expr.Inf) {
		window = expr.Call("u[]", expr.Sub(k, from))
	}
	if !to.Has(expr.Inf) {
		window = expr.Mul(window, expr.Call("u[]", expr.Sub(to, k)))
	}
	return window
}

// withIndex gives the index k of the sums in X the caller's name for it.
func withIndex(X, k *expr.Expr, name string) *expr.Expr {
	return expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		if !e.Is("sum") || !e.Arg(1).Equal(k) {
			return nil
		}
		index := expr.Fresh(name, expr.Integer, e.Arg(0), e.Arg(2), e.Arg(3))
		return expr.Formal("sum", expr.Subs(e.Arg(0), k, index), index, e.Arg(2), e.Arg(3))
	})
}

// flatArguments multiplies out each part of x that is linear in time, so that shifts cancel.
func (f transformer) flatArguments(x *expr.Expr) *expr.Expr {
	if !x.Has(expr.T) {
		return x
	}
	if _, _, ok := expr.Linear(x, expr.T); ok {
		return f.flat(x)
	}
	return x.Map(f.flatArguments)
}
