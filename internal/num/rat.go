package num

import "math/big"

// Rat is an immutable rational in lowest terms. The zero value is 0.
type Rat struct {
	num Int
	den Int // above 1, or 0 for an integer
}

var one = Int{small: 1}

// NewRat returns num/den. den must not be 0.
func NewRat(num, den int64) Rat { return Frac(NewInt(num), NewInt(den)) }

// Whole returns v as a Rat.
func Whole(v int64) Rat { return Rat{num: NewInt(v)} }

// Rat returns a as a Rat.
func (a Int) Rat() Rat { return Rat{num: a} }

// Frac returns num/den. den must not be 0.
func Frac(num, den Int) Rat {
	g := num.GCD(den)
	return Coprime(num.Quo(g), den.Quo(g))
}

// Coprime is Frac for callers who know that num and den have no common factor.
func Coprime(num, den Int) Rat {
	if den.Sign() < 0 {
		num, den = num.Neg(), den.Neg()
	}
	if den.IsOne() || num.IsZero() {
		return Rat{num: num}
	}
	return Rat{num, den}
}

// FromBigRat returns v as a Rat.
func FromBigRat(v *big.Rat) Rat {
	return Coprime(FromBig(new(big.Int).Set(v.Num())), FromBig(new(big.Int).Set(v.Denom())))
}

// Big returns a new big.Rat of the same value.
func (a Rat) Big() *big.Rat { return new(big.Rat).SetFrac(a.num.Big(), a.Den().Big()) }

// Num returns the numerator, which carries the sign.
func (a Rat) Num() Int { return a.num }

// Den returns the positive denominator.
func (a Rat) Den() Int {
	if a.IsInt() {
		return one
	}
	return a.den
}

// IsInt reports whether a is an integer.
func (a Rat) IsInt() bool { return a.den.IsZero() }

// Int64 returns the value, and whether it is an integer that fits.
func (a Rat) Int64() (int64, bool) { return a.num.small, a.IsInt() && a.num.large == nil }

// IsZero reports whether a is 0.
func (a Rat) IsZero() bool { return a.num.IsZero() }

// IsOne reports whether a is 1.
func (a Rat) IsOne() bool { return a.num.IsOne() && a.IsInt() }

// Sign returns -1, 0 or 1.
func (a Rat) Sign() int { return a.num.Sign() }

// BitLen returns the size of the longer of numerator and denominator.
func (a Rat) BitLen() int { return max(a.num.BitLen(), a.den.BitLen()) }

// Equal reports whether a is b.
func (a Rat) Equal(b Rat) bool { return a.num.Cmp(b.num) == 0 && a.den.Cmp(b.den) == 0 }

// Cmp returns the sign of a - b.
func (a Rat) Cmp(b Rat) int {
	if a.IsInt() && b.IsInt() {
		return a.num.Cmp(b.num)
	}
	return a.num.Mul(b.Den()).Cmp(b.num.Mul(a.Den()))
}

// Neg returns -a.
func (a Rat) Neg() Rat { return Rat{a.num.Neg(), a.den} }

// Abs returns the absolute value.
func (a Rat) Abs() Rat { return Rat{a.num.Abs(), a.den} }

// Inv returns 1/a. a must not be 0.
func (a Rat) Inv() Rat { return Coprime(a.Den(), a.num) }

// Add returns a + b, by Henrici's method, which keeps the gcds small.
func (a Rat) Add(b Rat) Rat {
	switch {
	case a.IsInt() && b.IsInt():
		return Rat{num: a.num.Add(b.num)}
	case a.IsInt():
		return Rat{a.num.Mul(b.den).Add(b.num), b.den}
	case b.IsInt():
		return Rat{b.num.Mul(a.den).Add(a.num), a.den}
	}
	g := a.den.GCD(b.den)
	aRest := a.den.Quo(g)
	sum := a.num.Mul(b.den.Quo(g)).Add(b.num.Mul(aRest))
	g = sum.GCD(g)
	return Coprime(sum.Quo(g), aRest.Mul(b.den.Quo(g)))
}

// Sub returns a - b.
func (a Rat) Sub(b Rat) Rat { return a.Add(b.Neg()) }

// Mul returns a*b.
func (a Rat) Mul(b Rat) Rat {
	if a.IsInt() && b.IsInt() {
		return Rat{num: a.num.Mul(b.num)}
	}
	g, h := a.num.GCD(b.Den()), b.num.GCD(a.Den())
	return Coprime(a.num.Quo(g).Mul(b.num.Quo(h)), a.Den().Quo(h).Mul(b.Den().Quo(g)))
}

// Div returns a/b. b must not be 0.
func (a Rat) Div(b Rat) Rat { return a.Mul(b.Inv()) }

// Pow returns a^k. a must not be 0 when k is negative, and the caller bounds the size.
func (a Rat) Pow(k int) Rat {
	if k < 0 {
		a, k = a.Inv(), -k
	}
	return Coprime(a.num.Pow(k), a.Den().Pow(k))
}

// GCD returns the largest rational of which a and b are both whole multiples.
func (a Rat) GCD(b Rat) Rat {
	if a.IsInt() && b.IsInt() {
		return Rat{num: a.num.GCD(b.num)}
	}
	return Coprime(a.num.GCD(b.num), a.Den().LCM(b.Den()))
}

// Floor returns the largest integer that is not above a.
func (a Rat) Floor() Int {
	quo, rem := a.num.QuoRem(a.Den())
	if rem.Sign() < 0 {
		return quo.Sub(one)
	}
	return quo
}

// Float64 returns the nearest float.
func (a Rat) Float64() float64 {
	if a.BitLen() <= 53 {
		return float64(a.num.small) / float64(a.Den().small)
	}
	f, _ := a.Big().Float64()
	return f
}

// Hash is equal for equal values.
func (a Rat) Hash() uint64 { return a.num.Hash()*0x9e3779b97f4a7c15 + a.den.Hash() }

// Append adds "num" or "num/den" to text.
func (a Rat) Append(text []byte) []byte {
	text = a.num.Append(text)
	if a.IsInt() {
		return text
	}
	return a.den.Append(append(text, '/'))
}

func (a Rat) String() string { return string(a.Append(nil)) }
