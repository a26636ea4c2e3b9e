package intpoly

import (
	"context"
	"math/big"
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// Factor is a primitive polynomial with a positive lead, and its multiplicity.
type Factor struct {
	Poly  Dense
	Power int
}

// SquareFree splits the primitive part of p into pairwise coprime factors without repeated roots,
// one for each multiplicity, in ascending order of it. A constant, zero too, has no factors.
// It uses Yun's algorithm, at about twice the cost of the gcd of p and p'.
func SquareFree(ctx context.Context, p Dense) (factors []Factor, err error) {
	defer fault.Catch(&err)
	return squareFreeParts(ctx, p.primitivePart()), nil
}

// squareFreeParts needs a primitive p with a positive lead.
func squareFreeParts(ctx context.Context, p Dense) []Factor {
	if p.Degree() < 1 {
		return nil
	}
	split := commonDivisor(ctx, p, p.Derivative())
	var parts []Factor
	for power := 1; ; power++ {
		rest := split.first
		selector := split.second.Sub(rest.Derivative()) // vanishes at the roots of multiplicity power
		if selector == nil {
			return append(parts, Factor{rest, power})
		}
		if split = commonDivisor(ctx, rest, selector); split.gcd.Degree() > 0 {
			parts = append(parts, Factor{split.gcd, power})
		}
	}
}

// Factorize writes p as content times powers of factors that are irreducible over the rationals.
// They are ordered by degree, then by their coefficients from the highest power down. A constant,
// zero too, is its own content.
//
// It factors modulo a prime, lifts by Hensel's method, and recombines by search or, when the
// modular factors are many, by van Hoeij's lattice method.
func Factorize(ctx context.Context, p Dense) (content Int, factors []Factor, err error) {
	defer fault.Catch(&err)
	content, p = p.Primitive()
	if p.Degree() < 1 {
		return content, nil, nil
	}
	zeros, p := p.splitZeroRoots()
	var found []Factor
	if zeros > 0 {
		found = append(found, Factor{NewDense(0, 1), zeros})
	}
	if p.Degree() == 1 || p.Degree() == 2 {
		found = append(found, factorByFormula(p)...)
	} else {
		for _, part := range squareFreeParts(ctx, p) {
			for _, g := range irreducibleFactors(ctx, part.Poly) {
				found = append(found, Factor{g, part.Power})
			}
		}
	}
	slices.SortFunc(found, func(a, b Factor) int { return compareDense(a.Poly, b.Poly) })
	return content, found, nil
}

// irreducibleFactors needs a primitive f with a positive lead, no repeated root and no root at 0.
func irreducibleFactors(ctx context.Context, f Dense) []Dense {
	if f.Degree() <= 2 {
		return appendByFormula(nil, f)
	}
	if f.Degree() == 3 && rootlessModuloSmallPrime(f) {
		return []Dense{f}
	}
	factors, f := splitCyclotomic(ctx, f)
	if f.Degree() <= 2 {
		return appendByFormula(factors, f)
	}
	return append(factors, factorByLifting(ctx, f)...)
}

// rootlessModuloSmallPrime proves, when it reports true, that a cubic has no rational root and is
// irreducible. It settles most cubics without allocating.
func rootlessModuloSmallPrime(f Dense) bool {
	for _, p := range [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23} {
		a, b, c, d := num.ModWord(f[3], p), num.ModWord(f[2], p), num.ModWord(f[1], p), num.ModWord(f[0], p)
		rootless := a != 0
		for x := uint64(0); x < p && rootless; x++ {
			rootless = (((a*x+b)*x+c)*x+d)%p != 0
		}
		if rootless {
			return true
		}
	}
	return false
}

// appendByFormula adds the factors of f, which has degree at most 2 and no repeated root.
func appendByFormula(factors []Dense, f Dense) []Dense {
	if f.Degree() > 0 {
		for _, g := range factorByFormula(f) {
			factors = append(factors, g.Poly)
		}
	}
	return factors
}

// factorByFormula needs a primitive f of degree 1 or 2 with a positive lead.
func factorByFormula(f Dense) []Factor {
	if f.Degree() == 1 {
		return []Factor{{f, 1}}
	}
	b, twiceLead := f[1], f[2].Add(f[2])
	discriminant := b.Mul(b).Sub(twiceLead.Mul(f[0].Add(f[0])))
	if discriminant.Sign() < 0 {
		return []Factor{{f, 1}}
	}
	root := num.FromBig(new(big.Int).Sqrt(discriminant.Big()))
	if root.Mul(root).Cmp(discriminant) != 0 {
		return []Factor{{f, 1}}
	}
	first := Dense{b.Sub(root), twiceLead}.primitivePart()
	if root.IsZero() {
		return []Factor{{first, 2}}
	}
	return []Factor{{first, 1}, {Dense{b.Add(root), twiceLead}.primitivePart(), 1}}
}
