package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/matrix"
)

// DCGain returns the limit of each entry of h at s = 0, or z = 1, from the right. At a pole that is
// inf or -inf, the way in which the step response goes.
func DCGain(sc *expr.Scope, h matrix.Matrix) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	v, origin := variable(sampleTimeOf(h, nil)), 0
	if v.Equal(expr.Z) {
		origin = 1
	}
	return h.Map(func(e *expr.Expr) (*expr.Expr, error) {
		k := field.New(sc, e)
		f, ok := rational.From(k, e, v)
		if !ok {
			return algebra.Limit(sc, e, v, expr.Int(origin), algebra.FromRight)
		}
		num, den := k.PolyEval(f.Num, field.Int(origin)), k.PolyShift(k.Product(f.Den), field.Int(origin))
		order := slices.IndexFunc(den, func(c field.Elem) bool { return !k.Vanishes(c) })
		gain := k.DivGeneric(num, den[order])
		k.RequireNonzero(den[order])
		if order == 0 {
			return k.Expr(gain), nil
		}
		k.RequireNonzero(num)
		return expr.Mul(sc.Refine(expr.Call("sgn", k.Expr(gain))), expr.Inf), nil
	})
}

// Evaluate returns the value of the transfer matrix h at a point of the complex plane.
func Evaluate(sc *expr.Scope, h matrix.Matrix, point *expr.Expr) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	v := variable(sampleTimeOf(h, nil))
	return h.Map(func(e *expr.Expr) (*expr.Expr, error) {
		value := expr.Subs(lowestTerms(sc, e, v), v, point)
		if value.Err() != nil {
			return nil, fault.New(fault.Math, "%v has no value at %v = %v", e, v, point)
		}
		if len(point.Symbols()) > 0 || !rational.IsRational(e, v) {
			return value, nil
		}
		k := field.New(sc, e, point)
		f, _ := rational.From(k, e, v)
		den := k.PolyEval(k.Product(f.Den), k.From(point))
		if k.Vanishes(den) {
			return nil, fault.New(fault.Math, "%v has a pole at %v = %v", e, v, point)
		}
		if exprs.HasCall(point, "exp") {
			return value, nil
		}
		return k.Expr(k.Div(k.PolyEval(f.Num, k.From(point)), den)), nil
	})
}

// FrequencyResponse returns h at s = j*w, or at z = exp(j*w*sampleTime).
func FrequencyResponse(sc *expr.Scope, h matrix.Matrix, sampleTime, w *expr.Expr) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	point := expr.Mul(expr.J, w)
	if sampleTime = sampleTimeOf(h, sampleTime); sampleTime != nil {
		point = expr.Exp(expr.Mul(point, sampleTime))
	}
	return Evaluate(sc, h, point)
}
