package transform

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// solveEulerCauchy solves an equation whose terms are multiples of t^k times derivative k, for t > 0. In the
// time log(t) its coefficients are constant. It reports whether the equation is of that kind.
func (d domain) solveEulerCauchy(equations, conditions []*expr.Expr) (Solution, bool) {
	sys, ok := d.readVarying(equations, conditions)
	if !ok || d.HasUnknown(sys.forcing) {
		return Solution{}, false
	}
	_, order := sys.orders()
	fault.Bound("the order of the equation", float64(order), maxEquationOrder)
	name, scale := sys.unknowns[0], expr.Div(expr.PowInt(d.Var, order), sys.coef(order))
	left := expr.Zero
	for k := range order + 1 {
		coef := signal.Tidy(d.Scope, expr.Div(expr.Mul(scale, sys.coef(k)), expr.PowInt(d.Var, k)))
		if coef.Has(d.Var) {
			return Solution{}, false
		}
		left = expr.Add(left, expr.Mul(coef, d.eulerDerivative(name, k, d.Var)))
	}
	d.Scope.Adopt(sys.reading)
	conditions = exprs.Map(conditions, func(condition *expr.Expr) *expr.Expr {
		return expr.Replace(condition, func(applied *expr.Expr) *expr.Expr {
			if sys.indexOf(applied) < 0 {
				return nil
			}
			if !d.Scope.Require(expr.Less(expr.Zero, applied.Arg(0))) {
				fault.Raise(fault.Unsupported, "the equation is singular at t = 0; give its conditions at later times")
			}
			return expr.Div(d.eulerDerivative(name, applied.Order(), expr.Call("log", applied.Arg(0))), expr.PowInt(applied.Arg(0), applied.Order()))
		})
	})
	forcing := expr.Replace(expr.Mul(scale, sys.forcing), d.inLogarithmicTime)
	constant := []*expr.Expr{expr.Eq(left, forcing)}
	d.Scope.Step("euler-cauchy", equations[0], constant[0])
	y := readSystem(d, constant, conditions).solve(conditions)[0].Value
	if y.Any(exprs.IsFormal) {
		fault.Raise(fault.Unsupported, "cannot find the response of the equation to %s", sys.forcing)
	}
	return Solution{name, expr.Distribute(d.Scope, exprs.Defined(d.fromLogarithmicTime(y, name)))}, true
}

// eulerDerivative is t^order times a derivative of the unknown, in the time log(t): D*(D - 1)*...*(D - order + 1).
func (d domain) eulerDerivative(name string, order int, at *expr.Expr) *expr.Expr {
	e := expr.Signal(name, 0, false, d.Var)
	for k := range order {
		e = expr.Distribute(d.Scope, expr.Sub(expr.Diff(e, d.Var), expr.Mul(expr.Int(k), e)))
	}
	return expr.Subs(e, d.Var, at)
}

// inLogarithmicTime puts exp(t) for t in a power or logarithm of t.
func (d domain) inLogarithmicTime(e *expr.Expr) *expr.Expr {
	if base, exponent := e.Base(); base.Equal(d.Var) && !exponent.Has(d.Var) {
		return expr.Exp(expr.Mul(exponent, d.Var))
	}
	if e.Is("log") && e.Arg(0).Equal(d.Var) {
		return d.Var
	}
	return nil
}

// fromLogarithmicTime puts log(t) for t. The values at 0 that no condition has fixed become values at 1.
func (d domain) fromLogarithmicTime(y *expr.Expr, name string) *expr.Expr {
	return expr.Replace(y, func(e *expr.Expr) *expr.Expr {
		switch {
		case e.Equal(d.Var):
			return expr.Call("log", e)
		case e.Is("exp") && e.Has(d.Var):
			if slope, offset, linear := expr.Linear(e.Arg(0), d.Var); linear {
				return expr.Mul(expr.Pow(d.Var, slope), expr.Exp(offset))
			}
		case exprs.IsSignal(e) && e.Name() == name:
			open := expr.Signal(name, 0, false, d.Var)
			for range e.Order() {
				open = expr.Mul(d.Var, expr.Diff(open, d.Var))
			}
			return expr.Subs(open, d.Var, expr.One)
		}
		return nil
	})
}
