package evaluate

import "math"

// binomial multiplies the factors out when the lower index is a small whole number, and else uses general.
func binomial(top, bottom, general Func) Func {
	const maxFactors = 1 << 11
	return func(x []complex128) complex128 {
		p, k := top(x), bottom(x)
		if imag(k) != 0 || real(k) < 0 || real(k) > maxFactors || real(k) != math.Floor(real(k)) {
			return general(x)
		}
		product := complex(1, 0)
		for i := 0.0; i < real(k); i++ {
			product = product * (p - complex(i, 0)) / complex(i+1, 0)
		}
		if !isFinite(product) {
			return general(x)
		}
		return product
	}
}
