package ball

import (
	"math"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// tieBits is how far past the last digit a value must match a halfway point to be rounded as one.
const tieBits = 64

// DigitBits is the number of bits that the given number of decimal digits takes.
func DigitBits(digits int) int { return int(math.Ceil(float64(digits) * math.Log2(10))) }

// Decimal rounds x to the given number of significant digits, and fails when x
// is too wide to fix them all. Halves round away from 0.
func (a Arith) Decimal(x Real, digits int) (num.Rat, bool) {
	if x.IsZero() || x.Accuracy() < DigitBits(digits) {
		return num.Rat{}, x.IsZero()
	}
	fault.Bound("the number of bits of a decimal", math.Abs(float64(x.exponent())), fault.MaxIntegerBits)
	work := Arith{a.ctx, DigitBits(digits) + 2*tieBits}
	limit := realFromBig(num.NewInt(10).Pow(digits).Big())
	// The estimate of the places is right or one too many.
	for places := digits - 1 - int(math.Floor(x.lower().log2()*math.Log10(2)-1e-6)); ; places-- {
		scale := num.Whole(10).Pow(places)
		scaled := work.mul(x.abs(), work.Rat(scale).Re)
		if scaled.mid.Cmp(limit.mid) > 0 {
			continue
		}
		whole, ok := work.roundHalfUp(scaled)
		if x.Sign() < 0 {
			whole = whole.Neg()
		}
		return whole.Rat().Div(scale), ok
	}
}

func (a Arith) roundHalfUp(x Real) (num.Int, bool) {
	x = a.add(x, realFromFloat(0.5))
	if whole, ok := a.Floor(x); ok {
		return whole, true
	}
	return num.FromBig(a.nearest(x)), x.rad.less(powerOfTwo(-tieBits))
}
