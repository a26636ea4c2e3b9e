package rational

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
)

// NamedRoots returns root(p, v, 1), root(p, v, 2) and so on, with the fractions of p cleared.
func NamedRoots(k *field.Field, p field.Poly, v *expr.Expr) []*expr.Expr {
	tree := RootPolynomial(k, p, v)
	roots := make([]*expr.Expr, p.Degree())
	for i := range roots {
		roots[i] = expr.Call("root", tree, v, expr.Int(i+1))
	}
	return roots
}

// RootPolynomial writes p as root and rootsum hold it.
func RootPolynomial(k *field.Field, p field.Poly, v *expr.Expr) *expr.Expr {
	_, tree := cleared(k, p, v)
	return tree
}

// SplitReal splits a real, monic, irreducible p into monic factors with real radicals as
// coefficients, or returns p alone. It knows quadratics with real roots, quartics that square roots
// split, and binomials. The factors may split further.
func SplitReal(k *field.Field, p field.Poly) []field.Poly {
	if p.Degree() < 2 {
		return []field.Poly{p}
	}
	center := k.DivGeneric(p[p.Degree()-1], field.Int(-p.Degree()))
	factors := splitDepressed(k, k.PolyShift(p, center))
	if factors == nil {
		return []field.Poly{p}
	}
	for i, factor := range factors {
		factors[i] = k.PolyShift(factor, k.Neg(center))
	}
	return factors
}

func isPositive(k *field.Field, a field.Elem) bool {
	return !a.IsZero() && k.Scope().Sign(k.Expr(a))&^expr.ZeroSign == expr.Positive
}

// splitDepressed takes a polynomial whose second coefficient is zero, and returns nil if it fails.
func splitDepressed(k *field.Field, p field.Poly) []field.Poly {
	degree, constant := p.Degree(), k.Neg(p[0])
	isBinomial := len(p[1:degree].Trim()) == 0
	switch {
	case isBinomial && degree%2 == 0 && isPositive(k, constant):
		power, root := field.Monomial(field.Int(1), degree/2), field.Poly{k.EitherSqrt(constant)}
		return []field.Poly{k.PolySub(power, root), k.PolyAdd(power, root)}
	case degree == 4:
		return splitQuartic(k, p)
	case isBinomial && degree%2 == 1:
		for _, sign := range []field.Elem{field.Int(1), field.Int(-1)} {
			if size := k.Mul(sign, constant); isPositive(k, size) {
				linear := k.Linear(k.Mul(sign, k.From(expr.Pow(k.Expr(size), expr.Frac(1, degree)))))
				if rest, rem := k.PolyQuoRem(p, linear); len(rem) == 0 {
					return []field.Poly{linear, rest}
				}
			}
		}
	}
	return nil
}

// splitQuartic is Descartes' method: y^4 + p*y^2 + q*y + r is (y^2 + a*y + b)*(y^2 - a*y + c), where
// a^2 is a root of the resolvent cubic.
func splitQuartic(k *field.Field, quartic field.Poly) []field.Poly {
	r, q, p, one, two := quartic[0], quartic[1], quartic[2], field.Int(1), field.Int(2)
	pair := func(a, gap field.Elem) []field.Poly {
		total := k.Add(p, k.Mul(a, a))
		return []field.Poly{
			{k.DivGeneric(k.Sub(total, gap), two), a, one},
			{k.DivGeneric(k.Add(total, gap), two), k.Neg(a), one},
		}
	}
	discriminant := k.Sub(k.Mul(p, p), k.Mul(field.Int(4), r))
	if q.IsZero() && isPositive(k, discriminant) {
		return pair(field.Elem{}, k.EitherSqrt(discriminant))
	}
	resolvent := field.Poly{k.Neg(k.Mul(q, q)), discriminant, k.Mul(two, p), one}
	for _, factor := range k.Factor(resolvent, quartic...) {
		if factor.Poly.Degree() > 2 {
			break
		}
		for _, linear := range SplitReal(k, factor.Poly) {
			if square := k.Neg(linear[0]); linear.Degree() == 1 && isPositive(k, square) {
				a := k.EitherSqrt(square)
				return pair(a, k.DivGeneric(q, a))
			}
		}
	}
	return nil
}
