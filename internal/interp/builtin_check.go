package interp

import (
	"context"
	"slices"
	"time"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/internal/verify"
	"github.com/symsig/symsig/lti"
)

func init() {
	register(Tools, Builtin{
		Name: "check", Signatures: []string{"check(call)", "check(call == answer)"}, Least: 1, Most: 1, Lazy: true, Region: ReadsRegion, Run: check,
		Help: "Whether an independent route, such as the defining integral or a residual, agrees with the result of a call or with your own answer. " +
			"A note gives the route and the error, or where the answer differs. Where no route is accurate enough, it is an error.",
		Examples: []Example{{"check(laplace(exp(-abs(t))))", "true"}, {"check(ilaplace(1/(s + 2)) == exp(-2t))", "false"}},
	})
}

// routeTime is how long a numerical route may take. One that needs more is rarely accurate.
const routeTime = 15 * time.Second

func check(c *Call) Value {
	subject, answerNode := c.checkedSides()
	call := c.callOf(subject)
	if call == nil && answerNode == nil {
		c.Refuse(0, "needs a call such as laplace(x), or call == answer")
	}
	if call != nil && !verify.HasRoute(call.builtin.Name) {
		fault.Raise(fault.Unsupported, "check has no independent route to the result of %s", call.builtin.Name)
	}
	var problem verify.Call
	if call == nil {
		problem.Results = operands(c.Eval(subject))
	} else {
		if answerNode != nil {
			call.Wanted = 1
		}
		problem = call.recorded()
	}
	var answer Value
	if answerNode != nil {
		if answer = c.Eval(answerNode); slices.ContainsFunc(problem.Results, func(r verify.Operand) bool { return r.Matrix.Has(expr.N) }) {
			answer = c.sequence(answer)
		}
	}

	ctx, cancel := context.WithTimeout(c.Scope().Context(), routeTime)
	defer cancel()
	sc := expr.NewScope(ctx, slices.Concat(c.Scope().Assumptions(), c.Scope().Conditions())...)
	if !c.Scope().Exact() {
		sc.MarkInexact()
	}
	var found verify.Finding
	switch {
	case call == nil:
		found = verify.Equation(sc, problem.Results[0], operands(answer)[0])
	case answerNode == nil:
		found = verify.Result(sc, problem)
	default:
		found = verify.Answer(sc, problem, operands(answer)[0])
	}
	fault.Poll(c.Scope().Context())
	if ctx.Err() != nil {
		fault.Raise(fault.Unsupported, "check cannot tell: the numerical route did not end within %v", routeTime)
	}
	return c.verdict(found)
}

func (c *Call) verdict(found verify.Finding) Value {
	if found.Verdict == verify.CannotTell {
		c.ev.offset = c.node.Offset
		fault.Raise(fault.Unsupported, "check cannot tell: %s", found.Sentence())
	}
	c.Scope().Note("%s", found.Sentence())
	if found.Hint != "" {
		c.Scope().Note("%s", found.Hint)
	}
	return Truth(found.Verdict == verify.Agrees)
}

// checkedSides splits "call == answer", written either way round. Without == there is no answer.
func (c *Call) checkedSides() (subject, answer *syntax.Node) {
	n := &c.Nodes[0]
	if n.Kind != syntax.Relation {
		return n, nil
	}
	if len(n.Args) != 2 || n.Args[1].Op != syntax.Equal {
		c.Refuse(0, "compares with one ==, as in check(call == answer)")
	}
	if c.builtinOf(&n.Args[0]) == nil && c.builtinOf(&n.Args[1]) != nil {
		return &n.Args[1], &n.Args[0]
	}
	return &n.Args[0], &n.Args[1]
}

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

// recorded makes the call, and returns its arguments as it read them, its results and its steps.
func (c *Call) recorded() verify.Call {
	outer := c.Scope()
	defer func() { c.ev.scope = outer }()
	traced := outer.Fork()
	if name := c.builtin.Name; name == "laplace" || name == "ztrans" {
		traced.Trace()
	}
	c.ev.scope, c.ev.offset = traced, c.node.Offset
	call := verify.Call{Name: c.builtin.Name, Results: operands(c.ev.invoke(c)), Steps: traced.Steps()}
	for _, arg := range c.args {
		if c.builtin.Name == "rsolve" {
			arg = arg.mapData(outer, asSequences)
		}
		call.Args = append(call.Args, operands(arg)...)
	}
	earlier := outer.Steps()
	outer.Adopt(traced)
	outer.Retell(earlier)
	return call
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
