package saved

import (
	"math"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
)

// mostDigits leaves room for the guard digits of a computation at the limit.
const mostDigits = 2 * fault.MaxDigits

func parse(text string) *syntax.Node {
	n, err := syntax.ParseFormula(&syntax.Source{Text: text, Line: 1}, func(string, bool) bool { return false })
	if err != nil {
		cause := fault.From(err) // whose place is in the text, and not in the script
		fault.Raise(cause.Kind, "in %q: %s", syntax.Excerpt(text), cause.Message)
	}
	return &n
}

func (r reader) scalar(n *syntax.Node) *expr.Expr {
	e := r.tree(n)
	return fault.Must(e, e.Err())
}

func (r reader) trees(nodes []syntax.Node) []*expr.Expr {
	fault.Poll(r.ctx)
	trees := make([]*expr.Expr, len(nodes))
	for i := range nodes {
		trees[i] = r.tree(&nodes[i])
	}
	return trees
}

// tree may be undefined, as a branch of piecewise can be.
func (r reader) tree(n *syntax.Node) *expr.Expr {
	switch n.Kind {
	case syntax.Decimal:
		if r.digits > 0 {
			return expr.Decimal(n.Number(), r.digits)
		}
		return expr.Number(n.Number())
	case syntax.Integer:
		return expr.Number(n.Number())
	case syntax.Monomial:
		return r.tree(n.Spelled())
	case syntax.Imaginary:
		return expr.J
	case syntax.Name:
		return r.meaning(n.Text)
	case syntax.Call, syntax.Index:
		if e := r.spelledOut(n); e != nil {
			return e
		}
		return r.call(n)
	case syntax.Matrix, syntax.Integers, syntax.String, syntax.Range, syntax.Field:
		refuse(n.Text, "is not a scalar formula")
	}
	return formula.Operate(n, r.trees(n.Args))
}

func (r reader) call(n *syntax.Node) *expr.Expr {
	name, primes := n.Callee()
	discrete, args := n.Kind == syntax.Index, r.trees(n.Args[1:])
	switch {
	case r.signals[name], formula.IsSignal(name):
		return formula.Signal(name, primes, discrete, args)
	case primes > 0:
	case discrete && expr.Callable(name+"[]"):
		return expr.Call(name+"[]", args...)
	case !discrete && expr.Callable(name):
		return expr.Call(name, args...)
	case !discrete && isOperation(name, len(args)):
		return expr.Formal(name, args...)
	}
	refuse(n.Args[0].Text, "is no function that a saved formula can hold")
	return nil
}

// isOperation lists the calls that stay as they are written.
func isOperation(name string, arguments int) bool {
	switch name {
	case "accumulate":
		return arguments == 1
	case "conv", "cconv":
		return arguments == 2
	case "diff":
		return arguments == 3
	case "int", "sum":
		return arguments == 2 || arguments == 4
	}
	return false
}

// spelledOut reads the forms for what the plain form cannot tell apart. It returns nil for another call.
func (r reader) spelledOut(n *syntax.Node) *expr.Expr {
	switch name, _ := n.Callee(); name {
	case "symbol":
		args := arguments(n, 2, 2)
		return expr.SymbolIn(nameOf(&args[0]), domainNamed(textIn(&args[1])))
	case "constant":
		if value := constant(textIn(&arguments(n, 1, 1)[0])); value != nil {
			return value
		}
		refuse(n.Text, "is no constant")
	case "signal":
		args := arguments(n, 3, 3)
		return expr.Signal(nameOf(&args[0]), wholeNumber(&args[1], 0, fault.MaxDegree), false, r.tree(&args[2]))
	case "sequence":
		args := arguments(n, 2, 2)
		return expr.Signal(nameOf(&args[0]), 0, true, r.tree(&args[1]))
	case "formal":
		args := arguments(n, 2, math.MaxInt)
		return withHead(nameOf(&args[0]), r.trees(args[1:]))
	case "rounded":
		args := arguments(n, 2, 2)
		value, ok := reader{newVocabulary(), r.ctx}.tree(&args[0]).Rat()
		if !ok {
			refuse(args[0].Text, "is not a number")
		}
		return expr.Decimal(value, wholeNumber(&args[1], 0, mostDigits))
	case "rising":
		args := r.trees(arguments(n, 2, 2))
		return expr.Rising(args[0], args[1])
	case "text", "page", "empty", "ss":
		refuse(n.Text, "is not a scalar formula")
	}
	return nil
}

func withHead(head string, args []*expr.Expr) *expr.Expr {
	switch {
	case head == "+":
		return expr.Add(args...)
	case head == "*":
		return expr.Mul(args...)
	case head == "^" && len(args) == 2:
		return expr.Pow(args[0], args[1])
	case expr.Callable(head):
		return expr.Call(head, args...)
	}
	return expr.Formal(head, args...)
}

func nameOf(n *syntax.Node) string {
	name := textIn(n)
	if name == "" {
		refuse(name, "is not a name")
	}
	return name
}
