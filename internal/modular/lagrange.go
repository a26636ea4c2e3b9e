package modular

import (
	"math/big"
	"math/bits"
)

// wordBasis is Lagrange's formula for few primes, on 64-bit words in two's complement. Row j holds
// word j of each M/p_k and, last, of -M, so a word of the result is one dot product.
type wordBasis [][]uint64

func newWordBasis(leaf *productTree) wordBasis {
	length, count := len(leaf.product.Bits())+1, len(leaf.cofactors)+1
	rows, store := make(wordBasis, length), make([]uint64, length*count)
	for j := range rows {
		rows[j] = store[j*count:][:count]
	}
	set := func(k int, v *big.Int) {
		for j, w := range v.Bits() {
			rows[j][k] = uint64(w)
		}
	}
	for k := range leaf.cofactors {
		set(k, &leaf.cofactors[k])
	}
	negated := new(big.Int).Lsh(big.NewInt(1), uint(64*length))
	set(count-1, negated.Sub(negated, leaf.product))
	return rows
}

// combine sets z to the sum of coefficients[k]*M/p_k, less the last coefficient times M.
func (b wordBasis) combine(z *big.Int, coefficients []uint64) {
	words := z.Bits()[:0]
	var lo, hi uint64
	for _, row := range b {
		var word uint64
		word, lo, hi = accumulate(lo, hi, row, coefficients)
		words = append(words, big.Word(word))
	}
	negative := words[len(words)-1]>>(bits.UintSize-1) == 1
	if negative {
		var borrow uint
		for j, w := range words {
			var difference uint
			difference, borrow = bits.Sub(0, uint(w), borrow)
			words[j] = big.Word(difference)
		}
	}
	if z.SetBits(words); negative {
		z.Neg(z)
	}
}

// accumulate returns the three words of lo + hi*2^64 + the sum of x[i]*y[i], lowest first.
func accumulate(lo, hi uint64, x, y []uint64) (_, _, top uint64) {
	y = y[:len(x)]
	for i, v := range x {
		h, l := bits.Mul64(v, y[i])
		var carry uint64
		lo, carry = bits.Add64(lo, l, 0)
		hi, carry = bits.Add64(hi, h, carry)
		top, _ = bits.Add64(top, 0, carry)
	}
	return lo, hi, top
}
