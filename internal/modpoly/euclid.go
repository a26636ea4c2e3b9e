package modpoly

// GCD returns the monic greatest common divisor. The modulus must be prime.
func (r *Ring) GCD(a, b Poly) Poly {
	a, b = a.padded(0), b.padded(0)
	for len(b) > 0 {
		_, rem := r.divideInPlace(a, b)
		a, b = b, rem
	}
	return r.Monic(a)
}

// InvMod returns 1/a modulo m. They must be coprime, and the modulus prime.
func (r *Ring) InvMod(a, m Poly) Poly {
	previous, current := m.padded(0), r.Rem(a, m)
	previousFactor, factor := Poly(nil), Poly{1}
	for current.Degree() > 0 {
		quo, rem := r.divideInPlace(previous, current)
		previous, current = current, rem
		previousFactor, factor = factor, r.Sub(previousFactor, r.Mul(quo, factor))
	}
	return r.Scale(factor, r.Field.Inv(current[0]))
}

// Resultant returns the determinant of the Sylvester matrix of a and b, which are not zero.
// The modulus must be prime.
func (r *Ring) Resultant(a, b Poly) uint64 {
	f, result := r.Field, uint64(1)
	a, b = a.padded(0), b.padded(0)
	for b.Degree() > 0 {
		_, rem := r.divideInPlace(a, b)
		if len(rem) == 0 {
			return 0
		}
		if a.Degree()&b.Degree()&1 == 1 {
			result = f.Neg(result)
		}
		result = f.Mul(result, f.Pow(b.lead(), uint64(len(a)-len(rem))))
		a, b = b, rem
	}
	return f.Mul(result, f.Pow(b[0], uint64(a.Degree())))
}
