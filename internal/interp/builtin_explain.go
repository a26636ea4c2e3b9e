package interp

import (
	"slices"

	"github.com/symsig/symsig/internal/derivation"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/verify"
)

func init() {
	register(Tools, Builtin{
		Name: "explain", Signatures: []string{"explain(call)"}, Least: 1, Most: 1, Lazy: true, Region: ReadsRegion, Run: explain,
		Help: "The result of a call with the steps that led to it. Each step names a row of a table or an algorithm. " +
			"Transforms, partial fractions, dsolve, rsolve, responses, tf, eig, jordan, expm and stability are worked in full.",
		Examples: []Example{{"explain(laplace(t*u(t)))", "1/s^2"}},
	})
}

func explain(c *Call) Value {
	sc := c.Scope()
	earlier := sc.Steps()
	var result Value
	var problem verify.Call
	if call := c.callOf(&c.Nodes[0]); call != nil {
		call.Wanted = c.Wanted
		result, problem = call.recorded(true)
	} else {
		problem.Steps = c.ev.tracing(true, func() { result = c.ev.evalWanting(&c.Nodes[0], c.Wanted) })
	}
	steps := fault.Must(derivation.Tell(sc, problem))
	if len(steps) == 0 {
		sc.Note("there are no steps to show for this result")
	}
	sc.SetSteps(slices.Concat(earlier, steps))
	return result
}
