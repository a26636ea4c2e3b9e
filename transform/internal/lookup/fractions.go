package lookup

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/ratfunc"
)

// fraction is a term split at its bar, with only factors that hold the variable below it.
type fraction struct{ above, below *expr.Expr }

// addFractions sums transforms in v as a textbook would: fractions with one denominator are joined,
// and a sum of low order goes over a common denominator when that is no longer.
func addFractions(sc *expr.Scope, v *expr.Expr, values []*expr.Expr) *expr.Expr {
	const lowOrder = 6
	if slices.ContainsFunc(values, holdsInitialValue) {
		return collectSignals(sc, expr.Add(values...))
	}
	if len(values) == 1 {
		return values[0]
	}
	fractions := make([]fraction, len(values))
	for i, value := range values {
		fractions[i] = splitAtBar(value, v)
	}
	var terms []*expr.Expr
	order := 0
	for _, group := range exprs.GroupBy(fractions, func(f fraction) *expr.Expr { return f.below }) {
		terms, order = append(terms, joinFractions(sc, group)), order+degreeIn(group[0].below, v)
	}
	sum := expr.Add(terms...)
	if order > lowOrder || len(terms) < 2 || !rational.IsRational(sum, v) {
		return sum
	}
	if joined := fault.Must(ratfunc.Together(sc, sum)); len(joined.String()) <= len(sum.String()) {
		return joined
	}
	return sum
}

func holdsInitialValue(e *expr.Expr) bool {
	return e.Any(func(part *expr.Expr) bool { return part.Kind() == expr.KindSignal && part.Arg(0).IsConstant() })
}

// collectSignals gives each unknown transform and each initial value one term, as an equation needs them.
func collectSignals(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	type term struct{ weight, signal *expr.Expr }
	var terms []term
	for _, product := range exprs.Flat(sc, e).Terms() {
		unknown := expr.One
		if i := slices.IndexFunc(product.Factors(), exprs.IsSignal); i >= 0 {
			unknown = product.Factors()[i]
		}
		terms = append(terms, term{expr.Div(product, unknown), unknown})
	}
	var sums []*expr.Expr
	for _, group := range exprs.GroupBy(terms, func(t term) *expr.Expr { return t.signal }) {
		weights, sign := make([]*expr.Expr, len(group)), expr.One
		if group[0].weight.LooksNegative() {
			sign = expr.Int(-1)
		}
		for i, member := range group {
			weights[i] = expr.Mul(sign, member.weight)
		}
		sums = append(sums, expr.Mul(sign, expr.Add(weights...), group[0].signal))
	}
	return expr.Add(sums...)
}

// SplitAtBar returns the factors with v that stand under the bar of a product, and all the others.
func SplitAtBar(e, v *expr.Expr) (above, below *expr.Expr) {
	f := splitAtBar(e, v)
	return f.above, f.below
}

func splitAtBar(e, v *expr.Expr) fraction {
	var above, below []*expr.Expr
	for _, factor := range e.Factors() {
		if base, exponent := factor.Base(); exponent.LooksNegative() && base.Has(v) {
			below = append(below, expr.Pow(base, expr.Neg(exponent)))
		} else {
			above = append(above, factor)
		}
	}
	return fraction{expr.Mul(above...), expr.Mul(below...)}
}

func joinFractions(sc *expr.Scope, group []fraction) *expr.Expr {
	sum := exprs.Sum(group, func(f fraction) *expr.Expr { return f.above })
	if len(group) > 1 {
		if flat := exprs.Flat(sc, sum); flat.Size() < sum.Size() {
			sum = flat
		}
	}
	return expr.Div(sum, group[0].below)
}

// degreeIn bounds the degree of a polynomial in v without multiplying it out.
func degreeIn(e, v *expr.Expr) int {
	if !e.Has(v) {
		return 0
	}
	degree := 0
	switch e.Kind() {
	case expr.KindSum:
		for _, term := range e.Args() {
			degree = max(degree, degreeIn(term, v))
		}
	case expr.KindProduct:
		for _, factor := range e.Args() {
			degree += degreeIn(factor, v)
		}
	case expr.KindPower:
		k, _ := e.Arg(1).Int()
		degree = max(k, -k, 1) * degreeIn(e.Arg(0), v)
	default:
		degree = 1
	}
	return degree
}
