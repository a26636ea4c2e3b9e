package ball

import (
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// Complex is an immutable rectangle of complex numbers. A real number has an
// imaginary part of exactly 0, and stays so wherever a function is real.
type Complex struct{ Re, Im Real }

// Unknown returns the ball that holds everything.
func Unknown() Complex { return Complex{unknownReal(), unknownReal()} }

// Int returns exactly v.
func Int(v int) Complex { return Complex{Re: realFromInt(v)} }

// FromInteger returns exactly v.
func FromInteger(v num.Int) Complex { return Complex{Re: realFromBig(v.Big())} }

// FromComplex128 returns exactly v, or the unknown ball for a NaN or an infinity.
func FromComplex128(v complex128) Complex {
	return Complex{realFromFloat(real(v)), realFromFloat(imag(v))}
}

// Rat returns a ball around v.
func (a Arith) Rat(v num.Rat) Complex {
	numerator := realFromBig(v.Num().Big())
	if v.IsInt() {
		return Complex{Re: a.round(numerator)}
	}
	return Complex{Re: a.div(numerator, realFromBig(v.Den().Big()))}
}

// IsZero reports whether z is exactly 0.
func (z Complex) IsZero() bool { return z.Re.IsZero() && z.Im.IsZero() }

// IsReal reports whether z is proved real.
func (z Complex) IsReal() bool { return z.Im.IsZero() }

// IsFinite reports whether both parts of z are bounded.
func (z Complex) IsFinite() bool { return z.Re.IsFinite() && z.Im.IsFinite() }

// NonZero reports whether z is proved not to be 0.
func (z Complex) NonZero() bool { return z.Re.Sign() != 0 || z.Im.Sign() != 0 }

// Accuracy is the number of leading bits, of its larger part, on which all values of z agree.
func (z Complex) Accuracy() int {
	larger := z.Re
	if z.Im.exponent() > larger.exponent() {
		larger = z.Im
	}
	return Real{larger.mid, z.radius()}.Accuracy()
}

// Integer returns the value of z when z is exactly an integer of modest size.
func (z Complex) Integer() (num.Int, bool) {
	if !z.IsReal() {
		return num.Int{}, false
	}
	return z.Re.Integer()
}

// Complex128 is the float nearest to the midpoint.
func (z Complex) Complex128() complex128 { return complex(z.Re.Float64(), z.Im.Float64()) }

// Neg returns -z.
func (z Complex) Neg() Complex { return Complex{z.Re.neg(), z.Im.neg()} }

// Conj returns the conjugate.
func (z Complex) Conj() Complex { return Complex{z.Re, z.Im.neg()} }

// TimesJ returns j*z.
func (z Complex) TimesJ() Complex { return Complex{z.Im.neg(), z.Re} }

// Shift returns z*2^bits.
func (z Complex) Shift(bits int) Complex { return Complex{z.Re.shift(bits), z.Im.shift(bits)} }

func (z Complex) overJ() Complex { return Complex{z.Im, z.Re.neg()} }

func (z Complex) center() Complex { return Complex{z.Re.center(), z.Im.center()} }

func (z Complex) exponent() int { return max(z.Re.exponent(), z.Im.exponent()) }

// radius bounds the distance of a value from the midpoint.
func (z Complex) radius() mag { return z.Re.rad.add(z.Im.rad) }

func (z Complex) widen(by mag) Complex { return Complex{z.Re.widen(by), z.Im.widen(by)} }

// upper bounds |z| from above.
func (z Complex) upper() mag {
	x, y := z.Re.upper(), z.Im.upper()
	return x.mul(x).add(y.mul(y)).sqrt()
}

// lower bounds |z| from below.
func (z Complex) lower() mag {
	x, y := z.Re.lower(), z.Im.lower()
	if x.less(y) {
		return y
	}
	return x
}

// Round returns z with a midpoint of no more than the precision.
func (a Arith) Round(z Complex) Complex { return Complex{a.round(z.Re), a.round(z.Im)} }

// Hull returns a ball that holds both z and w.
func (a Arith) Hull(z, w Complex) Complex { return Complex{a.hull(z.Re, w.Re), a.hull(z.Im, w.Im)} }

// Add returns z + w.
func (a Arith) Add(z, w Complex) Complex { return Complex{a.add(z.Re, w.Re), a.add(z.Im, w.Im)} }

// Sub returns z - w.
func (a Arith) Sub(z, w Complex) Complex { return a.Add(z, w.Neg()) }

// Mul returns z*w.
func (a Arith) Mul(z, w Complex) Complex {
	if w.IsReal() {
		return a.scale(z, w.Re)
	}
	return Complex{
		a.sub(a.mul(z.Re, w.Re), a.mul(z.Im, w.Im)),
		a.add(a.mul(z.Re, w.Im), a.mul(z.Im, w.Re)),
	}
}

func (a Arith) scale(z Complex, x Real) Complex {
	if z.IsReal() {
		return Complex{Re: a.mul(z.Re, x)}
	}
	return Complex{a.mul(z.Re, x), a.mul(z.Im, x)}
}

// Div returns z/w.
func (a Arith) Div(z, w Complex) Complex {
	divisor := w.Re
	if !w.IsReal() {
		z, divisor = a.Mul(z, w.Conj()), a.norm(w)
	}
	return Complex{a.div(z.Re, divisor), a.div(z.Im, divisor)}
}

// norm is |z|^2.
func (a Arith) norm(z Complex) Real { return a.add(a.mul(z.Re, z.Re), a.mul(z.Im, z.Im)) }

// Abs returns |z|.
func (a Arith) Abs(z Complex) Complex {
	switch {
	case z.IsReal():
		return Complex{Re: z.Re.abs()}
	case z.Re.IsZero():
		return Complex{Re: z.Im.abs()}
	}
	return Complex{Re: a.sqrt(a.norm(z))}
}

// Sqrt returns the principal square root, by formulas that do not cancel.
func (a Arith) Sqrt(z Complex) Complex {
	x, y := z.Re, z.Im
	switch {
	case z.IsReal() && x.Sign() > 0:
		return Complex{Re: a.sqrt(x)}
	case z.IsReal() && x.Sign() < 0:
		return Complex{Im: a.sqrt(x.neg())}
	case x.Sign() > 0:
		re := a.sqrt(a.add(a.Abs(z).Re, x).shift(-1))
		return Complex{re, a.div(y, re).shift(-1)}
	case y.Sign() < 0:
		return a.Sqrt(z.Conj()).Conj()
	case y.Sign() > 0:
		im := a.sqrt(a.sub(a.Abs(z).Re, x).shift(-1))
		return Complex{a.div(y, im).shift(-1), im}
	}
	return Complex{}.widen(z.upper().sqrt())
}

// PowInt returns z^k by repeated squaring. 0^0 is 1.
func (a Arith) PowInt(z Complex, k num.Int) Complex {
	if k.IsZero() {
		return Int(1)
	}
	bits := k.Abs().Big()
	work := a.guarded(2 * min(bits.BitLen(), 64))
	if k.Sign() < 0 {
		z = work.Div(Int(1), z)
	}
	power := z
	for i := bits.BitLen() - 2; i >= 0 && power.IsFinite(); i-- {
		fault.Poll(a.ctx)
		power = work.Mul(power, power)
		if bits.Bit(i) == 1 {
			power = work.Mul(power, z)
		}
	}
	return a.Round(power)
}

// Pow returns the principal value of z^w.
func (a Arith) Pow(z, w Complex) Complex {
	if k, ok := w.Integer(); ok {
		return a.PowInt(z, k)
	}
	if k, ok := w.Shift(1).Integer(); ok {
		return a.PowInt(a.Sqrt(z), k)
	}
	switch {
	case z.IsZero() && w.Re.Sign() > 0:
		return Complex{}
	case !z.NonZero() && z.IsFinite() && w.IsReal() && w.Re.Sign() > 0:
		return Complex{}.widen(a.Pow(Complex{Re: z.upper().real()}, w).upper())
	}
	work := a.guarded(32)
	return a.Round(work.Exp(work.Mul(w, work.Log(z))))
}
