package num

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"strconv"
)

// This file has the kernels for integers of a few words, where math/big spends more time on
// allocation and set-up than on arithmetic.

// newBig returns 0, with room for a short result in the same allocation.
func newBig(limbs int) *big.Int {
	switch {
	case limbs <= 4:
		z := new(struct {
			big.Int
			limbs [4]big.Word
		})
		return z.SetBits(z.limbs[:0])
	case limbs <= 8:
		z := new(struct {
			big.Int
			limbs [8]big.Word
		})
		return z.SetBits(z.limbs[:0])
	}
	return new(big.Int)
}

// FromLimbs returns the integer with a copy of the given magnitude, lowest word first.
func FromLimbs(limbs []big.Word, negative bool) Int {
	z := newBig(len(limbs))
	if z.SetBits(append(z.Bits(), limbs...)); negative {
		z.Neg(z)
	}
	return FromBig(z)
}

// divideByWord sets quotient, which may be x itself, to x/d and returns the remainder.
func divideByWord(quotient, x []big.Word, d uint) (rem uint) {
	for i := len(x) - 1; i >= 0; i-- {
		var digit uint
		digit, rem = bits.Div(rem, uint(x[i]), d)
		quotient[i] = big.Word(digit)
	}
	return rem
}

// shortLimbs is the longest integer that the quadratic kernels here handle.
const shortLimbs = 24

func isShort(x *big.Int) bool { return bits.UintSize == 64 && len(x.Bits()) <= shortLimbs }

// quoRemShort divides an x that isShort by a nonzero word.
func quoRemShort(x *big.Int, d int64) (quo, rem Int) {
	var buffer [shortLimbs]big.Word
	limbs := buffer[:len(x.Bits())]
	r := int64(divideByWord(limbs, x.Bits(), uint(magnitude(d))))
	return FromLimbs(limbs, (x.Sign() < 0) != (d < 0)), Int{small: r * int64(x.Sign())}
}

// appendShort adds the decimal digits of a nonzero x that isShort, 16 for each division.
func appendShort(text []byte, x *big.Int) []byte {
	if x.Sign() < 0 {
		text = append(text, '-')
	}
	var buffer [shortLimbs]big.Word
	var groups [shortLimbs * 5 / 4]uint64 // a word has fewer than 20 digits
	limbs, count, divisor := append(buffer[:0], x.Bits()...), 0, uint64(1e16)
	for ; len(limbs) > 1; count++ {
		groups[count] = uint64(divideByWord(limbs, limbs, uint(divisor)))
		if limbs[len(limbs)-1] == 0 {
			limbs = limbs[:len(limbs)-1]
		}
	}
	text = strconv.AppendUint(text, uint64(limbs[0]), 10)
	for i := count - 1; i >= 0; i-- {
		text = binary.LittleEndian.AppendUint64(text, eightDigits(groups[i]/1e8))
		text = binary.LittleEndian.AppendUint64(text, eightDigits(groups[i]%1e8))
	}
	return text
}

// eightDigits returns the ASCII digits of v < 10^8, the first in the lowest byte. It splits v into
// halves, quarters and digits, dividing all the parts by one multiplication.
func eightDigits(v uint64) uint64 {
	halves := v/1e4 | v%1e4<<32
	hundreds := halves * 10486 >> 20 & 0x0000007f0000007f
	quarters := hundreds | (halves-100*hundreds)<<16
	tens := quarters * 103 >> 10 & 0x000f000f000f000f
	return tens | (quarters-10*tens)<<8 | 0x3030303030303030
}
