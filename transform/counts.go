package transform

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// method is what a transform does, in its own variables.
type method = func(*expr.Scope, *expr.Expr, expr.Region) lookup.Image

// withWholeCounts takes the parameters that count samples to be whole, and records that they must be.
// Lengths, delays and periods always count samples. Orders and exponents do when nothing else serves.
func withWholeCounts(apply method) method {
	return func(sc *expr.Scope, e *expr.Expr, region expr.Region) (image lookup.Image) {
		lengths, orders := parametersIn(sc, e, lengthIn), parametersIn(sc, e, orderIn)
		if !slices.ContainsFunc(orders, func(p *expr.Expr) bool { return !exprs.Proves(sc, exprs.Wholeness(p)) }) {
			return takenAsWhole(slices.Concat(lengths, orders), apply)(sc, e, region)
		}
		trial := sc.Fork()
		err := fault.Try(func() { image = takenAsWhole(lengths, apply)(trial, e, region) })
		if fault.Is(err, fault.Unsupported) {
			return takenAsWhole(slices.Concat(lengths, orders), apply)(sc, e, region)
		}
		fault.Check(err)
		sc.Adopt(trial)
		return image
	}
}

// withWholeLengths applies an operation to sequences whose symbolic lengths and delays are taken to be whole.
// A term that is shifted by a real symbol would not cancel against the same one before the shift.
func withWholeLengths(sc *expr.Scope, operation func(sc *expr.Scope, sequences []*expr.Expr) *expr.Expr, sequences ...*expr.Expr) *expr.Expr {
	all := expr.Formal("all", sequences...)
	apply := func(sc *expr.Scope, all *expr.Expr, _ expr.Region) lookup.Image {
		if exprs.HasCall(all, "comb") { // it is a sequence once its delay is whole
			all = formula.Discrete(all, expr.N)
		}
		return lookup.Image{Value: operation(sc, exprs.Defined(all).Args())}
	}
	return takenAsWhole(parametersIn(sc, all, lengthIn), apply)(sc, all, expr.Region{}).Value
}

// lengthIn returns the delay of a switch or a sequence, or the length of a window or a period, or else nil.
func lengthIn(e *expr.Expr) *expr.Expr {
	if e.Kind() == expr.KindSignal {
		return delayOf(e.Arg(0))
	}
	switch e.Head() {
	case "u[]", "delta[]", "abs", "sgn":
		return delayOf(e.Arg(0))
	case "rect[]", "tri[]", "floor":
		if slope, _, ok := expr.Linear(e.Arg(0), expr.N); ok && !slope.IsZero() {
			return expr.PowInt(slope, -1)
		}
	case "mod", "comb":
		if delay := delayOf(e.Arg(0)); delay != nil {
			return expr.Add(delay, e.Arg(1))
		}
	}
	if e.IsRelation() && len(e.Comparisons()) == 1 && len(e.Args()) == 2 {
		sides := e.Comparisons()[0]
		return delayOf(expr.Replace(expr.Sub(sides.Left, sides.Right), func(part *expr.Expr) *expr.Expr {
			if part.Is("abs") && part.Has(expr.N) { // abs(n) <= M has the ends of n <= M and its mirror image
				return part.Arg(0)
			}
			return nil
		}))
	}
	return nil
}

// delayOf returns what an index adds to n or to -n, or else nil.
func delayOf(index *expr.Expr) *expr.Expr {
	if slope, offset, ok := expr.Linear(index, expr.N); ok && expr.Abs(slope).IsOne() {
		return offset
	}
	return nil
}

// orderIn returns the order of a binomial, a pole or a kernel, or the delay of a spectrum, or else nil.
func orderIn(e *expr.Expr) *expr.Expr {
	switch base, exponent := e.Base(); {
	case e.Is("binomial") && e.Has(expr.N), e.Is("diric"):
		return e.Arg(1)
	case e.Is("comb") && e.Has(expr.W):
		return expr.Div(exprs.TwoPi(), e.Arg(1))
	case e.Is("exp") || e.Is("sin"):
		slope, _, ok := expr.Linear(e.Arg(0), expr.W)
		if ok && e.Is("exp") {
			return expr.Mul(expr.J, slope)
		} else if ok {
			_, order := slope.Coefficient()
			return order
		}
	case base.Has(expr.Z) || base.Has(expr.W):
		return exponent
	}
	return nil
}

// parametersIn lists the real parameters that are terms of the counts in e, and that may be whole.
func parametersIn(sc *expr.Scope, e *expr.Expr, countIn func(*expr.Expr) *expr.Expr) (found []*expr.Expr) {
	e.Any(func(part *expr.Expr) bool {
		count := countIn(part)
		if count == nil {
			return false
		}
		for _, term := range expr.Distribute(sc, count).Terms() {
			if term.LooksNegative() {
				term = expr.Neg(term)
			}
			term = expr.Mul(slices.DeleteFunc(slices.Clone(term.Factors()), isIndex)...)
			isParameter := term.Kind() == expr.KindSymbol && !term.IsConstant() && term.Domain() == expr.Real && !term.Equal(expr.W)
			if isParameter && !slices.ContainsFunc(found, term.Equal) && sc.Fork().Require(exprs.Wholeness(term)) {
				found = append(found, term)
			}
		}
		return false
	})
	return found
}

func isIndex(e *expr.Expr) bool { return e.Kind() == expr.KindSymbol && e.IsInteger() }

// takenAsWhole applies a method with integer symbols in place of the parameters.
func takenAsWhole(parameters []*expr.Expr, apply method) method {
	if len(parameters) == 0 {
		return apply
	}
	var there, back [][2]*expr.Expr
	for _, p := range parameters {
		whole := expr.SymbolIn(p.Name(), expr.Integer)
		there, back = append(there, [2]*expr.Expr{p, whole}), append(back, [2]*expr.Expr{whole, p})
	}
	return func(sc *expr.Scope, e *expr.Expr, region expr.Region) lookup.Image {
		var known []*expr.Expr
		for _, relation := range slices.Concat(sc.Assumptions(), sc.Conditions()) {
			known = append(known, rename(relation, there))
		}
		inner := expr.NewScope(sc.Context(), known...)
		if sc.Tracing() {
			inner.Trace()
		}
		image := apply(inner, rename(e, there), renameBounds(region, there))
		for _, p := range parameters {
			sc.Require(exprs.Wholeness(p))
		}
		for _, condition := range inner.Conditions() {
			sc.Require(rename(condition, back))
		}
		for _, note := range inner.Notes() {
			sc.Note("%s", note)
		}
		for _, step := range inner.Steps() {
			sc.Step(step.Rule, rename(step.Before, back), rename(step.After, back))
		}
		return lookup.Image{Value: rename(image.Value, back), Region: renameBounds(image.Region, back)}
	}
}

func renameBounds(region expr.Region, pairs [][2]*expr.Expr) expr.Region {
	if !region.IsZero() {
		region.Lower, region.Upper = rename(region.Lower, pairs), rename(region.Upper, pairs)
	}
	return region
}
