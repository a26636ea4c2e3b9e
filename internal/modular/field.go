// Package modular computes modulo word-size primes and rebuilds exact results
// from the images: prime fields, a supply of primes, Chinese remaindering,
// rational reconstruction, and a parallel loop to spread the primes over cores.
package modular

import (
	"math/bits"

	"github.com/symsig/symsig/internal/num"
)

// Field is arithmetic modulo P. Its elements are the uint64 values in [0, P).
type Field struct {
	P          uint64
	reciprocal uint64 // of P<<shift, as in Möller and Granlund (2011)
	shift      uint
}

// NewField returns the integers modulo p, for 2 <= p < 2^63. Only Inv needs p
// to be prime.
func NewField(p uint64) Field {
	shift := uint(bits.LeadingZeros64(p))
	d := p << shift
	reciprocal, _ := bits.Div64(^d, ^uint64(0), d)
	return Field{P: p, reciprocal: reciprocal, shift: shift}
}

// Add returns a + b.
func (f Field) Add(a, b uint64) uint64 { return min(a+b, a+b-f.P) }

// Sub returns a - b.
func (f Field) Sub(a, b uint64) uint64 { return min(a-b, a-b+f.P) }

// Neg returns -a.
func (f Field) Neg(a uint64) uint64 { return f.Sub(0, a) }

// Mul returns a*b.
func (f Field) Mul(a, b uint64) uint64 {
	return f.remainder(bits.Mul64(a<<(f.shift&63), b))
}

// remainder reduces a double word that was shifted left by f.shift, and whose
// high word is below the shifted modulus.
func (f Field) remainder(hi, lo uint64) uint64 {
	d := f.P << (f.shift & 63)
	q, low := bits.Mul64(f.reciprocal, hi)
	low, carry := bits.Add64(low, lo, 0)
	r := lo - (q+hi+carry+1)*d
	if r > low {
		r += d
	}
	return min(r, r-d) >> (f.shift & 63)
}

// Reduce128 returns hi*2^64 + lo modulo P, for any two words.
func (f Field) Reduce128(hi, lo uint64) uint64 {
	if hi >= f.P {
		hi = f.Reduce(hi)
	}
	return f.remainder(hi<<(f.shift&63)|lo>>((64-f.shift)&63), lo<<(f.shift&63))
}

// Reduce returns any word modulo P.
func (f Field) Reduce(a uint64) uint64 {
	return f.remainder(a>>((64-f.shift)&63), a<<(f.shift&63))
}

// Inv returns 1/a by Euclid's algorithm. a must be a unit.
func (f Field) Inv(a uint64) uint64 {
	r0, r1 := f.P, a
	t0, t1 := int64(0), int64(1)
	for r1 > 1 {
		q := r0 / r1
		r0, r1 = r1, r0-q*r1
		t0, t1 = t1, t0-int64(q)*t1
	}
	return f.FromInt64(t1)
}

// Pow returns a^k.
func (f Field) Pow(a, k uint64) uint64 {
	power := uint64(1)
	for ; k > 0; k >>= 1 {
		if k&1 == 1 {
			power = f.Mul(power, a)
		}
		a = f.Mul(a, a)
	}
	return power
}

// FromInt64 returns the image of v.
func (f Field) FromInt64(v int64) uint64 {
	r := uint64(v) + f.P&uint64(v>>63)
	switch {
	case r < f.P:
		return r
	case v < 0:
		return f.Neg(f.Reduce(-uint64(v)))
	}
	return f.Reduce(r)
}

// FromInt returns the image of v.
func (f Field) FromInt(v num.Int) uint64 {
	if small, ok := v.Int64(); ok {
		return f.FromInt64(small)
	}
	words := v.Big().Bits()
	var r uint64
	for i := len(words) - 1; i >= 0; i-- {
		if bits.UintSize == 64 {
			r = f.Reduce128(r, uint64(words[i]))
		} else {
			r = f.Reduce128(r>>32, r<<32|uint64(words[i]))
		}
	}
	if v.Sign() < 0 {
		return f.Neg(r)
	}
	return r
}

// Symmetric returns the integer of least magnitude whose image is a.
func (f Field) Symmetric(a uint64) int64 {
	if a > f.P/2 {
		return int64(a - f.P)
	}
	return int64(a)
}

// Multiplier is an element prepared for many products (Shoup's method).
type Multiplier struct{ value, quotient uint64 }

// Multiplier prepares c for MulBy.
func (f Field) Multiplier(c uint64) Multiplier {
	quotient, _ := bits.Div64(c, 0, f.P)
	return Multiplier{c, quotient}
}

// MulBy returns a*c, for any word a. It inlines, and is about twice as fast as Mul.
func (f Field) MulBy(a uint64, c Multiplier) uint64 {
	q, _ := bits.Mul64(a, c.quotient)
	r := a*c.value - q*f.P
	return min(r, r-f.P)
}

// AddMul adds c*x to the first len(x) elements of y.
func (f Field) AddMul(y []uint64, c uint64, x []uint64) {
	m := f.Multiplier(c)
	y = y[:len(x)]
	for i, v := range x {
		y[i] = f.Add(y[i], f.MulBy(v, m))
	}
}

// Scale multiplies x by c in place.
func (f Field) Scale(x []uint64, c uint64) {
	m := f.Multiplier(c)
	for i, v := range x {
		x[i] = f.MulBy(v, m)
	}
}

// Dot returns the sum of x[i]*y[i] over x, with one reduction at the end.
func (f Field) Dot(x, y []uint64) uint64 {
	lo, hi, top := accumulate(0, 0, x, y)
	if top != 0 {
		hi = f.Reduce128(top, hi)
	}
	return f.Reduce128(hi, lo)
}
