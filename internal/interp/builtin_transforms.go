package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/transform"
)

func init() {
	register(Transforms,
		Builtin{
			Name:       "laplace",
			Signatures: []string{"laplace(x)", "laplace(x, p)", "laplace(x, v, p)"},
			Help: "The two-sided Laplace transform from t (or v) to s (or p), with its region of convergence. " +
				"A term that has no step and no two-sided transform is taken to start at 0.",
			Examples: []Example{{"laplace(t*exp(-2t)*u(t))", "1/(s + 2)^2"}, {"laplace(x(t - 1))", "exp(-s)*X(s)"}},
			Least:    1, Most: 3, Sweeps: OverCausalTime, Region: ReadsRegion,
			Run: forwardTransform(transform.Laplace),
		},
		Builtin{
			Name:       "ulaplace",
			Signatures: []string{"ulaplace(x)", "ulaplace(x, p)", "ulaplace(x, v, p)"},
			Help:       "The one-sided Laplace transform, from 0- on, with the initial values of unknown signals.",
			Examples:   []Example{{"ulaplace(x'(t))", "s*X(s) - x(0)"}},
			Least:      1, Most: 3, Sweeps: OverCausalTime, Region: ReadsRegion,
			Run: forwardTransform(transform.OneSidedLaplace),
		},
		Builtin{
			Name:       "ilaplace",
			Signatures: []string{"ilaplace(X)", "ilaplace(X, region)", "ilaplace(X, v)", "ilaplace(X, p, v, region)"},
			Help: "The signal for all t. The region is the one X came with, else the right-sided one; " +
				`or give it as -1 < re(s) < 2, "causal", "anticausal" or "stable".`,
			Examples: []Example{{"ilaplace(1/(s + 2)^2)", "t*exp(-2*t)*u(t)"}, {"ilaplace(1/(s - 1), re(s) < 1)", "-exp(t)*u(-t)"}},
			Least:    1, Most: 4, Sweeps: OverLine, Region: ReadsRegion,
			Run: inverseTransform(transform.InverseLaplace),
		},
		Builtin{
			Name:       "initialvalue",
			Signatures: []string{"initialvalue(X)"},
			Help:       "The first value of the causal signal with the transform X, by the initial value theorem.",
			Examples:   []Example{{"initialvalue((2s + 3)/(s^2 + 4s + 5))", "2"}},
			Least:      1, Most: 1, Region: ReadsRegion,
			Run: func(c *Call) Value { return c.Each(c.causal(0), transform.InitialValue) },
		},
		Builtin{
			Name:       "finalvalue",
			Signatures: []string{"finalvalue(X)"},
			Help:       "The limit of the causal signal with the transform X, by the final value theorem, if it has one.",
			Examples:   []Example{{"finalvalue(10/(s(s^2 + 2s + 5)))", "2"}},
			Least:      1, Most: 1, Region: ReadsRegion,
			Run: func(c *Call) Value { return c.Each(c.causal(0), transform.FinalValue) },
		},
	)
}

// causal refuses argument i if it came with a region that is not right-sided, and returns i.
func (c *Call) causal(i int) int {
	if region := c.Arg(i).Region; !region.IsZero() && region.Upper != expr.Inf {
		fault.Raise(fault.Math, "%s needs a causal signal, but the region %s is not right-sided", c.builtin.Name, region)
	}
	return i
}

func forwardTransform(f transform.Func) func(*Call) Value {
	return func(c *Call) Value { return c.transformed(f, c.variableOptions(c.Len())) }
}

// inverseTransform takes the region from the last argument, or else from the transform itself.
func inverseTransform(f transform.Func) func(*Call) Value {
	return func(c *Call) Value {
		given, last := c.Arg(0).Region, c.Len()-1
		options := []transform.Option{transform.Within(given)}
		if !given.IsZero() {
			options = append(options, transform.From(given.Var))
		}
		switch {
		case last > 0 && c.IsText(last):
			named := map[string]transform.Option{"causal": transform.Causal(), "anticausal": transform.Anticausal(), "stable": transform.Stable()}
			options = append(options, named[c.Choice(last, "causal", "anticausal", "stable")])
		case last > 0 && c.IsRelation(last):
			options = append(options, transform.Where(c.Relation(last)))
		default:
			last++
		}
		return c.transformed(f, append(options, c.variableOptions(last)...))
	}
}

// variableOptions reads the variables among the first count arguments, in MATLAB's order.
func (c *Call) variableOptions(count int) []transform.Option {
	switch count {
	case 1:
		return nil
	case 2:
		return []transform.Option{transform.To(c.Symbol(1))}
	case 3:
		return []transform.Option{transform.From(c.Symbol(1)), transform.To(c.Symbol(2))}
	}
	c.expected(count-1, "a region")
	return nil
}

func (c *Call) transformed(f transform.Func, options []transform.Option) Value {
	images, region, err := transform.Entrywise(c.Scope(), f, c.Matrix(0), options...)
	value := MatrixOf(images, err)
	value.Region = region
	return value
}
