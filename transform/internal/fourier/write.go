package fourier

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/signal"
)

// edge is an undamped body, in absolute time, that is switched on at an instant.
type edge struct{ at, body *expr.Expr }

// write is Signal.Expr, but with tri, rect and sgn for the undamped terms where these fit.
func (f transformer) write(x signal.Signal) *expr.Expr {
	rest := f.NewBuilder()
	for _, impulse := range x.Impulses {
		rest.AddImpulse(impulse)
	}
	var edges []edge
	always, mean := expr.Zero, expr.Zero
	for _, piece := range x.Pieces {
		undamped, others := f.splitByDamping(piece.Terms)
		rest.Add(piece.Side, piece.At, others...)
		body := f.Shift(f.Sum(undamped), expr.Neg(piece.At))
		mean = expr.Add(mean, f.lastingPart(piece))
		if piece.Side != signal.Right {
			always = expr.Add(always, body)
		}
		if piece.Side == signal.Left {
			body = expr.Neg(body)
		}
		if piece.Side != signal.Always && len(undamped) > 0 {
			edges = append(edges, edge{piece.At, body})
		}
	}
	if len(edges) == 0 || !f.vanishes(mean) {
		return x.Expr()
	}
	if f.vanishes(always) {
		if pulses, ok := f.asPulses(edges); ok {
			return expr.Add(pulses, rest.Signal().Expr())
		}
		return x.Expr()
	}
	return expr.Add(f.asSigns(edges), rest.Signal().Expr())
}

func (f transformer) vanishes(body *expr.Expr) bool { return len(f.Terms(body)) == 0 }

func (f transformer) asSigns(edges []edge) *expr.Expr {
	terms := make([]*expr.Expr, len(edges))
	for i, e := range edges {
		since, body := expr.Sub(expr.T, e.at), f.Body(f.Terms(expr.Mul(half, e.body)))
		if slope := signal.Tidy(f.Scope, expr.Div(body, since)); !slope.Has(expr.T) {
			terms[i] = expr.Mul(slope, expr.Abs(since))
		} else {
			terms[i] = expr.Mul(body, expr.Call("sgn", since))
		}
	}
	return expr.Add(terms...)
}

// asPulses writes edges that add up to nothing as triangles and rectangles.
func (f transformer) asPulses(edges []edge) (*expr.Expr, bool) {
	slices.SortStableFunc(edges, func(a, b edge) int {
		if gap := f.flat(expr.Sub(a.at, b.at)); gap.IsZero() {
			return 0
		} else if sign := f.Scope.Sign(gap); sign == expr.Negative || sign != expr.Positive && gap.LooksNegative() {
			return -1
		}
		return 1
	})
	var pulses []*expr.Expr
	body := expr.Zero
	for i := 0; i+1 < len(edges); i++ {
		if f.vanishes(body) && i+2 < len(edges) {
			if tri, ok := f.asTriangle(edges[i], edges[i+1], edges[i+2]); ok {
				pulses, i = append(pulses, tri), i+2
				continue
			}
		}
		if body = f.Body(f.Terms(expr.Add(body, edges[i].body))); body.IsZero() {
			continue
		}
		width := f.flat(expr.Sub(edges[i+1].at, edges[i].at))
		if !f.Scope.Require(expr.Less(expr.Zero, width)) {
			return nil, false
		}
		centre := f.flat(expr.Add(edges[i].at, expr.Mul(half, width)))
		pulses = append(pulses, expr.Mul(body, expr.Call("rect", expr.Div(expr.Sub(expr.T, centre), width))))
	}
	if plain := expr.Add(pulses...); plain.Size() < signal.FactoredSum(pulses...).Size() {
		return plain, true
	}
	return signal.FactoredSum(pulses...), true
}

func (f transformer) asTriangle(start, peak, end edge) (*expr.Expr, bool) {
	width := f.flat(expr.Sub(peak.at, start.at))
	slope := f.flat(expr.Diff(start.body, expr.T))
	isRamp := func(e edge, weight int) bool {
		return f.vanishes(expr.Sub(e.body, expr.Mul(expr.Int(weight), slope, expr.Sub(expr.T, e.at))))
	}
	if slope.Has(expr.T) || !f.vanishes(expr.Sub(expr.Sub(end.at, peak.at), width)) ||
		!isRamp(start, 1) || !isRamp(peak, -2) || !isRamp(end, 1) || !f.Scope.Require(expr.Less(expr.Zero, width)) {
		return nil, false
	}
	return expr.Mul(slope, width, expr.Call("tri", expr.Div(expr.Sub(expr.T, peak.at), width))), true
}
