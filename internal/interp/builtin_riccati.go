package interp

import (
	"cmp"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

func init() {
	const forms = " It is exact where square roots can write it, and otherwise in decimals. R is the identity unless given."
	register(Systems,
		Builtin{
			Name: "lqr", Signatures: []string{"K = lqr(A, B, Q, R)", "[K, P, e] = lqr(A, B, Q, R)", "[K, P, e] = lqr(sys, Q, R)"},
			Least: 2, Most: 4, Results: []string{"K", "P", "e"}, Run: regulator(nil),
			Help: "The gain for which u = -K*x minimizes the integral of x'*Q*x + u'*R*u, or the sum for a discrete system, " +
				"the solution P of the Riccati equation, and the poles e of the loop." + forms,
			Examples: []Example{{"lqr([0 1; 0 0], [0; 1], eye(2), 1)", "[1, sqrt(3)]"}},
		},
		Builtin{
			Name: "dlqr", Signatures: []string{"K = dlqr(A, B, Q, R)", "[K, P, e] = dlqr(A, B, Q, R)"},
			Least: 2, Most: 4, Results: []string{"K", "P", "e"}, Run: regulator(expr.One),
			Help:     "lqr for matrices in discrete time.",
			Examples: []Example{{"dlqr(2, 1, 0, 1)", "3/2"}},
		},
		Builtin{
			Name: "care", Signatures: []string{"care(A, B, Q, R)", "[P, e, K] = care(A, B, Q, R)"},
			Least: 3, Most: 4, Results: []string{"P", "e", "K"}, Run: riccati(nil),
			Help:     "The stabilizing P with A'*P + P*A - P*B*inv(R)*B'*P + Q == 0." + forms,
			Examples: []Example{{"care([0 1; 0 0], [0; 1], eye(2))", "[sqrt(3), 1; 1, sqrt(3)]"}},
		},
		Builtin{
			Name: "dare", Signatures: []string{"dare(A, B, Q, R)", "[P, e, K] = dare(A, B, Q, R)"},
			Least: 3, Most: 4, Results: []string{"P", "e", "K"}, Run: riccati(expr.One),
			Help:     "The stabilizing P with A'*P*A - A'*P*B*inv(R + B'*P*B)*B'*P*A + Q == P." + forms,
			Examples: []Example{{"dare(2, 1, 0, 1)", "3"}},
		},
	)
}

// regulate reads a system, or A and B with the given sample time, and then the weights.
func regulate(c *Call, sampleTime *expr.Expr) (lti.System, lti.Regulator) {
	var sys lti.System
	next := 1
	if startsWithSystem(c) {
		if sys = c.AnySystem(0); sampleTime != nil && !sys.Discrete() {
			c.Refuse(0, "needs a discrete system")
		}
		refuseBeyond(c, 3)
	} else {
		a := c.Matrix(0)
		noOutputs := fault.Must(matrix.New(0, a.Cols(), nil))
		sys, next = fault.Must(lti.New(c.Scope(), a, c.Matrix(1), noOutputs, matrix.Matrix{}, sampleTime)), 2
	}
	r := Optional(c, next+1, c.Matrix, fault.Must(matrix.Eye(sys.B().Cols(), sys.B().Cols())))
	return sys, fault.Must(lti.Regulate(c.Scope(), sys.InputPair(), c.Matrix(next), r, cmp.Or(c.ev.options.Digits, vpaDigits)))
}

func regulator(sampleTime *expr.Expr) func(*Call) Value {
	return roundingRootSums(func(c *Call) Value {
		sys, best := regulate(c, sampleTime)
		switch c.Wanted {
		case 0, 1:
			return Matrix(best.Gain)
		case 2:
			return c.Several(Matrix(best.Gain), Matrix(best.Cost))
		}
		return c.Several(Matrix(best.Gain), Matrix(best.Cost), loopPoles(c, sys, best.Gain))
	})
}

func loopPoles(c *Call, sys lti.System, gain matrix.Matrix) Value {
	return MatrixOf(matrix.Eigenvalues(c.Scope(), fault.Must(matrix.Sub(sys.A(), fault.Must(matrix.Mul(c.Scope(), sys.B(), gain))))))
}

func riccati(sampleTime *expr.Expr) func(*Call) Value {
	return roundingRootSums(func(c *Call) Value {
		if startsWithSystem(c) {
			c.expected(0, "the matrix A")
		}
		sys, best := regulate(c, sampleTime)
		if c.Wanted < 2 {
			return Matrix(best.Cost)
		}
		return c.Several(Matrix(best.Cost), loopPoles(c, sys, best.Gain), Matrix(best.Gain))
	})
}
