package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
)

// StepFigures describes a step response. A figure that has no formula is a decimal, and is nil if it depends on parameters.
type StepFigures struct {
	RiseTime     *expr.Expr // between the first times at two fractions of the final value
	SettlingTime *expr.Expr // from which the error stays within a fraction of the final value
	Overshoot    *expr.Expr // in percent of the final value
	Peak         *expr.Expr // the largest absolute value
	PeakTime     *expr.Expr // inf if the peak is the final value, and is never reached
}

// StepInfo measures the step response of a stable transfer function in s, which may hold one delay. It rises from the fraction
// low of its final value to the fraction high, and settles within the fraction band. Parameters are taken in systems of
// first and second order without zeros.
func StepInfo(sc *expr.Scope, h, low, high, band *expr.Expr) (_ StepFigures, err error) {
	defer fault.Catch(&err)
	if !sc.Require(expr.And(expr.LessEq(expr.Zero, low), expr.Less(low, high), expr.LessEq(high, expr.One))) {
		fault.Raise(fault.Argument, "the limits of the rise time must be rising fractions from 0 to 1, not %v and %v", low, high)
	}
	if !sc.Require(expr.And(expr.Less(expr.Zero, band), expr.Less(band, expr.One))) {
		fault.Raise(fault.Argument, "the threshold of the settling time must lie between 0 and 1, unlike %v", band)
	}
	timeDomainOf(nil).checkTransfer(matrix.Scalar(h))
	path := singlePath(sc, h, "measuring a step response")
	shape, final := unitGain(sc, path)
	num, den, err := Coefficients(sc, matrix.Scalar(shape))
	fault.Check(err)
	zeroFree := len(slices.DeleteFunc(slices.Clone(num.Entries()), (*expr.Expr).IsZero)) == 1
	a := exprs.Map(den.Entries(), func(c *expr.Expr) *expr.Expr { return expr.Div(c, den.Entries()[0]) })
	var f StepFigures
	switch {
	case len(a) == 1:
		f = StepFigures{expr.Zero, expr.Zero, expr.Zero, expr.One, expr.Zero}
	case len(a) == 2 && zeroFree:
		f = firstOrderFigures(a[1], low, high, band)
	case len(exprs.Symbols(shape, low, high, band)) == 1:
		f = newStepCurve(sc, shape, len(a)-1).figures(low, high, band)
	case len(a) != 3 || !zeroFree:
		fault.Raise(fault.Unsupported, "with parameters, only systems of first or second order without zeros have formulas: give them values")
	}
	if len(a) == 3 && zeroFree {
		f.setSecondOrder(sc, expr.Div(a[1], expr.Int(2)), a[2], low, high)
	}
	f.Peak = expr.Mul(f.Peak, sc.Refine(expr.Abs(final)))
	for _, instant := range []**expr.Expr{&f.SettlingTime, &f.PeakTime} {
		if *instant != nil {
			*instant = expr.Add(*instant, path.delay)
		}
	}
	return f, nil
}

// unitGain returns the rational part of a stable path scaled to a final value of 1, and that value.
func unitGain(sc *expr.Scope, path delayedPath) (shape, final *expr.Expr) {
	h := matrix.Scalar(path.gain)
	if !isRealSystem(path.gain) || !sc.Require(expr.LessEq(expr.Zero, path.delay)) || !fault.Must(IsProper(sc, h)) {
		fault.Raise(fault.Math, "measuring a step response needs a real, proper and causal system")
	}
	trial := sc.Fork()
	if verdict := fault.Must(TransferStability(trial, h, expr.S)); verdict != Stable {
		fault.Raise(fault.Math, "the system is %s, so its step response has no final value", verdict)
	}
	for _, condition := range trial.Conditions() {
		sc.Require(condition)
	}
	if final = fault.Must(DCGain(sc, h)).At(0, 0); !sc.Require(expr.NotEq(final, expr.Zero)) {
		fault.Raise(fault.Math, "the step response ends at 0, and its figures are measured against its final value")
	}
	return fault.Must(algebra.Simplify(sc, expr.Div(path.gain, final))), final
}

// firstOrderFigures measures 1 - exp(-rate*t).
func firstOrderFigures(rate, low, high, band *expr.Expr) StepFigures {
	timeToShrink := func(from, to *expr.Expr) *expr.Expr {
		if to.IsZero() {
			return expr.Inf
		}
		return expr.Div(expr.Call("log", expr.Div(from, to)), rate)
	}
	return StepFigures{timeToShrink(expr.Sub(expr.One, low), expr.Sub(expr.One, high)), timeToShrink(expr.One, band), expr.Zero, expr.One, expr.Inf}
}

// setSecondOrder fills in the formulas for square/(s^2 + 2*decay*s + square).
func (f *StepFigures) setSecondOrder(sc *expr.Scope, decay, square, low, high *expr.Expr) {
	simple := func(e *expr.Expr) *expr.Expr { return sc.Refine(fault.Must(algebra.Simplify(sc, e))) }
	for _, size := range exprs.Find(exprs.Headed("abs"), simple(expr.Sqrt(square))) {
		sc.Require(expr.Less(expr.Zero, size.Arg(0))) // the usual sign of a natural frequency
	}
	gap := expr.Sub(square, expr.PowInt(decay, 2))
	if !gap.IsConstant() {
		gap = fault.Must(algebra.Factor(sc, gap))
	}
	if !sc.Require(expr.Less(expr.Zero, gap)) {
		f.Overshoot, f.Peak, f.PeakTime = expr.Zero, expr.One, expr.Inf
		return
	}
	frequency := simple(expr.Sqrt(gap))
	excess := expr.Exp(expr.Neg(expr.Mul(expr.Pi, simple(expr.Div(decay, frequency)))))
	f.Overshoot, f.Peak, f.PeakTime = expr.Mul(expr.Int(100), excess), expr.Add(expr.One, excess), expr.Div(expr.Pi, frequency)
	if low.IsZero() && high.IsOne() {
		f.RiseTime = expr.Div(expr.Sub(expr.Pi, expr.Call("acos", simple(expr.Div(decay, expr.Sqrt(square))))), frequency)
	}
}
