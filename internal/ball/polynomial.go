package ball

import (
	"math"
	"math/big"
)

// dyadic is mant*2^exp.
type dyadic struct {
	mant *big.Int
	exp  int
}

// onGrid is the midpoint of x, cut to a whole multiple of 2^exp.
func onGrid(x Real, exp int) dyadic {
	if x.mid == nil {
		return dyadic{new(big.Int), exp}
	}
	mant, _ := new(big.Float).SetMantExp(x.mid, -exp).Int(nil)
	return dyadic{mant, exp}
}

func (d dyadic) real() Real { return realFromBig(d.mant).shift(d.exp) }

// point is an exact complex number, prepared for evaluating polynomials.
type point struct {
	value       Complex
	trace, norm dyadic  // 2*re(z) and |z|^2
	log2        float64 // of |z|, not below it by more than a rounding
}

// newPoint is the midpoint of z, cut to the given number of bits.
func newPoint(z Complex, bits int) point {
	exp := max(z.exponent(), -maxExponent) - bits
	x, y := onGrid(z.Re, exp), onGrid(z.Im, exp)
	norm := new(big.Int).Mul(x.mant, x.mant)
	norm.Add(norm, new(big.Int).Mul(y.mant, y.mant))
	value := Complex{x.real(), y.real()}
	return point{value, dyadic{x.mant, exp + 1}, dyadic{norm, 2 * exp}, value.upper().log2()}
}

// polynomial has ball coefficients, lowest first, prepared for evaluation in fixed point.
type polynomial struct {
	coeffs       []Complex
	re, im       []dyadic  // the midpoints; im is nil when all coefficients are real
	sizes, radii []float64 // logarithms to base 2 of bounds on the coefficients and their radii
}

func newPolynomial(coeffs []Complex) *polynomial {
	exact := func(x Real) dyadic {
		if x.mid == nil {
			return onGrid(x, 0)
		}
		return onGrid(x, x.exponent()-int(x.mid.MinPrec()))
	}
	p, isReal := &polynomial{coeffs: coeffs}, true
	for _, c := range coeffs {
		p.re, p.im = append(p.re, exact(c.Re)), append(p.im, exact(c.Im))
		p.sizes, p.radii = append(p.sizes, c.upper().log2()), append(p.radii, c.radius().log2())
		isReal = isReal && c.IsReal()
	}
	if isReal {
		p.im = nil
	}
	return p
}

func (p *polynomial) degree() int { return len(p.coeffs) - 1 }

func (p *polynomial) isReal() bool { return p.im == nil }

// isEven reports whether p has only even powers.
func (p *polynomial) isEven() bool {
	for k := 1; k < len(p.coeffs); k += 2 {
		if !p.coeffs[k].IsZero() {
			return false
		}
	}
	return true
}

func (a Arith) derivative(p *polynomial) *polynomial {
	coeffs := make([]Complex, p.degree())
	for k := range coeffs {
		coeffs[k] = a.guarded(32).Mul(p.coeffs[k+1], Int(k+1))
	}
	return newPolynomial(coeffs)
}

// largestTerm is the largest of logs[k] + k*log2.
func largestTerm(logs []float64, log2 float64) float64 {
	largest := math.Inf(-1)
	for k, size := range logs {
		if term := size + float64(k)*log2; term > largest {
			largest = term
		}
	}
	return largest
}

// majorant bounds the sum of 2^(logs[k] + k*log2). A spare bit covers the roundings.
func majorant(logs []float64, log2 float64) mag {
	largest := largestTerm(logs, log2)
	if math.IsInf(largest, -1) {
		return mag{}
	}
	return newMag(float64(len(logs)), int(math.Ceil(largest))+1)
}

// valueAt is p(z), with an error near 2^-prec times the largest term.
func (a Arith) valueAt(p *polynomial, z point) Complex {
	if z.value.IsZero() {
		return p.coeffs[0]
	}
	unit := math.Floor(largestTerm(p.sizes, z.log2)) - float64(a.prec) - 16
	work := a.guarded(48)
	value := work.goertzel(p.re, z, unit)
	if !p.isReal() {
		value = work.Add(value, work.goertzel(p.im, z, unit).TimesJ())
	}
	// Each pass moves each term by under 3 units; a spare bit covers the roundings of the logarithms.
	truncation := newMag(float64(6*len(p.coeffs)), int(unit)+1)
	return value.widen(truncation.add(majorant(p.radii, z.log2)))
}

// goertzel evaluates real coefficients at z by dividing by (x - z)(x - conj(z)),
// which takes half the products of Horner's rule. Step k works in whole
// multiples of 2^unit/|z|^k, and truncating there is the same as changing coefficient k.
func (a Arith) goertzel(coeffs []dyadic, z point, unit float64) Complex {
	last, before := dyadic{mant: new(big.Int)}, dyadic{mant: new(big.Int)}
	var product, part big.Int
	for k := len(coeffs) - 1; k >= 0; k-- {
		exp := int(math.Floor(unit - float64(k)*z.log2))
		next := before.mant
		shiftInto(next, product.Mul(z.norm.mant, before.mant), z.norm.exp+before.exp-exp)
		shiftInto(&part, product.Mul(z.trace.mant, last.mant), z.trace.exp+last.exp-exp)
		next.Sub(&part, next)
		shiftInto(&part, coeffs[k].mant, coeffs[k].exp-exp)
		last, before = dyadic{next.Add(next, &part), exp}, last
	}
	return a.Sub(Complex{Re: last.real()}, a.scale(z.value.Conj(), before.real()))
}

// shiftInto sets result to x*2^bits, cut toward 0, which is cheaper than Rsh's floor.
func shiftInto(result, x *big.Int, bits int) {
	if bits >= 0 {
		result.Lsh(x, uint(bits))
		return
	}
	var size big.Int
	result.Rsh(size.SetBits(x.Bits()), uint(-bits))
	if x.Sign() < 0 {
		result.Neg(result)
	}
}
