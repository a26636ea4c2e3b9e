package intpoly

import "github.com/symsig/symsig/internal/num"

// shortLength is the most coefficients for which surelyCoprime is tried.
const shortLength = 48

// surelyCoprime proves, without allocating, that two short polynomials have no common factor of
// positive degree. Modulo a prime that does not divide p's lead, such a factor would keep its
// degree. False means that nothing was proved.
func surelyCoprime(p, q Dense) bool {
	const prime = 1<<31 - 1
	if max(len(p), len(q)) > shortLength {
		return false
	}
	var images [2][shortLength]uint64
	a, b := images[0][:len(p)], images[1][:len(q)]
	for k, source := range [...]Dense{p, q} {
		for i, c := range source {
			if small, fits := c.Int64(); fits {
				images[k][i] = uint64(small%prime+prime) % prime
			} else {
				images[k][i] = num.ModWord(c, prime)
			}
		}
	}
	if a[len(a)-1] == 0 {
		return false
	}
	// Euclid's algorithm, with cross-multiplication in the place of inverses.
	for b = trimWords(b); len(b) > 1; a, b = b, a {
		for lead := b[len(b)-1]; len(a) >= len(b); a = trimWords(a) {
			shift, factor := len(a)-len(b), prime-a[len(a)-1]
			for i, c := range a[:shift] {
				a[i] = lead * c % prime
			}
			for i, c := range b {
				a[shift+i] = (lead*a[shift+i] + factor*c) % prime
			}
		}
	}
	return len(b) == 1
}

func trimWords(p []uint64) []uint64 {
	for len(p) > 0 && p[len(p)-1] == 0 {
		p = p[:len(p)-1]
	}
	return p
}
