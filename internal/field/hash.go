package field

// Hash is equal for equal polynomials. It sees only the rational factors of their coefficients,
// since the rest of an element may be held in more than one way.
func (p Poly) Hash() (hash uint64) {
	for _, c := range p {
		if c.level() > 0 {
			hash += c.more.coeffs.Hash()
		} else {
			hash += c.scale.Hash()
		}
		hash *= 0x9e3779b97f4a7c15
	}
	return hash
}
