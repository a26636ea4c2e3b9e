package evaluate

import (
	"math"
	"math/cmplx"

	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/fault"
)

type (
	ballFunc  = func(a ball.Arith, x []ball.Complex) ball.Complex
	floatFunc = func(x []float64) float64
)

// function says how to evaluate a function of the language.
type function struct {
	// minArgs and maxArgs bound the number of arguments; 0 stands for 1.
	minArgs, maxArgs int
	enclose          ballFunc
	// onReals is the fast form for real arguments. It gives NaN to pass the work on.
	onReals floatFunc
	// onComplex is the fast form for one complex argument. Without it, balls serve.
	onComplex func(complex128) complex128
	// onSome is a fast form for some complex arguments. It gives NaN to pass the work on.
	onSome func([]complex128) complex128
	// isSingular reports arguments at which there is certainly no value.
	isSingular func(a ball.Arith, x []ball.Complex) bool
	needsReal  bool
	// isSwitch marks a function that, when 0, silences a pole beside it.
	isSwitch bool
	// isMirrored marks a function with f(conj(z)) = conj(f(z)) everywhere.
	isMirrored bool
}

var functions = map[string]function{
	"exp":  meromorphic(ball.Arith.Exp, math.Exp, cmplx.Exp),
	"sin":  meromorphic(ball.Arith.Sin, math.Sin, cmplx.Sin),
	"cos":  meromorphic(ball.Arith.Cos, math.Cos, cmplx.Cos),
	"tan":  meromorphic(ball.Arith.Tan, math.Tan, cmplx.Tan),
	"sinh": meromorphic(ball.Arith.Sinh, math.Sinh, cmplx.Sinh),
	"cosh": meromorphic(ball.Arith.Cosh, math.Cosh, cmplx.Cosh),
	"tanh": meromorphic(ball.Arith.Tanh, math.Tanh, nil),
	"cot":  reciprocal(ball.Arith.Tan, math.Tan, cmplx.Tan).singular(atZero),
	"sec":  reciprocal(ball.Arith.Cos, math.Cos, cmplx.Cos),
	"csc":  reciprocal(ball.Arith.Sin, math.Sin, cmplx.Sin).singular(atZero),
	"sinc": meromorphic(ball.Arith.Sinc, floatSinc, nil),
	"erf":  meromorphic(ball.Arith.Erf, math.Erf, nil).orFast(erfNearAxes),
	"erfc": meromorphic(ball.Arith.Erfc, math.Erfc, nil).orFast(erfcNearAxes),

	"sinint": meromorphic(ball.Arith.SinInt, floatSinInt, nil),
	"cosint": unary(ball.Arith.CosInt, floatCosInt, nil).singular(atZero),
	"expint": unary(ball.Arith.ExpInt, floatExpInt, nil).singular(atZero),

	"gamma":     meromorphic(ball.Arith.Gamma, math.Gamma, nil).singular(atGammaPole(0)),
	"factorial": meromorphic(factorial, func(x float64) float64 { return math.Gamma(x + 1) }, nil).singular(atGammaPole(1)),

	"log":  unary(ball.Arith.Log, math.Log, cmplx.Log).singular(atZero),
	"asin": unary(ball.Arith.Asin, math.Asin, nil),
	"acos": unary(ball.Arith.Acos, math.Acos, nil),
	"atan": unary(ball.Arith.Atan, math.Atan, nil).singular(atImaginaryUnit),
	"abs":  unary(ball.Arith.Abs, math.Abs, realValued(cmplx.Abs)),
	"arg":  unary(ball.Arith.Arg, nil, realValued(cmplx.Phase)),
	"re":   unary(realPart, nil, realValued(func(z complex128) float64 { return real(z) })),
	"im":   unary(imaginaryPart, nil, realValued(func(z complex128) float64 { return imag(z) })),
	"conj": unary(func(_ ball.Arith, z ball.Complex) ball.Complex { return z.Conj() }, nil, cmplx.Conj),

	"besselj":  {minArgs: 2, maxArgs: 2, enclose: binary(ball.Arith.BesselJ), onReals: floatBesselJ, onSome: besselOnImaginaryAxis},
	"binomial": {minArgs: 2, maxArgs: 2, enclose: binary(ball.Arith.Binomial), isSwitch: true},
	"diric":    {minArgs: 2, maxArgs: 2, enclose: binary(diric), onReals: floatDiric},

	"atan2": realOnly(2, 2, binary(atan2), func(x []float64) float64 { return math.Atan2(x[0], x[1]) }),
	"floor": realOnly(1, 1, single(floor), singleFloat(math.Floor)),
	"sgn":   realOnly(1, 1, single(sgn), singleFloat(floatSgn)),
	"mod":   realOnly(2, 2, binary(mod), func(x []float64) float64 { return floatMod(x[0], x[1]) }),
	"wrap":  realOnly(1, 2, wrap, floatWrap),
	"min":   realOnly(1, math.MaxInt, extremum(lesser), floatMin),
	"max":   realOnly(1, math.MaxInt, extremum(greater), floatMax),
	"clamp": realOnly(3, 3, clamp, func(x []float64) float64 { return min(max(x[0], x[1]), x[2]) }),

	"u":       switching(step, floatStep),
	"u[]":     switching(step, floatStep),
	"rect":    switching(pulse(-0.5), floatPulse(-0.5)),
	"rect[]":  switching(pulse(0), floatPulse(0)),
	"tri":     switching(triangle, floatTriangle),
	"tri[]":   switching(triangle, floatTriangle),
	"relu":    switching(ramp, func(x float64) float64 { return max(x, 0) }),
	"delta[]": switching(unitSample, func(x float64) float64 { return indicator(x == 0) }),
	"delta":   impulses(1, func(_ ball.Arith, x []ball.Complex) ball.Complex { return x[0] }, func(x []float64) float64 { return x[0] }),
	"comb":    impulses(2, combOffset, func(x []float64) float64 { return math.Remainder(x[0], x[1]) }),
}

func lookUpFunction(head string, args int) (function, bool) {
	f, known := functions[head]
	return f, known && max(f.minArgs, 1) <= args && args <= max(f.maxArgs, 1)
}

func mustLookUp[T Tree[T]](e T) function {
	f, known := lookUpFunction(e.Head(), len(e.Args()))
	if !known {
		name := e.Head()
		if name == "signal" {
			name = "the unknown signal " + e.Name()
		}
		fault.Raise(fault.Unsupported, "%s has no numerical value", name)
	}
	return f
}

type unaryBall = func(ball.Arith, ball.Complex) ball.Complex

func single(f unaryBall) ballFunc {
	return func(a ball.Arith, x []ball.Complex) ball.Complex { return f(a, x[0]) }
}

func binary(f func(a ball.Arith, x, y ball.Complex) ball.Complex) ballFunc {
	return func(a ball.Arith, x []ball.Complex) ball.Complex { return f(a, x[0], x[1]) }
}

func singleFloat(f func(float64) float64) floatFunc {
	if f == nil {
		return nil
	}
	return func(x []float64) float64 { return f(x[0]) }
}

func realValued(f func(complex128) float64) func(complex128) complex128 {
	return func(z complex128) complex128 { return complex(f(z), 0) }
}

func unary(f unaryBall, onReals func(float64) float64, onComplex func(complex128) complex128) function {
	return function{enclose: single(f), onReals: singleFloat(onReals), onComplex: onComplex}
}

func meromorphic(f unaryBall, onReals func(float64) float64, onComplex func(complex128) complex128) function {
	result := unary(f, onReals, onComplex)
	result.isMirrored = true
	return result
}

func reciprocal(f unaryBall, onReals func(float64) float64, onComplex func(complex128) complex128) function {
	return meromorphic(
		func(a ball.Arith, z ball.Complex) ball.Complex { return a.Div(ball.Int(1), f(a, z)) },
		func(x float64) float64 { return 1 / onReals(x) },
		func(z complex128) complex128 { return 1 / onComplex(z) })
}

func realOnly(minArgs, maxArgs int, f ballFunc, onReals floatFunc) function {
	return function{minArgs: minArgs, maxArgs: maxArgs, enclose: f, onReals: onReals, needsReal: true}
}

func switching(f unaryBall, onReals func(float64) float64) function {
	return function{enclose: single(f), onReals: singleFloat(onReals), needsReal: true, isSwitch: true}
}

// impulses is 0 wherever offset is not, and has no value where it is. An order of derivative may follow the arguments.
func impulses(args int, offset ballFunc, floatOffset floatFunc) function {
	f := realOnly(args, args+1,
		func(a ball.Arith, x []ball.Complex) ball.Complex {
			if offset(a, x).NonZero() {
				return ball.Complex{}
			}
			return ball.Unknown()
		},
		func(x []float64) float64 {
			if math.Abs(floatOffset(x)) > 0 {
				return 0
			}
			return math.NaN()
		})
	f.isSwitch = true
	return f.singular(func(a ball.Arith, x []ball.Complex) bool { return offset(a, x).IsZero() })
}

func (f function) singular(at func(ball.Arith, []ball.Complex) bool) function {
	f.isSingular = at
	return f
}

func (f function) orFast(form func(complex128) complex128) function {
	f.onSome = func(x []complex128) complex128 { return form(x[0]) }
	return f
}

func atZero(_ ball.Arith, x []ball.Complex) bool { return x[0].IsZero() }

func atImaginaryUnit(a ball.Arith, x []ball.Complex) bool {
	return a.Add(a.Mul(x[0], x[0]), ball.Int(1)).IsZero()
}

func atGammaPole(offset int) func(ball.Arith, []ball.Complex) bool {
	return func(a ball.Arith, x []ball.Complex) bool { return ball.IsGammaPole(a.Add(x[0], ball.Int(offset))) }
}
