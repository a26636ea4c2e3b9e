package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// StableRange returns the relation on gain under which a real polynomial in v, or the denominator of
// a transfer function, is stable. The variable v is s or z. An equation, or a sum 1 + L, stands for its
// numerator. With other parameters, the relation holds the conditions on them too.
func StableRange(sc *expr.Scope, e, gain, v *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	if gain.Kind() != expr.KindSymbol || gain.Equal(v) || !gain.IsReal() {
		fault.Raise(fault.Argument, "the gain must be a real symbol other than %v, not %v", v, gain)
	}
	e = characteristicFunction(sc, e, v)
	test := newRootTest(sc, v, "root", e)
	p, leastDegree := test.characteristic(e)
	polynomial := test.k.PolyExpr(p, v)
	if e.Has(gain) && !polynomial.Has(gain) {
		sc.Note("%v moves no pole of this transfer function; if it is a loop gain L, give 1 + L", gain)
	}
	if !e.Has(gain) {
		sc.Note("%v does not occur in %v", gain, e)
	}
	if p.Degree() < leastDegree {
		return expr.False, nil
	}
	// Where the leading coefficient vanishes, the polynomial of lower degree may still be stable.
	var points, parts []*expr.Expr
	if lead := test.k.Expr(p.Lead()); !lead.Has(gain) {
		test.k.RequireNonzero(p.Lead())
	} else if p.Degree() > leastDegree {
		for _, root := range fault.Must(algebra.SolveReal(sc, []*expr.Expr{lead}, []*expr.Expr{gain})) {
			at := expr.Subs(polynomial, gain, root[0])
			if at.Err() != nil {
				continue
			}
			if lower := test.function(at).Num; lower.Degree() >= leastDegree {
				if there := test.stableGains(lower, gain, nil); there.Equal(expr.True) && !test.hasOthers(p, gain) {
					points = append(points, root[0])
				} else {
					parts = append(parts, expr.And(expr.Eq(gain, root[0]), there))
				}
			}
		}
	}
	return expr.Or(append([]*expr.Expr{test.stableGains(p, gain, points)}, parts...)...), nil
}

func (t rootTest) hasOthers(p field.Poly, gain *expr.Expr) bool {
	return slices.ContainsFunc(p, func(c field.Elem) bool {
		return slices.ContainsFunc(t.k.Unfactored(c).Symbols(), func(x *expr.Expr) bool { return !x.Equal(gain) })
	})
}

// stableGains returns the relation under which p keeps its degree and is stable, or gain is one of the points.
func (t rootTest) stableGains(p field.Poly, gain *expr.Expr, points []*expr.Expr) *expr.Expr {
	k, sc, n, lead := t.k, t.k.Scope(), p.Degree(), p.Lead()
	never := []*expr.Expr{expr.Zero}
	if t.discrete {
		before := k.PolyExpr(p, t.v)
		if p = discToHalfPlane(k, p); p.Degree() < n {
			return t.positiveIntervals(never, gain, points)
		}
		sc.Step("bilinear-map", before, k.PolyExpr(p, expr.S))
	}
	rows := firstRouthRows(p)
	var column []*expr.Expr
	for i := 1; i <= n; i++ {
		if k.Vanishes(rows[i][0]) {
			return t.positiveIntervals(never, gain, points)
		}
		entry := k.Expr(k.DivGeneric(rows[i][0], p.Lead()))
		sc.Step("routh-criterion", entry, expr.Less(expr.Zero, entry))
		column = append(column, entry)
		rows = append(rows, nextRouthRow(k, rows[i-1], rows[i]))
	}
	column = slices.DeleteFunc(column, func(e *expr.Expr) bool { return sc.Sign(e) == expr.Positive })
	if !slices.ContainsFunc(column, func(e *expr.Expr) bool {
		return slices.ContainsFunc(e.Symbols(), func(x *expr.Expr) bool { return !x.Equal(gain) })
	}) && (!t.hasOthers(p, gain) || !k.Expr(p.Lead()).Has(gain)) {
		return t.positiveIntervals(column, gain, points)
	}
	// The coefficients of a stable p share one sign, which in discrete time is that of the original lead.
	var cases []*expr.Expr
	for _, sign := range []field.Elem{field.Int(1), field.Int(-1)} {
		signed := k.PolyScale(p, sign)
		if !slices.ContainsFunc(append(slices.Clone(signed), k.Mul(sign, lead)), func(c field.Elem) bool {
			return sc.Sign(k.Expr(c)).Within(expr.Negative | expr.ZeroSign)
		}) {
			cases = append(cases, t.allPositive(lienardChipart(k, signed), gain))
		}
	}
	return expr.Or(cases...)
}

// lienardChipart returns the values that are all positive exactly when p is stable with a positive
// lead: every other coefficient, and every other Hurwitz determinant. No pivot of p may vanish.
func lienardChipart(k *field.Field, p field.Poly) []*expr.Expr {
	n := p.Degree()
	values := []*expr.Expr{k.Expr(p.Lead())}
	for power := 0; power < n; power += 2 {
		values = append(values, k.Expr(p[power]))
	}
	rows, determinant := firstRouthRows(p), field.Int(1)
	for i := 1; i < n; i++ {
		if determinant = k.Mul(determinant, rows[i][0]); (n-i)%2 == 1 {
			values = append(values, k.Expr(determinant))
		}
		rows = append(rows, nextRouthRow(k, rows[i-1], rows[i]))
	}
	return values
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

// allPositive says that every value is positive, as a bound on gain where that is linear. What is
// free of gain comes first, since it may settle the signs that the rest depends on.
func (t rootTest) allPositive(values []*expr.Expr, gain *expr.Expr) *expr.Expr {
	known := t.k.Scope().Fork()
	var free, lower, upper, others []*expr.Expr
	holdsGain := func(e *expr.Expr) bool { return e.Has(gain) }
	lacksGain := func(e *expr.Expr) bool { return !e.Has(gain) }
	for _, value := range slices.Concat(slices.DeleteFunc(slices.Clone(values), holdsGain), slices.DeleteFunc(slices.Clone(values), lacksGain)) {
		if known.Sign(value) == expr.Positive {
			continue
		}
		value = withoutKnownFactors(known, value)
		claim, group := expr.Less(expr.Zero, value), &others
		if value.LooksNegative() {
			claim = expr.Less(expr.Neg(value), expr.Zero)
		}
		if line, ok := t.k.PolyFrom(value, gain); !value.Has(gain) {
			group = &free
			if alone := expr.NewScope(known.Context()); alone.Require(claim) {
				claim = expr.And(alone.Conditions()...)
			}
		} else if ok && line.Degree() == 1 {
			bound := t.k.Expr(t.k.Neg(t.k.DivGeneric(line[0], line[1])))
			if slope := known.Sign(t.k.Expr(line[1])); slope == expr.Positive {
				claim, group = expr.Less(bound, gain), &lower
			} else if slope == expr.Negative {
				claim, group = expr.Less(gain, bound), &upper
			} else if !line[0].IsZero() {
				claim = expr.Less(expr.Mul(t.k.Expr(t.k.Neg(line[1])), gain), t.k.Expr(line[0]))
			}
		}
		if !known.Require(claim) {
			return expr.False
		}
		*group = append(*group, claim)
	}
	return expr.And(slices.Concat(free, lower, upper, others)...)
}

// withoutKnownFactors keeps the sign of e, and of its factors only those whose sign is open.
func withoutKnownFactors(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	var open []*expr.Expr
	for _, factor := range e.Factors() {
		if sign := sc.Sign(factor); sign == expr.Negative {
			open = append(open, expr.Int(-1))
		} else if sign != expr.Positive {
			open = append(open, factor)
		}
	}
	return expr.Mul(open...)
}
