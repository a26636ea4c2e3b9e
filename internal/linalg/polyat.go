package linalg

import "github.com/symsig/symsig/internal/field"

// PolyAt returns p(m) for a monic p that is not constant, by Horner's rule.
func PolyAt(k *field.Field, p field.Poly, m Matrix) Matrix {
	value := Shift(k, m, p[p.Degree()-1])
	for i := p.Degree() - 2; i >= 0; i-- {
		value = Shift(k, Mul(k, value, m), p[i])
	}
	return value
}
