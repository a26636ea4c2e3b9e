package hensel

import (
	"context"
	"math/big"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// widePoly holds residues that are not negative, lowest power first, of which the last is not zero.
type widePoly []*big.Int

// wideRing is the polynomials modulo a number of any size. Sums are reduced once, at the end.
type wideRing struct {
	ctx     context.Context
	modulus *big.Int
}

// accumulators returns a copy of a with at least n coefficients, each with room for a sum of products.
func (r wideRing) accumulators(a widePoly, n int) widePoly {
	n = max(n, len(a))
	room := 2*len(r.modulus.Bits()) + 2
	out, values, limbs := make(widePoly, n), make([]big.Int, n), make([]big.Word, n*room)
	for i := range out {
		out[i] = values[i].SetBits(limbs[i*room : i*room : (i+1)*room])
		if i < len(a) {
			out[i].Set(a[i])
		}
	}
	return out
}

// reduce takes c to its residue in place.
func (r wideRing) reduce(c, scratch *big.Int) {
	scratch.QuoRem(c, r.modulus, c)
	if c.Sign() < 0 {
		c.Add(c, r.modulus)
	}
}

// settle turns accumulators into a polynomial.
func (r wideRing) settle(a widePoly) widePoly {
	var scratch big.Int
	length := 0
	for i, c := range a {
		if r.reduce(c, &scratch); c.Sign() != 0 {
			length = i + 1
		}
	}
	return a[:length]
}

func (r wideRing) Image(coefficients []num.Int) widePoly {
	out := r.accumulators(nil, len(coefficients))
	for i, c := range coefficients {
		out[i].Set(num.View(c, out[i]))
	}
	return r.settle(out)
}

func (r wideRing) Integers(a widePoly) []num.Int {
	out, half := make([]num.Int, len(a)), new(big.Int).Rsh(r.modulus, 1)
	for i, c := range a {
		if c.Cmp(half) > 0 {
			c = new(big.Int).Sub(c, r.modulus)
		}
		out[i] = num.FromBig(c)
	}
	return out
}

func (r wideRing) Add(a, b widePoly) widePoly {
	sum := r.accumulators(a, len(b))
	for i, c := range b {
		sum[i].Add(sum[i], c)
	}
	return r.settle(sum)
}

func (r wideRing) Sub(a, b widePoly) widePoly {
	difference := r.accumulators(a, len(b))
	for i, c := range b {
		difference[i].Sub(difference[i], c)
	}
	return r.settle(difference)
}

func (r wideRing) Derivative(a widePoly) widePoly {
	out := r.accumulators(a[1:], 0)
	for i, c := range out {
		c.Mul(c, big.NewInt(int64(i+1)))
	}
	return r.settle(out)
}

func (r wideRing) Mul(a, b widePoly) widePoly {
	product := r.accumulators(nil, len(a)+len(b))
	var term big.Int
	for i, x := range a {
		fault.Poll(r.ctx)
		for j, y := range b {
			product[i+j].Add(product[i+j], term.Mul(x, y))
		}
	}
	return r.settle(product)
}

func (r wideRing) MulMod(a, b, m widePoly) widePoly {
	_, rem := r.DivRem(r.Mul(a, b), m)
	return rem
}

func (r wideRing) DivRem(a, b widePoly) (quo, rem widePoly) {
	n := len(b) - 1
	if len(a) <= n {
		return nil, a
	}
	work := r.accumulators(a, 0)
	var term big.Int
	for i := len(a) - 1; i >= n; i-- {
		fault.Poll(r.ctx)
		r.reduce(work[i], &term)
		for j, c := range b[:n] {
			work[i-n+j].Sub(work[i-n+j], term.Mul(work[i], c))
		}
	}
	return work[n:], r.settle(work[:n])
}
