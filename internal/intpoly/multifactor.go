package intpoly

import (
	"context"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/sparse"
)

// MultiFactor is an irreducible, primitive polynomial with a positive lead, and its multiplicity.
type MultiFactor struct {
	Poly  Multi
	Power int
}

// Dense returns p as a polynomial in variable v, if it has no other variable.
func (p Multi) Dense(v int) (Dense, bool) { return p.p.Dense(v) }

// MultiGCD returns the greatest common divisor over the integers, so its content is the gcd of the
// two contents. Its lead is positive, unless p and q are both zero.
//
// Images modulo a prime prove most pairs coprime. Any other gcd is found by Zippel's sparse
// interpolation, and proved by division.
func MultiGCD(ctx context.Context, p, q Multi) (_ Multi, err error) {
	defer fault.Catch(&err)
	return Multi{sparse.GCD(ctx, p.p, q.p)}, nil
}

// MultiFactorize returns p as its Content times powers of distinct factors that are irreducible
// over the rationals. They are ordered by total degree, then by their first variable, then by
// Compare. A constant, zero too, is its own content.
//
// Contents and discriminants settle a polynomial of degree 1 or 2 in some variable. Otherwise an
// image in one variable is factored, and its factors are recovered by Hensel lifting and sparse
// interpolation, and proved by division.
func MultiFactorize(ctx context.Context, p Multi) (content Int, factors []MultiFactor, err error) {
	defer fault.Catch(&err)
	content, found := sparse.Factorize(ctx, p.p, func(v int, coeffs []Int) []sparse.Factor {
		_, dense, err := Factorize(ctx, coeffs)
		fault.Check(err)
		images := make([]sparse.Factor, len(dense))
		for i, factor := range dense {
			images[i] = sparse.Factor{Poly: sparse.FromDense(v, factor.Poly), Power: factor.Power}
		}
		return images
	})
	for _, factor := range found {
		factors = append(factors, MultiFactor{Multi{factor.Poly}, factor.Power})
	}
	return content, factors, nil
}
