package derivation

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/ratfunc"
)

// equations tells dsolve and rsolve. The solver inverts one part for each initial value; where the conditions give
// those values outright, the parts are folded into one inversion, as by hand.
func (t teller) equations() (told steps) {
	if t.optionally(func() { told = t.withInitialValues() }) {
		return told
	}
	told = t.detailed(t.Steps)
	for i, s := range told {
		if s.Rule == "transform-equation" {
			told[i] = step("solve-for-transform", imageOf(s.Before), s.After)
		}
	}
	return append(told, step("apply-conditions", list(t.givens()...), list(t.solutions()...)))
}

func (t teller) givens() (relations []*expr.Expr) {
	for _, arg := range t.Args {
		relations = append(relations, arg.Matrix.Entries()...)
	}
	return slices.DeleteFunc(relations, func(e *expr.Expr) bool { return !e.Any(exprs.IsSignal) })
}

func (t teller) solutions() (values []*expr.Expr) {
	for _, result := range t.Results {
		values = append(values, result.Matrix.Entries()...)
	}
	return values
}

// imageOf returns Y(s) for y(t), and Y(z) for y[n].
func imageOf(unknown *expr.Expr) *expr.Expr {
	op, _, _ := transforms(unknown.Discrete())
	return expr.Signal(strings.ToUpper(unknown.Name()[:1])+unknown.Name()[1:], 0, false, op.frequency())
}

func (t teller) withInitialValues() (told steps) {
	discrete := t.Name == "rsolve"
	op, oneSided, _ := transforms(discrete)
	var conditions, transformed []*expr.Expr
	for _, given := range t.givens() {
		if !given.Is("==") {
			given = expr.Formal("==", given, expr.Zero)
		}
		if !given.Has(op.time()) {
			conditions = append(conditions, given)
			continue
		}
		side := func(i int) *expr.Expr { return fault.Must(oneSided(t.sc.Fork(), given.Arg(i))).Value }
		image := expr.Formal("==", side(0), side(1))
		told, transformed = append(told, step("transform-equation", given, image)), append(transformed, image)
	}
	inserted := func(e *expr.Expr) *expr.Expr {
		for _, condition := range conditions {
			if !exprs.IsSignal(condition.Arg(0)) {
				giveUp()
			}
			e = expr.Subs(e, condition.Arg(0), condition.Arg(1))
		}
		return e
	}
	for i, equation := range transformed {
		transformed[i] = expr.Formal("==", inserted(equation.Arg(0)), inserted(equation.Arg(1)))
		told = append(told, step("initial-values", equation, transformed[i]))
	}
	solved := slices.DeleteFunc(slices.Clone(t.Steps), func(s expr.Step) bool { return s.Rule != "transform-equation" })
	if len(solved) != len(t.solutions()) {
		giveUp()
	}
	for i, s := range solved {
		image := inserted(s.After)
		t.optionally(func() { image = fault.Must(ratfunc.Together(t.sc.Fork(), image)) })
		x, inversion := t.inverted(discrete, image)
		solution, after := t.solutions()[i], expr.Less(expr.Zero, expr.T)
		if discrete {
			after = expr.LessEq(expr.Zero, expr.N)
		}
		// Signals such as y(0) are constants here, which a proof can take them for and a numerical comparison cannot.
		difference := expr.Subs(expr.Sub(x, solution), stepAtZero(discrete), expr.One)
		if zero, _, _ := algebra.Equal(t.sc.Fork(), difference, expr.Zero); !zero && !t.assuming(after).equal(x, solution) {
			giveUp()
		}
		told = append(told, step("solve-for-transform", list(transformed...), expr.Formal("==", imageOf(s.Before), image)))
		told = append(slices.Concat(told, inversion), step("solution", s.Before, solution))
	}
	return told
}

func stepAtZero(discrete bool) *expr.Expr {
	if discrete {
		return expr.Call("u[]", expr.N)
	}
	return expr.Call("u", expr.T)
}

func (t teller) assuming(relation *expr.Expr) teller {
	t.sc = expr.NewScope(t.sc.Context(), append(slices.Clip(t.sc.Assumptions()), relation)...)
	return t
}
