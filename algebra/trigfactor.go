package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// TrigFactor writes sums of sines and cosines of equal amplitude as products.
func TrigFactor(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	return trigFactor(sc, exprs.Defined(e)), nil
}

func trigFactor(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	rows := family(sc, "trig", "sum")
	return upwards(e, func(part *expr.Expr) *expr.Expr { return factorWaves(rows, part) })
}

// factorWaves joins terms in pairs, which ends because each step leaves fewer of them. In a short
// sum it tries every pairing.
func factorWaves(rows identities, sum *expr.Expr) *expr.Expr {
	const shortSum, allPairs = 4, 6
	if !exprs.IsSum(sum) || !sum.Any(isWave) {
		return sum
	}
	tries := 1
	if len(sum.Terms()) <= shortSum {
		tries = allPairs
	}
	best := sum
	for _, joined := range joinedPairs(rows, sum, isWave, tries) {
		factors := slices.Clone(signal.FactoredSum(joined.Terms()...).Factors())
		for i, factor := range factors {
			if len(factor.Terms()) < len(sum.Terms()) {
				factors[i] = factorWaves(rows, factor)
			}
		}
		next := expr.Mul(factors...)
		if fewer := len(best.Terms()) - len(next.Terms()); fewer > 0 || fewer == 0 && length(next) < length(best) {
			best = next
		}
	}
	return best
}

// joinedPairs returns up to most forms of a sum, in each of which a row has made one term of two.
func joinedPairs(rows identities, sum *expr.Expr, isCall func(*expr.Expr) bool, most int) (forms []*expr.Expr) {
	terms := sum.Terms()
	for i, first := range terms {
		fault.Poll(rows.sc.Context())
		for j, second := range terms[:i] {
			joined := joinPair(rows, first, second, isCall)
			if joined == nil {
				continue
			}
			others := slices.Concat(terms[:j], terms[j+1:i], terms[i+1:])
			if forms = append(forms, expr.Add(append(others, joined)...)); len(forms) == most {
				return forms
			}
		}
	}
	return forms
}

// joinPair uses a row on c*f + c*g or c*f - c*g, where f is a call and g is a call or 1.
func joinPair(rows identities, first, second *expr.Expr, isCall func(*expr.Expr) bool) *expr.Expr {
	for _, f := range first.Factors() {
		if !isCall(f) {
			continue
		}
		c := expr.Div(first, f)
		g := expr.Div(second, c)
		if unsigned := shortest(g, expr.Neg(g)); !isCall(unsigned) && !unsigned.IsOne() {
			continue
		}
		for _, sign := range []*expr.Expr{expr.One, expr.Int(-1)} {
			if joined := rows.once(expr.Mul(sign, expr.Add(f, g))); joined != nil {
				return expr.Mul(sign, c, shortest(joined, withFlatAngles(rows.sc, joined)))
			}
		}
	}
	return nil
}
