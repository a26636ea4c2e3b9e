package ball

import "math/big"

// The real functions here work on the midpoint, and then widen the result by the
// radius times a bound on the derivative.

func (a Arith) exp(x Real) Real {
	switch {
	case x.IsZero():
		return realFromInt(1)
	case x.Sign() < 0 && (x.exponent() > 27 || x.rad.exp > 0):
		return newReal(nil, powerOfTwo(-int(min(x.lower().float64(), maxExponent))))
	case x.exponent() > 27 || x.rad.exp > 0 || !x.IsFinite():
		return unknownReal()
	}
	steps := a.halvings(x)
	work := a.guarded(steps + 16)
	small := Complex{Re: x.center().shift(-steps)}
	y := work.series(1, func(k int) Complex { return work.fraction(small, 1, k) }).Re
	for range steps {
		y = work.mul(y, y)
	}
	return a.round(y.widen(y.upper().mul(x.rad).shift(1))) // exp(r) - 1 <= 2r for r <= 1
}

// log needs x to be positive.
func (a Arith) log(x Real) Real {
	if x.Sign() <= 0 {
		return unknownReal()
	}
	work := a.guarded(16)
	twos := x.exponent()
	if x.center().shift(-twos).Float64() < 0.75 {
		twos--
	}
	y := work.logNearOne(x.center().shift(-twos))
	if twos != 0 {
		y = work.add(y, work.mul(realFromInt(twos), work.log2()))
	}
	return a.round(y.widen(x.rad.div(x.lower())))
}

func (a Arith) log2() Real {
	if a.prec <= cachedLog2Bits {
		return a.round(cachedLog2())
	}
	return a.logNearOne(realFromInt(2))
}

// logNearOne is log(x) for an exact x in [1/2, 2]. With any estimate y, it is
// y + log(x*exp(-y)), and that last term is a short series with a known error.
// Right next to 1, where bigfloat would cancel, the estimate is 0.
func (a Arith) logNearOne(x Real) Real {
	const nearBits = 32
	one := realFromInt(1)
	var estimate Real
	if gap := a.sub(x, one).exponent(); gap > -nearBits {
		a = a.guarded(-gap)
		estimate = newReal(estimateLog(x.mid, a.prec/8+nearBits), mag{})
		x = a.mul(x, a.exp(estimate.neg()))
	}
	ratio := a.div(a.sub(x, one), a.add(x, one))
	return a.add(estimate, a.arctanSeries(ratio, 1).shift(1))
}

// maxAngleBits bounds the angles that are reduced; sines of larger ones are just in [-1, 1].
const maxAngleBits = 1 << 17

func (a Arith) sinCos(x Real) (sin, cos Real) {
	switch {
	case !x.IsFinite():
		return x, x
	case x.exponent() > maxAngleBits || x.rad.exp > 1:
		return Real{rad: powerOfTwo(0)}, Real{rad: powerOfTwo(0)}
	}
	angle, quadrant := x.center(), 0
	if x.exponent() > 0 {
		work := a.guarded(x.exponent() + 32)
		quarter := work.pi().shift(-1)
		turns := work.nearest(work.div(angle, quarter))
		angle = work.sub(angle, work.mul(realFromBig(turns), quarter))
		quadrant = int(turns.Bit(0) + 2*turns.Bit(1))
	}
	sin, cos = a.sinCosSmall(angle)
	for range quadrant {
		sin, cos = cos, sin.neg()
	}
	return a.round(sin.widen(x.rad)), a.round(cos.widen(x.rad))
}

// sinCosSmall is for |x| <= 1.
func (a Arith) sinCosSmall(x Real) (sin, cos Real) {
	steps, one := a.halvings(x), realFromInt(1)
	work := a.guarded(steps + 16)
	sin = work.sineSeries(x.shift(-steps), -1)
	cos = work.sqrt(work.sub(one, work.mul(sin, sin)))
	for range steps {
		sin, cos = work.mul(sin, cos).shift(1), work.sub(one, work.mul(sin, sin).shift(1))
	}
	return sin, cos
}

func (a Arith) sinhCosh(x Real) (sinh, cosh Real) {
	work := a.guarded(16)
	up := work.exp(x.abs())
	down := work.div(realFromInt(1), up)
	cosh = a.add(up, down).shift(-1)
	if x.Log2Bound() < -8 {
		return a.round(work.sineSeries(x, 1)), cosh
	}
	if x.midSign() < 0 {
		up, down = down, up
	}
	return a.sub(up, down).shift(-1), cosh
}

func (a Arith) atan(x Real) Real {
	if !x.IsFinite() {
		return x
	}
	work, one := a.guarded(32), realFromInt(1)
	small, steps := x.center(), 0
	for ; work.halvings(small) > 0; steps++ { // tan(a/2) from tan(a)
		small = work.div(small, work.add(one, work.sqrt(work.add(one, work.mul(small, small)))))
		if !small.IsFinite() {
			return small
		}
	}
	spread := x.rad
	if least := x.lower(); least.exp > 0 {
		spread = spread.div(least).div(least)
	}
	return a.round(work.arctanSeries(small, -1).shift(steps).widen(spread))
}

// Arg returns the angle of z in (-pi, pi], which is 0 at 0.
func (a Arith) Arg(z Complex) Complex {
	x, y := z.Re, z.Im
	switch {
	case !z.IsFinite():
		return Unknown()
	case z.IsZero():
		return z
	case x.Sign() > 0:
		return Complex{Re: a.atan(a.div(y, x))}
	case y.Sign() != 0:
		quarter := a.mul(a.pi(), realFromInt(y.Sign())).shift(-1)
		return Complex{Re: a.sub(quarter, a.atan(a.div(x, y)))}
	case z.IsReal() && x.Sign() < 0:
		return a.Pi()
	}
	return Complex{Re: Real{rad: powerOfTwo(2)}}
}

// Exp returns the exponential.
func (a Arith) Exp(z Complex) Complex {
	if z.IsReal() {
		return Complex{Re: a.exp(z.Re)}
	}
	sin, cos := a.sinCos(z.Im)
	return a.scale(Complex{cos, sin}, a.exp(z.Re))
}

// Log returns the principal logarithm.
func (a Arith) Log(z Complex) Complex {
	if z.IsReal() {
		return Complex{a.log(z.Re.abs()), a.Arg(z).Re}
	}
	return Complex{a.log(a.guarded(32).norm(z)).shift(-1), a.Arg(z).Re}
}

// SinCos returns the sine and the cosine.
func (a Arith) SinCos(z Complex) (sin, cos Complex) {
	s, c := a.sinCos(z.Re)
	if z.IsReal() {
		return Complex{Re: s}, Complex{Re: c}
	}
	sinh, cosh := a.sinhCosh(z.Im)
	return Complex{a.mul(s, cosh), a.mul(c, sinh)}, Complex{a.mul(c, cosh), a.mul(s, sinh).neg()}
}

// Sin returns the sine.
func (a Arith) Sin(z Complex) Complex {
	sin, _ := a.SinCos(z)
	return sin
}

// Cos returns the cosine.
func (a Arith) Cos(z Complex) Complex {
	_, cos := a.SinCos(z)
	return cos
}

// Tan returns the tangent.
func (a Arith) Tan(z Complex) Complex { return a.Div(a.SinCos(z)) }

// Sinh returns the hyperbolic sine.
func (a Arith) Sinh(z Complex) Complex { return a.Sin(z.TimesJ()).overJ() }

// Cosh returns the hyperbolic cosine.
func (a Arith) Cosh(z Complex) Complex { return a.Cos(z.TimesJ()) }

// Tanh returns the hyperbolic tangent.
func (a Arith) Tanh(z Complex) Complex {
	switch {
	case z.Re.exponent() < 3:
		return a.Tan(z.TimesJ()).overJ()
	case z.Re.midSign() < 0:
		return a.Tanh(z.Neg()).Neg()
	}
	decay := a.Exp(z.Shift(1).Neg()) // cannot overflow, as cosh can
	return a.Div(a.Sub(Int(1), decay), a.Add(Int(1), decay))
}

// SinPi returns sin(pi*z), which is exactly 0 at an integer.
func (a Arith) SinPi(z Complex) Complex {
	whole := new(big.Int)
	if z.exponent() <= maxIntegerBits {
		whole = a.nearest(z.Re)
	}
	sin := a.Sin(a.Mul(a.Sub(z, Complex{Re: realFromBig(whole)}), a.Pi()))
	if whole.Bit(0) == 1 {
		return sin.Neg()
	}
	return sin
}

// Sinc returns sin(pi*z)/(pi*z), which is 1 at 0.
func (a Arith) Sinc(z Complex) Complex {
	angle := a.Mul(z, a.Pi())
	if angle.upper().less(powerOfTwo(-8)) {
		square := a.Mul(angle, angle).Neg()
		return a.series(1, func(k int) Complex { return a.fraction(square, 1, 2*k*(2*k+1)) })
	}
	return a.Div(a.SinPi(z), angle)
}

// Asin returns the principal inverse sine. On the cut past 1 its imaginary part is negative.
func (a Arith) Asin(z Complex) Complex { return a.angleOf(a.otherSide(z), z) }

// Acos returns the principal inverse cosine, pi/2 - Asin(z).
func (a Arith) Acos(z Complex) Complex { return a.angleOf(z, a.otherSide(z)) }

// otherSide is sqrt(1 - z^2).
func (a Arith) otherSide(z Complex) Complex {
	if z.Re.IsZero() {
		return a.Sqrt(a.Sub(Int(1), a.Mul(z, z)))
	}
	return a.Sqrt(a.Mul(a.Sub(Int(1), z), a.Add(Int(1), z)))
}

// angleOf is the angle that has the given cosine and sine.
func (a Arith) angleOf(cos, sin Complex) Complex {
	if cos.IsReal() && sin.IsReal() {
		return a.Arg(Complex{cos.Re, sin.Re})
	}
	// These two are reciprocals, and only the smaller has cancelled.
	unit, inverse := a.Add(cos, sin.TimesJ()), a.Sub(cos, sin.TimesJ())
	if unit.exponent() < inverse.exponent() {
		unit = a.Div(Int(1), inverse)
	}
	return a.Log(unit).overJ()
}

// Atan returns the principal inverse tangent.
func (a Arith) Atan(z Complex) Complex {
	if z.IsReal() {
		return Complex{Re: a.atan(z.Re)}
	}
	turned := z.TimesJ()
	return a.Sub(a.Log(a.Sub(Int(1), turned)), a.Log(a.Add(Int(1), turned))).TimesJ().Shift(-1)
}
