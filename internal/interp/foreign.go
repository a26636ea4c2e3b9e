package interp

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
)

// This file runs the calls of other systems that mean the same as a formula of ours.

// translate evaluates a call by the form that foreignForms has for its name and number of arguments.
// The names are not built-ins, so they stay free for variables and symbols.
func (ev *evaluator) translate(n *syntax.Node, name string, wanted int) (Value, bool) {
	args := n.Args[1:]
	form := foreignForms()[signature{name, len(args)}]
	switch {
	case form == "" || n.Kind == syntax.Index:
		return Value{}, false
	case name == "S" && args[0].Kind != syntax.Integer, name == "sym" && args[0].Kind == syntax.String:
		return Value{}, false
	case form == "$1" && args[0].Kind == syntax.String:
		return Value{Data: Page(args[0].Text)}, true
	case name == "array":
		ev.remark("an array is read as a matrix, so * is the matrix product: .* works entry by entry")
	}
	var pairs []string
	for i := range args {
		text := "(" + args[i].Text + ")"
		if args[i].Kind == syntax.String {
			text = Text(args[i].Text).String()
		}
		pairs = append(pairs, "$"+strconv.Itoa(i+1), text)
	}
	translation, err := syntax.ParseFormula(&syntax.Source{Text: strings.NewReplacer(pairs...).Replace(form)}, ev.multiplies)
	if err != nil {
		fault.Raise(fault.From(err).Kind, "%s", fault.From(err).Message)
	}
	defer func() { ev.offset = n.Offset }() // the offsets of the translation mean nothing to the user
	return ev.evalWanting(&translation, wanted), true
}

// isTranslated reports whether name is that of a function of one argument that translate knows.
func isTranslated(name string) bool { return len(name) > 1 && foreignForms()[signature{name, 1}] != "" }

// foreignAdvice says what to type for a function of another system, or nothing.
func foreignAdvice(name string) string {
	if instead := foreignHints()[name]; instead != "" {
		return "for " + name + ", " + instead
	}
	const placeholders = "abcde"
	var readings []string
	for arity := 1; arity <= len(placeholders); arity++ {
		if form := foreignForms()[signature{name, arity}]; form != "" {
			names := strings.Split(placeholders[:arity], "")
			for i, placeholder := range names {
				form = strings.ReplaceAll(form, "$"+strconv.Itoa(i+1), placeholder)
			}
			readings = append(readings, fmt.Sprintf("%s(%s) is read as %s", name, strings.Join(names, ", "), form))
		}
	}
	return strings.Join(readings, "; ")
}

// module returns the Python module that a chain of fields starts with, as in np.linalg, or nothing.
func (ev *evaluator) module(n *syntax.Node) string {
	for n.Kind == syntax.Field {
		n = &n.Args[0]
	}
	if _, assigned := ev.variable(n.Text); n.Kind != syntax.Name || assigned {
		return ""
	}
	switch n.Text {
	case "sp", "sym", "smp", "sy", "sympy":
		return "SymPy"
	case "np", "numpy", "math", "cmath", "scipy", "linalg", "la":
		return "NumPy"
	case "ct", "ctl", "ctrl", "co", "control":
		return "python-control"
	case "signal", "sig", "plt":
		return "SciPy"
	}
	return ""
}

// member returns the name behind a module's prefix, if the module means by it what we do.
func (ev *evaluator) member(field *syntax.Node, module string) syntax.Node {
	const likeNumPy = "pi e inf exp log log10 log2 sqrt sin cos tan sinh cosh tanh arcsin arccos arctan asin acos atan atan2 abs real imag conj angle " +
		"sign floor ceil sinc factorial array matrix eye linspace roots poly polyval convolve det inv pinv trace kron expm matrix_power matrix_rank deg2rad rad2deg"
	name := field.Args[1]
	switch {
	case module == "SymPy" && name.Text == "sinc":
		fault.Raise(fault.Name, "SymPy's sinc(x) is sin(x)/x, which here is sinc(x/pi)")
	case module == "SymPy" && name.Text == "E":
		name.Text = "e"
	case module == "NumPy" && !slices.Contains(strings.Fields(likeNumPy), name.Text),
		module == "SymPy" && slices.Contains([]string{"series", "poly", "diag", "root"}, name.Text),
		module == "SciPy" && name.Text != "TransferFunction" && name.Text != "StateSpace":
		if lookup(name.Text) == nil {
			fault.Check(ev.unknownFunction(name.Text))
		}
		fault.Raise(fault.Name, "%s may differ from %s here in its arguments or results: see help %s, and call it without the prefix", field.Text, name.Text, name.Text)
	}
	return name
}

// method evaluates sp.exp(x) as exp(x), and x.diff(t) as diff(x, t).
func (ev *evaluator) method(n *syntax.Node, wanted int) Value {
	const methods = "subs diff integrate limit simplify expand factor collect apart together cancel trigsimp doit evalf conjugate as_numer_denom " +
		"inv det trace rank rref transpose adjugate pinv charpoly eigenvals nullspace columnspace jordan_form diagonalize jacobian " +
		"poles pole zeros zero dcgain feedback minreal"
	field, call := &n.Args[0], *n
	owner, name := field.Args[0], field.Args[1]
	switch module := ev.module(field); {
	case module != "":
		call.Args = append([]syntax.Node{ev.member(field, module)}, n.Args[1:]...)
		return ev.call(&call, wanted)
	case name.Text == "exp" && len(n.Args) == 1:
		name.Text = "expm"
	case !slices.Contains(strings.Fields(methods), name.Text):
		ev.offset = name.Offset
		if advice := foreignAdvice(name.Text); advice != "" {
			fault.Raise(fault.Name, "there is no method %s: %s", name.Text, advice)
		}
		fault.Raise(fault.Name, "there is no method %s: call a function as %s(%s, ...), and multiply with *", name.Text, name.Text, syntax.Excerpt(owner.Text))
	}
	call.Args = append([]syntax.Node{name, owner}, n.Args[1:]...)
	return ev.call(&call, wanted)
}

// isMethod tells x.diff(t) from sys.A(1, 2), which indexes a field.
func (ev *evaluator) isMethod(n *syntax.Node) bool {
	field := &n.Args[0]
	return field.Kind == syntax.Field && (len(field.Args[1].Text) > 1 || ev.module(field) != "")
}

// attribute evaluates np.pi and A.T.
func (ev *evaluator) attribute(field *syntax.Node) (Value, bool) {
	if module := ev.module(field); module != "" {
		constant := formula.Constant(ev.member(field, module).Text)
		if constant == nil {
			fault.Raise(fault.Name, "%s is not a known constant", field.Text)
		}
		return Scalar(constant), true
	}
	if field.Args[1].Text == "T" {
		return ev.delegate("transpose", ev.eval(&field.Args[0])), true
	}
	return Value{}, false
}
