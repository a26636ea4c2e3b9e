package verify

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/evaluate"
	"github.com/symsig/symsig/internal/fault"
)

// Closed forms are compared in balls of this many bits. They agree when their difference holds 0 and is
// narrower than agreedBits, and differ when it is proved not to be 0.
const (
	precision  = 512
	agreedBits = 130
)

func (c checker) arith() ball.Arith { return ball.At(c.ctx, precision) }

// precisely encloses a constant. It fails where there is no finite value.
func (c checker) precisely(e *expr.Expr) (value ball.Complex, ok bool) {
	failure := fault.Try(func() {
		fault.Check(e.Err())
		value = evaluate.New[*expr.Expr](c.ctx).Value(e, precision)
	})
	fault.Poll(c.ctx)
	return value, failure == nil && value.IsFinite()
}

// number is precisely for a value that the route cannot do without.
func (c checker) number(e *expr.Expr) ball.Complex {
	value, ok := c.precisely(e)
	if !ok {
		fault.Raise(fault.Unsupported, "no numerical value was found for %s", e)
	}
	return value
}

// magnitude bounds the binary logarithm of the size of z from above.
func magnitude(z ball.Complex) int {
	bound := math.MinInt32
	for _, part := range []ball.Real{z.Re, z.Im} {
		if !part.IsZero() {
			bound = max(bound, part.Log2Bound())
		}
	}
	return bound
}

// compareBalls allows a relative difference of slack, which is 0 unless a side was rounded or truncated.
func (c checker) compareBalls(where string, left, right ball.Complex, slack float64) Report {
	report := Report{Where: where, Left: left.Complex128(), Right: right.Complex128(), significant: true}
	difference := c.arith().Sub(left, right)
	size := max(cmplx.Abs(report.Left), cmplx.Abs(report.Right))
	switch {
	case difference.NonZero():
		if slack > 0 {
			size = max(size, 1)
		}
		if report.Error = cmplx.Abs(difference.Complex128()) / size; !(report.Error < slack) {
			report.Verdict = Differs
		}
	case !difference.IsFinite(), magnitude(difference) > max(magnitude(left), 0)-agreedBits:
		report.Verdict, report.Reason = CannotTell, "too many digits cancel"
	}
	return report
}

// pointwise compares two closed forms in at most one variable, at the points that admit lets through.
func (c checker) pointwise(left, right, v *expr.Expr, admit func(point *expr.Expr) bool) (report Report) {
	compared := 0
	for _, point := range c.pointsFor(expr.Formal("both", left, right), v) {
		if !admit(point) {
			continue
		}
		a, aDefined := c.precisely(expr.Subs(left, v, point))
		b, bDefined := c.precisely(expr.Subs(right, v, point))
		if !aDefined || !bDefined {
			continue
		}
		where := ""
		if left.Has(v) || right.Has(v) {
			where = v.String() + " = " + point.String()
		}
		if report = worse(report, c.compareBalls(where, a, b, c.rounding)); report.Verdict == Differs || where == "" {
			return report
		}
		compared++
	}
	if compared < 3 {
		return Report{Verdict: CannotTell, Reason: "too few points were found at which both sides have a numerical value"}
	}
	return report
}

// pointsFor returns exact points: simple ones first, then one in each stretch between the switches of e.
func (c checker) pointsFor(e, v *expr.Expr) (points []*expr.Expr) {
	const searched, mostSwitches = 20, 60
	places := c.landmarks(e, v)
	if v.IsInteger() {
		for _, k := range []int{0, 1, 2, 3, -1, -2, -3, 4, 5, 6, 7, 8, 9, 10, 11, 12, -4, -5, -6, -7, -8, 23, -23} {
			points = append(points, expr.Int(k))
		}
		for _, place := range places {
			for k := -2; k <= 2; k++ {
				points = append(points, expr.Int(int(math.Round(place))+k))
			}
		}
		return points
	}
	for i, x := range abscissas {
		point := expr.Frac(int(math.Round(100*x)), 100)
		if v.Domain() == expr.Complex {
			point = expr.Add(point, expr.Mul(expr.J, expr.Frac(int(math.Round(100*abscissas[(i+1)%4])), 100)))
		}
		points = append(points, point)
	}
	if v.Domain() == expr.Complex {
		return points
	}
	for _, level := range switchesOf(e, v) {
		_ = fault.Try(func() { // a level with no numerical meaning adds no points
			found := signChanges(along(c.compile(level, v.Name()), nil), -searched, searched)
			places = append(places, found[:min(len(found), mostSwitches)]...)
		})
	}
	slices.Sort(places)
	places = slices.CompactFunc(places, func(a, b float64) bool { return math.Abs(a-b) < 1e-13*max(1, math.Abs(a)) })
	for i, place := range places {
		if i == 0 {
			points = append(points, decimalWithin(place-1, place))
		}
		end := place + 1
		if i+1 < len(places) {
			end = places[i+1]
		}
		points = append(points, decimalWithin(place, end))
	}
	return points
}

// decimalWithin returns a short decimal a little off the middle of a stretch.
func decimalWithin(from, to float64) *expr.Expr {
	digits := 2 - int(math.Floor(math.Log10(to-from)))
	scaled := math.Round((from + 0.437*(to-from)) * math.Pow10(digits))
	return expr.Mul(expr.Int(int(scaled)), expr.PowInt(expr.Int(10), -digits))
}

// impulsesOf returns the terms of e that have an impulse in v.
func (c checker) impulsesOf(e, v *expr.Expr) *expr.Expr {
	if !hasImpulse(e, v) {
		return expr.Zero
	}
	terms := slices.Clone(expr.Distribute(expr.NewScope(c.ctx), e).Terms())
	return expr.Add(slices.DeleteFunc(terms, func(term *expr.Expr) bool { return !hasImpulse(term, v) })...)
}

// sameImpulses pairs the impulses of two sides with test functions. Those written alike are taken out
// first, so that what is left is measured against its own size.
func (c checker) sameImpulses(left, right, v *expr.Expr) (report Report) {
	left, right = c.impulsesOf(left, v), c.impulsesOf(right, v)
	difference := expr.Distribute(expr.NewScope(c.ctx), expr.Sub(left, right))
	if difference.IsZero() {
		return report
	}
	for _, p := range c.probes(c.landmarks(difference, v), nil) {
		var sum estimate
		for _, term := range difference.Terms() {
			sum = sum.plus(c.paired(term, v, p))
		}
		if report = worse(report, compare("", sum, estimate{})); report.Verdict == Differs {
			report.Reason = "the impulses differ by " + difference.String()
			break
		}
	}
	report.significant = true
	return report
}

// same compares two closed forms with no parameters, as functions and as distributions.
func (c checker) same(left, right, v *expr.Expr, admit func(point *expr.Expr) bool) Report {
	if expr.Formal("both", left, right).Any(bindsVariable) {
		return decisive(c.carefully(Claim{Left: left, Right: right}))
	}
	report := c.pointwise(left, right, v, admit)
	if report.Verdict == Differs {
		return report
	}
	return worse(report, c.sameImpulses(left, right, v))
}
