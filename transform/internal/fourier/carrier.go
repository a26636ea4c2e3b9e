package fourier

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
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
		return e.Is("exp") && e.Any(func(part *expr.Expr) bool { return part.Is("abs") })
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
