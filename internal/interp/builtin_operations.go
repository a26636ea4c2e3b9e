package interp

import (
	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/transform"
)

func init() {
	register(Transforms,
		Builtin{
			Name:       "conv",
			Signatures: []string{"conv(x, y)"},
			Help:       "The convolution of two signals in t.",
			Examples:   []Example{{"conv(exp(-t)*u(t), exp(-t)*u(t))", "t*exp(-t)*u(t)"}},
			Least:      2, Most: 2,
			Run: func(c *Call) Value { return ScalarOf(transform.Convolve(c.Scope(), c.Scalar(0), c.Scalar(1))) },
		},
		Builtin{
			Name:       "accumulate",
			Signatures: []string{"accumulate(x)"},
			Help:       "The running integral of a signal, from -inf to t.",
			Examples:   []Example{{"accumulate(u(t))", "t*u(t)"}},
			Least:      1, Most: 1,
			Run: func(c *Call) Value { return c.Each(0, transform.Accumulate) },
		},
	)
	register(Algebra, Builtin{
		Name:       "diff",
		Signatures: []string{"diff(x)", "diff(x, v)", "diff(x, v, k)", "diff(x, k)"},
		Help:       "The derivative, or the k-th derivative, with respect to v. A jump gives an impulse.",
		Examples:   []Example{{"diff(exp(-2t)*u(t), t)", "delta(t) - 2*exp(-2*t)*u(t)"}},
		Least:      1, Most: 3,
		Run: derivative,
	})
}

func derivative(c *Call) Value {
	var v *expr.Expr
	order, next := 1, 1
	if c.Len() == 3 || c.Len() == 2 && c.Scalar(1).Kind() != expr.KindNumber {
		v, next = c.Symbol(1), 2
	} else {
		v = fault.Must(algebra.DefaultVariable(c.Arg(0).trees()...))
	}
	if next < c.Len() {
		order = c.Int(next, 0)
	}
	if order == 1 && c.IsMatrix(0) {
		if byRule, ok := c.byMatrixRule(matrix.Scalar(v)); ok {
			return byRule
		}
	}
	return c.Each(0, func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) { return algebra.Derivative(sc, e, v, order) })
}
