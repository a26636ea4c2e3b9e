package poles

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
)

// RequireSchur reports whether the roots of the monic p can all lie inside the unit circle, and if so
// records the conditions, which are those of the Schur-Cohn recursion.
func RequireSchur(k *field.Field, p field.Poly) bool {
	var claims []*expr.Expr
	for degree := p.Degree(); degree > 0; degree-- {
		reflection := k.DivGeneric(p[0], p[degree])
		claims = append(claims, expr.Less(k.Scope().Refine(expr.Abs(k.Expr(reflection))), expr.One))
		p = k.PolyScale(p, k.InvGeneric(p[degree]))
		lower := make(field.Poly, degree)
		for i := range lower {
			lower[i] = k.Sub(p[i+1], k.Mul(reflection, k.Conj(p[degree-1-i])))
		}
		if p = lower; p[degree-1].IsZero() {
			return false
		}
	}
	return k.Scope().Require(expr.And(claims...))
}
