package fourier

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// ofModulated transforms a carrier times an envelope as shifted copies of the envelope's spectrum.
func (f transformer) ofModulated(x *expr.Expr) (*expr.Expr, bool) {
	for _, head := range [...]string{"exp", "cos", "sin"} {
		for _, carrier := range x.Factors() {
			if !carrier.Is(head) || !carrier.Has(expr.T) {
				continue
			}
			envelope := expr.Div(x, carrier)
			terms := f.Terms(carrier)
			if undamped, _ := f.splitByDamping(terms); len(undamped) < len(terms) || !showsBands(carrier, envelope) {
				continue
			}
			X, err := f.attempt(func(f transformer) *expr.Expr { return f.shiftedCopies(terms, f.forward(envelope)) })
			if fault.Is(err, fault.Unsupported) {
				continue
			}
			fault.Check(err)
			f.table.Use("frequency-shift", expr.Formal("fourier", x), X)
			return X, true
		}
	}
	return nil, false
}

// showsBands reports whether shifted copies read better than one formula, as they do for a pulse.
func showsBands(carrier, envelope *expr.Expr) bool {
	has := func(test func(*expr.Expr) bool) bool { return slices.ContainsFunc(envelope.Factors(), test) }
	if carrier.Is("exp") {
		return envelope.Has(expr.T)
	}
	if has(isRealPole) { // the zeros of the carrier may cancel it, as in the raised cosine
		return false
	}
	return has(func(e *expr.Expr) bool {
		return e.Is("exp") && exprs.HasCall(e, "abs")
	}) ||
		has(func(e *expr.Expr) bool { base, _ := e.Base(); return isPulse(base) && base.Has(expr.T) }) ||
		carrier.Is("cos") && has(func(e *expr.Expr) bool { return e.Is("sin") }) && has(expr.PowInt(expr.T, -1).Equal)
}

// isRealPole reports whether e is 1 over a difference, such as 1 - t^2.
func isRealPole(e *expr.Expr) bool {
	base, power := e.Base()
	return power.LooksNegative() && base.Has(expr.T) && base.Kind() == expr.KindSum && slices.ContainsFunc(base.Args(), (*expr.Expr).LooksNegative)
}

func (f transformer) shiftedCopies(carrier []signal.Term, X *expr.Expr) *expr.Expr {
	var copies []*expr.Expr
	for _, term := range carrier {
		for _, tone := range inExponentials(term) {
			copies = append(copies, expr.Mul(tone.Coef, expr.Subs(X, expr.W, expr.Sub(expr.W, expr.Im(tone.Rate)))))
		}
	}
	return signal.FactoredSum(copies...)
}

// ofPulsePair transforms two like pulses that lie evenly about 0, as a band-pass filter does, into
// the transform of one of them times a carrier.
func (f transformer) ofPulsePair(x *expr.Expr) (*expr.Expr, bool) {
	gain, pair := x.Split(expr.T)
	if len(pair.Terms()) != 2 {
		return nil, false
	}
	var weights, centres, pulses [2]*expr.Expr
	for i, term := range pair.Terms() {
		weight, pulse := term.Split(expr.T)
		if !isPulse(pulse) {
			return nil, false
		}
		slope, offset, ok := expr.Linear(pulse.Arg(0), expr.T)
		if !ok || !slope.IsReal() || !offset.IsReal() {
			return nil, false
		}
		if slope.LooksNegative() {
			slope, offset = expr.Neg(slope), expr.Neg(offset)
		}
		weights[i], centres[i], pulses[i] = weight, f.flat(expr.Neg(expr.Div(offset, slope))), expr.Call(pulse.Name(), expr.Mul(slope, expr.T))
	}
	if !pulses[0].Equal(pulses[1]) || !f.flat(expr.Add(centres[:]...)).IsZero() {
		return nil, false
	}
	carrier := f.assemble([]delayed{{centres[0], weights[0]}, {centres[1], weights[1]}})
	return expr.Mul(gain, carrier, f.forward(pulses[0])), true
}

// ofShiftedFraction moves a fraction over a power of one real quadratic to the centre of that.
func (f transformer) ofShiftedFraction(x *expr.Expr) (*expr.Expr, bool) {
	if !rational.IsRational(x, expr.T) {
		return nil, false
	}
	above, below := lookup.SplitAtBar(x, expr.T)
	quadratic, _ := below.Base()
	slope, offset, ok := expr.Linear(f.flat(expr.Diff(quadratic, expr.T)), expr.T)
	if !ok || slope.IsZero() || offset.IsZero() || !quadratic.IsReal() {
		return nil, false
	}
	centre := signal.Tidy(f.Scope, expr.Neg(expr.Div(offset, slope)))
	centred := f.flat(f.Shift(quadratic, centre))
	if f.Scope.Sign(expr.Mul(slope, expr.Subs(centred, expr.T, expr.Zero)))&expr.Negative != 0 {
		return nil, false
	}
	_, power := below.Base()
	X := f.ofNormalForm(expr.Div(f.Shift(above, centre), expr.Pow(centred, power)))
	if X.Any(isLineOrSeries) {
		return nil, false
	}
	return expr.Mul(f.table.Delay(centre, X), X), true
}
