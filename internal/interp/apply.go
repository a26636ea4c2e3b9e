package interp

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/matrix"
)

// This file decides what a name before a bracket means.

// multiplies is asked by the parser whether a name before a round bracket is a factor.
func (ev *evaluator) multiplies(name string, spaced bool) bool {
	v, assigned := ev.variables[name]
	if !assigned {
		return !ev.isSignal(name) && (formula.Constant(name) != nil || spaced && lookup(name) == nil && !isTranslated(name))
	}
	_, isScalar := v.Data.(*expr.Expr)
	if v.params != nil || !spaced && (!isScalar || len(ev.freeVariables(v.Value)) > 0) {
		return false
	}
	ev.remark("%s(...) is read as the product %s*(...)", name, name)
	return true
}

func (ev *evaluator) isSignal(name string) bool { return ev.signals[name] || formula.IsSignal(name) }

// freeVariables returns those of t, n, s, z and w that a value holds. Where there is none, omega
// serves as w.
func (ev *evaluator) freeVariables(value Value) []*expr.Expr {
	var found []*expr.Expr
	for _, name := range [...]string{"t", "n", "s", "z", "w", "omega"} {
		if symbol := ev.symbol(name); value.Has(symbol) && (name != "omega" || found == nil) {
			found = append(found, symbol)
		}
	}
	return found
}

func (ev *evaluator) call(n *syntax.Node, wanted int) Value {
	name, primes := n.Callee()
	if ev.isMethod(n) {
		return ev.method(n, wanted)
	}
	if name == "" {
		return ev.applyValue(n, variable{Value: ev.eval(&n.Args[0])}, 0)
	}
	if v, ok := ev.variable(name); ok && !takesText(n, name) {
		return ev.applyValue(n, v, primes)
	}
	if ev.isSignal(name) {
		return Scalar(formula.Signal(name, primes, n.Kind == syntax.Index, ev.scalarArguments(n)))
	}
	b := lookup(name)
	switch {
	case b == nil:
		if primes == 0 {
			if value, ok := ev.translate(n, name, wanted); ok {
				return value
			}
		}
		fault.Check(ev.unknownFunction(name))
	case primes > 0 && formula.IsFunction(name) && len(n.Args) == 2:
		body := func(x *expr.Expr) *expr.Expr { return formula.Apply(name, false, []*expr.Expr{x}) }
		return Scalar(formula.Derivative(body, primes, ev.scalarArguments(n)[0]))
	case primes > 0:
		fault.Raise(fault.Argument, "a prime cannot differentiate %s: use diff", name)
	case n.Kind == syntax.Index && !formula.IsFunction(name):
		fault.Raise(fault.Argument, "%s takes round brackets; square ones are for sequences, such as u[n]", name)
	}
	return ev.invoke(&Call{ev: ev, builtin: b, node: n, Nodes: n.Args[1:], Wanted: wanted})
}

// takesText reports whether a call starts with text, which only a built-in can take. So a variable
// named load or restore never keeps a saved session from loading.
func takesText(n *syntax.Node, name string) bool {
	return len(n.Args) > 1 && n.Args[1].Kind == syntax.String && n.Args[1].Text != ":" && lookup(name) != nil
}

func (ev *evaluator) scalarArguments(n *syntax.Node) []*expr.Expr {
	args := ev.evalAll(n, n.Args[1:])
	ev.noteDroppedRegion(args)
	return scalars(n.Args[0].Text, args)
}

// applyValue calls a function, indexes a matrix, or substitutes into a value.
func (ev *evaluator) applyValue(n *syntax.Node, v variable, primes int) Value {
	callee := n.Args[0].Text
	if v.params != nil {
		return ev.applyFunction(callee, v, primes, ev.scalarArguments(n))
	}
	if v.isSystem() && n.Kind == syntax.Call && primes == 0 {
		return ev.applySystem(n, ev.recall(v).realized(ev.scope, nil))
	}
	m, ok := v.asMatrix()
	if !ok {
		fault.Raise(fault.Argument, "%s is %s, which cannot be called or indexed", callee, v.describe())
	}
	v.params = ev.freeVariables(v.Value)
	args := ev.indexArguments(n, m)
	mayIndex := n.Kind == syntax.Call && primes == 0 && (!m.IsScalar() || len(args) == 2 || v.params == nil)
	switch {
	case mayIndex && !slices.ContainsFunc(args, func(arg Value) bool { return !isIndex(arg) }):
		entries := ev.recall(v)
		entries.Data = index(m, args).Data
		return entries
	case len(v.params) > 1:
		fault.Raise(fault.Argument, "%s holds both %s and %s: say which one is meant, as in subs(%s, %s, ...)",
			callee, v.params[0], v.params[1], callee, v.params[0])
	case v.params == nil && primes > 0:
		fault.Raise(fault.Argument, "for a product write %s*(...); to index a transpose, give it a name first", callee)
	case v.params == nil && n.Kind == syntax.Index && !m.IsScalar():
		fault.Raise(fault.Argument, "%s is %s: index it in round brackets and from 1, so that the first entry is %s(1, 1)", callee, v.describe(), callee)
	case v.params == nil:
		fault.Raise(fault.Argument, "%s is %s: index it with whole numbers in round brackets, or multiply with %s*(...)", callee, v.describe(), callee)
	}
	if n.Kind == syntax.Index {
		v.Value = v.mapData(ev.scope, func(e *expr.Expr) *expr.Expr { return formula.Discrete(e, v.params[0]) })
	}
	return ev.applyFunction(callee, v, primes, scalars(callee, args))
}

func (ev *evaluator) applyFunction(name string, f variable, primes int, args []*expr.Expr) Value {
	if len(args) != len(f.params) {
		fault.Raise(fault.Argument, "%s takes %s, but got %d", name, count(len(f.params), "argument"), len(args))
	}
	if primes > 0 && (len(args) != 1 || f.params[0].IsInteger()) {
		fault.Raise(fault.Argument, "a prime differentiates a function of one continuous variable, and %s is not one", name)
	}
	if primes > 0 {
		met := expr.NewScope(ev.scope.Context(), slices.Concat(ev.scope.Assumptions(), f.conditions)...)
		for range primes {
			f.Value = f.mapData(ev.scope, func(e *expr.Expr) *expr.Expr { return differentiate(met, e, f.params[0]) })
		}
		f.conditions = slices.Concat(f.conditions, met.Conditions())
	}
	return ev.recall(ev.substitute(f, f.params, args))
}

// differentiate is the plain chain rule, unless that leaves impulses whose weights must be worked out.
func differentiate(sc *expr.Scope, e, v *expr.Expr) *expr.Expr {
	if derivative := expr.Diff(e, v); !derivative.Any(exprs.IsDirac) {
		return derivative
	}
	return fault.Must(algebra.Derivative(sc, e, v, 1))
}

// ownParameters returns the ordinary symbols that are named as a function's parameters are.
func (ev *evaluator) ownParameters(f variable) []*expr.Expr {
	symbols := make([]*expr.Expr, len(f.params))
	for i, param := range f.params {
		if symbols[i] = ev.boundSymbol(param.Name()); symbols[i] == nil {
			symbols[i] = ev.symbol(param.Name())
		}
	}
	return symbols
}

// atOwnParameters gives a function's name, standing alone, the meaning of its formula.
func (ev *evaluator) atOwnParameters(v variable) variable {
	if v.params == nil {
		return v
	}
	return ev.substitute(v, v.params, ev.ownParameters(v))
}

// isDifferentiable reports whether a prime after a name is a derivative and not a transpose.
func (ev *evaluator) isDifferentiable(name string) bool {
	if v, ok := ev.variable(name); ok {
		return v.params != nil
	}
	return ev.isSignal(name)
}

// derivative is the value of x' with no argument, which for an unknown signal means x'(t).
func (ev *evaluator) derivative(name string, primes int) Value {
	if f, ok := ev.variable(name); ok {
		return ev.applyFunction(name, f, primes, ev.ownParameters(f))
	}
	return Scalar(expr.Signal(name, primes, false, expr.T))
}

// indexArguments evaluates the arguments of what may be an index into m, with ":" and "end".
func (ev *evaluator) indexArguments(n *syntax.Node, m matrix.Matrix) []Value {
	nodes, outer := n.Args[1:], ev.end
	sizes := []int{m.Rows(), m.Cols()}
	if len(nodes) == 1 {
		sizes[0] *= m.Cols()
	}
	args := make([]Value, len(nodes))
	for i := range nodes {
		ev.end = expr.Int(sizes[min(i, 1)])
		if nodes[i].Kind == syntax.Range && len(nodes[i].Args) == 0 {
			args[i] = everyIndex
		} else {
			args[i] = ev.eval(&nodes[i])
		}
	}
	ev.end, ev.offset = outer, n.Offset
	return args
}

var derivativeOfCurrent = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[^\pL_]i'|(diff|int)\(\s*i\b`) })

// parse reads a statement. Where it solves an equation for a current i, i(t) is no product.
func (ev *evaluator) parse(src *syntax.Source) (syntax.Statement, error) {
	current := strings.Contains(src.Text, "dsolve") && derivativeOfCurrent().MatchString(src.Text)
	return syntax.Parse(src, func(name string, spaced bool) bool {
		return (name != "i" || !current) && ev.multiplies(name, spaced)
	})
}
