package evaluate

import (
	"context"
	"slices"

	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// Evaluator encloses the values of trees in balls. It remembers the roots of the
// polynomials that it meets, so use one for all the entries of a matrix. It is
// not safe for concurrent use.
type Evaluator[T Tree[T]] struct {
	ctx       context.Context
	arith     ball.Arith
	bindings  []binding // a later one hides an earlier one of the same name
	roots     []*rootSet[T]
	powers    map[power]ball.Complex
	maxDegree int
	// undefined says why some part has no value. A switch may yet silence it.
	undefined *fault.Error
}

type binding struct {
	name  string
	value ball.Complex
}

// power is the key under which a power of a symbol or a root is remembered.
type power struct {
	base     ball.Complex
	exponent int64
	prec     int
}

// New returns an evaluator that stops when ctx ends.
func New[T Tree[T]](ctx context.Context) *Evaluator[T] {
	return &Evaluator[T]{ctx: ctx, maxDegree: fault.MaxDegree}
}

// Bind gives a symbol a value, until the returned function is called.
func (v *Evaluator[T]) Bind(name string, value ball.Complex) (unbind func()) {
	count := len(v.bindings)
	v.bindings = append(v.bindings, binding{name, value})
	return func() { v.bindings = v.bindings[:count] }
}

func (v *Evaluator[T]) lookUp(name string) (ball.Complex, bool) {
	for _, b := range slices.Backward(v.bindings) {
		if b.name == name {
			return b.value, true
		}
	}
	return ball.Complex{}, false
}

// Value encloses e, working with prec bits. The ball is wide, or unknown, when
// that is too few. Value raises a Math error where e has no value, an Argument
// error for a symbol with none, and an Unsupported error for an unknown head.
// Impulses are 0 away from their places.
func (v *Evaluator[T]) Value(e T, prec int) ball.Complex {
	v.start(prec)
	z := v.value(e)
	if z.IsFinite() {
		return z
	}
	v.raiseUndefined()
	return ball.Unknown()
}

func (v *Evaluator[T]) start(prec int) { v.arith, v.undefined = ball.At(v.ctx, prec), nil }

func (v *Evaluator[T]) raiseUndefined() {
	if v.undefined != nil {
		fault.Check(v.undefined)
	}
}

// noValue records why there is no value, and returns the unknown ball.
func (v *Evaluator[T]) noValue(format string, args ...any) ball.Complex {
	if v.undefined == nil {
		v.undefined = fault.New(fault.Math, format, args...)
	}
	return ball.Unknown()
}

// IsNumeric reports whether e stands for a number: it is no relation, all its
// heads can be evaluated, and all its symbols have values.
func (v *Evaluator[T]) IsNumeric(e T) bool {
	args := e.Args()
	switch head := e.Head(); head {
	case "number", "pi", "eulergamma", "j":
		return true
	case "symbol":
		_, bound := v.lookUp(e.Name())
		return bound
	case "+", "*", "^":
	case "root", "rootsum":
		defer v.Bind(args[1].Name(), ball.Complex{})()
	case "piecewise":
		return v.isNumericPiecewise(args)
	default:
		if _, known := lookUpFunction(head, len(args)); !known {
			return false
		}
	}
	for _, arg := range args {
		if !v.IsNumeric(arg) {
			return false
		}
	}
	return true
}

func (v *Evaluator[T]) value(e T) ball.Complex {
	a, args := v.arith, e.Args()
	switch e.Head() {
	case "number":
		r, _ := e.Rat()
		return a.Rat(r)
	case "symbol":
		z, bound := v.lookUp(e.Name())
		if !bound {
			raiseUnbound(e.Name())
		}
		return z
	case "pi":
		return a.Pi()
	case "eulergamma":
		return a.EulerGamma()
	case "j":
		return ball.Int(1).TimesJ()
	case "inf":
		return v.noValue("inf is not a finite number")
	}
	fault.Poll(v.ctx)
	switch e.Head() {
	case "+":
		var sum ball.Complex
		for _, term := range args {
			sum = a.Add(sum, v.value(term))
		}
		return sum
	case "*":
		return v.product(args)
	case "^":
		return v.power(args[0], args[1])
	case "piecewise":
		return v.piecewise(args)
	case "root":
		return v.root(args[0], args[1].Name(), args[2])
	case "rootsum":
		return v.rootSum(args[0], args[1].Name(), args[2])
	}
	return v.call(e)
}

func raiseUnbound(name string) { fault.Raise(fault.Argument, "the symbol %s has no value", name) }

// product is 0 when a switch is off, even beside a pole.
func (v *Evaluator[T]) product(factors []T) ball.Complex {
	before, product := v.undefined, ball.Int(1)
	for _, factor := range factors {
		z := v.value(factor)
		if z.IsZero() && holdsSwitch(factor) {
			v.undefined = before
			return z
		}
		product = v.arith.Mul(product, z)
	}
	return product
}

func holdsSwitch[T Tree[T]](e T) bool {
	return holds(e, func(part T) bool { return functions[part.Head()].isSwitch })
}

func (v *Evaluator[T]) power(base, exponent T) ball.Complex {
	r, isNumber := exponent.Rat()
	baseValue := v.nearCut
	if isNumber && r.IsInt() {
		baseValue = v.value
	}
	z, w := baseValue(base), v.value(exponent)
	switch {
	case !z.IsFinite() || !w.IsFinite():
		return ball.Unknown()
	case z.IsZero() && w.Re.Sign() < 0:
		return v.noValue("division by zero")
	}
	k, whole := r.Int64()
	if head := base.Head(); isNumber && whole && (head == "symbol" || head == "root") {
		return v.rememberedPower(z, k)
	}
	return v.arith.Pow(z, w)
}

// rememberedPower serves the many polynomials in one root that a matrix holds.
func (v *Evaluator[T]) rememberedPower(z ball.Complex, k int64) ball.Complex {
	const maxPowers, lowPower, highPower = 1 << 12, 4, 1 << 10
	key := power{z, k, v.arith.Prec()}
	result, known := v.powers[key]
	if !known {
		if v.powers == nil || len(v.powers) >= maxPowers {
			v.powers = map[power]ball.Complex{}
		}
		if lowPower < k && k <= highPower { // the terms of a polynomial then cost one product each
			result = v.arith.Mul(v.rememberedPower(z, k/2), v.rememberedPower(z, k-k/2))
		} else {
			result = v.arith.PowInt(z, num.NewInt(k))
		}
		v.powers[key] = result
	}
	return result
}

func (v *Evaluator[T]) call(e T) ball.Complex {
	f := mustLookUp(e)
	args, argument := make([]ball.Complex, len(e.Args())), v.nearCut
	if f.isMirrored {
		argument = v.value // it has no cut
	}
	for i, arg := range e.Args() {
		if args[i] = argument(arg); f.needsReal {
			args[i] = v.real(args[i], e.Head())
		}
		if !args[i].IsFinite() {
			return ball.Unknown()
		}
	}
	if f.isSingular != nil && f.isSingular(v.arith, args) {
		return v.noValue("%s has no finite value at this point", e.Head())
	}
	if e.Head() == "gamma" {
		if r, ok := e.Args()[0].Rat(); ok {
			return v.arith.GammaOfRational(r)
		}
	}
	return f.enclose(v.arith, args)
}

// real is z where only a real number has a meaning.
func (v *Evaluator[T]) real(z ball.Complex, place string) ball.Complex {
	switch {
	case z.Im.Sign() != 0:
		return v.noValue("%s needs a real number, not %.6g", place, z.Complex128())
	case !z.IsFinite():
		return z
	}
	return ball.Complex{Re: z.Re}
}
