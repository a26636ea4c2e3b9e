package interp

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

func init() {
	register(Systems,
		Builtin{
			Name: "series", Signatures: []string{"series(G1, G2, ...)"}, Least: 2, Most: Many, Run: series,
			Help:     "G1 followed by G2, which is G2*G1. If one is a state-space system so is the result, with the states of G1 first.",
			Examples: []Example{{"series(1/s, 2/(s + 1))", "2/(s*(s + 1))"}},
		},
		Builtin{
			Name: "parallel", Signatures: []string{"parallel(G1, G2, ...)"}, Least: 2, Most: Many,
			Run:      func(c *Call) Value { return inParallel.chain(c) },
			Help:     "The sum of systems with a common input.",
			Examples: []Example{{"parallel(1/s, 1/(s + 1))", "(2*s + 1)/(s*(s + 1))"}},
		},
		Builtin{
			Name: "feedback", Signatures: []string{"feedback(G, H)", "feedback(G, H, sign)", "feedback(G)"}, Least: 1, Most: 3, Run: feedback,
			Help:     "The loop G/(1 + G*H), with H in the return path, which is 1 unless given. The sign +1 makes the feedback positive.",
			Examples: []Example{{"feedback(K/(s*(s + 2)), 1)", "K/(s^2 + 2*s + K)"}, {"feedback(ss(0, 1, 1, 0), 3)", "ss(-3, 1, 1, 0)"}},
		},
	)
}

// connection is one way to join two systems, in its two forms.
type connection struct {
	systems   func(sc *expr.Scope, first, second lti.System) (lti.System, error)
	transfers func(sc *expr.Scope, first, second matrix.Matrix) (matrix.Matrix, error)
}

var (
	inSeries   = connection{lti.Series, lti.SeriesTransfer}
	inParallel = connection{lti.Parallel, lti.ParallelTransfer}
)

func series(c *Call) Value {
	// Other programs call Taylor's series by this name.
	if c.IsScalar(0) && c.IsScalar(1) && c.Scalar(1).Kind() == expr.KindSymbol && c.Arg(0).Has(c.Scalar(1)) {
		const hint = "connects systems: a power series is taylor(x, v, a, terms)"
		if c.Len() > 2 || !c.Arg(0).Has(expr.S) && !c.Arg(0).Has(expr.Z) {
			c.Refuse(1, hint)
		}
		c.Scope().Note("series %s", hint)
	}
	return inSeries.chain(c)
}

func feedback(c *Call) Value {
	sign := lti.NegativeFeedback
	if c.Len() == 3 {
		given, _ := c.Scalar(2).Int()
		if given != 1 && given != -1 {
			c.expected(2, "the sign +1 or -1")
		}
		sign = lti.FeedbackSign(given)
	}
	loop := connection{
		func(sc *expr.Scope, g, h lti.System) (lti.System, error) { return lti.Feedback(sc, g, h, sign) },
		func(sc *expr.Scope, g, h matrix.Matrix) (matrix.Matrix, error) {
			return lti.FeedbackTransfer(sc, g, h, sign)
		},
	}
	return loop.join(c.Scope(), c.block(0), Optional(c, 1, c.block, Scalar(expr.One)))
}

// block returns an argument that is a system of either form.
func (c *Call) block(i int) Value {
	if !c.IsSystem(i) {
		c.Transfer(i)
	}
	return c.Arg(i)
}

func (how connection) chain(c *Call) Value {
	result := c.block(0)
	for i := 1; i < c.Len(); i++ {
		result = how.join(c.Scope(), result, c.block(i))
	}
	return result
}

// join gives a state-space system if one of the two is, and the other can be realized.
func (how connection) join(sc *expr.Scope, first, second Value) Value {
	blocks := []Value{first, second}
	sampleTime := inheritSampleTime(blocks, Scalar(expr.Z))
	if slices.ContainsFunc(blocks, Value.isSystem) {
		if first.isRealizable(sc) && second.isRealizable(sc) {
			return SystemOf(how.systems(sc, first.realized(sc, sampleTime), second.realized(sc, sampleTime)))
		}
		sc.Note("the result is a transfer function, since a delay or an improper block has no state-space form")
	}
	return withSampleTime(MatrixOf(how.transfers(sc, first.transfer(sc), second.transfer(sc))), sampleTime)
}
