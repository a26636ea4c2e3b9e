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

func quadraticRoots(k *field.Field, p field.Poly) []*expr.Expr {
	center, square := k.CompleteSquare(p)
	middle := shown(k, center)
	radius := squareRoot(k.Scope(), shown(k, square))
	return []*expr.Expr{expr.Sub(middle, radius), expr.Add(middle, radius)}
}

// squareRoot returns a square root of e that shows j where e cannot be positive. It works in a
// field of its own, since every radical doubles the field that holds it.
func squareRoot(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if e.Kind() == expr.KindNumber {
		return expr.Sqrt(e)
	}
	unit := expr.Int(1)
	if signs := sc.Sign(e); signs != 0 && signs.Within(expr.Negative|expr.ZeroSign) {
		unit, e = expr.J, expr.Neg(e)
	}
	k := field.New(sc, e)
	return expr.Mul(unit, k.Expr(k.EitherSqrt(k.From(e))))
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
	if p.IsRational() {
		roots = splitQuarticRoots(k.Scope(), p)
	} else if p[1].IsZero() {
		for _, square := range quadraticRoots(k, field.Poly{p[0], p[2], p[4]}) {
			roots = append(roots, expr.Neg(expr.Sqrt(square)), expr.Sqrt(square))
		}
		return roots
	}
	if slices.ContainsFunc(roots, func(root *expr.Expr) bool { return root.Size() > maxSurdSize }) {
		return nil
	}
	return roots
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
	roots := make([]*expr.Expr, n)
	for i := range roots {
		angle := expr.Mul(expr.Frac(2*i+halfTurns, n), expr.Pi)
		roots[i] = expr.Distribute(sc, expr.Mul(radius, expr.Add(expr.Call("cos", angle), expr.Mul(expr.J, expr.Call("sin", angle)))))
	}
	return roots
}
