package verify

import (
	"math"
	"slices"

	"github.com/symsig/symsig/expr"
)

// roundTrip takes the signal that an inverse gave back to the transform. A signal is fixed by its transform
// along one line, so it is enough to find one in the region on which the definition converges.
func (c checker) roundTrip(claim Claim) Report {
	f, t := claim.Kind.frequency(), claim.Kind.time()
	lower, upper := c.edges(claim)
	growths := []float64{(lower + upper) / 2}
	tails := c.slowTerms(claim.Left, t)
	switch rightSided, leftSided := math.IsInf(upper, 1), math.IsInf(lower, -1); {
	case rightSided && !c.endsTowards(tails, t, -1), leftSided && !rightSided && !c.endsTowards(tails, t, 1):
		return Report{Verdict: Differs, Reason: "the signal goes on for ever on the side that the region rules out"}
	case rightSided:
		growths = outwards(lower, 1)
	case leftSided:
		growths = outwards(upper, -1)
	}
	left, right := c.compile(claim.Kind.definition(claim.Left), f.Name()), c.compile(claim.Right, f.Name())
	best := Report{Verdict: CannotTell, Reason: "the transform of the signal was not seen to converge"}
	for _, growth := range growths {
		var report Report
		for _, angle := range angles {
			at := claim.Kind.point(growth, angle)
			if report = worse(report, compare(pointName(f, at[0]), left(at), right(at))); report.Verdict == CannotTell {
				break
			}
		}
		if report.Verdict == Agrees && report.significant {
			return report
		}
		// Near the origin a closed form may be on another branch, so a difference stands only if no line agrees.
		if report.Verdict != CannotTell && best.Verdict == CannotTell {
			best = report
		}
	}
	return best
}

// outwards returns ever farther places beyond an edge, or beyond 0 if the edge is infinite.
func outwards(edge, direction float64) (places []float64) {
	if math.IsInf(edge, 0) {
		edge = 0
	}
	for distance := 0.37; distance < 2000; distance *= 2.3 {
		places = append(places, edge+direction*distance)
	}
	return places
}

// slowTerms leaves out the terms of x that hold a Gaussian or divide by a factorial. Those can outrun every
// exponential, so no region rules them out.
func (c checker) slowTerms(x, t *expr.Expr) *expr.Expr {
	outruns := func(e *expr.Expr) bool {
		if base, exponent := e.Base(); base.Is("factorial") {
			return base.Has(t) && exponent.LooksNegative()
		}
		if !e.Is("exp") {
			return false
		}
		curvature := expr.Diff(expr.Diff(e.Arg(0), t), t)
		return curvature.IsConstant() && expr.Less(expr.Re(curvature), expr.Zero) == expr.True
	}
	fast := func(term *expr.Expr) bool { return slices.ContainsFunc(term.Factors(), outruns) }
	if !x.Any(outruns) {
		return x
	}
	return expr.Add(slices.DeleteFunc(slices.Clone(expr.Distribute(expr.NewScope(c.ctx), x).Terms()), fast)...)
}

// endsTowards reports whether x is 0 past all its switches in the direction 1 or -1.
func (c checker) endsTowards(x, t *expr.Expr, direction int) bool {
	far := 1000.0
	for _, place := range c.landmarks(x, t) {
		far = max(far, 2*math.Abs(place))
	}
	for k := range 3 {
		point := expr.Int(direction * (int(far) + k))
		if !t.IsInteger() {
			point = expr.Add(point, expr.Frac(3, 13))
		}
		if value, ok := c.precisely(expr.Subs(x, t, point)); ok && value.NonZero() {
			return false
		}
	}
	return true
}
