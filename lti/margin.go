package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// Margin is a stability margin and the frequency at which it is measured. Where there is no
// crossover, Value is inf and Frequency is nil.
type Margin struct{ Value, Frequency *expr.Expr }

// GainMargin returns the factor, nearest to 1, by which the gain of the open loop h must change for
// its Nyquist curve to pass through -1. The loop may hold one delay. Parameters are taken to be positive,
// with conditions.
func GainMargin(sc *expr.Scope, h, sampleTime *expr.Expr) (_ Margin, err error) {
	defer fault.Catch(&err)
	curve := newNyquistCurve(sc, h, sampleTime)
	k := curve.k
	if curve.delay.IsZero() && len(curve.odd) == 0 && max(curve.even.Degree(), curve.denSquared.Degree()) > 0 {
		if critical := curve.nonnegativeRoots(k.PolyAdd(curve.even, curve.denSquared), curve.denSquared); len(critical) > 0 {
			return Margin{expr.One, curve.frequency(critical[0])}, nil // the curve runs through -1, as that of 1/s^2 does
		}
		fault.Raise(fault.Math, "the loop is real at every frequency, so it has no single phase crossover")
	}
	var margins []Margin
	consider := func(factor, frequency *expr.Expr) {
		if curve.sign(factor) > 0 {
			margins = append(margins, Margin{factor, frequency})
		}
	}
	crossings := field.Monomial(field.Int(1), 1)
	if curve.delay.IsZero() {
		crossings = k.PolyMul(crossings, curve.odd)
	} else {
		margins = curve.delayedGainMargins()
	}
	for _, x := range curve.nonnegativeRoots(crossings, curve.even) {
		consider(expr.Neg(curve.ratioAt(curve.denSquared, curve.even, x)), curve.frequency(x))
	}
	if curve.sampleTime != nil && curve.num.Degree() == curve.den.Degree() {
		consider(k.Expr(k.Neg(k.InvGeneric(curve.num.Lead()))), expr.Div(expr.Pi, curve.sampleTime))
	}
	return curve.nearest("phase", margins, func(factor *expr.Expr) *expr.Expr {
		return expr.Add(exprs.Unrounded(factor), expr.PowInt(exprs.Unrounded(factor), -1))
	}), nil
}

// delayedGainMargins lists the margins by rising frequency, until the gain is below 1 and falls for good.
func (c nyquistCurve) delayedGainMargins() (margins []Margin) {
	const digits = 12 // of a margin at a frequency that is known to 16
	k, sc := c.k, c.k.Scope()
	if c.num.Degree() >= c.den.Degree() {
		fault.Raise(fault.Unsupported, "with a delay, the gain margin needs a strictly proper loop")
	}
	extrema := c.extrema()
	for _, frequency := range c.delayedRealPoints() {
		w := exprs.Unrounded(frequency)
		x, angle := expr.PowInt(w, 2), expr.Mul(w, c.delay)
		re := expr.Add(expr.Mul(k.PolyExpr(c.even, x), expr.Call("cos", angle)), expr.Mul(w, k.PolyExpr(c.odd, x), expr.Call("sin", angle)))
		if c.sign(re) >= 0 {
			continue
		}
		factor := sc.Refine(expr.Sqrt(c.ratioAt(c.denSquared, c.numSquared, x)))
		last := !slices.ContainsFunc(extrema, func(turn *expr.Expr) bool { return c.sign(expr.Sub(turn, x)) > 0 })
		if exprs.IsDecimal(frequency) {
			sc.MarkInexact()
			sc.Note("the phase crossover has no closed form, and was sought numerically by sign changes")
			factor = fault.Must(numeric.Round(sc.Context(), digits, factor)).Values[0]
		}
		if margins = append(margins, Margin{factor, frequency}); last && sc.Require(expr.LessEq(expr.One, factor)) {
			return margins
		}
	}
	fault.Raise(fault.Unsupported, "the delay turns the phase too many times before the gain falls below 1")
	return nil
}

// delayedRealPoints returns the first few positive frequencies at which the delayed loop is real.
func (c nyquistCurve) delayedRealPoints() (points []*expr.Expr) {
	const periods = 10
	k, sc := c.k, c.k.Scope()
	common := k.PolyGCD(c.even, c.odd)
	even, odd := k.PolyExpr(quotient(k, c.even, common), expr.PowInt(expr.W, 2)), k.PolyExpr(quotient(k, c.odd, common), expr.PowInt(expr.W, 2))
	angle := expr.Mul(expr.W, c.delay)
	im := expr.Sub(expr.Mul(expr.W, odd, expr.Call("cos", angle)), expr.Mul(even, expr.Call("sin", angle)))
	known := slices.Concat(sc.Assumptions(), sc.Conditions(), []*expr.Expr{expr.Less(expr.Zero, expr.W)})
	for _, found := range fault.Must(algebra.SolveReal(expr.NewScope(sc.Context(), known...), []*expr.Expr{im}, []*expr.Expr{expr.W})) {
		counts := slices.DeleteFunc(found[0].Symbols(), im.Has)
		if len(counts) == 0 {
			points = append(points, found[0])
			continue
		}
		for i := range periods {
			if w := expr.Subs(found[0], counts[0], expr.Int(i)); c.sign(w) > 0 {
				points = append(points, w)
			}
		}
	}
	slices.SortFunc(points, func(a, b *expr.Expr) int { return c.sign(expr.Sub(exprs.Unrounded(a), exprs.Unrounded(b))) })
	return points
}

// PhaseMargin returns the phase lag in degrees, least in size, that makes the Nyquist curve of the
// open loop h pass through -1.
func PhaseMargin(sc *expr.Scope, h, sampleTime *expr.Expr) (_ Margin, err error) {
	defer fault.Catch(&err)
	curve := newNyquistCurve(sc, h, sampleTime)
	k := curve.k
	excess := k.PolySub(curve.numSquared, curve.denSquared)
	if len(excess) == 0 {
		fault.Raise(fault.Math, "the loop has gain 1 at every frequency, so it has no single gain crossover")
	}
	var margins []Margin
	consider := func(angle, frequency *expr.Expr) {
		lag := expr.Distribute(sc, expr.Mul(expr.Div(expr.Int(180), expr.Pi), expr.Sub(angle, expr.Mul(frequency, curve.delay))))
		if !curve.delay.IsZero() && !sc.Require(expr.Less(expr.Int(-180), lag)) {
			lag = expr.Add(lag, expr.Mul(expr.Int(360), expr.Call("floor", expr.Div(expr.Sub(expr.Int(180), lag), expr.Int(360)))))
		}
		margins = append(margins, Margin{lag, frequency})
	}
	for _, x := range curve.nonnegativeRoots(excess, curve.denSquared) {
		consider(curve.angleFromCritical(x), curve.frequency(x))
	}
	if curve.sampleTime != nil && excess.Degree() < curve.denSquared.Degree() {
		consider(expr.Call("acos", k.Expr(k.Neg(curve.num.Lead()))), expr.Div(expr.Pi, curve.sampleTime))
	}
	return curve.nearest("gain", margins, func(lag *expr.Expr) *expr.Expr { return expr.PowInt(lag, 2) }), nil
}

func (c nyquistCurve) nearest(crossover string, margins []Margin, distance func(*expr.Expr) *expr.Expr) Margin {
	if len(margins) == 0 {
		return Margin{Value: expr.Inf}
	}
	if len(margins) > 1 && (c.delay.IsZero() || crossover == "gain") {
		c.k.Scope().Note("there are %d %s crossovers, and this is the one with the smallest margin", len(margins), crossover)
	}
	return slices.MinFunc(margins, func(a, b Margin) int { return c.sign(expr.Sub(distance(a.Value), distance(b.Value))) })
}
