package hunt

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
)

// A ratio is a rational function, as text and as numbers.
type ratio struct {
	text   string
	at     func(complex128) complex128
	poles  []complex128 // with repeats; a zero may cancel one
	excess int          // of the numerator's degree over the denominator's
}

// A factored is a monic polynomial, written as a product.
type factored struct {
	parts []string
	roots []complex128
}

func (p factored) String() string { return strings.Join(append([]string{"1"}, p.parts...), "*") }

func (p factored) at(v complex128) complex128 {
	value := complex128(1)
	for _, root := range p.roots {
		value *= v - root
	}
	return value
}

// factors draws a product of linear and quadratic factors in v, which often repeat.
func (d *draft) factors(v string, count int, a axis) (p factored) {
	roots, middles, ends := "-1 -1 -2 -3 0 0 1 -1/2 -0.3 2", "0 0 2 2 1 3 -2 4", "1 2 4 5 2 1/4 -1"
	if a.variable == "n" {
		roots, middles, ends = "1/2 1/2 -1/2 1 -1 0 2 0.8 1/3 -3", "0 0 -1 -1 1 -1/2 -2", "1 1/2 1/4 -1 2 -1/4"
	}
	for range count {
		var text string
		var found []complex128
		if d.oneIn(3) {
			b, c := d.number(middles), d.number(ends)
			half := cmplx.Sqrt(re(b.value*b.value/4 - c.value))
			text, found = fmt.Sprintf("(%s^2 + %v*%[1]s + %[3]v)", v, b, c), []complex128{re(-b.value/2) + half, re(-b.value/2) - half}
		} else {
			root := d.number(roots)
			text, found = fmt.Sprintf("(%s - %v)", v, root), []complex128{re(root.value)}
		}
		if d.oneIn(6) {
			text, found = text+"^2", append(found, found...)
		}
		p.parts, p.roots = append(p.parts, text), append(p.roots, found...)
	}
	return p
}

func (d *draft) ratio(v string, a axis) ratio {
	k, above, below := d.number(gains), d.factors(v, pick(d.dice, 0, 0, 1, 1, 2), a), d.factors(v, pick(d.dice, 1, 2, 2, 3), a)
	return ratio{
		text:   fmt.Sprintf(pick(d.dice, "%v*%v/(%v)", "%v*%v/(%v)", "%v*expand(%v)/expand(%v)"), k, above, below),
		at:     func(v complex128) complex128 { return re(k.value) * above.at(v) / below.at(v) },
		poles:  below.roots,
		excess: len(above.roots) - len(below.roots),
	}
}

// around gives the mean of f(v)*(v - center) on a circle, which is the sum of the residues inside.
func around(f func(complex128) complex128, center complex128, radius float64, points int) (total complex128) {
	for k := range points {
		offset := cmplx.Rect(radius, 2*math.Pi*(float64(k)+0.5)/float64(points))
		total += f(center+offset) * offset
	}
	return total / re(float64(points))
}

// residues adds up the residues of x times a kernel, each with the weight of its pole.
func (x ratio) residues(kernel func(complex128) complex128, weight func(pole complex128) float64) (total complex128) {
	for i, p := range x.poles {
		same := func(q complex128) bool { return cmplx.Abs(p-q) < slack }
		if slices.ContainsFunc(x.poles[:i], same) || weight(p) == 0 {
			continue
		}
		radius := 0.5
		for _, q := range x.poles {
			if !same(q) {
				radius = min(radius, cmplx.Abs(p-q)/2)
			}
		}
		total += re(weight(p)) * around(func(v complex128) complex128 { return x.at(v) * kernel(v) }, p, radius, 96)
	}
	return total
}

// polynomialPart is what is left of x at v without its partial fractions.
func (x ratio) polynomialPart(v complex128) complex128 {
	return around(func(u complex128) complex128 { return x.at(u) / (u - v) }, 0, 12, 128)
}

// leftOf weighs a pole by its side of a line or circle: 1 within, 0 beyond, and 1/2 on it for a principal value.
func leftOf(place, border float64) float64 { return (1 + signum(border-place)) / 2 }

// signalAt is the inverse Laplace transform along a vertical line, without impulses.
func (x ratio) signalAt(t, line float64) complex128 {
	return x.residues(func(s complex128) complex128 { return cmplx.Exp(s * re(t)) }, func(p complex128) float64 { return leftOf(real(p), line) - unitStep(-t) })
}

// sampleAt is the inverse Z transform along a circle.
func (x ratio) sampleAt(n, radius float64) complex128 {
	kernel := func(z complex128) complex128 { return cmplx.Pow(z, re(n-1)) }
	x.poles = append([]complex128{0}, x.poles...)
	if n+float64(x.excess) < 0 { // the poles outside give the same, and lose fewer digits
		return x.residues(kernel, func(p complex128) float64 { return leftOf(cmplx.Abs(p), radius) - 1 })
	}
	return x.residues(kernel, func(p complex128) float64 { return leftOf(cmplx.Abs(p), radius) })
}
