package ztrans

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// InitialValue returns x[0], the limit of X at infinity, for the causal sequence of X.
func InitialValue(sc *expr.Scope, X *expr.Expr) *expr.Expr {
	tr, k, value := newTransformer(sc), field.New(sc, X), expr.Zero
	f, isRational := rational.From(k, X, expr.Z)
	switch {
	case !isRational:
		value = tr.firstSample(X)
	case len(f.Num) == 0:
	case f.Num.Degree() > f.DenDegree():
		fault.Raise(fault.Math, "no initial value: %s is not proper, so the sequence is not causal", X)
	case f.Num.Degree() == f.DenDegree():
		k.RequireDefined(f.Num.Lead())
		value = k.Expr(f.Num.Lead())
	}
	tr.table.Use("initial-value", expr.Formal("initialvalue", X), value)
	return value
}

// firstSample reads x[0] off the inverse, for a transform that is not rational.
func (tr transformer) firstSample(X *expr.Expr) *expr.Expr {
	x := Inverse(tr.Scope, X, expr.Region{})
	if tr.hasOperation(x) {
		fault.Raise(fault.Unsupported, "cannot find the limit of %s at infinity", X)
	}
	if !tr.HasUnknown(x.Expr()) && x.ReachesBeforeZero() {
		fault.Raise(fault.Math, "no initial value: the sequence of %s is not causal", X)
	}
	first := tr.Read(expr.Mul(x.FromZero().Expr(), tr.Delta(expr.Zero, expr.Zero))).Impulses
	if len(first) == 0 {
		return expr.Zero
	}
	return first[0].Weight
}

// FinalValue returns the limit of the causal sequence of X, which is that of (z - 1)*X(z) at 1 when
// every other pole lies inside the unit circle.
func FinalValue(sc *expr.Scope, X *expr.Expr) *expr.Expr {
	value := expr.Zero
	for _, term := range lastingTerms(sc, X, poles.RequireSchur) {
		atOne := term.Rate.IsOne() && term.Wave == signal.Flat
		switch {
		case !term.Elementary():
			fault.Raise(fault.Math, "no final value: %s has poles that are not inside the unit circle", X)
		case atOne && term.Power == 0:
			value = term.Coef
		case atOne:
			fault.Raise(fault.Math, "no final value: the pole at z = 1 is repeated, so the sequence grows without bound")
		case lookup.Measure(sc, term.Rate, true).IsOne():
			fault.Raise(fault.Math, "no final value: the pole at z = %s is on the unit circle, so the sequence oscillates", poleOf(term))
		default:
			fault.Raise(fault.Math, "no final value: the pole at z = %s is outside the unit circle", poleOf(term))
		}
	}
	newTransformer(sc).table.Use("final-value", expr.Formal("finalvalue", X), value)
	return value
}

func poleOf(term signal.Term) *expr.Expr {
	return expr.Mul(term.Rate, expr.Exp(expr.Mul(expr.J, term.Freq)))
}

// lastingTerms returns the terms of the causal sequence of X that no delayed term cancels, without
// those of the factors to skip.
func lastingTerms(sc *expr.Scope, X *expr.Expr, skip func(*field.Field, field.Poly) bool) []signal.Term {
	inv := newInverter(sc, expr.Region{})
	for _, part := range inv.splitDelays(X) {
		if !rational.IsRational(part.Value, expr.Z) {
			fault.Raise(fault.Unsupported, "cannot locate the poles of %s", part.Value)
		}
		k := field.New(sc, part.Value)
		at, f := inv.overZ(k, part)
		for _, fraction := range f.Parts(k) {
			if !skip(k, fraction.Factor) {
				inv.addPole(k, at, fraction.Pole(k))
			}
		}
	}
	return inv.build.Signal().Tail(signal.Right)
}

// Poles returns the poles of X other than 0, one for each conjugate pair. X is a rational function that may be delayed.
func Poles(sc *expr.Scope, X *expr.Expr) []*expr.Expr {
	if rational.IsRational(X, expr.Z) {
		return slices.DeleteFunc(poles.Of(sc, X, expr.Z), (*expr.Expr).IsZero)
	}
	return lookup.PolesOf(sc, lastingTerms(sc, X, func(*field.Field, field.Poly) bool { return false }), poleOf)
}
