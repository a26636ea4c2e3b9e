package solve

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
)

// byCases solves equations that hold a step or another switch in the unknowns, once for each side of it.
func (s *solver) byCases() (found []solution, ok bool) {
	equations := exprs.Map(s.equations, s.inSteps)
	steps := exprs.Find(func(e *expr.Expr) bool { return s.isStep(e) && !e.Arg(0).Any(s.isStep) }, equations...)
	if len(steps) == 0 {
		return nil, false
	}
	defer s.descend()()
	given, sides := s.equations, s.sides
	defer func() { s.equations, s.sides = given, sides }()
	on := expr.LessEq(expr.Zero, steps[0].Arg(0))
	for value, side := range []*expr.Expr{expr.Not(on), on} {
		if !expr.NewScope(s.sc.Context(), sides...).Require(side) {
			continue
		}
		s.equations, s.sides = substituteAll(equations, steps[:1], []*expr.Expr{expr.Int(value)}), append(slices.Clip(sides), side)
		found = slices.Concat(s.solutions(), found)
	}
	return found, true
}

func (s *solver) isStep(e *expr.Expr) bool { return e.Is("u") && len(s.open(e)) > 0 }

// inSteps writes the switches in the unknowns with steps. Absolute values have a method of their own.
func (s *solver) inSteps(e *expr.Expr) *expr.Expr {
	if len(s.open(e)) == 0 {
		return e
	}
	if steps := expr.InSteps(e); steps != nil && !e.Is("abs") {
		e = steps
	}
	return e.Map(s.inSteps)
}

// inRealParts splits equations that hold j in two, if they are too few to fix the unknowns and all symbols are real.
func inRealParts(sc *expr.Scope, equations, unknowns []*expr.Expr) (parts []*expr.Expr, ok bool) {
	isComplex := func(e *expr.Expr) bool { return !e.IsReal() }
	if len(equations) >= len(unknowns) || len(holding(equations, expr.J)) == 0 ||
		slices.ContainsFunc(slices.Concat(unknowns, exprs.Symbols(equations...)), isComplex) {
		return nil, false
	}
	for _, e := range equations {
		fault.Poll(sc.Context())
		k := field.New(sc.Fork(), e)
		value := k.From(e)
		parts = append(parts, k.Expr(k.Add(value, k.Conj(value))), k.Expr(k.Mul(k.From(expr.J), k.Sub(value, k.Conj(value)))))
	}
	sc.Note("the unknowns are real, so the real and imaginary parts are equations of their own")
	return parts, true
}

// byCoefficients reads one equation in several unknowns as an identity in a variable that it holds, and
// matches the powers of that. It returns nil where nothing but zeros would satisfy the identity.
func byCoefficients(sc *expr.Scope, equations, unknowns []*expr.Expr, onlyReal bool) [][]*expr.Expr {
	if len(equations) != 1 || len(unknowns) < 2 || onlyReal {
		return nil
	}
	e := equations[0]
	variables := filter([]*expr.Expr{expr.S, expr.Z, expr.Symbol("x"), expr.T, expr.N}, func(v *expr.Expr) bool {
		return e.Has(v) && len(holding(unknowns, v)) == 0
	})
	if len(variables) == 0 || !rational.IsRational(e, variables[0]) {
		return nil
	}
	trial := sc.Fork()
	k := field.New(sc.Fork(), e)
	s := newSolver(trial, exprs.Map(numerator(k, e, variables[0]), k.Expr), unknowns, false)
	found := s.solutions()
	if !slices.ContainsFunc(found, func(c solution) bool { return len(filter(c.values, (*expr.Expr).IsZero)) < len(unknowns) }) {
		return nil
	}
	trial.Note("the equation is to hold for all %v, so the coefficients of its powers were matched", variables[0])
	points := s.present(found)
	sc.Adopt(trial)
	return points
}
