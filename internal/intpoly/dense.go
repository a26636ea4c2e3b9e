// Package intpoly computes exactly with polynomials that have integer coefficients, in one variable
// and in many: arithmetic, greatest common divisors, resultants, complete factoring over the
// rationals, and counts of the roots in an interval, a half-plane or the unit disc.
//
// Values are immutable, and results may share memory with arguments. Work that can take long
// accepts a context and stops soon after it ends.
package intpoly

import (
	"slices"

	"github.com/symsig/symsig/internal/num"
)

// Int is an immutable integer of any size. The zero value is 0.
type Int = num.Int

// Rat is an immutable rational number. The zero value is 0, and Int.Rat and Rat.Div make the others.
type Rat = num.Rat

// NewInt returns v as an Int.
func NewInt(v int64) Int { return num.NewInt(v) }

// Dense is a polynomial in one variable: its coefficients, lowest power first, of which the last
// is not zero. The zero polynomial is nil.
type Dense []Int

// NewDense returns the polynomial with the given coefficients, lowest power first.
func NewDense(coefficients ...int64) Dense {
	p := make(Dense, len(coefficients))
	for i, c := range coefficients {
		p[i] = num.NewInt(c)
	}
	return p.Trim()
}

// Trim drops leading zeros, which makes any list of coefficients a valid polynomial.
func (p Dense) Trim() Dense {
	for n := len(p); n > 0; n-- {
		if !p[n-1].IsZero() {
			return p[:n]
		}
	}
	return nil
}

// Degree returns the highest power, or -1 for the zero polynomial.
func (p Dense) Degree() int { return len(p) - 1 }

// Lead returns the coefficient of the highest power, or 0 for the zero polynomial.
func (p Dense) Lead() Int {
	if len(p) == 0 {
		return Int{}
	}
	return p[len(p)-1]
}

// Equal reports whether p is q.
func (p Dense) Equal(q Dense) bool { return compareDense(p, q) == 0 }

// Add returns p + q.
func (p Dense) Add(q Dense) Dense { return p.combine(q, Int.Add) }

// Sub returns p - q.
func (p Dense) Sub(q Dense) Dense { return p.combine(q, Int.Sub) }

func (p Dense) combine(q Dense, op func(a, b Int) Int) Dense {
	out := make(Dense, max(len(p), len(q)))
	copy(out, p)
	for i, c := range q {
		out[i] = op(out[i], c)
	}
	return out.Trim()
}

// Neg returns -p.
func (p Dense) Neg() Dense { return Dense(nil).Sub(p) }

// Scale returns c*p.
func (p Dense) Scale(c Int) Dense {
	if c.IsOne() {
		return p
	}
	out := make(Dense, len(p))
	for i, a := range p {
		out[i] = a.Mul(c)
	}
	return out.Trim()
}

// Derivative returns p'.
func (p Dense) Derivative() Dense {
	if len(p) < 2 {
		return nil
	}
	out := make(Dense, len(p)-1)
	for i, c := range p[1:] {
		out[i] = c.Mul(num.NewInt(int64(i + 1)))
	}
	return out
}

// Primitive writes p as content*part, where part has coprime coefficients and a positive lead.
// Both are zero when p is.
func (p Dense) Primitive() (content Int, part Dense) {
	if p = p.Trim(); p == nil {
		return Int{}, nil
	}
	content = p.Lead().Abs()
	for i := 0; i < len(p)-1 && !content.IsOne(); i++ {
		content = content.GCD(p[i])
	}
	if p.Lead().Sign() < 0 {
		content = content.Neg()
	}
	return content, p.shrink(content)
}

// Eval returns p(x).
func (p Dense) Eval(x Rat) Rat {
	if len(p) == 0 {
		return Rat{}
	}
	return num.Frac(p.evalCleared(x), x.Den().Pow(p.Degree()))
}

// evalCleared returns p(x) times the denominator of x to the degree of p, by Horner's rule.
func (p Dense) evalCleared(x Rat) Int {
	value, scale := p.Lead(), num.NewInt(1)
	for i := len(p) - 2; i >= 0; i-- {
		scale = scale.Mul(x.Den())
		value = value.Mul(x.Num()).Add(p[i].Mul(scale))
	}
	return value
}

// shrink divides by c, which divides every coefficient.
func (p Dense) shrink(c Int) Dense {
	if c.IsOne() {
		return p
	}
	out := make(Dense, len(p))
	for i, a := range p {
		out[i] = a.Quo(c)
	}
	return out
}

func (p Dense) primitivePart() Dense {
	_, part := p.Primitive()
	return part
}

// heightBits returns the length of the largest coefficient.
func (p Dense) heightBits() int {
	height := 0
	for _, c := range p {
		height = max(height, c.BitLen())
	}
	return height
}

// splitZeroRoots writes p, which is not zero, as x^count * rest with rest(0) != 0.
func (p Dense) splitZeroRoots() (count int, rest Dense) {
	count = slices.IndexFunc(p, func(c Int) bool { return !c.IsZero() })
	return count, p[count:]
}

// compareDense orders by degree, then by the coefficients from the highest power down.
func compareDense(p, q Dense) int {
	order := len(p) - len(q)
	for i := len(p) - 1; i >= 0 && order == 0; i-- {
		order = p[i].Cmp(q[i])
	}
	return order
}
