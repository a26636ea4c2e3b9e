package expr

import (
	"slices"

	"github.com/symsig/symsig/internal/fault"
)

// Diff returns the derivative of e with respect to the symbol v. A jump gives an impulse; the
// product of an impulse and its weight is left as it comes.
func Diff(e, v *Expr) *Expr {
	switch {
	case e.kind == KindUndefined:
		return e
	case v.kind != KindSymbol:
		return undefined(fault.Argument, "cannot differentiate with respect to %s, which is not a symbol", v)
	case !e.Has(v):
		return Zero
	}
	if stairs := stairsIn(e, v, nil); len(stairs) > 0 {
		return diffAcrossStairs(e, v, stairs)
	}
	return chainRule(e, v)
}

func chainRule(e, v *Expr) *Expr {
	if !e.Has(v) {
		return Zero
	}
	switch e.kind {
	case KindSymbol:
		return One
	case KindSum:
		return e.Map(func(term *Expr) *Expr { return chainRule(term, v) })
	case KindProduct:
		var terms []*Expr
		for i, factor := range e.args {
			if factor.Has(v) {
				factors := slices.Clone(e.args)
				factors[i] = chainRule(factor, v)
				terms = append(terms, Mul(factors...))
			}
		}
		return Add(terms...)
	case KindPower:
		base, exponent := e.args[0], e.args[1]
		if isRealModulus(base, v) && exponent.kind == KindNumber && exponent.value.Cmp(ratOne) < 0 {
			return Mul(exponent, e, logDerivative(base.args[0], v))
		}
		byBase := Mul(exponent, Pow(base, Sub(exponent, One)), chainRule(base, v))
		if !exponent.Has(v) {
			return byBase
		}
		return Add(byBase, Mul(e, Call("log", base), chainRule(exponent, v)))
	case KindSignal:
		if !e.discrete {
			return Mul(Signal(e.name, e.Order()+1, false, e.args[0]), chainRule(e.args[0], v))
		}
	default:
		if derivative := diffCall(e, v); derivative != nil {
			return derivative
		}
	}
	return undefined(fault.Unsupported, "cannot differentiate %s with respect to %s", e, v)
}

func diffCall(e, v *Expr) *Expr {
	x := e.args[0]
	switch e.name {
	case "re", "im", "conj":
		if v.IsReal() {
			return Call(e.name, Diff(x, v))
		}
		return nil
	case "log":
		if isRealModulus(x, v) {
			return logDerivative(x.args[0], v)
		}
	case "abs", "arg":
		return diffPolar(e, v)
	case "atan2":
		y, x := e.args[0], e.args[1]
		return Div(Sub(Mul(x, Diff(y, v)), Mul(y, Diff(x, v))), Add(PowInt(x, 2), PowInt(y, 2)))
	case "besselj":
		if order, x := e.args[0], e.args[1]; !order.Has(v) {
			return Mul(half, Sub(Call("besselj", Sub(order, One), x), Call("besselj", Add(order, One), x)), Diff(x, v))
		}
		return nil
	case "rootsum":
		if !x.Has(v) {
			return Call("rootsum", x, e.args[1], Diff(e.args[2], v))
		}
		return nil
	case "accumulate", "conv", "int":
		return diffIntegral(e, v)
	}
	if steps := InSteps(e); steps != nil && e.name != "sgn" {
		return Diff(steps, v)
	}
	if slices.ContainsFunc(e.args[1:], func(arg *Expr) bool { return arg.Has(v) }) {
		return nil
	}
	if outer := firstPartial(e); outer != nil {
		return Mul(outer, chainRule(x, v))
	}
	return nil
}

// isRealModulus reports whether e is abs(x) for a real x. Where a function of e is
// singular at 0, the slope of e must not be written with sgn, whose impulse would fall on the singularity.
func isRealModulus(e, v *Expr) bool { return e.Is("abs") && e.args[0].IsReal() && v.IsReal() }

func logDerivative(x, v *Expr) *Expr { return Div(chainRule(x, v), x) }

func diffPolar(e, v *Expr) *Expr {
	x := e.args[0]
	switch {
	case !v.IsReal():
		return nil
	case e.name == "arg":
		return Im(Div(Diff(x, v), x))
	case x.IsReal():
		return Mul(Call("sgn", x), Diff(x, v))
	}
	return Div(Re(Mul(Conj(x), Diff(x, v))), e)
}

// diffIntegral differentiates the integrals that stay as written; a definite one by Leibniz's rule.
func diffIntegral(e, v *Expr) *Expr {
	x := e.args[0]
	switch {
	case e.name == "accumulate" && v.Equal(T):
		return x
	case e.name == "conv" && v.Equal(T) && len(e.args) == 2:
		return Formal("conv", Diff(x, v), e.args[1])
	case e.name == "int" && len(e.args) == 2 && e.args[1].Equal(v):
		return x
	case e.name != "int" || len(e.args) != 4:
		return nil
	}
	bound, terms := e.args[1], []*Expr{}
	for i, limit := range e.args[2:] {
		if limit.Has(v) {
			terms = append(terms, Mul(Int(2*i-1), Subs(x, bound, limit), Diff(limit, v)))
		}
	}
	if !bound.Equal(v) && x.Has(v) {
		terms = append(terms, Formal("int", Diff(x, v), bound, e.args[2], e.args[3]))
	}
	return Add(terms...)
}

// firstPartial returns the derivative of a function in its first argument, or nil.
func firstPartial(e *Expr) *Expr {
	x := e.args[0]
	of := func(name string) *Expr { return Call(name, x) }
	switch e.name {
	case "exp":
		return e
	case "log":
		return PowInt(x, -1)
	case "sin":
		return of("cos")
	case "cos":
		return Neg(of("sin"))
	case "tan":
		return PowInt(of("sec"), 2)
	case "cot":
		return Neg(PowInt(of("csc"), 2))
	case "sec":
		return Mul(e, of("tan"))
	case "csc":
		return Neg(Mul(e, of("cot")))
	case "sinh":
		return of("cosh")
	case "cosh":
		return of("sinh")
	case "tanh":
		return PowInt(of("cosh"), -2)
	case "asin":
		return Div(One, Sqrt(Sub(One, PowInt(x, 2))))
	case "acos":
		return Div(minusOne, Sqrt(Sub(One, PowInt(x, 2))))
	case "atan":
		return Div(One, Add(One, PowInt(x, 2)))
	case "erf":
		return Div(Mul(two, Exp(Neg(PowInt(x, 2)))), Sqrt(Pi))
	case "erfc":
		return Neg(firstPartial(Formal("erf", x)))
	case "sinint":
		return Div(of("sin"), x)
	case "cosint":
		return Div(of("cos"), x)
	case "expint":
		return Neg(Div(Exp(Neg(x)), x))
	case "sinc":
		return Div(Sub(Call("cos", Mul(Pi, x)), e), x)
	case "diric":
		upper := Add(e.args[1], half)
		return Div(Sub(Mul(upper, Call("cos", Mul(upper, x))), Mul(half, e, Call("cos", Mul(half, x)))), Call("sin", Mul(half, x)))
	}
	return jumpPartial(e)
}

// jumpPartial is firstPartial for the functions that jump, and for impulses.
func jumpPartial(e *Expr) *Expr {
	x := e.args[0]
	argOr := func(i int, otherwise *Expr) *Expr {
		if i < len(e.args) {
			return e.args[i]
		}
		return otherwise
	}
	switch e.name {
	case "u":
		return Call("delta", x)
	case "sgn":
		return Mul(two, Call("delta", x))
	case "delta":
		return Call("delta", x, Add(argOr(1, Zero), One))
	case "comb":
		return Call("comb", x, e.args[1], Add(argOr(2, Zero), One))
	case "floor":
		return Call("comb", x, One)
	case "mod":
		return Sub(One, Mul(e.args[1], Call("comb", x, e.args[1])))
	case "wrap":
		turn := Mul(two, Pi)
		return Sub(One, Mul(turn, Call("comb", Sub(x, argOr(1, Neg(Pi))), turn)))
	}
	return nil
}
