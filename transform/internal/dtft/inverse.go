package dtft

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

const sampleEstimate = "vpa(subs(idtft(X), n, 1)) estimates a sample"

// Inverse returns the sequence whose spectrum is X on [-pi, pi).
func Inverse(sc *expr.Scope, X *expr.Expr) *expr.Expr {
	return newTransformer(sc).inverse(inFrequency(X))
}

func (d transformer) inverse(X *expr.Expr) *expr.Expr {
	if X.IsZero() {
		return X
	}
	if d.freq.HasUnknown(X) {
		if x, ok := d.byRows(X); ok {
			return x
		}
		return d.withUnknowns(X, d.freq, d.inverse, d.inverseOfUnknown)
	}
	if x, ok := d.inverseOfRational(X); ok {
		return x.Expr()
	}
	if x, ok := d.byRows(X); ok {
		return x
	}
	if x, ok := d.inverseOfFilteredRow(X); ok {
		return x
	}
	if x, ok := d.inverseByZ(X); ok {
		return x
	}
	return d.byKinds(X)
}

func (d transformer) byRows(X *expr.Expr) (*expr.Expr, bool) {
	return d.table.Inverse(X, lookup.NewSides(d.sc, expr.Region{}))
}

// inverseOfFilteredRow inverts a polynomial in exp(j*w) times a row, as delayed copies of that row's sequence.
func (d transformer) inverseOfFilteredRow(X *expr.Expr) (*expr.Expr, bool) {
	above, below := lookup.SplitAtBar(X, expr.W)
	if !above.Has(expr.W) || !below.Has(expr.W) {
		return nil, false
	}
	trial := newTransformer(d.sc.Fork())
	taps, ok := trial.inverseOfRational(above)
	if !ok || len(taps.Pieces) > 0 || len(taps.Impulses) == 0 {
		return nil, false
	}
	h, ok := trial.byRows(expr.PowInt(below, -1))
	if !ok {
		return nil, false
	}
	d.sc.Adopt(trial.sc)
	var copies []*expr.Expr
	for _, tap := range taps.Impulses {
		copies = append(copies, expr.Mul(tap.Weight, d.time.Shift(h, expr.Neg(tap.At))))
	}
	return signal.FactoredSum(copies...), true
}

// inverseOfUnknown leaves the defining integral as written where no property serves.
func (d transformer) inverseOfUnknown(X *expr.Expr) *expr.Expr {
	if x, ok := d.byRows(X); ok {
		return x
	}
	if opened := d.flat(expr.Subs(d.inExponentials(X, 1), expr.Z, exprs.Cis(expr.W))); len(opened.Terms()) > 1 {
		return d.inverse(opened)
	}
	return expr.Div(expr.Formal("int", expr.Div(X, delay(expr.N)), expr.W, expr.Neg(expr.Pi), expr.Pi), exprs.TwoPi())
}

// Series returns the coefficients, in n, of the Fourier series of the signal that is x on [0, period).
// They are the inverse transform of x with its period scaled to 2*pi, reversed.
func Series(sc *expr.Scope, x, period *expr.Expr) *expr.Expr {
	if period.Has(expr.T) || period.Has(expr.N) || !period.IsReal() || !sc.Require(expr.Less(expr.Zero, period)) {
		fault.Raise(fault.Argument, "the period must be a positive constant, not %s", period)
	}
	d := newTransformer(sc)
	if (signal.Axis{Scope: sc, Var: expr.T}).HasUnknown(x) {
		kernel := exprs.Cis(expr.Neg(expr.Div(expr.Mul(exprs.TwoPi(), expr.N, expr.T), period)))
		return expr.Div(expr.Formal("int", expr.Mul(x, kernel), expr.T, expr.Zero, period), period)
	}
	if x.Has(expr.W) { // here w is a parameter
		aside := expr.Fresh("w", expr.Real, x, period)
		return expr.Subs(Series(sc, expr.Subs(x, expr.W, aside), expr.Subs(period, expr.W, aside)), aside, expr.W)
	}
	if mirrored, ok := d.inverseOfRational(expr.Subs(x, expr.T, expr.Neg(expr.Div(expr.Mul(period, expr.W), exprs.TwoPi())))); ok {
		return mirrored.Expr()
	}
	span := interval{d, signal.Axis{Scope: sc, Var: expr.T}, expr.Zero, period, expr.Neg(expr.Div(exprs.TwoPi(), period))}
	if exprs.HasCall(x, "wrap") && isPeriodic(d.flat(expr.Subs(x, expr.T, expr.Div(expr.W, expr.Neg(span.pitch))))) { // its period is centred on 0
		span.to = expr.Div(period, expr.Int(2))
		span.from = expr.Neg(span.to)
	}
	lines, rest := span.coefficients(x)
	return expr.Add(lines, rest)
}

// byKinds inverts a sum of rational terms, impulses and pulses.
func (d transformer) byKinds(X *expr.Expr) *expr.Expr {
	var smooth, rough, shifted []*expr.Expr
	for _, term := range d.flat(X).Terms() {
		if centre := centreOfWrap(term); centre != nil {
			shifted = append(shifted, expr.Mul(exprs.Cis(expr.Mul(centre, expr.N)), d.inverse(d.at(term, expr.Add(expr.W, centre)))))
		} else if _, ok := d.inZ(term); ok {
			smooth = append(smooth, term)
		} else {
			rough = append(rough, term)
		}
	}
	span := interval{d, d.freq, expr.Neg(expr.Pi), expr.Pi, expr.One}
	lines, rest := span.coefficients(expr.Add(rough...))
	if len(smooth) > 0 {
		x, ok := d.inverseOfRational(expr.Add(smooth...))
		if !ok {
			fault.Raise(fault.Unsupported, "no row of the dtft table matches %s; "+sampleEstimate, expr.Add(smooth...))
		}
		sum := d.time.NewBuilder()
		sum.AddSignal(x, expr.One, expr.Zero)
		sum.AddAbsolute(signal.Always, expr.Zero, lines)
		lines = sum.Signal().Expr()
	}
	return expr.Add(append(shifted, lines, rest)...)
}

// centreOfWrap returns the symbolic w0 of a periodic term whose only wrap is wrap(w - w0), or else nil.
func centreOfWrap(term *expr.Expr) *expr.Expr {
	var wrapped []*expr.Expr
	term.Any(func(e *expr.Expr) bool {
		if e.Is("wrap") && e.Has(expr.W) && !slices.ContainsFunc(wrapped, e.Arg(0).Equal) {
			wrapped = append(wrapped, e.Arg(0))
		}
		return false
	})
	if len(wrapped) != 1 || !isPeriodic(term) {
		return nil
	}
	if slope, offset, ok := expr.Linear(wrapped[0], expr.W); ok && slope.IsOne() && !offset.IsConstant() {
		return expr.Neg(offset)
	}
	return nil
}
