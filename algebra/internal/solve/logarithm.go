package solve

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/field"
)

// combination writes e as a multiple of sum(multiples[i]*parts[i]) - total, with whole multiples.
func (in *inversion) combination(e, x *expr.Expr, parts []*expr.Expr) (multiples []*expr.Expr, total *expr.Expr, ok bool) {
	var weights []*expr.Expr
	for _, part := range parts {
		u := in.fresh("kernel", expr.Complex)
		weight, rest, linear := expr.Linear(expr.Subs(e, part, u), u)
		if !linear || weight.Has(x) {
			return nil, nil, false
		}
		weights, e = append(weights, weight), rest
	}
	if e.Has(x) {
		return nil, nil, false
	}
	multiples, d := overCommonDenominator(exprs.Map(weights, func(w *expr.Expr) *expr.Expr { return in.tidy(expr.Div(w, weights[0])) }))
	in.divideBy(weights[0])
	return multiples, expr.Distribute(in.sc, expr.Div(expr.Mul(expr.Int(-d), e), weights[0])), true
}

// byLogarithms solves a sum of logarithms as a product.
func (in *inversion) byLogarithms(e, x *expr.Expr, parts []*expr.Expr) ([]*expr.Expr, bool) {
	if slices.ContainsFunc(parts, func(p *expr.Expr) bool { return !p.Is("log") }) {
		return nil, false
	}
	multiples, total, ok := in.combination(e, x, parts)
	if !ok {
		return nil, false
	}
	product := expr.One
	for i, part := range parts {
		product = expr.Mul(product, expr.Pow(part.Arg(0), multiples[i]))
	}
	// Real logarithms need positive arguments, and with those the product says no more than the sum.
	in.lossy = in.lossy || slices.Contains(in.real, false) || !x.IsReal() || !total.IsReal() || !realValued(product)
	return in.each(product, x, expr.Exp(total)), true
}

// byPhases solves a sum of phases as the phase of a product, which is real once turned back by the total.
func (in *inversion) byPhases(e, x *expr.Expr, parts []*expr.Expr) ([]*expr.Expr, bool) {
	phasors := exprs.Map(parts, phasor)
	if !x.IsReal() || slices.Contains(phasors, nil) {
		return nil, false
	}
	multiples, total, ok := in.combination(e, x, parts)
	if !ok {
		return nil, false
	}
	product := expr.Sub(expr.Call("cos", total), expr.Mul(expr.J, expr.Call("sin", total)))
	for i, z := range phasors {
		product = expr.Mul(product, expr.Pow(z, multiples[i]))
	}
	in.lossy = true
	k := field.New(in.sc.Fork(), product)
	value := k.From(product)
	return in.zeros(k.Unfactored(k.Mul(k.From(expr.J), k.Sub(value, k.Conj(value)))), x), true
}

// phasor returns a complex number whose angle is e, or nil.
func phasor(e *expr.Expr) *expr.Expr {
	switch {
	case e.Is("angle"):
		return e.Arg(0)
	case e.Is("atan") && e.Arg(0).IsReal():
		return expr.Add(expr.One, expr.Mul(expr.J, e.Arg(0)))
	case e.Is("atan2"):
		return expr.Add(e.Arg(1), expr.Mul(expr.J, e.Arg(0)))
	}
	return nil
}
