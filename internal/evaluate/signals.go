package evaluate

import (
	"math"
	"slices"

	"github.com/symsig/symsig/internal/ball"
)

// Each function here comes twice: on balls, and on floats. Where a ball straddles
// a jump, the result holds the values on both sides.

func factorial(a ball.Arith, z ball.Complex) ball.Complex { return a.Gamma(a.Add(z, ball.Int(1))) }

func realPart(_ ball.Arith, z ball.Complex) ball.Complex { return ball.Complex{Re: z.Re} }

func imaginaryPart(_ ball.Arith, z ball.Complex) ball.Complex { return ball.Complex{Re: z.Im} }

func atan2(a ball.Arith, y, x ball.Complex) ball.Complex {
	return a.Arg(ball.Complex{Re: x.Re, Im: y.Re})
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func step(a ball.Arith, x ball.Complex) ball.Complex {
	switch {
	case x.IsZero() || x.Re.Sign() > 0:
		return ball.Int(1)
	case x.Re.Sign() < 0:
		return ball.Int(0)
	}
	return a.Hull(ball.Int(0), ball.Int(1))
}

func floatStep(x float64) float64 { return indicator(x >= 0) }

func sgn(a ball.Arith, x ball.Complex) ball.Complex { return a.Sub(step(a, x), step(a, x.Neg())) }

func floatSgn(x float64) float64 { return floatStep(x) - floatStep(-x) }

// pulse is 1 on [start, start + 1).
func pulse(start float64) unaryBall {
	return func(a ball.Arith, x ball.Complex) ball.Complex {
		x = a.Sub(x, ball.FromComplex128(complex(start, 0)))
		return a.Sub(step(a, x), step(a, a.Sub(x, ball.Int(1))))
	}
}

func floatPulse(start float64) func(float64) float64 {
	return func(x float64) float64 { return indicator(start <= x && x < start+1) }
}

func ramp(a ball.Arith, x ball.Complex) ball.Complex { return greater(a, x, ball.Int(0)) }

func triangle(a ball.Arith, x ball.Complex) ball.Complex {
	return ramp(a, a.Sub(ball.Int(1), a.Abs(x)))
}

func floatTriangle(x float64) float64 { return max(1-math.Abs(x), 0) }

func unitSample(a ball.Arith, x ball.Complex) ball.Complex {
	return a.Mul(step(a, x), step(a, x.Neg()))
}

func greater(a ball.Arith, x, y ball.Complex) ball.Complex {
	switch a.Sub(x, y).Re.Sign() {
	case 1:
		return x
	case -1:
		return y
	}
	return a.Hull(x, y)
}

func lesser(a ball.Arith, x, y ball.Complex) ball.Complex { return greater(a, x.Neg(), y.Neg()).Neg() }

func extremum(pick func(a ball.Arith, x, y ball.Complex) ball.Complex) ballFunc {
	return func(a ball.Arith, x []ball.Complex) ball.Complex {
		best := x[0]
		for _, other := range x[1:] {
			best = pick(a, best, other)
		}
		return best
	}
}

func floatMin(x []float64) float64 { return slices.Min(x) }

func floatMax(x []float64) float64 { return slices.Max(x) }

func clamp(a ball.Arith, x []ball.Complex) ball.Complex {
	return lesser(a, greater(a, x[0], x[1]), x[2])
}

func floor(a ball.Arith, x ball.Complex) ball.Complex {
	if whole, ok := a.Floor(x.Re); ok {
		return ball.FromInteger(whole)
	}
	return a.Hull(a.Sub(x, ball.Int(1)), x)
}

func mod(a ball.Arith, x, m ball.Complex) ball.Complex {
	return a.Sub(x, a.Mul(m, floor(a, a.Div(x, m))))
}

func floatMod(x, m float64) float64 {
	rest := math.Mod(x, m)
	if rest != 0 && (rest < 0) != (m < 0) {
		rest += m
	}
	return rest
}

func wrap(a ball.Arith, x []ball.Complex) ball.Complex {
	start, turn := a.Pi().Neg(), a.Pi().Shift(1)
	if len(x) > 1 {
		start = x[1]
	}
	return a.Sub(x[0], a.Mul(turn, floor(a, a.Div(a.Sub(x[0], start), turn))))
}

func floatWrap(x []float64) float64 {
	start := -math.Pi
	if len(x) > 1 {
		start = x[1]
	}
	return x[0] - 2*math.Pi*math.Floor((x[0]-start)/(2*math.Pi))
}

// combOffset is 0 just where comb(t, T) has an impulse.
func combOffset(a ball.Arith, x []ball.Complex) ball.Complex { return a.SinPi(a.Div(x[0], x[1])) }

// diric is sin((order + 1/2)*w)/sin(w/2). Written with sinc in the period around 0, it has no 0/0.
func diric(a ball.Arith, w, order ball.Complex) ball.Complex {
	turns := a.Div(w, a.Pi().Shift(1))
	if _, periodic := order.Integer(); periodic {
		if whole, ok := a.Floor(a.Add(turns, ball.Int(1).Shift(-1)).Re); ok {
			turns = a.Sub(turns, ball.FromInteger(whole))
		}
	}
	count := a.Add(order.Shift(1), ball.Int(1))
	return a.Div(a.Mul(count, a.Sinc(a.Mul(count, turns))), a.Sinc(turns))
}

func floatDiric(x []float64) float64 {
	turns, count := x[0]/(2*math.Pi), 2*x[1]+1
	if x[1] == math.Floor(x[1]) {
		turns -= math.Round(turns)
	}
	return count * floatSinc(count*turns) / floatSinc(turns)
}

func floatSinc(x float64) float64 {
	if x == 0 {
		return 1
	}
	whole := math.Round(x)
	return (1 - 2*math.Abs(math.Mod(whole, 2))) * math.Sin(math.Pi*(x-whole)) / (math.Pi * x)
}

func floatBesselJ(x []float64) float64 {
	const maxOrder = 1 << 20
	if x[0] != math.Floor(x[0]) || math.Abs(x[0]) > maxOrder {
		return millerBesselJ(x[0], x[1])
	}
	return math.Jn(int(x[0]), x[1])
}
