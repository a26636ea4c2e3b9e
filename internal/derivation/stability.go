package derivation

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/ratfunc"
)

// stability tells where the roots of the characteristic polynomial lie, factor by factor.
func (t teller) stability() (told steps) {
	sc, v := t.sc.Fork(), expr.S
	if sys := t.Args[0].System; t.Args[0].Matrix.Has(expr.Z) || sys != nil && sys.Discrete() {
		v = expr.Z
	}
	var p *expr.Expr
	switch model := t.Args[0]; {
	case model.System == nil && model.Matrix.Has(v):
		numerator, denominator, err := ratfunc.NumDen(sc, t.input())
		fault.Check(err)
		if p = numerator; t.Name != "stablerange" || denominator.Has(v) {
			p, told = denominator, steps{step("denominator", t.input(), denominator)}
		}
	case len(t.Args) > 1 && t.Name != "stablerange":
		giveUp()
	default:
		p, told = t.characteristic(t.stateMatrix(), v)
	}
	if t.Name == "stablerange" {
		return append(told, t.stableRange(p)...)
	}
	factored := fault.Must(algebra.Factor(sc, p))
	told = append(told, step("factor", p, factored))
	for _, factor := range factored.Factors() {
		if base, _ := factor.Base(); base.Has(v) {
			told = append(told, t.located(base, v)...)
		}
	}
	if i := withRule(t.Steps, "minimal-polynomial"); i >= 0 {
		told = append(told, step("minimal-polynomial", expr.Formal("minpoly", name("A")), t.Steps[i].After))
	}
	if verdict := t.Results[0].Text; verdict != "" {
		rule := map[*expr.Expr]string{expr.S: "half-plane-test", expr.Z: "unit-circle-test"}[v]
		told = append(told, step(rule, expr.Formal("==", factored, expr.Zero), name(verdict)))
	}
	return told
}

// located gives the roots of an irreducible factor if they have a formula, and else its Routh array.
func (t teller) located(factor, v *expr.Expr) (told steps) {
	sc, equation := t.sc.Fork(), expr.Formal("==", factor, expr.Zero)
	if fault.Must(algebra.Degree(sc, factor, v)) <= 2 {
		var roots []*expr.Expr
		for _, root := range fault.Must(algebra.Roots(sc, factor, v)) {
			roots = append(roots, expr.Formal("==", v, root))
		}
		return steps{step("roots", equation, list(roots...))}
	}
	if v == expr.S {
		told = t.routh(factor)
	}
	for _, s := range t.Steps {
		if s.Rule == "root-location" && !fault.Must(algebra.Cancel(sc, expr.Div(expr.Sub(s.Before.Arg(0), s.Before.Arg(1)), factor))).Has(v) {
			told = append(told, step(s.Rule, equation, s.After))
		}
	}
	return told
}

func (t teller) routh(p *expr.Expr) (told steps) {
	t.optionally(func() {
		array := fault.Must(lti.Routh(t.sc.Fork(), p))
		told = steps{step("routh-array", p, grid(array))}
	})
	return told
}

func (t teller) stableRange(p *expr.Expr) (told steps) {
	if i := withRule(t.Steps, "bilinear-map"); i >= 0 {
		told, p = append(told, t.Steps[i]), t.Steps[i].After
	}
	told = append(told, t.routh(p)...)
	var entries, signs []*expr.Expr
	for _, s := range t.Steps {
		if s.Rule == "routh-criterion" && s.After != expr.True && !slices.ContainsFunc(signs, s.After.Equal) {
			entries, signs = append(entries, s.Before), append(signs, s.After)
		}
	}
	if len(signs) == 0 {
		return told
	}
	return append(told, step("routh-criterion", list(entries...), list(signs...)), step("solve-inequalities", list(signs...), t.result()))
}
