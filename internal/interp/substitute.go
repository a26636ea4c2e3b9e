package interp

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// substitute puts values in the place of the olds, all at once, in every part of a variable.
func (ev *evaluator) substitute(v variable, olds, values []*expr.Expr) variable {
	if slices.EqualFunc(olds, values, (*expr.Expr).Equal) {
		return v
	}
	for i, old := range olds {
		if old.Kind() == expr.KindSymbol && old.IsInteger() && exprs.Proves(ev.scope, expr.NotEq(expr.Call("floor", values[i]), values[i])) {
			ev.scope.Note("%s is an integer, and the formula was simplified for whole values of it only", old)
		}
	}
	image, isGain := exprs.Substitution(olds, values), v.SampleTime != nil && !v.Has(expr.Z)
	v.conditions = slices.Clone(v.conditions)
	for i, condition := range v.conditions {
		if v.conditions[i] = image(condition); v.conditions[i] == expr.False {
			fault.Raise(fault.Math, "this value holds only if %s, which the substitution makes false", condition)
		}
	}
	v.Value = v.mapData(ev.scope, func(e *expr.Expr) *expr.Expr {
		result := image(e)
		if fault.Is(result.Err(), fault.Math) && len(olds) == 1 {
			ev.suggestLimit(e, olds[0], values[0], result.Err())
		}
		if result.Equal(e) {
			return e
		}
		return field.AsRational(ev.scope, result)
	})
	if v.hasRegion() && !image(v.Region.Var).Equal(v.Region.Var) {
		ev.noteDroppedRegion([]Value{v.Value})
		v.Region = expr.Region{}
	} else if v.hasRegion() {
		v.Region.Lower, v.Region.Upper = exprs.Defined(image(v.Region.Lower)), exprs.Defined(image(v.Region.Upper))
	}
	if sys, ok := v.Data.(lti.System); ok && sys.Discrete() {
		v.Data = fault.Must(lti.New(ev.scope, sys.A(), sys.B(), sys.C(), sys.D(), image(sys.SampleTime())))
	}
	if isGain || v.SampleTime != nil && v.Has(expr.Z) {
		if v.SampleTime = exprs.Defined(image(v.SampleTime)); expr.Less(expr.Zero, v.SampleTime) == expr.False && v.SampleTime.IsConstant() {
			fault.Raise(fault.Argument, "a sample time must be positive and finite, not %s", v.SampleTime)
		}
	} else {
		v.SampleTime = nil
	}
	return v
}

// suggestLimit raises the failure of a substitution with the limit at that point, if there is a finite one.
func (ev *evaluator) suggestLimit(e, old, value *expr.Expr, failure error) {
	if old.Kind() != expr.KindSymbol || e.Any(exprs.Headed("delta", "comb")) { // a limit does not see an impulse
		return
	}
	continuous := expr.Fresh(old.Name(), expr.Real, e, value)
	limit, err := algebra.Limit(ev.scope.Fork(), expr.Subs(e, old, continuous), continuous, value, algebra.BothSides)
	if err == nil && !limit.Has(expr.Inf) {
		fault.Raise(fault.Math, "%s at %s = %s, but the limit there is %s: use limit(..., %[2]s, %[3]s)",
			fault.From(failure).Message, old, value, limit)
	}
}

// apart evaluates argument i in a scope of its own, and returns it with the conditions it needs.
// Unlike the statement's, those can still be substituted into.
func (c *Call) apart(i int) variable {
	ev, outer := c.ev, c.ev.scope
	ev.scope = expr.NewScope(outer.Context(), ev.assumptions...)
	defer func() { ev.scope = outer }()
	v := ev.remember(c.Arg(i))
	for _, note := range ev.scope.Notes() {
		outer.Note("%s", note)
	}
	return v
}

func subs(c *Call) Value {
	v := c.apart(0)
	var olds, values []*expr.Expr
	if c.Len() == 3 {
		olds, values = c.List(1), c.List(2)
	} else {
		olds, values = c.ev.freeVariables(v.Value), c.List(1)
		if len(olds) != 1 {
			c.Refuse(1, "needs to be told what to replace, as in subs(x, a, 2)")
		}
	}
	if len(olds) == 1 && len(values) != 1 && c.Len() == 3 {
		return c.ev.tabulate(v, olds, c.Matrix(2))
	}
	if len(olds) != len(values) {
		c.Refuse(c.Len()-1, "needs one value for each symbol, but got %d for %d", len(values), len(olds))
	}
	if i := slices.IndexFunc(olds, (*expr.Expr).IsConstant); i >= 0 {
		c.Refuse(1, "replaces symbols, and this is the constant %s: if it is a variable, clear it first", olds[i])
	}
	c.ev.noteBrokenAssumptions(olds, values)
	return c.ev.recall(c.ev.substitute(c.withComplexParameters(v, olds, values)))
}

// noteBrokenAssumptions warns of values that go against what was assumed. A formula keeps no record of the
// assumptions that it used, so it may or may not hold for them.
func (ev *evaluator) noteBrokenAssumptions(olds, values []*expr.Expr) {
	image := exprs.Substitution(olds, values)
	for _, assumption := range ev.assumptions {
		if image(assumption) == expr.False {
			ev.scope.Note("the substitution breaks the assumption %s, on which the formula may rest", assumption)
		}
	}
}

// withComplexParameters reads the first argument again if a real parameter is to get a complex value, since
// abs(a)^2 and conj(a) have been simplified for a real one. Where that reading fails, the first one stands.
func (c *Call) withComplexParameters(v variable, olds, values []*expr.Expr) (_ variable, allOlds, allValues []*expr.Expr) {
	var widened, theirValues []*expr.Expr
	for i, old := range olds {
		if old.Kind() == expr.KindSymbol && old.Domain() == expr.Real && !syntax.IsVariable(old.Name()) && values[i].Has(expr.J) {
			widened, theirValues = append(widened, expr.SymbolIn(old.Name(), expr.Complex)), append(theirValues, values[i])
		}
	}
	if len(widened) == 0 || len(c.Nodes) == 0 || c.Nodes[0].Kind == syntax.Name {
		return v, olds, values
	}
	outer := c.ev.bound
	defer func() { c.ev.bound = outer }()
	c.ev.bound, c.args[0] = slices.Concat(widened, outer), Value{}
	if err := fault.Try(func() { v = c.apart(0) }); fault.Is(err, fault.Limit) {
		fault.Check(err)
	}
	return v, slices.Concat(olds, widened), slices.Concat(values, theirValues)
}

// tabulate substitutes each entry of points in turn into a scalar.
func (ev *evaluator) tabulate(v variable, old []*expr.Expr, points matrix.Matrix) Value {
	return MatrixOf(points.Map(func(point *expr.Expr) (*expr.Expr, error) {
		at := ev.recall(ev.substitute(v, old, []*expr.Expr{point}))
		return scalars("subs with many values for one symbol", []Value{at})[0], nil
	}))
}
