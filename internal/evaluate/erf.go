package evaluate

import (
	"math"
	"math/cmplx"
)

// erfNearAxes sums the Maclaurin series of erf where few digits cancel in it: near 0, and along the
// imaginary axis. Elsewhere it gives NaN.
func erfNearAxes(z complex128) complex128 {
	const epsilon, farthest = 1e-17, 26
	if !(math.Abs(real(z)) <= 1.5 && math.Abs(imag(z)) <= farthest) {
		return cmplx.NaN()
	}
	power, sum, mass := z, z, cmplx.Abs(z)
	for k, size := 1.0, mass; size > epsilon*mass; k++ {
		power *= -z * z * complex(1/k, 0)
		term := power * complex(1/(2*k+1), 0)
		size = cmplx.Abs(term)
		sum, mass = sum+term, mass+size
	}
	return unlessCancelled(sum, mass) * (2 / math.SqrtPi)
}

func erfcNearAxes(z complex128) complex128 {
	erf := erfNearAxes(z)
	return unlessCancelled(1-erf, 1+cmplx.Abs(erf))
}

// unlessCancelled returns a sum, or NaN if it is far smaller than the mass of its terms.
func unlessCancelled(sum complex128, mass float64) complex128 {
	const mostLoss = 32
	if mass > mostLoss*cmplx.Abs(sum) {
		return cmplx.NaN()
	}
	return sum
}
