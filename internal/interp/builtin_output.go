package interp

import (
	"fmt"

	"github.com/symsig/symsig/expr/format"
)

func init() {
	pretty := func(value fmt.Stringer) string { return format.Pretty(pageWidth, value) }
	register(Tools,
		Builtin{
			Name: "latex", Signatures: []string{"latex(x)"}, Least: 1, Most: 1, Region: ReadsRegion, Run: printer(format.LaTeX),
			Help:     "x as a formula for LaTeX's math mode, with the package amsmath.",
			Examples: []Example{{"latex(1/(s + 1))", `\frac{1}{s + 1}`}},
		},
		Builtin{
			Name: "pretty", Signatures: []string{"pretty(x)"}, Least: 1, Most: 1, Region: ReadsRegion, Run: printer(pretty),
			Help:     "x drawn in Unicode, with stacked fractions and aligned matrices.",
			Examples: []Example{{"pretty(omega^2)", "ω²"}},
		},
		Builtin{
			Name: "plain", Aliases: []string{"char"}, Signatures: []string{"plain(x)"}, Least: 1, Most: 1, Region: ReadsRegion, Run: printer(fmt.Stringer.String),
			Help:     "x on one line, in the form that can be typed back in.",
			Examples: []Example{{"plain(2t)", "2*t"}},
		},
		Builtin{
			Name: "sympy", Signatures: []string{"sympy(x)"}, Least: 1, Most: 1, Region: ReadsRegion, Run: printer(format.SymPy),
			Help:     "x as Python code for SymPy.",
			Examples: []Example{{"sympy(sinc(t) + 1/2)", "sinc(pi*t) + Rational(1, 2)"}},
		},
		Builtin{
			Name: "matlab", Signatures: []string{"matlab(x)"}, Least: 1, Most: 1, Region: ReadsRegion, Run: printer(format.MATLAB),
			Help:     "x as code for MATLAB's Symbolic Math Toolbox. Its heaviside(t) is 1 at 0, as u(t) is, after sympref('HeavisideAtOrigin', 1).",
			Examples: []Example{{"matlab(j*delta[n])", "1i*kroneckerDelta(n)"}},
		},
	)
}

func printer(write func(fmt.Stringer) string) func(*Call) Value {
	return func(c *Call) Value {
		data := c.Arg(0).Data
		if text, ok := data.(Text); ok {
			data = Page(text) // which has no quotes
		}
		return Value{Data: Page(write(data))}
	}
}
