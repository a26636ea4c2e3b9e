package ball

import (
	"math"
	"math/cmplx"

	"github.com/symsig/symsig/internal/fault"
)

// The iterations here only guess. Nothing in this file needs to be proved.

// startingPoints spreads points over the circles that the upper hull of the
// sizes of the coefficients suggests (Bini, 1996). The constant term is not 0.
func startingPoints(p *polynomial) []Complex {
	var hull []int
	slope := func(i, k int) float64 { return (p.sizes[k] - p.sizes[i]) / float64(k-i) }
	for k, c := range p.coeffs {
		if c.IsZero() {
			continue
		}
		for n := len(hull); n >= 2 && slope(hull[n-2], hull[n-1]) <= slope(hull[n-1], k); n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, k)
	}
	var points []Complex
	for i := 1; i < len(hull); i++ {
		from, count := hull[i-1], hull[i]-hull[i-1]
		twos, rest := math.Modf(-slope(from, hull[i]))
		for k := range count {
			turn := float64(k)/float64(count) + float64(from)/float64(p.degree())
			points = append(points, FromComplex128(cmplx.Rect(math.Exp2(rest), 2*math.Pi*turn+0.7)).Shift(int(twos)))
		}
	}
	return points
}

// floatGuesses runs Aberth's iteration in complex128. It leaves the guesses alone when p is out of that range.
func (a Arith) floatGuesses(p *polynomial, guesses []Complex) {
	const maxSpread, maxSweeps = 400, 200
	top := largestTerm(p.sizes, 0)
	if top-min(p.sizes[0], p.sizes[p.degree()]) > maxSpread {
		return
	}
	coeffs := make([]complex128, len(p.coeffs))
	for k, c := range p.coeffs {
		coeffs[k] = c.Shift(-int(top)).Complex128()
	}
	z := make([]complex128, len(guesses))
	for i, guess := range guesses {
		z[i] = guess.Complex128()
	}
	a.sweep(len(z), maxSweeps, func(i int) bool {
		newton, settled := floatNewton(coeffs, z[i])
		var repulsion complex128
		for k, other := range z {
			if k != i {
				repulsion += reciprocal(z[i] - other)
			}
		}
		if next := z[i] - newton/(1-newton*repulsion); isFinite(next) {
			z[i] = next
		}
		return settled
	})
	for i := range z {
		guesses[i] = FromComplex128(z[i])
	}
}

// sweep calls step on each index in turn, until it has returned true for all.
func (a Arith) sweep(count, maxSweeps int, step func(i int) (settled bool)) {
	settled, left := make([]bool, count), count
	for ; maxSweeps > 0 && left > 0; maxSweeps-- {
		for i := range settled {
			if settled[i] {
				continue
			}
			fault.Poll(a.ctx)
			if settled[i] = step(i); settled[i] {
				left--
			}
		}
	}
}

func isFinite(z complex128) bool { return !cmplx.IsNaN(z) && !cmplx.IsInf(z) }

func reciprocal(z complex128) complex128 {
	scale := 1 / (real(z)*real(z) + imag(z)*imag(z))
	return complex(real(z)*scale, -imag(z)*scale)
}

// floatNewton returns p(z)/p'(z), and whether p(z) is lost in its rounding
// errors. Outside the unit circle it works in 1/z, so that nothing overflows.
func floatNewton(coeffs []complex128, z complex128) (newton complex128, settled bool) {
	degree := len(coeffs) - 1
	x, k, direction := z, degree, -1
	if cmplx.Abs(z) > 1 {
		x, k, direction = 1/z, 0, 1
	}
	var value, slope complex128
	size, terms := cmplx.Abs(x), 0.0
	for ; 0 <= k && k <= degree; k += direction {
		slope = slope*x + value
		value = value*x + coeffs[k]
		terms = terms*size + math.Abs(real(coeffs[k])) + math.Abs(imag(coeffs[k]))
	}
	if direction > 0 {
		slope = x * (complex(float64(degree), 0)*value - x*slope)
	}
	return value / slope, cmplx.Abs(value) <= 0x1p-50*terms
}

// improveGuesses runs Aberth's iteration at the precision of a. A cluster is
// approached at a steady number of bits a sweep, hence the number of sweeps.
func (a Arith) improveGuesses(p, slope *polynomial, guesses []Complex) {
	// Guesses that coincide, or mirror each other across a pair of real roots, would never part.
	for i, guess := range guesses {
		nudge := FromComplex128(cmplx.Rect(1, float64(i+1))).Shift(max(guess.exponent(), -maxExponent) - a.prec/2)
		guesses[i] = a.Add(guess, nudge).center()
	}
	a.sweep(len(guesses), 100+2*a.prec, func(i int) bool {
		z := newPoint(guesses[i], a.prec)
		value := a.valueAt(p, z)
		if !value.NonZero() {
			return true
		}
		newton := a.Div(value.center(), a.valueAt(slope, z).center()).center()
		step := a.aberthStep(newton, guesses, i)
		guesses[i] = a.Sub(z.value, step).center()
		return step.exponent() < z.value.exponent()-a.prec+4
	})
}

// aberthStep corrects Newton's step for the other guesses. The correction needs only a few digits.
func (a Arith) aberthStep(newton Complex, guesses []Complex, i int) Complex {
	rough, scale := Arith{a.ctx, 53}, newton.exponent()
	direction := newton.Shift(-scale).Complex128()
	var pull complex128
	for k, other := range guesses {
		if gap := a.Sub(guesses[i], other).center(); k != i && gap.exponent()-scale < 1000 {
			pull += direction / rough.Round(gap).Shift(-scale).Complex128()
		}
	}
	switch {
	case !isFinite(1 / (1 - pull)):
		return newton
	case cmplx.Abs(pull) < 0.5: // adding the small change keeps the digits of Newton's step
		return a.Add(newton, a.Mul(newton, FromComplex128(pull/(1-pull))))
	}
	return a.Mul(newton, FromComplex128(1/(1-pull)))
}
