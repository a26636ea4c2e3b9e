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
	from, to *expr.Expr
}

func estimableCall(n *syntax.Node) (estimable, bool) {
	for _, one := range [...]estimable{
		{"laplace", expr.T, expr.S}, {"ilaplace", expr.S, expr.T},
		{"ztrans", expr.N, expr.Z}, {"iztrans", expr.Z, expr.N},
		{"fourier", expr.T, expr.W}, {"ifourier", expr.W, expr.T},
		{"dtft", expr.N, expr.W}, {"idtft", expr.W, expr.N},
	} {
		if isCall(n, one.name, 1) {
			return one, true
		}
	}
	return estimable{}, false
}

// evalOrEstimate evaluates the first argument of vpa. If that is a transform or its inverse
// at a point, an integral or a sum, and no formula is found, it returns a numerical estimate and true.
func (c *Call) evalOrEstimate(digits int) (Value, bool) {
	if len(c.Nodes) > 0 && totalEstimator(&c.Nodes[0]) != nil {
		return c.totalOrEstimate(digits)
	}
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
	if !isScalar || !isSymbol || !isPoint || !named.Equal(method.to) || input.hasRegion() && input.Region.Upper != expr.Inf {
		fault.Check(err)
	}
	return Value{Data: fault.Must(transform.Estimate(c.Scope(), subject, method.from, method.to, point, digits))}, true
}

type rangeEstimator func(sc *expr.Scope, e, v, a, b *expr.Expr, digits int) (*expr.Expr, error)

// totalEstimator returns the estimate for an integral or a sum with bounds, and nil for any other node.
func totalEstimator(n *syntax.Node) rangeEstimator {
	hasBounds := func(name string) bool { return isCall(n, name, 3) || isCall(n, name, 4) }
	switch {
	case hasBounds("int"):
		return transform.EstimateIntegral
	case hasBounds("sum"), hasBounds("symsum"):
		return transform.EstimateSum
	}
	return nil
}

func (c *Call) totalOrEstimate(digits int) (Value, bool) {
	err := fault.Try(func() { c.Arg(0) })
	if !fault.Is(err, fault.Unsupported) {
		fault.Check(err)
		return c.Arg(0), false
	}
	var args []*expr.Expr
	for i := range c.Nodes[0].Args[1:] {
		arg, isScalar := c.Eval(&c.Nodes[0].Args[1+i]).Data.(*expr.Expr)
		if !isScalar {
			fault.Check(err)
		}
		args = append(args, arg)
	}
	body, from, to := args[0], args[len(args)-2], args[len(args)-1]
	symbols := body.Symbols()
	if len(symbols) != 1 || len(args) == 4 && !args[1].Equal(symbols[0]) || len(from.Symbols())+len(to.Symbols()) > 0 {
		fault.Check(err)
	}
	return Value{Data: fault.Must(totalEstimator(&c.Nodes[0])(c.Scope(), body, symbols[0], from, to, digits))}, true
}

func isCall(n *syntax.Node, name string, arguments int) bool {
	if n.Kind != syntax.Call || len(n.Args) != 1+arguments {
		return false
	}
	callee, primes := n.Callee()
	return callee == name && primes == 0
}
