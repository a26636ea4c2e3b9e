package poles

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
)

// Of returns the distinct poles of a rational function of v, one for each conjugate pair of a quadratic.
func Of(sc *expr.Scope, X, v *expr.Expr) []*expr.Expr {
	k := field.New(sc, X)
	f, ok := rational.From(k, X, v)
	if !ok {
		fault.Raise(fault.Unsupported, "cannot locate the poles of %s", X)
	}
	var found []*expr.Expr
	for _, factor := range SplitBySurds(k, f).Den {
		pole := rational.Pole{Factor: factor.Poly}
		if pair, ok := ConjugatePair(k, pole); ok {
			found = append(found, expr.Add(pair.Re, expr.Mul(expr.J, pair.Im)))
			continue
		}
		for _, root := range Roots(k, pole) {
			found = append(found, root.At)
		}
	}
	return found
}

// RequireHurwitz reports whether the roots of the monic p can all lie left of the imaginary axis, and
// if so records the conditions: that the first column of the Routh array is positive.
func RequireHurwitz(k *field.Field, p field.Poly) bool {
	if p.Degree() == 1 {
		return k.Scope().Require(expr.Less(expr.Zero, expr.Re(k.Expr(p[0]))))
	}
	if !k.PolyIsReal(p) {
		mirror := slices.Clone(p)
		for i, c := range p {
			mirror[i] = k.Conj(c)
		}
		p = k.PolyMul(p, mirror)
	}
	var rows [2]field.Poly
	for i := range p {
		rows[i%2] = append(rows[i%2], p[p.Degree()-i])
	}
	var claims []*expr.Expr
	for range p.Degree() {
		above, pivots := rows[0], rows[1]
		if pivots.Coeff(0).IsZero() {
			return false
		}
		claims = append(claims, expr.Less(expr.Zero, k.Expr(pivots[0])))
		ratio := k.DivGeneric(above[0], pivots[0])
		below := make(field.Poly, len(above)-1)
		for i := range below {
			below[i] = k.Sub(above[i+1], k.Mul(ratio, pivots.Coeff(i+1)))
		}
		rows = [2]field.Poly{pivots, below}
	}
	return k.Scope().Require(expr.And(claims...))
}
