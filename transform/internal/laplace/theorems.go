package laplace

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
)

// InitialValue returns x(0+), the limit of s*X(s) at infinity, for the causal signal of X.
func InitialValue(sc *expr.Scope, X *expr.Expr) *expr.Expr {
	l, value := newTransformer(sc), expr.Zero
	for _, part := range l.splitDelays(X) {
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

// valueAtStart reads x(0+) off the inverse, for a transform that is not rational.
func (l transformer) valueAtStart(X *expr.Expr) *expr.Expr {
	x := Inverse(l.Scope, X, expr.Region{})
	value := expr.Subs(x.Expr(), expr.T, expr.Zero)
	if value.Err() != nil {
		fault.Raise(fault.Unsupported, "cannot find the limit of %s at t = 0", x.Expr())
	}
	return value
}

// FinalValue returns the limit of the causal signal of X, which is that of s*X(s) at 0 when every
// other pole lies left of the imaginary axis.
func FinalValue(sc *expr.Scope, X *expr.Expr) *expr.Expr {
	value := expr.Zero
	for _, term := range lastingTerms(sc, X, false) {
		pole := PoleOf(term)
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
	newTransformer(sc).table.Use("final-value", expr.Formal("finalvalue", X), value)
	return value
}

// PoleOf returns a pole that gives the term.
func PoleOf(term signal.Term) *expr.Expr { return expr.Add(term.Rate, expr.Mul(expr.J, term.Freq)) }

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
	var found []*expr.Expr
	for _, term := range lastingTerms(sc, X, true) {
		if term.Elementary() {
			found = append(found, PoleOf(term))
		} else {
			found = append(found, poles.Of(sc, expr.Div(expr.One, term.Rest.Arg(0)), term.Rest.Arg(1))...)
		}
	}
	return found
}
