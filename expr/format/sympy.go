package format

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// SymPy returns a Python expression of the same value, for sympify or for use after "from sympy import *".
// A numbered root that is not real is given to 32 digits, since SymPy numbers those in another order.
func SymPy(value fmt.Stringer) string { return codeOf(sympy{}, value) }

type sympy struct{}

func (sympy) powerSign() string { return "**" }

func (sympy) ratio(numerator, denominator string) string {
	return "Rational(" + numerator + ", " + denominator + ")"
}

func (sympy) text(words string) string { return strconv.Quote(words) }

func (sympy) atom(e *expr.Expr) string {
	const doubleDigits = 15
	switch name := e.String(); {
	case e.Kind() == expr.KindDecimal && e.Digits() > doubleDigits:
		return fmt.Sprintf("Float('%s', %d)", name, e.Digits())
	case e.Kind() == expr.KindSymbol && !isFreeInPython(name):
		return "Symbol('" + name + "')"
	case e == expr.J:
		return "I"
	case e == expr.Inf:
		return "oo"
	case e.Is("eulergamma"):
		return "EulerGamma"
	default:
		return name
	}
}

// isFreeInPython reports whether a name is sure to mean nothing to Python or SymPy.
func isFreeInPython(name string) bool {
	stem, subscript := splitSubscript(name)
	letter, isGreek := findGreek(stem)
	switch name {
	case "E", "E1", "I", "N", "O", "Q", "S", "beta", "gamma", "zeta", "lambda", "Lambda", "pi", "Pi":
		return false
	}
	return (len(stem) == 1 || isGreek && letter.name == stem) && len(subscript) <= 2
}

func (py sympy) call(e *expr.Expr) string {
	args := e.Args()
	switch name := e.Name(); {
	case e.Kind() == expr.KindSignal && e.Order() > 0:
		return derivativeAt(py, e, "Derivative(%s, (%s, %d))", "Subs(%s, %s, %s)")
	case e.Kind() == expr.KindSignal && !isFreeInPython(name):
		return applied(py, "Function('"+name+"')", args...)
	case e.Kind() == expr.KindSignal:
		return applied(py, name, args...)
	case name == "<", name == "<=":
		c := e.Comparisons()[0]
		return code(py, c.Left) + " " + c.Operator + " " + code(py, c.Right)
	case name == "u", name == "u[]":
		return applied(py, "Heaviside", args[0], expr.One)
	case name == "delta[]":
		return applied(py, "KroneckerDelta", args[0], expr.Zero)
	case name == "sinc":
		return applied(py, "sinc", expr.Mul(expr.Pi, args[0]))
	case name == "piecewise":
		var pairs []string
		for _, b := range branchesOf(e) {
			if b.condition == nil {
				b.condition = expr.True
			}
			pairs = append(pairs, applied(py, "", b.value, b.condition))
		}
		return "Piecewise(" + strings.Join(pairs, ", ") + ")"
	case name == "int" && len(args) == 4, name == "sum" && len(args) == 4:
		return sympyName(name) + "(" + code(py, args[0]) + ", " + applied(py, "", args[1:]...) + ")"
	case name == "rootsum":
		return "RootSum(" + applied(py, "Poly", args[:2]...) + ", " + applied(py, "Lambda", args[1:]...) + ")"
	case name == "root":
		return py.root(e)
	default:
		return applied(py, sympyName(name), args...)
	}
}

// root is exact for a real root. CRootOf counts those first, and the others in no stated order.
func (py sympy) root(e *expr.Expr) string {
	p, x := e.Arg(0), e.Arg(1)
	k, _ := e.Arg(2).Int()
	switch value := roundedRoot(e); {
	case value == nil:
		return applied(py, "Function('root')", e.Args()...)
	case value.Has(expr.J):
		return groupedCode(py, value, true)
	}
	earlier := 0
	for i := 1; i < k; i++ {
		if value := roundedRoot(expr.Call("root", p, x, expr.Int(i))); value != nil && !value.Has(expr.J) {
			earlier++
		}
	}
	return applied(py, "CRootOf", p, expr.Int(earlier))
}

func sympyName(name string) string {
	switch name {
	case "abs", "min", "max", "mod", "and", "or", "sum":
		return strings.ToUpper(name[:1]) + name[1:]
	case "==":
		return "Eq"
	case "!=":
		return "Ne"
	case "delta":
		return "DiracDelta"
	case "sgn":
		return "sign"
	case "conj":
		return "conjugate"
	case "int":
		return "Integral"
	}
	return name
}

func (py sympy) matrix(m matrix.Matrix) string {
	if m.IsEmpty() {
		return fmt.Sprintf("zeros(%d, %d)", m.Rows(), m.Cols())
	}
	var rows []string
	for _, row := range gridOf(m) {
		rows = append(rows, "["+listCode(py, row...)+"]")
	}
	return "Matrix([" + strings.Join(rows, ", ") + "])"
}

// system is a tuple, since SymPy's StateSpace needs an import and holds no sample time.
func (py sympy) system(sys lti.System) string { return systemCode(py, sys) }
