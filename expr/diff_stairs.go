package expr

import (
	"slices"
	"strconv"

	"github.com/symsig/symsig/internal/fault"
)

// stair is a function that jumps again and again: floor, mod, wrap, or the step or sign of a wave.
// The chain rule does not hold at its jumps.
type stair struct {
	call, frozen  *Expr // the symbol frozen stands for it
	level         *Expr // stairs of one level jump together
	train         *Expr // a unit impulse in the argument at each jump
	before, after *Expr // its values at a jump, as the argument grows
	slope         *Expr // in the argument, between jumps
}

func readStair(e, v *Expr) (stair, bool) {
	if e.kind != KindCall || len(e.args) == 0 || !e.args[0].Has(v) {
		return stair{}, false
	}
	x := e.args[0]
	sawtooth := func(lowest, period *Expr) (stair, bool) {
		return stair{
			call: e, level: multipliedOut(Div(Sub(x, lowest), period)), train: Call("comb", Sub(x, lowest), period),
			before: Add(lowest, period), after: lowest, slope: One,
		}, !lowest.Has(v) && !period.Has(v)
	}
	switch e.name {
	case "floor":
		return stair{call: e, level: multipliedOut(x), train: Call("comb", x, One), before: Sub(x, One), after: x, slope: Zero}, true
	case "mod":
		return sawtooth(Zero, e.args[1])
	case "wrap":
		if len(e.args) == 2 {
			return sawtooth(e.args[1], Mul(two, Pi))
		}
		return sawtooth(Neg(Pi), Mul(two, Pi))
	case "u", "sgn":
		if x.Any(func(part *Expr) bool { return (part.Is("sin") || part.Is("cos")) && part.Has(v) }) {
			return stair{call: e, level: Formal("zeros", x), train: Call("delta", x), before: Call(e.name, minusOne), after: One, slope: Zero}, true
		}
	}
	return stair{}, false
}

// stairsIn lists the innermost stairs of e, outside the operations that stay as written.
func stairsIn(e, v *Expr, found []stair) []stair {
	if len(e.args) == 0 || !e.Has(v) || e.kind == KindCall && !Callable(e.name) {
		return found
	}
	if s, ok := readStair(e, v); ok && len(stairsIn(e.args[0], v, nil)) == 0 {
		if !slices.ContainsFunc(found, func(other stair) bool { return other.call.Equal(e) }) {
			s.frozen = SymbolIn("stair'"+strconv.Itoa(len(found)), Real)
			found = append(found, s)
		}
		return found
	}
	for _, arg := range e.args {
		found = stairsIn(arg, v, found)
	}
	return found
}

// diffAcrossStairs differentiates between the jumps, and adds each jump of the whole of e as an impulse.
func diffAcrossStairs(e, v *Expr, stairs []stair) *Expr {
	hasStair := func(part *Expr) bool { return len(stairsIn(part, v, nil)) > 0 }
	if i := slices.IndexFunc(e.args, hasStair); e.kind == KindSum {
		return e.Map(func(term *Expr) *Expr { return Diff(term, v) })
	} else if e.kind == KindProduct && !slices.ContainsFunc(e.args[i+1:], hasStair) {
		others := Div(e, e.args[i])
		return Add(Mul(others, Diff(e.args[i], v)), Mul(chainRule(others, v), e.args[i]))
	}
	first, frozen := stairs[0], e
	for _, s := range stairs {
		if !s.level.Equal(first.level) {
			return undefined(fault.Unsupported, "cannot differentiate %s, where %s and %s may jump together", e, first.call, s.call)
		}
		frozen = Subs(frozen, s.call, s.frozen)
	}
	between, before, after := Diff(frozen, v), frozen, frozen
	for _, s := range stairs {
		between = Add(between, Mul(s.slope, chainRule(s.call.args[0], v), chainRule(frozen, s.frozen)))
		before, after = s.approach(before, s.before, minusOne), s.approach(after, s.after, One)
	}
	for _, s := range stairs {
		between = Subs(between, s.frozen, s.call)
	}
	return Add(between, Mul(Sub(after, before), chainRule(first.call.args[0], v), first.train))
}

// approach gives the stair a value in e. A sawtooth only tends to it, from above or below, which decides a switch that lies there.
func (s stair) approach(e, value, side *Expr) *Expr {
	if !e.Has(s.frozen) || s.slope.IsZero() || len(e.args) == 0 {
		return Subs(e, s.frozen, value)
	}
	if steps := InSteps(e); steps != nil {
		return s.approach(steps, value, side)
	}
	if e.Is("u") && Subs(e.args[0], s.frozen, value).IsZero() {
		return step(Mul(side, Subs(chainRule(e.args[0], s.frozen), s.frozen, value)))
	}
	return e.Map(func(arg *Expr) *Expr { return s.approach(arg, value, side) })
}
