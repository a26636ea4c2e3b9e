package signal

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// openSwitch writes a step or impulse whose argument is a polynomial of degree 2 or more with steps
// or impulses at its roots. It returns nil for anything else.
func (a Axis) openSwitch(e *expr.Expr) *expr.Expr {
	if !isStep(e) && !isImpulse(e) || len(e.Args()) != 1 {
		return nil
	}
	argument := e.Arg(0)
	if _, _, linear := expr.Linear(argument, a.Var); linear || !argument.IsReal() {
		return nil
	}
	k := field.New(a.Scope, argument)
	p, ok := k.PolyFrom(argument, a.Var)
	if !ok || p.Degree() < 1 {
		return nil
	}
	crossings, ok := a.crossings(k, p)
	switch {
	case !ok:
		return nil
	case isStep(e):
		return a.stepAtCrossings(a.UsualSign(k.Expr(p.Lead())), crossings)
	}
	return a.impulseAtCrossings(e, crossings)
}

// crossing is a real root and its multiplicity.
type crossing struct {
	at    *expr.Expr
	power int
}

// crossings finds the real roots of p when its factors are linear or quadratic, in falling order.
func (a Axis) crossings(k *field.Field, p field.Poly) ([]crossing, bool) {
	var found []crossing
	for _, factor := range k.Factor(p) {
		switch factor.Poly.Degree() {
		case 1:
			found = append(found, crossing{a.flat(k.Expr(k.Neg(factor.Poly[0]))), factor.Power})
		case 2:
			center, square := k.CompleteSquare(factor.Poly)
			if a.UsualSign(k.Expr(square)) > 0 {
				middle, radius := k.Expr(center), expr.Sqrt(k.Expr(square))
				found = append(found, crossing{a.flat(expr.Add(middle, radius)), factor.Power},
					crossing{a.flat(expr.Sub(middle, radius)), factor.Power})
			}
		default:
			return nil, false
		}
	}
	slices.SortStableFunc(found, func(x, y crossing) int {
		if a.InOrder(x.at, y.at) {
			return 1
		}
		return -1
	})
	return found, true
}

// stepAtCrossings walks leftward from +inf, where the polynomial has the given sign.
func (a Axis) stepAtCrossings(sign int, crossings []crossing) *expr.Expr {
	steps := []*expr.Expr{expr.Int((1 + sign) / 2)}
	for _, root := range crossings {
		since := expr.Sub(a.Var, root.at)
		from, until := expr.Call("u", since), expr.Call("u", expr.Neg(since))
		switch {
		case root.power%2 == 0 && sign < 0 && a.Discrete:
			steps = append(steps, expr.Call("delta[]", since))
		case root.power%2 == 0:
		case sign > 0:
			steps, sign = append(steps, from, expr.Int(-1)), -sign
		default:
			steps, sign = append(steps, until), -sign
		}
	}
	return expr.Add(steps...)
}

func (a Axis) impulseAtCrossings(impulse *expr.Expr, crossings []crossing) *expr.Expr {
	slope := expr.Diff(impulse.Arg(0), a.Var)
	terms := make([]*expr.Expr, len(crossings))
	for i, root := range crossings {
		if terms[i] = a.Delta(root.at, expr.Zero); a.Discrete {
			continue
		}
		if root.power > 1 {
			fault.Raise(fault.Math, "%s has no meaning: its argument has a multiple root at %s", impulse, root.at)
		}
		steepness := Tidy(a.Scope, expr.Subs(slope, a.Var, root.at))
		a.Scope.Require(expr.NotEq(steepness, expr.Zero))
		terms[i] = expr.Div(terms[i], a.Scope.Refine(expr.Abs(steepness)))
	}
	return expr.Add(terms...)
}
