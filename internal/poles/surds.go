package poles

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
)

const (
	// maxBinomialDegree is the highest n for which the roots of x^n - c are written with radicals.
	maxBinomialDegree = 12
	// maxSurdSize is the most nodes that a root of a quartic may have and still read better than root(...).
	maxSurdSize = 48
)

// surdRoots writes the roots of a monic irreducible p with radicals, or returns nil.
func surdRoots(k *field.Field, p field.Poly) []*expr.Expr {
	switch degree := p.Degree(); {
	case degree == 1:
		return []*expr.Expr{shown(k, k.Neg(p[0]))}
	case degree == 2:
		return quadraticRoots(k, p)
	case degree > maxBinomialDegree:
		return nil
	}
	center := k.DivGeneric(p[p.Degree()-1], field.Int(-p.Degree()))
	roots := depressedRoots(k, k.PolyShift(p, center))
	for i, root := range roots {
		roots[i] = expr.Add(shown(k, center), root)
	}
	return roots
}

// quadraticRoots writes one fraction, as the quadratic formula does, when a parameter divides the center.
func quadraticRoots(k *field.Field, p field.Poly) []*expr.Expr {
	center, square := k.CompleteSquare(p)
	k.RequireDefined(center, square)
	divisor := field.Int(1)
	if _, below := k.NumDen(center); !k.IsConstant(below) {
		_, primitive := k.Primitive(p)
		content, _ := k.Primitive(field.Poly{k.Mul(center, primitive.Lead())})
		factor, _ := k.Unfactored(content).Coefficient()
		divisor = k.Mul(primitive.Lead(), field.Rational(factor.Den().Rat()))
	}
	middle, below := k.Expr(k.Mul(center, divisor)), k.Expr(divisor)
	radius := squareRoot(k.Scope(), k.Expr(k.Mul(square, k.Mul(divisor, divisor))))
	return []*expr.Expr{expr.Div(expr.Sub(middle, radius), below), expr.Div(expr.Add(middle, radius), below)}
}

// squareRoot returns a square root of e that shows j where e cannot be positive. It works in a
// field of its own, since every radical doubles the field that holds it.
func squareRoot(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if e.Kind() == expr.KindNumber {
		return expr.Sqrt(e)
	}
	if root, ok := rectangularRoot(sc, e); ok {
		return root
	}
	unit := expr.One
	if signs := sc.Sign(e); signs != 0 && signs.Within(expr.Negative|expr.ZeroSign) {
		unit, e = expr.J, expr.Neg(e)
	}
	if denested, ok := denest(expr.Distribute(sc, e)); ok {
		return expr.Mul(unit, denested)
	}
	k := field.New(sc, e)
	return expr.Mul(unit, k.Expr(k.EitherSqrt(k.From(e))))
}

// denest writes the square root of a + b*sqrt(c) as a sum of two surds, when the norm is a square.
func denest(e *expr.Expr) (*expr.Expr, bool) {
	if !e.IsConstant() || len(e.Terms()) != 2 {
		return nil, false
	}
	a, surd := e.Arg(0), e.Arg(1)
	if surd.Kind() == expr.KindNumber {
		a, surd = surd, a
	}
	gap := expr.Sqrt(expr.Sub(expr.PowInt(a, 2), expr.PowInt(surd, 2)))
	if a.Kind() != expr.KindNumber || a.LooksNegative() || gap.Kind() != expr.KindNumber || !surd.IsReal() {
		return nil, false
	}
	larger, smaller := sqrtOfHalf(expr.Add(a, gap)), sqrtOfHalf(expr.Sub(a, gap))
	if surd.LooksNegative() {
		return expr.Sub(larger, smaller), true
	}
	return expr.Add(larger, smaller), true
}

func sqrtOfHalf(e *expr.Expr) *expr.Expr { return expr.Sqrt(expr.Div(e, expr.Int(2))) }

// rectangularRoot writes the square root of a + j*b as x + j*y, when a, b and the modulus are rational.
func rectangularRoot(sc *expr.Scope, e *expr.Expr) (*expr.Expr, bool) {
	if !e.IsConstant() || !e.Has(expr.J) {
		return nil, false
	}
	re, im, modulus := expr.Re(e), expr.Im(e), expr.Abs(e)
	if re.Kind() != expr.KindNumber || im.Kind() != expr.KindNumber || modulus.Kind() != expr.KindNumber {
		return nil, false
	}
	return expr.Add(sqrtOfHalf(expr.Add(modulus, re)), expr.Mul(expr.Int(signOf(sc, im)), expr.J, sqrtOfHalf(expr.Sub(modulus, re)))), true
}

// depressedRoots takes a polynomial whose second coefficient is zero.
func depressedRoots(k *field.Field, p field.Poly) []*expr.Expr {
	degree := p.Degree()
	switch {
	case len(p[1:degree].Trim()) == 0:
		return binomialRoots(k.Scope(), shown(k, k.Neg(p[0])), degree)
	case degree != 4:
		return nil
	}
	var roots []*expr.Expr
	if p.IsRational() && !hasRealSquares(k, p) {
		roots = splitQuarticRoots(k.Scope(), p)
	} else if p[1].IsZero() {
		for _, square := range quadraticRoots(k, field.Poly{p[0], p[2], p[4]}) {
			root := squareRoot(k.Scope(), square)
			roots = append(roots, expr.Neg(root), root)
		}
		return roots
	}
	if slices.ContainsFunc(roots, func(root *expr.Expr) bool { return root.Size() > maxSurdSize }) {
		return nil
	}
	return roots
}

// hasRealSquares reports whether a rational quartic is a quadratic in x^2 with real roots.
func hasRealSquares(k *field.Field, p field.Poly) bool {
	_, square := k.CompleteSquare(field.Poly{p[0], p[2], p[4]})
	value, _ := square.Rat()
	return p[1].IsZero() && value.Sign() > 0
}

// splitQuarticRoots returns the roots of a rational quartic that square roots split into real quadratics.
func splitQuarticRoots(sc *expr.Scope, p field.Poly) (roots []*expr.Expr) {
	k := field.New(sc)
	var pieces []field.Poly
	if fault.Try(func() { pieces = rational.SplitReal(k, p) }) != nil || len(pieces) < 2 {
		return nil
	}
	for _, piece := range pieces {
		roots = append(roots, surdRoots(k, piece)...)
	}
	return roots
}

// binomialRoots returns the n-th roots of c: one of them, turned through equal angles.
func binomialRoots(sc *expr.Scope, c *expr.Expr, n int) []*expr.Expr {
	halfTurns := 0
	if c.LooksNegative() {
		c, halfTurns = expr.Neg(c), 1
	}
	radius := expr.Pow(c, expr.Frac(1, n))
	if base, exponent := c.Base(); exponent.Equal(expr.Int(n)) {
		radius = base
	}
	roots := make([]*expr.Expr, n)
	for i := range roots {
		angle := expr.Mul(expr.Frac(2*i+halfTurns, n), expr.Pi)
		roots[i] = expr.Distribute(sc, expr.Mul(radius, expr.Add(expr.Call("cos", angle), expr.Mul(expr.J, expr.Call("sin", angle)))))
	}
	return roots
}
