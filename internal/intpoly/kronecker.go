package intpoly

import (
	"math/big"
	"math/bits"

	"github.com/symsig/symsig/internal/num"
)

const limbBits = bits.UintSize

// pack returns p(2^width). No coefficient may be longer than width bits.
func (p Dense) pack(width int) *big.Int {
	size := len(p)*width/limbBits + 2
	limbs := make([]big.Word, 2*size)
	positive, negative := limbs[:size:size], limbs[size:]
	var scratch big.Int
	for i, c := range p {
		target := positive
		if c.Sign() < 0 {
			target = negative
		}
		at, shift := i*width/limbBits, uint(i*width)%limbBits
		for j, limb := range num.View(c, &scratch).Bits() {
			target[at+j] |= limb << shift
			target[at+j+1] |= limb >> (limbBits - shift)
		}
	}
	value := new(big.Int).SetBits(positive)
	return value.Sub(value, scratch.SetBits(negative))
}

// unpackDense is the inverse of pack: it returns the digits of value in base 2^width, each at
// most 2^(width-1) in size. width is at least 2.
func unpackDense(value *big.Int, width int) Dense {
	digits := make(Dense, value.BitLen()/width+2)
	if width < limbBits-1 {
		unpackNarrow(digits, value, width)
	} else {
		unpackWide(digits, value, width)
	}
	return digits.Trim()
}

func unpackNarrow(digits Dense, value *big.Int, width int) {
	limbs, sign := value.Bits(), int64(value.Sign())
	var carry int64
	for i := range digits {
		digit := int64(limbAt(limbs, i*width)&(1<<width-1)) + carry
		carry = (digit + 1<<(width-1)) >> width
		digits[i] = num.NewInt(sign * (digit - carry<<width))
	}
}

// unpackWide reads a digit whose top bit is set as a negative one, in two's complement.
func unpackWide(digits Dense, value *big.Int, width int) {
	size := (width + limbBits - 1) / limbBits
	source, store, values := value.Bits(), make([]big.Word, size*len(digits)), make([]big.Int, len(digits))
	var borrowed uint
	for i := range digits {
		limbs := store[i*size : (i+1)*size : (i+1)*size]
		negative := uint(limbAt(source, (i+1)*width-1) & 1)
		for j := range limbs {
			limbs[j] = limbAt(source, i*width+j*limbBits) ^ -big.Word(negative)
		}
		limbs[size-1] &= ^big.Word(0) >> (size*limbBits - width)
		for j, carry := 0, negative^borrowed; carry != 0; j++ {
			if limbs[j]++; limbs[j] != 0 {
				break
			}
		}
		borrowed = negative
		digit := values[i].SetBits(limbs)
		if (negative == 1) != (value.Sign() < 0) {
			digit.Neg(digit)
		}
		digits[i] = num.FromBig(digit)
	}
}

// limbAt returns the word that starts at the given bit.
func limbAt(limbs []big.Word, bit int) big.Word {
	at, shift := bit/limbBits, uint(bit)%limbBits
	var limb big.Word
	if at < len(limbs) {
		limb = limbs[at] >> shift
	}
	if at+1 < len(limbs) {
		limb |= limbs[at+1] << (limbBits - shift)
	}
	return limb
}
