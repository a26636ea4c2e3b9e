package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/matrix"
)

// Margin is a stability margin and the frequency at which it is measured. Where there is no
// crossover, Value is inf and Frequency is nil.
type Margin struct{ Value, Frequency *expr.Expr }

// GainMargin returns the factor, nearest to 1, by which the gain of the open loop h must change for
// its Nyquist curve to pass through -1.
func GainMargin(sc *expr.Scope, h, sampleTime *expr.Expr) (_ Margin, err error) {
	defer fault.Catch(&err)
	curve := newNyquistCurve(sc, h, sampleTime)
	k := curve.k
	if len(curve.odd) == 0 && max(curve.even.Degree(), curve.denSquared.Degree()) > 0 {
		if critical := curve.nonnegativeRoots(k.PolyAdd(curve.even, curve.denSquared), curve.denSquared); len(critical) > 0 {
			return Margin{expr.One, curve.frequency(critical[0])}, nil // the curve runs through -1, as that of 1/s^2 does
		}
		fault.Raise(fault.Math, "the loop is real at every frequency, so it has no single phase crossover")
	}
	var margins []Margin
	consider := func(factor, frequency *expr.Expr) {
		if signOfConstant(sc, factor) > 0 {
			margins = append(margins, Margin{factor, frequency})
		}
	}
	for _, x := range curve.nonnegativeRoots(k.PolyMul(curve.odd, field.Monomial(field.Int(1), 1)), curve.even) {
		consider(expr.Neg(curve.ratioAt(curve.denSquared, curve.even, x)), curve.frequency(x))
	}
	if curve.sampleTime != nil && curve.num.Degree() == curve.den.Degree() {
		consider(k.Expr(k.Neg(k.InvGeneric(curve.num.Lead()))), expr.Div(expr.Pi, curve.sampleTime))
	}
	return nearest(sc, "phase", margins, func(factor *expr.Expr) *expr.Expr { return expr.Add(factor, expr.PowInt(factor, -1)) }), nil
}

// PhaseMargin returns the phase lag in degrees, least in size, that makes the Nyquist curve of the
// open loop h pass through -1.
func PhaseMargin(sc *expr.Scope, h, sampleTime *expr.Expr) (_ Margin, err error) {
	defer fault.Catch(&err)
	curve := newNyquistCurve(sc, h, sampleTime)
	k := curve.k
	excess := k.PolySub(curve.numSquared, curve.denSquared)
	if len(excess) == 0 {
		fault.Raise(fault.Math, "the loop has gain 1 at every frequency, so it has no single gain crossover")
	}
	var margins []Margin
	consider := func(re, im, frequency *expr.Expr) {
		lag := poles.Angle(sc, expr.Neg(re), expr.Neg(im))
		margins = append(margins, Margin{expr.Distribute(sc, expr.Mul(expr.Div(expr.Int(180), expr.Pi), lag)), frequency})
	}
	for _, x := range curve.nonnegativeRoots(excess, curve.denSquared) {
		re, im := curve.direction(x)
		consider(re, im, curve.frequency(x))
	}
	if curve.sampleTime != nil && excess.Degree() < curve.denSquared.Degree() {
		consider(k.Expr(curve.num.Lead()), expr.Zero, expr.Div(expr.Pi, curve.sampleTime))
	}
	return nearest(sc, "gain", margins, func(lag *expr.Expr) *expr.Expr { return expr.PowInt(lag, 2) }), nil
}

func nearest(sc *expr.Scope, crossover string, margins []Margin, distance func(*expr.Expr) *expr.Expr) Margin {
	if len(margins) == 0 {
		return Margin{Value: expr.Inf}
	}
	if len(margins) > 1 {
		sc.Note("there are %d %s crossovers, and this is the one with the smallest margin", len(margins), crossover)
	}
	return slices.MinFunc(margins, func(a, b Margin) int { return signOfConstant(sc, expr.Sub(distance(a.Value), distance(b.Value))) })
}

// nyquistCurve is num/den on the imaginary axis, where it is (even + j*w*odd)/denSquared. These and
// the squared moduli are polynomials in x = w^2. A discrete loop is mapped there by z = (1 + s)/(1 - s).
type nyquistCurve struct {
	k                                 *field.Field
	sampleTime                        *expr.Expr
	num, den                          field.Poly
	even, odd, numSquared, denSquared field.Poly
}

func newNyquistCurve(sc *expr.Scope, h, sampleTime *expr.Expr) nyquistCurve {
	sampleTime = sampleTimeOf(matrix.Scalar(h), sampleTime)
	if !isRationalIn(matrix.Scalar(h), variable(sampleTime)) {
		fault.Raise(fault.Unsupported, "the crossovers of %v have no closed form, since it is not rational", h)
	}
	if sampleTime != nil {
		h = expr.Subs(h, expr.Z, expr.Div(expr.Add(expr.One, expr.S), expr.Sub(expr.One, expr.S)))
	}
	k := field.New(sc, h)
	f := readFractions(k, matrix.Scalar(h), expr.S).At(0, 0)
	for _, c := range slices.Concat(f.num, f.den) {
		if !k.IsConstant(c) || !k.Equal(c, k.Conj(c)) {
			fault.Raise(fault.Unsupported, "margins need real numbers as coefficients; stablerange finds the stable values of a parameter")
		}
	}
	curve := nyquistCurve{k: k, sampleTime: sampleTime, num: f.num, den: f.den}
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
		for _, root := range fault.Must(algebra.SolveReal(sc.Fork(), []*expr.Expr{k.PolyExpr(factor.Poly, x)}, []*expr.Expr{x})) {
			if signOfConstant(sc, root[0]) >= 0 {
				roots = append(roots, root[0])
			}
		}
	}
	return roots
}

func (c nyquistCurve) ratioAt(p, q field.Poly, x *expr.Expr) *expr.Expr {
	k := c.k
	if x.Any(func(e *expr.Expr) bool { return e.Is("root") }) {
		common := k.PolyGCD(p, q)
		return expr.Div(k.PolyExpr(quotient(k, p, common), x), k.PolyExpr(quotient(k, q, common), x))
	}
	at := k.From(x)
	return k.Expr(k.DivGeneric(k.PolyEval(p, at), k.PolyEval(q, at)))
}

// direction returns a positive multiple of the point of the curve at x, which is not the origin.
func (c nyquistCurve) direction(x *expr.Expr) (re, im *expr.Expr) {
	k, sc := c.k, c.k.Scope()
	re = expr.Int(signOfConstant(sc, k.PolyExpr(c.even, x)))
	if re.IsZero() {
		return re, expr.Int(signOfConstant(sc, k.PolyExpr(c.odd, x)))
	}
	return re, expr.Mul(re, expr.Sqrt(x), c.ratioAt(c.odd, c.even, x))
}

func (c nyquistCurve) frequency(x *expr.Expr) *expr.Expr {
	if c.sampleTime == nil {
		return expr.Sqrt(x)
	}
	return expr.Div(expr.Mul(expr.Int(2), expr.Call("atan", expr.Sqrt(x))), c.sampleTime)
}
