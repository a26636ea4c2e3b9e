package solve

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
)

func hyperbolicsAsExponentials(e, x *expr.Expr) *expr.Expr {
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if !part.Is("sinh") && !part.Is("cosh") && !part.Is("tanh") || !part.Has(x) {
			return nil
		}
		up, down := expr.Exp(part.Arg(0)), expr.Exp(expr.Neg(part.Arg(0)))
		switch part.Head() {
		case "sinh":
			return expr.Div(expr.Sub(up, down), expr.Int(2))
		case "cosh":
			return expr.Div(expr.Add(up, down), expr.Int(2))
		}
		return expr.Div(expr.Sub(expr.PowInt(up, 2), expr.One), expr.Add(expr.PowInt(up, 2), expr.One))
	})
}

// exponents returns the g for which each part is exp(g), if all are exponentials in x.
func (in *inversion) exponents(parts []*expr.Expr, x *expr.Expr) (list []*expr.Expr, ok bool) {
	for _, part := range parts {
		switch {
		case part.Is("exp"):
			list = append(list, part.Arg(0))
		case part.Kind() == expr.KindPower && !part.Arg(0).Has(x):
			base := part.Arg(0)
			if base.IsZero() || len(in.open(base)) > 0 || base.IsReal() && !base.IsConstant() && !in.sc.Require(expr.Less(expr.Zero, base)) {
				return nil, false
			}
			list = append(list, expr.Mul(part.Arg(1), logarithm(part.Arg(0))))
		default:
			return nil, false
		}
	}
	return list, true
}

// logarithm returns log(e), with the power taken out of a rational so that log(8)/log(2) is 3.
func logarithm(e *expr.Expr) *expr.Expr {
	const highestPower = 64
	if e.Kind() == expr.KindNumber && !e.LooksNegative() {
		for power := highestPower; power > 1; power-- {
			if root := expr.Pow(e, expr.Frac(1, power)); root.Kind() == expr.KindNumber {
				return expr.Mul(expr.Int(power), expr.Call("log", root))
			}
		}
	}
	return expr.Call("log", e)
}

// byExponential solves a rational function of one exponential.
func (in *inversion) byExponential(e, x *expr.Expr, parts []*expr.Expr) ([]*expr.Expr, bool) {
	args, ok := in.exponents(parts, x)
	if !ok {
		return nil, false
	}
	base, multiples, offsets, ok := in.commonMeasure(args, x)
	if !ok {
		return nil, false
	}
	u := in.fresh("kernel", expr.Complex)
	images := make([]*expr.Expr, len(parts))
	for i := range parts {
		images[i] = expr.Mul(expr.Exp(offsets[i]), expr.Pow(u, multiples[i]))
	}
	if e = exprs.Substitute(e, parts, images); e.Has(x) {
		return nil, false
	}
	return in.invertExponential(base, x, in.zeros(e, u)...), true
}

// invertExponential solves exp(g) == value for each of the values.
func (in *inversion) invertExponential(g, x *expr.Expr, values ...*expr.Expr) []*expr.Expr {
	var logs []*expr.Expr
	for _, value := range values {
		switch {
		case !realValued(g):
			logs = append(logs, expr.Add(logarithm(value), in.multiples(expr.Mul(expr.Int(2), expr.Pi, expr.J))))
		case in.sc.Sign(value).Within(expr.Negative|expr.ZeroSign) || in.provedNonreal(value):
			in.droppedComplex = in.droppedComplex || !value.IsZero()
		default:
			logs = append(logs, logarithm(value))
		}
	}
	return in.each(g, x, filter(logs, func(v *expr.Expr) bool { return !undefined(v) })...)
}

// byExponentialRatio solves a*exp(f) + b*exp(g) == 0, where either may be a product of exponentials.
func (in *inversion) byExponentialRatio(e, x *expr.Expr, _ []*expr.Expr) ([]*expr.Expr, bool) {
	var weights, sums []*expr.Expr
	for _, term := range e.Terms() {
		weight, dependent := term.Split(x)
		list, ok := in.exponents(holding(dependent.Factors(), x), x)
		if !ok {
			return nil, false
		}
		weights, sums = append(weights, weight), append(sums, expr.Add(list...))
	}
	if len(sums) != 2 {
		return nil, false
	}
	in.divideBy(weights[0])
	return in.invertExponential(expr.Sub(sums[0], sums[1]), x, expr.Neg(expr.Div(weights[1], weights[0]))), true
}
