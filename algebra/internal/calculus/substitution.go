package calculus

import (
	"slices"

	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/rational"
)

// bySubstitution looks for an inner function g such that e is f(g)*g'.
func (p problem) bySubstitution(e *expr.Expr) *expr.Expr {
	y := expr.Fresh("_y", p.Var.Domain(), e)
	inners := p.findAll(e, func(g *expr.Expr) bool { return !g.Equal(p.Var) && (g.Kind() != expr.KindProduct || !g.Equal(e)) })
	for _, inner := range append(inners, expr.PowInt(p.Var, 2)) {
		inner = p.simplestRelative(inner, e)
		slope := expr.Diff(inner, p.Var)
		if slope.Err() != nil || slope.IsZero() || !inner.Has(p.Var) {
			continue
		}
		outer := p.inTermsOf(expr.Div(e, slope), inner, y)
		if outer.Has(p.Var) {
			outer = p.inTermsOf(p.tidy(expr.Div(e, slope)), inner, y)
		}
		if outer.Err() != nil || outer.Has(p.Var) || inner.Has(expr.J) {
			continue
		}
		if primitive := p.attempt(func(p problem) *expr.Expr { return p.deeper(outer, y) }); primitive != nil {
			if gain, _ := slope.Split(p.Var); !gain.IsConstant() {
				p.nonzero(gain)
			}
			return p.Scope.Refine(expr.Subs(primitive, y, inner))
		}
	}
	return nil
}

// simplestRelative returns the root of which a fractional power of a linear base is a whole power.
func (p problem) simplestRelative(g, e *expr.Expr) *expr.Expr {
	base, exponent := g.Base()
	if _, _, linear := expr.Linear(base, p.Var); !linear || exponent.IsInteger() || !e.Has(g) {
		return g
	}
	for degree := 2; degree <= 6; degree++ {
		if expr.Mul(expr.Int(degree), exponent).IsInteger() {
			return expr.Pow(base, expr.Frac(1, degree))
		}
	}
	return g
}

// inTermsOf puts y for g in e, and for as much else as g determines.
func (p problem) inTermsOf(e, g, y *expr.Expr) *expr.Expr {
	root, degree := g.Base()
	e = expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		base, exponent := part.Base()
		ratio := p.Var
		switch {
		case part.Equal(g):
			return y
		case part.Is("exp") && g.Is("exp"):
			ratio = expr.Div(part.Arg(0), g.Arg(0))
		case base.Equal(root):
			ratio = expr.Div(exponent, degree)
		case complementary(base, g) && expr.Mul(half, exponent).IsInteger():
			return expr.Pow(expr.Sub(expr.One, expr.PowInt(y, 2)), expr.Mul(half, exponent))
		}
		if _, whole := ratio.Int(); whole {
			return expr.Pow(y, ratio)
		}
		return nil
	})
	if slope, offset, ok := expr.Linear(root, p.Var); ok && !slope.IsZero() && expr.PowInt(degree, -1).IsInteger() {
		return expr.Subs(e, p.Var, expr.Div(expr.Sub(expr.Pow(y, expr.PowInt(degree, -1)), offset), slope))
	}
	return e
}

func complementary(a, b *expr.Expr) bool {
	return (a.Is("sin") && b.Is("cos") || a.Is("cos") && b.Is("sin")) && a.Arg(0).Equal(b.Arg(0))
}

// byParts differentiates a logarithm or an inverse function, or else a power of the variable.
func (p problem) byParts(e *expr.Expr) *expr.Expr {
	factors := e.Factors()
	chosen := slices.IndexFunc(factors, func(factor *expr.Expr) bool {
		base, exponent := factor.Base()
		k, whole := exponent.Int()
		return whole && k > 0 && exprs.Headed("log", "atan", "asin", "acos", "erf", "erfc")(base)
	})
	if chosen < 0 && len(factors) > 1 {
		chosen = slices.IndexFunc(factors, func(factor *expr.Expr) bool {
			k, whole := p.powerOfVariable(factor).Int()
			return whole && k > 0
		})
	}
	if chosen < 0 {
		return nil
	}
	inner := p.deeper(expr.Div(e, factors[chosen]), p.Var)
	if inner == nil {
		return nil
	}
	rest := p.deeper(expr.Mul(inner, expr.Diff(factors[chosen], p.Var)), p.Var)
	if rest == nil {
		return nil
	}
	return expr.Distribute(p.Scope, expr.Sub(expr.Mul(factors[chosen], inner), rest))
}

// halfAngle rewrites a rational function of the sine and cosine of one linear angle, and of its
// multiples, as an integrand in y = tan(angle/2).
func (p problem) halfAngle(e, y *expr.Expr) (integrand, angle *expr.Expr) {
	waves := p.findAll(e, exprs.Headed("sin", "cos"))
	for _, wave := range waves {
		angle = wave.Arg(0)
		slope, _, linear := expr.Linear(angle, p.Var)
		if !linear || !angle.IsReal() {
			continue
		}
		norm := expr.Add(expr.One, expr.PowInt(y, 2))
		unit := phasor{expr.Div(expr.Sub(two, norm), norm), expr.Div(expr.Mul(two, y), norm)}
		integrand = expr.Replace(e, func(part *expr.Expr) *expr.Expr {
			if !slices.ContainsFunc(waves, part.Equal) {
				return nil
			}
			multiple, ok := expr.Div(part.Arg(0), angle).Int()
			if !ok || multiple < 1 {
				return nil
			}
			power := unit
			for range multiple - 1 {
				fault.Poll(p.Scope.Context())
				power = p.mul(power, unit)
			}
			if part.Is("sin") {
				return power.im
			}
			return power.re
		})
		if !integrand.Has(p.Var) && rational.IsRational(integrand, y) {
			return expr.Div(expr.Mul(two, integrand), expr.Mul(norm, p.nonzero(slope))), angle
		}
	}
	return nil, nil
}

// ofTrigFraction uses the tangent of the half angle, and cancels with a staircase the jumps that this has.
func (p problem) ofTrigFraction(e *expr.Expr) *expr.Expr {
	if basic := p.basic(e); !basic.Equal(e) {
		return p.deeper(basic, p.Var)
	}
	y := expr.Fresh("_y", expr.Real, e)
	integrand, angle := p.halfAngle(e, y)
	if integrand == nil {
		return nil
	}
	primitive := p.deeper(integrand, y)
	if primitive == nil {
		return nil
	}
	result := expr.Subs(primitive, y, expr.Call("tan", expr.Mul(half, angle)))
	last, first := series.Limit(p.Scope, primitive, y, expr.Inf), series.Limit(p.Scope, primitive, y, minusInf)
	if series.IsInfinite(last) || series.IsInfinite(first) {
		return result
	}
	return expr.Add(result, expr.Mul(p.tidy(expr.Sub(last, first)), expr.Call("floor", expr.Add(expr.Div(angle, turn), half))))
}

// ofHyperbolicFraction turns a rational function of sinh and cosh into one of an exponential.
func (p problem) ofHyperbolicFraction(e *expr.Expr) *expr.Expr {
	wave := p.find(e, exprs.Headed("sinh", "cosh"))
	if wave == nil || !wave.Arg(0).IsReal() {
		return nil
	}
	angle, y := wave.Arg(0), expr.Fresh("_y", expr.Real, e)
	slope, _, linear := expr.Linear(angle, p.Var)
	even, odd := expr.Add(y, expr.PowInt(y, -1)), expr.Sub(y, expr.PowInt(y, -1))
	integrand := exprs.Substitute(e, []*expr.Expr{expr.Call("cosh", angle), expr.Call("sinh", angle)}, []*expr.Expr{expr.Mul(half, even), expr.Mul(half, odd)})
	if !linear || integrand.Has(p.Var) || !rational.IsRational(integrand, y) {
		return nil
	}
	if primitive := p.deeper(expr.Div(integrand, expr.Mul(p.nonzero(slope), y)), y); primitive != nil {
		return p.Scope.Refine(expr.Subs(primitive, y, expr.Exp(angle)))
	}
	return nil
}
