package transform

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// fit returns the initial values that meet the conditions, in terms of those that stay open.
func (sys *system) fit(state []*expr.Expr, responses []response, conditions []*expr.Expr) []*expr.Expr {
	var rows [][]*expr.Expr
	for _, condition := range conditions {
		rows = append(rows, sys.conditionRow(condition, state, responses))
	}
	// A coupled set can tie a starting sample to the others, or to the forcing.
	for i, value := range state {
		if sys.Discrete && len(responses) > 1 && !value.Arg(0).LooksNegative() {
			row := sys.sample(responses[sys.indexOf(value)], value)
			row[i] = expr.Sub(row[i], expr.One)
			rows = append(rows, row)
		}
	}
	if len(rows) == 0 {
		return state
	}
	return solveRows(sys.Scope, rows, state)
}

// conditionRow returns the factor of each initial value in a condition, and last the rest of it.
func (sys *system) conditionRow(condition *expr.Expr, state []*expr.Expr, responses []response) []*expr.Expr {
	if condition.Has(sys.Var) || !sys.hasUnknown(condition) {
		fault.Raise(fault.Argument, "%s is no condition: it must give a value of an unknown at one instant", condition)
	}
	row := zeros(len(state) + 1)
	for _, term := range sys.linearTerms(residual(condition)) {
		if !sys.hasUnknown(term) {
			row[len(state)] = expr.Add(row[len(state)], term)
			continue
		}
		applied, coef := sys.splitLinear(term)
		if i := slices.IndexFunc(state, applied.Equal); i >= 0 {
			row[i] = expr.Add(row[i], coef)
			continue
		}
		sys.checkInstant(applied)
		for i, value := range sys.sample(responses[sys.indexOf(applied)], applied) {
			row[i] = expr.Add(row[i], expr.Mul(coef, value))
		}
	}
	return row
}

// checkInstant refuses a value that is no initial value and that the solution does not reach. The
// solution of differential equations without switches holds before 0 as well.
func (sys *system) checkInstant(applied *expr.Expr) {
	at := applied.Arg(0)
	switched := slices.ContainsFunc(sys.equations, func(eq equation) bool { return sys.HasSwitch(eq.forcing) })
	inside := expr.True
	switch {
	case applied.Discrete() != sys.Discrete || sys.Discrete && applied.Order() > 0:
		inside = expr.False
	case sys.Discrete:
		inside = expr.And(exprs.Wholeness(at), expr.LessEq(expr.Zero, at))
	case switched:
		inside = expr.Less(expr.Zero, at)
	}
	if !sys.Scope.Require(inside) {
		fault.Raise(fault.Argument, "%s is neither a starting value of the equation nor a value of its solution", applied)
	}
}

// sample returns, at the instant and derivative that applied names, each mode and last the rest of r.
func (sys *system) sample(r response, applied *expr.Expr) []*expr.Expr {
	var row []*expr.Expr
	for _, mode := range r.modes {
		row = append(row, afterStart(mode))
	}
	row = append(row, expr.Add(afterStart(r.forced), r.driven))
	for i, e := range row {
		for range applied.Order() {
			fault.Poll(sys.Scope.Context())
			e = expr.Diff(e, sys.Var)
		}
		row[i] = exprs.Defined(sys.Scope.Refine(unrolled(expr.Subs(e, sys.Var, applied.Arg(0)))))
	}
	return row
}

// unrolled drops the integrals over no range in e, and writes out its short sums from 0.
func unrolled(e *expr.Expr) *expr.Expr {
	e = expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if part.Is("int") && len(part.Args()) == 4 && part.Arg(2).Equal(part.Arg(3)) {
			return expr.Zero
		}
		return nil
	})
	return exprs.WriteOutSums(e, func(from, to int) bool { return from == 0 && to <= maxEquationOrder })
}

// solveRows solves row*[state; 1] == 0. It eliminates from the last value back, so that y(0) rather
// than y'(0) stays open.
func solveRows(sc *expr.Scope, rows [][]*expr.Expr, state []*expr.Expr) []*expr.Expr {
	k, count := field.New(sc, slices.Concat(rows...)...), len(state)
	factors := grid.Generate(len(rows), count, func(i, j int) field.Elem { return k.From(rows[i][count-1-j]) })
	rests := grid.Generate(len(rows), 1, func(i, _ int) field.Elem { return k.Neg(k.From(rows[i][count])) })
	solution, ok := linalg.Solve(k, factors, rests)
	if !ok {
		fault.Raise(fault.Math, "no solution of the equation meets all of the conditions")
	}
	values := make([]*expr.Expr, count)
	for j := range count {
		terms := []*expr.Expr{k.Expr(solution.X.At(j, 0))}
		for column, free := range solution.Free {
			share := k.Div(solution.Null.At(j, column), solution.Null.At(free, column))
			terms = append(terms, expr.Mul(k.Expr(share), state[count-1-free]))
		}
		values[count-1-j] = expr.Add(terms...)
	}
	return values
}
