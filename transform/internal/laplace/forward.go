// Package laplace derives Laplace transforms and their inverses. It holds no pair of its own: it
// brings a signal to normal form, or a transform to partial fractions, so that table rows match.
// Its functions work in t and s, and raise faults.
package laplace

import (
	"slices"

	"github.com/symsig/symsig/expr"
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
	return transformer{Axis: signal.Axis{Scope: sc, Var: expr.T}, table: lookup.Open(sc, "laplace", expr.T, expr.S)}
}

// Forward returns the two-sided transform of x exactly as it is written.
func Forward(sc *expr.Scope, x *expr.Expr) lookup.Image { return newTransformer(sc).forward(x) }

// OfSignal is Forward for a signal that is in normal form already.
func OfSignal(x signal.Signal) lookup.Image { return newTransformer(x.Scope).ofSignal(x) }

// TwoSided is Forward, except that a term with no switch and no two-sided transform starts at 0.
func TwoSided(sc *expr.Scope, x *expr.Expr) lookup.Image {
	l := newTransformer(sc)
	started, changed := l.StartAtZero(x, l.hasTwoSidedTerm)
	if changed {
		sc.Note("a term without a step is taken to start at t = 0")
		sc.Step("start-at-zero", x, started)
	}
	form := l.read(started)
	if !l.HasUnknown(x) && form.ReachesBeforeZero() {
		sc.Note("the signal reaches before t = 0, and this is its two-sided transform; ulaplace gives the one-sided one")
	}
	return l.wholeOrByParts(started, form)
}

// OneSided returns the transform of x from 0- on.
func OneSided(sc *expr.Scope, x *expr.Expr) lookup.Image {
	l := newTransformer(sc)
	l.oneSided = true
	form := l.read(x).FromZero()
	return l.widened(l.ofSignal(form), form, expr.Mul(x, l.Step(signal.Right)))
}

func (l transformer) hasTwoSidedTerm(e *expr.Expr) bool {
	return slices.ContainsFunc(l.Terms(e), func(term signal.Term) bool {
		return !term.Elementary() && fault.Try(func() { Forward(l.Scope.Fork(), l.Shape(term)) }) == nil
	})
}

func (l transformer) forward(x *expr.Expr) lookup.Image { return l.wholeOrByParts(x, l.read(x)) }

// wholeOrByParts prefers a row for the whole signal, since that has the form that tables print.
func (l transformer) wholeOrByParts(x *expr.Expr, form signal.Signal) lookup.Image {
	if x.Kind() != expr.KindSum && !l.HasUnknown(x) {
		if image, ok := l.table.Pair(x); ok {
			return image
		}
	}
	isRight := func(piece signal.Piece) bool { return piece.Side != signal.Left }
	if x.Any(isComb) && len(form.Pieces) > 0 && !slices.ContainsFunc(form.Pieces, isRight) && !l.HasUnknown(x) {
		return l.reversed(x, l.ofSignal(l.read(expr.Subs(x, expr.T, expr.Neg(expr.T)))))
	}
	if l.Scope.Tracing() && !form.Expr().Equal(x) {
		l.Scope.Step("normal-form", x, form.Expr())
	}
	return l.widened(l.ofSignal(form), form, x)
}

// widened gives an image the region of what lasts of x. Each term from outside the class narrows the region
// to its own, even one that a later switch takes away again.
func (l transformer) widened(image lookup.Image, form signal.Signal, x *expr.Expr) lookup.Image {
	if len(form.Pieces) < 2 || form.Elementary() || image.Region.IsZero() {
		return image
	}
	trial := newTransformer(expr.NewScope(l.Scope.Context(), slices.Concat(l.Scope.Assumptions(), l.Scope.Conditions())...))
	var region expr.Region
	if fault.Try(func() { region = trial.ofSignal(trial.Lasting(x)).Region }) == nil && len(trial.Scope.Conditions()) == 0 {
		image.Region = region
	}
	return image
}

// ofSignal sums the rows of the terms. An elementary term that is always on adds nothing to the
// formula: it counts only toward the two tails, which alone decide the region.
func (l transformer) ofSignal(x signal.Signal) lookup.Image {
	l.refuseEverlasting(x)
	l.refuseSingular(x)
	x = l.withTeethListed(x)
	var parts []lookup.Delayed
	region, unknown := expr.Plane(expr.S, false), false
	regions := map[mode]expr.Region{}
	for _, impulse := range x.Impulses {
		parts = append(parts, lookup.Delayed{At: impulse.At, Value: expr.Mul(impulse.Weight, l.ofShape(l.Delta(expr.Zero, impulse.Order)).Value)})
	}
	for _, piece := range x.Pieces {
		quotients, terms := splitQuotients(piece)
		if len(quotients) > 0 {
			image := l.ofQuotients(quotients)
			parts, region = append(parts, lookup.Delayed{At: piece.At, Value: image.Value}), l.overlap(region, image.Region)
		}
		for _, term := range terms {
			if term.Elementary() && piece.Side == signal.Always {
				continue
			}
			image := l.ofTerm(term, piece.Side)
			parts = append(parts, lookup.Delayed{At: piece.At, Value: expr.Mul(term.Coef, image.Value)})
			if term.Elementary() {
				regions[modeOf(term, piece.Side)] = image.Region
			} else {
				region, unknown = l.overlap(region, image.Region), unknown || holdsUnknown(term.Rest)
			}
		}
	}
	region = l.overlap(region, l.regionOfTails(x, regions))
	switch {
	case unknown:
		region = expr.Region{}
	case !x.Elementary() && x.IsBrief():
		region = expr.Plane(expr.S, false)
	}
	return lookup.Image{Value: l.joinRadicals(l.table.Assemble(parts)), Region: region}
}

// mode identifies, by hash, the terms that share a region.
type mode struct {
	side signal.Side
	rate uint64
}

func modeOf(term signal.Term, side signal.Side) mode { return mode{side, term.Rate.Hash()} }

// regionOfTails intersects the regions of the elementary terms that outlast every switch.
func (l transformer) regionOfTails(x signal.Signal, known map[mode]expr.Region) expr.Region {
	region := expr.Plane(expr.S, false)
	for _, side := range [...]signal.Side{signal.Right, signal.Left} {
		for _, term := range x.Tail(side) {
			if !term.Elementary() {
				continue
			}
			own, ok := known[modeOf(term, side)]
			if !ok {
				own = l.ofTerm(term, side).Region
			}
			region = l.overlap(region, own)
		}
	}
	return region
}

func (l transformer) overlap(a, b expr.Region) expr.Region {
	both, err := a.Intersect(l.Scope, b)
	if err != nil {
		fault.Raise(fault.Math, "the signal has no Laplace transform: %s", fault.From(err).Message)
	}
	return both
}

// ofTerm transforms a term without its coefficient, switched at 0.
func (l transformer) ofTerm(term signal.Term, side signal.Side) lookup.Image {
	if holdsUnknown(term.Rest) {
		return l.ofUnknown(l.Shape(term), side)
	}
	if term.Rest.Is("rootsum") {
		return lookup.OfRootSum(l.Axis, term, side, Forward)
	}
	return l.ofShape(expr.Mul(withFirstTooth(l.Shape(term)), l.Step(side)))
}

// ofShape transforms one product by a pair, or else by a property and the transform of what is left.
func (l transformer) ofShape(shape *expr.Expr) lookup.Image {
	// The modulation rows would give a gated sinusoid in complex form.
	gated := slices.ContainsFunc(shape.Factors(), func(e *expr.Expr) bool {
		base, _ := e.Base()
		return sineAngle(base) != nil
	})
	methods := []func(*expr.Expr) (lookup.Image, bool){l.table.Forward, l.ofStaircase, l.ofSeries, l.ofIntegral, l.ofScaledRoots, l.ofMirrored}
	if gated {
		methods[0], methods[1] = methods[1], methods[0]
	}
	for _, method := range methods {
		if image, ok := method(shape); ok {
			return image
		}
	}
	l.refuse(shape)
	return lookup.Image{}
}

// ofUnknown transforms a product with an unknown signal. Where no property serves, the defining
// integral stays as written.
func (l transformer) ofUnknown(shape *expr.Expr, side signal.Side) lookup.Image {
	table, from, to := l.table, expr.Neg(expr.Inf), expr.Inf
	switch side {
	case signal.Right:
		table, from = lookup.Open(l.Scope, "ulaplace", expr.T, expr.S), expr.Zero
	case signal.Left:
		to = expr.Zero
	}
	if side == signal.Right {
		if image, ok := l.ofIntegral(expr.Mul(shape, l.Step(side))); ok {
			return image
		}
	}
	if side != signal.Left {
		if image, ok := table.Forward(shape); ok {
			if side == signal.Right {
				l.requireZeroStart(shape)
			}
			if side == signal.Right && !l.oneSided {
				l.Scope.Note("an unknown signal that is multiplied by a step is taken to be 0 before t = 0")
			}
			return image
		}
	}
	integrand := expr.Mul(shape, expr.Exp(expr.Neg(expr.Mul(expr.S, expr.T))))
	return lookup.Image{Value: expr.Formal("int", integrand, expr.T, from, to)}
}

// attempt runs a method that may find itself unsupported, and keeps its conditions only if it does not.
func (l transformer) attempt(method func(transformer)) bool {
	trial := newTransformer(l.Scope.Fork())
	trial.oneSided = l.oneSided
	err := fault.Try(func() { method(trial) })
	if fault.Is(err, fault.Unsupported) {
		return false
	}
	fault.Check(err)
	l.Scope.Adopt(trial.Scope)
	return true
}
