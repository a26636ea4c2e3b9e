// Package hensel lifts factors of an integer polynomial from a prime to powers of that prime.
//
// Each factor is lifted alone, by Newton's iteration, in machine words for as long as the modulus
// fits one. A doubling of the precision costs about two divisions of the polynomial by the factor.
package hensel

import (
	"context"
	"math"
	"math/big"

	"github.com/symsig/symsig/internal/modpoly"
	"github.com/symsig/symsig/internal/modular"
	"github.com/symsig/symsig/internal/num"
)

// ring is polynomial arithmetic modulo a prime power. Divisors are monic.
type ring[P any] interface {
	Image(coefficients []num.Int) P
	Integers(a P) []num.Int
	Add(a, b P) P
	Sub(a, b P) P
	Mul(a, b P) P
	MulMod(a, b, m P) P
	DivRem(a, b P) (quo, rem P)
	Derivative(a P) P
}

// approximation is a monic factor g of f, with the inverse of f/g modulo g to half the precision.
type approximation[P any] struct{ factor, inverse P }

// refine at most doubles the precision of a, to that of r.
func refine[P any](r ring[P], f P, a approximation[P]) approximation[P] {
	cofactor, defect := r.DivRem(f, a.factor)
	_, cofactor = r.DivRem(cofactor, a.factor)
	excess := r.MulMod(a.inverse, r.MulMod(cofactor, a.inverse, a.factor), a.factor)
	inverse := r.Sub(r.Add(a.inverse, a.inverse), excess)
	return approximation[P]{r.Add(a.factor, r.MulMod(defect, inverse, a.factor)), inverse}
}

// stage is a polynomial and some of its factors at one precision.
type stage[P any] struct {
	ring    ring[P]
	whole   P
	factors []approximation[P]
}

// advance moves to the precision of r. cost estimates the work for one factor.
func (s *stage[P]) advance(ctx context.Context, r ring[P], f []num.Int, cost int) {
	s.ring, s.whole = r, r.Image(f)
	modular.For(ctx, len(s.factors), cost, func(i int) { s.factors[i] = refine(r, s.whole, s.factors[i]) })
}

func (s *stage[P]) product(scale num.Int, subset []int) []num.Int {
	product := s.ring.Image([]num.Int{scale})
	for _, i := range subset {
		product = s.ring.Mul(product, s.factors[i].factor)
	}
	return s.ring.Integers(product)
}

func (s *stage[P]) logDerivative(i int) []num.Int {
	g := s.factors[i].factor
	cofactor, _ := s.ring.DivRem(s.whole, g)
	return s.ring.Integers(s.ring.Mul(cofactor, s.ring.Derivative(g)))
}

// Lift holds factors of a polynomial f modulo a power of a prime.
type Lift struct {
	ctx      context.Context
	f        []num.Int
	prime    uint64
	exponent int
	modulus  num.Int
	word     stage[modpoly.Poly]
	wide     *stage[widePoly] // takes over from word when the modulus outgrows it
}

// New starts from monic factors of f in r, whose modulus is a prime that divides neither the lead
// nor the discriminant of f. They need not be all the factors.
func New(ctx context.Context, f []num.Int, r *modpoly.Ring, factors []modpoly.Poly) *Lift {
	l := &Lift{ctx: ctx, f: f, prime: r.Field.P, exponent: 1, modulus: num.NewInt(int64(r.Field.P))}
	l.word = stage[modpoly.Poly]{r, r.Image(f), make([]approximation[modpoly.Poly], len(factors))}
	for i, g := range factors {
		l.word.factors[i] = approximation[modpoly.Poly]{g, r.InvMod(r.Quo(l.word.whole, g), g)}
	}
	return l
}

// Modulus returns the present power of the prime.
func (l *Lift) Modulus() num.Int { return l.modulus }

// Raise lifts until the modulus is at least about 2^bits.
func (l *Lift) Raise(bits int) {
	l.raiseTo(int(math.Ceil(float64(bits) / math.Log2(float64(l.prime)))))
}

// WordBits returns the highest precision that Raise reaches in machine words.
func (l *Lift) WordBits() int {
	digit := math.Log2(float64(l.prime))
	return int(math.Floor(63/digit) * digit)
}

func (l *Lift) raiseTo(exponent int) {
	if exponent <= l.exponent {
		return
	}
	l.raiseTo((exponent + 1) / 2)
	l.exponent, l.modulus = exponent, num.NewInt(int64(l.prime)).Pow(exponent)
	cost := 3 * len(l.f) * len(l.f) / max(1, len(l.word.factors))
	if m, fits := l.modulus.Int64(); fits {
		l.word.advance(l.ctx, modpoly.NewRing(l.ctx, modular.NewField(uint64(m))), l.f, cost)
		return
	}
	if l.wide == nil {
		l.wide = &stage[widePoly]{}
		for _, a := range l.word.factors {
			l.wide.factors = append(l.wide.factors, approximation[widePoly]{widen(a.factor), widen(a.inverse)})
		}
	}
	l.wide.advance(l.ctx, wideRing{l.ctx, l.modulus.Big()}, l.f, cost*l.modulus.BitLen()/4)
}

func widen(a modpoly.Poly) widePoly {
	out := make(widePoly, len(a))
	for i, c := range a {
		out[i] = new(big.Int).SetUint64(c)
	}
	return out
}

// Product returns scale times the factors with the given indices, in least residues.
func (l *Lift) Product(scale num.Int, subset []int) []num.Int {
	if l.wide != nil {
		return l.wide.product(scale, subset)
	}
	return l.word.product(scale, subset)
}

// LogDerivative returns f*g'/g for the factor g with index i, in least residues. Its degree is
// below that of f, and leading zeros are dropped.
func (l *Lift) LogDerivative(i int) []num.Int {
	if l.wide != nil {
		return l.wide.logDerivative(i)
	}
	return l.word.logDerivative(i)
}
