package rational

import (
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// Part is the sum of Numerators[i]/Factor^(i+1). Each numerator has a lower degree than the monic
// Factor, and any but the last may be zero.
type Part struct {
	Factor     field.Poly
	Numerators []field.Poly
}

// Pole is the principal part at every root r of the monic Factor: the sum of Coeffs[i](r)/(v - r)^(i+1).
// Each coefficient is a polynomial in r of lower degree than Factor, so a constant at a linear one.
type Pole struct {
	Factor field.Poly
	Coeffs []field.Poly
}

// PolynomialPart returns the quotient of the numerator by the denominator.
func (f Function) PolynomialPart(k *field.Field) field.Poly {
	if f.Num.Degree() < f.DenDegree() {
		return nil
	}
	return k.PolyQuo(f.Num, k.Product(f.Den))
}

// Parts returns the partial fractions, one for each factor of Den; with the polynomial part they
// add up to f. It adds no condition: Term does, or else RequireDefined on what the caller shows.
func (f Function) Parts(k *field.Field) []Part {
	parts, moduli := make([]Part, len(f.Den)), make([]field.Poly, len(f.Den))
	for i, p := range f.Den {
		moduli[i] = k.PolyPow(p.Poly, p.Power)
	}
	numerators := k.Residues(f.Num, moduli)
	for i, cofactor := range f.cofactors(k, moduli) {
		parts[i] = expand(k, numerators[i], cofactor, f.Den[i], moduli[i])
	}
	return parts
}

// cofactors lists, for each factor of the denominator, the product of the others. With rational
// coefficients it is multiplied out. With parameters it stays factored, and so do the resultants
// that become denominators.
func (f Function) cofactors(k *field.Field, moduli []field.Poly) [][]field.Factor {
	cofactors := make([][]field.Factor, len(f.Den))
	if slices.ContainsFunc(f.Den, func(p field.Factor) bool { return !p.Poly.IsRational() }) {
		for i := range cofactors {
			cofactors[i] = slices.Delete(slices.Clone(f.Den), i, i+1)
		}
		return cofactors
	}
	for i, rest := range k.RationalCofactors(moduli) {
		cofactors[i] = []field.Factor{{Poly: rest, Power: 1}}
	}
	return cofactors
}

// expand writes left/cofactor in powers of p, one digit at a time, up to the modulus p^Power.
func expand(k *field.Field, left field.Poly, cofactor []field.Factor, p field.Factor, modulus field.Poly) Part {
	if p.Poly.Degree() == 1 && p.Power > 1 && len(cofactor) == 1 && p.Poly.IsRational() && cofactor[0].Power == 1 && cofactor[0].Poly.IsRational() {
		return expandAtRoot(k, left, cofactor[0].Poly, p)
	}
	inverse, rest := field.Poly{field.Int(1)}, field.Poly{field.Int(1)}
	for _, other := range cofactor {
		reduced := k.PolyRem(other.Poly, modulus)
		otherInverse := invMod(k, reduced, p.Poly)
		for range other.Power {
			inverse = k.PolyRem(k.PolyMul(inverse, otherInverse), p.Poly)
			if p.Power > 1 {
				rest = k.PolyRem(k.PolyMul(rest, reduced), modulus)
			}
		}
	}
	numerators := make([]field.Poly, p.Power)
	for i := p.Power - 1; i >= 0; i-- {
		numerators[i] = k.PolyRem(k.PolyMul(k.PolyRem(left, p.Poly), inverse), p.Poly)
		if i > 0 {
			left = k.PolyQuo(k.PolySub(left, k.PolyMul(numerators[i], rest)), p.Poly)
		}
	}
	return Part{p.Poly, numerators}
}

// expandAtRoot is expand for a linear p, where the digits are those of a Taylor series.
func expandAtRoot(k *field.Field, left, cofactor field.Poly, p field.Factor) Part {
	root := k.Neg(p.Poly[0])
	series := SeriesQuotient(k, k.Taylor(left, root, p.Power), k.Taylor(cofactor, root, p.Power), p.Power)
	numerators := make([]field.Poly, p.Power)
	for i := range numerators {
		numerators[i] = field.Constant(series.Coeff(p.Power - 1 - i))
	}
	return Part{p.Poly, numerators}
}

func invMod(k *field.Field, p, modulus field.Poly) field.Poly {
	inverse, ok := k.PolyInvMod(p, modulus)
	if !ok {
		fault.Raise(fault.Unsupported, "cannot decide whether two poles are the same")
	}
	return inverse
}

// Poles returns the principal parts, one for each factor of Den. It adds the conditions under which
// the poles and their coefficients are defined, which say that poles differ.
func (f Function) Poles(k *field.Field) []Pole {
	poles := make([]Pole, len(f.Den))
	for i, part := range f.Parts(k) {
		poles[i] = part.Pole(k)
		poles[i].RequireDefined(k)
	}
	return poles
}

// RequireDefined adds the conditions under which the pole and its coefficients are defined.
func (pole Pole) RequireDefined(k *field.Field) {
	k.RequireDefined(pole.Factor...)
	for _, c := range pole.Coeffs {
		k.RequireDefined(c...)
	}
}

// Pole returns the principal part at a generic root r of the factor p, without conditions.
// With p(r + h) = h*q(h), the part is the sum of Numerators[i](r + h)/(h*q(h))^(i+1), a series in h.
func (part Part) Pole(k *field.Field) Pole {
	if part.Factor.Degree() == 1 {
		return Pole{part.Factor, part.Numerators}
	}
	order, root := len(part.Numerators), k.GenericRoot(part.Factor)
	q := k.Taylor(part.Factor, root, order+1)[1:]
	var series field.Poly
	for i, numerator := range slices.Backward(part.Numerators) {
		shifted := k.PolyMul(k.Taylor(numerator, root, i+1), field.Monomial(field.Int(1), order-1-i))
		series = SeriesQuotient(k, k.PolyAdd(series, shifted), q, order)
	}
	coeffs := make([]field.Poly, order)
	for i := range coeffs {
		coeffs[i] = k.Coordinates(series.Coeff(order-1-i), root)
	}
	return Pole{part.Factor, coeffs}
}

// SeriesQuotient returns the first terms of the power series of p/q, where q(0) is not zero.
// It adds no condition.
func SeriesQuotient(k *field.Field, p, q field.Poly, terms int) field.Poly {
	inverse, series := k.InvGeneric(q.Coeff(0)), make(field.Poly, terms)
	for i := range series {
		fault.Poll(k.Scope().Context())
		c := p.Coeff(i)
		for j := 1; j <= min(i, q.Degree()); j++ {
			c = k.Sub(c, k.Mul(q[j], series[i-j]))
		}
		series[i] = k.Mul(c, inverse)
	}
	return series.Trim()
}
