package interp

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
)

// Sweep says over which variable a built-in integrates or sums its arguments. They must hold
// throughout, so a condition on that variable is settled first and never reaches the result.
type Sweep uint8

// The variables that a built-in may sweep.
const (
	NoSweep         Sweep = iota
	OverTime              // t
	OverCausalTime        // t, where a formula that holds only from 0 on starts there
	OverIndex             // n
	OverCausalIndex       // n, likewise
	OverFrequency         // w
	OverLine              // s, where a condition is the region of convergence
	OverCircle            // z, likewise
	OverSignal            // the first of t, n and w that a scalar holds; a matrix is not a signal here
)

func (s Sweep) variableOf(value Value) *expr.Expr {
	switch {
	case s == OverTime, s == OverCausalTime, s == OverSignal && value.Has(expr.T):
		return expr.T
	case s == OverIndex, s == OverCausalIndex, s == OverSignal && value.Has(expr.N):
		return expr.N
	case s == OverLine:
		return expr.S
	case s == OverCircle:
		return expr.Z
	}
	return expr.W
}

// maxCases bounds the ranges of the variable in which an argument is worked out.
const maxCases = 6

// evalThroughout evaluates an argument. Where its formula needs an inequality in the swept variable,
// it evaluates the other case too, and joins the two with steps.
func (c *Call) evalThroughout(n *syntax.Node, casesLeft int) Value {
	return c.evalInCases(func() Value { return c.Eval(n) }, c.builtin.Sweeps.variableOf, casesLeft)
}

func (c *Call) evalInCases(eval func() Value, variableOf func(Value) *expr.Expr, casesLeft int) Value {
	outer, trial := c.Scope(), c.Scope().Fork()
	value := c.evalIn(trial, eval)
	v := variableOf(value)
	restricts := func(condition *expr.Expr) bool {
		return condition.Has(v) && !slices.Contains(outer.Conditions(), condition)
	}
	_, isScalar := value.Data.(*expr.Expr)
	if !slices.ContainsFunc(trial.Conditions(), restricts) || c.builtin.Sweeps == OverSignal && !isScalar {
		outer.Adopt(trial)
		return value
	}
	holds := expr.True
	for _, condition := range trial.Conditions() {
		if restricts(condition) && (v.IsInteger() || !condition.Is("!=")) { // single points add nothing to an integral
			holds = expr.And(holds, condition)
		}
	}
	adoptWithout(outer, trial, v)
	if holds == expr.True {
		return value
	}
	if c.builtin.Sweeps == OverLine || c.builtin.Sweeps == OverCircle {
		value.Region = fault.Must(value.Region.Intersect(outer, fault.Must(expr.RegionOf(holds, v, v == expr.Z))))
		return value
	}
	other := expr.NewScope(outer.Context(), slices.Concat(outer.Assumptions(), outer.Conditions(), []*expr.Expr{interior(expr.Not(holds), v)})...)
	var elsewhere []*expr.Expr
	if casesLeft > 0 && fault.Try(func() {
		elsewhere = c.evalIn(other, func() Value { return c.evalInCases(eval, variableOf, casesLeft-1) }).trees()
	}) == nil {
		adoptWithout(outer, other, v)
	} else if c.startsAtZero(holds, v) {
		outer.Note("the formula holds only if %s, and is taken to start at 0", holds)
		holds, elsewhere = expr.LessEq(expr.Zero, v), slices.Repeat([]*expr.Expr{expr.Zero}, len(value.trees()))
	}
	joined := slices.Clone(value.trees())
	if len(elsewhere) != len(joined) {
		fault.Raise(fault.Unsupported, "%s needs its argument for every %s, but the formula holds only if %s", c.builtin.Name, v, holds)
	}
	for i := range joined {
		if joined[i] = expr.Call("piecewise", holds, joined[i], elsewhere[i]); expr.InSteps(joined[i]) != nil {
			joined[i] = expr.InSteps(joined[i])
		}
		if v.IsInteger() {
			joined[i] = formula.Discrete(joined[i], v)
		}
	}
	return value.withTrees(outer, joined)
}

func (c *Call) evalIn(sc *expr.Scope, eval func() Value) Value {
	outer := c.ev.scope
	defer func() { c.ev.scope = outer }()
	c.ev.scope = sc
	return eval()
}

// startsAtZero reports whether the built-in may start a formula at 0, and the relation holds from there on.
func (c *Call) startsAtZero(relation, v *expr.Expr) bool {
	holds, known := expr.NewScope(c.Scope().Context(), interior(expr.LessEq(expr.Zero, v), v)).Decide(relation)
	return holds && known && (c.builtin.Sweeps == OverCausalTime || c.builtin.Sweeps == OverCausalIndex)
}

// interior leaves out the ends of a range of a continuous variable.
func interior(relation, v *expr.Expr) *expr.Expr {
	return expr.Replace(relation, func(part *expr.Expr) *expr.Expr {
		if v.IsInteger() || !part.Is("<=") {
			return nil
		}
		return expr.Less(part.Arg(0), part.Arg(1))
	})
}

// adoptWithout takes over what one case met, but for its conditions on v.
func adoptWithout(sc, inCase *expr.Scope, v *expr.Expr) {
	for _, condition := range inCase.Conditions() {
		if !condition.Has(v) && !sc.Require(condition) {
			fault.Raise(fault.Unsupported, "the cases in %s need conditions that exclude each other", v)
		}
	}
	adoptRemarks(sc, inCase)
}

// adoptRemarks takes over the notes and the inexactness of another scope.
func adoptRemarks(sc, inCase *expr.Scope) {
	for _, note := range inCase.Notes() {
		sc.Note("%s", note)
	}
	if !inCase.Exact() {
		sc.MarkInexact()
	}
}
