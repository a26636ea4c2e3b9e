package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/transform"
)

func init() {
	register(Transforms,
		Builtin{
			Name:       "fourier",
			Signatures: []string{"fourier(x)", "fourier(x, p)", "fourier(x, v, p)"},
			Help: "The Fourier transform from t (or v) to w (or p) in rad/s, impulses included. " +
				"A pole on the axis is a principal value.",
			Examples: []Example{{"fourier(exp(-2*abs(t)))", "4/(w^2 + 4)"}, {"fourier(1)", "2*pi*delta(w)"}},
			Least:    1, Most: 3, Sweeps: OverTime,
			Lazy: true,
			Run:  fourierTransform,
		},
		Builtin{
			Name:       "ifourier",
			Signatures: []string{"ifourier(X)", "ifourier(X, v)", "ifourier(X, p, v)"},
			Help:       "The signal in t (or v) with the spectrum X in w (or omega, or p). The factor 1/(2*pi) is on this side.",
			Examples:   []Example{{"ifourier(1/(2 + j*w))", "exp(-2*t)*u(t)"}, {"ifourier(2/(j*w))", "sgn(t)"}},
			Least:      1, Most: 3, Sweeps: OverFrequency,
			Run: forwardTransform(transform.InverseFourier),
		},
	)
}

// fourierTransform hands on as typed a convolution or accumulation that has no formula in time,
// since its spectrum may have one.
func fourierTransform(c *Call) Value {
	if len(c.Nodes) == 1 && (isCall(&c.Nodes[0], "conv", 2) || isCall(&c.Nodes[0], "accumulate", 1)) {
		if err := fault.Try(func() { c.Arg(0) }); fault.Is(err, fault.Unsupported) {
			c.args[0] = Value{Data: c.asTyped(&c.Nodes[0], err)}
		} else {
			fault.Check(err)
		}
	}
	return forwardTransform(transform.Fourier)(c)
}

// asTyped returns a call on formulas without carrying it out. For other operands it raises the refusal.
func (c *Call) asTyped(call *syntax.Node, refusal error) *expr.Expr {
	name, _ := call.Callee()
	var operands []*expr.Expr
	for i := range call.Args[1:] {
		operand, ok := c.Eval(&call.Args[1+i]).Data.(*expr.Expr)
		if !ok || !operand.Has(expr.T) {
			fault.Check(refusal)
		}
		operands = append(operands, operand)
	}
	return expr.Formal(name, operands...)
}
