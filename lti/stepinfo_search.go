package lti

import (
	"cmp"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
)

const (
	figureDigits   = 6
	maxStepSamples = 2_000_000
)

// stepCurve is a step response that ends at 1, cut at its turning points into monotonic stretches.
type stepCurve struct {
	sc               *expr.Scope
	order            int
	offset, slope    *expr.Expr // the response less 1, and its derivative, for t > 0
	offsetAt, rateAt func(float64) float64
	turns            []float64 // from 0; the last is a time by which every mode has died out
}

func newStepCurve(sc *expr.Scope, shape *expr.Expr, order int) stepCurve {
	transient := fault.Must(algebra.Simplify(sc, expr.Div(expr.Sub(shape, expr.One), expr.S)))
	offset := fault.Must(ImpulseResponse(sc.Fork(), matrix.Scalar(transient), nil)).At(0, 0)
	c := stepCurve{sc: sc, order: order, offset: expr.Subs(offset, expr.Call("u", expr.T), expr.One), turns: []float64{0}}
	c.slope = expr.Diff(c.offset, expr.T)
	c.offsetAt, c.rateAt = c.compile(c.offset), c.compile(c.slope)

	// Each mode sets the spacing of the samples for as long as it lasts.
	const samplesPerRadian, lifetimes = 16, 36
	var modes []complex128
	for _, pole := range fault.Must(Poles(sc, matrix.Scalar(shape))).Entries() {
		modes = append(modes, fault.Must(numeric.Complex128(sc.Context(), pole, nil)))
	}
	t, before := 0.0, c.rateAt(0)
	for count := 0; ; count++ {
		fault.Poll(sc.Context())
		fault.Bound("the number of samples of so lightly damped a response", float64(count), maxStepSamples)
		fastest := 0.0
		for _, mode := range modes {
			if -real(mode)*t < float64(lifetimes+2*order) {
				fastest = max(fastest, cmplx.Abs(mode))
			}
		}
		if fastest == 0 {
			c.turns = append(c.turns, t)
			return c
		}
		next := t + 1/(samplesPerRadian*fastest)
		after := c.rateAt(next)
		if (before < 0) != (after < 0) {
			c.turns = append(c.turns, bisect(c.rateAt, t, next))
		}
		t, before = next, after
	}
}

func (c stepCurve) compile(e *expr.Expr) func(float64) float64 {
	f := fault.Must(numeric.Compile(c.sc.Context(), e, expr.T.Name()))
	return func(t float64) float64 {
		value := f(complex(t, 0))
		if fault.Poll(c.sc.Context()); cmplx.IsNaN(value) || cmplx.IsInf(value) {
			refuseImprecise()
		}
		return real(value)
	}
}

func refuseImprecise() {
	fault.Raise(fault.Unsupported, "the modes of the step response cancel or differ too much to measure it to %d digits", figureDigits)
}

// bisect finds where f changes sign between a and b.
func bisect(f func(float64) float64, a, b float64) float64 {
	negative := f(a) < 0
	for range 60 {
		if middle := (a + b) / 2; (f(middle) < 0) == negative {
			a = middle
		} else {
			b = middle
		}
	}
	return b
}

func (c stepCurve) figures(low, high, band *expr.Expr) StepFigures {
	f := StepFigures{RiseTime: expr.Inf, SettlingTime: c.rounded(c.settling(band)), Overshoot: expr.Zero, Peak: expr.One, PeakTime: expr.Inf}
	if end := c.firstAt(high); end != expr.Inf {
		f.RiseTime = c.rounded(expr.Sub(end, c.firstAt(low)))
	}
	turns := c.turns[:len(c.turns)-1]
	highest := slices.MaxFunc(turns, func(a, b float64) int { return cmp.Compare(c.offsetAt(a), c.offsetAt(b)) })
	if c.offsetAt(highest) > 0 {
		time, excess := c.turningPoint(highest)
		f.Overshoot, f.Peak, f.PeakTime = c.shown(expr.Mul(expr.Int(100), excess), time), c.shown(expr.Add(expr.One, excess), time), c.shown(time, time)
	}
	lowest := slices.MinFunc(turns, func(a, b float64) int { return cmp.Compare(c.offsetAt(a), c.offsetAt(b)) })
	if -1-c.offsetAt(lowest) >= 1+max(c.offsetAt(highest), 0) {
		time, excess := c.turningPoint(lowest)
		f.Peak, f.PeakTime = c.shown(expr.Sub(expr.Int(-1), excess), time), c.shown(time, time)
	}
	return f
}

func (c stepCurve) float(e *expr.Expr) float64 {
	return real(fault.Must(numeric.Complex128(c.sc.Context(), e, nil)))
}

// firstAt returns the first time at which the response has reached a level.
func (c stepCurve) firstAt(level *expr.Expr) *expr.Expr {
	offset := expr.Sub(level, expr.One)
	if c.sc.Sign(expr.Sub(expr.Subs(c.offset, expr.T, expr.Zero), offset)) != expr.Negative || level.IsZero() {
		return expr.Zero
	}
	target := c.float(offset)
	for i, t := range c.turns[1:] {
		if c.offsetAt(t) > target {
			return c.crossing(offset, c.turns[i], t)
		}
	}
	if !level.IsOne() {
		refuseImprecise()
	}
	return expr.Inf
}

// settling returns the last time at which the response is outside a band around 1.
func (c stepCurve) settling(band *expr.Expr) *expr.Expr {
	width := c.float(band)
	for i, t := range slices.Backward(c.turns) {
		if offset := c.offsetAt(t); math.Abs(offset) > width {
			if i == len(c.turns)-1 {
				refuseImprecise()
			}
			return c.crossing(expr.Mul(expr.Int(cmp.Compare(offset, 0)), band), t, c.turns[i+1])
		}
	}
	return expr.Zero
}

func (c stepCurve) crossing(offset *expr.Expr, from, to float64) *expr.Expr {
	target := c.float(offset)
	return c.zeroNear(expr.Sub(c.offset, offset), bisect(func(t float64) float64 { return c.offsetAt(t) - target }, from, to), c.order == 1)
}

// turningPoint returns the time of a turn, and the offset there.
func (c stepCurve) turningPoint(near float64) (time, offset *expr.Expr) {
	if time = expr.Zero; near > 0 {
		time = c.zeroNear(c.slope, near, c.order == 2)
	}
	offset = expr.Subs(c.offset, expr.T, exprs.Unrounded(time))
	if time.Kind() == expr.KindDecimal {
		return time, offset
	}
	return time, fault.Must(algebra.Simplify(c.sc, offset))
}

// zeroNear returns the zero of f that floating point has found: its formula if it is solvable, and else a decimal,
// once exact signs on both sides have confirmed it.
func (c stepCurve) zeroNear(f *expr.Expr, t float64, solvable bool) *expr.Expr {
	const tolerance, turnsTried = 1e-9, 3
	if solvable {
		known := expr.NewScope(c.sc.Context())
		solutions, _ := algebra.SolveReal(known, []*expr.Expr{f}, []*expr.Expr{expr.T})
		for _, solution := range solutions {
			for turn := -turnsTried; turn <= turnsTried && known.Exact(); turn++ {
				time := solution[0]
				for _, count := range time.Symbols() {
					time = expr.Subs(time, count, expr.Int(turn))
				}
				if math.Abs(c.float(time)-t) < tolerance*t {
					return time
				}
			}
		}
	}
	signAt := func(t float64) expr.Signs { return c.sc.Sign(expr.Subs(f, expr.T, expr.Number(ratOf(t)))) }
	if before, after := signAt(t*(1-tolerance)), signAt(t*(1+tolerance)); before == after || before|after != expr.Negative|expr.Positive {
		refuseImprecise()
	}
	return expr.Decimal(ratOf(t), 2*figureDigits)
}

func ratOf(x float64) expr.Rat { return expr.NewRat(new(big.Rat).SetFloat64(x)) }

// rounded gives a figure its digits, if it rests on a decimal.
func (c stepCurve) rounded(e *expr.Expr) *expr.Expr { return c.shown(e, e) }

// shown rounds a figure that was read off at a time with no formula.
func (c stepCurve) shown(figure, time *expr.Expr) *expr.Expr {
	if !time.Any(exprs.IsDecimal) {
		return figure
	}
	return fault.Must(numeric.Round(c.sc.Context(), figureDigits, exprs.Unrounded(figure))).Values[0]
}
