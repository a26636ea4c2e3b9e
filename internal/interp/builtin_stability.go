package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/transform"
)

func init() {
	register(Systems,
		Builtin{
			Name: "stability", Signatures: []string{"stability(sys)", "stability(A)", "stability(h)"}, Least: 1, Most: 1, Region: ReadsRegion, Run: stability,
			Help: `"stable", "marginal" or "unstable", decided exactly, with the reason in a note. A bare matrix is continuous, ` +
				"and a transfer function causal unless it has a region. A signal h in t or n is an impulse response. " +
				"Where parameters leave it open, the best possible verdict comes with its conditions.",
			Examples: []Example{{"stability([0 1; -4 0])", `"marginal"`}, {"stability(1/(z + 2))", `"unstable"`}},
		},
		Builtin{
			Name: "routh", Signatures: []string{"routh(p)"}, Least: 1, Most: 1,
			Run: func(c *Call) Value { return MatrixOf(lti.Routh(c.Scope(), characteristicAt(c, 0))) },
			Help: "The Routh array of a polynomial in s, given also as its coefficients, an equation or 1 + L, " +
				"or of the denominator of a transfer function. " +
				"A zero row becomes the derivative of the auxiliary polynomial, and a lone zero becomes epsilon.",
			Examples: []Example{{"routh(s^3 + 3*s^2 + 2*s + 3)", "[1, 2; 3, 3; 1, 0; 3, 0]"}},
		},
		Builtin{
			Name: "stablerange", Signatures: []string{"stablerange(p, K)"}, Least: 2, Most: 2, Run: stablerange,
			Help: "The relation on K under which a polynomial in s or z, or the denominator of a transfer function, is stable. " +
				"p may also be a characteristic equation, 1 + L or a state matrix. Other parameters get their conditions too.",
			Examples: []Example{{"stablerange(s^3 + 3*s^2 + 2*s + K, K)", "0 < K and K < 6"}},
		},
		Builtin{
			Name: "lyapunov", Signatures: []string{"[P, V, rate] = lyapunov(A, Q)", "[P, V, rate] = lyapunov(sys, Q)"},
			Least: 1, Most: 2, Results: []string{"P", "V", "rate"}, Run: lyapunov,
			Help: "P with A'*P + P*A == -Q (A'*P*A - P == -Q for a discrete system), the Lyapunov function V in x1, x2, ..., " +
				"and rate = min(eig(Q))/(2*max(eig(P))). Q is the identity unless given.",
			Examples: []Example{{"P = lyapunov([0 1; -2 -3], eye(2)); P", "[5/4, 1/4; 1/4, 1/4]"}},
		},
		Builtin{
			Name: "equilibria", Signatures: []string{"equilibria(f, x)"}, Least: 2, Most: 2,
			Run:      func(c *Call) Value { return MatrixOf(lti.Equilibria(c.Scope(), c.List(0), c.Symbols(1))) },
			Help:     "The real equilibria of x' = f, one in each column. A periodic family holds an integer k, and a continuum free c1, c2, ...",
			Examples: []Example{{"equilibria([x2; 2 - x1 - x2], [x1; x2])", "[2; 0]"}},
		},
		Builtin{
			Name: "linearize", Signatures: []string{"linearize(f, x, x0)"}, Least: 3, Most: 3,
			Run:      func(c *Call) Value { return MatrixOf(lti.Linearize(c.Scope(), c.List(0), c.Symbols(1), c.List(2))) },
			Help:     "The Jacobian of f with respect to x at x0.",
			Examples: []Example{{"linearize([x2; -sin(x1) - x2], [x1; x2], [pi; 0])", "[0, 1; 1, -1]"}},
		},
		Builtin{
			Name: "classify", Signatures: []string{"classify(f, x, x0)"}, Least: 3, Most: 3,
			Run: func(c *Call) Value { return verdictOf(lti.Classify(c.Scope(), c.List(0), c.Symbols(1), c.List(2))) },
			Help: `"stable", "unstable" or "inconclusive": what the linearization says of the equilibrium x0 of x' = f. ` +
				"With two states, a note names the portrait: saddle, node, spiral or center.",
			Examples: []Example{{"classify([x2; -sin(x1) - x2], [x1; x2], [pi; 0])", `"unstable"`}},
		},
	)
}

func verdictOf(verdict lti.Verdict, err error) Value {
	return Value{Data: Text(fault.Must(verdict, err))}
}

// characteristicAt reads a scalar or an equation, a vector of coefficients, or a system or state matrix as its characteristic polynomial.
func characteristicAt(c *Call, i int) *expr.Expr {
	v := planeOf(c.Arg(i))
	switch {
	case c.IsRelation(i):
		return c.Relation(i)
	case c.IsScalar(i), !c.IsSystem(i) && c.Matrix(i).Has(v):
		return c.Scalar(i)
	case c.IsSystem(i), !c.Matrix(i).IsVector():
		return fault.Must(matrix.Charpoly(c.Scope(), stateMatrixAt(c, i), v))
	}
	return exprs.Polynomial(c.List(i), v)
}

func stablerange(c *Call) Value {
	requirePositiveSampleTime(c)
	return ScalarOf(lti.StableRange(c.Scope(), characteristicAt(c, 0), c.Symbol(1), planeOf(c.Arg(0))))
}

// requirePositiveSampleTime lets the sign of a symbolic sample time settle those of exp(-T) and its like.
func requirePositiveSampleTime(c *Call) {
	period := c.Arg(0).SampleTime
	if c.IsSystem(0) {
		period = c.System(0).SampleTime()
	}
	if period != nil && c.Arg(0).Has(period) {
		c.Scope().Require(expr.Less(expr.Zero, period))
	}
}

func stability(c *Call) Value {
	arg := c.Arg(0)
	v := planeOf(arg)
	requirePositiveSampleTime(c)
	if !arg.Region.IsZero() && (arg.Region.Var.Equal(expr.S) || arg.Region.Var.Equal(expr.Z)) {
		return verdictOf(lti.RegionStability(c.Scope(), c.Matrix(0), arg.Region))
	}
	if c.IsScalar(0) && !arg.Has(v) && (arg.Has(expr.T) || arg.Has(expr.N)) {
		forward := transform.Laplace
		if !arg.Has(expr.T) {
			forward = transform.Z
		}
		c.Scope().Note("the signal is read as an impulse response")
		h := fault.Must(forward(c.Scope(), c.Scalar(0)))
		return verdictOf(lti.RegionStability(c.Scope(), matrix.Scalar(h.Value), h.Region))
	}
	if !c.IsSystem(0) && (arg.Has(v) || arg.SampleTime != nil) {
		return verdictOf(lti.TransferStability(c.Scope(), c.Matrix(0), v))
	}
	return verdictOf(lti.Stability(c.Scope(), stateMatrixAt(c, 0), v))
}

func lyapunov(c *Call) Value {
	a := stateMatrixAt(c, 0)
	q := Optional(c, 1, c.Matrix, fault.Must(matrix.Eye(a.Rows(), a.Rows())))
	p, function, err := lti.Lyapunov(c.Scope(), a, q, planeOf(c.Arg(0)))
	results := []Value{MatrixOf(p, err), Scalar(function)}
	if c.Wanted == 0 || c.Wanted == 3 {
		results = append(results, ScalarOf(lti.DecayRate(c.Scope(), p, q)))
	}
	return c.Several(results...)
}
