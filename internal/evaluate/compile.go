package evaluate

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/fault"
)

// Func is a compiled tree. It takes the values of the symbols, and gives a NaN or
// an infinity where there is no finite value. It has no error bound, raises only
// when its context ends, and is safe for concurrent use.
type Func func(values []complex128) complex128

// Compile prepares e for fast evaluation in complex128 at values of the named
// symbols. It raises for other symbols and for unknown heads, as Value does.
func Compile[T Tree[T]](ctx context.Context, e T, symbols ...string) Func {
	c := compiler[T]{symbols: symbols, constants: New[T](ctx)}
	return c.compile(e)
}

type compiler[T Tree[T]] struct {
	symbols   []string
	constants *Evaluator[T] // used only while compiling
}

func constant(z complex128) Func { return func([]complex128) complex128 { return z } }

func isFinite(z complex128) bool { return !cmplx.IsNaN(z) && !cmplx.IsInf(z) }

func (c compiler[T]) compile(e T) Func {
	args := e.Args()
	if sign := infinity(e); sign != 0 {
		return constant(complex(math.Inf(sign), 0))
	}
	switch e.Head() {
	case "number":
		r, _ := e.Rat()
		return constant(complex(r.Float64(), 0))
	case "symbol":
		return c.symbol(e.Name())
	case "pi":
		return constant(math.Pi)
	case "eulergamma":
		return constant(floatEulerGamma)
	case "j":
		return constant(1i)
	case "+":
		return sumOf(c.compileAll(args))
	case "*":
		return c.product(args)
	case "^":
		base, exponent := c.compile(args[0]), c.compile(args[1])
		return func(x []complex128) complex128 { return floatPower(base(x), exponent(x)) }
	case "piecewise":
		return c.piecewise(args)
	case "binomial":
		f, operands := mustLookUp(e), c.compileAll(args)
		return binomial(operands[0], operands[1], c.call(f, operands))
	case "root", "rootsum":
		return c.overRoots(e)
	}
	return c.call(mustLookUp(e), c.compileAll(args))
}

func (c compiler[T]) compileAll(trees []T) []Func {
	compiled := make([]Func, len(trees))
	for i, e := range trees {
		compiled[i] = c.compile(e)
	}
	return compiled
}

func (c compiler[T]) symbol(name string) Func {
	for i, symbol := range slices.Backward(c.symbols) {
		if symbol == name {
			return func(x []complex128) complex128 { return x[i] }
		}
	}
	raiseUnbound(name)
	return nil
}

func sumOf(terms []Func) Func {
	return func(x []complex128) (sum complex128) {
		for _, term := range terms {
			sum += term(x)
		}
		return sum
	}
}

func (c compiler[T]) product(args []T) Func {
	factors, switches := c.compileAll(args), make([]bool, len(args))
	for i, arg := range args {
		switches[i] = holdsSwitch(arg)
	}
	return func(x []complex128) complex128 {
		product := complex(1, 0)
		for i, factor := range factors {
			switch z := factor(x); {
			case z == 0 && switches[i]:
				return 0
			case imag(z) == 0 && imag(product) == 0: // keeps a real infinity real
				product = complex(real(product)*real(z), 0)
			default:
				product *= z
			}
		}
		return product
	}
}

// unsigned clears negative zeros, which would put a point on the wrong side of a cut.
func unsigned(z complex128) complex128 {
	switch {
	case z == 0:
		return 0
	case imag(z) == 0:
		return complex(real(z), 0)
	}
	return z
}

func floatPower(z, w complex128) complex128 {
	const maxSquaring = 1 << 10
	z, y := unsigned(z), real(w)
	switch {
	case cmplx.IsNaN(z) || cmplx.IsNaN(w):
		return cmplx.NaN()
	case imag(w) != 0:
	case imag(z) == 0 && (real(z) >= 0 || y == math.Floor(y)):
		return complex(math.Pow(real(z), y), 0)
	case math.Abs(y) > maxSquaring:
	case y == math.Floor(y):
		return wholePower(z, int(y))
	case 2*y == math.Floor(2*y):
		return wholePower(cmplx.Sqrt(z), int(2*y))
	}
	return cmplx.Pow(z, w)
}

func wholePower(z complex128, k int) complex128 {
	if k < 0 {
		z, k = 1/z, -k
	}
	power := complex(1, 0)
	for ; k > 0; k, z = k/2, z*z {
		if k%2 == 1 {
			power *= z
		}
	}
	return power
}

// call tries the fast forms of f, and then balls.
func (c compiler[T]) call(f function, args []Func) Func {
	ctx := c.constants.ctx
	return func(x []complex128) complex128 {
		values, reals := make([]complex128, 0, 3), make([]float64, 0, len(args))
		for _, arg := range args {
			z := unsigned(arg(x))
			if cmplx.IsNaN(z) {
				return z
			}
			if values = append(values, z); imag(z) == 0 || f.needsReal && isNearlyReal(z) {
				reals = append(reals, real(z))
			}
		}
		if len(reals) == len(args) && f.onReals != nil {
			if y := f.onReals(reals); !math.IsNaN(y) {
				return complex(y, 0)
			}
		}
		switch {
		case f.needsReal:
			return cmplx.NaN()
		case f.onComplex != nil:
			return f.onComplex(values[0])
		case f.onSome != nil:
			if y := f.onSome(slices.Clone(values)); !cmplx.IsNaN(y) {
				return y
			}
		}
		balls := make([]ball.Complex, len(values))
		for i, z := range values {
			balls[i] = ball.FromComplex128(z)
		}
		return toFloat(func(prec int) ball.Complex { return f.enclose(ball.At(ctx, prec), balls) })
	}
}

func isNearlyReal(z complex128) bool { return math.Abs(imag(z)) <= 1e-12*(1+math.Abs(real(z))) }

// The precisions at which balls stand in for floats.
const (
	firstFloatBits = 96
	lastFloatBits  = 4096
)

// The format of a float64.
const (
	mantissaBits  = 53
	leastExponent = -1074
)

// toFloat raises the precision until a ball fixes a complex128. It gives NaN where there is no value.
func toFloat(enclose func(prec int) ball.Complex) complex128 {
	for prec := firstFloatBits; prec <= lastFloatBits; prec *= 3 {
		var z ball.Complex
		if fault.Try(func() { z = enclose(prec) }) != nil {
			break
		}
		if z.Accuracy() >= mantissaBits || max(z.Re.Log2Bound(), z.Im.Log2Bound()) < leastExponent {
			return z.Complex128()
		}
	}
	return cmplx.NaN()
}

func (c compiler[T]) piecewise(args []T) Func {
	switch len(args) {
	case 0:
		return constant(0)
	case 1:
		return c.compile(args[0])
	}
	condition, then, otherwise := c.condition(args[0]), c.compile(args[1]), c.piecewise(args[2:])
	return func(x []complex128) complex128 {
		switch condition(x) {
		case yes:
			return then(x)
		case no:
			return otherwise(x)
		}
		return cmplx.NaN()
	}
}

func (c compiler[T]) condition(e T) func([]complex128) truth {
	switch e.Head() {
	case "true", "and":
		return c.junction(e.Args(), yes, func(p, q truth) truth { return min(p, q) })
	case "false", "or":
		return c.junction(e.Args(), no, func(p, q truth) truth { return max(p, q) })
	}
	test, equality, sides := mustCompare(e.Head()), isEquality(e.Head()), c.compileAll(e.Args())
	return func(x []complex128) truth {
		left, right := sides[0](x), sides[1](x)
		order := cmp.Compare(real(left), real(right))
		switch {
		case cmplx.IsNaN(left) || cmplx.IsNaN(right), !equality && (!isNearlyReal(left) || !isNearlyReal(right)):
			return undecided
		case equality && left != right:
			order = 1
		}
		if test(order) {
			return yes
		}
		return no
	}
}

func (c compiler[T]) junction(args []T, empty truth, join func(p, q truth) truth) func([]complex128) truth {
	var parts []func([]complex128) truth
	for _, arg := range args {
		parts = append(parts, c.condition(arg))
	}
	return func(x []complex128) truth {
		answer := empty
		for _, part := range parts {
			answer = join(answer, part(x))
		}
		return answer
	}
}
