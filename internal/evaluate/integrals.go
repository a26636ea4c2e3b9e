package evaluate

import (
	"math"
	"math/cmplx"
)

const floatEulerGamma = 0.57721566490153286061

// floatE1 is the exponential integral in the closed right half-plane: by its power series near 0, and
// elsewhere by its continued fraction, evaluated from the far end.
func floatE1(z complex128) complex128 {
	if cmplx.Abs(z) < 2 {
		return floatEin(z) - floatEulerGamma - cmplx.Log(z)
	}
	var tail complex128
	for k := 120.0; k > 0; k-- {
		tail = complex(k*k, 0) / (z + complex(2*k+1, 0) - tail)
	}
	return cmplx.Exp(-z) / (z + 1 - tail)
}

func floatEin(z complex128) (sum complex128) {
	term := complex(-1, 0)
	for k := 1.0; k < 30; k++ {
		term *= -z / complex(k, 0)
		sum += term / complex(k, 0)
	}
	return sum
}

func floatExpInt(x float64) float64 {
	if x <= 0 {
		return math.NaN()
	}
	return real(floatE1(complex(x, 0)))
}

func floatCosInt(x float64) float64 {
	if x <= 0 {
		return math.NaN()
	}
	return -real(floatE1(complex(0, x)))
}

func floatSinInt(x float64) float64 {
	if math.Abs(x) < 2 {
		return imag(floatEin(complex(0, x)))
	}
	return math.Copysign(math.Pi/2, x) + imag(floatE1(complex(0, x)))
}
