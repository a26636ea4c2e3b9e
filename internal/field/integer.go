package field

import (
	"math/big"
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/intpoly"
	"github.com/symsig/symsig/internal/num"
)

// Dense writes a polynomial with rational coefficients as scale times one with integer coefficients.
func (p Poly) Dense() (scale num.Rat, dense intpoly.Dense) {
	common := num.NewInt(1)
	for _, c := range p {
		if !c.scale.IsInt() {
			common = common.LCM(c.scale.Den())
		}
	}
	dense = make(intpoly.Dense, len(p))
	for i, c := range p {
		if dense[i] = c.scale.Num(); !common.IsOne() {
			dense[i] = dense[i].Mul(common.Quo(c.scale.Den()))
		}
	}
	return common.Rat().Inv(), dense
}

// FromDense returns scale*dense.
func FromDense(scale num.Rat, dense intpoly.Dense) Poly {
	p := make(Poly, len(dense))
	for i, c := range dense {
		p[i].scale = c.Rat().Mul(scale)
	}
	return p.Trim()
}

func monicFromDense(dense intpoly.Dense) Poly {
	if len(dense) == 0 {
		return nil
	}
	return FromDense(dense.Lead().Rat().Inv(), dense)
}

// denseRem returns scale*p modulo the divisor. It is pseudo-division in place, on a window of as
// many integers as the divisor has, and takes gcds only at the end.
func (k *Field) denseRem(scale num.Rat, p, divisor intpoly.Dense) Poly {
	degree := divisor.Degree()
	if p.Degree() < degree {
		return FromDense(scale, p)
	}
	var scratch, product big.Int
	window, multiplier, lead := make([]*big.Int, degree+1), big.NewInt(1), divisor.Lead().Big()
	window[0] = new(big.Int)
	for i, c := range p[len(p)-degree:] {
		window[i+1] = new(big.Int).Set(num.View(c, &scratch))
	}
	for _, next := range slices.Backward(p[:len(p)-degree]) {
		k.poll()
		window[0].Mul(num.View(next, &scratch), multiplier)
		top := window[degree]
		for j := degree - 1; j >= 0; j-- {
			window[j+1] = window[j].Mul(window[j], lead)
			window[j+1].Sub(window[j+1], product.Mul(top, num.View(divisor[j], &scratch)))
		}
		window[0] = top
		multiplier.Mul(multiplier, lead)
	}
	rem := make(intpoly.Dense, degree)
	for i := range rem {
		rem[i] = num.FromBig(window[i+1])
	}
	return FromDense(scale.Div(num.FromBig(multiplier).Rat()), rem)
}

// toMulti clears the denominators of a polynomial of level 0. Its variable comes after the generators.
func (k *Field) toMulti(p Poly) intpoly.Multi {
	scale, common := commonPart(p)
	coeffs := make([]intpoly.Multi, len(p))
	for i, c := range p {
		if !c.IsZero() {
			coeffs[i] = k.multiplyOut(c.parts(), common).Scale(c.scale.Div(scale).Num())
		}
	}
	return fault.Must(intpoly.MultiFromCoeffs(len(k.generators), coeffs))
}

// monicFromMulti undoes toMulti, up to a factor.
func (k *Field) monicFromMulti(m intpoly.Multi) Poly {
	coeffs := m.Coeffs(len(k.generators))
	p := make(Poly, len(coeffs))
	for i, c := range coeffs {
		p[i] = fromMulti(c)
	}
	return k.Monic(p)
}

// commonPart returns the rational and the prime powers that elements of level 0 visibly share,
// which include their common denominator.
func commonPart(elems []Elem) (scale num.Rat, common []power) {
	for _, c := range elems {
		switch {
		case c.IsZero():
		case scale.IsZero():
			scale, common = c.scale.Abs(), slices.Clone(c.parts().powers)
		default:
			scale = scale.GCD(c.scale)
			if c.more != nil || len(common) > 0 {
				common = mergePowers(common, c.parts().powers, least)
			}
		}
	}
	return scale, common
}

// content returns the greatest common divisor of elements of level 0, not all zero, over their
// least common denominator.
func (k *Field) content(elems []Elem) Elem {
	scale, common := commonPart(elems)
	if Poly(elems).IsRational() {
		return Rational(scale)
	}
	bySize := slices.DeleteFunc(slices.Clone(elems), Elem.IsZero)
	slices.SortStableFunc(bySize, func(a, b Elem) int { return a.Size() - b.Size() })
	divisor := k.multiplyOut(bySize[0].parts(), common)
	for _, c := range bySize[1:] {
		if isConstant(divisor) {
			break
		}
		divisor = fault.Must(intpoly.MultiGCD(k.sc.Context(), divisor, k.multiplyOut(c.parts(), common)))
	}
	return k.Mul(newFraction(scale, unit(), common), fromMulti(divisor))
}

// Primitive writes a nonzero p as content times a polynomial whose coefficients have no
// denominator and no common factor, and whose lead does not look negative.
func (k *Field) Primitive(p Poly) (content Elem, primitive Poly) {
	coeffs := p
	if p.IsAlgebraic() {
		coeffs = nil
		for _, c := range p {
			for _, t := range k.flatten(c) {
				coeffs = append(coeffs, t.coeff)
			}
		}
	}
	content = k.content(coeffs)
	if coeffs.Lead().scale.Sign() < 0 {
		content = k.Neg(content)
	}
	return content, k.PolyScale(p, k.InvGeneric(content))
}

// Residues returns p modulo each of the polynomials, which are monic and not constant.
func (k *Field) Residues(p Poly, moduli []Poly) []Poly {
	residues := make([]Poly, len(moduli))
	if !p.IsRational() || slices.ContainsFunc(moduli, func(m Poly) bool { return !m.IsRational() }) {
		for i, m := range moduli {
			residues[i] = k.PolyRem(p, m)
		}
		return residues
	}
	scale, dividend := p.Dense()
	for i, m := range moduli {
		_, divisor := m.Dense()
		residues[i] = k.denseRem(scale, dividend, divisor)
	}
	return residues
}

// RationalCofactors returns, for each of some monic polynomials with rational coefficients, the
// product of the others modulo it.
func (k *Field) RationalCofactors(moduli []Poly) []Poly {
	divisors, product := make([]intpoly.Dense, len(moduli)), intpoly.NewDense(1)
	for i, m := range moduli {
		k.poll()
		_, divisors[i] = m.Dense()
		product = product.Mul(divisors[i])
	}
	cofactors := make([]Poly, len(moduli))
	scale := product.Lead().Rat().Inv()
	for i, divisor := range divisors {
		// Modulo the square of a divisor, the product is that divisor times its cofactor.
		cofactors[i] = k.PolyQuo(k.denseRem(scale, product, divisor.Mul(divisor)), moduli[i])
	}
	return cofactors
}

// Divides reports whether the monic q divides p.
func (k *Field) Divides(q, p Poly) bool {
	if len(p) > 0 && p.IsRational() && q.IsRational() {
		_, dividend := p.Dense()
		_, divisor := q.Dense()
		k.poll()
		return divisor.Divides(k.sc.Context(), dividend)
	}
	return len(k.PolyRem(p, q)) == 0
}
