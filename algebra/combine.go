package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// This file joins products of waves, and sums of logarithms.

// Combine writes products and powers of sines and cosines, circular or hyperbolic, as sums, and
// joins logarithms where their arguments are known to be positive.
func Combine(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	return joinLogs(sc, combine(sc, exprs.Defined(e))), nil
}

func combine(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if !e.Any(isWave) {
		return e
	}
	if e.Kind() == expr.KindCall || e.Kind() == expr.KindSignal || !exprs.IsSum(e) && len(e.Factors()) == 1 && !isWholePower(e) {
		return exprs.Defined(e.Map(func(part *expr.Expr) *expr.Expr { return combine(sc, part) }))
	}
	if above, below := splitFraction(e); below.Any(isWave) {
		quotient := exprs.Defined(expr.Div(combine(sc, above), combine(sc, below)))
		return shortest(quotient, way(overOneBar).on(sc, quotient))
	}
	rows := family(sc, "trig", "power", "product")
	terms := slices.Clone(exprs.Flat(sc, e).Terms())
	for i, term := range terms {
		terms[i] = combineProduct(rows, term)
	}
	return exprs.Defined(expr.Add(terms...))
}

func isWholePower(e *expr.Expr) bool {
	_, exponent := e.Base()
	_, whole := exponent.Int()
	return whole
}

// combineProduct multiplies the waves of a product into a sum, one at a time.
func combineProduct(rows identities, product *expr.Expr) *expr.Expr {
	const highestPower = 500
	sum, others := expr.One, []*expr.Expr{}
	for _, factor := range product.Factors() {
		base, exponent := factor.Base()
		power, _ := exponent.Int()
		if !isWave(base) || power < 1 {
			others = append(others, combineFactor(rows.sc, factor))
			continue
		}
		fault.Bound("the power of a sine or cosine", float64(power), highestPower)
		for range power {
			terms := slices.Clone(sum.Terms())
			for i, term := range terms {
				terms[i] = timesWave(rows, term, base)
			}
			sum = exprs.Flat(rows.sc, expr.Add(terms...))
		}
	}
	return exprs.Flat(rows.sc, expr.Mul(append(others, sum)...))
}

// combineFactor takes a factor that multiplying out has left. To start again on the whole of it might never end.
func combineFactor(sc *expr.Scope, factor *expr.Expr) *expr.Expr {
	if _, below := splitFraction(factor); below.Any(isWave) {
		return combine(sc, factor)
	}
	return exprs.Defined(factor.Map(func(part *expr.Expr) *expr.Expr { return combine(sc, part) }))
}

func timesWave(rows identities, term, wave *expr.Expr) *expr.Expr {
	for _, factor := range term.Factors() {
		if !isWave(factor) || factor.IsConstant() != wave.IsConstant() {
			continue
		}
		if sum := rows.once(expr.Mul(factor, wave)); sum != nil {
			return expr.Mul(expr.Div(term, factor), withFlatAngles(rows.sc, sum))
		}
	}
	return expr.Mul(term, wave)
}

// withFlatAngles multiplies out the angles in e, so that equal ones look the same.
func withFlatAngles(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	return upwards(e, func(part *expr.Expr) *expr.Expr {
		if !isTrig(part) && !part.Is("exp") {
			return nil
		}
		return expr.Call(part.Head(), exprs.Flat(sc, part.Arg(0)))
	})
}

func joinLogs(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if !e.Any(exprs.Headed("log")) {
		return e
	}
	rows := family(sc, "log", "join")
	return upwards(e, func(part *expr.Expr) *expr.Expr {
		for exprs.IsSum(part) {
			joined := joinedPairs(rows, part, exprs.Headed("log"), 1)
			if len(joined) == 0 {
				break
			}
			part = joined[0]
		}
		return part
	})
}
