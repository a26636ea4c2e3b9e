package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
)

// Roots returns the roots of a polynomial in v, each as often as its multiplicity. Numbers come
// first, by real part and then imaginary part. A root that short surds cannot name is a root(p, v, k).
func Roots(sc *expr.Scope, e, v *expr.Expr) (_ []*expr.Expr, err error) {
	defer fault.Catch(&err)
	k := field.New(sc, exprs.Defined(e))
	p := polynomial(k, e, v)
	for len(p) > 0 && k.Vanishes(p.Lead()) {
		p = p[:len(p)-1].Trim()
	}
	if len(p) == 0 {
		fault.Raise(fault.Math, "every number is a root of the zero polynomial")
	}
	k.RequireNonzero(p.Lead())
	var roots []*expr.Expr
	for _, zero := range poles.RootsIn(k, p, v) {
		roots = append(roots, slices.Repeat([]*expr.Expr{exprs.Defined(zero.At)}, zero.Multiplicity)...)
	}
	return roots, nil
}
