package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/matrix"
)

// nyquistCurve is num/den*exp(-delay*s) on the imaginary axis, where num/den is (even + j*w*odd)/denSquared.
// These and the squared moduli are polynomials in x = w^2. A discrete loop is mapped there by z = (1 + s)/(1 - s).
type nyquistCurve struct {
	k                                 *field.Field
	sampleTime, delay                 *expr.Expr
	num, den                          field.Poly
	even, odd, numSquared, denSquared field.Poly
}

func newNyquistCurve(sc *expr.Scope, h, sampleTime *expr.Expr) nyquistCurve {
	sampleTime = sampleTimeOf(matrix.Scalar(h), sampleTime)
	delay := expr.Zero
	if !isRationalIn(matrix.Scalar(h), variable(sampleTime)) {
		paths, ok := delayedPaths(sc, h)
		if sampleTime != nil || !ok || len(paths) > 1 {
			fault.Raise(fault.Unsupported, "%v is not a rational function times a delay", h)
		}
		h, delay = paths[0].gain, paths[0].delay
	}
	for _, parameter := range exprs.Symbols(h, delay) {
		if parameter.Equal(expr.W) {
			fault.Raise(fault.Argument, "the system holds w, which is frequency; rename it")
		}
		if parameter.IsReal() {
			sc.Require(expr.Less(expr.Zero, parameter))
		}
	}
	if sc.Sign(delay) == expr.Negative {
		fault.Raise(fault.Unsupported, "the delay %v is negative", delay)
	}
	if sampleTime != nil {
		h = expr.Subs(h, expr.Z, expr.Div(expr.Add(expr.One, expr.S), expr.Sub(expr.One, expr.S)))
	}
	k := field.New(sc, h)
	f := readFractions(k, matrix.Scalar(h), expr.S).At(0, 0)
	for _, c := range slices.Concat(f.num, f.den) {
		if !k.Equal(c, k.Conj(c)) {
			fault.Raise(fault.Unsupported, "the coefficients of the transfer function must be real")
		}
	}
	curve := nyquistCurve{k: k, sampleTime: sampleTime, delay: delay, num: f.num, den: f.den}
	curve.even, curve.odd = timesConjugate(k, f.num, f.den)
	curve.numSquared, _ = timesConjugate(k, f.num, f.num)
	curve.denSquared, _ = timesConjugate(k, f.den, f.den)
	return curve
}

// timesConjugate writes p(j*w)*q(-j*w) as even(w^2) + j*w*odd(w^2).
func timesConjugate(k *field.Field, p, q field.Poly) (even, odd field.Poly) {
	mirrored := slices.Clone(q)
	for i := 1; i < len(q); i += 2 {
		mirrored[i] = k.Neg(q[i])
	}
	for i, c := range k.PolyMul(p, mirrored) {
		if i%4 >= 2 {
			c = k.Neg(c)
		}
		if i%2 == 0 {
			even = append(even, c)
		} else {
			odd = append(odd, c)
		}
	}
	return even.Trim(), odd.Trim()
}

// nonnegativeRoots returns the roots x >= 0 of p at which excluded is not 0. Those of the zero
// polynomial count as x = 0 alone.
func (c nyquistCurve) nonnegativeRoots(p, excluded field.Poly) (roots []*expr.Expr) {
	k, sc, x := c.k, c.k.Scope(), expr.Symbol("x")
	if len(p) == 0 {
		p = field.Monomial(field.Int(1), 1)
	}
	for _, factor := range k.Factor(p) {
		if k.Divides(factor.Poly, excluded) {
			continue
		}
		if slices.ContainsFunc(factor.Poly, func(a field.Elem) bool { return !k.IsConstant(a) }) {
			roots = append(roots, c.positiveRoots(k.Monic(factor.Poly))...)
			continue
		}
		for _, root := range fault.Must(algebra.SolveReal(sc.Fork(), []*expr.Expr{k.PolyExpr(factor.Poly, x)}, []*expr.Expr{x})) {
			if signOfConstant(sc, root[0]) >= 0 {
				roots = append(roots, root[0])
			}
		}
	}
	return roots
}

// positiveRoots finds those of a monic, irreducible p with parameters, by Descartes' rule of signs.
func (c nyquistCurve) positiveRoots(p field.Poly) []*expr.Expr {
	k := c.k
	isNegative := func(a field.Elem) bool { return c.sign(k.Expr(a)) < 0 }
	// The usual case has a root.
	switch hasRoot := p.Degree() <= 2 && k.Scope().Require(expr.Less(k.Factored(p[0]), expr.Zero)); {
	case hasRoot && p.Degree() == 1:
		return []*expr.Expr{k.Expr(k.Neg(p[0]))}
	case hasRoot:
		half := k.DivGeneric(p[1], field.Int(-2))
		return []*expr.Expr{k.Scope().Refine(k.Factored(k.Add(half, k.Sqrt(k.Sub(k.Mul(half, half), p[0])))))}
	case slices.ContainsFunc(p, isNegative):
		_, primitive := k.Primitive(p)
		fault.Raise(fault.Unsupported, "a frequency is a root of %v, which needs values for the parameters", k.PolyExpr(primitive, expr.PowInt(expr.W, 2)))
	}
	return nil
}

// sign returns the sign of e, which is the usual one, with a condition, where it depends on parameters.
func (c nyquistCurve) sign(e *expr.Expr) int {
	sc := c.k.Scope()
	if e.IsConstant() {
		return signOfConstant(sc, e)
	}
	k := field.New(sc.Fork(), e)
	return signal.Axis{Scope: sc, Var: expr.W}.UsualSign(k.Factored(k.From(e)))
}

// extrema returns the x at which the gain is stationary.
func (c nyquistCurve) extrema() []*expr.Expr {
	k := c.k
	slope := k.PolySub(k.PolyMul(k.PolyDerivative(c.numSquared), c.denSquared), k.PolyMul(c.numSquared, k.PolyDerivative(c.denSquared)))
	return c.nonnegativeRoots(slope, c.denSquared)
}

// ratioAt returns p/q at x. A root stays inside polynomials, each turned so that it is positive there.
func (c nyquistCurve) ratioAt(p, q field.Poly, x *expr.Expr) *expr.Expr {
	k := c.k
	common := k.PolyGCD(p, q)
	p, q = quotient(k, p, common), quotient(k, q, common)
	if !x.Any(exprs.Headed("root")) || len(p) == 0 {
		at := k.From(x)
		return k.Expr(k.DivGeneric(k.PolyEval(p, at), k.PolyEval(q, at)))
	}
	split := func(p field.Poly) (field.Elem, *expr.Expr) {
		content, primitive := k.Primitive(p)
		if c.sign(k.PolyExpr(primitive, x)) < 0 {
			content, primitive = k.Neg(content), k.PolyScale(primitive, field.Int(-1))
		}
		return content, k.PolyExpr(primitive, x)
	}
	gain, above := split(p)
	scale, below := split(q)
	return expr.Div(expr.Mul(k.Expr(k.DivGeneric(gain, scale)), above), below)
}

// angleFromCritical returns the angle from -1 to num/den at x, where that is not 0.
func (c nyquistCurve) angleFromCritical(x *expr.Expr) *expr.Expr {
	k, sc := c.k, c.k.Scope()
	signAt := func(p field.Poly) int {
		if x.IsConstant() {
			return c.sign(k.PolyExpr(p, x))
		}
		// Often the sign is the same for all positive x.
		anywhere := sc.Fork()
		anywhere.Require(expr.Less(expr.Zero, expr.W))
		if sign, ok := map[expr.Signs]int{expr.Positive: 1, expr.Negative: -1}[anywhere.Sign(k.PolyExpr(p, expr.W))]; ok {
			return sign
		}
		return c.sign(k.PolyExpr(p, x))
	}
	along := -signAt(c.even)
	if along == 0 {
		return expr.Mul(expr.Frac(-signAt(c.odd), 2), expr.Pi)
	}
	slope := expr.Mul(c.squareRoot(x), c.ratioAt(c.odd, c.even, x))
	if c.even[0].IsZero() {
		slope = expr.Div(c.ratioAt(c.odd, c.even[1:], x), c.squareRoot(x))
	}
	if x.IsConstant() && slope.IsConstant() {
		return poles.Angle(sc, expr.Int(along), expr.Mul(expr.Int(along), slope))
	}
	switch angle := expr.Call("atan", slope); {
	case along > 0:
		return angle
	case signAt(c.odd) > 0:
		return expr.Sub(angle, expr.Pi)
	default:
		return expr.Add(angle, expr.Pi)
	}
}

func (c nyquistCurve) squareRoot(x *expr.Expr) *expr.Expr { return c.k.Scope().Refine(expr.Sqrt(x)) }

func (c nyquistCurve) frequency(x *expr.Expr) *expr.Expr {
	if c.sampleTime == nil {
		return c.squareRoot(x)
	}
	return expr.Div(expr.Mul(expr.Int(2), expr.Call("atan", expr.Sqrt(x))), c.sampleTime)
}
