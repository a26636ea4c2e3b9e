package interp

func init() {
	register(Tools, Builtin{
		Name: "explain", Signatures: []string{"explain(call)"}, Least: 1, Most: 1, Lazy: true, Region: ReadsRegion, Run: explain,
		Help:     "The result of a call with the steps that led to it. Each names a row of a table or an algorithm.",
		Examples: []Example{{"explain(laplace(t*u(t)))", "1/s^2"}},
	})
}

func explain(c *Call) Value {
	c.Scope().Trace()
	return c.ev.evalWanting(&c.Nodes[0], c.Wanted)
}
