package ball

import (
	"math/big"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// leastSplittingBits is the precision from which binary splitting is used instead of Stirling's series.
const leastSplittingBits = 1000

// GammaOfRational is Gamma for a rational, which is far cheaper at a high precision.
func (a Arith) GammaOfRational(x num.Rat) Complex {
	work := a.guarded(64)
	whole, isSmall := smallInteger(FromInteger(x.Floor()))
	if a.prec < leastSplittingBits || !isSmall || x.IsInt() || x.BitLen() > 64 {
		return a.Gamma(work.Rat(x))
	}
	fraction := x.Sub(x.Floor().Rat())
	gamma := work.gammaOfFraction(fraction)
	if whole < 0 {
		return a.Div(gamma, work.rising(work.Rat(fraction), whole, 0))
	}
	return a.Mul(gamma, work.rising(work.Rat(fraction), 0, whole))
}

// gammaOfFraction takes 0 < x < 1. Euler's integral up to n is n^x*exp(-n)/x times the sum over k of
// n^k/((x + 1)...(x + k)), and beyond n it is below exp(-n). The terms from k = 3n on add less than
// 2*(e/3)^(3n) to the sum, so the integral is off by less than 2n*exp(-n)/x for them.
func (a Arith) gammaOfFraction(x num.Rat) Complex {
	n := a.prec*7/10 + 64
	_, denominator, numerator := a.splitGammaSeries(x, n, 1, 3*n)
	sum := a.Add(Int(1), a.Div(Complex{Re: a.round(realFromBig(numerator))}, Complex{Re: a.round(realFromBig(denominator))}))
	weight := a.Div(a.Exp(Int(-n)), a.Rat(x))
	integral := a.Mul(a.Mul(a.Pow(Int(n), a.Rat(x)), weight), sum)
	return Complex{Re: integral.Re.widen(a.Mul(weight, Int(2*n+1)).upper())}
}

// splitGammaSeries returns p/q, the product of n/(x + k) for from <= k < to, and t/q, the sum of its partial products.
func (a Arith) splitGammaSeries(x num.Rat, n, from, to int) (p, q, t *big.Int) {
	if to-from == 1 {
		p = x.Den().Mul(num.NewInt(int64(n))).Big()
		return p, x.Add(num.Whole(int64(from))).Num().Big(), p
	}
	fault.Poll(a.ctx)
	middle := (from + to) / 2
	p1, q1, t1 := a.splitGammaSeries(x, n, from, middle)
	p2, q2, t2 := a.splitGammaSeries(x, n, middle, to)
	t = new(big.Int).Mul(t1, q2)
	return new(big.Int).Mul(p1, p2), new(big.Int).Mul(q1, q2), t.Add(t, new(big.Int).Mul(p1, t2))
}
