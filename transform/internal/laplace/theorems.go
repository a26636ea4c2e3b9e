package laplace

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// InitialValue returns x(0+), the limit of s*X(s) at infinity, for the causal signal of X.
func InitialValue(sc *expr.Scope, X *expr.Expr) *expr.Expr {
	l, value := newTransformer(sc), expr.Zero
	first := withExponentials(X)
	if l.hasDelayBelow(first) {
		first = l.firstEchoes(first)
	}
	for _, part := range l.splitDelays(first) {
		if !part.At.IsZero() {
			if l.UsualSign(part.At) < 0 {
				fault.Raise(fault.Math, "no initial value: the signal is not causal, since it starts at t = %s", part.At)
			}
			continue
		}
		k := field.New(sc, part.Value)
		f, ok := rational.From(k, part.Value, expr.S)
		if !ok {
			return l.valueAtStart(part.Value)
		}
		switch excess := f.DenDegree() - f.Num.Degree(); {
		case len(f.Num) > 0 && excess < 1:
			fault.Raise(fault.Math, "no initial value: %s is not strictly proper, so the signal has an impulse at t = 0", part.Value)
		case excess == 1:
			k.RequireDefined(f.Num.Lead())
			value = k.Expr(f.Num.Lead())
		}
	}
	l.table.Use("initial-value", expr.Formal("initialvalue", X), value)
	return value
}

// firstEchoes drops the repetitions of each term of X, which act after t = 0 if the term is not advanced.
func (l transformer) firstEchoes(X *expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	for _, term := range exprs.Flat(l.Scope, X).Terms() {
		first := l.beforeFirstEcho(term)
		if slices.ContainsFunc(l.splitDelays(first), func(part lookup.Delayed) bool { return !part.At.IsZero() && l.UsualSign(part.At) < 0 }) {
			fault.Raise(fault.Unsupported, "cannot find the initial value of %s, which is advanced and repeats", term)
		}
		terms = append(terms, first)
	}
	return expr.Add(terms...)
}

// beforeFirstEcho keeps, of each sum of delays under a bar, only the earliest.
func (l transformer) beforeFirstEcho(X *expr.Expr) *expr.Expr {
	return expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		parts, power := l.delaysBelow(e)
		if power == 0 {
			return nil
		}
		for _, later := range parts[1:] {
			if !l.Scope.Require(expr.Less(parts[0].At, later.At)) {
				fault.Raise(fault.Unsupported, "cannot order the delays of %s", e)
			}
		}
		return expr.PowInt(expr.Mul(l.beforeFirstEcho(parts[0].Value), delayBy(parts[0].At)), -power)
	})
}

// valueAtStart reads x(0+) off the inverse, for a transform that is not rational.
func (l transformer) valueAtStart(X *expr.Expr) *expr.Expr {
	x := Inverse(l.Scope, X, expr.Region{})
	if l.HasUnknown(x.Expr()) {
		return exprs.Defined(expr.Subs(x.Expr(), expr.T, expr.Zero))
	}
	if slices.ContainsFunc(x.Impulses, func(impulse signal.Impulse) bool { return impulse.At.IsZero() }) {
		fault.Raise(fault.Math, "no initial value: the signal has an impulse at t = 0")
	}
	if x.ReachesBeforeZero() {
		fault.Raise(fault.Math, "no initial value: the signal is not causal")
	}
	x.Impulses = nil
	value := fault.Must(algebra.Limit(l.Scope, x.Expr(), expr.T, expr.Zero, algebra.FromRight))
	if value.Has(expr.Inf) {
		fault.Raise(fault.Math, "no initial value: the signal %s is unbounded at t = 0", x.Expr())
	}
	return value
}

// FinalValue returns the limit of the causal signal of X, which is that of s*X(s) at 0 when every
// other pole lies left of the imaginary axis.
func FinalValue(sc *expr.Scope, X *expr.Expr) *expr.Expr {
	l := newTransformer(sc)
	method := l.finalOfRational
	switch {
	case l.hasDelayBelow(withExponentials(X)):
		method = l.finalOfLoop
	case slices.ContainsFunc(l.splitDelays(X), func(part lookup.Delayed) bool { return !rational.IsRational(part.Value, expr.S) }):
		method = l.finalOfInverse
	}
	value := method(withExponentials(X))
	l.table.Use("final-value", expr.Formal("finalvalue", X), value)
	return value
}

// finalOfInverse takes the limit in time, since branch points escape the test on the poles.
func (l transformer) finalOfInverse(X *expr.Expr) *expr.Expr {
	x := Inverse(l.Scope, X, expr.Region{})
	x.Impulses = nil
	value, err := algebra.Limit(l.Scope, withLeadingTerms(x.Expr()), expr.T, expr.Inf, algebra.BothSides)
	if fault.Is(err, fault.Math) || err == nil && value.Has(expr.Inf) {
		fault.Raise(fault.Math, "no final value: the signal %s does not settle", x.Expr())
	}
	return fault.Must(value, err)
}

// withLeadingTerms replaces a factor besselj(k, x) or sinint(x) by its leading term for large x, where x is real and grows with t.
func withLeadingTerms(x *expr.Expr) *expr.Expr {
	product := expr.One
	for _, factor := range x.Factors() {
		if factor.Is("sinint") && expr.Div(factor.Arg(0), expr.T).IsReal() && !expr.Div(factor.Arg(0), expr.T).Has(expr.T) {
			factor = expr.Mul(expr.Frac(1, 2), expr.Pi, expr.Call("sgn", expr.Div(factor.Arg(0), expr.T)))
		} else if factor.Is("besselj") {
			gain, time := factor.Arg(1).Split(expr.T)
			if gain.IsReal() && (time.Equal(expr.T) || time.Equal(expr.Sqrt(expr.T))) {
				lag := expr.Mul(expr.Pi, expr.Add(expr.Mul(expr.Frac(1, 2), factor.Arg(0)), expr.Frac(1, 4)))
				factor = expr.Mul(expr.Sqrt(expr.Div(expr.Int(2), expr.Mul(expr.Pi, expr.Abs(gain)))), expr.Pow(time, expr.Frac(-1, 2)), expr.Call("cos", expr.Sub(factor.Arg(1), lag)))
			}
		}
		product = expr.Mul(product, factor)
	}
	return product
}

func (l transformer) finalOfRational(X *expr.Expr) *expr.Expr {
	value := expr.Zero
	for _, term := range lastingTerms(l.Scope, X, false) {
		pole := poleOf(term)
		switch {
		case !term.Elementary():
			fault.Raise(fault.Math, "no final value: %s has poles that are not left of the imaginary axis", X)
		case pole.IsZero() && term.Power == 0:
			value = term.Coef
		case pole.IsZero():
			fault.Raise(fault.Math, "no final value: the pole at s = 0 is repeated, so the signal grows without bound")
		case expr.Re(pole).IsZero():
			fault.Raise(fault.Math, "no final value: the pole at s = %s is on the imaginary axis, so the signal oscillates", pole)
		default:
			fault.Raise(fault.Math, "no final value: the pole at s = %s is in the right half-plane", pole)
		}
	}
	return value
}

// poleOf returns a pole that gives the term.
func poleOf(term signal.Term) *expr.Expr { return expr.Add(term.Rate, expr.Mul(expr.J, term.Freq)) }

// lastingTerms returns the terms of the causal signal of X that no delayed term cancels. Unless all
// are wanted, it leaves out those that die away, under the conditions that this takes.
func lastingTerms(sc *expr.Scope, X *expr.Expr, all bool) []signal.Term {
	inv := newInverter(sc, expr.Region{})
	for _, part := range inv.splitDelays(X) {
		k := field.New(sc, part.Value)
		f, ok := rational.From(k, part.Value, expr.S)
		if !ok {
			fault.Raise(fault.Unsupported, "cannot locate the poles of %s", part.Value)
		}
		for _, fraction := range f.Parts(k) {
			if all || !poles.RequireHurwitz(k, fraction.Factor) {
				inv.addPole(k, part.At, fraction.Pole(k))
			}
		}
	}
	return inv.build.Signal().Tail(signal.Right)
}

// Poles returns the poles of X, a rational function that may be delayed, one for each conjugate pair.
func Poles(sc *expr.Scope, X *expr.Expr) []*expr.Expr {
	parts := newTransformer(sc).splitDelays(X)
	if len(parts) == 1 {
		return poles.Of(sc, parts[0].Value, expr.S)
	}
	return lookup.PolesOf(sc, lastingTerms(sc, X, true), poleOf)
}
