package signal

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// AsSamples writes a sequence that is 0 outside a stretch of at most longest samples as unit samples.
func (x Signal) AsSamples(longest int) (Signal, bool) {
	var instants []int
	for _, piece := range x.Pieces {
		at, ok := piece.At.Int()
		if !ok {
			return x, false
		}
		instants = append(instants, at)
	}
	if len(instants) < 2 {
		return x, len(instants) == 0
	}
	first, end := slices.Min(instants), slices.Max(instants)
	if float64(end)-float64(first) > float64(longest) || !x.IsBrief() {
		return x, false
	}
	build := x.NewBuilder()
	build.impulses = slices.Clone(x.Impulses)
	for i, piece := range x.Pieces {
		body := x.Sum(piece.Terms)
		for n := first; n < end; n++ {
			fault.Poll(x.Scope.Context())
			if piece.Side == Always || (piece.Side == Right) == (n >= instants[i]) {
				build.AddImpulse(Impulse{expr.Int(n), expr.Zero, exprs.Defined(expr.Subs(body, x.Var, expr.Int(n-instants[i])))})
			}
		}
	}
	return build.Signal(), true
}

// shortSequence writes x in the shortest of a few equal forms.
func (x Signal) shortSequence() *expr.Expr {
	const alwaysListed, longestListed, mostRearranged = 3, 12, 64
	if samples, ok := x.AsSamples(alwaysListed); ok {
		return samples.written()
	}
	best := x.written()
	shorter := func(y Signal) bool {
		tree := y.written()
		if len(tree.String()) >= len(best.String()) {
			return false
		}
		x, best = y, tree
		return true
	}
	if samples, ok := x.AsSamples(longestListed); ok {
		shorter(samples)
		return best
	}
	if len(x.Pieces)+len(x.Impulses) > mostRearranged { // each trial writes the whole of x
		return best
	}
	for i := 0; i < len(x.Pieces); i++ {
		for _, direction := range [...]int{-1, 1} {
			for i < len(x.Pieces) {
				moved, ok := x.withStepMoved(i, direction)
				if !ok || !shorter(moved) {
					break
				}
			}
		}
	}
	return best
}

// withStepMoved moves the step of piece i by one sample, if that leaves no more unit samples than there were.
func (x Signal) withStepMoved(i, direction int) (Signal, bool) {
	piece := x.Pieces[i]
	if piece.Side == Always || piece.At.IsZero() && len(x.Impulses) == 0 ||
		slices.ContainsFunc(piece.Terms, func(t Term) bool { return !t.Elementary() }) {
		return x, false
	}
	crossed := expr.Int(min(direction, 0))
	weight := expr.Mul(expr.Int(direction), expr.Subs(x.Sum(piece.Terms), x.Var, crossed))
	if weight.Err() != nil {
		return x, false
	}
	if piece.Side == Left {
		weight = expr.Neg(weight)
	}
	build := x.NewBuilder()
	build.impulses = append(slices.Clone(x.Impulses), Impulse{expr.Add(piece.At, crossed), expr.Zero, weight})
	impulses := build.Signal().Impulses
	if len(impulses) > len(x.Impulses) {
		return x, false
	}
	to := expr.Add(piece.At, expr.Int(direction))
	build.impulses, build.pieces = impulses, slices.Clone(x.Pieces)
	build.pieces[i] = Piece{piece.Side, to, x.Reorigin(piece.Terms, piece.At, to)}
	return build.Signal(), true
}
