package interp

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
)

// This file looks for input that is valid, but unlikely to mean what it says. What is surely a slip
// is refused, and what may be one gets a note.

func (ev *evaluator) review(src *syntax.Source, statement *syntax.Statement) {
	command, _ := statement.Formula.Callee()
	if len(src.Text) > typedByHand || slices.Contains([]string{"syms", "signal", "clear", "help", "table"}, command) {
		return
	}
	for _, param := range statement.Params {
		if product := lostProduct(param); strings.HasPrefix(product, "j*") {
			fault.Raise(fault.Syntax, "%s would be one symbol: write %s(w) = ..., with %s on the right", param, statement.Targets[0], product)
		}
	}
	r := reviewer{ev, src.Text, statement.Params}
	if n := &statement.Formula; n.Kind == syntax.Name && (n.Text == "end" || n.Text == "return") && r.isFree(n) {
		fault.Raise(fault.Syntax, "%s has no meaning here: there are no loops, branches or function bodies", n.Text)
	}
	statement.Formula.Contains(func(n *syntax.Node) bool {
		ev.offset = n.Offset
		r.node(n)
		return false
	})
}

type reviewer struct {
	*evaluator
	text   string
	params []string
}

// isFree reports whether n is a name that nothing has given a meaning.
func (r reviewer) isFree(n *syntax.Node) bool {
	_, assigned := r.variables[n.Text]
	_, declared := r.domains[n.Text]
	return n.Kind == syntax.Name && !assigned && !declared && !r.signals[n.Text] && !slices.Contains(r.params, n.Text)
}

// after returns the text that follows a node.
func (r reviewer) after(n *syntax.Node) string {
	rest, _ := strings.CutPrefix(r.text[n.Offset:], n.Text)
	return rest
}

func (r reviewer) node(n *syntax.Node) {
	switch n.Kind {
	case syntax.Name:
		if r.isFree(n) {
			r.freeName(n)
		}
	case syntax.Decimal:
		mantissa, exponent, scientific := strings.Cut(n.Text, "e")
		if rest := r.after(n); scientific && rest != "" && strings.ContainsAny(rest[:1], "tn") {
			r.remark("%s is read as a number: for an exponential write %s*exp(%s*%s)", n.Text, mantissa, exponent, rest[:1])
		}
	case syntax.Power:
		r.exponential(&n.Args[0], &n.Args[1])
	case syntax.Product:
		for i := 1; i < len(n.Args); i++ {
			r.afterCall(&n.Args[i-1], &n.Args[i])
		}
	case syntax.Call:
		r.bareSignal(n)
	}
}

func (r reviewer) freeName(n *syntax.Node) {
	name, rest := n.Text, r.after(n)
	before := strings.TrimRight(r.text[:n.Offset], " (")
	switch {
	case (name == "dt" || name == "dx" || name == "dt2") && strings.HasSuffix(before, "/") && hasDifferential(before):
		fault.Raise(fault.Syntax, "d/%s is not read as a derivative: write y' or y'' for an unknown signal, or diff(..., %s). For a quotient, declare: syms %s",
			name, name[1:2], name)
	case strings.HasPrefix(rest, "(") || strings.HasPrefix(rest, "["):
	case name == "Pi" || name == "PI":
		r.remark("%s is read as a symbol: the number is pi", name)
	case name == "Infinity" || name == "infinity" || name == "infty":
		fault.Raise(fault.Name, "infinity is written inf")
	case name == "NaN" || name == "nan":
		fault.Raise(fault.Name, "there is no %s: every value is a number or a formula", name)
	case name == "e" && startsFlatExponent(rest):
		r.remark("e is exp(1), and what follows is subtracted from it: for an exponential write e^(-...)")
	case len(name) == 2 && strings.Contains("szt", name[:1]) && strings.Contains("23456789", name[1:]) && !strings.Contains(r.text, name[:1]+"1"):
		r.remark("%s is read as one symbol: for a power write %s^%s", name, name[:1], name[1:])
	case lookup(name) == nil && lostBrackets(name) != "":
		r.remark("%s is read as one symbol: for a function write %s", name, lostBrackets(name))
	}
}

// hasDifferential reports whether text ends in the upper half of d/dt, dy(t)/dt or d^2y/dt^2.
func hasDifferential(text string) bool {
	numerator := strings.TrimRight(text, "/ ")
	numerator = strings.TrimSuffix(numerator, "(t)")
	numerator = numerator[strings.LastIndexAny(numerator, " (+-*/=,[")+1:]
	return strings.HasPrefix(strings.TrimLeft(numerator, "0123456789."), "d") && !strings.HasSuffix(numerator, ")")
}

// startsFlatExponent reports whether text is like the -2t that is left of an exponent copied from a PDF.
func startsFlatExponent(text string) bool {
	rest := strings.TrimLeft(text, "-−–")
	factor := strings.TrimLeft(rest, "0123456789.ajω")
	return len(rest) < len(text) && factor != "" && strings.ContainsAny(factor[:1], "tsnw")
}

// exponential catches te^(-t), whose e is part of a name, and SymPy's E**t.
func (r reviewer) exponential(base, exponent *syntax.Node) {
	if !r.isFree(base) || !exponent.Contains(func(n *syntax.Node) bool { return n.Kind == syntax.Name }) {
		return
	}
	if factor, ok := strings.CutSuffix(base.Text, "e"); ok && factor != "" && len(factor) <= 2 {
		fault.Raise(fault.Syntax, "%s would be one symbol: write %s*e^(...), or declare it with: syms %s", base.Text, factor, base.Text)
	}
	if base.Text == "E" {
		r.remark("E is read as a symbol: Euler's number is e")
	}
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

// bareSignal notes that laplace(x) and diff(y, t) treat x and y as constants.
func (r reviewer) bareSignal(call *syntax.Node) {
	if len(call.Args) < 2 || !r.isFree(&call.Args[1]) || !formula.IsSignal(call.Args[1].Text) {
		return
	}
	name, variable := call.Args[1].Text, ""
	switch callee, _ := call.Callee(); {
	case callee == "diff" && len(call.Args) > 2 && call.Args[2].Text == "t" && !strings.Contains(r.text, "dsolve"):
		variable = "(t)"
	case len(call.Args) == 2 || syntax.IsVariable(call.Args[2].Text):
		variable = map[string]string{
			"laplace": "(t)", "ulaplace": "(t)", "fourier": "(t)", "ztrans": "[n]", "uztrans": "[n]", "dtft": "[n]",
			"ilaplace": "(s)", "iztrans": "(z)", "ifourier": "(w)", "idtft": "(w)",
		}[callee]
	}
	if variable != "" {
		r.remark("%s has no value, and is read as a constant: an unknown signal is written %s%s", name, name, variable)
	}
}

// lostBrackets returns the call that a name such as sin2t or sqrt2 may have been meant as, or nothing.
func lostBrackets(name string) string {
	for _, function := range [...]string{"sinh", "cosh", "sinc", "sin", "cos", "tan", "sqrt", "exp", "log", "ln"} {
		argument, ok := strings.CutPrefix(name, function)
		letters := strings.TrimLeft(argument, "0123456789")
		if ok && argument != "" && (letters == "" || letters == "x" || syntax.IsVariable(letters) || lostProduct(letters) != "") {
			if product := lostProduct(argument); product != "" {
				argument = product
			}
			return function + "(" + argument + ")"
		}
	}
	return ""
}
