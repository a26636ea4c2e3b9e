package verify

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
)

// slip is a common mistake, and what the right answer turns into by it.
type slip struct {
	hint   string
	result *expr.Expr
}

// diagnose names the slip that leads from the right answer to the given one, if it is a common one.
func (k caseOf) diagnose(right, given *expr.Expr) string {
	v := mainVariable(right, given)
	for _, s := range slices.Concat(k.plainSlips(right, given, v), k.shifts(right, given, v), k.offsets(right, given, v)) {
		if attempt(func() Report { return k.equal(s.result, given, k.domain()...) }).Verdict == Agrees {
			return s.hint
		}
	}
	return ""
}

func stepIn(v *expr.Expr) *expr.Expr {
	if v.IsInteger() {
		return expr.Call("u[]", v)
	}
	return expr.Call("u", v)
}

func (k caseOf) plainSlips(right, given, v *expr.Expr) []slip {
	slips := []slip{{"the sign is wrong", expr.Neg(right)}}
	right.Any(func(e *expr.Expr) bool {
		if e.Is("u") || e.Is("u[]") {
			slips = append(slips, slip{"the step " + e.String() + " is missing", expr.Subs(right, e, expr.One)})
		}
		return false
	})
	if impulses := k.impulsesOf(right, v); !impulses.IsZero() {
		slips = append(slips, slip{"the term " + impulses.String() + " is missing", expr.Sub(right, impulses)})
		weight, impulse := impulses.Terms()[0].Split(v)
		for _, term := range k.impulsesOf(given, v).Terms() {
			if other, same := term.Split(v); same.Equal(impulse) {
				factor := expr.Div(other, weight)
				slips = append(slips, slip{"the impulses are " + factor.String() + " times the right ones", expr.Add(right, expr.Mul(impulses, expr.Sub(factor, expr.One)))})
			}
		}
	}
	if given.Has(stepIn(v)) {
		slips = append(slips, slip{"the step " + stepIn(v).String() + " does not belong", expr.Mul(right, stepIn(v))})
	}
	if right.Has(v) {
		slips = append(slips, slip{fmt.Sprintf("the answer has -%s in the place of %s", v, v), expr.Subs(right, v, expr.Neg(v))})
	}
	if v == expr.S || v == expr.Z {
		slips = append(slips, slip{"the poles have the wrong sign", expr.Neg(expr.Subs(right, v, expr.Neg(v)))})
	}
	if right.Kind() == expr.KindSum && len(right.Terms()) < 10 {
		for _, term := range right.Terms() {
			slips = append(slips, slip{"the term " + term.String() + " is missing", expr.Sub(right, term)},
				slip{"the term " + term.String() + " has the wrong sign", expr.Sub(right, expr.Add(term, term))})
		}
	}
	return slips
}

// shifts proposes delays, read off the switches of a signal or the exponentials of a transform.
func (k caseOf) shifts(right, given, v *expr.Expr) (slips []slip) {
	const most = 3
	if v == expr.T || v == expr.N {
		from, to := placesOf(right, v), placesOf(given, v)
		for _, a := range from[:min(len(from), most)] {
			for _, b := range to[:min(len(to), most)] {
				delay := expr.Sub(b, a)
				hint := "a delay is wrong: the answer comes too late by " + delay.String()
				if delay.LooksNegative() {
					hint = "a delay is wrong: the answer comes too early by " + expr.Neg(delay).String()
				}
				slips = append(slips, slip{hint, expr.Subs(right, v, expr.Sub(v, delay))})
			}
		}
		return slips
	}
	var factors []*expr.Expr
	if v == expr.Z {
		factors = []*expr.Expr{v, expr.PowInt(v, 2), expr.PowInt(v, 3)}
	}
	expr.Formal("both", right, given).Any(func(e *expr.Expr) bool {
		if e.Is("exp") && e.Has(v) {
			factors = append(factors, e, expr.PowInt(e, 2))
		}
		return len(factors) > 2*most
	})
	for _, factor := range factors {
		for _, f := range []*expr.Expr{factor, expr.PowInt(factor, -1)} {
			slips = append(slips, slip{"a delay is wrong: the answer is the right one times " + f.String(), expr.Mul(right, f)})
		}
	}
	return slips
}

// offsets proposes a constant factor and a constant term.
func (k caseOf) offsets(right, given, v *expr.Expr) (slips []slip) {
	if !right.Has(v) {
		return nil
	}
	const mostPoints = 30
	var points []*expr.Expr
	attempt(func() Report { points = k.pointsFor(right, v); return Report{} })
	for _, point := range points[:min(len(points), mostPoints)] {
		a, b := expr.Subs(right, v, point), expr.Subs(given, v, point)
		if a.IsZero() || a.Err() != nil || b.Err() != nil {
			continue
		}
		for _, factor := range []*expr.Expr{k.recognized(expr.Div(b, a)), expr.Div(given, right)} {
			if factor != nil && !factor.Has(v) && !factor.IsZero() {
				slips = append(slips, slip{"the answer is " + factor.String() + " times the right one", expr.Mul(factor, right)})
			}
		}
		if term := k.recognized(expr.Sub(b, a)); term != nil {
			slips = append(slips, slip{"the answer is the right one plus " + term.String(), expr.Add(right, term)})
		}
		break
	}
	return slips
}

// recognized returns a short fraction, perhaps times j and a power of pi, that is close to a constant, or nil.
func (k caseOf) recognized(constant *expr.Expr) *expr.Expr {
	const largestDenominator = 400
	for _, unit := range []*expr.Expr{expr.One, expr.Pi, expr.PowInt(expr.Pi, -1), expr.Sqrt(exprs.TwoPi()), expr.PowInt(expr.Sqrt(exprs.TwoPi()), -1)} {
		for _, unit := range []*expr.Expr{unit, expr.Mul(expr.J, unit)} {
			value, ok := k.precisely(expr.Div(constant, unit))
			for q := 1; ok && q <= largestDenominator; q++ {
				scaled := value.Complex128() * complex(float64(q), 0)
				if p := math.Round(real(scaled)); p != 0 && math.Abs(p) < 1e6 && cmplx.Abs(scaled-complex(p, 0)) < 1e-9 {
					return expr.Mul(expr.Frac(int(p), q), unit)
				}
			}
		}
	}
	return nil
}
