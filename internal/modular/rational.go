package modular

import (
	"context"
	"math/big"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// Reconstruct returns the fraction congruent to a modulo m whose numerator and
// denominator are both below about sqrt(m/2), if there is one.
func Reconstruct(ctx context.Context, a, m num.Int) (num.Rat, bool) {
	half := max(0, (m.BitLen()-2)/2)
	return ReconstructWithin(ctx, a, m, half, half)
}

// ReconstructWithin returns the fraction congruent to a modulo m whose
// numerator has at most numBits bits and whose denominator has at most denBits,
// if there is one. m must be at least 2^(numBits+denBits+1), which makes it
// unique. It is Wang's algorithm with Lehmer's acceleration, quadratic in size.
func ReconstructWithin(ctx context.Context, a, m num.Int, numBits, denBits int) (num.Rat, bool) {
	r := pair{new(big.Int).Set(m.Big()), new(big.Int).Mod(a.Big(), m.Big())}
	t := pair{new(big.Int), big.NewInt(1)}
	var scratch [3]big.Int
	for r[1].BitLen() > numBits {
		fault.Poll(ctx)
		// A Lehmer step shortens r by less than a word, so it cannot pass the answer.
		if r[1].BitLen() > numBits+2*leadingBits {
			if step := lehmerStep(r, &scratch[0]); step[1] != 0 {
				r.transform(step, &scratch)
				t.transform(step, &scratch)
				continue
			}
		}
		quotient, _ := scratch[0].QuoRem(r[0], r[1], r[0])
		t[0].Sub(t[0], scratch[1].Mul(quotient, t[1]))
		r[0], r[1], t[0], t[1] = r[1], r[0], t[1], t[0]
	}
	numerator, denominator := num.FromBig(r[1]), num.FromBig(t[1])
	if denominator.BitLen() > denBits || !numerator.GCD(denominator).IsOne() {
		return num.Rat{}, false
	}
	if denominator.Sign() < 0 {
		numerator, denominator = numerator.Neg(), denominator.Neg()
	}
	return num.Coprime(numerator, denominator), true
}

// pair is two consecutive remainders, or cofactors, of Euclid's algorithm.
type pair [2]*big.Int

// transform multiplies p by a 2 by 2 matrix.
func (p pair) transform(m [4]int64, scratch *[3]big.Int) {
	factor, x, y := &scratch[0], &scratch[1], &scratch[2]
	x.Mul(p[1], factor.SetInt64(m[1]))
	y.Mul(p[0], factor.SetInt64(m[2]))
	p[0].Add(p[0].Mul(p[0], factor.SetInt64(m[0])), x)
	p[1].Add(p[1].Mul(p[1], factor.SetInt64(m[3])), y)
}

const leadingBits = 62

// lehmerStep returns the product of the Euclidean steps that the leading bits
// of r determine (Knuth's Algorithm 4.5.2L).
func lehmerStep(r pair, scratch *big.Int) [4]int64 {
	shift := uint(r[0].BitLen() - leadingBits)
	u := scratch.Rsh(r[0], shift).Int64()
	v := scratch.Rsh(r[1], shift).Int64()
	var a, b, c, d int64 = 1, 0, 0, 1
	for v+c > 0 && v+d > 0 {
		q := (u + a) / (v + c)
		if q != (u+b)/(v+d) {
			break
		}
		a, b, c, d = c, d, a-q*c, b-q*d
		u, v = v, u-q*v
	}
	return [4]int64{a, b, c, d}
}
