package ball

import (
	"math"
	"math/big"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// maxFactors bounds the products that are multiplied out factor by factor.
const maxFactors = 5000

// smallInteger returns z when it is exactly an integer within maxFactors of 0.
func smallInteger(z Complex) (int, bool) {
	k, ok := z.Integer()
	small, fits := k.Int64()
	return int(small), ok && fits && -maxFactors <= small && small <= maxFactors
}

// IsGammaPole reports whether z is exactly 0 or a negative integer.
func IsGammaPole(z Complex) bool {
	k, ok := z.Integer()
	return ok && k.Sign() <= 0
}

// Gamma returns the gamma function, by Stirling's series far enough to the right.
func (a Arith) Gamma(z Complex) Complex {
	if k, ok := smallInteger(z); ok && k > 0 {
		return a.Round(Complex{Re: realFromBig(new(big.Int).MulRange(1, int64(k-1)))})
	}
	if z.exponent() > 30 || !z.radius().less(powerOfTwo(-2)) {
		return Unknown()
	}
	work := a.guarded(64)
	if z.Re.midSign() < 0 {
		return a.Div(work.Pi(), work.Mul(work.SinPi(z), work.Gamma(work.Sub(Int(1), z))))
	}
	steps := max(work.prec-int(z.Re.Float64()), 0)
	far := work.Exp(work.stirling(work.Add(z, Int(steps))))
	return a.Div(far, work.rising(z, 0, steps))
}

// inverseGamma is 1/Gamma(z), which has no poles.
func (a Arith) inverseGamma(z Complex) Complex {
	if IsGammaPole(z) {
		return Complex{}
	}
	if z.Re.Float64() < 0.5 {
		return a.Div(a.Mul(a.SinPi(z), a.Gamma(a.Sub(Int(1), z))), a.Pi())
	}
	return a.Div(Int(1), a.Gamma(z))
}

// rising is the product of z + k for from <= k < to. Splitting it in halves
// keeps rectangles from growing with every turn.
func (a Arith) rising(z Complex, from, to int) Complex {
	switch to - from {
	case 0:
		return Int(1)
	case 1:
		return a.Add(z, Int(from))
	}
	fault.Poll(a.ctx)
	middle := (from + to) / 2
	return a.Mul(a.rising(z, from, middle), a.rising(z, middle, to))
}

// stirling is log Gamma(w) for a real part of about the precision or more. The
// error is at most 2^n times term n, the first left out (DLMF 5.11(ii)).
func (a Arith) stirling(w Complex) Complex {
	sum := a.Sub(a.Mul(a.Sub(w, Int(1).Shift(-1)), a.Log(w)), w)
	sum = a.Add(sum, a.Log(a.Pi().Shift(1)).Shift(-1))
	power := a.Div(Int(1), w)
	step := a.Mul(power, power).Neg()
	tangents := a.tangentNumbers(a.stirlingTerms(w))
	var term Complex
	for i, tangent := range tangents {
		fault.Poll(a.ctx)
		sum = a.Add(sum, term)
		k := i + 1
		divisor := a.mul(a.sub(realFromInt(1).shift(2*k), realFromInt(1)), realFromInt(2*k-1)).shift(2 * k)
		term = a.scale(power, a.div(a.round(realFromBig(tangent)), divisor))
		power = a.Mul(power, step)
	}
	rest := term.upper().shift(len(tangents))
	if w.IsReal() {
		return Complex{Re: sum.Re.widen(rest)}
	}
	return sum.widen(rest)
}

// stirlingTerms estimates how many terms reach the precision.
func (a Arith) stirlingTerms(w Complex) int {
	circle := math.Log2(2*math.Pi) + w.lower().log2()
	for n := 1; ; n++ {
		logFactorial, _ := math.Lgamma(float64(2*n - 1))
		if logFactorial/math.Ln2-float64(2*n-1)*circle+float64(n) < -float64(a.prec) {
			return n
		}
	}
}

// tangentNumbers returns 1, 2, 16, 272, ..., from which the Bernoulli numbers
// follow, by the recurrence of Brent and Harvey.
func (a Arith) tangentNumbers(count int) []*big.Int {
	t := make([]*big.Int, count)
	t[0] = big.NewInt(1)
	for k := 1; k < count; k++ {
		t[k] = new(big.Int).Mul(t[k-1], big.NewInt(int64(k)))
	}
	var factor, left, right big.Int
	for k := 1; k < count; k++ {
		fault.Poll(a.ctx)
		for j := k; j < count; j++ {
			left.Mul(t[j-1], factor.SetInt64(int64(j-k)))
			right.Mul(t[j], factor.SetInt64(int64(j-k+2)))
			t[j].Add(&left, &right)
		}
	}
	return t
}

// Binomial returns the binomial coefficient, continued by the gamma function.
func (a Arith) Binomial(n, k Complex) Complex {
	work := a.guarded(32)
	rest := work.Sub(n, k)
	if count, ok := smallInteger(k); ok && count >= 0 {
		return a.Div(work.rising(rest, 1, count+1), work.Gamma(Int(count+1)))
	}
	top := work.Add(n, Int(1))
	if whole, ok := k.Integer(); ok && IsGammaPole(top) {
		switch {
		case whole.Sign() >= 0:
			return a.Mul(minusOneTo(whole), a.Binomial(work.Sub(k, top), top.Neg()))
		case rest.Re.Sign() >= 0:
			return a.Binomial(n, rest)
		}
		return Complex{}
	}
	below := work.Mul(work.inverseGamma(work.Add(k, Int(1))), work.inverseGamma(work.Add(rest, Int(1))))
	return a.Mul(work.Gamma(top), below)
}

// minusOneTo is (-1)^k.
func minusOneTo(k num.Int) Complex { return Int(1 - 2*int(num.ModWord(k, 2))) }
