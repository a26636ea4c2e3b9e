package verify

import (
	"math"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/exprs"
)

func calculusRoute(name string) route {
	switch name {
	case "simplify", "expand", "factor", "collect", "combine", "trigfactor", "phasor", "rewrite", "together", "partfrac", "apply":
		return route{name: "the values of the input at several points", run: func(k caseOf) Report {
			if name == "apply" {
				k.Args = k.Args[1:]
			}
			return k.each(func(x, y *expr.Expr) Report { return k.equal(x, y) })
		}}
	case "numden":
		return route{name: "the values of N/D at several points", run: func(k caseOf) Report {
			return k.equal(k.Args[0].scalar(), expr.Div(k.Results[0].scalar(), k.further(1).scalar()))
		}}
	case "int":
		return route{name: "quadrature, or the derivative of an antiderivative", run: caseOf.integration, open: true}
	case "sum":
		return route{name: "the terms, added numerically", run: func(k caseOf) Report { return k.overRange("sum", k.Args[1].scalar()) }}
	case "diff":
		return route{name: "difference quotients", run: caseOf.differentiation}
	case "limit":
		return route{name: "values ever closer to the point", run: caseOf.limitOf}
	case "taylor":
		return route{name: "the size of the remainder close to the point", run: caseOf.remainder}
	}
	return route{}
}

// further returns a result after the first.
func (k caseOf) further(i int) Operand {
	if i >= len(k.Results) {
		unsupported()
	}
	return k.Results[i]
}

// isDefinite reports whether the call is an integral with bounds, which has only one right answer.
func (k caseOf) isDefinite() bool { return k.Name == "int" && len(k.Args) > 2 }

// variable returns the second argument if the call names its variable there, and else the only one that it can mean.
func (k caseOf) variable(named bool) *expr.Expr {
	if named {
		return k.Args[1].scalar()
	}
	symbols := freeSymbols(k.Args[0].trees()...)
	if len(symbols) > 1 {
		symbols = slices.DeleteFunc(symbols, func(v *expr.Expr) bool { return !variableOf(v).Equal(v) })
	}
	if len(symbols) != 1 {
		unsupported()
	}
	return symbols[0]
}

func (k caseOf) integration() Report {
	v := k.variable(len(k.Args)%2 == 0)
	if k.isDefinite() {
		return k.overRange("int", v)
	}
	return k.each(func(x, y *expr.Expr) Report { return k.equal(x, expr.Diff(y, v)).at("in the derivative") })
}

func (k caseOf) overRange(operation string, v *expr.Expr) Report {
	from, to := k.Args[len(k.Args)-2].scalar(), k.Args[len(k.Args)-1].scalar()
	return k.each(func(x, value *expr.Expr) Report {
		domain, end := expr.Real, to
		if operation == "sum" {
			domain = expr.Integer
		} else if hasImpulse(x, v) {
			if k.holds(expr.Less(to, from)) {
				unsupported()
			}
			end = expr.Add(to, expr.Frac(1, 1e9)) // an impulse at a bound counts in full
		}
		m := expr.Fresh("m", domain, x, from, to, value)
		claim := Claim{Left: expr.Formal(operation, expr.Subs(x, v, m), m, from, end), Right: value}
		if operation == "sum" { // its bounds are whole numbers
			for _, count := range freeSymbols(from, to) {
				if !count.IsInteger() {
					claim.Conditions = append(claim.Conditions, expr.Eq(expr.Call("floor", count), count))
				}
			}
		}
		return k.claim(claim)
	})
}

func tiny(digits int) *expr.Expr { return expr.PowInt(expr.Int(10), -digits) }

func (k caseOf) differentiation() Report {
	named := len(k.Args) == 3 || len(k.Args) == 2 && k.Args[1].scalar().Kind() != expr.KindNumber
	v, order := k.variable(named), 1
	if len(k.Args) == 3 || len(k.Args) == 2 && !named {
		order = count(k.Args[len(k.Args)-1].scalar())
	}
	if v.IsInteger() || order > 6 {
		unsupported()
	}
	return k.each(func(x, y *expr.Expr) Report {
		// The central difference of this order is wrong by about h^2.
		h, quotient := tiny(15), x
		for range order {
			quotient = expr.Div(expr.Sub(expr.Subs(quotient, v, expr.Add(v, h)), expr.Subs(quotient, v, expr.Sub(v, h))), expr.Add(h, h))
		}
		if x.Any(exprs.IsSignal) {
			unsupported()
		}
		k.rounding = 1e-18
		return k.sampled([]*expr.Expr{x, y}, []*expr.Expr{v}, func(values sample) Report {
			x, y, quotient := values.apply(x), values.apply(y), values.apply(quotient)
			var report Report
			for _, point := range k.pointsFor(x, v) {
				a, aDefined := k.precisely(expr.Subs(quotient, v, point))
				if b, bDefined := k.precisely(expr.Subs(y, v, point)); aDefined && bDefined {
					report = worse(report, k.compareBalls(v.String()+" = "+point.String(), a, b, k.rounding))
				}
			}
			return decisive(worse(report, k.byParts(x, y, v, values.apply(k.mask(v)), order)))
		})
	})
}

// mask returns a factor that hides from a test function the instants that the conditions exclude.
func (k caseOf) mask(v *expr.Expr) *expr.Expr {
	const flatness = 12
	mask := expr.One
	for _, fact := range k.facts {
		if fact.Is("!=") && fact.Has(v) {
			mask = expr.Mul(mask, expr.PowInt(expr.Sub(fact.Arg(0), fact.Arg(1)), flatness))
		}
	}
	return mask
}

// byParts tests the impulses in y, the derivative of x, by moving the derivative to a test function times mask.
func (c checker) byParts(x, y, v, mask *expr.Expr, order int) (report Report) {
	if !hasImpulse(expr.Formal("both", x, y), v) && !x.Any(func(e *expr.Expr) bool { return expr.InSteps(e) != nil || e.Is("u") }) {
		return report
	}
	for _, p := range c.probes(c.landmarks(x, v), nil) {
		moved := expr.Mul(expr.PowInt(expr.Int(-1), order), x, derivative(expr.Mul(mask, p.test(v)), v, order))
		report = worse(report, compare(p.where(v), c.overReals(moved, v), c.paired(expr.Mul(mask, y), v, p)))
	}
	return report
}

func (k caseOf) limitOf() Report {
	v, point, sides := k.Args[1].scalar(), k.Args[2].scalar(), []int{1, -1}
	if len(k.Args) == 4 {
		if sides = sides[:1]; k.Args[3].Text == "left" {
			sides[0] = -1
		}
	}
	return k.each(func(x, value *expr.Expr) (report Report) {
		for _, side := range sides {
			report = worse(report, k.approach(x, v, point, side, value))
		}
		return report
	})
}

// approach compares a limit with two values near the point. Slow convergence proves nothing, so it never finds a difference.
func (k caseOf) approach(x, v, point *expr.Expr, side int, value *expr.Expr) Report {
	near := func(digits int) *expr.Expr {
		if point.Has(expr.Inf) {
			return expr.Subs(point, expr.Inf, tiny(-digits))
		}
		return expr.Add(point, expr.Mul(expr.Int(side), tiny(digits)))
	}
	return k.sampled([]*expr.Expr{x, value, point}, []*expr.Expr{v}, func(values sample) Report {
		limit := k.number(values.apply(value))
		for _, digits := range []int{20, 3} { // the second is for exponentials, which are out of range at the first
			var report Report
			for _, d := range []int{digits, digits + 1} {
				found, ok := k.precisely(expr.Subs(values.apply(x), v, values.apply(near(d))))
				if !ok {
					found = ball.Unknown()
				}
				report = worse(report, k.compareBalls("", found, limit, 1e-9))
			}
			if report.Verdict == Agrees {
				return report
			}
		}
		return Report{Verdict: CannotTell, Reason: "the values near the point were not seen to settle"}
	})
}

func (k caseOf) remainder() Report {
	v, point, order := k.Args[1].scalar(), expr.Zero, 6
	if len(k.Args) > 2 {
		point = k.Args[2].scalar()
	}
	if len(k.Args) > 3 {
		order = count(k.Args[3].scalar())
	}
	h := tiny(min(20, 100/order))
	at := expr.Add(point, h)
	if point == expr.Inf {
		at = expr.PowInt(h, -1)
	}
	return k.each(func(x, series *expr.Expr) Report {
		return k.sampled([]*expr.Expr{x, series, point}, []*expr.Expr{v}, func(values sample) Report {
			scaled := func(e *expr.Expr) ball.Complex {
				return k.number(values.apply(expr.Div(expr.Subs(e, v, at), expr.PowInt(h, order-1))))
			}
			if rest := k.arith().Sub(scaled(x), scaled(series)); !rest.IsFinite() || magnitude(rest) > magnitude(k.number(h))*3/4 {
				return Report{Verdict: CannotTell, Reason: "the remainder was not seen to be of the next order"}
			}
			return Report{Error: math.Pow10(-min(20, 100/order) * 3 / 4)}
		})
	})
}
