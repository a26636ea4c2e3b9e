package syntax

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

const (
	wordDigits   = 18   // any number of so many digits fits an int64
	directDigits = 2000 // up to here, big.Int's quadratic reading is the faster one
	bitsPerDigit = math.Ln10 / math.Ln2
)

// Number returns the exact value of an Integer or Decimal node. It raises when that is too large.
func (n *Node) Number() num.Rat {
	if n.Kind == Integer {
		return readDigits(n.Text).Rat()
	}
	mantissa, exponent := n.Text, 0.0
	if at := strings.IndexAny(mantissa, "eE"); at >= 0 {
		// The scanner let only digits through, and an overflow gives the infinity that Bound refuses.
		exponent, _ = strconv.ParseFloat(mantissa[at+1:], 64)
		mantissa = mantissa[:at]
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	exponent -= float64(len(fraction))
	boundDigits(math.Abs(exponent))
	return readDigits(whole + fraction).Rat().Mul(num.Whole(10).Pow(int(exponent)))
}

func boundDigits(count float64) {
	fault.Bound("the bits of an integer", count*bitsPerDigit, fault.MaxIntegerBits)
}

// readDigits halves a long string, so that its cost is that of a few large multiplications.
func readDigits(digits string) num.Int {
	switch {
	case len(digits) <= wordDigits:
		var value int64
		for i := range len(digits) {
			value = value*10 + int64(digits[i]-'0')
		}
		return num.NewInt(value)
	case len(digits) <= directDigits:
		value, _ := new(big.Int).SetString(digits, 10)
		return num.FromBig(value)
	}
	boundDigits(float64(len(digits)))
	half := len(digits) / 2
	return readDigits(digits[:half]).Mul(num.NewInt(10).Pow(len(digits) - half)).Add(readDigits(digits[half:]))
}
