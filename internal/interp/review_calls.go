package interp

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/matrix"
)

// This file is the part of the review that looks at calls and brackets.

// isMatrix reports whether n is the name of a variable that holds a matrix.
func (r reviewer) isMatrix(n *syntax.Node) bool {
	_, ok := r.variables[n.Text].Data.(matrix.Matrix)
	return ok && n.Kind == syntax.Name && !slices.Contains(r.params, n.Text)
}

// afterCall refuses solve(eq)[0] and diff(y)(0), which other systems index or evaluate, and which
// would be products here.
func (r reviewer) afterCall(call, factor *syntax.Node) {
	if call.Kind != syntax.Call {
		return
	}
	name, _ := call.Callee()
	rest, b := r.after(call), lookup(name)
	r.offset = call.Offset + int32(len(call.Text))
	switch {
	case strings.HasPrefix(rest, "[") && factor.Kind == syntax.Integers && factor.IsList() && len(factor.Grid.Entries) <= 2:
		fault.Raise(fault.Syntax, "%s after a call can be read in two ways: for a product write *%s, and for an entry name the result "+
			"and index it from 1, as in v(1). A transform needs no index: it is the formula itself", factor.Text, factor.Text)
	case strings.HasPrefix(rest, "(") && b != nil && (b.Topic == Transforms || name == "diff") && factor.Op == syntax.Times:
		fault.Raise(fault.Syntax, "a bracket after %s(...) can be read in two ways: for a product write *(...), and for a value of the result use subs", name)
	}
}

// squareBrackets refuses a textbook's e^(-t)[2 cos(t) - sin(t)], whose spaces would split a row.
func (r reviewer) squareBrackets(factor *syntax.Node) {
	if factor.Kind != syntax.Matrix || !factor.IsList() || len(factor.Args[0].Args) < 2 || strings.Contains(factor.Text, ",") {
		return
	}
	if before := strings.TrimRight(r.text[:factor.Offset], " ("); strings.TrimRight(before, `*/\@·×⋅`) == before {
		r.offset = factor.Offset
		fault.Raise(fault.Syntax, "%s can be read in two ways: to group terms use round brackets, and for a row write * before it", syntax.Excerpt(factor.Text))
	}
}

// starAsConvolution notes that the whole formula x(t)*h(t) is a product.
func (r reviewer) starAsConvolution(n *syntax.Node) {
	if n.Kind != syntax.Product || len(n.Args) != 2 || n.Args[1].Op != syntax.Times || !strings.Contains(n.Text, "*") {
		return
	}
	first, _ := n.Args[0].Callee()
	second, _ := n.Args[1].Callee()
	if first == "x" && second == "h" || first == "h" && second == "x" {
		r.remark("* multiplies: the convolution is conv(%s, %s)", n.Args[0].Text, n.Args[1].Text)
	}
}

// argumentOf returns how an unknown signal is called in the argument of a transform, or nothing.
func argumentOf(transform string) string {
	switch transform {
	case "laplace", "ulaplace", "fourier":
		return "(t)"
	case "ztrans", "uztrans", "dtft":
		return "[n]"
	case "ilaplace":
		return "(s)"
	case "iztrans":
		return "(z)"
	case "ifourier", "idtft":
		return "(w)"
	}
	return ""
}

func (r reviewer) arguments(call *syntax.Node) {
	callee, _ := call.Callee()
	switch args := call.Args[1:]; {
	case len(args) == 0:
	case callee == "diff":
		r.derivative(args)
	case callee == "dsolve":
		r.differentialEquation(call)
	case argumentOf(callee) != "" && (len(args) == 1 || syntax.IsVariable(args[1].Text)):
		r.bareSignal(&args[0], argumentOf(callee))
		r.transformed(callee, &args[0])
	}
}

// bareSignal notes that laplace(x) and diff(y, t) treat x and y as constants.
func (r reviewer) bareSignal(n *syntax.Node, argument string) {
	if r.isFree(n) && formula.IsSignal(n.Text) {
		r.remark("%s has no value, and is read as a constant: an unknown signal is written %s%s", n.Text, n.Text, argument)
	}
}

// transformed notes two habits from MATLAB: a grid in t, and a one-sided laplace.
func (r reviewer) transformed(callee string, signal *syntax.Node) {
	variable := &syntax.Node{Kind: syntax.Name, Text: argumentOf(callee)[1:2]}
	if r.isMatrix(variable) {
		r.remark("%s holds numbers, so each sample is transformed as a constant: clear %s to make it the variable again", variable.Text, variable.Text)
	}
	if callee == "laplace" && signal.Contains(func(n *syntax.Node) bool { return n.Kind == syntax.Name && r.declaredWithVariable(n.Text) != nil }) {
		r.remark("laplace is two-sided: ulaplace gives the terms with initial values")
	}
}

func (r reviewer) derivative(args []syntax.Node) {
	numbers, _ := r.variables[args[0].Text].Data.(matrix.Matrix)
	isData := r.isMatrix(&args[0]) && !slices.ContainsFunc(numbers.Entries(), func(e *expr.Expr) bool { return !e.IsConstant() })
	switch {
	case len(args) == 1 && (isData || args[0].Kind == syntax.Integers):
		r.remark("diff differentiates each entry: the differences of a vector x are x(2:end) - x(1:end - 1)")
	case len(args) > 1 && args[1].Text == "t" && !strings.Contains(r.text, "dsolve"):
		r.bareSignal(&args[0], "(t)")
	}
}

// differentialEquation catches an equation that is written in x, as in a course on calculus, but does not say so.
func (r reviewer) differentialEquation(call *syntax.Node) {
	if r.independentVariable(call.Args[1:]) != "" {
		return
	}
	var unknowns []string
	hasX := false
	call.Contains(func(n *syntax.Node) bool {
		unknowns = append(unknowns, signalName(n))
		hasX = hasX || n.Text == "x" && r.isFree(n)
		variable := ""
		if declared := r.declaredWithVariable(n.Text); declared != nil {
			variable = declared.Arg(0).Name()
		} else if name, _ := n.Callee(); name == "diff" && len(n.Args) > 2 && n.Args[1].Kind == syntax.Name && n.Args[2].Kind == syntax.Name {
			variable = n.Args[2].Text
		}
		if variable != "" && variable != "t" {
			r.offset = n.Offset
			fault.Raise(fault.Argument, "dsolve reads this equation in t: for a function of %s, give that variable last and leave t out", variable)
		}
		return false
	})
	if hasX && !slices.Contains(unknowns, "x") {
		r.remark("x is read as a constant: the variable of an equation is t unless another is given last, and an input is written x(t)")
	}
}
