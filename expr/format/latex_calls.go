package format

import (
	"strings"

	"github.com/symsig/symsig/expr"
)

// call writes the functions that have a notation of their own, and the others by name.
func (l *latex) call(e *expr.Expr) {
	name, discrete := strings.CutSuffix(e.Name(), "[]")
	args := e.Args()
	switch _, transform, isTransform := transformGlyphs(name); {
	case isTransform:
		l.write(transform)
		l.fenced(`\{`, `\}`, args...)
	case name == "exp":
		if l.write("e"); !args[0].IsOne() {
			l.script("^", args[0])
		}
	case name == "abs":
		l.write(`\left|`)
		l.tree(args[0])
		l.write(`\right|`)
	case name == "floor":
		l.write(`\left\lfloor `)
		l.tree(args[0])
		l.write(`\right\rfloor`)
	case name == "conj":
		l.braced(`\overline`, args[0])
	case name == "factorial":
		l.grouped(args[0], !takesExponent(args[0]))
		l.write("!")
	case name == "binomial":
		l.braced(`\binom`, args...)
	case name == "besselj":
		l.script("J_", args[0])
		l.arguments(false, args[1])
	case name == "delta" && len(args) == 2:
		l.impulseDerivative(args[0], args[1])
	case name == "conv", name == "cconv":
		l.convolution(e)
	case name == "piecewise":
		l.cases(e)
	case name == "matrix":
		l.grid(writtenGrid(e))
	case name == "over":
		l.braced(`\frac`, args...)
	case name == "subs" && len(args) == 3:
		l.write(`\left.`)
		l.tree(args[0])
		l.script(`\right|_`, expr.Formal("==", args[1], args[2]))
	case name == "list", name == "ordered":
		for i, arg := range args {
			if i > 0 {
				l.write(map[string]string{"list": `,\; `, "ordered": `\,`}[name])
			}
			l.grouped(arg, name == "ordered" && arg.Kind() == expr.KindSum)
		}
	case l.calculus(name, args):
	default:
		l.operator(name)
		l.arguments(discrete, args...)
	}
}

func (l *latex) operator(name string) {
	switch name {
	case "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "arg", "min", "max", "det", "dim", "delta":
		l.write(`\`, name)
	case "asin", "acos", "atan":
		l.write(`\arc`, name[1:])
	case "log":
		l.write(`\ln`)
	case "gamma":
		l.write(`\Gamma`)
	case "u":
		l.write(name)
	case "re":
		l.write(`\operatorname{Re}`)
	case "im":
		l.write(`\operatorname{Im}`)
	default:
		l.write(`\operatorname{`, strings.ReplaceAll(name, "_", `\_`), "}")
	}
}

func (l *latex) impulseDerivative(at, order *expr.Expr) {
	if primes, ok := primesFor(order); ok {
		l.write(`\delta`, primes)
	} else {
		l.write(`\delta^{`)
		l.grouped(order, true)
		l.write("}")
	}
	l.arguments(false, at)
}

func (l *latex) convolution(e *expr.Expr) {
	for i, operand := range e.Args() {
		switch {
		case i > 0 && e.Is("cconv"):
			l.write(` \mathbin{\ast_{2\pi}} `)
		case i > 0:
			l.write(` \ast `)
		}
		l.grouped(operand, !takesExponent(operand))
	}
}

func (l *latex) cases(piecewise *expr.Expr) {
	l.write(`\begin{cases} `)
	for i, b := range branchesOf(piecewise) {
		if i > 0 {
			l.write(` \\ `)
		}
		l.tree(b.value)
		if l.write(" & "); b.condition == nil {
			l.text("otherwise")
		} else {
			l.tree(b.condition)
		}
	}
	l.write(` \end{cases}`)
}

// calculus writes an integral, a sum or a limit, and reports whether the call was one.
func (l *latex) calculus(name string, args []*expr.Expr) bool {
	switch {
	case name == "int" && (len(args) == 2 || len(args) == 4):
		if l.write(`\int`); len(args) == 4 {
			l.script("_", args[2])
			l.script("^", args[3])
		}
		l.body(args[0])
		l.write(`\,d`)
		l.tree(args[1])
	case name == "sum" && len(args) == 4:
		l.under(`\sum`, args[1], " = ", args[2])
		l.script("^", args[3])
		l.body(args[0])
	case name == "rootsum":
		l.write(`\sum_{`)
		l.tree(args[1])
		l.write(` \,:\, `)
		l.tree(args[0])
		l.write(" = 0}")
		l.body(args[2])
	case name == "limit" && len(args) == 3:
		l.under(`\lim`, args[1], ` \to `, args[2])
		l.body(args[0])
	default:
		return false
	}
	return true
}

func (l *latex) under(command string, v *expr.Expr, sign string, value *expr.Expr) {
	l.write(command, "_{")
	l.tree(v)
	l.write(sign)
	l.tree(value)
	l.write("}")
}

func (l *latex) body(e *expr.Expr) {
	l.write(" ")
	l.grouped(e, isLoose(e) || e.LooksNegative())
}
