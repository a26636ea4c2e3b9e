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
			Name: "impulse", Signatures: []string{"impulse(sys)", "impulse(num, den)", "impulse(sys, times)"}, Least: 1, Most: 5,
			Run:      orParts(1, roundingRootSums(standardResponse(lti.ImpulseResponse))),
			Help:     "The causal impulse response of a system or a transfer function, with a column for each input.",
			Examples: []Example{{"impulse(1/(s + 2))", "exp(-2*t)*u(t)"}},
		},
		Builtin{
			Name: "step", Signatures: []string{"step(sys)", "step(num, den)", "step(sys, times)"}, Least: 1, Most: 5,
			Run:      orParts(1, roundingRootSums(standardResponse(lti.StepResponse))),
			Help:     "The response from rest to a unit step, with a column for each input; or its values, a row for each of the times.",
			Examples: []Example{{"step(1/s)", "t*u(t)"}, {"step(1, [1 0], [1 2])", "[1; 2]"}},
		},
		Builtin{
			Name: "response", Signatures: []string{"response(sys, input)", "response(sys, input, x0)"}, Least: 2, Most: 3, Run: response,
			Help: "The output for an input, or a vector of them, applied from time 0 on; its values before 0 are not used. " +
				"A state-space system may start from the state x0.",
			Examples: []Example{{"response(ss(-2, 1, 1, 0), 0, 3)", "3*exp(-2*t)*u(t)"}},
		},
		Builtin{
			Name: "c2d", Signatures: []string{"c2d(sys, T)", "c2d(sys, T, method)", `c2d(sys, T, "prewarp", w0)`, "[Ad, Bd] = c2d(A, B, T)"},
			Least: 2, Most: 4, Run: c2d,
			Help: `The discrete system with sample time T, by "zoh" (the default), "foh", "tustin", "impulse" (scaled by T) or "matched" (poles and zeros). ` +
				`"prewarp" is "tustin" with the frequency w0 kept in place. ` +
				`A delay may be any number of sample times, but a whole number for "tustin" and "matched".`,
			Examples: []Example{{"c2d(1/s, T)", "T/(z - 1)"}},
		},
		Builtin{
			Name: "d2c", Signatures: []string{"d2c(sys)", "d2c(sys, method)"}, Least: 1, Most: 2, Run: d2c,
			Help: `The continuous system that c2d turns into sys, by "zoh" (the default) or "tustin". ` +
				`"zoh" gives the poles of lowest frequency: a negative pole becomes a pair, and one at 0 is an error.`,
			Examples: []Example{{"d2c(tf(1, [1 -1], T))", "1/(T*s)"}},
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
		y := fault.Must(respond(c.Scope(), h, sampleTime))
		if c.Len() == 1 {
			return Matrix(y)
		}
		if c.IsScalar(1) {
			c.Scope().Note("the formula holds at all times, so %v is not used", c.Scalar(1))
			return Matrix(y)
		}
		if y.Cols() != 1 {
			c.Refuse(1, "takes a list of times only for a system with one input")
		}
		times := c.List(1)
		return MatrixOf(matrix.Generate(len(times), y.Rows(), func(i, output int) *expr.Expr {
			fault.Poll(c.Scope().Context())
			if sampleTime == nil {
				return expr.Subs(y.At(output, 0), expr.T, times[i])
			}
			index := expr.Div(times[i], sampleTime)
			if !index.IsInteger() {
				c.Refuse(1, "needs multiples of the sample time %v, unlike %v", sampleTime, times[i])
			}
			return expr.Subs(y.At(output, 0), expr.N, index)
		}))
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
	step := period // of the method, which prewarping changes
	switch c.Len() {
	case 4:
		c.Choice(2, "prewarp")
		half := expr.Mul(expr.Frac(1, 2), c.Scalar(3), period)
		if !c.Scope().Require(expr.And(expr.Less(expr.Zero, period), expr.Less(expr.Zero, half), expr.Less(expr.Add(half, half), expr.Pi))) {
			c.Refuse(3, "needs a positive T, and a frequency between 0 and pi/T")
		}
		method, step = lti.Tustin, expr.Div(expr.Mul(period, expr.Call("tan", half)), half)
	case 3:
		methods := map[string]lti.Discretization{
			"zoh": lti.ZeroOrderHold, "foh": lti.TriangleHold, "tustin": lti.Tustin, "impulse": lti.ImpulseInvariance, "matched": lti.MatchedPoles,
		}
		method = methods[c.Choice(2, "zoh", "foh", "tustin", "impulse", "matched")]
	}
	if c.IsSystem(0) {
		sys := fault.Must(lti.Discretize(c.Scope(), c.System(0), step, method))
		return SystemOf(lti.New(c.Scope(), sys.A(), sys.B(), sys.C(), sys.D(), period))
	}
	return withSampleTime(MatrixOf(lti.DiscretizeTransfer(c.Scope(), c.Matrix(0), step, method)), period)
}

func d2c(c *Call) Value {
	method := lti.ZeroOrderHold
	if c.Len() == 2 && c.Choice(1, "zoh", "tustin") == "tustin" {
		method = lti.Tustin
	}
	if c.IsSystem(0) {
		return SystemOf(lti.Continuous(c.Scope(), c.System(0), method))
	}
	h, sampleTime := causalTransfer(c)
	if sampleTime != nil && c.Arg(0).SampleTime == nil {
		c.Scope().Note("the sample time is taken to be 1; tf(num, den, Ts) gives another")
	}
	return MatrixOf(lti.ContinuousTransfer(c.Scope(), h, sampleTime, method))
}
