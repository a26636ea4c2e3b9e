package field

import (
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
	"github.com/symsig/symsig/poly"
)

// Dense writes a polynomial with rational coefficients as scale times one with integer coefficients.
func (p Poly) Dense() (scale num.Rat, dense poly.Dense) {
	common := num.NewInt(1)
	for _, c := range p {
		if !c.scale.IsInt() {
			common = common.LCM(c.scale.Den())
		}
	}
	dense = make(poly.Dense, len(p))
	for i, c := range p {
		if dense[i] = c.scale.Num(); !common.IsOne() {
			dense[i] = dense[i].Mul(common.Quo(c.scale.Den()))
		}
	}
	return common.Rat().Inv(), dense
}

// FromDense returns scale*dense.
func FromDense(scale num.Rat, dense poly.Dense) Poly {
	p := make(Poly, len(dense))
	for i, c := range dense {
		p[i].scale = c.Rat().Mul(scale)
	}
	return p.Trim()
}

func monicFromDense(dense poly.Dense) Poly {
	if len(dense) == 0 {
		return nil
	}
	return FromDense(dense.Lead().Rat().Inv(), dense)
}

// rationalRem is pseudo-division on integers, which takes gcds only at the end.
func (k *Field) rationalRem(p, q Poly) Poly {
	scale, work := p.Dense()
	_, divisor := q.Dense()
	degree, lead, multiplier := divisor.Degree(), divisor.Lead(), num.NewInt(1)
	for i := work.Degree(); i >= degree; i-- {
		k.poll()
		window := work[i-degree : i]
		window[0] = window[0].Mul(multiplier)
		for j, c := range window {
			window[j] = c.Mul(lead).Sub(work[i].Mul(divisor[j]))
		}
		multiplier = multiplier.Mul(lead)
	}
	return FromDense(scale.Div(multiplier.Rat()), work[:degree])
}

// toMulti clears the denominators of a polynomial of level 0. Its variable comes after the generators.
func (k *Field) toMulti(p Poly) poly.Multi {
	scale, common := commonPart(p)
	coeffs := make([]poly.Multi, len(p))
	for i, c := range p {
		if !c.IsZero() {
			coeffs[i] = k.multiplyOut(c.parts(), common).Scale(c.scale.Div(scale).Num())
		}
	}
	return fault.Must(poly.MultiFromCoeffs(len(k.generators), coeffs))
}

// monicFromMulti undoes toMulti, up to a factor.
func (k *Field) monicFromMulti(m poly.Multi) Poly {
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
		divisor = fault.Must(poly.MultiGCD(k.sc.Context(), divisor, k.multiplyOut(c.parts(), common)))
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

// RationalCofactors returns, for each of some monic factors with rational coefficients, the product of the others.
func (k *Field) RationalCofactors(factors []Factor) []Poly {
	powers, product := make([]poly.Dense, len(factors)), poly.NewDense(1)
	for i, f := range factors {
		k.poll()
		_, powers[i] = k.PolyPow(f.Poly, f.Power).Dense()
		product = product.Mul(powers[i])
	}
	cofactors := make([]Poly, len(factors))
	for i, power := range powers {
		k.poll()
		rest, _ := product.DivExact(power)
		cofactors[i] = monicFromDense(rest)
	}
	return cofactors
}

// Divides reports whether the monic q divides p.
func (k *Field) Divides(q, p Poly) bool {
	if len(p) > 0 && p.IsRational() && q.IsRational() {
		_, dividend := p.Dense()
		_, divisor := q.Dense()
		_, ok := dividend.DivExact(divisor)
		return ok
	}
	return len(k.PolyRem(p, q)) == 0
}
