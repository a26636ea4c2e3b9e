package calculus

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
)

// ofQuadraticRoot integrates a polynomial times an odd power of the square root of a quadratic q.
// Ostrogradsky's reduction leaves only the integral of 1/sqrt(q).
func (p problem) ofQuadraticRoot(e *expr.Expr) *expr.Expr {
	const highest = 99
	i := slices.IndexFunc(e.Factors(), func(factor *expr.Expr) bool {
		_, exponent := factor.Base()
		return !exponent.IsInteger()
	})
	if i < 0 {
		return nil
	}
	radicand, exponent := e.Factors()[i].Base()
	halves, odd := expr.Mul(two, exponent).Int()
	if !odd || max(halves, -halves) > highest || !radicand.IsReal() {
		return nil
	}
	cofactor := expr.Div(e, e.Factors()[i])
	k := field.New(p.Scope, radicand, cofactor)
	q, isQuadratic := k.PolyFrom(radicand, p.Var)
	above, isPolynomial := k.PolyFrom(cofactor, p.Var)
	if !isQuadratic || !isPolynomial || q.Degree() != 2 {
		return nil
	}
	slope := k.PolyDerivative(q)
	discriminant := k.Sub(k.Mul(q[1], q[1]), k.Mul(field.Int(4), k.Mul(q[2], q[0])))
	if discriminant.IsZero() {
		return nil
	}
	p.nonzero(k.Expr(q[2]))
	p.nonzero(k.Expr(discriminant))
	total := expr.Zero
	for ; halves < -1; halves += 2 { // above is a*q + b*q', and the second part goes by parts
		inverse, _ := k.PolyInvMod(slope, k.Monic(q))
		b := k.PolyRem(k.PolyMul(above, inverse), q)
		a, _ := k.PolyQuoRem(k.PolySub(above, k.PolyMul(b, slope)), q)
		b = k.PolyScale(b, k.Div(field.Int(2), field.Int(halves+2)))
		total = expr.Add(total, expr.Mul(k.PolyExpr(b, p.Var), expr.Pow(radicand, expr.Frac(halves+2, 2))))
		above = k.PolySub(a, k.PolyDerivative(b))
	}
	above = k.PolyMul(above, k.PolyPow(q, (halves+1)/2))
	var weight field.Poly // of sqrt(q) in the result
	for above.Degree() > 0 {
		lead := field.Monomial(k.Div(above.Lead(), k.Mul(field.Int(above.Degree()), q[2])), above.Degree()-1)
		halved := k.PolyScale(lead, k.Div(field.Int(1), field.Int(2)))
		weight, above = k.PolyAdd(weight, lead), k.PolySub(above, k.PolyAdd(k.PolyMul(k.PolyDerivative(lead), q), k.PolyMul(halved, slope)))
	}
	total = expr.Add(total, expr.Mul(k.PolyExpr(weight, p.Var), expr.Sqrt(radicand)))
	if len(above) == 0 {
		return total
	}
	center, square := k.CompleteSquare(k.Monic(q))
	return expr.Add(total, expr.Mul(k.Expr(above[0]), p.overRoot(radicand, k.Expr(q[2]), k.Expr(center), k.Expr(square))))
}

// overRoot integrates 1/sqrt(radicand), where the radicand is lead*((v - center)^2 - square).
func (p problem) overRoot(radicand, lead, center, square *expr.Expr) *expr.Expr {
	shifted := expr.Sub(p.Var, center)
	if p.UsualSign(lead) < 0 && p.Scope.Require(expr.Less(expr.Zero, square)) {
		return p.Scope.Refine(expr.Div(expr.Call("asin", expr.Div(shifted, expr.Sqrt(square))), expr.Sqrt(expr.Neg(lead))))
	}
	root := p.Scope.Refine(expr.Sqrt(lead))
	return expr.Div(expr.Call("log", expr.Add(expr.Mul(root, shifted), expr.Sqrt(radicand))), root)
}
