// Package ball is arithmetic at any precision with a proved error bound.
//
// A ball is a midpoint and a radius, and the result of every operation holds the
// results for all values in its operands. A ball that is too wide is never wrong:
// the caller repeats the work at a higher precision. At a pole, or past the range
// of exponents, the result is the unknown ball, which holds everything.
package ball

import (
	"context"
	"math"
	"math/big"

	"github.com/symsig/symsig/internal/num"
)

// maxExponent keeps a product of midpoints within the range of big.Float.
const maxExponent = 1 << 28

// Arith carries out operations at one precision. Long ones raise a Limit error once its context ends.
type Arith struct {
	ctx  context.Context
	prec int
}

// At returns the arithmetic whose midpoints have prec bits.
func At(ctx context.Context, prec int) Arith { return Arith{ctx, max(prec, 32)} }

// Prec is the number of bits of a midpoint.
func (a Arith) Prec() int { return a.prec }

// guarded is a with more bits, to absorb the errors of a longer computation.
func (a Arith) guarded(bits int) Arith { return Arith{a.ctx, a.prec + max(bits, 0)} }

func (a Arith) float() *big.Float { return new(big.Float).SetPrec(uint(a.prec)) }

// Real is an immutable real ball. The zero value is exactly 0.
type Real struct {
	mid *big.Float // nil for 0
	rad mag
}

func unknownReal() Real { return Real{rad: infiniteMag()} }

// newReal keeps a ball within the range of exponents.
func newReal(mid *big.Float, rad mag) Real {
	if rad.isInf() || rad.exp > maxExponent {
		return unknownReal()
	}
	if rad.exp < -maxExponent {
		rad = powerOfTwo(-maxExponent)
	}
	if mid == nil || mid.Sign() == 0 {
		return Real{rad: rad}
	}
	switch exp := mid.MantExp(nil); {
	case exp > maxExponent:
		return unknownReal()
	case exp < -maxExponent:
		return Real{rad: rad.add(powerOfTwo(-maxExponent))}
	}
	return Real{mid, rad}
}

// rounded is newReal for a midpoint that its last operation may have rounded.
func rounded(mid *big.Float, rad mag) Real {
	if mid.Acc() != big.Exact {
		rad = rad.add(powerOfTwo(mid.MantExp(nil) - int(mid.Prec())))
	}
	return newReal(mid, rad)
}

func realFromInt(v int) Real { return newReal(new(big.Float).SetInt64(int64(v)), mag{}) }

func realFromBig(v *big.Int) Real { return newReal(new(big.Float).SetInt(v), mag{}) }

func realFromFloat(v float64) Real {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return unknownReal()
	}
	return newReal(big.NewFloat(v), mag{})
}

// IsZero reports whether x is exactly 0.
func (x Real) IsZero() bool { return x.mid == nil && x.rad.isZero() }

// IsFinite reports whether x is anything but the unknown ball.
func (x Real) IsFinite() bool { return !x.rad.isInf() }

// Sign is 1 or -1 when every value of x has that sign, and 0 when x may be 0.
func (x Real) Sign() int {
	if x.rad.isZero() || x.rad.exp < x.exponent() || !x.lower().isZero() {
		return x.midSign()
	}
	return 0
}

// Accuracy is the number of leading bits on which all values of x agree.
func (x Real) Accuracy() int {
	switch {
	case x.rad.isZero():
		return maxExponent
	case x.mid == nil || x.rad.isInf():
		return 0
	}
	return max(x.exponent()-x.rad.exp-1, 0)
}

// Log2Bound is a k for which |x| <= 2^k.
func (x Real) Log2Bound() int {
	switch {
	case x.IsZero():
		return -maxExponent
	case !x.IsFinite():
		return 2 * maxExponent
	}
	return x.upper().exp
}

// Float64 is the float nearest to the midpoint, or NaN for the unknown ball.
func (x Real) Float64() float64 {
	switch {
	case !x.IsFinite():
		return math.NaN()
	case x.mid == nil:
		return 0
	}
	value, _ := x.mid.Float64()
	return value
}

// Integer returns the value of x when x is exactly an integer of modest size.
func (x Real) Integer() (num.Int, bool) {
	if x.mid == nil || !x.rad.isZero() || !x.mid.IsInt() || x.exponent() > maxIntegerBits {
		return num.Int{}, x.IsZero()
	}
	return num.FromBig(x.midFloor()), true
}

// maxIntegerBits bounds the integers into which midpoints are turned.
const maxIntegerBits = 1 << 20

// midFloor is the floor of the midpoint.
func (x Real) midFloor() *big.Int {
	if x.mid == nil {
		return new(big.Int)
	}
	floor, accuracy := x.mid.Int(nil)
	if accuracy == big.Above {
		floor.Sub(floor, big.NewInt(1))
	}
	return floor
}

func (x Real) midSign() int {
	if x.mid == nil {
		return 0
	}
	return x.mid.Sign()
}

// exponent is the least e for which the midpoint is below 2^e in size.
func (x Real) exponent() int {
	if x.mid == nil {
		return -2 * maxExponent
	}
	return x.mid.MantExp(nil)
}

func (x Real) midMag(rounding float64) mag {
	if x.mid == nil {
		return mag{}
	}
	return magNear(x.mid, rounding)
}

// upper and lower bound |x|.
func (x Real) upper() mag { return x.midMag(roundUp).add(x.rad) }
func (x Real) lower() mag { return x.midMag(roundDown).subDown(x.rad) }

func (x Real) center() Real { return Real{mid: x.mid} }

func (x Real) widen(by mag) Real { return newReal(x.mid, x.rad.add(by)) }

func (x Real) neg() Real {
	if x.mid == nil {
		return x
	}
	return Real{new(big.Float).Neg(x.mid), x.rad}
}

func (x Real) abs() Real {
	if x.midSign() < 0 {
		return x.neg()
	}
	return x
}

// shift is x*2^bits.
func (x Real) shift(bits int) Real {
	if x.mid == nil {
		return newReal(nil, x.rad.shift(bits))
	}
	return newReal(new(big.Float).SetMantExp(x.mid, bits), x.rad.shift(bits))
}

func (a Arith) round(x Real) Real {
	if x.mid == nil || int(x.mid.Prec()) <= a.prec {
		return x
	}
	return rounded(a.float().Set(x.mid), x.rad)
}

func (a Arith) add(x, y Real) Real {
	if x.exponent() < y.exponent() {
		x, y = y, x
	}
	// big.Float would line up the operands bit by bit, however far apart they are.
	if y.mid == nil || x.exponent()-y.exponent() > a.prec+8 {
		return a.round(x.widen(y.upper()))
	}
	return rounded(a.float().Add(x.mid, y.mid), x.rad.add(y.rad))
}

func (a Arith) sub(x, y Real) Real { return a.add(x, y.neg()) }

func (a Arith) mul(x, y Real) Real {
	var rad mag
	if !y.rad.isZero() {
		rad = x.upper().mul(y.rad)
	}
	if !x.rad.isZero() {
		rad = rad.add(y.midMag(roundUp).mul(x.rad))
	}
	if x.mid == nil || y.mid == nil {
		return newReal(nil, rad)
	}
	return rounded(a.float().Mul(x.mid, y.mid), rad)
}

func (a Arith) div(x, y Real) Real {
	least := y.lower()
	if least.isZero() {
		return unknownReal()
	}
	if x.mid == nil {
		return newReal(nil, x.rad.div(least))
	}
	quotient, spread := a.float().Quo(x.mid, y.mid), x.rad
	if !y.rad.isZero() {
		spread = spread.add(x.midMag(roundUp).mul(y.rad).div(y.midMag(roundDown)))
	}
	return rounded(quotient, spread.div(least))
}

// sqrt is the root of the values of x that are not negative. Its error is
// measured from the residual, since big.Float promises none.
func (a Arith) sqrt(x Real) Real {
	if x.Sign() <= 0 {
		return newReal(nil, x.upper().sqrt())
	}
	root := Real{mid: a.float().Sqrt(x.mid)}
	exact := a.guarded(a.prec)
	residual := exact.sub(x, exact.mul(root, root))
	return root.widen(residual.upper().div(root.lower()))
}

// hull holds x, y and all between.
func (a Arith) hull(x, y Real) Real {
	return a.add(x, y).shift(-1).widen(a.sub(x, y).upper().shift(-1))
}

// Floor returns the floor of x when all its values have the same.
func (a Arith) Floor(x Real) (num.Int, bool) {
	if x.Log2Bound() > maxIntegerBits {
		return num.Int{}, false
	}
	floor := x.midFloor()
	if !x.rad.isZero() {
		next := new(big.Int).Add(floor, big.NewInt(1))
		if a.sub(x, realFromBig(floor)).Sign() <= 0 || a.sub(x, realFromBig(next)).Sign() >= 0 {
			return num.Int{}, false
		}
	}
	return num.FromBig(floor), true
}

// nearest is an integer next to the midpoint of x, which is of modest size.
func (a Arith) nearest(x Real) *big.Int {
	return a.guarded(x.exponent()).add(x.center(), realFromFloat(0.5)).midFloor()
}
