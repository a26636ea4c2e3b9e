package evaluate

import (
	"math"
	"math/cmplx"
)

// millerBesselJ gives J of a fractional order above -1 by Miller's backward recurrence, scaled by Neumann's
// series for (x/2)^order. Outside a moderate range it gives NaN, which leaves the work to balls.
func millerBesselJ(order, x float64) float64 {
	const maxOrder, leastX, maxX, huge = 20, 1e-3, 1e4, 1e100
	if order <= -1 || order > maxOrder || x <= 0 || x > maxX {
		return math.NaN()
	}
	leading := math.Pow(x/2, order) / math.Gamma(order+1)
	if x < leastX {
		q := x * x / 4
		return leading * (1 - q/(order+1)*(1-q/(2*(order+2))))
	}
	above, here, series := 0.0, 1.0, 0.0
	for k := math.Ceil(x/2 + 6*math.Cbrt(x) + 10); k > 0; k-- {
		series = (order+2*k)*here/k + series*(order+k)/k
		for _, m := range [...]float64{order + 2*k, order + 2*k - 1} {
			above, here = here, 2*m/x*here-above
		}
		if math.Abs(here) > huge {
			above, here, series = above/huge, here/huge, series/huge
		}
	}
	return leading * here / (here + series)
}

// besselOnImaginaryAxis gives J at j*y, for a real order above -1, by the modified function I.
// It gives NaN for any other arguments.
func besselOnImaginaryAxis(x []complex128) complex128 {
	const maxOrder, offAxis = 20, 1e-15
	order, y := real(x[0]), imag(x[1])
	if imag(x[0]) != 0 || order <= -1 || order > maxOrder || y == 0 || math.Abs(real(x[1])) > offAxis*math.Abs(y) {
		return cmplx.NaN()
	}
	size, quarterTurns := besselI(order, math.Abs(y)), order
	if y < 0 {
		quarterTurns = -order
	}
	if order != math.Floor(order) {
		return cmplx.Rect(size, quarterTurns*math.Pi/2)
	}
	return [...]complex128{complex(size, 0), complex(0, size), complex(-size, 0), complex(0, -size)}[int(quarterTurns)&3]
}

// besselI sums the power series, whose terms are all positive, so that nothing cancels.
func besselI(order, x float64) float64 {
	const epsilon, overflows = 1e-17, 750
	if x > overflows {
		return math.Inf(1)
	}
	term := math.Pow(x/2, order) / math.Gamma(order+1)
	sum := term
	for k := 1.0; term > epsilon*sum; k++ {
		term *= x * x / (4 * k * (order + k))
		sum += term
	}
	return sum
}
