package expr

import (
	"math"
	"math/big"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// Pow returns the principal value of base^exponent. 0^0 is 1.
func Pow(base, exponent *Expr) *Expr {
	switch {
	case base.kind == KindUndefined:
		return base
	case exponent.kind == KindUndefined:
		return exponent
	case exponent.IsZero():
		return One
	case exponent.IsOne() || base.IsOne():
		return base
	case base.kind == KindSymbol:
		return symbolPower(base, exponent)
	}
	if value := evaluatePower(base, exponent); value != nil {
		return value
	}
	return node(KindPower, "^", base, exponent)
}

// PowInt returns base^k.
func PowInt(base *Expr, k int) *Expr { return Pow(base, Int(k)) }

// Sqrt returns the principal square root.
func Sqrt(e *Expr) *Expr { return Pow(e, half) }

// evaluatePower returns a simpler form of base^exponent, or nil.
func evaluatePower(base, exponent *Expr) *Expr {
	whole := exponent.kind == KindNumber && exponent.IsInteger()
	switch {
	case base.IsZero() || base == Inf:
		return extremePower(base, exponent)
	case base.kind == KindNumber:
		return rationalPower(base.value, exponent)
	case base == J && whole:
		return gaussian{im: ratOne}.power(int(num.ModWord(exponent.value.Num(), 4)))
	case base.kind == KindSum:
		if g, ok := gaussianOf(base); ok {
			if k, small := exponent.Int(); small {
				return g.power(k)
			}
		}
	case base.kind == KindProduct:
		return productPower(base, exponent)
	case base.kind == KindPower:
		return nestedPower(base.args[0], base.args[1], exponent)
	case isExp(base) && (exponent.IsInteger() || base.args[0].IsReal()):
		return Exp(Mul(base.args[0], exponent))
	case base.Is("abs") && base.args[0].IsReal() && isEven(exponent):
		return Pow(base.args[0], exponent)
	case isIndicator(base) && exponent.kind == KindNumber && exponent.value.Sign() > 0:
		return base
	}
	return nil
}

// isIndicator reports whether e takes only the values 0 and 1.
func isIndicator(e *Expr) bool {
	return e.Is("u") || e.Is("u[]") || e.Is("delta[]") || e.Is("rect") || e.Is("rect[]")
}

func isEven(e *Expr) bool { return e.IsInteger() && scaleTerms(half.value, e).IsInteger() }

// extremePower handles the bases 0 and inf.
func extremePower(base, exponent *Expr) *Expr {
	sign, ok := constantSign(exponent)
	switch {
	case !ok:
		return nil
	case sign > 0:
		return base
	case base == Inf:
		return Zero
	}
	return divisionByZero()
}

func productPower(base, exponent *Expr) *Expr {
	if exponent.kind != KindNumber {
		return nil
	}
	var outside, inside []*Expr
	for _, factor := range base.args {
		switch {
		case exponent.IsInteger() || isNonnegative(factor):
			outside = append(outside, Pow(factor, exponent))
		case factor.kind == KindNumber && !factor.value.Neg().IsOne():
			outside, inside = append(outside, Pow(Neg(factor), exponent)), append(inside, minusOne)
		default:
			inside = append(inside, factor)
		}
	}
	if len(outside) == 0 {
		return nil
	}
	return Mul(append(outside, Pow(Mul(inside...), exponent))...)
}

// nestedPower simplifies (base^inner)^outer where the principal branch allows.
func nestedPower(base, inner, outer *Expr) *Expr {
	switch {
	case outer.IsInteger(), isNonnegative(base) && inner.IsReal():
		return Pow(base, Mul(inner, outer))
	case inner.kind == KindNumber && inner.value.Abs().Cmp(ratOne) < 0:
		return Pow(base, Mul(inner, outer))
	case base.IsReal() && isEven(inner) && outer.kind == KindNumber:
		return Pow(Abs(base), Mul(inner, outer))
	}
	return nil
}

func rationalPower(base Rat, exponent *Expr) *Expr {
	if exponent.kind != KindNumber {
		return symbolicPower(base, exponent)
	}
	if base.Sign() < 0 {
		return Mul(minusOnePower(exponent), Pow(Number(base.Neg()), exponent))
	}
	if bits := math.Abs(exponent.value.Float64()) * float64(max(base.BitLen()-1, 1)); bits > fault.MaxIntegerBits {
		return tooManyBits(bits)
	}
	if k, ok := exponent.Int(); ok {
		return Number(base.Pow(k))
	}
	return surd(base, exponent.value)
}

func minusOnePower(exponent *Expr) *Expr {
	if exponent.IsInteger() {
		return Int(1 - 2*int(num.ModWord(exponent.value.Num(), 2)))
	}
	return Exp(Mul(J, Pi, exponent))
}

func symbolicPower(base Rat, exponent *Expr) *Expr {
	switch {
	case base.Neg().IsOne() && isEven(exponent):
		return One
	case base.Neg().IsOne() && isEven(Add(exponent, One)):
		return minusOne
	case base.Neg().IsOne() && exponent.IsInteger() && exponent.LooksNegative():
		return Pow(minusOne, Neg(exponent))
	case base.Sign() > 0 && (exponent == Inf || Neg(exponent) == Inf):
		return Exp(Mul(Int(base.Cmp(ratOne)), exponent))
	}
	return nil
}

// surd writes a positive rational to a fractional power as a rational times powers of coprime
// integers, with distinct exponents between 0 and 1.
func surd(base, exponent Rat) *Expr {
	type radical struct{ base, exponent Rat }
	var radicals []radical
	coefficient := ratOne
	for sign, integer := range [2]num.Int{base.Num(), base.Den()} {
	primes:
		for _, part := range smallFactors(integer) {
			power := exponent.Mul(num.Whole(int64(part.power * (1 - 2*sign))))
			floor := power.Floor()
			whole, _ := floor.Int64()
			coefficient, power = coefficient.Mul(part.base.Rat().Pow(int(whole))), power.Sub(floor.Rat())
			if power.IsZero() {
				continue
			}
			for i, known := range radicals {
				if known.exponent.Equal(power) {
					radicals[i].base = known.base.Mul(part.base.Rat())
					continue primes
				}
			}
			radicals = append(radicals, radical{part.base.Rat(), power})
		}
	}
	factors := []*Expr{Number(coefficient)}
	for _, r := range radicals {
		factors = append(factors, node(KindPower, "^", Number(r.base), Number(r.exponent)))
	}
	return Mul(factors...)
}

type integerPower struct {
	base  num.Int
	power int
}

// smallFactors splits v by trial division. What is left is checked for being a square or a cube.
func smallFactors(v num.Int) []integerPower {
	const trialLimit, largeBits = 4096, 1 << 14
	var parts []integerPower
	limit := uint64(trialLimit)
	if v.BitLen() > largeBits {
		limit = 0
	}
	for p := uint64(2); p < limit; p += 1 + p&1 {
		if small, ok := v.Int64(); ok && uint64(small) < p*p {
			break
		}
		part := integerPower{base: num.NewInt(int64(p))}
		for ; num.ModWord(v, p) == 0; part.power++ {
			v = v.Quo(part.base)
		}
		if part.power > 0 {
			parts = append(parts, part)
		}
	}
	if v.IsOne() {
		return parts
	}
	rest := integerPower{v, 1}
	for rest.base.Cmp(num.NewInt(int64(limit*limit))) > 0 {
		if root, ok := squareRoot(rest.base); ok {
			rest = integerPower{root, 2 * rest.power}
		} else if root, ok := cubeRoot(rest.base); ok {
			rest = integerPower{root, 3 * rest.power}
		} else {
			break
		}
	}
	return append(parts, rest)
}

// squareRoot first looks for a prime modulo which v is no square, since a long root takes seconds.
func squareRoot(v num.Int) (num.Int, bool) {
	for _, p := range [...]uint64{3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47} {
		if big.Jacobi(new(big.Int).SetUint64(num.ModWord(v, p)), new(big.Int).SetUint64(p)) < 0 {
			return v, false
		}
	}
	root := num.FromBig(new(big.Int).Sqrt(v.Big()))
	return root, root.Pow(2).Cmp(v) == 0
}

func cubeRoot(v num.Int) (num.Int, bool) {
	const exactBits = 140 // the root must be exact in a float64
	if v.BitLen() > exactBits {
		return v, false
	}
	root := num.NewInt(int64(math.Round(math.Cbrt(v.Rat().Float64()))))
	return root, root.Pow(3).Cmp(v) == 0
}
