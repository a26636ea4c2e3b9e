package signal

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// window is the interval from <= t < to. A nil end is infinite.
type window struct{ from, to *expr.Expr }

// part is a body without linear steps on a window, or an impulse times a body that may hold any.
type part struct {
	window
	impulse *Impulse
	body    *expr.Expr
}

// inSteps writes with unit steps every pulse, sign and absolute value whose switching points we can find.
func (a Axis) inSteps(e *expr.Expr) *expr.Expr {
	if !e.Has(a.Var) {
		return e
	}
	e = e.Map(a.inSteps)
	if opened := a.openSwitch(e); opened != nil {
		return opened
	}
	steps := expr.InSteps(e)
	if steps == nil {
		return e
	}
	if steps = a.inSteps(steps); steps.Any(a.isStuckStep) {
		return e
	}
	return steps
}

func isStep(e *expr.Expr) bool { return e.Is("u") || e.Is("u[]") }

func isImpulse(e *expr.Expr) bool { return e.Is("delta") || e.Is("delta[]") }

// isStuckStep reports whether e is a step, such as u(sin(t)), that no window describes.
func (a Axis) isStuckStep(e *expr.Expr) bool {
	return isStep(e) && e.Has(a.Var) && !a.isLinearStep(e) && a.innermostStep(e.Arg(0)) == nil
}

func (a Axis) isLinearStep(e *expr.Expr) bool {
	if !isStep(e) {
		return false
	}
	slope, _, ok := expr.Linear(e.Arg(0), a.Var)
	return ok && !slope.IsZero()
}

// innermostStep finds a step with a linear argument, outside any call that stays as written.
func (a Axis) innermostStep(e *expr.Expr) *expr.Expr {
	if exprs.IsFormal(e) || !e.Has(a.Var) {
		return nil
	}
	if a.isLinearStep(e) {
		return e
	}
	for _, arg := range e.Args() {
		if step := a.innermostStep(arg); step != nil {
			return step
		}
	}
	return nil
}

// holdsImpulse reports whether e is an impulse with a linear argument, or a sum or product with one.
func (a Axis) holdsImpulse(e *expr.Expr) bool {
	switch e.Kind() {
	case expr.KindSum, expr.KindProduct:
		return slices.ContainsFunc(e.Args(), a.holdsImpulse)
	case expr.KindPower:
		if !a.Discrete && a.holdsImpulse(e.Arg(0)) {
			fault.Raise(fault.Math, "%s has no meaning: an impulse cannot be raised to a power", e)
		}
		power, _ := e.Arg(1).Int()
		return power > 0 && a.holdsImpulse(e.Arg(0))
	case expr.KindCall:
		if isImpulse(e) {
			slope, _, ok := expr.Linear(e.Arg(0), a.Var)
			return ok && !slope.IsZero()
		}
	}
	return false
}

// split writes e, inside a window, as a sum of parts.
func (a Axis) split(e *expr.Expr, within window) []part {
	fault.Poll(a.Scope.Context())
	switch {
	case exprs.Defined(e).IsZero():
		return nil
	case e.Kind() == expr.KindSum:
		var parts []part
		for _, term := range e.Args() {
			parts = append(parts, a.split(term, within)...)
		}
		return parts
	case a.holdsImpulse(e):
		return a.splitAtImpulse(e, within)
	}
	// A step that is a factor goes first: it narrows the window without a second branch.
	factors := e.Factors()
	if i := slices.IndexFunc(factors, a.isLinearStep); i >= 0 {
		on, _ := a.stepWindows(factors[i])
		return a.splitWithin(setStep(e, factors[i], expr.One), within, on)
	}
	if i := slices.IndexFunc(factors, a.isSwitchedSum); i >= 0 {
		return a.split(distributeOver(factors, i), within)
	}
	step := a.innermostStep(e)
	if step == nil {
		return []part{{window: within, body: e}}
	}
	on, off := a.stepWindows(step)
	return append(a.splitWithin(setStep(e, step, expr.One), within, on), a.splitWithin(setStep(e, step, expr.Zero), within, off)...)
}

func (a Axis) isSwitchedSum(e *expr.Expr) bool {
	return e.Kind() == expr.KindSum && a.innermostStep(e) != nil
}

// distributeOver multiplies out the sum that is factor number i.
func distributeOver(factors []*expr.Expr, i int) *expr.Expr {
	others := expr.Mul(slices.Delete(slices.Clone(factors), i, i+1)...)
	return factors[i].Map(func(term *expr.Expr) *expr.Expr { return expr.Mul(term, others) })
}

func setStep(e, step, value *expr.Expr) *expr.Expr {
	return expr.Replace(e, func(tree *expr.Expr) *expr.Expr {
		switch {
		case tree.Equal(step):
			return value
		case exprs.IsFormal(tree):
			return tree
		}
		return nil
	})
}

func (a Axis) splitWithin(e *expr.Expr, outer, inner window) []part {
	if both, ok := a.intersect(outer, inner); ok {
		return a.split(e, both)
	}
	return nil
}

func (a Axis) splitAtImpulse(e *expr.Expr, within window) []part {
	factors := e.Factors()
	i := slices.IndexFunc(factors, a.holdsImpulse)
	if factors[i].Kind() == expr.KindPower {
		return a.split(expr.Mul(expr.Div(e, factors[i]), a.flat(factors[i])), within)
	}
	if factors[i].Kind() == expr.KindSum {
		return a.split(distributeOver(factors, i), within)
	}
	impulse, ok := a.locate(factors[i])
	if !ok || within.from != nil && !a.InOrder(within.from, impulse.At) || within.to != nil && a.InOrder(within.to, impulse.At) {
		return nil
	}
	return []part{{impulse: &impulse, body: expr.Mul(slices.Delete(slices.Clone(factors), i, i+1)...)}}
}

// locate reads delta(slope*t + offset, order). A unit sample between two integers is none.
func (a Axis) locate(delta *expr.Expr) (Impulse, bool) {
	slope, offset, _ := expr.Linear(delta.Arg(0), a.Var)
	impulse := Impulse{At: a.flat(expr.Div(expr.Neg(offset), slope)), Order: expr.Zero, Weight: expr.One}
	if len(delta.Args()) == 2 {
		impulse.Order = delta.Arg(1)
	}
	if a.Discrete {
		if !impulse.Order.IsZero() {
			fault.Raise(fault.Argument, "%s: a sequence has no derivative", delta)
		}
		return impulse, a.floor(impulse.At).Equal(impulse.At)
	}
	if delta.Is("delta[]") {
		fault.Raise(fault.Argument, "%s is the unit sample of a sequence; in continuous time write delta(...)", delta)
	}
	a.Scope.Require(expr.NotEq(slope, expr.Zero))
	impulse.Weight = expr.Div(expr.Pow(slope, expr.Neg(impulse.Order)), a.Scope.Refine(expr.Abs(slope)))
	return impulse, true
}

// floor rounds an instant down to a sample. A parameter that stands for one must be whole, if it can be.
func (a Axis) floor(instant *expr.Expr) *expr.Expr {
	floor := expr.Call("floor", instant)
	if !floor.Is("floor") {
		return floor
	}
	whole := instant
	if whole.LooksNegative() {
		whole = expr.Neg(whole)
	}
	if !a.Scope.Require(expr.Eq(expr.Call("floor", whole), whole)) {
		return floor
	}
	return instant
}

// stepWindows returns where a linear step is 1, and where it is 0.
func (a Axis) stepWindows(step *expr.Expr) (on, off window) {
	slope, offset, _ := expr.Linear(step.Arg(0), a.Var)
	if !slope.IsReal() || !offset.IsReal() {
		fault.Raise(fault.Argument, "%s needs a real argument", step)
	}
	edge := expr.Div(expr.Neg(offset), slope)
	if holdsSum(slope) { // as for a pulse whose width is b - a
		edge = Tidy(a.Scope, edge)
	}
	edge = a.flat(edge)
	if a.UsualSign(slope) > 0 {
		if a.Discrete {
			edge = expr.Neg(a.floor(expr.Neg(edge)))
		}
		return window{from: edge}, window{to: edge}
	}
	if a.Discrete {
		edge = expr.Add(a.floor(edge), expr.One)
	}
	return window{to: edge}, window{from: edge}
}

// UsualSign returns the sign of a nonzero real e. When that is not known it takes the sign with which
// e is written, and records the condition.
func (a Axis) UsualSign(e *expr.Expr) int {
	if value, ok := e.Rat(); ok {
		return value.Sign()
	}
	usual := 1
	if e.LooksNegative() {
		usual = -1
	}
	for _, sign := range [...]int{usual, -usual} {
		if a.Scope.Require(expr.Less(expr.Zero, expr.Mul(expr.Int(sign), e))) {
			return sign
		}
	}
	return 0
}

// InOrder reports whether first <= second. When that is not known it takes delays to be positive,
// and those that sort later, as b after a or t2 after t1, to be longer; it records the condition.
func (a Axis) InOrder(first, second *expr.Expr) bool {
	relation := expr.LessEq(first, second)
	if holds, known := a.Scope.Decide(relation); known {
		return holds
	}
	var leading *expr.Expr
	for _, term := range a.flat(expr.Sub(second, first)).Terms() {
		if leading == nil || !term.IsConstant() {
			leading = term
		}
	}
	if leading.LooksNegative() {
		return !a.Scope.Require(expr.Not(relation))
	}
	return a.Scope.Require(relation)
}

// intersect returns the overlap of two windows. When it is not known whether there is one, there is.
func (a Axis) intersect(x, y window) (window, bool) {
	if x.from == nil || y.from != nil && a.InOrder(x.from, y.from) {
		x.from = y.from
	}
	if x.to == nil || y.to != nil && a.InOrder(y.to, x.to) {
		x.to = y.to
	}
	if x.from == nil || x.to == nil {
		return x, true
	}
	if empty, known := a.Scope.Decide(expr.LessEq(x.to, x.from)); known {
		return x, !empty
	}
	if width := a.flat(expr.Sub(x.to, x.from)); width.Kind() != expr.KindSum {
		return x, a.UsualSign(width) > 0
	}
	return x, a.Scope.Require(expr.LessEq(x.from, x.to))
}
