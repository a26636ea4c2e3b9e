package algebra

import (
	"cmp"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/ratfunc"
)

// Simplify returns the shortest of several forms of e, and adds no condition. The result has the
// value of e wherever e has one, except that a signal may differ at the instants where it jumps.
func Simplify(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	result := simplify(sc, exprs.Defined(e))
	if !result.Equal(e) {
		sc.Step("simplify", e, result)
	}
	return result, nil
}

// mostTerms bounds the work on one form: a product that would multiply out to more is not tried.
const mostTerms = 120

// way is one route to another form of an expression. It may fail, or return nil.
type way func(*expr.Scope, *expr.Expr) *expr.Expr

func (w way) on(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	return attempt(sc, func(sc *expr.Scope) *expr.Expr { return w(sc, e) })
}

func simplify(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	const rounds = 3
	if len(e.Args()) == 0 {
		return e
	}
	if e.IsRelation() {
		return simplifyRelation(sc, e)
	}
	e = sc.Refine(simplifyInside(sc, e))
	if e.Any(isInexactOrInfinite) {
		return exprs.Defined(e)
	}
	if e.Any(exprs.Headed("delta", "delta[]")) {
		// An impulse reads best with a constant weight, even where that is longer.
		e = cmp.Or(way(asSignal).on(sc, e), e)
	}
	for range rounds {
		next := shortestWith(sc, e, lowestTerms, multipliedOut, byTerms, asSignal, byTrigonometry, byLogarithms, byComplexParts, byGamma, byRootSums, byInverseAngles)
		if next.Equal(e) {
			break
		}
		e = next
	}
	if hasFractionBelow(e) {
		e = cmp.Or(way(withoutCompoundFraction).on(sc, e), e)
	}
	return withExactValues(sc, withoutComplexPowers(sc, exprs.Defined(e)))
}

// hasFractionBelow reports whether e divides by a sum that divides by a parameter, as 1/(1/a + 1/b) does.
func hasFractionBelow(e *expr.Expr) bool {
	dividesByParameter := func(part *expr.Expr) bool {
		return isReciprocal(part) && part.Arg(0).Kind() == expr.KindSymbol && !part.Has(expr.Z)
	}
	return slices.ContainsFunc(e.Factors(), func(factor *expr.Expr) bool {
		return isReciprocal(factor) && isWholePower(factor) && exprs.IsSum(factor.Arg(0)) && slices.ContainsFunc(factor.Arg(0).Terms(), func(term *expr.Expr) bool {
			return slices.ContainsFunc(term.Factors(), dividesByParameter)
		})
	})
}

// withoutCompoundFraction prefers lowest terms to a compound fraction, unless they are far longer.
func withoutCompoundFraction(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if flat := lowestTerms(sc, e); length(flat) <= length(e)*3/2 {
		return flat
	}
	return nil
}

func isInexactOrInfinite(e *expr.Expr) bool { return e == expr.Inf || e.Kind() == expr.KindDecimal }

func simplifyRelation(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if len(switchVariables(sc, e)) > 0 {
		return sc.Refine(e) // a relation depends on the values at the jumps too
	}
	e = exprs.Defined(e.Map(func(side *expr.Expr) *expr.Expr { return simplify(sc, side) }))
	if exprs.Headed("==", "!=", "<", "<=")(e) && !e.Any(isInexactOrInfinite) {
		if vanishes(sc, expr.Sub(e.Arg(0), e.Arg(1))) {
			return expr.Call(e.Head(), expr.Zero, expr.Zero)
		}
	}
	return sc.Refine(e)
}

// simplifyInside simplifies the arguments of the calls in e, and what stands under its roots.
func simplifyInside(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	return exprs.Defined(expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		switch {
		case bindsSymbol(part):
			return part
		case part.Kind() != expr.KindCall && part.Kind() != expr.KindSignal && isWholePower(part):
			return nil
		}
		inner := part.Map(func(arg *expr.Expr) *expr.Expr { return simplify(sc, arg) })
		if isTrig(inner) {
			return family(sc.Fork(), "trig", "quarter", "imaginary").onCalls(inner)
		}
		return inner
	}))
}

func bindsSymbol(e *expr.Expr) bool { return exprs.Headed("root", "rootsum", "int", "sum", "limit")(e) }

// length is the measure of simplicity: the characters printed, without blanks.
func length(e *expr.Expr) int {
	text := e.String()
	return len(text) - strings.Count(text, " ")
}

// shortest returns the first of the shortest forms. All but the first may be nil.
func shortest(best *expr.Expr, others ...*expr.Expr) *expr.Expr {
	for _, other := range others {
		if other != nil && length(other) < length(best) {
			best = other
		}
	}
	return best
}

func shortestWith(sc *expr.Scope, e *expr.Expr, ways ...way) *expr.Expr {
	best := e
	for _, w := range ways {
		best = shortest(best, w.on(sc, e))
	}
	return best
}

// termCount estimates how many terms e has once it is multiplied out, with waves as exponentials.
func termCount(e *expr.Expr) float64 {
	count := 1.0
	switch base, exponent := e.Base(); {
	case isTrig(e):
		return 2
	case exprs.IsSum(e):
		count = 0
		for _, term := range e.Args() {
			count += termCount(term)
		}
	case e.Kind() == expr.KindProduct:
		for _, factor := range e.Args() {
			count *= termCount(factor)
		}
	case e.Kind() == expr.KindPower:
		power, _ := exponent.Int()
		terms := termCount(base)
		for i := 1; i <= max(power, -power) && terms > 1 && count <= mostTerms; i++ {
			count *= (terms + float64(i-1)) / float64(i)
		}
	}
	return count
}

func lowestTerms(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if e.Any(isTrig) && termCount(e) > mostTerms && e.Any(isHighPower) {
		return e
	}
	if v := variableOfManyFractions(e); v != nil { // partial fractions find what cancels as well
		return fault.Must(ratfunc.PartialFractions(sc, e, v, ratfunc.OverCoefficients))
	}
	k := field.New(sc, e)
	value := k.From(e)
	if k.Vanishes(value) {
		return expr.Zero
	}
	return sc.Refine(k.Expr(value))
}

// variableOfManyFractions returns the variable of a sum that would be huge over one denominator, or
// nil. That takes fewer fractions where each brings a parameter or a delay of its own.
func variableOfManyFractions(e *expr.Expr) *expr.Expr {
	terms := e.Terms()
	for _, v := range terms[len(terms)-1].Symbols() {
		count := len(rational.Summands(e, v))
		if count > mostTerms || count > mostTerms/4 && !rational.IsRational(e, v) || count > 1 && len(e.Symbols()) > count {
			return v
		}
	}
	return nil
}

func isHighPower(e *expr.Expr) bool {
	_, exponent := e.Base()
	power, _ := exponent.Int()
	return max(power, -power) > mostTerms/4
}

func byRootSums(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if !e.Any(exprs.Headed("rootsum")) || termCount(e) > mostTerms {
		return nil
	}
	return rational.JoinRootSums(sc, expr.Distribute(sc, e))
}

func byGamma(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if !e.Any(exprs.Headed("gamma", "factorial", "erfc")) {
		return nil
	}
	// Factorials stay factorials: n*gamma(n) has no value at 0.
	hasGamma := e.Any(exprs.Headed("gamma"))
	reduced := lowestTerms(sc, expr.Replace(field.InFewerFunctions(e), func(part *expr.Expr) *expr.Expr {
		if !part.Is("gamma") || part.IsConstant() || hasGamma && !part.Arg(0).IsInteger() {
			return nil
		}
		return expr.Div(expr.Call("factorial", part.Arg(0)), part.Arg(0))
	}))
	if reduced == nil {
		return nil
	}
	return withLongerFactorials(reduced)
}

// withLongerFactorials writes (n + 1)*factorial(n) in a product as factorial(n + 1).
func withLongerFactorials(e *expr.Expr) *expr.Expr {
	for _, factor := range e.Factors() {
		if base, exponent := factor.Base(); base.Is("factorial") {
			next := expr.Add(base.Arg(0), expr.One)
			if slices.ContainsFunc(e.Factors(), expr.Pow(next, exponent).Equal) {
				return withLongerFactorials(expr.Mul(e, expr.Pow(expr.Div(expr.Call("factorial", next), expr.Mul(next, base)), exponent)))
			}
		}
	}
	return e
}

func multipliedOut(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if termCount(e) > mostTerms {
		return nil
	}
	flat := exprs.Flat(sc, e)
	return shortest(flat, signal.FactoredSum(flat.Terms()...))
}

// byTerms simplifies the terms of a sum, or the factors of a product, each on its own.
func byTerms(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if e.Kind() == expr.KindCall || !isWholePower(e) {
		return nil
	}
	return e.Map(func(part *expr.Expr) *expr.Expr {
		if !part.Any(exprs.IsSum) && !part.Any(isTrig) {
			return part
		}
		return shortestWith(sc, part, lowestTerms, byTerms, byTrigonometry)
	})
}

// switchVariables returns the variables in which e has a step, pulse or impulse.
func switchVariables(sc *expr.Scope, e *expr.Expr) []signal.Axis {
	var axes []signal.Axis
	for _, v := range e.Symbols() {
		if axis := (signal.Axis{Scope: sc, Var: v, Discrete: v.IsInteger()}); v.IsReal() && axis.HasSwitch(e) {
			axes = append(axes, axis)
		}
	}
	return axes
}

func asSignal(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	for _, axis := range switchVariables(sc, e) {
		if v := axis.Var; v.Equal(expr.T) || v.Equal(expr.N) || v.Equal(expr.W) {
			x := axis.Read(e)
			if isSilent(x) {
				return expr.Zero
			}
			return shortest(x.Expr(), switchedOn(x).Expr())
		}
	}
	return nil
}

func byLogarithms(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if !e.Any(exprs.Headed("log")) || termCount(e) > mostTerms {
		return nil
	}
	return shortest(joinLogs(sc, e), expandFunctions(sc, e))
}

func byComplexParts(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if !e.Any(exprs.Headed("re", "im", "conj")) {
		return nil
	}
	return shortest(lowestTerms(sc, family(sc, "signal", "complex").onCalls(e)), lowestTerms(sc, withConjugates(sc, e)))
}

// withConjugates writes real parts, imaginary parts and moduli of complex values by conjugates.
func withConjugates(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	return family(sc, "signal", "parts").onCalls(e)
}
