package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/signal"
)

// Equal reports whether a and b have the same value wherever both have one, under the assumptions
// of sc. It knows that they do from a proof, and that they do not from a point, which it gives in
// a note. Signals that differ only at the instants where they jump are equal, with a note.
func Equal(sc *expr.Scope, a, b *expr.Expr) (equal, known bool, err error) {
	defer fault.Catch(&err)
	if exprs.Defined(a).Equal(exprs.Defined(b)) {
		return true, true, nil
	}
	if a.IsRelation() || b.IsRelation() {
		fault.Raise(fault.Argument, "equal compares formulas, not relations")
	}
	if a.Has(expr.Inf) || b.Has(expr.Inf) {
		return false, a.IsConstant() && b.IsConstant() && !a.Any(bindsSymbol) && !b.Any(bindsSymbol), nil
	}
	if point, found := findWitness(sc, a, b); found {
		sc.Note("they differ%s", point)
		return false, true, nil
	}
	gap := exprs.Defined(expr.Sub(a, b))
	if vanishes(sc, gap) {
		noteJumps(sc, gap)
		return true, true, nil
	}
	return false, impulsesDiffer(sc, gap), nil
}

// vanishes reports whether e is proved to be 0.
func vanishes(sc *expr.Scope, e *expr.Expr) bool {
	if e = sc.Refine(e); e.IsZero() {
		return true
	}
	proofs := []func(*expr.Scope, *expr.Expr) bool{
		isZeroInField, isZeroInExponentials, isZeroSignal, isZeroOnceOpened, isZeroOnceSquared, isZeroAngle,
	}
	return slices.ContainsFunc(proofs, func(proof func(*expr.Scope, *expr.Expr) bool) bool {
		return attempt(sc, func(sc *expr.Scope) *expr.Expr {
			if proof(sc, e) {
				return expr.Zero
			}
			return nil
		}) != nil
	})
}

func isZeroInField(sc *expr.Scope, e *expr.Expr) bool {
	k := field.New(sc, exprs.Defined(e))
	return k.Vanishes(k.From(e)) || e.IsConstant() && sc.Sign(e) == expr.ZeroSign
}

func isZeroInExponentials(sc *expr.Scope, e *expr.Expr) bool {
	return isZeroInField(sc, asExponentials(sc, e))
}

// isZeroOnceOpened simplifies the arguments of calls, and opens logarithms and complex parts.
func isZeroOnceOpened(sc *expr.Scope, e *expr.Expr) bool {
	e = family(sc, "signal", "angle").onCalls(e)
	e = sc.Refine(upwards(e, func(part *expr.Expr) *expr.Expr {
		if bindsSymbol(part) || part.Kind() != expr.KindCall && part.Kind() != expr.KindSignal && isWholePower(part) {
			return nil
		}
		return part.Map(func(arg *expr.Expr) *expr.Expr {
			if arg.IsRelation() {
				return arg
			}
			return lowestTerms(sc, arg)
		})
	}))
	return isZeroInField(sc, e) || isZeroInExponentials(sc, withConjugates(sc, e)) || isZeroInField(sc, expandFunctions(sc, e))
}

// isZeroOnceSquared proves left == right from their squares, when they have the same sign.
func isZeroOnceSquared(sc *expr.Scope, e *expr.Expr) bool {
	isRoot := func(part *expr.Expr) bool { return part.Is("abs") || !isWholePower(part) && !part.IsConstant() }
	i := slices.IndexFunc(e.Terms(), func(term *expr.Expr) bool { return term.Any(isRoot) })
	if i < 0 {
		return false
	}
	left := e.Terms()[i]
	right := expr.Sub(left, e)
	signs := [2]expr.Signs{sc.Sign(left), sc.Sign(right)}
	both := func(allowed expr.Signs) bool { return signs[0].Within(allowed) && signs[1].Within(allowed) }
	if !both(expr.Positive|expr.ZeroSign) && !both(expr.Negative|expr.ZeroSign) {
		return false
	}
	squares := expr.Sub(expr.PowInt(left, 2), expr.PowInt(right, 2))
	return isZeroInField(sc, squares) || isZeroInExponentials(sc, withConjugates(sc, squares))
}

// isZeroAngle proves a sum of inverse circular functions 0: it is less than a turn, and its cosine is 1.
func isZeroAngle(sc *expr.Scope, e *expr.Expr) bool {
	if !e.Any(exprs.Headed("atan", "asin", "acos", "atan2")) {
		return false
	}
	turn := exprs.TwoPi()
	return sc.Sign(expr.Sub(turn, e)) == expr.Positive && sc.Sign(expr.Add(turn, e)) == expr.Positive &&
		isZeroInField(sc, expr.Sub(sc.Refine(expandFunctions(sc, expr.Call("cos", e))), expr.One))
}

func isZeroSignal(sc *expr.Scope, e *expr.Expr) bool {
	return slices.ContainsFunc(switchVariables(sc, e), func(axis signal.Axis) bool {
		return attempt(sc, func(sc *expr.Scope) *expr.Expr {
			if axis.Scope = sc; isSilent(axis.Read(e)) {
				return expr.Zero
			}
			return nil
		}) != nil
	})
}

// switchedOn writes each piece of x that is switched off as one that is always on, less one that is switched on.
func switchedOn(x signal.Signal) signal.Signal {
	b := x.NewBuilder()
	for _, piece := range x.Pieces {
		if piece.Side != signal.Left {
			b.Add(piece.Side, piece.At, piece.Terms...)
			continue
		}
		b.Add(signal.Always, expr.Zero, x.Reorigin(piece.Terms, piece.At, expr.Zero)...)
		b.Add(signal.Right, piece.At, signal.Negated(piece.Terms)...)
	}
	for _, impulse := range x.Impulses {
		b.AddImpulse(impulse)
	}
	return b.Signal()
}

// isSilent reports whether x is proved to be 0 between its jumps, and to have no impulses.
func isSilent(x signal.Signal) bool {
	x = switchedOn(x)
	if x.Discrete && !x.IsZero() && x.IsBrief() {
		return hasZeroSamples(x)
	}
	sounds := func(e *expr.Expr) bool { return !isZeroInExponentials(x.Scope, e) }
	return !slices.ContainsFunc(x.Impulses, func(impulse signal.Impulse) bool { return sounds(impulse.Weight) }) &&
		!slices.ContainsFunc(x.Pieces, func(piece signal.Piece) bool { return sounds(x.Sum(piece.Terms)) })
}

// hasZeroSamples checks each sample of a sequence from its first switch to its last.
func hasZeroSamples(x signal.Signal) bool {
	const longest = 1000
	var places []int
	for _, instant := range x.Instants() {
		place, whole := instant.Int()
		if !whole {
			return false
		}
		places = append(places, place)
	}
	first, last, sequence := slices.Min(places), slices.Max(places), x.Expr()
	for n := first; n <= last; n++ {
		if last-first > longest || !isZeroInField(x.Scope, expr.Subs(sequence, x.Var, expr.Int(n))) {
			return false
		}
	}
	return true
}

// noteJumps tells of a jump at which the difference of two equal signals is not 0.
func noteJumps(sc *expr.Scope, gap *expr.Expr) {
	for _, axis := range switchVariables(sc, gap) {
		for _, at := range landmarks(gap, axis.Var) {
			value := expr.Subs(gap, axis.Var, at)
			if ruledOut, _ := sc.Decide(expr.NotEq(axis.Var, at)); ruledOut || value.Err() != nil {
				continue
			}
			if _, found := findWitness(sc, value, expr.Zero); found {
				sc.Note("they are equal as signals, though their values differ at the jump at %v = %v", axis.Var, at)
				return
			}
		}
	}
}

// impulsesDiffer looks for an impulse that is left in the difference of two signals.
func impulsesDiffer(sc *expr.Scope, gap *expr.Expr) bool {
	return slices.ContainsFunc(switchVariables(sc, gap), func(axis signal.Axis) bool {
		var point string
		at := attempt(sc, func(sc *expr.Scope) *expr.Expr {
			axis.Scope = sc
			x := axis.Read(gap)
			if axis.Discrete || !x.Elementary() {
				return nil
			}
			for _, impulse := range x.Impulses {
				var found bool
				if point, found = findWitness(sc, impulse.Weight, expr.Zero); found && standsAlone(x, impulse) {
					return impulse.At
				}
			}
			return nil
		})
		if at != nil {
			sc.Note("their impulses at %v = %v differ in weight%s", axis.Var, at, point)
		}
		return at != nil
	})
}

// standsAlone reports whether no other impulse of x is bound to coincide with the given one.
func standsAlone(x signal.Signal, impulse signal.Impulse) bool {
	return !slices.ContainsFunc(x.Impulses, func(other signal.Impulse) bool {
		if other == impulse {
			return false
		}
		_, apart := findWitness(x.Scope, other.At, impulse.At)
		_, unlike := findWitness(x.Scope, other.Order, impulse.Order)
		return !apart && !unlike
	})
}
