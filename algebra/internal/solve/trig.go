package solve

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

func isTrigonometric(e *expr.Expr) bool {
	return slices.Contains([]string{"sin", "cos", "tan", "csc", "sec", "cot"}, e.Head())
}

// withoutHalfTurns writes sin(pi + a) as -sin(a), and so on, so that sin(pi - asin(y)) is y.
func withoutHalfTurns(e *expr.Expr) *expr.Expr {
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if !isTrigonometric(part) {
			return nil
		}
		for _, term := range part.Arg(0).Terms() {
			if term.Equal(expr.Pi) || expr.Neg(term).Equal(expr.Pi) {
				turned := expr.Call(part.Head(), expr.Sub(part.Arg(0), term))
				if part.Is("tan") || part.Is("cot") {
					return turned
				}
				return expr.Neg(turned)
			}
		}
		return nil
	})
}

// turns returns each angle plus a whole number of turns.
func (in *inversion) turns(angles ...*expr.Expr) []*expr.Expr {
	return exprs.Map(angles, func(a *expr.Expr) *expr.Expr { return expr.Add(a, in.multiples(exprs.TwoPi())) })
}

// angles returns the families of angles at which a trigonometric function has the given value.
func (in *inversion) angles(function string, value *expr.Expr, onlyReal bool) []*expr.Expr {
	if undefined(value) {
		return nil
	}
	bounded := function == "sin" || function == "cos"
	if onlyReal && (in.provedNonreal(value) || bounded && in.sc.Sign(expr.Sub(expr.PowInt(value, 2), expr.One)) == expr.Positive) {
		in.droppedComplex = true
		return nil
	}
	switch function {
	case "sin":
		if value.Equal(expr.Int(-1)) {
			return in.turns(expr.Call("asin", value))
		}
		return in.turns(expr.Call("asin", value), expr.Sub(expr.Pi, expr.Call("asin", value)))
	case "cos":
		if value.Equal(expr.Int(-1)) {
			return in.turns(expr.Pi)
		}
		return in.turns(expr.Call("acos", value), expr.Neg(expr.Call("acos", value)))
	case "tan":
		return in.turns(expr.Call("atan", value), expr.Add(expr.Pi, expr.Call("atan", value)))
	case "cot":
		if value.IsZero() {
			return in.angles("cos", value, onlyReal)
		}
	}
	reciprocal := map[string]string{"csc": "sin", "sec": "cos", "cot": "tan"}[function]
	return in.angles(reciprocal, expr.Div(expr.One, value), onlyReal)
}

// byTwoAngles solves sin(f) == sin(g), and the same with cosines or a change of sign.
func (in *inversion) byTwoAngles(e, x *expr.Expr, _ []*expr.Expr) ([]*expr.Expr, bool) {
	if len(e.Terms()) != 2 {
		return nil, false
	}
	var weights, angles []*expr.Expr
	for _, term := range e.Terms() {
		weight, wave := term.Split(x)
		switch {
		case wave.Is("sin"):
			angles = append(angles, wave.Arg(0))
		case wave.Is("cos"):
			angles = append(angles, expr.Add(wave.Arg(0), expr.Div(expr.Pi, expr.Int(2))))
		default:
			return nil, false
		}
		weights = append(weights, weight)
	}
	ratio := expr.Neg(expr.Div(weights[1], weights[0]))
	if !expr.PowInt(ratio, 2).IsOne() || !ratio.IsInteger() {
		return nil, false
	}
	f, g := angles[0], expr.Mul(ratio, angles[1])
	var values []*expr.Expr
	for _, gap := range []*expr.Expr{expr.Sub(f, g), expr.Add(f, g, expr.Neg(expr.Pi))} {
		if gap = expr.Distribute(in.sc, gap); gap.Has(x) {
			values = append(values, in.each(gap, x, in.turns(expr.Zero)...)...)
		} else if !in.provedNonzero(expr.Call("sin", expr.Div(gap, expr.Int(2)))) {
			return nil, false
		}
	}
	return values, true
}

// byAngle solves a rational function of the sines and cosines of multiples of one angle.
func (in *inversion) byAngle(e, x *expr.Expr, parts []*expr.Expr) ([]*expr.Expr, bool) {
	if len(filter(parts, isTrigonometric)) < len(parts) {
		return nil, false
	}
	angle, multiples, offsets, ok := in.commonMeasure(exprs.Map(parts, func(p *expr.Expr) *expr.Expr { return p.Arg(0) }), x)
	if !ok {
		return nil, false
	}
	cos, sin := in.fresh("cosine", expr.Complex), in.fresh("sine", expr.Complex)
	images := make([]*expr.Expr, len(parts))
	for i, part := range parts {
		m, _ := multiples[i].Int()
		images[i] = in.expandAngle(part.Head(), m, offsets[i], cos, sin)
	}
	if e = exprs.Substitute(e, parts, images); e.Has(x) {
		return nil, false
	}
	return in.each(angle, x, in.onCircle(e, cos, sin, realValued(angle))...), true
}

// expandAngle writes function(m*angle + offset) in the cosine and sine of the angle.
func (in *inversion) expandAngle(function string, m int, offset, cos, sin *expr.Expr) *expr.Expr {
	if m < 0 {
		m, sin = -m, expr.Neg(sin)
	}
	c, s := expr.Call("cos", offset), expr.Call("sin", offset)
	for range m {
		c, s = expr.Sub(expr.Mul(c, cos), expr.Mul(s, sin)), expr.Add(expr.Mul(s, cos), expr.Mul(c, sin))
		c, s = expr.Distribute(in.sc, c), expr.Distribute(in.sc, s)
	}
	return map[string]*expr.Expr{
		"sin": s, "cos": c, "tan": expr.Div(s, c), "csc": expr.Div(expr.One, s), "sec": expr.Div(expr.One, c), "cot": expr.Div(c, s),
	}[function]
}

// splitOnCircle writes the numerator of e as a(u) + v*b(u), given that u^2 + v^2 is 1.
func splitOnCircle(k *field.Field, e, u, v *expr.Expr) (a, b field.Poly) {
	above, _ := k.NumDen(k.From(e))
	circle := field.Poly{k.From(expr.Sub(expr.PowInt(u, 2), expr.One)), {}, field.Int(1)}
	rest := k.PolyRem(numerator(k, k.Unfactored(above), v), circle)
	return numerator(k, k.Unfactored(rest.Coeff(0)), u), numerator(k, k.Unfactored(rest.Coeff(1)), u)
}

// onCircle returns the angles whose cosine and sine make e zero.
func (in *inversion) onCircle(e, cos, sin *expr.Expr, onlyReal bool) (angles []*expr.Expr) {
	k := field.New(in.sc.Fork(), e)
	a, b := splitOnCircle(k, e, cos, sin)
	if a.Degree() < 0 && b.Degree() < 0 {
		fault.Raise(fault.Unsupported, "the equation holds for every angle at which it is defined")
	}
	function := "cos"
	if inSine, rest := splitOnCircle(k, e, sin, cos); rest.Degree() < 0 {
		function, a, b = "sin", inSine, nil
	}
	common := a
	if b.Degree() >= 0 {
		common = k.PolyGCD(a, b)
	}
	for _, value := range in.roots(k, common) {
		angles = append(angles, in.angles(function, value, onlyReal)...)
	}
	if b.Degree() < 0 {
		return angles
	}
	a = k.PolyQuo(a, common)
	b = k.PolyQuo(b, common)
	if onlyReal && a.Degree() <= 1 && b.Degree() == 0 && !e.Has(expr.J) && !meetsRationally(k, a, b[0]) {
		return append(angles, in.sinusoid(k.Expr(a.Coeff(1)), k.Expr(b[0]), k.Expr(k.Neg(a.Coeff(0))))...)
	}
	sineSquared := field.Poly{field.Int(1), {}, field.Int(-1)}
	for _, c := range in.roots(k, k.PolySub(k.PolyMul(a, a), k.PolyMul(sineSquared, k.PolyMul(b, b)))) {
		s := in.tidy(expr.Neg(expr.Div(k.PolyExpr(a, c), k.PolyExpr(b, c))))
		switch {
		case !onlyReal:
			angles = append(angles, in.turns(expr.Div(expr.Call("log", expr.Add(c, expr.Mul(expr.J, s))), expr.J))...)
		case in.provedNonreal(c) || in.provedNonreal(s):
			in.droppedComplex = true
		default:
			angles = append(angles, in.turns(expr.Call("atan2", s, c))...)
		}
	}
	return angles
}

// meetsRationally reports whether the line a(cos) + b*sin == 0 misses the origin and meets the unit
// circle at rational points, whose angles are best named directly.
func meetsRationally(k *field.Field, a field.Poly, b field.Elem) bool {
	discriminant := k.Sub(k.Add(k.Pow(a.Coeff(1), 2), k.Pow(b, 2)), k.Pow(a.Coeff(0), 2))
	return !a.Coeff(0).IsZero() && expr.Sqrt(k.Expr(discriminant)).Kind() == expr.KindNumber
}

// sinusoid returns the angles at which a*cos + b*sin is c.
func (in *inversion) sinusoid(a, b, c *expr.Expr) []*expr.Expr {
	if c.IsZero() {
		in.divideBy(b)
		return in.angles("tan", in.tidy(expr.Neg(expr.Div(a, b))), true)
	}
	square := expr.Add(expr.PowInt(a, 2), expr.PowInt(b, 2))
	in.divideBy(square)
	return exprs.Map(in.angles("cos", expr.Div(c, expr.Sqrt(square)), true), func(angle *expr.Expr) *expr.Expr {
		return expr.Add(angle, expr.Call("atan2", b, a))
	})
}
