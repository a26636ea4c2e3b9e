package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/transform"
)

// evalOrEstimate evaluates the first argument of vpa. If that is a Laplace transform or its inverse
// at a point, and no formula is found, it returns a numerical estimate and true.
func (c *Call) evalOrEstimate(digits int) (Value, bool) {
	if len(c.Nodes) == 0 || !isCall(&c.Nodes[0], "subs", 3) {
		return c.Arg(0), false
	}
	args := c.Nodes[0].Args[1:]
	method, variable := transform.EstimateLaplace, expr.S
	if isCall(&args[0], "ilaplace", 1) {
		method, variable = transform.EstimateInverseLaplace, expr.T
	} else if !isCall(&args[0], "laplace", 1) {
		return c.Arg(0), false
	}
	err := fault.Try(func() { c.Arg(0) })
	if !fault.Is(err, fault.Unsupported) {
		fault.Check(err)
		return c.Arg(0), false
	}
	input := c.Eval(&args[0].Args[1])
	subject, isScalar := input.Data.(*expr.Expr)
	named, isSymbol := c.Eval(&args[1]).Data.(*expr.Expr)
	point, isPoint := c.Eval(&args[2]).Data.(*expr.Expr)
	if !isScalar || !isSymbol || !isPoint || !named.Equal(variable) || input.hasRegion() && input.Region.Upper != expr.Inf {
		fault.Check(err)
	}
	return Value{Data: fault.Must(method(c.Scope(), subject, point, digits))}, true
}

func isCall(n *syntax.Node, name string, arguments int) bool {
	if n.Kind != syntax.Call || len(n.Args) != 1+arguments {
		return false
	}
	callee, primes := n.Callee()
	return callee == name && primes == 0
}
