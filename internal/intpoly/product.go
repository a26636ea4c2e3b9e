package intpoly

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/symsig/symsig/internal/modpoly"
	"github.com/symsig/symsig/internal/modular"
)

// packingTerms is the number of terms from which one operation on packed integers beats the
// schoolbook loops. Coefficients that outgrow a word allocate at each step, so they cross over sooner.
func packingTerms(coefficientBits int) int {
	if coefficientBits < 64 {
		return 12
	}
	return 4
}

// productBits bounds the length of the coefficients of p*q.
func productBits(p, q Dense) int {
	return p.heightBits() + q.heightBits() + bits.Len(uint(min(len(p), len(q))))
}

// packable reports false when p and q are long and a few of their coefficients dwarf the others,
// so that digits of one width would take far more memory than the polynomials do.
func packable(p, q Dense) bool {
	const harmlessBits, allowedWaste = 1 << 24, 16
	packed := float64(len(p)+len(q)) * float64(max(p.heightBits(), q.heightBits()))
	if packed <= harmlessBits {
		return true
	}
	stored := 0.0
	for _, c := range slices.Concat(p, q) {
		stored += float64(limbBits + c.BitLen())
	}
	return packed <= allowedWaste*stored
}

// termCount returns the number of coefficients that are not zero.
func (p Dense) termCount() int {
	count := 0
	for _, c := range p {
		if !c.IsZero() {
			count++
		}
	}
	return count
}

// Mul returns p*q. Large products take one multiplication of integers (Kronecker substitution).
func (p Dense) Mul(q Dense) Dense {
	if len(p) == 0 || len(q) == 0 {
		return nil
	}
	if q.termCount() < p.termCount() {
		p, q = q, p
	}
	if width := productBits(p, q) + 1; p.termCount() >= packingTerms(width) && packable(p, q) {
		return unpackDense(new(big.Int).Mul(p.pack(width), q.pack(width)), width)
	}
	out := make(Dense, len(p)+len(q)-1)
	for i, a := range p {
		if a.IsZero() {
			continue
		}
		for j, b := range q {
			out[i+j] = out[i+j].Add(a.Mul(b))
		}
	}
	return out
}

// DivExact returns p/q, and whether q divides p with integer coefficients. Zero divides nothing.
func (p Dense) DivExact(q Dense) (Dense, bool) {
	p, q = p.Trim(), q.Trim()
	switch {
	case len(p) == 0 || len(p) < len(q) || len(q) == 0:
		return nil, len(p) == 0 && len(q) > 0
	case len(q) == 1 && q[0].IsOne():
		return p, true
	case !q.Lead().Divides(p.Lead()) || !q[0].Divides(p[0]):
		return nil, false
	}
	height := p.heightBits()
	if !packable(p, q) {
		quo, ok, _ := p.divSchoolbook(q, p.divisorBits())
		return quo, ok
	}
	if height < 64 && min(q.termCount(), len(p)-len(q)+1) < packingTerms(height) {
		if quo, ok, decided := p.divSchoolbook(q, 63); decided {
			return quo, ok
		}
	}
	return p.divPacked(q)
}

// Divides reports whether p divides q with integer coefficients. For long coefficients it first
// looks at the remainder modulo a prime, which settles nearly every no.
func (p Dense) Divides(ctx context.Context, q Dense) bool {
	if q.heightBits() > 64 {
		ring := modpoly.NewRing(ctx, modular.PrimesFor(1)[0])
		if image := ring.Image(p); len(image) > 0 && len(ring.Rem(ring.Image(q), image)) > 0 {
			return false
		}
	}
	_, ok := q.DivExact(p)
	return ok
}

// divisorBits is Mignotte's bound on the length of the coefficients of any divisor of p.
func (p Dense) divisorBits() int {
	return int(p.normBits()) + len(p)
}

// divPacked divides the values at a power of two. The digits of the result are the quotient, if
// there is one, at the latest when they are as wide as Mignotte's bound.
func (p Dense) divPacked(q Dense) (Dense, bool) {
	for width := max(p.heightBits(), q.heightBits()) + bits.Len(uint(len(p))) + 8; ; width *= 2 {
		value, rem := new(big.Int).QuoRem(p.pack(width), q.pack(width), new(big.Int))
		if rem.Sign() != 0 {
			return nil, false
		}
		quo := unpackDense(value, width)
		if productBits(quo, q) < width || quo.Mul(q).Equal(p) {
			return quo, true
		}
		if width > p.divisorBits()+1 {
			return nil, false
		}
	}
}

// divSchoolbook gives up, undecided, at a coefficient of the quotient longer than maxBits.
func (p Dense) divSchoolbook(q Dense, maxBits int) (quo Dense, ok, decided bool) {
	degree, lead := q.Degree(), q.Lead()
	var powers []int
	for j, c := range q[:degree] {
		if !c.IsZero() {
			powers = append(powers, j)
		}
	}
	work := slices.Clone(p)
	for i := len(p) - len(q); i >= 0; i-- {
		c, rem := work[i+degree].QuoRem(lead)
		if !rem.IsZero() || c.BitLen() > maxBits {
			return nil, false, !rem.IsZero()
		}
		work[i+degree] = c
		for _, j := range powers {
			work[i+j] = work[i+j].Sub(c.Mul(q[j]))
		}
	}
	if work[:degree].Trim() != nil {
		return nil, false, true
	}
	return work[degree:], true, true
}

// over returns p/q for a q that is known to divide p.
func (p Dense) over(q Dense) Dense {
	quo, _ := p.DivExact(q)
	return quo
}
