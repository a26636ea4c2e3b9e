package transform

import (
	"cmp"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// maxEquationOrder bounds the derivatives and shifts, each of which costs an inverse transform.
const maxEquationOrder = 1000

// tap is coef times a derivative or a shift of an unknown.
type tap struct {
	unknown, order int
	coef           *expr.Expr
}

// equation says that the sum of its taps is its forcing.
type equation struct {
	taps    []tap
	forcing *expr.Expr
}

// system is a set of linear equations with constant coefficients, one for each unknown signal.
type system struct {
	domain
	unknowns  []string
	equations []equation
}

func readSystem(d domain, equations, conditions []*expr.Expr) *system {
	if len(equations) == 0 {
		fault.Raise(fault.Argument, "there is no equation in %s to solve", d.Var)
	}
	for _, e := range slices.Concat(equations, conditions) {
		d.reserveVariable(d.plane.Var, e)
	}
	sys := &system{domain: d, unknowns: d.chooseUnknowns(equations, conditions)}
	for _, e := range equations {
		sys.equations = append(sys.equations, sys.readEquation(e))
	}
	return sys
}

func sidesOf(e *expr.Expr) (left, right *expr.Expr) {
	if !exprs.Defined(e).IsRelation() {
		return e, expr.Zero
	}
	parts := e.Comparisons()
	if len(parts) != 1 || parts[0].Operator != "==" {
		fault.Raise(fault.Argument, "%s is not an equation in an unknown signal", e)
	}
	return parts[0].Left, parts[0].Right
}

func residual(e *expr.Expr) *expr.Expr { return expr.Sub(sidesOf(e)) }

// signalsIn lists the applications of unknown signals in the trees.
func signalsIn(trees ...*expr.Expr) (found []*expr.Expr) {
	for _, tree := range trees {
		tree.Any(func(e *expr.Expr) bool {
			if e.Kind() == expr.KindSignal {
				found = append(found, e)
			}
			return false
		})
	}
	return found
}

// chooseUnknowns tells the unknowns from the inputs. In order of weight, an unknown has a condition,
// is called y, stands on the left, and appears in the most forms. They come back in alphabetical order.
func (d domain) chooseUnknowns(equations, conditions []*expr.Expr) []string {
	var lefts, given []*expr.Expr
	for _, e := range equations {
		left, _ := sidesOf(e)
		lefts = append(lefts, left)
	}
	for _, e := range conditions {
		left, _ := sidesOf(e)
		given = append(given, left)
	}
	var names []string
	for _, e := range signalsIn(equations...) {
		varies := e.Has(d.Var) || slices.ContainsFunc(equations, func(eq *expr.Expr) bool {
			return eq.Any(func(part *expr.Expr) bool { return part.Is("int") && e.Has(part.Arg(1)) })
		})
		if varies && !slices.Contains(names, e.Name()) {
			names = append(names, e.Name())
		}
	}
	if len(names) < len(equations) {
		fault.Raise(fault.Argument, "each equation needs an unknown signal of %s, but there are %d for %d", d.Var, len(names), len(equations))
	}
	weight := func(name string) []int {
		isY := 0
		if strings.HasPrefix(name, "y") {
			isY = 1
		}
		return []int{min(1, d.reach(name, given)), isY, d.reach(name, lefts) / 2, d.reach(name, equations), d.reach(name, lefts)}
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Or(slices.Compare(weight(b), weight(a)), cmp.Compare(a, b)) })
	unknowns, inputs := names[:len(equations)], names[len(equations):]
	slices.Sort(unknowns)
	if len(inputs) > 0 {
		d.Scope.Note("solved for %s, with %s as given", strings.Join(unknowns, ", "), strings.Join(inputs, ", "))
	}
	return unknowns
}

// reach is 0 for a signal that is absent, 1 for one that appears plain, and 2 for one that is
// differentiated or shifted.
func (d domain) reach(name string, trees []*expr.Expr) (most int) {
	for _, e := range signalsIn(trees...) {
		switch {
		case e.Name() != name:
		case e.Order() > 0 || d.Discrete && !e.Arg(0).Equal(d.Var):
			return 2
		default:
			most = 1
		}
	}
	return most
}

// indexOf returns the place among the unknowns of the signal that e applies, or -1.
func (sys *system) indexOf(e *expr.Expr) int {
	if e.Kind() != expr.KindSignal {
		return -1
	}
	return slices.Index(sys.unknowns, e.Name())
}

func (sys *system) hasUnknown(e *expr.Expr) bool {
	return e.Any(func(part *expr.Expr) bool { return sys.indexOf(part) >= 0 })
}

func (sys *system) readEquation(e *expr.Expr) equation {
	var eq equation
	var forcing []*expr.Expr
	for _, term := range sys.linearTerms(residual(e)) {
		switch coef, memory := withFactorsInside(term).Split(sys.Var); {
		case !sys.hasUnknown(term):
			forcing = append(forcing, expr.Neg(term))
		case !sys.Discrete && isMemory(memory) && !sys.hasUnknown(coef):
			taps, rest := sys.memoryTaps(coef, memory)
			eq.taps, forcing = append(eq.taps, taps...), append(forcing, rest)
		case !sys.Discrete && slices.ContainsFunc(term.Factors(), isMemory):
			fault.Raise(fault.Unsupported, "an integral of the unknown must run from 0 to t and have a constant coefficient, unlike %s", term)
		default:
			eq.taps = append(eq.taps, sys.readTap(term))
		}
	}
	eq.forcing = expr.Add(forcing...)
	return eq
}

// linearTerms multiplies out the terms that hold an unknown, and leaves the others as written.
func (sys *system) linearTerms(e *expr.Expr) (terms []*expr.Expr) {
	for _, term := range e.Terms() {
		if sys.hasUnknown(term) {
			terms = append(terms, expr.Distribute(sys.Scope, term).Terms()...)
		} else {
			terms = append(terms, term)
		}
	}
	return terms
}

// splitLinear returns the unknown in a term, and its coefficient.
func (sys *system) splitLinear(term *expr.Expr) (applied, coef *expr.Expr) {
	factors := term.Factors()
	i := slices.IndexFunc(factors, func(e *expr.Expr) bool { return sys.indexOf(e) >= 0 })
	if i < 0 || sys.hasUnknown(expr.Div(term, factors[i])) {
		fault.Raise(fault.Unsupported, "only linear equations can be solved, and the term %s is not linear", term)
	}
	return factors[i], expr.Div(term, factors[i])
}

func (sys *system) readTap(term *expr.Expr) tap {
	applied, coef := sys.splitLinear(term)
	if coef.Has(sys.Var) {
		fault.Raise(fault.Unsupported, "only constant coefficients can be solved for, and that of %s is %s", applied, coef)
	}
	if delayed, ok := sys.delayTap(applied, coef); ok {
		return delayed
	}
	shift, whole := expr.Sub(applied.Arg(0), sys.Var).Int()
	if !whole || !sys.Discrete && shift != 0 || sys.Discrete && applied.Order() != 0 {
		fault.Raise(fault.Unsupported, "an equation may hold the unknown and its %s, but not %s", sys.tapName(), applied)
	}
	order := shift + applied.Order()
	fault.Bound("the order of the equation", float64(max(order, -order)), maxEquationOrder)
	return tap{sys.indexOf(applied), order, coef}
}

func (d domain) tapName() string {
	if d.Discrete {
		return "whole shifts"
	}
	return "derivatives at t, integrals and delays"
}

// alignWith shifts difference equations so that, read from n = 0 on, they start from the samples that
// the conditions give. Without conditions they start as written.
func (sys *system) alignWith(conditions []*expr.Expr) {
	var shifts, given []int
	for _, eq := range sys.equations {
		for _, term := range eq.taps {
			shifts = append(shifts, term.order)
		}
	}
	for _, e := range signalsIn(conditions...) {
		if at, ok := e.Arg(0).Int(); ok && sys.indexOf(e) >= 0 {
			given = append(given, at)
		}
	}
	if len(shifts) == 0 {
		return
	}
	lowest := slices.Min(shifts)
	order, first := slices.Max(shifts)-lowest, lowest
	if len(given) > 0 {
		first = min(max(first, slices.Max(given)-order+1), slices.Min(given))
	}
	by := max(-order, min(first, 0)) - lowest
	for i := range sys.equations {
		eq := &sys.equations[i]
		eq.forcing = sys.Shift(eq.forcing, expr.Int(by))
		for k := range eq.taps {
			eq.taps[k].order += by
		}
	}
}
