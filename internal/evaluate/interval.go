package evaluate

import "math"

// interval encloses a real number between two float64s. It settles most
// questions about a constant without allocating.
type interval struct{ lo, hi float64 }

const (
	// slack is a relative error far above that of package math.
	slack = 0x1p-44
	// underflow covers results too small for a relative error to hold.
	underflow = 0x1p-1000
)

// outward is the interval between a and b, widened for their rounding errors.
func outward(a, b float64) interval {
	lo, hi := min(a, b), max(a, b)
	return interval{lo - math.Abs(lo)*slack - underflow, hi + math.Abs(hi)*slack + underflow}
}

func (x interval) finite() bool { return x.lo > -math.MaxFloat64 && x.hi < math.MaxFloat64 }

// sign is 0 when x holds 0.
func (x interval) sign() int {
	switch {
	case x.lo > 0:
		return 1
	case x.hi < 0:
		return -1
	}
	return 0
}

func (x interval) mul(y interval) interval {
	a, b, c, d := x.lo*y.lo, x.lo*y.hi, x.hi*y.lo, x.hi*y.hi
	return outward(min(a, b, c, d), max(a, b, c, d))
}

// monotone applies a function that has no turning point in x.
func (x interval) monotone(f func(float64) float64) interval { return outward(f(x.lo), f(x.hi)) }

// wave applies a function whose value and slope are both within [-1, 1].
func (x interval) wave(f func(float64) float64) interval {
	value, spread := f(x.lo), x.hi-x.lo+slack
	return outward(value-spread, value+spread)
}

// enclose bounds a real constant, or fails when that takes more than float64.
func enclose[T Tree[T]](e T) (interval, bool) {
	if r, ok := e.Rat(); ok {
		value := r.Float64()
		x := outward(value, value)
		return x, x.finite()
	}
	head, args := e.Head(), e.Args()
	if len(args) == 0 {
		return outward(math.Pi, math.Pi), head == "pi"
	}
	x, ok := enclose(args[0])
	if ok && len(args) == 1 {
		x, ok = encloseCall(head, x)
	}
	for i := 1; ok && i < len(args); i++ {
		x, ok = encloseOperation(head, x, args[i])
	}
	return x, ok && x.finite()
}

func encloseOperation[T Tree[T]](head string, x interval, operand T) (interval, bool) {
	y, ok := enclose(operand)
	if !ok || !x.finite() {
		return x, false
	}
	switch head {
	case "+":
		return outward(x.lo+y.lo, x.hi+y.hi), true
	case "*":
		return x.mul(y), true
	case "^":
		if x.lo > 0 {
			return encloseCall("exp", x.monotone(math.Log).mul(y))
		}
		r, _ := operand.Rat()
		if k, whole := r.Int64(); whole && k != 0 && -64 <= k && k <= 64 && x.sign() != 0 {
			return x.monotone(func(v float64) float64 { return math.Pow(v, float64(k)) }), true
		}
	}
	return x, false
}

func encloseCall(name string, x interval) (interval, bool) {
	switch name {
	case "exp":
		return x.monotone(math.Exp), true
	case "log":
		return x.monotone(math.Log), x.lo > 0
	case "atan":
		return x.monotone(math.Atan), true
	case "abs":
		return x.monotone(math.Abs), x.sign() != 0
	case "sin":
		return x.wave(math.Sin), true
	case "cos":
		return x.wave(math.Cos), true
	}
	return x, false
}
