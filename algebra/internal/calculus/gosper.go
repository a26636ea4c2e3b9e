package calculus

import (
	"slices"

	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/internal/rational"
)

// largestGosper bounds the shifts and degrees in Gosper's algorithm.
const largestGosper = 40

// byGosper sums a term of factorials, binomials, powers and fractions, if it is the difference of another such term.
func (p problem) byGosper(e *expr.Expr, s span) *expr.Expr {
	if s.openLeft() {
		return nil
	}
	ratio := p.ratioOfNeighbours(e, s)
	if ratio == nil {
		return nil
	}
	multiplier := p.gosperMultiplier(ratio)
	if multiplier == nil {
		return nil
	}
	p.avoidPoles(p.singular(e), e, s)
	// What comes before a term, and what there is with it. Where one has no value, the other stands in.
	before, through := p.tidy(expr.Mul(multiplier, e)), p.tidy(expr.Mul(expr.Add(multiplier, expr.One), e))
	first := expr.Subs(before, p.Var, s.from)
	if first.Err() != nil {
		first = expr.Subs(expr.Sub(through, e), p.Var, s.from)
	}
	last := expr.Subs(through, p.Var, s.to)
	if s.openRight() {
		last = p.endValue(through, e, expr.Inf, series.FromLeft)
	}
	if total := expr.Sub(last, first); total.Err() == nil {
		return total
	}
	return nil
}

// ratioOfNeighbours returns e(k + 1)/e(k) if that is a rational function, and no factorial of e has a pole in the range.
func (p problem) ratioOfNeighbours(e *expr.Expr, s span) *expr.Expr {
	ratio := expr.One
	for _, factor := range e.Factors() {
		base, exponent := factor.Base()
		var step *expr.Expr
		switch slope, _, linear := expr.Linear(exponent, p.Var); {
		case rational.IsRational(factor, p.Var):
			step = expr.Div(p.Shift(factor, expr.One), factor)
		case linear && !base.Has(p.Var):
			step = expr.Pow(base, slope)
		case base.Is("factorial") && p.staysWhole(base.Arg(0), s):
			step = p.ratioOfFactorials(exponent, base.Arg(0))
		case base.Is("binomial") && (!base.Arg(0).Has(p.Var) || p.staysWhole(base.Arg(0), s)) && exponent.IsInteger() && !exponent.LooksNegative():
			step = p.ratioOfFactorials(exponent, base.Arg(0), base.Arg(1), expr.Sub(base.Arg(0), base.Arg(1)))
		}
		if step == nil || !rational.IsRational(step, p.Var) {
			return nil
		}
		ratio = expr.Mul(ratio, step)
	}
	return ratio
}

// staysWhole requires that a linear argument is not negative in the range.
func (p problem) staysWhole(x *expr.Expr, s span) bool {
	slope, _, linear := expr.Linear(x, p.Var)
	lowest := s.from
	if linear && slope.LooksNegative() {
		lowest = s.to
	}
	return linear && !series.IsInfinite(lowest) && p.Scope.Require(expr.LessEq(expr.Zero, p.at(x, lowest)))
}

// ratioOfFactorials is ratioOfNeighbours for a power of the factorial of the first argument over those of the others.
func (p problem) ratioOfFactorials(exponent *expr.Expr, args ...*expr.Expr) *expr.Expr {
	ratio := expr.One
	for i, x := range args {
		stride, whole := p.tidy(expr.Sub(p.Shift(x, expr.One), x)).Int()
		if !whole || max(stride, -stride) > largestGosper {
			return nil
		}
		for m := min(stride, 0); m < max(stride, 0); m++ {
			if next := expr.Add(x, expr.Int(m+1)); (stride > 0) == (i == 0) {
				ratio = expr.Mul(ratio, next)
			} else {
				ratio = expr.Div(ratio, next)
			}
		}
	}
	return expr.Pow(ratio, exponent)
}

// gosperMultiplier returns the rational y with ratio*y(k + 1) - y(k) == 1, or nil. With the ratio as
// a(k)/b(k)*c(k + 1)/c(k), it is b(k - 1)*x(k)/c(k) for a polynomial x with a(k)*x(k + 1) - b(k - 1)*x(k) == c(k).
func (p problem) gosperMultiplier(ratio *expr.Expr) *expr.Expr {
	k := field.New(p.Scope, ratio)
	f, ok := rational.From(k, ratio, p.Var)
	if !ok || len(f.Num) == 0 {
		return nil
	}
	a, b, c := gosperForm(k, f)
	b = k.PolyShift(b, field.Int(-1))
	top := max(a.Degree(), b.Degree())
	degree := c.Degree() - top + 1
	if top > 0 && a.Degree() == b.Degree() && k.Equal(a.Lead(), b.Lead()) { // the leading terms may cancel at one more degree
		if other, whole := k.Expr(k.Sub(b[top-1], a[top-1])).Int(); whole {
			degree = max(degree, other)
		}
	}
	if degree < 0 || degree > largestGosper {
		return nil
	}
	system, right := linalg.Zeros(degree+top+1, degree+1), linalg.Zeros(degree+top+1, 1)
	copy(right.Entries, c)
	for j := range degree + 1 {
		power := field.Monomial(field.Int(1), j)
		for i, coef := range k.PolySub(k.PolyMul(a, k.PolyShift(power, field.Int(1))), k.PolyMul(b, power)) {
			system.Set(i, j, coef)
		}
	}
	x, ok := linalg.Solve(k, system, right)
	if !ok {
		return nil
	}
	return expr.Div(k.PolyExpr(k.PolyMul(b, field.Poly(x.X.Entries).Trim()), p.Var), k.PolyExpr(c, p.Var))
}

// gosperForm writes f as a(k)/b(k)*c(k + 1)/c(k), where no factor of a(k) is one of b(k + h) for a whole h > 0.
func gosperForm(k *field.Field, f rational.Function) (a, b, c field.Poly) {
	above, below := k.Factor(f.Num), slices.Clone(f.Den)
	c = field.Constant(field.Int(1))
	for i := range above {
		for j := range below {
			upper, lower := &above[i], &below[j]
			d := upper.Poly.Degree()
			if lower.Poly.Degree() != d {
				continue
			}
			h, whole := k.Expr(k.Div(k.Sub(upper.Poly[d-1], lower.Poly[d-1]), field.Int(d))).Int()
			if !whole || h < 0 || h > largestGosper || !k.PolyEqual(upper.Poly, k.PolyShift(lower.Poly, field.Int(h))) {
				continue
			}
			shared := min(upper.Power, lower.Power)
			upper.Power, lower.Power = upper.Power-shared, lower.Power-shared
			for m := range h {
				c = k.PolyMul(c, k.PolyPow(k.PolyShift(lower.Poly, field.Int(m)), shared))
			}
		}
	}
	return k.PolyScale(k.Product(above), f.Num.Lead()), k.Product(below), c
}
