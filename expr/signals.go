package expr

import (
	"slices"

	"github.com/symsig/symsig/internal/fault"
)

func signalFunctions() map[string]function {
	return map[string]function{
		"u":         unary(bySign(Zero, One, One)),
		"u[]":       unary(bySign(Zero, One, One)),
		"delta[]":   unary(unitSampleValue),
		"sgn":       unary(sgnValue),
		"rect":      unary(pulse(Neg(half), half)),
		"rect[]":    unary(pulse(Zero, One)),
		"tri":       unary(triValue("tri")),
		"tri[]":     unary(triValue("tri[]")),
		"relu":      unary(reluValue),
		"sinc":      unary(sincValue),
		"diric":     binary(diricValue),
		"delta":     {1, 2, deltaValue},
		"comb":      {2, 3, combValue},
		"floor":     unary(floorValue),
		"mod":       binary(modValue),
		"min":       {1, anyCount, extremum("min", -1)},
		"max":       {1, anyCount, extremum("max", 1)},
		"clamp":     {3, 3, clampValue},
		"wrap":      {1, 2, wrapValue},
		"piecewise": {2, anyCount, piecewiseValue},
	}
}

func bySign(negative, zero, positive *Expr) func(*Expr) *Expr {
	return func(x *Expr) *Expr {
		if sign, ok := constantSign(x); ok {
			return [...]*Expr{negative, zero, positive}[sign+1]
		}
		if g, ok := gaussianOf(x); ok && !g.im.IsZero() {
			return undefined(fault.Argument, "a step or pulse needs a real argument, not %s", x)
		}
		return nil
	}
}

func unitSampleValue(x *Expr) *Expr {
	if value := bySign(Zero, One, Zero)(x); value != nil || !x.LooksNegative() {
		return value
	}
	return Call("delta[]", Neg(x))
}

func sgnValue(x *Expr) *Expr {
	if g, ok := gaussianOf(x); ok && !g.im.IsZero() {
		return Div(x, Abs(x))
	}
	if value := bySign(minusOne, Zero, One)(x); value != nil || !x.LooksNegative() {
		return value
	}
	return Neg(Call("sgn", Neg(x)))
}

// pulse gives the values of the function that is 1 on [from, to).
func pulse(from, to *Expr) func(*Expr) *Expr {
	return func(x *Expr) *Expr {
		if !x.IsConstant() {
			return nil
		}
		if value := Sub(Call("u", Sub(x, from)), Call("u", Sub(x, to))); value.kind == KindNumber || value.kind == KindUndefined {
			return value
		}
		return nil
	}
}

func triValue(name string) func(*Expr) *Expr {
	return func(x *Expr) *Expr {
		if _, ok := constantSign(x); ok {
			return reluValue(Sub(One, Abs(x)))
		}
		if x.LooksNegative() {
			return Call(name, Neg(x))
		}
		return nil
	}
}

func reluValue(x *Expr) *Expr { return bySign(Zero, Zero, x)(x) }

func sincValue(x *Expr) *Expr {
	switch {
	case x.IsInteger():
		return Call("delta[]", x)
	case x.LooksNegative():
		return Call("sinc", Neg(x))
	case x == Inf:
		return Zero
	case x.kind == KindNumber:
		return Div(Call("sin", Mul(Pi, x)), Mul(Pi, x))
	}
	return nil
}

func diricValue(w, order *Expr) *Expr {
	if !w.IsConstant() {
		return nil
	}
	upper := Add(order, half)
	if below := Call("sin", Mul(half, w)); !below.IsZero() {
		return Div(Call("sin", Mul(upper, w)), below)
	}
	return Div(Mul(two, upper, Call("cos", Mul(upper, w))), Call("cos", Mul(half, w)))
}

func checkImpulseOrder(order *Expr) *Expr {
	if order.kind == KindNumber && (!order.IsInteger() || order.value.Sign() < 0) {
		return undefined(fault.Argument, "an impulse can be differentiated 0, 1, 2, ... times, not %s", order)
	}
	return nil
}

func deltaValue(args []*Expr) *Expr {
	x, order := args[0], Zero
	if len(args) == 2 {
		if order = args[1]; order.IsZero() {
			return Call("delta", x)
		}
	}
	if bad := checkImpulseOrder(order); bad != nil {
		return bad
	}
	if x.IsZero() {
		return undefined(fault.Math, "an impulse has no value at the point where it acts; the unit sample is delta[n]")
	}
	if _, ok := constantSign(x); ok {
		return Zero
	}
	if x.LooksNegative() {
		return Mul(Pow(minusOne, order), Call("delta", Neg(x), order))
	}
	if order.IsZero() {
		return impulsesAtZeros(x)
	}
	return nil
}

// impulsesAtZeros writes the impulse of a sinusoid in continuous time as a comb. It returns nil for any other x.
func impulsesAtZeros(x *Expr) *Expr {
	gain, wave := x.Coefficient()
	if !wave.Is("sin") && !wave.Is("cos") || !wave.Arg(0).IsReal() {
		return nil
	}
	angle := wave.Arg(0)
	for _, v := range angle.Symbols() {
		if _, _, linear := Linear(angle, v); !linear || v.IsInteger() {
			return nil
		}
	}
	if wave.Is("cos") {
		angle = Sub(angle, Div(Pi, Int(2)))
	}
	size := Abs(Number(gain))
	for _, v := range []*Expr{T, W} {
		if slope, offset, _ := Linear(angle, v); angle.Has(v) {
			return Div(Call("comb", Add(v, Div(offset, slope)), Div(Pi, Abs(slope))), Mul(size, Abs(slope)))
		}
	}
	return Div(Call("comb", angle, Pi), size)
}

func combValue(args []*Expr) *Expr {
	x, period := args[0], args[1]
	if sign, ok := constantSign(period); ok && sign <= 0 {
		return undefined(fault.Argument, "the period of a comb must be positive, not %s", period)
	}
	if len(args) == 3 {
		if args[2].IsZero() {
			return Call("comb", x, period)
		}
		if bad := checkImpulseOrder(args[2]); bad != nil {
			return bad
		}
	}
	if x.IsInteger() && period.IsInteger() && !x.IsConstant() { // a sequence, whose impulses are unit samples
		return nil
	}
	if offset := Call("mod", x, period); offset.IsConstant() {
		return deltaValue(offset.alone())
	}
	return nil
}

func floorValue(x *Expr) *Expr {
	if x.IsInteger() {
		return x
	}
	if floor, ok := constantFloor(x); ok {
		return floor
	}
	return nil
}

func modValue(x, modulus *Expr) *Expr {
	if modulus.IsZero() {
		return x
	}
	ratio := Div(x, modulus)
	if !ratio.IsConstant() && !ratio.IsInteger() {
		return nil
	}
	if floor := floorValue(ratio); floor != nil {
		return Sub(x, Mul(modulus, floor))
	}
	return nil
}

// mostRivals is how many arguments of max or min are still compared in every pair.
const mostRivals = 32

// extremum drops the arguments of min or max that another one beats by a constant.
func extremum(name string, direction int) func([]*Expr) *Expr {
	return func(args []*Expr) *Expr {
		var flat, kept []*Expr
		for _, arg := range args {
			if arg.Is(name) {
				flat = append(flat, arg.args...)
			} else {
				flat = append(flat, arg)
			}
		}
		beats := func(a, b *Expr) bool {
			if a.Equal(b) {
				return true
			}
			if len(flat) > mostRivals && a.symbols != b.symbols {
				return false
			}
			sign, ok := constantSign(Sub(a, b))
			return ok && sign != -direction
		}
		for _, candidate := range flat {
			if !slices.ContainsFunc(kept, func(e *Expr) bool { return beats(e, candidate) }) {
				kept = append(slices.DeleteFunc(kept, func(e *Expr) bool { return beats(candidate, e) }), candidate)
			}
		}
		if len(kept) == 1 {
			return kept[0]
		}
		if len(kept) == 2 && kept[0].IsReal() && Add(kept...).IsZero() {
			return Mul(Int(direction), Abs(kept[0]))
		}
		slices.SortFunc(kept, Compare)
		return node(KindCall, name, kept...)
	}
}

func clampValue(args []*Expr) *Expr {
	if Less(args[2], args[1]) == True {
		return undefined(fault.Argument, "clamp(x, a, b) needs a <= b")
	}
	if value := Call("min", Call("max", args[0], args[1]), args[2]); !value.Is("min") && !value.Is("max") {
		return value
	}
	return nil
}

func wrapValue(args []*Expr) *Expr {
	start := Neg(Pi)
	if len(args) == 2 {
		start = args[1]
	}
	if offset := modValue(Sub(args[0], start), Mul(two, Pi)); offset != nil {
		return Add(offset, start)
	}
	return nil
}

// piecewiseValue drops decided branches, and always writes the value otherwise.
func piecewiseValue(args []*Expr) *Expr {
	if len(args)%2 == 0 {
		args = append(args, Zero)
	}
	var kept []*Expr
	otherwise := args[len(args)-1]
	for i := 0; i+1 < len(args); i += 2 {
		condition := args[i]
		if condition == True {
			otherwise = args[i+1]
			break
		}
		if condition.kind != KindUndefined && !condition.IsRelation() {
			return undefined(fault.Argument, "piecewise needs a condition such as t < 1 as argument %d, not %s", i+1, condition)
		}
		if condition != False {
			kept = append(kept, condition, args[i+1])
		}
	}
	for len(kept) > 0 && kept[len(kept)-1].Equal(otherwise) {
		kept = kept[:len(kept)-2]
	}
	if len(kept) == 0 {
		return otherwise
	}
	return Formal("piecewise", append(kept, otherwise)...)
}

// mapBranches applies f to the values of a piecewise call, and keeps its conditions.
func mapBranches(e *Expr, f func(*Expr) *Expr) *Expr {
	args := slices.Clone(e.args)
	for i := range args {
		if i%2 == 1 || i == len(args)-1 {
			args[i] = f(args[i])
		}
	}
	return Call("piecewise", args...)
}
