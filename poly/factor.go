package poly

import (
	"context"
	"math/big"

	"github.com/symsig/symsig/internal/intpoly"
	"github.com/symsig/symsig/internal/num"
)

// Power is a factor and its multiplicity. Base has coprime integer coefficients, of which the first is positive.
type Power struct {
	Base     Poly
	Exponent int
}

// Factor writes p as a constant times powers of factors that are irreducible over the rationals. They are
// ordered by degree, then by their coefficients from the highest power down. A constant has no factors.
func Factor(ctx context.Context, p Poly) (constant *big.Rat, factors []Power, err error) {
	_, found, err := intpoly.Factorize(ctx, p.part)
	if err != nil {
		return nil, nil, err
	}
	return p.content.Big(), powers(found), nil
}

// SquareFree is Factor for pairwise coprime factors without repeated roots, one for each multiplicity,
// in ascending order of it. It costs about twice as much as the GCD of p and p'.
func SquareFree(ctx context.Context, p Poly) (constant *big.Rat, factors []Power, err error) {
	found, err := intpoly.SquareFree(ctx, p.part)
	if err != nil {
		return nil, nil, err
	}
	return p.content.Big(), powers(found), nil
}

func powers(factors []intpoly.Factor) []Power {
	list := make([]Power, len(factors))
	for i, factor := range factors {
		list[i] = Power{Poly{num.Whole(1), factor.Poly}, factor.Power}
	}
	return list
}

// GCD returns the monic greatest common divisor, or zero if p and q are both zero.
func GCD(ctx context.Context, p, q Poly) (Poly, error) {
	gcd, err := intpoly.GCD(ctx, p.part, q.part)
	if err != nil || len(gcd) == 0 {
		return Poly{}, err
	}
	return scaled(gcd.Lead().Rat().Inv(), gcd), nil
}

// Resultant returns the determinant of the Sylvester matrix of p and q. It is 0 when they share a root, or either is zero.
func Resultant(ctx context.Context, p, q Poly) (*big.Rat, error) {
	resultant, err := intpoly.Resultant(ctx, p.part, q.part)
	if err != nil {
		return nil, err
	}
	if resultant.IsZero() {
		return new(big.Rat), nil
	}
	return resultant.Rat().Mul(p.content.Pow(q.Degree())).Mul(q.content.Pow(p.Degree())).Big(), nil
}
