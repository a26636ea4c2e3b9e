package format

import (
	"fmt"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// MATLAB returns an expression of the same value for the Symbolic Math Toolbox. A continuous step is
// heaviside, which is 1 at 0 only after sympref('HeavisideAtOrigin', 1); sequences need no such setting.
// A numbered root is given to 32 digits, since MATLAB numbers roots in another order.
func MATLAB(value fmt.Stringer) string { return codeOf(matlab{}, value) }

type matlab struct{}

func (matlab) powerSign() string { return "^" }

func (matlab) ratio(numerator, denominator string) string { return numerator + "/" + denominator }

func (matlab) text(words string) string {
	return `"` + strings.NewReplacer(`"`, `""`, "\n", `" + newline + "`).Replace(words) + `"`
}

func (matlab) atom(e *expr.Expr) string {
	const doubleDigits = 15
	switch name := e.String(); {
	case e.Kind() == expr.KindNumber && len(name) > doubleDigits:
		return "sym('" + name + "')"
	case e.Kind() == expr.KindDecimal && e.Digits() > doubleDigits:
		return "vpa('" + name + "')"
	case e == expr.J:
		return "1i"
	case e == expr.Inf:
		return "Inf"
	default:
		return name
	}
}

func (m matlab) call(e *expr.Expr) string {
	args := e.Args()
	switch name := e.Name(); {
	case e.Kind() == expr.KindSignal && e.Order() > 0:
		return derivativeAt(m, e, "diff(%s, %s, %d)", "subs(%s, %s, %s)")
	case e.Kind() == expr.KindSignal:
		return applied(m, name, args...)
	case isComparison(e):
		return m.relation(e)
	case name == "u[]" && args[0].IsInteger(): // half a step early, so that it never meets its own edge
		return applied(m, "heaviside", expr.Add(args[0], half))
	case name == "u[]":
		return "ceil(" + applied(m, "heaviside", args...) + ")"
	case name == "delta" && len(args) == 2:
		return applied(m, "dirac", args[1], args[0])
	case name == "min", name == "max":
		return name + "([" + listCode(m, args...) + "])"
	case name == "rootsum":
		return "sum(subs(" + listCode(m, args[2], args[1]) + ", " + applied(m, "root", args[:2]...) + "))"
	case name == "root":
		if value := roundedRoot(e); value != nil {
			return groupedCode(m, value, value.Kind() != expr.KindDecimal)
		}
	}
	return applied(m, matlabName(e.Name()), args...)
}

func matlabName(name string) string {
	switch name {
	case "u":
		return "heaviside"
	case "delta":
		return "dirac"
	case "delta[]":
		return "kroneckerDelta"
	case "sgn":
		return "sign"
	case "re":
		return "real"
	case "im":
		return "imag"
	case "arg":
		return "angle"
	case "binomial":
		return "nchoosek"
	case "sum":
		return "symsum"
	case "Si":
		return "sinint"
	case "Ci":
		return "cosint"
	case "Ei":
		return "ei"
	}
	return name
}

func (m matlab) relation(e *expr.Expr) string {
	var parts []string
	for _, c := range e.Comparisons() {
		part := groupedCode(m, c.Left, isComparison(c.Left))
		if c.Operator != "" {
			part += " " + strings.Replace(c.Operator, "!", "~", 1) + " " + groupedCode(m, c.Right, isComparison(c.Right))
		}
		parts = append(parts, part)
	}
	if e.Is("or") {
		return strings.Join(parts, " | ")
	}
	return strings.Join(parts, " & ")
}

func (m matlab) matrix(a matrix.Matrix) string {
	if a.IsEmpty() {
		return fmt.Sprintf("zeros(%d, %d)", a.Rows(), a.Cols())
	}
	var rows []string
	for _, row := range gridOf(a) {
		rows = append(rows, listCode(m, row...))
	}
	return "[" + strings.Join(rows, "; ") + "]"
}

func (m matlab) system(sys lti.System) string { return "ss" + systemCode(m, sys) }
