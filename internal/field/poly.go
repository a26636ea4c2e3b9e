package field

import (
	"slices"

	"github.com/symsig/symsig/internal/fault"
)

// Poly is an immutable polynomial over a Field: its coefficients, lowest power first, of which the
// last is not zero. The zero polynomial is empty.
type Poly []Elem

// Constant returns c as a polynomial.
func Constant(c Elem) Poly { return Poly{c}.Trim() }

// Trim drops leading zeros, which makes any list of coefficients a valid polynomial.
func (p Poly) Trim() Poly {
	for len(p) > 0 && p[len(p)-1].IsZero() {
		p = p[:len(p)-1]
	}
	return p
}

// Degree returns the highest power, or -1 for the zero polynomial.
func (p Poly) Degree() int { return len(p) - 1 }

// Coeff returns the coefficient of power i, which is 0 beyond the ends.
func (p Poly) Coeff(i int) Elem {
	if i < 0 || i >= len(p) {
		return Elem{}
	}
	return p[i]
}

// Lead returns the coefficient of the highest power.
func (p Poly) Lead() Elem { return p.Coeff(len(p) - 1) }

// IsRational reports whether all coefficients are rational numbers.
func (p Poly) IsRational() bool {
	return !slices.ContainsFunc(p, func(c Elem) bool { return c.more != nil })
}

// IsAlgebraic reports whether a coefficient holds j, a radical or another root.
func (p Poly) IsAlgebraic() bool {
	return slices.ContainsFunc(p, func(c Elem) bool { return c.level() > 0 })
}

// PolyEqual reports whether p is q.
func (k *Field) PolyEqual(p, q Poly) bool { return slices.EqualFunc(p, q, k.Equal) }

// PolyAdd returns p + q.
func (k *Field) PolyAdd(p, q Poly) Poly {
	if len(p) < len(q) {
		p, q = q, p
	}
	sum := slices.Clone(p)
	for i, c := range q {
		sum[i] = k.Add(sum[i], c)
	}
	return sum.Trim()
}

// PolySub returns p - q.
func (k *Field) PolySub(p, q Poly) Poly {
	difference := make(Poly, max(len(p), len(q)))
	for i := range difference {
		difference[i] = k.Sub(p.Coeff(i), q.Coeff(i))
	}
	return difference.Trim()
}

// PolyScale returns c*p.
func (k *Field) PolyScale(p Poly, c Elem) Poly {
	if c.IsOne() {
		return p
	}
	scaled := make(Poly, len(p))
	for i := range p {
		scaled[i] = k.Mul(p[i], c)
	}
	return scaled.Trim()
}

// PolyMul returns p*q.
func (k *Field) PolyMul(p, q Poly) Poly {
	const shortProduct = 16 // below it, clearing denominators costs more than it saves
	switch {
	case len(p) == 0 || len(q) == 0:
		return nil
	case len(p) == 1:
		return k.PolyScale(q, p[0])
	case len(q) == 1:
		return k.PolyScale(p, q[0])
	}
	fault.Bound("the degree", float64(p.Degree()+q.Degree()), fault.MaxDegree)
	if len(p)*len(q) > shortProduct && p.IsRational() && q.IsRational() {
		k.poll()
		pScale, pDense := p.Dense()
		qScale, qDense := q.Dense()
		return FromDense(pScale.Mul(qScale), pDense.Mul(qDense))
	}
	product := make(Poly, len(p)+len(q)-1)
	for i, a := range p {
		if a.IsZero() {
			continue
		}
		k.poll()
		for j, b := range q {
			product[i+j] = k.Add(product[i+j], k.Mul(a, b))
		}
	}
	return product.Trim()
}

// PolyPow returns p^n for n >= 0.
func (k *Field) PolyPow(p Poly, n int) Poly {
	switch n {
	case 0:
		return Poly{Int(1)}
	case 1:
		return p
	}
	fault.Bound("the degree", float64(p.Degree())*float64(n), fault.MaxDegree)
	if len(p) > 0 && len(p[:len(p)-1].Trim()) == 0 {
		return Monomial(k.Pow(p.Lead(), n), n*p.Degree())
	}
	half := k.PolyPow(p, n/2)
	return k.PolyMul(k.PolyMul(half, half), k.PolyPow(p, n%2))
}

// Monomial returns c times the variable to the power n.
func Monomial(c Elem, n int) Poly {
	fault.Bound("the degree", float64(n), fault.MaxDegree)
	p := make(Poly, n+1)
	p[n] = c
	return p.Trim()
}

// PolyQuoRem divides p by q. Like all division of polynomials here, it adds no condition.
func (k *Field) PolyQuoRem(p, q Poly) (quo, rem Poly) {
	if len(p) < len(q) {
		return nil, p
	}
	inverse, degree := k.InvGeneric(q.Lead()), q.Degree()
	work := slices.Clone(p)
	for i := p.Degree(); i >= degree; i-- {
		if work[i].IsZero() {
			continue
		}
		k.poll()
		work[i] = k.Mul(work[i], inverse)
		factor := k.Neg(work[i])
		for j, c := range q[:degree] {
			work[i-degree+j] = k.Add(work[i-degree+j], k.Mul(factor, c))
		}
	}
	return work[degree:], work[:degree:degree].Trim()
}

// PolyQuo returns the quotient of PolyQuoRem.
func (k *Field) PolyQuo(p, q Poly) Poly {
	quo, _ := k.PolyQuoRem(p, q)
	return quo
}

// PolyRem returns the remainder of p divided by q.
func (k *Field) PolyRem(p, q Poly) Poly {
	const fewSteps = 4
	if len(q) > 1 && len(p) > len(q)+fewSteps && p.IsRational() && q.IsRational() {
		scale, dividend := p.Dense()
		_, divisor := q.Dense()
		return k.denseRem(scale, dividend, divisor)
	}
	_, rem := k.PolyQuoRem(p, q)
	return rem
}

// Monic returns p divided by its leading coefficient, without a condition. Zero stays zero.
func (k *Field) Monic(p Poly) Poly {
	if len(p) == 0 {
		return nil
	}
	return k.PolyScale(p, k.InvGeneric(p.Lead()))
}

// PolyExtGCD returns the monic gcd g of p and q, with a and b such that a*p + b*q is g.
func (k *Field) PolyExtGCD(p, q Poly) (g, a, b Poly) {
	g, a = k.halfExtGCD(p, q)
	if len(q) > 0 {
		b = k.PolyQuo(k.PolySub(g, k.PolyMul(a, p)), q)
	}
	return g, a, b
}

// halfExtGCD is Euclid's algorithm with monic remainders. It returns g, which is a*p modulo q.
func (k *Field) halfExtGCD(p, q Poly) (g, a Poly) {
	g, a = p, Poly{Int(1)}
	var next Poly
	for len(q) > 0 {
		inverse := k.InvGeneric(q.Lead())
		q, next = k.PolyScale(q, inverse), k.PolyScale(next, inverse)
		quo, rem := k.PolyQuoRem(g, q)
		g, q, a, next = q, rem, next, k.PolySub(a, k.PolyMul(quo, next))
	}
	if len(g) == 0 {
		return nil, nil
	}
	inverse := k.InvGeneric(g.Lead())
	return k.PolyScale(g, inverse), k.PolyScale(a, inverse)
}

// PolyInvMod returns the inverse of p modulo the monic m, if they are coprime.
func (k *Field) PolyInvMod(p, m Poly) (Poly, bool) {
	p = k.PolyRem(p, m)
	switch {
	case len(p) == 0:
		return nil, false
	case len(p) == 1:
		return Poly{k.InvGeneric(p[0])}, true
	case m.Degree() == 2:
		conjugate := Poly{k.Sub(p[0], k.Mul(p[1], m[1])), k.Neg(p[1])}
		norm := k.Add(k.Mul(p[0], conjugate[0]), k.Mul(k.Mul(p[1], p[1]), m[0]))
		if norm.IsZero() {
			return nil, false
		}
		return k.PolyScale(conjugate, k.InvGeneric(norm)), true
	}
	g, inverse := k.halfExtGCD(p, m)
	return inverse, g.Degree() == 0
}

// PolyEval returns p(x).
func (k *Field) PolyEval(p Poly, x Elem) Elem {
	var value Elem
	for _, c := range slices.Backward(p) {
		k.poll()
		value = k.Add(k.Mul(value, x), c)
	}
	return value
}

// PolyShift returns the polynomial whose value at x is p(x + c).
func (k *Field) PolyShift(p Poly, c Elem) Poly { return k.Taylor(p, c, len(p)) }

// Taylor returns PolyShift(p, c) cut off after the given number of terms.
func (k *Field) Taylor(p Poly, c Elem, terms int) Poly {
	terms = min(terms, len(p))
	work := slices.Clone(p)
	for done := 0; done < terms && !c.IsZero(); done++ {
		k.poll()
		for i := len(work) - 2; i >= done; i-- {
			work[i] = k.Add(work[i], k.Mul(c, work[i+1]))
		}
	}
	return work[:terms].Trim()
}

// PolyDerivative returns p'.
func (k *Field) PolyDerivative(p Poly) Poly {
	if len(p) == 0 {
		return nil
	}
	derivative := make(Poly, len(p)-1)
	for i := range derivative {
		derivative[i] = k.Mul(p[i+1], Int(i+1))
	}
	return derivative
}

// Resultant returns the resultant of p and q, by Euclid's algorithm.
func (k *Field) Resultant(p, q Poly) Elem {
	result := Int(1)
	for q.Degree() > 0 {
		rem := k.PolyRem(p, q)
		if len(rem) == 0 {
			return Elem{}
		}
		if p.Degree()*q.Degree()%2 == 1 {
			result = k.Neg(result)
		}
		p, q, result = q, rem, k.Mul(result, k.Pow(q.Lead(), p.Degree()-rem.Degree()))
	}
	if len(p) == 0 || len(q) == 0 {
		return Elem{}
	}
	return k.Mul(result, k.Pow(q[0], p.Degree()))
}

// PolyIsReal reports whether all coefficients are proved real.
func (k *Field) PolyIsReal(p Poly) bool {
	return p.IsRational() || !slices.ContainsFunc(p, func(c Elem) bool { return !k.Equal(c, k.Conj(c)) })
}
