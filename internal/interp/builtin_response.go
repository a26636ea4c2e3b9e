package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

func init() {
	register(Systems,
		Builtin{
			Name: "impulse", Signatures: []string{"impulse(sys)"}, Least: 1, Most: 1, Run: standardResponse(lti.ImpulseResponse),
			Help:     "The causal impulse response of a system or a transfer function, with a column for each input.",
			Examples: []Example{{"impulse(1/(s + 2))", "exp(-2*t)*u(t)"}},
		},
		Builtin{
			Name: "step", Signatures: []string{"step(sys)"}, Least: 1, Most: 1, Run: standardResponse(lti.StepResponse),
			Help:     "The response from rest to a unit step, with a column for each input.",
			Examples: []Example{{"step(1/s)", "t*u(t)"}},
		},
		Builtin{
			Name: "response", Signatures: []string{"response(sys, input)", "response(sys, input, x0)"}, Least: 2, Most: 3, Run: response,
			Help: "The output for an input, or a vector of them, applied from time 0 on; its values before 0 are not used. " +
				"A state-space system may start from the state x0.",
			Examples: []Example{{"response(ss(-2, 1, 1, 0), 0, 3)", "3*exp(-2*t)*u(t)"}},
		},
		Builtin{
			Name: "c2d", Signatures: []string{"c2d(sys, T)", "c2d(sys, T, method)", "[Ad, Bd] = c2d(A, B, T)"}, Least: 2, Most: 3, Run: c2d,
			Help: `The discrete system with sample time T, by "zoh" (the default), "tustin" or "impulse" (scaled by T). ` +
				`A delay may be any number of sample times, but a whole number for "tustin".`,
			Examples: []Example{{"c2d(1/s, T)", "T/(z - 1)"}},
		},
	)
}

// causalTransfer reads the first argument as Transfer does, and refuses a region that is not right-sided.
func causalTransfer(c *Call) (matrix.Matrix, *expr.Expr) {
	if region := c.Arg(0).Region; !region.IsZero() && region.Upper != expr.Inf {
		c.Refuse(0, "needs a causal system, but the region is %v; invert the transform, and use conv", region)
	}
	return c.Transfer(0)
}

func standardResponse(respond func(*expr.Scope, matrix.Matrix, *expr.Expr) (matrix.Matrix, error)) func(*Call) Value {
	return func(c *Call) Value {
		h, sampleTime := causalTransfer(c)
		return MatrixOf(respond(c.Scope(), h, sampleTime))
	}
}

func response(c *Call) Value {
	if c.IsSystem(0) {
		return MatrixOf(lti.Response(c.Scope(), c.System(0), c.Matrix(1), Optional(c, 2, c.Matrix, matrix.Scalar(expr.Zero))))
	}
	if c.Len() > 2 && !c.Matrix(2).Equal(matrix.Scalar(expr.Zero)) {
		c.Refuse(2, "needs a state-space system to start from a state: a transfer function has none")
	}
	h, sampleTime := causalTransfer(c)
	return MatrixOf(lti.ForcedResponse(c.Scope(), h, sampleTime, c.Matrix(1)))
}

func c2d(c *Call) Value {
	if c.Len() == 3 && !c.IsText(2) && !startsWithSystem(c) {
		sys := fault.Must(lti.New(c.Scope(), c.Matrix(0), c.Matrix(1), c.Matrix(0), matrix.Scalar(expr.Zero), nil))
		held := fault.Must(lti.Discretize(c.Scope(), sys, c.Scalar(2), lti.ZeroOrderHold))
		return Value{Data: several{names: []string{"Ad", "Bd"}, values: []Value{Matrix(held.A()), Matrix(held.B())}}}
	}
	method, period := lti.ZeroOrderHold, c.Scalar(1)
	if c.Len() > 2 {
		methods := map[string]lti.Discretization{"zoh": lti.ZeroOrderHold, "tustin": lti.Tustin, "impulse": lti.ImpulseInvariance}
		method = methods[c.Choice(2, "zoh", "tustin", "impulse")]
	}
	if c.IsSystem(0) {
		return SystemOf(lti.Discretize(c.Scope(), c.System(0), period, method))
	}
	return withSampleTime(MatrixOf(lti.DiscretizeTransfer(c.Scope(), c.Matrix(0), period, method)), period)
}
