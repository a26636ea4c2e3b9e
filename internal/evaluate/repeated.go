package evaluate

import (
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/intpoly"
	"github.com/symsig/symsig/internal/num"
)

// squareFreePart holds the roots of one multiplicity.
type squareFreePart struct {
	coeffs       []ball.Complex
	multiplicity int
	finder       ball.RootFinder
}

// repeatedParts splits p, whose coefficients lie in coeffs. It is nil unless they are known exactly and some root is repeated.
func (v *Evaluator[T]) repeatedParts(p T, variable string, coeffs []ball.Complex) (parts []squareFreePart) {
	integers, ok := v.integerMultiple(p, variable, coeffs)
	if !ok {
		return nil
	}
	for _, factor := range fault.Must(intpoly.SquareFree(v.ctx, integers)) {
		part := squareFreePart{multiplicity: factor.Power}
		for _, c := range factor.Poly {
			part.coeffs = append(part.coeffs, ball.FromInteger(c))
		}
		parts = append(parts, part)
	}
	if len(parts) == 1 && parts[0].multiplicity == 1 {
		return nil
	}
	return parts
}

// integerMultiple clears the denominators of p. A ball that is known to hold an integer fixes it once it is narrow enough.
func (v *Evaluator[T]) integerMultiple(p T, variable string, coeffs []ball.Complex) (intpoly.Dense, bool) {
	a, integers := v.arith, make(intpoly.Dense, len(coeffs))
	scale, isRational := commonDenominator(p, variable)
	for k, c := range coeffs {
		var ok bool
		if isRational {
			integers[k], ok = a.Floor(a.Add(a.Mul(c, ball.FromInteger(scale)), ball.Int(1).Shift(-1)).Re)
		} else {
			integers[k], ok = c.Integer()
		}
		if !ok {
			return nil, false
		}
	}
	return integers, true
}

// commonDenominator is a multiple of the denominators of the coefficients of e, when those are all rational.
func commonDenominator[T Tree[T]](e T, variable string) (num.Int, bool) {
	result, args := num.NewInt(1), e.Args()
	join := num.Int.Mul
	switch e.Head() {
	case "number":
		r, _ := e.Rat()
		return r.Den(), true
	case "^":
		base, ok := commonDenominator(args[0], variable)
		r, _ := args[1].Rat()
		k, whole := r.Int64()
		if !ok || !whole || k < 1 || float64(k)*float64(base.BitLen()) > fault.MaxIntegerBits {
			return result, false
		}
		return base.Pow(int(k)), true
	case "+":
		join = num.Int.LCM
	case "*":
	default:
		return result, isSymbol(e, variable)
	}
	for _, arg := range args {
		part, ok := commonDenominator(arg, variable)
		if !ok {
			return result, false
		}
		result = join(result, part)
	}
	return result, true
}
