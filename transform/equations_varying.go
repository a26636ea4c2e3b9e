package transform

import (
	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/identity"
)

// solveVarying solves one equation y' + rate(t)*y == forcing(t) by its integrating factor. It reports whether
// the equation is of that kind, with a smooth coefficient that varies.
func (d domain) solveVarying(equations, conditions []*expr.Expr) (Solution, bool) {
	sys, ok := d.readVarying(equations, conditions)
	if !ok || len(conditions) > 1 {
		return Solution{}, false
	}
	if _, order := sys.orders(); order != 1 {
		return Solution{}, false
	}
	d.Scope.Adopt(sys.reading)
	start, value := sys.startingPoint(conditions)
	growth := d.primitive(expr.Div(sys.coef(0), sys.coef(1)), d.Var)
	factor := d.withSignsAt(expr.Exp(expr.Distribute(d.Scope, growth)), start)
	atStart := expr.Subs(factor, d.Var, start)
	if atStart.Err() != nil || atStart.IsZero() || expr.Subs(sys.coef(1), d.Var, start).IsZero() {
		fault.Raise(fault.Unsupported, "the equation is singular at t = %s; give a condition at another time", start)
	}
	d.Scope.Step("integrating-factor", equations[0], factor)
	gained := d.integralFrom(d.openedUp(expr.Div(expr.Mul(factor, sys.forcing), sys.coef(1))), start)
	y := expr.Distribute(d.Scope, expr.Div(expr.Add(expr.Mul(value, atStart), gained), factor))
	return Solution{sys.unknowns[0], exprs.Defined(y)}, true
}

// startingPoint reads the one condition of a first-order equation. Without one, the value at 0 stays open.
func (sys *system) startingPoint(conditions []*expr.Expr) (at, value *expr.Expr) {
	if len(conditions) == 0 {
		return expr.Zero, expr.Signal(sys.unknowns[0], 0, sys.Discrete, expr.Zero)
	}
	applied, value := sidesOf(conditions[0])
	if sys.indexOf(applied) < 0 {
		applied, value = value, applied
	}
	if sys.indexOf(applied) < 0 || applied.Order() > 0 || sys.hasUnknown(value) {
		fault.Raise(fault.Unsupported, "with coefficients that vary, the condition must give one value of the unknown, unlike %s", conditions[0])
	}
	return applied.Arg(0), value
}

// withSignsAt resolves the absolute values of an antiderivative on the interval that holds the start.
func (d domain) withSignsAt(e, start *expr.Expr) *expr.Expr {
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if !part.Is("abs") || !part.Has(d.Var) {
			return nil
		}
		sign := d.Scope.Refine(expr.Call("sgn", expr.Subs(part.Arg(0), d.Var, start)))
		if !expr.Abs(sign).IsOne() {
			return nil
		}
		return expr.Mul(sign, part.Arg(0))
	})
}

// integralFrom integrates a smooth signal from start to t. An integral that is not found stays written.
func (d domain) integralFrom(x, start *expr.Expr) *expr.Expr {
	value, err := d.attempt(func(d domain) *expr.Expr {
		primitive := d.withSignsAt(d.primitive(x, d.Var), start)
		return expr.Sub(primitive, expr.Subs(primitive, d.Var, start))
	})
	if err == nil && !d.HasUnknown(x) {
		return value
	}
	v := expr.Fresh("tau", expr.Real, x, start)
	return expr.Formal("int", expr.Subs(x, d.Var, v), v, start, d.Var)
}

// primitive returns an antiderivative, unless that is the arctangent of a tangent, which jumps where x does not.
func (d domain) primitive(x, v *expr.Expr) *expr.Expr {
	primitive := fault.Must(algebra.Integrate(d.Scope, x, v))
	isTangent := func(e *expr.Expr) bool { return e.Is("tan") && e.Has(v) }
	if primitive.Any(func(e *expr.Expr) bool { return e.Is("atan") && e.Any(isTangent) }) {
		fault.Raise(fault.Unsupported, "cannot find a continuous antiderivative of %s", x)
	}
	return primitive
}

// openedUp multiplies out an integrand. Its angles are opened too where it has a sinusoid under the bar.
func (d domain) openedUp(e *expr.Expr) *expr.Expr {
	e = inSinesAndCosines(d.Scope, e)
	if e.Any(func(part *expr.Expr) bool {
		base, exponent := part.Base()
		return exprs.IsSinusoid(base) && exponent.LooksNegative()
	}) {
		e = fault.Must(algebra.ExpandFunctions(d.Scope, e))
	}
	return fault.Must(algebra.Expand(d.Scope, e))
}

// inSinesAndCosines writes tan, cot, sec and csc as quotients, so that they cancel against a kernel or an integrating factor.
func inSinesAndCosines(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if !isTrigQuotient(part) {
			return nil
		}
		return identity.Apply(sc, "trig.quotient-"+part.Head(), part)
	})
}

func isTrigQuotient(e *expr.Expr) bool { return exprs.Headed("tan", "cot", "sec", "csc")(e) }
