package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/ratfunc"
)

func init() {
	register(Systems,
		Builtin{
			Name: "ccf", Signatures: []string{"ccf(H)"}, Least: 1, Most: 1, Run: canonicalForm(lti.ControllableForm),
			Help:     "The controllable canonical form, with the denominator in the last row of A. For several inputs it is the block form, which need not be minimal.",
			Examples: []Example{{"ccf((s + 3)/(s^2 + 3*s + 2))", "ss([0, 1; -2, -3], [0; 1], [3, 1], 0)"}},
		},
		Builtin{
			Name: "ocf", Signatures: []string{"ocf(H)"}, Least: 1, Most: 1, Run: canonicalForm(lti.ObservableForm),
			Help:     "The observable canonical form, the dual of ccf, with the denominator in the last column of A.",
			Examples: []Example{{"ocf((s + 3)/(s^2 + 3*s + 2))", "ss([0, -2; 1, -3], [3; 1], [0, 1], 0)"}},
		},
		Builtin{
			Name: "modal", Signatures: []string{"modal(sys)"}, Least: 1, Most: 1,
			Run:      func(c *Call) Value { return SystemOf(lti.ModalForm(c.Scope(), c.AnySystem(0))) },
			Help:     "The system in the coordinates in which A has its real Jordan form.",
			Examples: []Example{{"sys = modal(1/(s^2 + 3*s + 2)); sys.A", "[-2, 0; 0, -1]"}},
		},
		Builtin{
			Name: "ss2ss", Signatures: []string{"ss2ss(sys, P)"}, Least: 2, Most: 2,
			Run:      func(c *Call) Value { return SystemOf(lti.ChangeCoordinates(c.Scope(), c.System(0), c.Matrix(1))) },
			Help:     "The system in the state q = P*x.",
			Examples: []Example{{"ss2ss(ss(-1, 1, 1, 0), 2)", "ss(-1, 2, 1/2, 0)"}},
		},
		Builtin{
			Name: "minreal", Signatures: []string{"minreal(sys)"}, Least: 1, Most: 1, Region: KeepsRegion, Run: minreal,
			Help:     "A system without its uncontrollable and unobservable modes, which a note names, or a transfer function in lowest terms.",
			Examples: []Example{{"minreal(ss([-1 0; 0 -2], [1; 0], [1 1], 0))", "ss(-1, 1, 1, 0)"}, {"minreal((s + 1)/(s^2 - 1))", "1/(s - 1)"}},
		},
	)
}

func canonicalForm(form func(*expr.Scope, matrix.Matrix, *expr.Expr) (lti.System, error)) func(*Call) Value {
	return func(c *Call) Value {
		h, sampleTime := c.Transfer(0)
		return SystemOf(form(c.Scope(), h, sampleTime))
	}
}

func minreal(c *Call) Value {
	if c.IsSystem(0) {
		return SystemOf(lti.Minimal(c.Scope(), c.System(0)))
	}
	return c.Each(0, ratfunc.Together)
}
