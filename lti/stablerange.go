package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// StableRange returns the relation on gain under which a real polynomial in v, or the denominator of
// a transfer function, is stable. The variable v is s or z.
func StableRange(sc *expr.Scope, e, gain, v *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	if gain.Kind() != expr.KindSymbol || gain.Equal(v) || !gain.IsReal() {
		fault.Raise(fault.Argument, "the gain must be a real symbol other than %v, not %v", v, gain)
	}
	test := newRootTest(sc, v, "root", e)
	p, leastDegree := test.characteristic(e)
	if p.Degree() < leastDegree {
		return expr.False, nil
	}
	parts := []*expr.Expr{test.stableGains(p, gain)}
	lead := test.k.Expr(p.Lead())
	if p.Degree() == leastDegree || !lead.Has(gain) {
		test.requireLead(lead, gain)
		return parts[0], nil
	}
	// Where the leading coefficient vanishes, the polynomial of lower degree may still be stable.
	for _, root := range fault.Must(algebra.SolveReal(sc, []*expr.Expr{lead}, []*expr.Expr{gain})) {
		at := expr.Subs(test.k.PolyExpr(p, v), gain, root[0])
		if at.Err() != nil {
			continue
		}
		if lower := test.function(at).Num; lower.Degree() >= leastDegree {
			parts = append(parts, expr.And(expr.Eq(gain, root[0]), test.stableGains(lower, gain)))
		}
	}
	return expr.Or(parts...), nil
}

func (t rootTest) requireLead(lead, gain *expr.Expr) {
	if !lead.Has(gain) {
		t.k.RequireNonzero(t.k.From(lead))
	}
}

// stableGains returns the relation under which p keeps its degree and is stable.
func (t rootTest) stableGains(p field.Poly, gain *expr.Expr) *expr.Expr {
	k, sc, n := t.k, t.k.Scope(), p.Degree()
	if t.discrete {
		before := k.PolyExpr(p, t.v)
		if p = discToHalfPlane(k, p); p.Degree() < n {
			return expr.False
		}
		sc.Step("substitute z = (1 + s)/(1 - s)", before, k.PolyExpr(p, expr.S))
	}
	rows := firstRouthRows(p)
	var column []*expr.Expr
	for i := 1; i <= n; i++ {
		if k.Vanishes(rows[i][0]) {
			return expr.False
		}
		entry := k.Expr(k.DivGeneric(rows[i][0], p.Lead()))
		sc.Step("the first column of the Routh array keeps its sign", entry, expr.Less(expr.Zero, entry))
		column = append(column, entry)
		rows = append(rows, nextRouthRow(k, rows[i-1], rows[i]))
	}
	column = slices.DeleteFunc(column, func(e *expr.Expr) bool { return sc.Sign(e) == expr.Positive })
	hasOthers := func(e *expr.Expr) bool {
		return slices.ContainsFunc(e.Symbols(), func(x *expr.Expr) bool { return !x.Equal(gain) })
	}
	if slices.ContainsFunc(column, hasOthers) {
		return t.allPositive(column, gain)
	}
	return t.positiveIntervals(column, gain)
}

// discToHalfPlane returns (1 - s)^n*p((1 + s)/(1 - s)), by Horner's rule.
func discToHalfPlane(k *field.Field, p field.Poly) field.Poly {
	one := field.Int(1)
	image, power := field.Constant(p.Lead()), field.Constant(one)
	for i := p.Degree() - 1; i >= 0; i-- {
		power = k.PolyMul(power, field.Poly{one, field.Int(-1)})
		image = k.PolyAdd(k.PolyMul(image, field.Poly{one, one}), k.PolyScale(power, p[i]))
	}
	return image
}

// allPositive says that every entry is positive, as a bound on gain where that is linear.
func (t rootTest) allPositive(column []*expr.Expr, gain *expr.Expr) *expr.Expr {
	known := t.k.Scope().Fork()
	var claims []*expr.Expr
	for _, entry := range column {
		entry = expr.Mul(slices.DeleteFunc(slices.Clone(entry.Factors()), func(f *expr.Expr) bool {
			return known.Sign(f) == expr.Positive
		})...)
		claim := expr.Less(expr.Zero, entry)
		if line, ok := t.k.PolyFrom(entry, gain); ok && line.Degree() == 1 {
			bound := t.k.Expr(t.k.Neg(t.k.DivGeneric(line[0], line[1])))
			if slope := known.Sign(t.k.Expr(line[1])); slope == expr.Positive {
				claim = expr.Less(bound, gain)
			} else if slope == expr.Negative {
				claim = expr.Less(gain, bound)
			}
		}
		if !known.Require(claim) {
			return expr.False
		}
		claims = append(claims, claim)
	}
	return expr.And(claims...)
}

// positiveIntervals returns the intervals of gain on which every entry is positive. No entry changes
// sign between neighbouring zeros and poles, so one point decides each interval.
func (t rootTest) positiveIntervals(column []*expr.Expr, gain *expr.Expr) *expr.Expr {
	sc := expr.NewScope(t.k.Scope().Context())
	var ends []*expr.Expr
	for _, entry := range column {
		test := rootTest{k: field.New(sc, entry), v: gain}
		f := test.function(entry)
		for _, factor := range slices.Concat(test.k.Factor(f.Num), f.Den) {
			equation := []*expr.Expr{test.k.PolyExpr(factor.Poly, gain)}
			for _, root := range fault.Must(algebra.SolveReal(sc, equation, []*expr.Expr{gain})) {
				ends = append(ends, root[0])
			}
		}
	}
	order := func(a, b *expr.Expr) int { return signOfConstant(sc, expr.Sub(a, b)) }
	slices.SortFunc(ends, order)
	ends = slices.CompactFunc(ends, func(a, b *expr.Expr) bool { return order(a, b) == 0 })
	var intervals []*expr.Expr
	for i := range len(ends) + 1 {
		point, interval := intervalBelow(ends, i, gain)
		if !slices.ContainsFunc(column, func(e *expr.Expr) bool { return signOfConstant(sc, expr.Subs(e, gain, point)) <= 0 }) {
			intervals = append(intervals, interval)
		}
	}
	return expr.Or(intervals...)
}

// intervalBelow returns the open interval between ends i - 1 and i, and a point in it.
func intervalBelow(ends []*expr.Expr, i int, x *expr.Expr) (point, interval *expr.Expr) {
	switch {
	case len(ends) == 0:
		return expr.Zero, expr.True
	case i == 0:
		return expr.Sub(ends[0], expr.One), expr.Less(x, ends[0])
	case i == len(ends):
		return expr.Add(ends[i-1], expr.One), expr.Less(ends[i-1], x)
	}
	return expr.Div(expr.Add(ends[i-1], ends[i]), expr.Int(2)), expr.And(expr.Less(ends[i-1], x), expr.Less(x, ends[i]))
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
