// Package ztrans derives Z transforms and their inverses. It brings a sequence to normal form, or a
// transform to partial fractions, so that table rows match. Its functions work in n and z, and raise faults.
package ztrans

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// transformer holds what one call needs.
type transformer struct {
	signal.Axis
	table    lookup.Table
	oneSided bool
}

func newTransformer(sc *expr.Scope) transformer {
	return transformer{Axis: signal.Axis{Scope: sc, Var: expr.N, Discrete: true}, table: lookup.Open(sc, "ztrans", expr.N, expr.Z)}
}

// Forward returns the two-sided transform of x exactly as it is written.
func Forward(sc *expr.Scope, x *expr.Expr) lookup.Image {
	tr, x := newTransformer(sc), Respelled(sc, x)
	return tr.wholeOrByParts(x, tr.Read(prepared(x)))
}

// OfSignal is Forward for a sequence that is in normal form already.
func OfSignal(x signal.Signal) lookup.Image { return newTransformer(x.Scope).ofSignal(x) }

// TwoSided is Forward, except that a term with no switch and no two-sided transform starts at 0.
func TwoSided(sc *expr.Scope, x *expr.Expr) lookup.Image {
	tr := newTransformer(sc)
	started, changed := tr.StartAtZero(x, func(term *expr.Expr) bool { return term.Any(isAccumulation) })
	if changed {
		sc.Note("a term without a step is taken to start at n = 0")
		sc.Step("start-at-zero", x, started)
	}
	started = Respelled(sc, started)
	form := tr.Read(prepared(started))
	if !tr.HasUnknown(started) && form.ReachesBeforeZero() {
		sc.Note("the sequence reaches before n = 0, and this is its two-sided transform; uztrans gives the one-sided one")
	}
	return tr.wholeOrByParts(started, form)
}

// OneSided returns the transform of x from n = 0 on.
func OneSided(sc *expr.Scope, x *expr.Expr) lookup.Image {
	tr := newTransformer(sc)
	tr.oneSided = true
	x = Respelled(sc, x)
	form := tr.Read(prepared(x)).FromZero()
	if hasRowOfItsOwn(x) {
		return tr.wholeOrByParts(expr.Mul(expr.Subs(x, tr.Step(signal.Right), expr.One), tr.Step(signal.Right)), form)
	}
	return tr.ofSignal(form)
}

// wholeOrByParts prefers a row for a whole sequence outside the elementary class, since that has the form that tables print.
func (tr transformer) wholeOrByParts(x *expr.Expr, form signal.Signal) lookup.Image {
	isStepped := func(e *expr.Expr) bool { return (e.Is("mod") || e.Is("floor")) && PhaseCount(e) > 0 }
	if x.Kind() != expr.KindSum && !slices.ContainsFunc(x.Factors(), isStepped) && (!form.Elementary() || hasRowOfItsOwn(x)) && !tr.HasUnknown(x) {
		if image, ok := tr.table.Pair(x); ok {
			return image
		}
	}
	if tr.Scope.Tracing() && !form.Expr().Equal(x) {
		tr.Scope.Step("normal-form", x, form.Expr())
	}
	image := tr.ofSignal(form)
	tr.requireBasesOfAbs(x, image.Value)
	return image
}

// requireBasesOfAbs records that a is not 0 where a^abs(n) has left it under the bar, through its rising half a^-n.
func (tr transformer) requireBasesOfAbs(x, X *expr.Expr) {
	x.Any(func(e *expr.Expr) bool {
		base, exponent := e.Base()
		if !base.IsConstant() && !base.Has(expr.N) && exprs.HasCall(exponent, "abs") &&
			X.Any(func(part *expr.Expr) bool {
				below, power := part.Base()
				return below.Equal(base) && power.LooksNegative()
			}) {
			tr.Scope.Require(expr.NotEq(base, expr.Zero))
		}
		return false
	})
}

// hasRowOfItsOwn reports whether x has a factor that the normal form would take apart: a hyperbolic
// function, or a sinusoid with a symbolic phase.
func hasRowOfItsOwn(x *expr.Expr) bool {
	return slices.ContainsFunc(x.Factors(), func(factor *expr.Expr) bool {
		if exprs.IsSinusoid(factor) {
			_, phase, ok := expr.Linear(factor.Arg(0), expr.N)
			return ok && factor.Has(expr.N) && !phase.IsConstant()
		}
		return factor.Has(expr.N) && (factor.Is("sinh") || factor.Is("cosh"))
	})
}

// ofSignal sums the transforms of the terms. An elementary term that is always on adds nothing to the
// formula: it counts only toward the two tails, which alone decide the region.
func (tr transformer) ofSignal(x signal.Signal) lookup.Image {
	longestListed := 5
	if !x.Elementary() {
		longestListed = maxSamples
	}
	if !tr.hasOperation(x) {
		x, _ = x.AsSamples(longestListed)
	}
	var parts []lookup.Delayed
	for _, impulse := range x.Impulses {
		tr.table.Use("impulse", expr.Formal("ztrans", tr.Delta(expr.Zero, expr.Zero)), expr.One)
		parts = append(parts, lookup.Delayed{At: impulse.At, Value: impulse.Weight})
	}
	region, unknown := tr.regionOfTails(x), false
	for _, piece := range x.Pieces {
		var elementary []signal.Term
		for _, term := range piece.Terms {
			if term.Elementary() {
				elementary = append(elementary, term)
				continue
			}
			image := tr.ofSpecial(term, piece)
			parts = append(parts, lookup.Delayed{At: piece.At, Value: expr.Mul(term.Coef, image.Value)})
			if !tr.isQuasiPeriodic(term) {
				region, unknown = tr.overlap(region, image.Region), unknown || tr.HasUnknown(term.Rest) || image.Region.IsZero()
			}
		}
		if piece.Side != signal.Always {
			for _, mode := range byMode(elementary) {
				parts = append(parts, lookup.Delayed{At: piece.At, Value: tr.ofMode(mode, piece.Side)})
			}
		}
	}
	if unknown {
		region = expr.Region{}
	}
	return lookup.Image{Value: tr.assemble(parts), Region: region}
}

func (tr transformer) hasOperation(x signal.Signal) bool {
	return slices.ContainsFunc(x.Pieces, func(piece signal.Piece) bool {
		return slices.ContainsFunc(piece.Terms, func(term signal.Term) bool { return term.Rest.Any(isOperation) })
	})
}

// isOperation reports whether e acts on a whole sequence, so that a value for n cannot be put into it.
func isOperation(e *expr.Expr) bool {
	return e.Is("conv") || e.Is("corr") || e.Is("upsample") || e.Is("downsample")
}

// regionOfTails intersects the regions of the elementary and quasi-periodic terms that outlast every switch.
func (tr transformer) regionOfTails(x signal.Signal) expr.Region {
	region := plane()
	for _, side := range [...]signal.Side{signal.Right, signal.Left} {
		for _, term := range x.Tail(side) {
			if term.Elementary() || tr.isQuasiPeriodic(term) && !vanishes(term) {
				region = tr.overlap(region, beyond(lookup.Measure(tr.Scope, term.Rate, true), side))
			}
		}
	}
	return region
}

// isQuasiPeriodic reports whether the special factor of a term repeats. The transform is then rational,
// so a later switch that ends the term also takes its poles away.
func (tr transformer) isQuasiPeriodic(term signal.Term) bool {
	return !tr.HasUnknown(term.Rest) && Period(term.Rest) > 0
}

// vanishes reports whether a quasi-periodic term is 0 at every sample, as mod(n, 2)*cos(pi*n/2) is.
func vanishes(term signal.Term) bool {
	factor := term.Rest
	if term.Wave != signal.Flat {
		factor = expr.Mul(factor, expr.Call([...]string{signal.Cos: "cos", signal.Sin: "sin"}[term.Wave], expr.Mul(term.Freq, expr.N)))
	}
	length := Period(factor)
	return length > 0 && samples(factor, 0, length).IsZero()
}

func plane() expr.Region { return expr.Plane(expr.Z, true) }

// beyond returns the outside of a circle for the right side, and its inside for the left.
func beyond(radius *expr.Expr, side signal.Side) expr.Region {
	region := plane()
	if side == signal.Right {
		region.Lower = radius
	} else {
		region.Upper = radius
	}
	return region
}

func (tr transformer) overlap(a, b expr.Region) expr.Region {
	fault.Poll(tr.Scope.Context())
	both, err := a.Intersect(tr.Scope, b)
	if err != nil {
		fault.Raise(fault.Math, "the sequence has no Z transform: %s", fault.From(err).Message)
	}
	return both
}
