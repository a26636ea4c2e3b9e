package expr

import (
	"slices"

	"github.com/symsig/symsig/internal/evaluate"
)

// domainOf finds the domain of a new node from those of its children.
func domainOf(e *Expr) Domain {
	shared := Integer
	for _, arg := range e.args {
		shared = min(shared, arg.domain)
	}
	switch e.kind {
	case KindSum, KindProduct:
		return shared
	case KindPower:
		return powerDomain(e.args[0], e.args[1])
	case KindCall:
		return callDomain(e, shared)
	}
	return Complex
}

func powerDomain(base, exponent *Expr) Domain {
	switch {
	case base.IsInteger() && exponent.IsInteger() && exponent.kind == KindNumber && exponent.value.Sign() > 0:
		return Integer
	case base.IsReal() && exponent.IsInteger(), exponent.IsReal() && isNonnegative(base):
		return Real
	}
	return Complex
}

func callDomain(e *Expr, shared Domain) Domain {
	switch e.name {
	case "u", "u[]", "delta[]", "rect", "rect[]", "floor":
		return Integer
	case "abs":
		return max(shared, Real)
	case "re", "im", "arg", "atan2", "wrap", "delta", "comb", "tri", "tri[]":
		return Real
	case "min", "max", "mod", "clamp", "relu", "sgn", "binomial":
		return shared
	case "exp", "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "atan",
		"gamma", "factorial", "erf", "erfc", "sinint", "sinc", "diric":
		return min(shared, Real)
	case "root":
		if isRealRoot(e) {
			return Real
		}
	case "log", "cosint", "expint":
		if isNonnegative(e.args[0]) {
			return Real
		}
	case "asin", "acos":
		if x := e.args[0]; x.IsConstant() && x.IsReal() && isNonnegative(Sub(One, PowInt(x, 2))) {
			return Real
		}
	case "besselj":
		if shared >= Real && (e.args[0].IsInteger() || isNonnegative(e.args[1])) {
			return Real
		}
	case "piecewise":
		domain := e.args[len(e.args)-1].domain
		for i := 1; i < len(e.args); i += 2 {
			domain = min(domain, e.args[i].domain)
		}
		return domain
	}
	return Complex
}

// isRealRoot reports whether a root is proved real. Isolating the roots of a long polynomial
// costs too much for a constructor, so those are left to Scope.Sign.
func isRealRoot(root *Expr) bool {
	const largest = 32
	isHighPower := func(e *Expr) bool {
		_, exponent := e.Base()
		degree, _ := exponent.Int()
		return degree > largest
	}
	if root.args[0].Size() > largest || root.args[0].Any(isHighPower) {
		return false
	}
	_, isReal := constantSign(root)
	return isReal
}

// isNonnegative reports whether the structure of e, without assumptions, proves e >= 0.
func isNonnegative(e *Expr) bool {
	if !e.IsReal() {
		return false
	}
	switch e.kind {
	case KindSum, KindProduct:
		if !slices.ContainsFunc(e.args, func(arg *Expr) bool { return !isNonnegative(arg) }) {
			return true
		}
	case KindPower:
		if isNonnegative(e.args[0]) || isEven(e.args[1]) {
			return true
		}
	case KindCall:
		if isIndicator(e) || slices.Contains([]string{"exp", "abs", "cosh", "tri", "tri[]", "relu"}, e.name) {
			return true
		}
	}
	sign, ok := constantSign(e)
	return ok && sign >= 0
}

// constantSign gives the sign of a constant that is proved real.
func constantSign(e *Expr) (sign int, ok bool) {
	switch {
	case e.kind <= KindDecimal:
		return e.value.Sign(), true
	case e == Pi || e == EulerGamma || e == Inf:
		return 1, true
	case !e.IsConstant() || e.kind == KindConstant || e.kind == KindUndefined:
		return 0, false
	case e.kind == KindProduct && len(e.args) == 2 && e.args[0].kind == KindNumber:
		sign, ok = constantSign(e.args[1])
		return sign * e.args[0].value.Sign(), ok
	}
	return evaluate.Sign(e)
}

// constantFloor gives the floor of a constant that is proved real.
func constantFloor(e *Expr) (*Expr, bool) {
	if e.kind <= KindDecimal {
		return Number(e.value.Floor().Rat()), true
	}
	if !e.IsConstant() {
		return nil, false
	}
	floor, ok := evaluate.Floor(e)
	if ok {
		return Number(floor.Rat()), true
	}
	// No enclosure fixes the floor of a hidden integer.
	nearest, ok := evaluate.Floor(Add(e, Frac(1, 2)))
	if !ok {
		return nil, false
	}
	sign, ok := constantSign(Sub(e, Number(nearest.Rat())))
	return Number(nearest.Rat()), ok && sign == 0
}
