package transform

import (
	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// solveVaryingRecurrence solves y[n + 1] == ratio(n)*y[n] + forcing(n) by its summation factor, from the
// sample that the condition gives. It reports whether the equation is of that kind.
func (d domain) solveVaryingRecurrence(equations, conditions []*expr.Expr) (Solution, bool) {
	sys, ok := d.readVarying(equations, conditions)
	if !ok || len(conditions) > 1 {
		return Solution{}, false
	}
	lowest, highest := sys.orders()
	if highest != lowest+1 {
		return Solution{}, false
	}
	d.Scope.Adopt(sys.reading)
	start, value := sys.startingPoint(conditions)
	if _, whole := start.Int(); !whole {
		fault.Raise(fault.Unsupported, "with coefficients that vary, the condition must be at a whole number, not at %s", start)
	}
	if expr.Less(expr.Zero, start) == expr.True {
		d.Scope.Note("the solution holds from n = %s on", start)
	}
	normalized := func(e *expr.Expr) *expr.Expr { return d.Shift(expr.Div(e, sys.coef(highest)), expr.Int(-lowest)) }
	free := d.simplified(d.runningProduct(normalized(expr.Neg(sys.coef(lowest))), start))
	d.Scope.Step("summation-factor", equations[0], expr.Div(expr.One, free))
	if !sys.forcing.IsZero() {
		k := expr.Fresh("k", expr.Integer, equations[0], value)
		body := d.simplified(expr.Subs(expr.Div(normalized(sys.forcing), d.Shift(free, expr.One)), d.Var, k))
		value = expr.Add(value, d.runningSum(body, k, start))
	}
	return Solution{sys.unknowns[0], d.simplified(expr.Mul(free, value))}, true
}

func (d domain) simplified(e *expr.Expr) *expr.Expr {
	if exprs.Defined(e).Any(exprs.IsFormal) {
		return e
	}
	return fault.Must(algebra.Simplify(d.Scope, e))
}

// runningSum sums body from k = start to n - 1. A sum that is not found stays written.
func (d domain) runningSum(body, k, start *expr.Expr) *expr.Expr {
	last := expr.Sub(d.Var, expr.One)
	closed, err := d.attempt(func(d domain) *expr.Expr {
		return d.closedSum(expr.Subs(body, k, expr.Add(k, start)), k, expr.Sub(last, start))
	})
	if err != nil || closed.Any(exprs.IsFormal) {
		if earlier := expr.Subs(body, k, expr.Sub(k, expr.One)); earlier.Size() <= body.Size() {
			return expr.Formal("sum", earlier, k, expr.Add(start, expr.One), d.Var)
		}
		return expr.Formal("sum", body, k, start, last)
	}
	return closed
}

// runningProduct multiplies the samples of x from start to n - 1. Powers give a sum of their exponents, and
// linear factors give factorials.
func (d domain) runningProduct(x, start *expr.Expr) *expr.Expr {
	gain, body := fault.Must(algebra.Factor(d.Scope, x)).Split(d.Var)
	powers := expr.One
	for _, factor := range body.Factors() {
		base, exponent := factor.Base()
		if factor.Is("exp") {
			base, exponent = expr.Exp(expr.One), factor.Arg(0)
		}
		slope, offset, linear := expr.Linear(base, d.Var)
		switch k := expr.Fresh("k", expr.Integer, x); {
		case !base.Has(d.Var):
			powers = expr.Mul(powers, expr.Pow(base, d.runningSum(expr.Subs(exponent, d.Var, k), k, start)))
		case exponent.Has(d.Var) || !exponent.IsInteger() && !d.staysPositive(base, start):
			fault.Raise(fault.Unsupported, "cannot find the product of the samples of %s", factor)
		case linear:
			gain = expr.Mul(gain, expr.Pow(slope, exponent))
			powers = expr.Mul(powers, expr.Pow(d.risingProduct(expr.Div(offset, slope), start), exponent))
		case !exponent.IsOne() && !exponent.IsInteger():
			powers = expr.Mul(powers, expr.Pow(d.simplified(d.runningProduct(base, start)), exponent))
		default:
			fault.Raise(fault.Unsupported, "cannot find the product of the samples of %s", factor)
		}
	}
	return expr.Mul(expr.Pow(gain, expr.Sub(d.Var, start)), powers)
}

// risingProduct multiplies k + offset from k = start to n - 1.
func (d domain) risingProduct(offset, start *expr.Expr) *expr.Expr {
	first := expr.Add(start, offset)
	if count := expr.Sub(d.Var, start); !first.IsConstant() && first.LooksNegative() {
		return expr.Mul(expr.Pow(expr.Int(-1), count), expr.Call("binomial", expr.Neg(first), count), expr.Call("factorial", count))
	}
	if (first.IsInteger() || !first.IsConstant()) && !d.Scope.Require(expr.Less(expr.Zero, first)) {
		fault.Raise(fault.Unsupported, "a coefficient of the equation is 0 on the way; give a condition at n = %s or later", expr.Sub(expr.One, offset))
	}
	if first.IsInteger() {
		return expr.Div(expr.Call("factorial", expr.Add(d.Var, offset, expr.Int(-1))), expr.Call("factorial", expr.Sub(first, expr.One)))
	}
	return expr.Div(expr.Call("gamma", expr.Add(d.Var, offset)), expr.Call("gamma", first))
}

func (d domain) staysPositive(x, start *expr.Expr) bool {
	later := d.Scope.Fork()
	return later.Require(expr.LessEq(start, d.Var)) && later.Sign(x) == expr.Positive
}
