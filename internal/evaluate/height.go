package evaluate

import (
	"math"

	"github.com/symsig/symsig/internal/num"
)

// height bounds an algebraic number as U/(scale*L), where U and L are algebraic integers. No
// conjugate of U is above 2^top in size, nor one of L above 2^bottom.
//
// The product of the conjugates of a nonzero U is at least 1, so the number cannot be arbitrarily
// small. This is the separation bound of Burnikel, Funke, Mehlhorn, Schirra and Schmitt (2001).
type height struct {
	top, bottom float64
	scale       num.Int
}

func unitHeight() height { return height{scale: num.NewInt(1)} }

func rationalHeight(r num.Rat) height { return height{top: log2Above(r.Num()), scale: r.Den()} }

// log2Above is at least the logarithm of the size of k, and is 0 for 0.
func log2Above(k num.Int) float64 {
	if small, ok := k.Int64(); ok {
		return math.Log2(max(math.Abs(float64(small)), 1))
	}
	return float64(k.BitLen())
}

func (h height) denominator() float64 { return h.bottom + log2Above(h.scale) }

func (h height) plus(g height) height {
	scale := h.scale.LCM(g.scale)
	x := h.top + g.bottom + log2Above(scale.Quo(h.scale))
	y := g.top + h.bottom + log2Above(scale.Quo(g.scale))
	return height{max(x, y) + math.Log2(1+math.Exp2(-math.Abs(x-y))), h.bottom + g.bottom, scale}
}

func (h height) times(g height) height {
	return height{h.top + g.top, h.bottom + g.bottom, h.scale.Mul(g.scale)}
}

func (h height) inverse() height { return height{h.denominator(), h.top, num.NewInt(1)} }

// mean is the height of half the sum, or half the difference, of two numbers of height h.
func (h height) mean() height { return h.plus(h).times(rationalHeight(num.NewRat(1, 2))) }

// radical uses that an n-th root of U/M is a root of U*M^(n-1), over M.
func (h height) radical(n float64) height {
	return height{(h.top + (n-1)*h.denominator()) / n, h.bottom, h.scale}
}

func (h height) power(n int64) height {
	if n < 0 {
		h, n = h.inverse(), -n
	}
	if float64(n)*log2Above(h.scale) > maxProofBits {
		h = height{h.top, h.denominator(), num.NewInt(1)}
	}
	return height{float64(n) * h.top, float64(n) * h.bottom, h.scale.Pow(int(n))}
}

// separation returns b such that a nonzero number of this height and degree is at least 2^-b in size.
func (h height) separation(degree float64) float64 {
	const roundingSlack = 1.001
	return roundingSlack*((degree-1)*h.top+h.denominator()) + 2
}
