package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
)

// positiveIntervals returns the intervals of gain on which every entry is positive, joined with the
// points. No entry changes sign between neighbouring zeros and poles, so one value decides each interval.
func (t rootTest) positiveIntervals(column []*expr.Expr, gain *expr.Expr, points []*expr.Expr) *expr.Expr {
	sc := expr.NewScope(t.k.Scope().Context())
	ends := exprs.Cells(slices.Clone(points))
	for _, entry := range column {
		ends = append(ends, zerosAndPoles(sc, entry, gain)...)
	}
	order := func(a, b *expr.Expr) int { return signOfConstant(sc, expr.Sub(a, b)) }
	slices.SortFunc(ends, order)
	ends = slices.CompactFunc(ends, func(a, b *expr.Expr) bool { return order(a, b) == 0 })
	return ends.Union(gain, func(cell int) bool {
		value := ends.Sample(cell)
		if cell%2 == 1 {
			return slices.ContainsFunc(points, func(point *expr.Expr) bool { return order(point, value) == 0 })
		}
		return !slices.ContainsFunc(column, func(e *expr.Expr) bool { return signOfConstant(sc, expr.Subs(e, gain, value)) <= 0 })
	}, exprs.Bound)
}

// zerosAndPoles returns the real ones of a function that is rational in x or in exponentials of x, such as a sample time.
func zerosAndPoles(sc *expr.Scope, e, x *expr.Expr) []*expr.Expr {
	var equations, found []*expr.Expr
	k := field.New(sc, e)
	if f, ok := rational.From(k, e, x); ok {
		for _, factor := range slices.Concat(k.Factor(f.Num), f.Den) {
			equations = append(equations, k.PolyExpr(factor.Poly, x))
		}
	} else {
		numerator, denominator := k.NumDen(k.From(e))
		equations = slices.Concat(k.Factored(numerator).Factors(), k.Factored(denominator).Factors())
	}
	for _, equation := range equations {
		if !equation.Has(x) {
			continue
		}
		if !rational.IsRational(equation, x) && hasOutsideExponentials(equation, x) {
			fault.Raise(fault.Unsupported, "cannot find exactly where %v changes sign with %v", equation, x)
		}
		for _, root := range fault.Must(algebra.SolveReal(sc, []*expr.Expr{equation}, []*expr.Expr{x})) {
			if root[0].Kind() == expr.KindDecimal || !root[0].IsConstant() {
				fault.Raise(fault.Unsupported, "cannot find exactly where %v changes sign with %v", equation, x)
			}
			found = append(found, root[0])
		}
	}
	return found
}

func hasOutsideExponentials(e, x *expr.Expr) bool {
	if e.Is("exp") {
		_, _, linear := expr.Linear(e.Arg(0), x)
		return !linear
	}
	if _, exponent := e.Base(); e.Equal(x) || e.Has(x) && (e.Kind() == expr.KindCall || !exponent.IsInteger()) {
		return true
	}
	return slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return hasOutsideExponentials(arg, x) })
}

func signOfConstant(sc *expr.Scope, e *expr.Expr) int {
	if sign := sc.Sign(e); sign == expr.Positive {
		return 1
	} else if sign == expr.Negative {
		return -1
	}
	if k := field.New(sc, e); !k.Vanishes(k.From(e)) {
		fault.Raise(fault.Unsupported, "cannot decide the sign of %v", e)
	}
	return 0
}
