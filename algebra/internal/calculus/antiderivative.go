package calculus

import (
	"slices"

	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/parse"
	"github.com/symsig/symsig/rules"
	"github.com/symsig/symsig/tables"
)

// maxMethods bounds how many substitutions and integrations by parts are tried inside each other.
const maxMethods = 4

// Antiderivative returns an antiderivative of e, which is continuous wherever e has no impulse or pole.
func Antiderivative(sc *expr.Scope, e, v *expr.Expr) *expr.Expr {
	p := problem{Axis: signal.Axis{Scope: sc, Var: v}}
	if v.IsInteger() {
		fault.Raise(fault.Argument, "cannot integrate over the integer %s: use sum", v)
	}
	if !p.HasSwitch(e) {
		return p.mustAntiderivative(e)
	}
	x, build := p.Read(e), p.NewBuilder()
	for _, piece := range x.Pieces {
		body := p.Sum(piece.Terms)
		if p.HasUnknown(body) {
			return expr.Formal("int", e, v)
		}
		primitive := p.mustAntiderivative(body)
		if piece.Side != signal.Always {
			side := series.FromRight
			if piece.Side == signal.Left {
				side = series.FromLeft
			}
			primitive = expr.Sub(primitive, p.endValue(primitive, e, expr.Zero, side))
		}
		build.Add(piece.Side, piece.At, p.Terms(primitive)...)
	}
	for _, impulse := range x.Impulses {
		if impulse.Order.IsZero() {
			build.Add(signal.Right, impulse.At, p.Constant(impulse.Weight))
			continue
		}
		p.nonzero(impulse.Order)
		impulse.Order = expr.Sub(impulse.Order, expr.One)
		build.AddImpulse(impulse)
	}
	return build.Signal().Expr()
}

func (p problem) mustAntiderivative(e *expr.Expr) *expr.Expr {
	if primitive := p.antiderivative(e); primitive != nil {
		return signal.Defined(primitive)
	}
	if !p.HasUnknown(e) {
		fault.Raise(fault.Unsupported, "cannot find an antiderivative of %s", e)
	}
	if e.Kind() == expr.KindSum {
		return e.Map(p.mustAntiderivative)
	}
	gain, body := e.Split(p.Var)
	return expr.Mul(gain, expr.Formal("int", body, p.Var))
}

// antiderivative tries each method on an e without switches. It returns nil when none works.
func (p problem) antiderivative(e *expr.Expr) *expr.Expr {
	fault.Poll(p.Scope.Context())
	gain, body := e.Split(p.Var)
	if e.Err() != nil || p.find(body, named("u", "sgn", "delta", "comb", "floor", "mod", "wrap")) != nil {
		return nil
	}
	for _, method := range []func(problem, *expr.Expr) *expr.Expr{
		problem.ofPower, problem.ofExponentials, problem.ofFraction, problem.byTable, problem.ofGaussian,
		problem.termByTerm, problem.bySubstitution, problem.byParts, problem.multipliedOut, problem.ofTrigFraction,
	} {
		if primitive := p.attempt(func(p problem) *expr.Expr { return method(p, body) }); primitive != nil {
			return expr.Mul(gain, primitive)
		}
	}
	return nil
}

// deeper is antiderivative for a problem that a method has led to, in the variable v.
func (p problem) deeper(e, v *expr.Expr) *expr.Expr {
	if p.depth++; p.depth > maxMethods {
		return nil
	}
	p.Var = v
	return p.antiderivative(e)
}

// ofPower integrates a power of a linear base, and a derivative of an unknown signal.
func (p problem) ofPower(e *expr.Expr) *expr.Expr {
	if e.Kind() == expr.KindSignal && e.Order() > 0 {
		if slope, _, ok := expr.Linear(e.Arg(0), p.Var); ok {
			return expr.Div(expr.Signal(e.Name(), e.Order()-1, false, e.Arg(0)), p.nonzero(slope))
		}
	}
	base, exponent := e.Base()
	slope, _, ok := expr.Linear(base, p.Var)
	if e.Kind() != expr.KindPower || !ok || exponent.Has(p.Var) || exponent.Equal(minusOne) {
		return nil
	}
	raised := expr.Add(exponent, expr.One)
	return expr.Div(expr.Pow(base, raised), expr.Mul(p.nonzero(raised), p.nonzero(slope)))
}

func (p problem) ofExponentials(e *expr.Expr) *expr.Expr {
	if elementary, others := p.partition(e); len(others) == 0 {
		return p.primitive(elementary)
	}
	return nil
}

func (p problem) termByTerm(e *expr.Expr) *expr.Expr {
	if e.Kind() != expr.KindSum {
		return nil
	}
	return addEach(e.Args(), p.antiderivative)
}

func (p problem) multipliedOut(e *expr.Expr) *expr.Expr {
	if flat := expr.Distribute(p.Scope, e); e.Kind() != expr.KindSum && flat.Kind() == expr.KindSum {
		return p.deeper(flat, p.Var)
	}
	return nil
}

func (p problem) byTable(e *expr.Expr) *expr.Expr {
	if !p.Var.IsReal() {
		return nil
	}
	parked := expr.Fresh("_t", expr.Real, e) // rows are written in t, which may be a parameter here
	subject := e
	if !p.Var.Equal(expr.T) {
		subject = p.at(expr.Subs(e, expr.T, parked), expr.T)
	}
	rows := fault.Must(tables.From(p.Scope.Context()).Table("int"))
	for match, err := range rows.Matches(p.Scope, subject, rules.Query{Direction: parse.Forward}) {
		if fault.Check(err); match.Scale.Has(expr.T) || match.Value.Err() != nil {
			continue
		}
		primitive := expr.Subs(expr.Subs(match.Value, expr.T, p.Var), parked, expr.T)
		match.Commit(expr.Formal("int", e, p.Var), primitive)
		return primitive
	}
	return nil
}

// gaussian reads exp(-width*(v - center)^2 + height).
func (p problem) gaussian(e *expr.Expr) (width, center, height *expr.Expr, ok bool) {
	if !e.Is("exp") {
		return nil, nil, nil, false
	}
	k := field.New(p.Scope, e.Arg(0))
	exponent, ok := k.PolyFrom(e.Arg(0), p.Var)
	if !ok || exponent.Degree() != 2 {
		return nil, nil, nil, false
	}
	middle, _ := k.CompleteSquare(k.Monic(exponent))
	return k.Expr(k.Neg(exponent.Lead())), k.Expr(middle), k.Expr(k.PolyEval(exponent, middle)), true
}

// ofGaussian integrates a power times a Gaussian, lowering the power by parts.
func (p problem) ofGaussian(e *expr.Expr) *expr.Expr {
	bell := p.find(e, named("exp"))
	if bell == nil {
		return nil
	}
	width, center, height, ok := p.gaussian(bell)
	power, isPower := p.powerOfVariable(expr.Div(e, bell)).Int()
	if !ok || !isPower || power < 0 || !p.Scope.Require(expr.Less(expr.Zero, expr.Re(width))) {
		return nil
	}
	root := p.Scope.Refine(expr.Sqrt(width))
	area := expr.Mul(half, expr.Exp(height), expr.Div(expr.Sqrt(expr.Pi), root), expr.Call("erf", expr.Mul(root, expr.Sub(p.Var, center))))
	before, current := expr.Zero, area
	for i := range power {
		boundary := expr.Sub(expr.Mul(expr.Int(i), before), expr.Mul(expr.PowInt(p.Var, i), bell))
		before, current = current, signal.Defined(expr.Distribute(p.Scope, expr.Add(expr.Mul(center, current), expr.Div(boundary, expr.Mul(two, width)))))
	}
	return current
}

// powerOfVariable returns k for v^k. For anything else it returns a tree that holds the variable.
func (p problem) powerOfVariable(e *expr.Expr) *expr.Expr {
	if e.IsOne() {
		return expr.Zero
	}
	if base, exponent := e.Base(); base.Equal(p.Var) {
		return exponent
	}
	return p.Var
}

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
		if outer.Err() != nil || outer.Has(p.Var) || !p.proves(expr.Eq(expr.Im(inner), expr.Zero)) && inner.Has(expr.J) {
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
		return whole && k > 0 && named("log", "atan", "asin", "acos", "erf", "erfc")(base)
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
	waves := p.findAll(e, named("sin", "cos"))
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
