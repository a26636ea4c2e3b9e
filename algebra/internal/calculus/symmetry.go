package calculus

import (
	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// This file finds definite integrals by the symmetry or the period of the integrand.

// bySymmetry halves the whole line for an even integrand, and mirrors or shifts a half line to start at 0.
func (p problem) bySymmetry(e *expr.Expr, s span) *expr.Expr {
	right := span{expr.Zero, expr.Inf}
	mirrored := p.at(e, expr.Neg(p.Var))
	switch {
	case s.wholeLine():
		return addEach([]*expr.Expr{e, mirrored}, func(side *expr.Expr) *expr.Expr { return p.overHalfLine(side, right) })
	case s.openLeft():
		return p.fromZero(p.Shift(mirrored, expr.Neg(s.to)))
	case s.openRight():
		return p.fromZero(p.Shift(e, s.from))
	case p.tidy(expr.Add(s.from, s.to)).IsZero() && p.tidy(expr.Add(e, mirrored)).IsZero() && !p.HasUnknown(e):
		for _, divisor := range p.singular(e) {
			if zeros, ok := p.zeros(divisor, s); !ok || len(zeros) > 0 {
				return nil
			}
		}
		return expr.Zero
	}
	return nil
}

func (p problem) fromZero(e *expr.Expr) *expr.Expr {
	if value := p.attempt(func(p problem) *expr.Expr { return p.overHalfLine(e, span{expr.Zero, expr.Inf}) }); value != nil || !p.isEven(e) {
		return value
	}
	line := span{minusInf, expr.Inf}
	if value := p.attempt(func(p problem) *expr.Expr { return p.byResidues(e, line) }); value != nil {
		return expr.Mul(half, value)
	}
	return times(half, p.ofBells(e, line))
}

// overPeriods integrates a rational function of sines and cosines over whole periods.
func (p problem) overPeriods(e *expr.Expr, s span) *expr.Expr {
	if s.openLeft() || s.openRight() {
		return nil
	}
	line := p
	line.Var = expr.Fresh("_y", expr.Real, e)
	integrand, angle := p.halfAngle(series.Upward(p.basic(e), p.Var, asWaves), line.Var)
	if integrand == nil {
		return nil
	}
	periods := p.tidy(expr.Div(expr.Sub(p.at(angle, s.to), p.at(angle, s.from)), turn))
	symmetric := expr.Mul(two, periods).IsInteger() && expr.Div(p.at(angle, s.from), expr.Pi).IsInteger() && line.isEven(integrand)
	if !periods.IsInteger() && !symmetric {
		return nil
	}
	var value *expr.Expr
	err := fault.Try(func() { value = line.byResidues(integrand, span{minusInf, expr.Inf}) })
	if fault.Is(err, fault.Math) {
		p.diverge(e, "at a pole in its range")
	}
	return times(periods, value)
}

// asWaves applies Euler's formula to an exponential with an imaginary argument.
func asWaves(e *expr.Expr) *expr.Expr {
	if !e.Is("exp") || !expr.Re(e.Arg(0)).IsZero() {
		return nil
	}
	angle := expr.Im(e.Arg(0))
	return expr.Add(expr.Call("cos", angle), expr.Mul(expr.J, expr.Call("sin", angle)))
}
