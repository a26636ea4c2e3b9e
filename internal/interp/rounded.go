package interp

import (
	"cmp"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// roundingRootSums makes a design work in decimals when its constant arguments hold a rootsum, as a sampled plant does:
// each such sum is a generator of its own, so the exact result would fill pages. It runs at two precisions, which must agree.
func roundingRootSums(run func(*Call) Value) func(*Call) Value {
	return func(c *Call) Value {
		var trees []*expr.Expr
		for _, arg := range c.args {
			trees = append(trees, arg.trees()...)
		}
		if len(exprs.Find(exprs.Headed("rootsum"), trees...)) == 0 || len(exprs.Symbols(trees...)) > 0 {
			return run(c)
		}
		const guardDigits = 30
		sc, given, digits := c.Scope(), c.args, cmp.Or(c.ev.options.Digits, vpaDigits)
		round := func(v Value, digits int) Value {
			return v.withTrees(sc, fault.Must(numeric.Round(sc.Context(), digits, v.trees()...)).Values)
		}
		at := func(working int) (results []Value) {
			c.args = slices.Clone(given)
			for i, arg := range given {
				c.args[i] = round(arg, working).mapData(sc, exprs.Unrounded)
			}
			result := run(c)
			results = []Value{result}
			if all, ok := result.Data.(several); ok {
				results = all.values
			}
			for i, value := range results {
				results[i] = round(value, digits)
			}
			return results
		}
		coarse, fine := at(digits+guardDigits), at(digits+2*guardDigits)
		if !slices.EqualFunc(coarse, fine, func(a, b Value) bool { return slices.EqualFunc(a.trees(), b.trees(), (*expr.Expr).Equal) }) {
			fault.Raise(fault.Unsupported, "the result depends on the rounding of the sums over roots, as where a mode is hidden")
		}
		sc.MarkInexact()
		sc.Note("the sums over roots were rounded; the digits shown are those on which two precisions agree")
		if len(fine) == 1 {
			return fine[0]
		}
		return c.Several(fine...)
	}
}
