package modpoly

// From returns reduced coefficients, which may end in zeros, as a polynomial that shares them.
func From(coefficients []uint64) Poly { return Poly(coefficients).trim() }
