// Package num has immutable exact integers and rationals that allocate nothing while they fit a word.
package num

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// Int is an immutable integer. The zero value is 0.
type Int struct {
	small int64    // the value when large is nil; never MinInt64, so that negation cannot overflow
	large *big.Int // set only when the value does not fit small
}

// NewInt returns v as an Int.
func NewInt(v int64) Int {
	if v == math.MinInt64 {
		return Int{large: big.NewInt(v)}
	}
	return Int{small: v}
}

// FromBig returns v as an Int. The caller must not change v afterwards.
func FromBig(v *big.Int) Int {
	if v.BitLen() < 64 {
		return Int{small: v.Int64()}
	}
	return Int{large: v}
}

// Big returns the value, which the caller must not change.
func (a Int) Big() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

// View is Int.Big without an allocation: a small value is written to scratch.
func View(a Int, scratch *big.Int) *big.Int {
	if a.large != nil {
		return a.large
	}
	return scratch.SetInt64(a.small)
}

// Int64 returns the value, and whether it fits.
func (a Int) Int64() (int64, bool) { return a.small, a.large == nil }

// IsZero reports whether a is 0.
func (a Int) IsZero() bool { return a.large == nil && a.small == 0 }

// IsOne reports whether a is 1.
func (a Int) IsOne() bool { return a.small == 1 }

// Sign returns -1, 0 or 1.
func (a Int) Sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return cmp.Compare(a.small, 0)
}

// BitLen returns the number of bits of the absolute value.
func (a Int) BitLen() int {
	if a.large != nil {
		return a.large.BitLen()
	}
	return bits.Len64(magnitude(a.small))
}

// limbs returns the length of a in words.
func (a Int) limbs() int {
	if a.large != nil {
		return len(a.large.Bits())
	}
	return 64 / bits.UintSize
}

// Cmp returns the sign of a - b.
func (a Int) Cmp(b Int) int {
	switch {
	case a.large == nil && b.large == nil:
		return cmp.Compare(a.small, b.small)
	case b.large == nil:
		return a.large.Sign()
	case a.large == nil:
		return -b.large.Sign()
	}
	return a.large.Cmp(b.large)
}

// Neg returns -a.
func (a Int) Neg() Int {
	if a.large != nil {
		return Int{large: newBig(a.limbs()).Neg(a.large)}
	}
	return Int{small: -a.small}
}

// Abs returns the absolute value.
func (a Int) Abs() Int {
	if a.Sign() < 0 {
		return a.Neg()
	}
	return a
}

// Add returns a + b.
func (a Int) Add(b Int) Int {
	if a.large == nil && b.large == nil {
		if sum := a.small + b.small; (sum > a.small) == (b.small > 0) && sum != math.MinInt64 {
			return Int{small: sum}
		}
	}
	var x, y word
	return FromBig(newBig(max(a.limbs(), b.limbs())+1).Add(x.view(a), y.view(b)))
}

// Sub returns a - b.
func (a Int) Sub(b Int) Int {
	if b.large == nil {
		return a.Add(Int{small: -b.small})
	}
	var x word
	return FromBig(newBig(max(a.limbs(), b.limbs())+1).Sub(x.view(a), b.large))
}

// Mul returns a*b.
func (a Int) Mul(b Int) Int {
	if a.large == nil && b.large == nil {
		if high, low := bits.Mul64(magnitude(a.small), magnitude(b.small)); high == 0 && low <= math.MaxInt64 {
			return Int{small: a.small * b.small}
		}
	}
	if a.IsOne() {
		return b
	}
	if b.IsOne() {
		return a
	}
	var x, y word
	return FromBig(newBig(a.limbs()+b.limbs()).Mul(x.view(a), y.view(b)))
}

// Divides reports whether b is a multiple of a.
func (a Int) Divides(b Int) bool {
	if a.IsZero() {
		return b.IsZero()
	}
	_, rem := b.QuoRem(a)
	return rem.IsZero()
}

// QuoRem divides, rounding toward zero. b must not be 0.
func (a Int) QuoRem(b Int) (quo, rem Int) {
	switch {
	case b.IsOne():
		return a, Int{}
	case a.large == nil && b.large == nil:
		return Int{small: a.small / b.small}, Int{small: a.small % b.small}
	case b.large == nil && isShort(a.large):
		return quoRemShort(a.large, b.small)
	}
	var x, y word
	q, r := new(big.Int).QuoRem(x.view(a), y.view(b), new(big.Int))
	return FromBig(q), FromBig(r)
}

// Quo is the quotient of QuoRem.
func (a Int) Quo(b Int) Int {
	quo, _ := a.QuoRem(b)
	return quo
}

// ModWord returns a modulo m, in [0, m).
func ModWord(a Int, m uint64) uint64 {
	var rem uint64
	if a.large == nil {
		rem = magnitude(a.small) % m
	} else {
		words := a.large.Bits()
		for i := len(words) - 1; i >= 0; i-- {
			if bits.UintSize == 64 {
				_, rem = bits.Div64(rem, uint64(words[i]), m)
			} else {
				_, rem = bits.Div64(rem>>32, rem<<32|uint64(words[i]), m)
			}
		}
	}
	if rem != 0 && a.Sign() < 0 {
		return m - rem
	}
	return rem
}

// GCD returns the greatest common divisor, which is never negative.
func (a Int) GCD(b Int) Int {
	if a.IsOne() {
		return a
	}
	if a.large != nil && b.large != nil {
		return FromBig(new(big.Int).GCD(nil, nil, a.large, b.large))
	}
	if b.large != nil {
		a, b = b, a
	}
	if b.small == 0 {
		return a.Abs()
	}
	m := magnitude(b.small)
	if m == 1 {
		return Int{small: 1}
	}
	return Int{small: int64(wordGCD(ModWord(a, m), m))}
}

// LCM returns the least common multiple of two positive integers.
func (a Int) LCM(b Int) Int { return a.Mul(b.Quo(a.GCD(b))) }

// Pow returns a^k for k >= 0. The caller bounds the size.
func (a Int) Pow(k int) Int {
	if a.BitLen()*k >= 64 {
		return FromBig(new(big.Int).Exp(a.Big(), big.NewInt(int64(k)), nil))
	}
	power := int64(1)
	for base := a.small; k > 0; k, base = k>>1, base*base {
		if k&1 == 1 {
			power *= base
		}
	}
	return Int{small: power}
}

// Hash is equal for equal values.
func (a Int) Hash() uint64 {
	if a.large == nil {
		return uint64(a.small)
	}
	hash := uint64(a.large.Sign())
	for _, w := range a.large.Bits() {
		hash = hash*0x9e3779b97f4a7c15 + uint64(w)
	}
	return hash
}

// Append adds the decimal digits to text.
func (a Int) Append(text []byte) []byte {
	switch {
	case a.large == nil:
		return strconv.AppendInt(text, a.small, 10)
	case isShort(a.large):
		return appendShort(text, a.large)
	}
	return a.large.Append(text, 10)
}

func (a Int) String() string { return string(a.Append(nil)) }

// word lends a small Int the form of a big.Int, on the stack.
type word struct {
	value big.Int
	limbs [64 / bits.UintSize]big.Word
}

func (w *word) view(a Int) *big.Int {
	if a.large != nil {
		return a.large
	}
	for i := range w.limbs {
		w.limbs[i] = big.Word(magnitude(a.small) >> (i * bits.UintSize))
	}
	w.value.SetBits(w.limbs[:])
	if a.small < 0 {
		w.value.Neg(&w.value)
	}
	return &w.value
}

func magnitude(v int64) uint64 {
	if v < 0 {
		return uint64(-v)
	}
	return uint64(v)
}

// wordGCD is Stein's binary algorithm.
func wordGCD(a, b uint64) uint64 {
	if a == 0 || b == 0 {
		return a | b
	}
	shift := bits.TrailingZeros64(a | b)
	a >>= bits.TrailingZeros64(a)
	for b != 0 {
		b >>= bits.TrailingZeros64(b)
		a, b = min(a, b), max(a, b)-min(a, b)
	}
	return a << shift
}
