package modular

import (
	"context"
	"math/big"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// SharedFactor returns a divisor g of the positive m such that gcd(v, m) equals
// gcd(v, g) for every nonzero v in values. g is usually a single word, so many
// fractions over m are brought to lowest terms for the price of one long gcd:
// that of m with the product of the values.
func SharedFactor(ctx context.Context, values []num.Int, m num.Int) num.Int {
	twos := m.Big().TrailingZeroBits()
	odd := new(big.Int).Rsh(m.Big(), twos)
	modulus := odd.Bits()
	inverse := modulus[0] // right in 3 bits, and each of Newton's steps doubles that
	for range 5 {
		inverse *= 2 - modulus[0]*inverse
	}
	var wide, scratch big.Int
	product := big.NewInt(1)
	for _, v := range values {
		if v.IsZero() {
			continue
		}
		// Montgomery's reduction divides by a power of two, which leaves the gcd with odd alone.
		factor := num.View(v, &scratch)
		length, size := len(factor.Bits()), max(len(product.Bits()), len(modulus))
		words := wide.Mul(product, factor).Bits()
		words = append(words, make([]big.Word, length+size+1-len(words))...)
		for i := range length {
			if i%1024 == 0 {
				fault.Poll(ctx)
			}
			AddMulWords(words[i:], modulus, uint(-words[i]*inverse))
		}
		product.SetBits(append(product.Bits()[:0], words[length:]...))
		wide.SetBits(words)
	}
	product.GCD(nil, nil, product, odd)
	return num.FromBig(product.Lsh(product, twos))
}
