package modpoly

import (
	"math/rand/v2"

	"github.com/symsig/symsig/internal/fault"
)

// Splitting is a polynomial split by the degrees of its irreducible factors. That is enough to
// compare primes; Factors finishes the job for the one chosen.
type Splitting struct {
	Ring   *Ring
	whole  Poly
	powers []Poly // x^(i*p) modulo whole: the matrix of the Frobenius map, filled on demand
	parts  []part
}

// part is the product of all the irreducible factors of one degree.
type part struct {
	product Poly
	degree  int
}

// Split is distinct-degree factoring modulo an odd prime, in cubic time. It reports false when f,
// which must not be constant, has a repeated factor.
func (r *Ring) Split(f Poly) (*Splitting, bool) {
	if r.GCD(f, r.Derivative(f)).Degree() > 0 {
		return nil, false
	}
	s := &Splitting{Ring: r, whole: r.Monic(f)}
	x := Poly{0, 1}
	rest, power := s.whole, x
	for degree := 1; 2*degree <= rest.Degree(); degree++ {
		fault.Poll(r.ctx)
		power = s.frobenius(power)
		if product := r.GCD(r.Sub(power, x), rest); product.Degree() > 0 {
			s.parts = append(s.parts, part{product, degree})
			rest = r.Quo(rest, product)
		}
	}
	if rest.Degree() > 0 {
		s.parts = append(s.parts, part{rest, rest.Degree()})
	}
	return s, true
}

// frobenius returns a^p modulo the whole polynomial. The map is linear, so a matrix does it.
func (s *Splitting) frobenius(a Poly) Poly {
	r, n := s.Ring, s.whole.Degree()
	if float64(n)*float64(n) > fault.MaxMatrixEntries {
		return r.PowMod(a, r.Field.P, s.whole)
	}
	if s.powers == nil {
		s.powers = append(make([]Poly, 0, n), Poly{1}, r.PowMod(Poly{0, 1}, r.Field.P, s.whole))
	}
	for len(s.powers) < len(a) {
		fault.Poll(r.ctx)
		s.powers = append(s.powers, r.MulMod(s.powers[1], s.powers[len(s.powers)-1], s.whole))
	}
	image, lazy := make(Poly, n), n <= r.lazyTerms
	for i, c := range a {
		r.addMul(image, c, s.powers[i], lazy)
	}
	return r.settle(image, lazy)
}

// Degrees returns the degree of each irreducible factor, in ascending order.
func (s *Splitting) Degrees() []int {
	degrees := make([]int, 0, 8)
	for _, p := range s.parts {
		for range p.product.Degree() / p.degree {
			degrees = append(degrees, p.degree)
		}
	}
	return degrees
}

// Factors returns the monic irreducible factors, by ascending degree.
func (s *Splitting) Factors() []Poly {
	const searchablePrime = 512
	var factors []Poly
	random := rand.NewPCG(1, 2)
	for _, p := range s.parts {
		if p.degree == 1 && s.Ring.Field.P < searchablePrime {
			factors = s.Ring.appendLinear(factors, p.product)
		} else {
			factors = s.appendEqualDegree(factors, p, random)
		}
	}
	return factors
}

// appendLinear finds the factors of a product of linear ones by trying every residue.
func (r *Ring) appendLinear(factors []Poly, product Poly) []Poly {
	for x := uint64(0); product.Degree() > 1; x++ {
		if r.Eval(product, x) == 0 {
			factor := Poly{r.Field.Neg(x), 1}
			factors, product = append(factors, factor), r.Quo(product, factor)
		}
	}
	return append(factors, product)
}

// appendEqualDegree is the method of Cantor and Zassenhaus: the trace of a random element is a
// constant modulo each factor, and a square for about half of them.
func (s *Splitting) appendEqualDegree(factors []Poly, p part, random *rand.PCG) []Poly {
	r := s.Ring
	for p.product.Degree() > p.degree {
		fault.Poll(r.ctx)
		character := r.PowMod(s.randomTrace(p, random), r.Field.P/2, p.product)
		half := r.GCD(p.product, r.Sub(character, Poly{1}))
		if half.Degree() > 0 && half.Degree() < p.product.Degree() {
			factors = s.appendEqualDegree(factors, part{half, p.degree}, random)
			p.product = r.Quo(p.product, half)
		}
	}
	return append(factors, p.product)
}

func (s *Splitting) randomTrace(p part, random *rand.PCG) Poly {
	r := s.Ring
	conjugate := make(Poly, p.product.Degree())
	for i := range conjugate {
		conjugate[i] = r.Field.Reduce(random.Uint64())
	}
	trace := conjugate.trim()
	for range p.degree - 1 {
		conjugate = r.Rem(s.frobenius(conjugate.trim()), p.product)
		trace = r.Add(trace, conjugate)
	}
	return trace
}
