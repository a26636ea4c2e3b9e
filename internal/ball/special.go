package ball

import "math"

// maxCancellation bounds the bits that a power series may lose to cancellation.
// Past it, and outside the reach of an asymptotic series, a value is unknown.
const maxCancellation = 1 << 15

// Erf returns the error function.
func (a Arith) Erf(z Complex) Complex {
	if z.Re.midSign() < 0 {
		return a.Erf(z.Neg()).Neg()
	}
	if a.erfcIsAsymptotic(z) {
		return a.Sub(Int(1), a.Erfc(z))
	}
	return a.Round(a.widenErf(a.erfSeries(z.center()), z))
}

// Erfc returns 1 - Erf(z), to full precision even where that is tiny.
func (a Arith) Erfc(z Complex) Complex {
	switch {
	case z.Re.midSign() <= 0:
		return a.Sub(Int(1), a.Erf(z))
	case a.erfcIsAsymptotic(z):
		return a.Round(a.widenErf(a.erfcAsymptotic(z.center()), z))
	}
	x, y := z.Re.Float64(), z.Im.Float64()
	lost := 1.5 * (x*x - y*y)
	if !(lost < maxCancellation*2) {
		return Unknown()
	}
	return a.widenErf(a.Sub(Int(1), a.guarded(int(max(lost, 0))).erfSeries(z.center())), z)
}

// widenErf carries the radius of z over to a value of erf or erfc at its
// midpoint. Along either axis only the part along that axis changes.
func (a Arith) widenErf(value, z Complex) Complex {
	if z.radius().isZero() {
		return value
	}
	spread := a.exp(a.Mul(z, z).Re.neg()).upper().mul(z.radius()).shift(1)
	if !z.Re.IsZero() {
		value.Re = value.Re.widen(spread)
	}
	if !z.Im.IsZero() {
		value.Im = value.Im.widen(spread)
	}
	return value
}

func (a Arith) erfSeries(z Complex) Complex {
	size := math.Pow(z.upper().float64(), 2)
	if size > maxCancellation {
		return Unknown()
	}
	work := a.guarded(int(3*size) + 32)
	square := work.Mul(z, z).Neg()
	sum := work.series(int(2*size)+1, func(k int) Complex { return work.fraction(square, 2*k-1, k*(2*k+1)) })
	return work.Div(work.Mul(z, sum).Shift(1), work.Sqrt(work.Pi()))
}

// erfcSectorBits keeps the asymptotic series away from the imaginary axis. Its error
// is below its first omitted term times 1, or past 45 degrees times csc(2*arg(z))
// (DLMF 7.12(i)), and that is below 2^erfcSectorBits.
const erfcSectorBits = 16

// erfcIsAsymptotic reports whether the asymptotic series reaches the precision.
func (a Arith) erfcIsAsymptotic(z Complex) bool {
	return z.Re.Sign() > 0 && z.Im.upper().less(z.Re.lower().shift(erfcSectorBits)) &&
		z.lower().float64() > math.Sqrt(float64(a.prec+32))
}

func (a Arith) erfcAsymptotic(z Complex) Complex {
	work := a.guarded(32)
	square := work.guarded(64).Mul(z, z)
	step := work.Div(Int(-1), square)
	sum := work.series(1, func(k int) Complex { return work.fraction(step, 2*k-1, 2) })
	if !z.IsReal() {
		sum = sum.widen(powerOfTwo(erfcSectorBits + 1 - work.prec))
	}
	return work.Div(work.Mul(work.Exp(square.Neg()), sum), work.Mul(z, work.Sqrt(work.Pi())))
}

// BesselJ returns the Bessel function of the first kind, of any order.
func (a Arith) BesselJ(order, z Complex) Complex {
	if k, ok := order.Integer(); ok && k.Sign() < 0 {
		return a.Mul(minusOneTo(k), a.BesselJ(order.Neg(), z))
	}
	if z.IsReal() && z.Re.Sign() < 0 {
		return a.Mul(a.Pow(Int(-1), order), a.BesselJ(order, z.Neg()))
	}
	reach := order.upper().float64()
	if z.IsReal() && order.IsReal() && reach < maxFactors && z.Re.lower().float64() > float64(a.prec+40)+reach*reach {
		return a.Round(a.guarded(32).besselHankel(order, z, int(reach)+3))
	}
	size := z.upper().float64()
	settled := size + 1
	if order.Re.Sign() <= 0 {
		settled += reach
	}
	if settled > maxCancellation {
		return Unknown()
	}
	work := a.guarded(int(2*size) + 32)
	half := z.Shift(-1)
	square := work.Mul(half, half).Neg()
	sum := work.series(int(settled), func(k int) Complex {
		return work.Div(square, work.Mul(work.Add(order, Int(k)), Int(k)))
	})
	return a.Mul(a.Mul(a.Pow(half, order), a.inverseGamma(work.Add(order, Int(1)))), sum)
}

// besselHankel is Hankel's expansion for a real order and a large positive x.
// Past the settled term, the errors of its real and imaginary parts are below
// their first omitted terms (DLMF 10.17(iii)).
func (a Arith) besselHankel(order, x Complex, settled int) Complex {
	mu := a.Mul(order, order).Shift(2)
	sum := a.series(settled, func(k int) Complex {
		return a.Div(a.Sub(mu, Int((2*k-1)*(2*k-1))), a.Mul(x, Int(8*k))).TimesJ()
	})
	lag := a.Mul(a.Add(order.Shift(1), Int(1)), a.Pi()).Shift(-2)
	phase := a.guarded(min(x.exponent(), maxAngleBits)).Sub(x, lag)
	wave := Complex{Re: a.Mul(sum, a.Exp(phase.TimesJ())).Re}
	return a.Mul(wave, a.Sqrt(a.Div(Int(2), a.Mul(a.Pi(), x))))
}
