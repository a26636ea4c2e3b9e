package transform

import (
	"slices"
	"strconv"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// isSingular reports whether a forcing term of a differential equation is smooth, but has no value at 0.
func (d domain) isSingular(term *expr.Expr) bool {
	return !d.Discrete && !d.HasSwitch(term) && !hasImpulses(term) && expr.Subs(term, d.Var, expr.Zero).Err() != nil
}

// avoidsZero reports whether the forcing is singular at 0, and no condition is given there or before.
func (sys *system) avoidsZero(conditions []*expr.Expr) bool {
	singular := slices.ContainsFunc(sys.equations, func(eq equation) bool { return slices.ContainsFunc(eq.forcing.Terms(), sys.isSingular) })
	return singular && !slices.ContainsFunc(signalsIn(conditions...), func(applied *expr.Expr) bool {
		return !sys.Scope.Fork().Require(expr.Less(expr.Zero, applied.Arg(0)))
	})
}

// solveAwayFromZero solves for t > 0 by variation of parameters. There are no values at 0 to leave
// open, so free constants take their place.
func (sys *system) solveAwayFromZero(conditions []*expr.Expr) []Solution {
	start, taken := expr.One, slices.Clone(conditions)
	for _, applied := range signalsIn(conditions...) {
		start = applied.Arg(0)
		sys.Scope.Require(expr.Less(expr.Zero, start))
	}
	image := sys.transform(func(term *expr.Expr) bool { return sys.needsIntegral(term) || sys.isSingular(term) })
	responses := sys.respond(image, func(h signal.Signal, input *expr.Expr) *expr.Expr { return sys.driveFrom(start, h, input) })
	taken = slices.Concat(taken, image.inputs, image.forcing, slices.Concat(image.operator...))
	constants := make([]*expr.Expr, len(image.state))
	for i := range constants {
		constants[i] = expr.Fresh("c"+strconv.Itoa(i+1), expr.Real, taken...)
	}
	values := sys.fit(constants, responses, conditions)
	solutions := make([]Solution, len(responses))
	for i, r := range responses {
		y := expr.Distribute(sys.Scope, sys.write(sys.unknowns[i], r, values))
		solutions[i] = Solution{sys.unknowns[i], exprs.Defined(y)}
		for _, constant := range constants {
			if y.Has(constant) {
				sys.Scope.Note("%s is a free constant", constant)
			}
		}
	}
	return solutions
}

// driveFrom returns the response to an input that is at rest at a positive start.
func (d domain) driveFrom(start *expr.Expr, h signal.Signal, input *expr.Expr) *expr.Expr {
	kernel := afterStart(h)
	if len(h.Impulses) > 0 || h.ReachesBeforeZero() || d.HasSwitch(kernel) || d.HasSwitch(input) {
		fault.Raise(fault.Unsupported, "cannot find the response of these equations to %s, which is singular at t = 0", input)
	}
	now := expr.Fresh("_now", expr.Real, kernel, input)
	total := expr.Zero
	for _, mode := range d.Terms(expr.Subs(kernel, d.Var, expr.Sub(now, d.Var))) {
		weight := d.integralFrom(d.openedUp(expr.Mul(d.Shape(mode), input)), start)
		total = expr.Add(total, expr.Mul(expr.Subs(mode.Coef, now, d.Var), weight))
	}
	return total
}
