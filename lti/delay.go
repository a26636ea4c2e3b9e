package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
)

// delayedPath is gain*exp(-delay*s), with a gain that is rational in s.
type delayedPath struct{ gain, delay *expr.Expr }

// delayedPaths writes h as a sum of paths with distinct delays. It fails if a delay lies inside a loop.
func delayedPaths(sc *expr.Scope, h *expr.Expr) (paths []delayedPath, ok bool) {
	fault.Poll(sc.Context())
	base, exponent := h.Base()
	power, whole := exponent.Int()
	switch {
	case rational.IsRational(h, expr.S):
		return []delayedPath{{h, expr.Zero}}, true
	case h.Is("exp"):
		slope, offset, linear := expr.Linear(h.Arg(0), expr.S)
		if !linear || !slope.IsReal() {
			return nil, false
		}
		return []delayedPath{{expr.Exp(offset), expr.Neg(slope)}}, true
	case h.Kind() == expr.KindSum:
		for _, term := range h.Terms() {
			more, ok := delayedPaths(sc, term)
			if !ok {
				return nil, false
			}
			paths = withPaths(paths, more...)
		}
		return paths, true
	case h.Kind() == expr.KindProduct:
		return pathsInSeries(sc, h.Factors())
	case whole && power > 1:
		fault.Bound("the power", float64(power), fault.MaxDegree)
		return pathsInSeries(sc, slices.Repeat([]*expr.Expr{base}, power))
	}
	return nil, false
}

func pathsInSeries(sc *expr.Scope, stages []*expr.Expr) ([]delayedPath, bool) {
	paths := []delayedPath{{expr.One, expr.Zero}}
	for _, stage := range stages {
		next, ok := delayedPaths(sc, stage)
		if !ok {
			return nil, false
		}
		fault.Bound("the number of delays", float64(len(paths))*float64(len(next)), fault.MaxDegree)
		var product []delayedPath
		for _, a := range paths {
			for _, b := range next {
				product = withPaths(product, delayedPath{expr.Mul(a.gain, b.gain), expr.Add(a.delay, b.delay)})
			}
		}
		paths = product
	}
	return paths, true
}

func withPaths(paths []delayedPath, more ...delayedPath) []delayedPath {
	for _, path := range more {
		if i := slices.IndexFunc(paths, func(p delayedPath) bool { return p.delay.Equal(path.delay) }); i >= 0 {
			paths[i].gain = expr.Add(paths[i].gain, path.gain)
		} else {
			paths = append(paths, path)
		}
	}
	return paths
}

// withoutDelays returns a rational function that is proper when h is, and has the same unstable and marginal poles.
func (t rootTest) withoutDelays(h *expr.Expr) rational.Function {
	if t.discrete || rational.IsRational(h, t.v) {
		return t.function(h)
	}
	k, sc := t.k, t.k.Scope()
	paths, ok := delayedPaths(sc, h)
	if !ok {
		fault.Raise(fault.Unsupported, "cannot locate the poles of %v: it is not a sum of delayed rational functions of s", h)
	}
	if len(paths) == 1 {
		return t.function(paths[0].gain)
	}
	common := field.Constant(field.Int(1))
	gains := make([]rational.Function, len(paths))
	for i, path := range paths {
		if gains[i] = t.function(path.gain); gains[i].Num.Degree() > gains[i].DenDegree() {
			return gains[i]
		}
		common = leastCommonMultiple(k, common, k.Product(gains[i].Den))
	}
	numerator := expr.Zero
	for i, path := range paths {
		cofactor := k.PolyQuo(common, k.Product(gains[i].Den))
		numerator = expr.Add(numerator, expr.Mul(k.PolyExpr(k.PolyMul(gains[i].Num, cofactor), t.v), expr.Exp(expr.Neg(expr.Mul(path.delay, t.v)))))
	}
	var left []field.Factor
	for _, factor := range k.Factor(common) {
		if trial := sc.Fork(); !t.requireInside(trial, factor.Poly) || len(trial.Conditions()) > len(sc.Conditions()) {
			factor.Power -= t.cancelledOrder(numerator, factor)
		}
		if factor.Power > 0 {
			left = append(left, factor)
		}
	}
	return rational.New(k, field.Constant(field.Int(1)), k.Product(left))
}

// cancelledOrder counts how often the numerator vanishes at the roots of a factor of the denominator,
// as that of (1 - exp(-s))/s does at 0.
func (t rootTest) cancelledOrder(numerator *expr.Expr, factor field.Factor) int {
	sc := t.k.Scope()
	roots := fault.Must(algebra.Roots(sc, t.k.PolyExpr(factor.Poly, t.v), t.v))
	for order := range factor.Power {
		zeros := 0
		for _, root := range roots {
			value := fault.Must(algebra.Simplify(sc, expr.Subs(numerator, t.v, root)))
			if k := field.New(sc, value); k.Vanishes(k.From(value)) {
				zeros++
			} else if !value.IsConstant() {
				k.RequireNonzero(k.From(value))
			} else if !k.ProvedNonzero(k.From(value)) {
				fault.Raise(fault.Unsupported, "cannot tell whether the delays cancel the pole at %v", root)
			}
		}
		if zeros == 0 {
			return order
		}
		if zeros < len(roots) {
			fault.Raise(fault.Unsupported, "the delays cancel only some roots of %v", t.k.PolyExpr(factor.Poly, t.v))
		}
		numerator = expr.Diff(numerator, t.v)
	}
	return factor.Power
}
