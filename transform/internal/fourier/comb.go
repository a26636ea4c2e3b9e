package fourier

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/signal"
)

// ofSampled transforms an envelope times a comb with any linear argument. The spectrum of an
// envelope without jumps repeats at the sampling frequency.
func (f transformer) ofSampled(x *expr.Expr) (*expr.Expr, bool) {
	i := slices.IndexFunc(x.Factors(), isComb)
	if i < 0 {
		return nil, false
	}
	comb := x.Factors()[i]
	slope, offset, ok := expr.Linear(comb.Arg(0), expr.T)
	if !ok || !slope.IsReal() {
		f.refuse(comb)
	}
	speed := expr.Mul(expr.Int(f.UsualSign(slope)), slope)
	period, start := expr.Div(comb.Arg(1), speed), expr.Neg(expr.Div(offset, slope))
	gain, envelope := expr.Div(x, expr.Mul(comb, speed)).Split(expr.T)
	lines := f.pair(expr.Call("comb", expr.T, period))
	if envelope.IsOne() {
		return expr.Mul(gain, delay(start), lines), true
	}
	if undamped, others := f.splitByDamping(f.Terms(envelope)); len(others) == 0 && !slices.ContainsFunc(undamped, hasPower) {
		return expr.Mul(gain, f.shiftedCopies(undamped, expr.Mul(delay(start), lines))), true
	}
	if envelope.Any(f.mayBlowUp) {
		envelope = f.sineAsSinc(envelope)
	}
	if envelope.Any(f.mayBlowUp) || envelope.Any(isImpulsive) {
		f.refuse(x)
	}
	if envelope.Any(mayJump) {
		return expr.Mul(gain, f.ofSamples(envelope, start, period)), true
	}
	k := expr.Fresh("k", expr.Integer, x)
	harmonic := expr.Div(expr.Mul(twoPi, k), period)
	alias := expr.Mul(expr.Subs(delay(start), expr.W, harmonic), expr.Subs(f.forward(envelope), expr.W, expr.Sub(expr.W, harmonic)))
	return expr.Mul(expr.Div(gain, period), overAllIntegers(alias, k)), true
}

// ofSamples transforms the impulses that sample an envelope at start + n*period, by the DTFT of the samples.
func (f transformer) ofSamples(envelope, start, period *expr.Expr) *expr.Expr {
	index := expr.Fresh("m", expr.Integer, expr.Formal("comb", envelope, start, period))
	samples := expr.Subs(envelope, expr.T, expr.Add(start, expr.Mul(period, index)))
	return expr.Mul(delay(start), f.ofTrain(f.inWholeSteps(samples, index), index, period))
}

// inWholeSteps moves each switch to the first sample that it affects.
func (f transformer) inWholeSteps(e, index *expr.Expr) *expr.Expr {
	if !e.Has(index) {
		return e
	}
	if e.Is("rect") {
		e = expr.InSteps(e)
	}
	if !e.Is("u") {
		return e.Map(func(part *expr.Expr) *expr.Expr { return f.inWholeSteps(part, index) })
	}
	slope, offset, ok := expr.Linear(e.Arg(0), index)
	if !ok {
		return e
	}
	sign := expr.Int(f.UsualSign(slope))
	lead := expr.Call("floor", f.flat(expr.Div(offset, expr.Mul(sign, slope))))
	return expr.Call("u[]", expr.Add(expr.Mul(sign, index), lead))
}

// ofTrain transforms the sum of weight*delta(t - index*period) over all values of the index.
func (f transformer) ofTrain(weight, index, period *expr.Expr) *expr.Expr {
	if f.discrete == nil || !index.Equal(expr.N) && weight.Has(expr.N) {
		f.refuse(weight)
	}
	return expr.Subs(f.discrete.Transform(f.Scope, expr.Subs(weight, index, expr.N)), expr.W, expr.Mul(period, expr.W))
}

func isImpulsive(e *expr.Expr) bool { return isComb(e) || e.Is("delta") && e.Has(expr.T) }

func hasPower(term signal.Term) bool { return term.Power > 0 }

func isComb(e *expr.Expr) bool { return e.Is("comb") && e.Has(expr.T) }

func mayJump(e *expr.Expr) bool {
	return e.Has(expr.T) && slices.ContainsFunc([]string{"u", "rect", "sgn", "piecewise"}, e.Is)
}

func (f transformer) mayBlowUp(e *expr.Expr) bool {
	base, power := e.Base()
	return base.Has(expr.T) && power.LooksNegative() && f.Scope.Sign(base) != expr.Positive
}

func overAllIntegers(term, k *expr.Expr) *expr.Expr {
	gain, term := term.Split(k)
	return expr.Mul(gain, expr.Formal("sum", term, k, expr.Neg(expr.Inf), expr.Inf))
}
