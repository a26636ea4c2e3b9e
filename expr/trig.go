package expr

import (
	"math"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// cosOfPiTimes returns cos(q*pi) in square roots, for the multiples of 15 and 36 degrees, or nil.
func cosOfPiTimes(q Rat) *Expr {
	const steps = 120 // in half a turn
	scaled := q.Mul(num.Whole(steps))
	if !scaled.IsInt() {
		return nil
	}
	k := int(num.ModWord(scaled.Num(), 2*steps))
	k = min(k, 2*steps-k)
	if k <= steps/2 {
		return cosInFirstQuadrant(k)
	}
	if value := cosInFirstQuadrant(steps - k); value != nil {
		return Neg(value)
	}
	return nil
}

// cosInFirstQuadrant takes its angle in units of 1.5 degrees.
func cosInFirstQuadrant(k int) *Expr {
	root := func(v int) *Expr { return Sqrt(Int(v)) }
	switch k {
	case 0:
		return One
	case 10:
		return Div(Add(root(6), root(2)), Int(4))
	case 20:
		return Div(root(3), two)
	case 24:
		return Div(Add(root(5), One), Int(4))
	case 30:
		return Div(root(2), two)
	case 40:
		return half
	case 48:
		return Div(Sub(root(5), One), Int(4))
	case 50:
		return Div(Sub(root(6), root(2)), Int(4))
	case 60:
		return Zero
	}
	return nil
}

// overPi returns x/pi when x is a product with the factor pi, or 0, and nil otherwise.
func overPi(x *Expr) *Expr {
	if x.IsZero() {
		return Zero
	}
	for _, factor := range x.Factors() {
		if factor == Pi {
			return Div(x, Pi)
		}
	}
	return nil
}

// withoutHalfTurns takes the whole multiples of pi out of an angle: x is rest + turns*pi.
// It leaves a lone pi in x + pi, which is the supplement rule's to remove.
func withoutHalfTurns(x *Expr) (rest, turns *Expr) {
	for _, term := range x.Terms() {
		k := overPi(term)
		if k != nil && k.IsInteger() && (k.kind != KindNumber || isEven(k)) {
			return Sub(x, term), k
		}
	}
	return x, Zero
}

func sinValue(x *Expr) *Expr { return sinusoidValue("sin", x) }

func cosValue(x *Expr) *Expr { return sinusoidValue("cos", x) }

func sinusoidValue(name string, x *Expr) *Expr {
	if holdsInf(x) {
		return undefined(fault.Math, "%s has no limit at infinity", name)
	}
	if q := overPi(x); q != nil && q.kind == KindNumber {
		return sinusoidOfPiTimes(name, q.value)
	}
	if rest, turns := withoutHalfTurns(x); !turns.IsZero() {
		return Mul(Pow(minusOne, turns), Call(name, rest))
	}
	switch {
	case x.LooksNegative() && name == "sin":
		return Neg(Call(name, Neg(x)))
	case x.LooksNegative():
		return Call(name, Neg(x))
	}
	return sinusoidOfInverse(name, x)
}

// sinusoidOfPiTimes gives the exact value, or else moves the angle into the first quadrant.
func sinusoidOfPiTimes(name string, q Rat) *Expr {
	asCosine := q
	if name == "sin" {
		asCosine = half.value.Sub(q)
	}
	if value := cosOfPiTimes(asCosine); value != nil {
		return value
	}
	if floor := q.Floor(); !floor.IsZero() {
		return Mul(Pow(minusOne, Number(floor.Rat())), Call(name, Mul(Number(q.Sub(floor.Rat())), Pi)))
	}
	if q.Cmp(half.value) < 0 {
		return nil
	}
	mirrored := Call(name, Mul(Number(ratOne.Sub(q)), Pi))
	if name == "cos" {
		return Neg(mirrored)
	}
	return mirrored
}

// sinusoidOfInverse reads sin or cos of an inverse function off its right triangle.
func sinusoidOfInverse(name string, angle *Expr) *Expr {
	if angle.kind != KindCall || len(angle.args) == 0 {
		return nil
	}
	x := angle.args[0]
	var opposite, adjacent *Expr
	hypotenuse := One
	switch angle.name {
	case "asin":
		opposite, adjacent = x, Sqrt(Sub(One, PowInt(x, 2)))
	case "acos":
		opposite, adjacent = Sqrt(Sub(One, PowInt(x, 2))), x
	case "atan":
		opposite, adjacent, hypotenuse = x, One, hypot(x, One)
	case "atan2":
		opposite, adjacent, hypotenuse = x, angle.args[1], hypot(x, angle.args[1])
	default:
		return nil
	}
	if name == "sin" {
		return Div(opposite, hypotenuse)
	}
	return Div(adjacent, hypotenuse)
}

func hypot(x, y *Expr) *Expr {
	const smallTree = 64
	squares := Add(PowInt(x, 2), PowInt(y, 2))
	if flat := distribute(squares, smallTree, func() {}); flat.kind != KindUndefined && flat.Size() < squares.Size() {
		squares = flat
	}
	return Sqrt(squares)
}

// trigQuotient gives the values of name, which is above/below; an empty above stands for 1.
func trigQuotient(name, above, below string) func(*Expr) *Expr {
	return func(x *Expr) *Expr {
		denominator, numerator := Call(below, x), One
		if above != "" {
			numerator = Call(above, x)
		}
		isSinusoid := func(e *Expr) bool { return e.Is("sin") || e.Is("cos") }
		switch {
		case denominator.IsZero():
			return undefined(fault.Math, "%s has a pole at %s", name, x)
		case !denominator.Any(isSinusoid) && !numerator.Any(isSinusoid):
			return Div(numerator, denominator)
		case x.LooksNegative() && name == "sec":
			return Call(name, Neg(x))
		case x.LooksNegative():
			return Neg(Call(name, Neg(x)))
		}
		return nil
	}
}

// usualAngle returns the multiple of pi/60 in [0, pi/2] at which the function name is exactly x, or nil.
// The float only proposes the angle.
func usualAngle(name string, x *Expr, inverse func(float64) float64) *Expr {
	value, ok := roughValue(x)
	if !ok {
		return nil
	}
	steps := inverse(value) * 60 / math.Pi
	if !(math.Abs(steps-math.Round(steps)) < 1e-6) || name == "tan" && math.Round(steps) == 30 {
		return nil
	}
	angle := Mul(Frac(int(math.Round(steps)), 60), Pi)
	residual := Sub(Call("sin", angle), x)
	if name == "tan" {
		residual = Sub(Call("sin", angle), Mul(x, Call("cos", angle)))
	}
	if distribute(residual, fault.MaxTerms, func() {}).IsZero() {
		return angle
	}
	return nil
}

// roughValue evaluates sums and products of rationals and surds in floating point.
func roughValue(e *Expr) (float64, bool) {
	if e.kind == KindNumber {
		return e.value.Float64(), true
	}
	if e.kind != KindSum && e.kind != KindProduct && (e.kind != KindPower || e.args[0].kind != KindNumber) {
		return 0, false
	}
	total, ok := roughValue(e.args[0])
	for _, arg := range e.args[1:] {
		value, known := roughValue(arg)
		ok = ok && known
		switch e.kind {
		case KindSum:
			total += value
		case KindProduct:
			total *= value
		default:
			total = math.Pow(total, value)
		}
	}
	return total, ok
}

func asinValue(x *Expr) *Expr {
	if x.LooksNegative() {
		return Neg(Call("asin", Neg(x)))
	}
	return usualAngle("sin", x, math.Asin)
}

func acosValue(x *Expr) *Expr {
	if angle := usualAngle("sin", x, math.Asin); angle != nil {
		return Sub(Mul(half, Pi), angle)
	}
	return nil
}

func atanValue(x *Expr) *Expr {
	if value := oddFunction("atan", Mul(half, Pi))(x); value != nil {
		return value
	}
	if angle := angleOfTangent(x); angle != nil && angle.IsConstant() && angle.IsReal() {
		if turns, ok := constantFloor(Add(Div(angle, Pi), half)); ok {
			return Sub(angle, Mul(turns, Pi))
		}
	}
	return usualAngle("tan", x, math.Atan)
}

// angleOfTangent returns the a of tan(a) or sin(a)/cos(a), and else nil.
func angleOfTangent(x *Expr) *Expr {
	for _, factor := range x.Factors() {
		if x.Is("tan") || factor.Is("sin") && x.Equal(Div(factor, Call("cos", factor.args[0]))) {
			return factor.args[0]
		}
	}
	return nil
}

func atan2Value(y, x *Expr) *Expr {
	xSign, xKnown := constantSign(x)
	ySign, yKnown := constantSign(y)
	switch {
	case xKnown && xSign > 0:
		return Call("atan", Div(y, x))
	case !xKnown || !yKnown:
		return nil
	case xSign == 0:
		return Mul(Frac(ySign, 2), Pi)
	case ySign < 0:
		return Sub(Call("atan", Div(y, x)), Pi)
	}
	return Add(Call("atan", Div(y, x)), Pi)
}
