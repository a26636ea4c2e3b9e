package ball

import "math"

// EulerGamma returns Euler's constant, as ein(n) - log(n) - E1(n) at an n where E1(n) < exp(-n) is negligible.
func (a Arith) EulerGamma() Complex {
	n := Int(int(float64(a.prec+8)*math.Ln2) + 1)
	work := a.guarded(16)
	value := work.Sub(work.ein(n), work.Log(n))
	return a.Round(Complex{Re: value.Re.widen(powerOfTwo(-a.prec - 8))})
}

// ExpInt returns the exponential integral E1, on the principal branch.
func (a Arith) ExpInt(z Complex) Complex {
	reach := z.upper().float64()
	if z.IsReal() && z.Re.lower().float64() > float64(a.prec+40) {
		return a.Round(a.guarded(32).expIntAsymptotic(z))
	}
	if !(reach < maxCancellation/4) {
		return Unknown()
	}
	work := a.guarded(int(1.5*reach) + 16)
	return a.Round(work.Sub(work.ein(z), work.Add(work.EulerGamma(), work.Log(z))))
}

// expIntAsymptotic serves a large positive x, where the error is below the first omitted term (DLMF 6.12(i)).
func (a Arith) expIntAsymptotic(x Complex) Complex {
	step := a.Div(Int(-1), x)
	sum := a.series(1, func(k int) Complex { return a.Mul(step, Int(k)) })
	return a.Div(a.Mul(a.Exp(x.Neg()), sum), x)
}

// SinInt returns the integral of sin(v)/v from 0 to z.
func (a Arith) SinInt(z Complex) Complex {
	return a.Mul(z, a.entireSeries(z, 2, func(k int) (p, q int) { return 2*k - 1, 2 * k * (2*k + 1) * (2*k + 1) }))
}

// CosInt returns the cosine integral, on the principal branch.
func (a Arith) CosInt(z Complex) Complex {
	sum := a.entireSeries(z, 2, func(k int) (p, q int) { return 2 * k, (2*k + 1) * (2*k + 2) * (2*k + 2) })
	return a.Sub(a.Add(a.EulerGamma(), a.Log(z)), a.Mul(a.Mul(z, z), sum).Shift(-2))
}

// ein is the integral of (1 - exp(-v))/v from 0 to z.
func (a Arith) ein(z Complex) Complex {
	return a.Mul(z, a.entireSeries(z, 1, func(k int) (p, q int) { return k, (k + 1) * (k + 1) }))
}

// entireSeries sums a series whose terms have the ratios -z^power*p/q, for a power of 1 or 2 and p/q below k^-power.
func (a Arith) entireSeries(z Complex, power int, ratio func(k int) (p, q int)) Complex {
	reach := z.upper().float64()
	if !(reach < 4*maxCancellation) {
		return Unknown()
	}
	work, step := a.guarded(int(1.5*reach)+32), z.Neg()
	if power == 2 {
		step = work.Mul(step, z)
	}
	return work.series(int(2*reach)+1, func(k int) Complex {
		p, q := ratio(k)
		return work.fraction(step, p, q)
	})
}
