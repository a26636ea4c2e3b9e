package transform

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// areaByHarmonics integrates waves of a symbolic order, such as cos(n*v), times a function free of that
// order, or that function alone. Each is a sample of its inverse DTFT. It returns nil for any other integral.
func areaByHarmonics(sc *expr.Scope, e, v, a, b *expr.Expr) *expr.Expr {
	if a.Has(expr.Inf) || b.Has(expr.Inf) || a.Has(v) || b.Has(v) {
		return nil
	}
	length := expr.Sub(b, a)
	scale := expr.Div(length, exprs.TwoPi()) // takes [-pi, pi] to the range
	shape := expr.Mul(slices.DeleteFunc(slices.Clone(e.Factors()), func(factor *expr.Expr) bool {
		wave, power := factor.Base()
		if !wave.Is("sin") && !wave.Is("cos") && !wave.Is("exp") || power.LooksNegative() {
			return false
		}
		slope, _, linear := expr.Linear(wave.Arg(0), v)
		return linear && !signal.Tidy(sc, expr.Mul(slope, scale)).IsConstant()
	})...)
	if !isIntegrable(sc, shape, v, a, b) {
		return nil
	}
	middle := expr.Div(expr.Add(a, b), expr.Int(2))
	if isSame(sc, shape, expr.Subs(shape, v, expr.Add(v, length))) {
		middle = expr.Zero
	} else if a.IsZero() && isSame(sc, e, expr.Subs(e, v, expr.Neg(v))) {
		trial := sc.Fork()
		var whole *expr.Expr
		if fault.Try(func() { whole = areaByHarmonics(trial, e, v, expr.Neg(b), b) }) == nil && whole != nil {
			sc.Adopt(trial)
			return expr.Div(whole, expr.Int(2))
		}
	}
	angle, index := expr.Fresh("theta", expr.Real, e, a, b), expr.Fresh("m", expr.Integer, e, a, b)
	inAngle := func(x *expr.Expr) *expr.Expr { return expr.Subs(x, v, expr.Add(middle, expr.Mul(scale, angle))) }
	samples := fault.Must(InverseDTFT(sc, inAngle(shape), From(angle), To(index))).Value
	total := expr.Zero
	for _, term := range (signal.Axis{Scope: sc, Var: angle}).Terms(inAngle(expr.Div(e, shape))) {
		order := signal.Tidy(sc, expr.Div(term.Rate, expr.J))
		sample := func(offset *expr.Expr) *expr.Expr { return expr.Subs(samples, index, expr.Add(order, offset)) }
		if !term.Elementary() || term.Power > 0 || !order.IsReal() || !sc.Require(expr.And(isWholeUpToSign(order), isWholeUpToSign(term.Freq))) {
			return nil
		}
		up, down := sample(term.Freq), sample(expr.Neg(term.Freq))
		mean := expr.Div(expr.Add(up, down), expr.Int(2))
		if term.Wave == signal.Sin {
			mean = expr.Div(expr.Sub(up, down), expr.Mul(expr.Int(2), expr.J))
		}
		total = expr.Add(total, expr.Mul(term.Coef, mean))
	}
	return fault.Must(algebra.Simplify(sc, sc.Refine(exprs.Defined(expr.Mul(length, total)))))
}

// isIntegrable rules out impulses, and the poles that an inverse transform would read as principal values.
func isIntegrable(sc *expr.Scope, shape, v, a, b *expr.Expr) bool {
	if shape.Any(exprs.IsDirac) {
		return false
	}
	divides := shape.Any(func(part *expr.Expr) bool {
		base, exponent := part.Base()
		return base.Has(v) && exponent.LooksNegative()
	})
	if !divides && !shape.Any(isTrigQuotient) {
		return true
	}
	_, err := algebra.IntegrateOver(sc.Fork(), shape, v, a, b)
	return err == nil
}

func isWholeUpToSign(e *expr.Expr) *expr.Expr {
	if e.LooksNegative() {
		e = expr.Neg(e)
	}
	return exprs.Wholeness(e)
}

func isSame(sc *expr.Scope, a, b *expr.Expr) bool {
	opened := func(e *expr.Expr) *expr.Expr {
		return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
			if !part.Is("sin") && !part.Is("cos") && !part.Is("exp") {
				return nil
			}
			return expr.Call(part.Head(), expr.Distribute(sc, part.Arg(0)))
		})
	}
	difference := expr.Sub(opened(a), opened(b))
	return difference.Err() == nil && signal.Tidy(sc, difference).IsZero()
}
