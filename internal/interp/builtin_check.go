package interp

import (
	"context"
	"slices"
	"time"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/internal/verify"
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
		// The routes learn from the trace which terms were taken to start at 0.
		_, problem = call.recorded(call.builtin.Name == "laplace" || call.builtin.Name == "ztrans")
	}
	var answer Value
	if answerNode != nil {
		if answer = c.Eval(answerNode); slices.ContainsFunc(problem.Results, func(r verify.Operand) bool { return r.Matrix.Has(expr.N) }) {
			answer = c.sequence(answer)
		}
		answer = c.ev.asGenerated(answer, problem.Results)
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
