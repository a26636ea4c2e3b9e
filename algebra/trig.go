package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// largestMultiple is the largest k for which sin(k*x) is opened.
const largestMultiple = 100

func isWave(e *expr.Expr) bool { return exprs.Headed("sin", "cos", "sinh", "cosh")(e) }

func isTrig(e *expr.Expr) bool {
	return isWave(e) || exprs.Headed("tan", "cot", "sec", "csc", "tanh")(e)
}

// ExpandFunctions is Expand that also opens sums and whole multiples of angles, and logarithms of
// products and powers whose parts are known to be positive.
func ExpandFunctions(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	return reduceRoots(sc, expandFunctions(sc, exprs.Defined(e))), nil
}

func expandFunctions(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	e = expand(sc, e)
	if !e.Any(isTrig) && !e.Any(exprs.Headed("log")) {
		return e
	}
	o := opener{family(sc, "trig", "quarter", "add", "multiple"), family(sc, "log", "open"), map[string]*expr.Expr{}}
	opened := expand(sc, upwards(e, o.open))
	if e.Any(isReciprocal) || !e.Any(exprs.Headed("tan", "tanh")) {
		return opened
	}
	return byDenominator(opened)
}

// byDenominator joins the terms that stand over the same sum, as those of an opened tangent do.
func byDenominator(e *expr.Expr) *expr.Expr {
	below := func(term *expr.Expr) *expr.Expr {
		_, divisor := splitFraction(term)
		return divisor
	}
	var fractions []*expr.Expr
	hash := func(term *expr.Expr) uint64 { return below(term).Hash() }
	for _, group := range signal.GroupBy(e.Terms(), hash, func(a, b *expr.Expr) bool { return below(a).Equal(below(b)) }) {
		divisor := below(group[0])
		for i, term := range group {
			group[i] = expr.Mul(term, divisor)
		}
		fractions = append(fractions, expr.Div(expr.Add(group...), divisor))
	}
	return expr.Add(fractions...)
}

// opener remembers the calls that it opened, since the rows for multiples are recurrences.
type opener struct {
	angles, logs identities
	opened       map[string]*expr.Expr
}

func (o opener) open(call *expr.Expr) *expr.Expr {
	sc, rows := o.angles.sc, o.angles
	switch {
	case call.Is("log"):
		rows = o.logs
	case !isTrig(call):
		return nil
	case isLargeMultiple(call.Arg(0)):
		sc.Note("%v stays as it is: multiples of an angle are opened up to %d", call, largestMultiple)
		return nil
	}
	key := call.String()
	if result, done := o.opened[key]; done {
		return result
	}
	o.opened[key] = nil
	result := rows.once(call)
	if result == nil {
		return nil
	}
	result = upwards(result, o.open)
	if call.Is("tan") || call.Is("tanh") {
		if slices.ContainsFunc(result.Terms(), isNestedFraction) {
			result = overOneBar(sc, result)
		}
	} else {
		result = distributed(sc, result)
	}
	o.opened[key] = result
	return result
}

func isLargeMultiple(angle *expr.Expr) bool {
	coefficient, rest := angle.Coefficient()
	k := expr.Number(coefficient)
	return !rest.IsOne() && k.IsInteger() && expr.Less(expr.Int(largestMultiple), k) == expr.True
}

func isNestedFraction(e *expr.Expr) bool {
	_, below := splitFraction(e)
	return below.Any(isReciprocal)
}

// overOneBar brings e to lowest terms, treating each of its calls as a symbol.
func overOneBar(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	return withCallsAsSymbols(e, func(named *expr.Expr) *expr.Expr { return lowestTerms(sc, named) })
}

func withCallsAsSymbols(e *expr.Expr, rearrange func(*expr.Expr) *expr.Expr) *expr.Expr {
	var calls, names []*expr.Expr
	named := expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if part.Kind() != expr.KindCall {
			return nil
		}
		if i := slices.IndexFunc(calls, part.Equal); i >= 0 {
			return names[i]
		}
		name := expr.Fresh("f", expr.Complex, append(slices.Clone(names), e)...)
		calls, names = append(calls, part), append(names, name)
		return name
	})
	return exprs.Substitute(rearrange(named), names, calls)
}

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
	if e.Kind() == expr.KindCall || e.Kind() == expr.KindSignal || !isSum(e) && len(e.Factors()) == 1 && !isWholePower(e) {
		return exprs.Defined(e.Map(func(part *expr.Expr) *expr.Expr { return combine(sc, part) }))
	}
	if above, below := splitFraction(e); below.Any(isWave) {
		quotient := exprs.Defined(expr.Div(combine(sc, above), combine(sc, below)))
		return shortest(quotient, way(overOneBar).on(sc, quotient))
	}
	rows := family(sc, "trig", "power", "product")
	terms := slices.Clone(distributed(sc, e).Terms())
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
			others = append(others, combine(rows.sc, factor))
			continue
		}
		fault.Bound("the power of a sine or cosine", float64(power), highestPower)
		for range power {
			terms := slices.Clone(sum.Terms())
			for i, term := range terms {
				terms[i] = timesWave(rows, term, base)
			}
			sum = distributed(rows.sc, expr.Add(terms...))
		}
	}
	return distributed(rows.sc, expr.Mul(append(others, sum)...))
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
		return expr.Call(part.Head(), distributed(sc, part.Arg(0)))
	})
}

func joinLogs(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if !e.Any(exprs.Headed("log")) {
		return e
	}
	rows := family(sc, "log", "join")
	return upwards(e, func(part *expr.Expr) *expr.Expr {
		for isSum(part) {
			joined := joinedPairs(rows, part, exprs.Headed("log"), 1)
			if len(joined) == 0 {
				break
			}
			part = joined[0]
		}
		return part
	})
}

// RewriteAsExp writes the circular and hyperbolic functions in e, sinc and diric as exponentials.
func RewriteAsExp(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	result := asExponentials(sc, exprs.Defined(e))
	return shortest(result, attempt(sc, func(sc *expr.Scope) *expr.Expr { return expand(sc, result) })), nil
}

func asSines(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	return family(sc, "trig", "quotient").onCalls(family(sc, "signal", "kernel").onCalls(e))
}

func asExponentials(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	return withFlatAngles(sc, family(sc, "trig", "euler").onCalls(asSines(sc, e)))
}

// RewriteAsTrig writes the imaginary part of each exponent in e as a cosine and a sine. When there
// is none, it writes the exponentials as hyperbolic functions.
func RewriteAsTrig(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	result := asCircular(sc, family(sc, "signal", "kernel").onCalls(exprs.Defined(e)))
	if result.Equal(e) && !e.Any(isTrig) {
		result = asHyperbolic(sc, e)
	}
	return result, nil
}

func asHyperbolic(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	return shortestExpansion(sc, family(sc, "trig", "exp-hyperbolic").onCalls(e))
}

func asCircular(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	euler := family(sc, "trig", "exp-circular")
	result := upwards(e, func(part *expr.Expr) *expr.Expr {
		if !part.Is("exp") {
			return nil
		}
		turning, growing := partition(distributed(sc, part.Arg(0)), func(term *expr.Expr) bool {
			return slices.Contains(term.Factors(), expr.J)
		})
		angle := expr.Fresh("a", expr.Complex, part)
		turn := identities{sc.Fork(), euler.rows}.once(expr.Exp(expr.Mul(expr.J, angle)))
		if turning.IsZero() || turn == nil {
			return nil
		}
		value := expr.Mul(expr.Exp(growing), expr.Subs(turn, angle, distributed(sc, expr.Div(turning, expr.J))))
		sc.Step("trig.exp-circular", part, value)
		return value
	})
	if result.Equal(e) {
		return e
	}
	return shortestExpansion(sc, result)
}

func shortestExpansion(sc *expr.Scope, e *expr.Expr) *expr.Expr { return shortest(expand(sc, e), e) }

// partition returns the sum of the terms of e that pass the test, and that of the others.
func partition(e *expr.Expr, test func(*expr.Expr) bool) (passed, failed *expr.Expr) {
	terms := slices.Clone(e.Terms())
	failed = expr.Add(slices.DeleteFunc(slices.Clone(terms), test)...)
	return expr.Add(slices.DeleteFunc(terms, func(term *expr.Expr) bool { return !test(term) })...), failed
}
