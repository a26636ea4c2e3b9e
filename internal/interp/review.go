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
	r.starAsConvolution(&statement.Formula)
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
		r.power(&n.Args[0], &n.Args[1])
	case syntax.Product:
		for i := 1; i < len(n.Args); i++ {
			r.afterCall(&n.Args[i-1], &n.Args[i])
			r.squareBrackets(&n.Args[i])
		}
	case syntax.Sum:
		r.flatPowersOfZ(n)
	case syntax.Call:
		r.arguments(n)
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
	case slices.Contains([]string{"the", "of", "what", "What", "find", "Find"}, name):
		fault.Raise(fault.Name, "this reads like a sentence: type a formula or a call, such as laplace(t*exp(-t)), or help")
	case name == "sI" || name == "zI":
		fault.Raise(fault.Name, "%s would be one symbol: write %s*eye(n), with n the size of the matrix", name, name[:1])
	case r.joinsKnownNames(name, rest):
		r.remark("%s is read as one symbol: for a product write %s", name, strings.Join(strings.Split(name, ""), "*"))
	case name == "e" && startsFlatExponent(rest):
		r.remark("e is exp(1), and what follows is subtracted from it: for an exponential write e^(-...)")
	case len(name) == 2 && strings.Contains("szt", name[:1]) && strings.Contains("23456789", name[1:]) && !strings.Contains(r.text, name[:1]+"1"):
		r.remark("%s is read as one symbol: for a power write %s^%s", name, name[:1], name[1:])
	case lookup(name) == nil && lostBrackets(name) != "":
		r.remark("%s is read as one symbol: for a function write %s", name, lostBrackets(name))
	}
}

// joinsKnownNames reports whether a name looks like At or KG, for variables A, K and G, or like RCs.
func (r reviewer) joinsKnownNames(name, rest string) bool {
	const longest = 4
	if len(name) < 2 || len(name) > longest || lostProduct(name) != "" || lookup(name) != nil || formula.Constant(name) != nil || syntax.IsGreek(name) {
		return false
	}
	known, assigned := 0, false
	for _, letter := range strings.Split(name, "") {
		if _, ok := r.variables[letter]; ok || syntax.IsVariable(letter) {
			known, assigned = known+1, assigned || ok
		}
	}
	capitals := strings.TrimSuffix(name, "s")
	beforeS := capitals != name && strings.Trim(capitals, "RLCKT") == ""
	return known == len(name) && assigned || beforeS && (len(capitals) > 1 || strings.HasPrefix(strings.ReplaceAll(rest, " ", ""), "+1)"))
}

// flatPowersOfZ notes 1 - 0.5z-1, which is what a PDF leaves of an exponent.
func (r reviewer) flatPowersOfZ(sum *syntax.Node) {
	for i := 1; i < len(sum.Args) && sum.Args[0].Kind == syntax.Integer; i++ {
		term := &sum.Args[i]
		rest := r.after(term)
		if power := strings.TrimLeft(rest, "-−–"); strings.HasSuffix(term.Text, "z") && power != rest && strings.IndexAny(power, "123456789") == 0 {
			r.remark("z-%s is read as a difference: for a power write z^-%s", power[:1], power[:1])
		}
	}
}

// withUnseenRemarks keeps the notes on a statement that shows nothing for the next one that does.
func (ev *evaluator) withUnseenRemarks(src *syntax.Source, results []Result) []Result {
	const mostKept = 10
	if len(results) > 0 {
		results[0].Notes, ev.unseen = append(ev.unseen, results[0].Notes...), nil
		return results
	}
	for _, remark := range ev.remarks[:min(len(ev.remarks), mostKept-len(ev.unseen))] {
		ev.unseen = append(ev.unseen, "in "+syntax.Excerpt(strings.Join(strings.Fields(src.Text), " "))+", "+remark)
	}
	return nil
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

// power catches A^T, te^(-t), whose e is part of a name, and SymPy's E**t.
func (r reviewer) power(base, exponent *syntax.Node) {
	if r.isMatrix(base) && r.isFree(exponent) && (exponent.Text == "T" || exponent.Text == "H") {
		fault.Raise(fault.Syntax, "the transpose is written %s', and a power with %s needs: syms %s", base.Text, exponent.Text, exponent.Text)
	}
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
