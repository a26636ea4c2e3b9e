// Package formula gives a syntax tree its meaning as a scalar, where no variable is involved:
// the constants, the other spellings of functions, unknown signals, and the operators.
// The readers of text and the interpreter share it, so that they read a formula alike.
package formula

import (
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// Constant returns the constant that a name stands for until it is assigned, or nil.
func Constant(name string) *expr.Expr {
	switch name {
	case "pi":
		return expr.Pi
	case "eulergamma", "EulerGamma":
		return expr.EulerGamma
	case "j", "i", "I":
		return expr.J
	case "e":
		return expr.Exp(expr.One)
	case "inf", "Inf", "oo":
		return expr.Inf
	case "true", "True":
		return expr.True
	case "false", "False":
		return expr.False
	}
	return nil
}

// Canonical returns our name for a function that MATLAB, Python or a textbook spells otherwise.
// Any other name comes back as it is.
func Canonical(name string) string {
	switch name {
	case "heaviside", "Heaviside":
		return "u"
	case "dirac", "DiracDelta":
		return "delta"
	case "sign":
		return "sgn"
	case "Abs", "Re", "Im", "Min", "Max":
		return strings.ToLower(name)
	case "Gamma":
		return "gamma"
	case "ln":
		return "log"
	case "real":
		return "re"
	case "imag":
		return "im"
	case "angle":
		return "arg"
	case "conjugate":
		return "conj"
	case "Si":
		return "sinint"
	case "Ci":
		return "cosint"
	case "ceiling":
		return "ceil"
	case "nchoosek":
		return "binomial"
	case "arcsin", "arccos", "arctan", "arccot", "arcsinh", "arccosh", "arctanh":
		return "a" + strings.TrimPrefix(name, "arc")
	case "KroneckerDelta":
		return "kroneckerDelta"
	}
	return name
}

// IsFunction reports whether Apply knows a name, in any spelling.
func IsFunction(name string) bool {
	name = Canonical(name)
	return expr.Callable(name) || name == "kroneckerDelta"
}

// Apply calls a function in any spelling, with round brackets or, if discrete, square ones.
// Like expr.Call, it returns an undefined tree for a wrong call.
func Apply(name string, discrete bool, args []*expr.Expr) *expr.Expr {
	switch canonical := Canonical(name); {
	case canonical == "kroneckerDelta" && len(args) == 2:
		return expr.Call("delta[]", expr.Sub(args[0], args[1]))
	case canonical == "kroneckerDelta":
		return expr.Call("delta[]", args...)
	case discrete && !expr.Callable(canonical+"[]"):
		fault.Raise(fault.Argument, "%s takes round brackets; square ones are for sequences, such as u[n]", name)
	case discrete:
		return expr.Call(canonical+"[]", args...)
	case name == "dirac" && len(args) == 2 && (args[0].IsConstant() || !args[1].IsConstant()):
		return expr.Call("delta", args[1], args[0]) // MATLAB puts the order first
	}
	return expr.Call(Canonical(name), args...)
}

// IsSignal reports whether a name is that of an unknown signal without being declared one.
func IsSignal(name string) bool {
	return name != "" && strings.IndexByte("xyhfgXYHFG", name[0]) >= 0 && strings.Trim(name[1:], "0123456789") == ""
}

// Signal applies an unknown signal, or the derivative that its primes ask for.
func Signal(name string, primes int, discrete bool, args []*expr.Expr) *expr.Expr {
	if len(args) != 1 {
		fault.Raise(fault.Argument, "the unknown signal %s takes one argument, but got %d", name, len(args))
	}
	if discrete && primes > 0 {
		fault.Raise(fault.Argument, "a sequence has no derivative")
	}
	return expr.Signal(name, primes, discrete, args[0])
}

// Derivative applies the derivative of a function of one argument, as in sin'(x).
func Derivative(body func(x *expr.Expr) *expr.Expr, primes int, at *expr.Expr) *expr.Expr {
	x := expr.SymbolIn("'", min(at.Domain(), expr.Real)) // a name that no input can hold
	derivative := body(x)
	for range primes {
		derivative = expr.Diff(derivative, x)
	}
	return expr.Subs(derivative, x, at)
}

// Discrete reads the steps, impulses and unknown signals of e that depend on v as sequences.
func Discrete(e, v *expr.Expr) *expr.Expr {
	if !e.Has(v) {
		return e
	}
	e = e.Map(func(arg *expr.Expr) *expr.Expr { return Discrete(arg, v) })
	switch {
	case e.Is("u"), e.Is("delta") && len(e.Args()) == 1:
		return expr.Call(e.Name()+"[]", e.Arg(0))
	case e.Is("comb") && len(e.Args()) == 2 && e.Arg(0).IsInteger() && e.Arg(1).IsInteger():
		return expr.Call("delta[]", expr.Call("mod", e.Arg(0), e.Arg(1)))
	case e.Kind() == expr.KindSignal && e.Order() == 0:
		return expr.Signal(e.Name(), 0, true, e.Arg(0))
	}
	return e
}
