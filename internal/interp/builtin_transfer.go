package interp

import (
	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/ratfunc"
)

func init() {
	register(Systems,
		Builtin{
			Name: "ss", Signatures: []string{"ss(A, B, C, D)", "ss(A, B, C, D, Ts)", "ss(H)"}, Least: 1, Most: 5, Run: ss,
			Help: "A state-space system, discrete if it has a sample time. D may be 0. sys.A and the like give its parts back. " +
				"ss(H) is a minimal realization of a transfer function.",
			Examples: []Example{
				{"ss([0 1; -2 -3], [0; 1], eye(2), 0)", "ss([0, 1; -2, -3], [0; 1], [1, 0; 0, 1], [0; 0])"},
				{"ss((s + 3)/(s + 1))", "ss(-1, 1, 2, 1)"},
			},
		},
		Builtin{
			Name:       "tf",
			Signatures: []string{"tf(sys)", "tf(A, B, C, D)", "tf(A, B, C, D, Ts)", "tf(num, den)", "tf(num, den, Ts)", `tf("s")`, `tf("z", Ts)`},
			Least:      1, Most: 5, Region: KeepsRegion, Run: tf,
			Help: "The transfer function in lowest terms, of a system or from coefficients, highest power first. A note names cancelled modes.",
			Examples: []Example{
				{"tf([0 1; -k/m -b/m], [0; 1/m], [1 0], 0)", "1/(m*s^2 + b*s + k)"},
				{"tf([2 1], [1 3 5])", "(2*s + 1)/(s^2 + 3*s + 5)"},
				{"tf(ss(a, 1, 1, 0, T))", "1/(z - a)"},
			},
		},
		Builtin{
			Name: "zpk", Signatures: []string{"zpk(zeros, poles, gain)", "zpk(zeros, poles, gain, Ts)", "zpk(sys)"}, Least: 1, Most: 4, Run: zpk,
			Help:     "The transfer function with the given zeros, poles and gain. A conjugate pair becomes a real quadratic. zpk(sys) is the transfer function, factored.",
			Examples: []Example{{"zpk(-1, [-2 + j, -2 - j], 5)", "5*(s + 1)/(s^2 + 4*s + 5)"}, {"zpk(tf(2, [1 3 2]))", "2/((s + 1)*(s + 2))"}},
		},
		Builtin{
			Name: "pid", Signatures: []string{"pid(Kp, Ki)", "pid(Kp, Ki, Kd)", "pid(Kp, Ki, Kd, Tf)"}, Least: 1, Most: 4, Run: pid,
			Help:     "The controller Kp + Ki/s + Kd*s/(Tf*s + 1). Gains that are left out are 0.",
			Examples: []Example{{"feedback(pid(2, 1)/s, 1)", "(2*s + 1)/(s + 1)^2"}},
		},
		Builtin{
			Name: "pade", Signatures: []string{"pade(H, order)", "pade(T, order)", "[num, den] = pade(T, order)"}, Least: 1, Most: 2, Run: pade,
			Help: "H with each delay replaced by its Pade approximant, of order 1 unless given. A T that does not hold s stands for exp(-s*T).",
			Examples: []Example{
				{"pade(1, 2)", "(s^2 - 6*s + 12)/(s^2 + 6*s + 12)"},
				{"stablerange(feedback(pade(K*exp(-s)/s), 1), K)", "0 < K and K < 2"},
			},
		},
		Builtin{
			Name: "resolvent", Signatures: []string{"resolvent(A)", "resolvent(A, z)", "resolvent(sys)"}, Least: 1, Most: 2, Run: resolvent,
			Help:     "The inverse of s*I - A, with each entry in lowest terms.",
			Examples: []Example{{"resolvent([0 1; 0 0])", "[1/s, 1/s^2; 0, 1/s]"}},
		},
	)
}

func ss(c *Call) Value {
	switch c.Len() {
	case 1:
		return Value{Data: c.AnySystem(0)}
	case 2, 3:
		c.Refuse(c.Len()-1, "takes a transfer function, or the four matrices A, B, C and D, but got %d arguments", c.Len())
	}
	return Value{Data: stateSpace(c)}
}

// stateSpace reads the arguments A, B, C, D and an optional sample time.
func stateSpace(c *Call) lti.System {
	part := func(i int) matrix.Matrix { // A - B*K with a rounded K is worked out, as it would be in a variable
		return fault.Must(c.Matrix(i).Map(func(e *expr.Expr) (*expr.Expr, error) { return c.ev.foldDecimals(e), nil }))
	}
	return fault.Must(lti.New(c.Scope(), part(0), part(1), part(2), part(3), sampleTimeAt(c, 4)))
}

func tf(c *Call) Value {
	var sys lti.System
	switch {
	case c.IsText(0):
		return tfVariable(c)
	case c.Len() == 1 && c.IsSystem(0):
		sys = c.System(0)
	case c.Len() == 1:
		return c.Each(0, ratfunc.Together)
	case c.Len() == 4 && c.IsText(2):
		c.Choice(2, "InputDelay", "OutputDelay", "IODelay", "ioDelay")
		h := fault.Must(lti.FromCoefficients(c.Scope(), c.Matrix(0), c.Matrix(1), nil))
		return Scalar(expr.Mul(h, expr.Exp(expr.Neg(expr.Mul(expr.S, c.Scalar(3))))))
	case c.Len() <= 3:
		sampleTime := sampleTimeAt(c, 2)
		return withSampleTime(ScalarOf(lti.FromCoefficients(c.Scope(), c.Matrix(0), c.Matrix(1), sampleTime)), sampleTime)
	default:
		sys = stateSpace(c)
	}
	return withSampleTime(MatrixOf(lti.TransferFunction(c.Scope(), sys)), sys.SampleTime())
}

func tfVariable(c *Call) Value {
	name, sampleTime := c.Choice(0, "s", "z"), sampleTimeAt(c, 1)
	if c.Len() > 2 || name == "s" && sampleTime != nil {
		c.Refuse(c.Len()-1, `takes nothing after "s", and only a sample time after "z"`)
	}
	return withSampleTime(Scalar(expr.Symbol(name)), sampleTime)
}

func pid(c *Call) Value {
	gain := func(i int) *expr.Expr { return Optional(c, i, c.Scalar, expr.Zero) }
	derivative := expr.Div(expr.Mul(gain(2), expr.S), expr.Add(expr.Mul(gain(3), expr.S), expr.One))
	return Scalar(expr.Add(gain(0), expr.Div(gain(1), expr.S), derivative))
}

func pade(c *Call) Value {
	h, sampleTime := c.Transfer(0)
	if c.IsScalar(0) && sampleTime == nil && !h.Has(expr.S) {
		h = matrix.Scalar(expr.Exp(expr.Neg(expr.Mul(expr.S, c.Scalar(0)))))
	}
	approximant := MatrixOf(lti.Pade(c.Scope(), h, Optional(c, 1, func(i int) int { return c.Int(i, 0) }, 1)))
	if c.Wanted == 2 {
		return c.ev.invoke(&Call{ev: c.ev, builtin: lookup("tfdata"), args: []Value{approximant}, Wanted: 2})
	}
	return approximant
}

func zpk(c *Call) Value {
	if c.Len() == 1 {
		return MatrixOf(transferArgument(c).Map(func(e *expr.Expr) (*expr.Expr, error) { return algebra.Factor(c.Scope(), e) }))
	}
	sampleTime := sampleTimeAt(c, 3)
	return withSampleTime(ScalarOf(lti.FromZerosPoles(c.Scope(), c.Matrix(0), c.Matrix(1), c.Scalar(2), sampleTime)), sampleTime)
}

func resolvent(c *Call) Value {
	if c.IsSystem(0) {
		sys := c.System(0)
		return MatrixOf(lti.Resolvent(c.Scope(), sys.A(), Optional(c, 1, c.Symbol, sys.Var())))
	}
	return MatrixOf(lti.Resolvent(c.Scope(), c.Matrix(0), Optional(c, 1, c.Symbol, expr.S)))
}
