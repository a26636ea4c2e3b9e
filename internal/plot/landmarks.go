package plot

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// landmarks are what the tree of a signal tells of where, and on what scale, things happen in it.
type landmarks struct {
	sc *expr.Scope
	v  *expr.Expr

	switches []float64
	centres  []float64 // of bumps and poles
	widths   []float64 // how far from its centre a bump matters
	rates    []float64 // of exponentials; negative for decay
	periods  []float64
}

func findLandmarks(sc *expr.Scope, trees []*expr.Expr, v *expr.Expr) *landmarks {
	l := &landmarks{sc: sc, v: v}
	for _, e := range trees {
		e.Any(func(part *expr.Expr) bool {
			if fault.Poll(sc.Context()); part.Has(v) {
				l.visit(part)
			}
			return false
		})
	}
	return l
}

func (l *landmarks) visit(e *expr.Expr) {
	switch e.Head() {
	case "u", "u[]", "delta", "delta[]", "sgn", "abs", "relu", "log":
		l.switchAt(e.Arg(0), 0)
	case "rect":
		l.switchAt(e.Arg(0), -0.5, 0.5)
	case "rect[]":
		l.switchAt(e.Arg(0), 0, 1)
	case "tri", "tri[]", "asin", "acos":
		l.switchAt(e.Arg(0), -1, 0, 1)
	case "min", "max", "clamp":
		for _, other := range e.Args()[1:] {
			l.switchAt(expr.Sub(e.Arg(0), other), 0)
		}
	case "sin", "cos", "tan", "cot", "sec", "csc", "wrap", "diric":
		l.repeat(e.Arg(0), 2*math.Pi)
	case "comb", "mod":
		l.repeat(e.Arg(0), real(valueOf(l.sc, e.Arg(1))))
	case "floor":
		l.repeat(e.Arg(0), 2)
	case "sinc", "atan", "tanh", "erf", "erfc", "sinh", "cosh":
		l.bump(e.Arg(0), 5)
	case "besselj":
		l.bump(e.Arg(1), 20)
	case "exp":
		l.exponential(e.Arg(0), 1)
	case "rootsum":
		for _, root := range roughRoots(l.sc, e.Arg(0), e.Arg(1)) {
			if l.v.IsInteger() {
				root = cmplx.Log(root)
			}
			l.mode(root)
		}
	case "^":
		l.power(e.Arg(0), e.Arg(1))
	default:
		if e.IsRelation() && len(e.Args()) == 2 && !e.Arg(0).IsRelation() {
			l.switchAt(expr.Sub(e.Arg(0), e.Arg(1)), 0)
		}
	}
}

// arms returns e, or both of its branches if it holds an absolute value.
func arms(e *expr.Expr) []*expr.Expr {
	if !exprs.HasCall(e, "abs") {
		return []*expr.Expr{e}
	}
	arm := func(sign int) *expr.Expr {
		return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
			if part.Is("abs") {
				return expr.Mul(expr.Int(sign), part.Arg(0))
			}
			return nil
		})
	}
	return []*expr.Expr{arm(1), arm(-1)}
}

func (l *landmarks) switchAt(arg *expr.Expr, levels ...float64) {
	for _, arm := range arms(arg) {
		for _, level := range levels {
			for _, root := range roughRoots(l.sc, expr.Sub(arm, expr.Frac(int(2*level), 2)), l.v) {
				if root = cleaned(root); imag(root) == 0 {
					l.switches = append(l.switches, real(root))
				}
			}
		}
	}
}

// slope returns that of a linear argument, and otherwise NaN.
func (l *landmarks) slope(arg *expr.Expr) complex128 {
	if slope, _, ok := expr.Linear(arms(arg)[0], l.v); ok {
		return valueOf(l.sc, slope)
	}
	return cmplx.NaN()
}

func (l *landmarks) repeat(arg *expr.Expr, period float64) {
	if period = math.Abs(period) / cmplx.Abs(l.slope(arg)); finite(period) && period > 0 {
		l.periods = append(l.periods, period)
	}
}

func (l *landmarks) bump(arg *expr.Expr, width float64) {
	if width /= cmplx.Abs(l.slope(arg)); finite(width) {
		l.widths = append(l.widths, width)
		for _, root := range roughRoots(l.sc, arg, l.v) {
			l.centres = append(l.centres, real(root))
		}
	}
}

func (l *landmarks) exponential(exponent *expr.Expr, logBase complex128) {
	if rate := l.slope(exponent) * logBase; finiteComplex(rate) {
		l.mode(rate)
		return
	}
	derivative := expr.Diff(exponent, l.v)
	if curvature := cmplx.Abs(l.slope(derivative) * logBase); finite(curvature) && curvature > 0 {
		l.bump(derivative, 4*math.Sqrt(curvature)) // four standard deviations of a Gaussian
	}
}

func (l *landmarks) mode(rate complex128) {
	if rate = cleaned(rate); !finiteComplex(rate) {
		return
	}
	if real(rate) != 0 {
		l.rates = append(l.rates, real(rate))
	}
	if imag(rate) != 0 {
		l.periods = append(l.periods, 2*math.Pi/math.Abs(imag(rate)))
	}
}

func (l *landmarks) power(base, exponent *expr.Expr) {
	switch {
	case !base.Has(l.v):
		l.exponential(exponent, cmplx.Log(valueOf(l.sc, base)))
	case exponent.LooksNegative():
		for _, pole := range roughRoots(l.sc, base, l.v) {
			l.centres = append(l.centres, real(pole))
			if pole = cleaned(pole); pole != 0 {
				l.widths = append(l.widths, max(6*math.Abs(imag(pole)), math.Abs(real(pole))))
			}
		}
	case !exponent.IsInteger():
		l.switchAt(base, 0)
	}
}

// reach returns how far beyond its last switch a signal shows something new.
func (l *landmarks) reach(span float64) float64 {
	reach := hull(l.widths...).To
	if rates := hull(l.rates...); rates.To > 0 {
		reach = max(reach, 4/rates.To)
	} else if rates.To < 0 {
		reach = max(reach, -5.5/rates.To)
	}
	if len(l.periods) > 0 {
		cycles := 2.0
		if len(l.rates) > 0 || len(l.widths) > 0 {
			cycles = 1
		} else if len(l.centres) > 0 {
			cycles = 4 // the lobes of sin(t)/t
		}
		reach = max(reach, cycles*slices.Max(l.periods))
	}
	switch {
	case l.v.IsInteger():
		return min(max(reach, 8), mostStems/10)
	case reach > 0:
		return reach
	case span > 0:
		return span
	}
	return 5
}

// choose returns a range that shows the switches, and the tails on the sides where there are any.
func (l *landmarks) choose(signals []signal) Range {
	core := hull(slices.Concat(l.switches, l.centres)...)
	reach := l.reach(core.width())
	if len(l.switches)+len(l.centres) == 0 && len(l.rates) > 0 && !l.v.Equal(expr.W) {
		return Range{0, reach}
	}
	outer := core
	if signals[0].discrete {
		outer = core.widened(1)
	}
	before, after := tail(signals, outer.From, -reach), tail(signals, outer.To, reach)
	margin := (before + core.width() + after) / 10
	if before+after == 0 {
		margin = core.width() / 3
	}
	if margin == 0 {
		margin = 2
	}
	if l.v.IsInteger() {
		return Range{math.Floor(core.From - max(before, margin, 3)), math.Ceil(core.To + max(after, margin, 3))}
	}
	return Range{core.From - max(before, margin), core.To + max(after, margin)}
}

// tail returns how much to show beyond an edge: nothing if all is level there, and more than the
// reach if a hump such as that of t^5*exp(-t) has yet to die away.
func tail(signals []signal, edge, reach float64) float64 {
	swing := func(from, to float64) (most float64) {
		for _, s := range signals {
			if len(s.trains) > 0 {
				return 1
			}
			var re, im []float64
			for i := range 61 {
				z := s.value(edge + reach*Range{from, to}.at((float64(i)+0.6)/61))
				re, im = append(re, real(z)), append(im, imag(z))
			}
			most = max(most, hull(re...).width(), hull(im...).width())
		}
		return most
	}
	near := swing(0, 1)
	if near == 0 {
		return 0
	}
	for length := 1.0; length < 4 && swing(8, 12) < near/1000; length *= 1.3 {
		if swing(length, 2*length) < near/30 {
			return math.Abs(length * reach)
		}
	}
	return math.Abs(reach)
}

// steps returns a number of even steps that follows the fastest oscillation, if any does.
func (l *landmarks) steps(over Range) (steps int, enough bool) {
	if len(l.periods) == 0 {
		return leastSteps, true
	}
	wanted := 8.3 * over.width() / slices.Min(l.periods)
	return int(max(leastSteps, min(wanted, mostSteps))), wanted <= 2*mostSteps
}
