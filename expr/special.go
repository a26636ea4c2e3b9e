package expr

import "github.com/symsig/symsig/internal/fault"

// specialFunctions holds the exponential integrals, and the functions that are written with others.
func specialFunctions() map[string]function {
	reciprocalOf := func(name string) function {
		return unary(func(x *Expr) *Expr { return Div(One, Call(name, x)) })
	}
	return map[string]function{
		"sinint":  unary(oddFunction("sinint", Mul(half, Pi))),
		"cosint":  unary(vanishingIntegral("cosint")),
		"expint":  unary(vanishingIntegral("expint")),
		"coth":    reciprocalOf("tanh"),
		"sech":    reciprocalOf("cosh"),
		"csch":    reciprocalOf("sinh"),
		"acot":    unary(acotValue),
		"asinh":   unary(func(x *Expr) *Expr { return Call("log", Add(x, Sqrt(Add(PowInt(x, 2), One)))) }),
		"acosh":   unary(func(x *Expr) *Expr { return Call("log", Add(x, Mul(Sqrt(Sub(x, One)), Sqrt(Add(x, One))))) }),
		"atanh":   unary(func(x *Expr) *Expr { return Mul(half, Sub(Call("log", Add(One, x)), Call("log", Sub(One, x)))) }),
		"acoth":   unary(func(x *Expr) *Expr { return Mul(half, Call("log", Div(Add(x, One), Sub(x, One)))) }),
		"ceil":    unary(func(x *Expr) *Expr { return Neg(Call("floor", Neg(x))) }),
		"besseli": binary(besselIValue),
	}
}

// vanishingIntegral gives the values of a function that has a logarithm's singularity at 0, and is 0 at infinity.
func vanishingIntegral(name string) func(*Expr) *Expr {
	return func(x *Expr) *Expr {
		switch {
		case x.IsZero():
			return undefined(fault.Math, "%s has no value at 0", name)
		case x == Inf:
			return Zero
		}
		return nil
	}
}

func acotValue(x *Expr) *Expr {
	if x.IsZero() {
		return Mul(half, Pi)
	}
	return Call("atan", Div(One, x))
}

// besselIValue writes the modified Bessel function with besselj. The quotient of powers keeps the principal branch.
func besselIValue(order, x *Expr) *Expr {
	turned := Mul(J, x)
	if order.IsInteger() || x.IsZero() {
		return Mul(Pow(J, Neg(order)), Call("besselj", order, turned))
	}
	return Mul(Pow(x, order), Pow(turned, Neg(order)), Call("besselj", order, turned))
}
