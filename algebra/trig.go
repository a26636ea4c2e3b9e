package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/group"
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
	for _, members := range group.By(e.Terms(), hash, func(a, b *expr.Expr) bool { return below(a).Equal(below(b)) }) {
		divisor := below(members[0])
		for i, term := range members {
			members[i] = expr.Mul(term, divisor)
		}
		fractions = append(fractions, expr.Div(expr.Add(members...), divisor))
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
		result = exprs.Flat(sc, result)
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

// partition returns the sum of the terms of e that pass the test, and that of the others.
func partition(e *expr.Expr, test func(*expr.Expr) bool) (passed, failed *expr.Expr) {
	terms := slices.Clone(e.Terms())
	failed = expr.Add(slices.DeleteFunc(slices.Clone(terms), test)...)
	return expr.Add(slices.DeleteFunc(terms, func(term *expr.Expr) bool { return !test(term) })...), failed
}
