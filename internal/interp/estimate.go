package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/transform"
)

// estimable is a transform that can be estimated at a value of its variable.
type estimable struct {
	name     string
	variable *expr.Expr
	estimate func(sc *expr.Scope, subject, point *expr.Expr, digits int) (*expr.Expr, error)
}

func estimableCall(n *syntax.Node) (estimable, bool) {
	for _, one := range [...]estimable{
		{"laplace", expr.S, transform.EstimateLaplace}, {"ilaplace", expr.T, transform.EstimateInverseLaplace},
		{"ztrans", expr.Z, transform.EstimateZ}, {"iztrans", expr.N, transform.EstimateInverseZ},
		{"fourier", expr.W, transform.EstimateFourier}, {"ifourier", expr.T, transform.EstimateInverseFourier},
		{"dtft", expr.W, transform.EstimateDTFT}, {"idtft", expr.N, transform.EstimateInverseDTFT},
	} {
		if isCall(n, one.name, 1) {
			return one, true
		}
	}
	return estimable{}, false
}

// evalOrEstimate evaluates the first argument of vpa. If that is a transform or its inverse
// at a point, and no formula is found, it returns a numerical estimate and true.
func (c *Call) evalOrEstimate(digits int) (Value, bool) {
	if len(c.Nodes) == 0 || !isCall(&c.Nodes[0], "subs", 3) {
		return c.Arg(0), false
	}
	args := c.Nodes[0].Args[1:]
	method, ok := estimableCall(&args[0])
	if !ok {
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
	if !isScalar || !isSymbol || !isPoint || !named.Equal(method.variable) || input.hasRegion() && input.Region.Upper != expr.Inf {
		fault.Check(err)
	}
	return Value{Data: fault.Must(method.estimate(c.Scope(), subject, point, digits))}, true
}

func isCall(n *syntax.Node, name string, arguments int) bool {
	if n.Kind != syntax.Call || len(n.Args) != 1+arguments {
		return false
	}
	callee, primes := n.Callee()
	return callee == name && primes == 0
}
