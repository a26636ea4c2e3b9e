package expr

import (
	"math"
	"math/big"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

func elementaryFunctions() map[string]function {
	return map[string]function{
		"exp":       unary(expValue),
		"log":       unary(logValue),
		"sqrt":      unary(Sqrt),
		"sin":       unary(sinValue),
		"cos":       unary(cosValue),
		"tan":       unary(trigQuotient("tan", "sin", "cos")),
		"cot":       unary(trigQuotient("cot", "cos", "sin")),
		"sec":       unary(trigQuotient("sec", "", "cos")),
		"csc":       unary(trigQuotient("csc", "", "sin")),
		"asin":      unary(asinValue),
		"acos":      unary(acosValue),
		"atan":      unary(atanValue),
		"atan2":     binary(atan2Value),
		"sinh":      unary(oddFunction("sinh", Inf)),
		"tanh":      unary(oddFunction("tanh", One)),
		"erf":       unary(oddFunction("erf", One)),
		"cosh":      unary(coshValue),
		"erfc":      unary(erfcValue),
		"gamma":     unary(gammaValue),
		"factorial": unary(factorialValue),
		"binomial":  binary(binomialValue),
		"besselj":   binary(besselValue),
		"root":      {3, 3, rootValue},
		"rootsum":   {3, 3, rootsumValue},
	}
}

func isMinusInf(e *Expr) bool {
	return e.kind == KindProduct && len(e.args) == 2 && e.args[1] == Inf && Neg(e) == Inf
}

func expValue(x *Expr) *Expr {
	switch {
	case x.IsZero():
		return One
	case x == Inf:
		return Inf
	case isMinusInf(x):
		return Zero
	}
	for _, term := range x.Terms() {
		if value := expOfTerm(term); value != nil {
			return Mul(value, Exp(Sub(x, term)))
		}
	}
	return nil
}

// expOfTerm evaluates exp(c*log(a)), exp(j*pi*k) for an integer k, and quarter turns.
func expOfTerm(term *Expr) *Expr {
	if term.Is("log") {
		return term.args[0]
	}
	if term.kind != KindProduct {
		return nil
	}
	var logarithm *Expr
	turns := 0
	for _, factor := range term.args {
		switch {
		case factor == J || factor == Pi:
			turns++
		case factor.Is("log"):
			logarithm = factor
		}
	}
	if logarithm != nil {
		if exponent := Div(term, logarithm); !exponent.Has(T) && !exponent.Has(S) && !exponent.Has(J) {
			return Pow(logarithm.args[0], exponent)
		}
	}
	if turns != 2 {
		return nil
	}
	halfTurns := Div(term, Mul(J, Pi))
	switch {
	case halfTurns.IsInteger():
		return Pow(minusOne, halfTurns)
	case halfTurns.kind != KindNumber:
		return nil
	case Mul(two, halfTurns).IsInteger():
		return Pow(J, Mul(two, halfTurns))
	}
	if reduced := Sub(Call("mod", Add(halfTurns, One), two), One); !reduced.Equal(halfTurns) {
		return Exp(Mul(J, Pi, reduced))
	}
	return nil
}

func logValue(x *Expr) *Expr {
	switch {
	case x.IsZero():
		return undefined(fault.Math, "log(0) has no finite value")
	case x.IsOne():
		return Zero
	case x == Inf:
		return Inf
	case isExp(x) && x.args[0].IsReal():
		return x.args[0]
	case x.kind == KindNumber && x.value.Num().IsOne():
		return Neg(Call("log", Number(x.value.Inv())))
	case x.kind == KindPower && x.args[0].kind == KindNumber && x.IsReal() && x.args[0].value.Sign() > 0:
		return Mul(x.args[1], Call("log", x.args[0]))
	case x.kind == KindPower && x.args[0].Is("abs") && x.args[1].Equal(minusOne):
		return Neg(Call("log", x.args[0]))
	case x.IsConstant() && !isNonnegative(x):
		if angle := Call("arg", x); !angle.Is("arg") && !angle.IsZero() {
			return Add(Call("log", Abs(x)), Mul(J, angle))
		}
	}
	return nil
}

// oddFunction gives the values of an odd function that tends to atInf.
func oddFunction(name string, atInf *Expr) func(*Expr) *Expr {
	return func(x *Expr) *Expr {
		switch {
		case x.IsZero():
			return Zero
		case x == Inf:
			return atInf
		case x.LooksNegative():
			return Neg(Call(name, Neg(x)))
		}
		return nil
	}
}

func coshValue(x *Expr) *Expr {
	switch {
	case x.IsZero():
		return One
	case x == Inf:
		return Inf
	case x.LooksNegative():
		return Call("cosh", Neg(x))
	}
	return nil
}

func erfcValue(x *Expr) *Expr {
	if x.IsZero() || x == Inf || isMinusInf(x) {
		return Sub(One, Call("erf", x))
	}
	return nil
}

func gammaValue(x *Expr) *Expr {
	if x.kind != KindNumber {
		return nil
	}
	if x.IsInteger() {
		if x.value.Sign() <= 0 {
			return undefined(fault.Math, "gamma has a pole at %s", x.value)
		}
		return Call("factorial", Sub(x, One))
	}
	const shiftLimit = 1000
	whole, _ := constantFloor(x)
	shift, ok := whole.Int()
	fraction := x.value.Sub(whole.value)
	switch {
	case fraction.Equal(half.value) && shift == 0:
		return Sqrt(Pi)
	case !ok || shift == 0 || max(shift, -shift) > shiftLimit:
		return nil
	}
	ratio := ratOne
	for k := min(shift, 0); k < max(shift, 0); k++ {
		ratio = ratio.Mul(fraction.Add(num.Whole(int64(k))))
	}
	if shift < 0 {
		ratio = ratio.Inv()
	}
	return Mul(Number(ratio), Call("gamma", Number(fraction)))
}

func factorialValue(x *Expr) *Expr {
	switch {
	case x.kind != KindNumber:
		return nil
	case !x.IsInteger():
		return Call("gamma", Add(x, One))
	case x.value.Sign() < 0:
		return undefined(fault.Math, "the factorial of the negative integer %s has no value", x.value)
	}
	if logarithm, _ := math.Lgamma(x.value.Float64() + 1); logarithm/math.Ln2 > fault.MaxIntegerBits {
		return tooManyBits(logarithm / math.Ln2)
	}
	k, _ := x.Int()
	return Number(num.FromBig(new(big.Int).MulRange(1, int64(k))).Rat())
}

// binomialValue takes a whole lower index k as the falling factorial over k!, for any upper index.
func binomialValue(top, bottom *Expr) *Expr {
	const largestIndex = 100_000
	if top.kind == KindNumber && bottom.kind == KindNumber && top.IsInteger() && top.value.Sign() >= 0 {
		if other := Sub(top, bottom); other.IsInteger() && other.value.Cmp(bottom.value) < 0 {
			bottom = other
		}
	}
	k, ok := bottom.Int()
	switch {
	case !ok:
		return nil
	case k < 0 && (top.kind != KindNumber || top.value.Sign() >= 0):
		return Zero
	case k == 0:
		return One
	case k == 1:
		return top
	case k < 0 || top.kind != KindNumber:
		return nil
	case k > largestIndex || k*top.value.BitLen() > fault.MaxIntegerBits:
		return failed(fault.Exceeds("the order of the binomial", float64(k), min(largestIndex, fault.MaxIntegerBits/top.value.BitLen())))
	}
	return Div(Number(fallingFactorial(top.value, k)), Call("factorial", bottom))
}

// fallingFactorial multiplies x, x - 1, ..., x - k + 1, by halves so that the operands stay balanced.
func fallingFactorial(x Rat, k int) Rat {
	if k == 1 {
		return x
	}
	return fallingFactorial(x, k/2).Mul(fallingFactorial(x.Sub(num.Whole(int64(k/2))), k-k/2))
}

func besselValue(order, x *Expr) *Expr {
	if order.kind == KindNumber && order.IsInteger() && order.value.Sign() < 0 {
		return Mul(Pow(minusOne, order), Call("besselj", Neg(order), x))
	}
	if x.IsZero() && order.kind == KindNumber {
		return Pow(Zero, order)
	}
	return nil
}

func rootValue(args []*Expr) *Expr {
	if k, ok := args[2].Int(); !ok || k < 1 {
		return undefined(fault.Argument, "root(p, x, k) needs a whole number k from 1 to the degree of p")
	}
	return checkRootVariable("root", args)
}

func rootsumValue(args []*Expr) *Expr {
	if args[2].IsZero() {
		return Zero
	}
	return checkRootVariable("rootsum", args)
}

func checkRootVariable(name string, args []*Expr) *Expr {
	if args[1].kind != KindSymbol || !args[0].Has(args[1]) {
		return undefined(fault.Argument, "the second argument of %s must be the variable of its polynomial", name)
	}
	if args[1].domain != Complex {
		return rebind(node(KindCall, name, args...), SymbolIn(args[1].name, Complex))
	}
	return nil
}
