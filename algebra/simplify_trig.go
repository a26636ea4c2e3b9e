package algebra

import (
	"math"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/rules"
)

func byTrigonometry(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if !e.Any(isTrig) && !e.Any(exprs.Headed("exp", "sinc", "diric")) || termCount(e) > mostTerms {
		return nil
	}
	if !e.Any(isTrig) {
		return shortestWith(sc, e, throughSines, asHyperbolic)
	}
	return shortestWith(sc, e, combine, trigFactor, throughSines, throughExponentials, throughSquares("square"), throughSquares("cosquare"))
}

// throughSines cancels in sines and cosines, and then gathers products and quotients again.
func throughSines(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	sines := asCircular(sc, asSines(sc, e))
	if !sines.Any(isTrig) {
		return sines
	}
	best := e
	for _, form := range []*expr.Expr{sines, way(lowestTerms).on(sc, sines)} {
		if form != nil && termCount(form) <= mostTerms {
			combined := combine(sc, form)
			best = shortest(best, asTangents(form), asTangents(combined), asTangents(trigFactor(sc, combined)))
		}
	}
	return best
}

// throughExponentials finds the sums of exponentials that hyperbolic functions hide.
func throughExponentials(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	return exprs.Flat(sc, asExponentials(sc, e))
}

// throughSquares replaces the even powers of one kind of wave by those of the other.
func throughSquares(word string) way {
	return func(sc *expr.Scope, e *expr.Expr) *expr.Expr {
		rows := family(sc, "trig", word, "pythagoras")
		replaced := upwards(asSines(sc, e), func(part *expr.Expr) *expr.Expr {
			base, exponent := part.Base()
			power, _ := exponent.Int()
			if !isWave(base) || power < 2 {
				return nil
			}
			if square := rows.once(expr.PowInt(base, 2)); square != nil {
				return expr.Mul(expr.PowInt(square, power/2), expr.PowInt(base, power%2))
			}
			return nil
		})
		whole := fault.Must(rules.Rewrite(sc, family(sc, "trig", "pythagoras").rows, rules.Forward, e))
		return shortest(whole, asTangents(overOneBar(sc, replaced)))
	}
}

// asTangents joins a sine and a cosine of one angle that stand on opposite sides of a bar.
func asTangents(e *expr.Expr) *expr.Expr {
	quotients := [][3]string{{"tan", "sin", "cos"}, {"cot", "cos", "sin"}, {"tanh", "sinh", "cosh"}}
	return upwards(e, func(product *expr.Expr) *expr.Expr {
		for _, factor := range product.Factors() {
			base, exponent := factor.Base()
			i := slices.IndexFunc(quotients, func(names [3]string) bool { return base.Is(names[1]) })
			if power, _ := exponent.Int(); i >= 0 && power > 0 {
				below := expr.PowInt(expr.Call(quotients[i][2], base.Arg(0)), -power)
				if slices.ContainsFunc(product.Factors(), below.Equal) {
					product = expr.Mul(expr.Div(product, expr.Mul(factor, below)), expr.PowInt(expr.Call(quotients[i][0], base.Arg(0)), power))
				}
			}
		}
		return product
	})
}

// withExactValues gives the functions of the angles that have rows their values, however long.
func withExactValues(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if !e.IsConstant() || !e.Any(isTrig) {
		return e
	}
	exact := family(sc, "trig", "value").onCalls(asSines(sc, e))
	if exact.Any(isTrig) {
		return e
	}
	return shortestWith(sc, exact, lowestTerms)
}

// byInverseAngles opens the multiples of inverse functions inside sines, and finds the sums of them that
// are a simple fraction of pi: floating point guesses the fraction, and Equal proves it.
func byInverseAngles(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	const steps, tolerance = 12, 1e-9
	if !e.Any(exprs.Headed("atan", "asin", "acos")) || termCount(e) > mostTerms {
		return nil
	}
	if e.Any(isTrig) {
		return lowestTerms(sc, expandFunctions(sc, e))
	}
	if !e.IsConstant() || !exprs.IsSum(e) {
		return nil
	}
	value := real(fault.Must(numeric.Complex128(sc.Context(), e, nil))) / math.Pi * steps
	guess := expr.Mul(expr.Frac(int(math.Round(value)), steps), expr.Pi)
	if math.Abs(value-math.Round(value)) > tolerance {
		return nil
	}
	if same, known, err := Equal(sc, e, guess); err != nil || !known || !same {
		return nil
	}
	return guess
}

// withoutComplexPowers gives a constant such as j^j or sqrt(1 + j*sqrt(3)) in rectangular form, where that needs no sines.
func withoutComplexPowers(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	isComplexPower := func(part *expr.Expr) bool { return !isWholePower(part) && part.Has(expr.J) }
	if !e.IsConstant() || !e.Any(isComplexPower) {
		return e
	}
	parts := expr.Add(expr.Re(e), expr.Mul(expr.J, expr.Im(e)))
	if parts.Err() != nil || parts.Any(isTrig) || parts.Any(exprs.Headed("re", "im")) {
		return e
	}
	return shortestWith(sc, parts, lowestTerms)
}
