package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/internal/verify"
	"github.com/symsig/symsig/lti"
)

// This file lets check and explain watch the call that is their argument.

// builtinOf returns the built-in that n calls, unless that is a function of numbers such as sin.
func (c *Call) builtinOf(n *syntax.Node) *Builtin {
	name, primes := n.Callee()
	if _, assigned := c.ev.variable(name); assigned || primes > 0 || c.ev.isSignal(name) || formula.IsFunction(name) {
		return nil
	}
	return lookup(name)
}

// callOf prepares the call that n makes, which may be the power of a matrix. It returns nil for any other formula.
func (c *Call) callOf(n *syntax.Node) *Call {
	if b := c.builtinOf(n); b != nil {
		return &Call{ev: c.ev, builtin: b, node: n, Nodes: n.Args[1:]}
	}
	if n.Kind == syntax.Power && n.Args[1].Op == syntax.Raise {
		if base, ok := c.Eval(&n.Args[0]).asMatrix(); ok && !base.IsScalar() {
			return &Call{ev: c.ev, builtin: lookup("mpower"), node: n, Nodes: n.Args}
		}
	}
	return nil
}

// tracing runs a part of the statement, and returns its steps in place of showing them.
func (ev *evaluator) tracing(wanted bool, run func()) []expr.Step {
	outer := ev.scope
	defer func() { ev.scope = outer }()
	inner := outer.Fork()
	if inner.SetSteps(nil); wanted {
		inner.Trace()
	}
	ev.scope = inner
	run()
	steps := inner.Steps()
	inner.SetSteps(nil)
	outer.Adopt(inner)
	return steps
}

// recorded makes the call. It also returns its arguments as it read them, its results and, if traced, its steps.
func (c *Call) recorded(traced bool) (result Value, call verify.Call) {
	c.args = make([]Value, len(c.Nodes))
	for i := 0; i < c.Len() && !c.builtin.Lazy; i++ {
		c.Arg(i) // so that the steps of the arguments are not taken for the call's own
	}
	c.ev.offset = c.node.Offset
	call.Steps = c.ev.tracing(traced, func() { result = c.ev.invoke(c) })
	call.Name, call.Results = c.builtin.Name, operands(result)
	for _, arg := range c.args {
		if call.Name == "rsolve" {
			arg = arg.mapData(c.Scope(), asSequences)
		}
		call.Args = append(call.Args, operands(arg)...)
	}
	return result, call
}

func operands(value Value) []verify.Operand {
	operand := verify.Operand{Region: value.Region}
	switch data := value.Data.(type) {
	case several:
		var list []verify.Operand
		for _, result := range data.values {
			list = append(list, operands(result)...)
		}
		return list
	case Text:
		operand.Text = string(data)
	case lti.System:
		operand.System = &data
	default:
		operand.Matrix, _ = value.asMatrix()
	}
	return []verify.Operand{operand}
}
