package ball

import (
	"math"
	"math/big"
)

// mag is a magnitude frac*2^exp, where frac is 0, +Inf or in [1/2, 1). It has the
// speed of a float64 and the range of a big.Float. Its operations round up,
// unless their names say otherwise.
type mag struct {
	frac float64
	exp  int
}

// Multiplying by these outweighs a few roundings of a float64.
const (
	roundUp   = 1 + 0x1p-50
	roundDown = 1 - 0x1p-50
)

func newMag(frac float64, exp int) mag {
	if frac <= 0 {
		return mag{}
	}
	if frac > math.MaxFloat64 {
		return infiniteMag()
	}
	frac, shift := math.Frexp(frac)
	return mag{frac, exp + shift}
}

func infiniteMag() mag { return mag{frac: math.Inf(1)} }

func powerOfTwo(exp int) mag { return mag{0.5, exp + 1} }

// magNear is |x| times the given rounding factor.
func magNear(x *big.Float, rounding float64) mag {
	exp := 0
	if e := x.MantExp(nil); e < -1000 || e > 1000 {
		frac := new(big.Float)
		x, exp = frac, x.MantExp(frac)
	}
	value, _ := x.Float64()
	return newMag(math.Abs(value)*rounding, exp)
}

func (m mag) isZero() bool { return m.frac == 0 }

func (m mag) isInf() bool { return m.frac > 1 }

func (m mag) less(n mag) bool {
	if m.isZero() || n.isZero() || m.isInf() || n.isInf() || m.exp == n.exp {
		return m.frac < n.frac
	}
	return m.exp < n.exp
}

func (m mag) add(n mag) mag {
	if m.less(n) {
		m, n = n, m
	}
	if n.isZero() || m.isInf() {
		return m
	}
	return newMag((m.frac+math.Ldexp(n.frac, n.exp-m.exp))*roundUp, m.exp)
}

// subDown is a lower bound on m - n, or 0.
func (m mag) subDown(n mag) mag {
	if !n.less(m) {
		return mag{}
	}
	return newMag((m.frac-math.Ldexp(n.frac, n.exp-m.exp))*roundDown, m.exp)
}

func (m mag) mul(n mag) mag {
	if m.isInf() || n.isInf() {
		return infiniteMag()
	}
	return newMag(m.frac*n.frac*roundUp, m.exp+n.exp)
}

func (m mag) div(n mag) mag {
	if m.isInf() || n.isZero() {
		return infiniteMag()
	}
	return newMag(m.frac/n.frac*roundUp, m.exp-n.exp)
}

func (m mag) times(factor float64) mag { return m.mul(newMag(factor, 0)) }

func (m mag) shift(bits int) mag { return newMag(m.frac, m.exp+bits) }

func (m mag) sqrt() mag {
	return newMag(math.Sqrt(math.Ldexp(m.frac, m.exp&1))*roundUp, m.exp>>1)
}

// float64 is the nearest float, which may have overflowed or underflowed.
func (m mag) float64() float64 { return math.Ldexp(m.frac, m.exp) }

func (m mag) log2() float64 { return math.Log2(m.frac) + float64(m.exp) }

// real is m as an exact number.
func (m mag) real() Real { return realFromFloat(m.frac).shift(m.exp) }
