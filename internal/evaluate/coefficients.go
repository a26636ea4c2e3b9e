package evaluate

import (
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/fault"
)

// coefficients are those of the polynomial e in variable, lowest first.
func (v *Evaluator[T]) coefficients(e T, variable string) []ball.Complex {
	if !mentions(e, variable) {
		return []ball.Complex{v.value(e)}
	}
	args := e.Args()
	switch e.Head() {
	case "symbol":
		return []ball.Complex{{}, ball.Int(1)}
	case "+":
		var sum []ball.Complex
		for _, term := range args {
			sum = v.addMultiple(sum, ball.Int(1), 0, v.coefficients(term, variable))
		}
		return sum
	case "*":
		product := v.coefficients(args[0], variable)
		for _, factor := range args[1:] {
			product = v.multiply(product, v.coefficients(factor, variable))
		}
		return product
	case "^":
		if r, ok := args[1].Rat(); ok && r.IsInt() && r.Sign() > 0 {
			return v.raise(v.coefficients(args[0], variable), r.Float64())
		}
	}
	fault.Raise(fault.Argument, "roots need a polynomial in %s", variable)
	return nil
}

// addMultiple adds c*x^shift*p to sum, in place.
func (v *Evaluator[T]) addMultiple(sum []ball.Complex, c ball.Complex, shift int, p []ball.Complex) []ball.Complex {
	fault.Poll(v.ctx)
	sum = append(sum, make([]ball.Complex, max(shift+len(p)-len(sum), 0))...)
	for k := range p {
		if !p[k].IsZero() {
			sum[shift+k] = v.arith.Add(sum[shift+k], v.arith.Mul(c, p[k]))
		}
	}
	return sum
}

func (v *Evaluator[T]) multiply(p, q []ball.Complex) []ball.Complex {
	fault.Bound("the degree", float64(len(p)+len(q)-2), v.maxDegree)
	product := make([]ball.Complex, len(p)+len(q)-1)
	for k, c := range p {
		if !c.IsZero() {
			product = v.addMultiple(product, c, k, q)
		}
	}
	return product
}

func (v *Evaluator[T]) raise(p []ball.Complex, exponent float64) []ball.Complex {
	fault.Bound("the degree", float64(len(p)-1)*exponent, v.maxDegree)
	if len(p) == 2 && p[0].IsZero() {
		return append(make([]ball.Complex, int(exponent)), v.arith.Pow(p[1], ball.Int(int(exponent))))
	}
	product := p
	for range int(exponent) - 1 {
		product = v.multiply(p, product)
	}
	return product
}
