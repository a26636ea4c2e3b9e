package evaluate

import "math"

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
