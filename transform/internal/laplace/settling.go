package laplace

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/ztrans"
)

// finalOfLoop returns the final value of a transform that has delays under the bar.
func (l transformer) finalOfLoop(X *expr.Expr) (value *expr.Expr) {
	if l.attempt(func(l transformer) { value = l.finalOfEchoes(X) }) {
		return value
	}
	if X.Kind() == expr.KindSum { // terms without a limit might have one together
		value = expr.Zero
		for _, term := range X.Terms() {
			err := fault.Try(func() { value = expr.Add(value, FinalValue(l.Scope, term)) })
			if fault.Is(err, fault.Math) {
				fault.Raise(fault.Unsupported, "cannot locate the poles of %s", X)
			}
			fault.Check(err)
		}
		return value
	}
	numerator, loop := l.splitFeedback(X)
	if len(loop) != 2 {
		fault.Raise(fault.Unsupported, "cannot locate the poles of %s", X)
	}
	gain := expr.Div(loop[1].Value, loop[0].Value)
	k := field.New(l.Scope, gain)
	f, ok := rational.From(k, gain, expr.S)
	if !ok || f.Num.Degree() >= f.DenDegree() {
		fault.Raise(fault.Unsupported, "cannot locate the poles of %s: the gain of its loop is not strictly proper", X)
	}
	delayed := k.PolyExpr(f.Num, expr.S)
	direct := signal.Tidy(l.Scope, fault.Must(algebra.Cancel(l.Scope, expr.Div(delayed, gain))))
	l.requireStableLoop(direct, delayed, loop[1].At)
	// The stable loop passes on the final value of what drives it, times its gain at s = 0.
	drive := expr.Div(expr.Mul(numerator, direct), loop[0].Value)
	return signal.Tidy(l.Scope, expr.Div(l.finalOfRational(drive), expr.Subs(expr.Add(direct, delayed), expr.S, expr.Zero)))
}

// finalOfEchoes takes the limit of each profile's height, which must leave a level signal.
func (l transformer) finalOfEchoes(X *expr.Expr) *expr.Expr {
	echoes, period := l.splitEchoes(X)
	profiles, series := newInverter(l.Scope, expr.Region{}).profilesOf(echoes, period)
	if len(series) > 0 || len(profiles) == 0 || slices.ContainsFunc(profiles, func(p profile) bool { return !p.at.Equal(profiles[0].at) }) {
		fault.Raise(fault.Unsupported, "cannot locate the poles of %s", X)
	}
	level := expr.Zero
	for _, p := range profiles {
		err := fault.Try(func() { level = expr.Add(level, expr.Mul(p.shape, ztrans.FinalValue(l.Scope, p.counts))) })
		if fault.Is(err, fault.Math) {
			fault.Raise(fault.Math, "no final value: the signal does not settle from one period of %s to the next", period)
		}
		fault.Check(err)
	}
	if level.Has(expr.T) {
		fault.Raise(fault.Math, "no final value: the signal goes on repeating with period %s", period)
	}
	return signal.Tidy(l.Scope, level)
}

// requireStableLoop checks that direct(s) + delayed(s)*exp(-s*delay) has all its zeros left of the axis: that it
// does with no delay, and that the delay is below the margin at each frequency where the loop's gain is 1.
func (l transformer) requireStableLoop(direct, delayed, delay *expr.Expr) {
	closed := expr.Add(direct, expr.Mul(delayed, delayBy(delay)))
	k := field.New(l.Scope, direct, delayed)
	undelayed, ok := k.PolyFrom(expr.Add(direct, delayed), expr.S)
	if !ok || !expr.Subs(expr.Add(direct, expr.Mul(expr.T, delayed)), expr.S, expr.T).IsReal() {
		fault.Raise(fault.Unsupported, "cannot locate the zeros of %s", closed)
	}
	if !poles.RequireHurwitz(k, undelayed) {
		fault.Raise(fault.Unsupported, "cannot show that the zeros of %s are stable: without its delay they are not", closed)
	}
	crossings := l.crossovers(direct, delayed)
	for _, w := range crossings {
		// The phase of the loop's gain, measured from -pi, is the lag that it can bear.
		gain := expr.Subs(expr.Div(delayed, direct), expr.S, expr.Mul(expr.J, w))
		margin := signal.Tidy(l.Scope, expr.Div(expr.Add(expr.Pi, l.Scope.Refine(expr.Call("arg", gain))), w))
		switch {
		case l.Scope.Require(expr.Less(delay, margin)):
		case len(crossings) == 1:
			fault.Raise(fault.Math, "no final value: the delay %s is not below the margin %s of its loop, which is therefore not stable", delay, margin)
		default:
			fault.Raise(fault.Unsupported, "cannot show that the zeros of %s are stable", closed)
		}
	}
}

// crossovers returns the positive frequencies at which the two polynomials have one modulus.
func (l transformer) crossovers(direct, delayed *expr.Expr) (frequencies []*expr.Expr) {
	power := func(p *expr.Expr) *expr.Expr { return expr.Mul(p, expr.Subs(p, expr.S, expr.Neg(expr.S))) }
	square := expr.Fresh("v", expr.Real, direct, delayed)
	gap := expr.Subs(expr.Distribute(l.Scope, expr.Sub(power(direct), power(delayed))), expr.S, expr.Sqrt(expr.Neg(square)))
	for _, root := range fault.Must(algebra.SolveReal(l.Scope, []*expr.Expr{gap}, []*expr.Expr{square})) {
		if l.Scope.Require(expr.Less(expr.Zero, root[0])) {
			frequencies = append(frequencies, l.Scope.Refine(expr.Sqrt(root[0])))
		}
	}
	return frequencies
}
