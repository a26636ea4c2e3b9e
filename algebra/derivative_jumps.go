package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// withJumpsByLimits mends the derivative of e where the product rule has put an impulse on a factor
// with no value there. The limits of e from both sides give the weight. Where one is missing no
// impulse describes the derivative, and the instant is excluded.
func withJumpsByLimits(axis signal.Axis, e, derivative *expr.Expr) *expr.Expr {
	sc, v := axis.Scope, axis.Var
	if !v.IsReal() || !derivative.Any(exprs.Headed("delta")) {
		return derivative
	}
	terms := expr.Distribute(sc, derivative).Terms()
	var instants []*expr.Expr
	for _, term := range terms {
		if at, weight := impulseIn(term, v); at != nil && !hasValueAt(weight, v, at) && !slices.ContainsFunc(instants, at.Equal) {
			instants = append(instants, at)
		}
	}
	if instants == nil {
		return derivative
	}
	regular := expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if part.Is("delta") && part.Has(v) {
			return expr.Zero
		}
		return nil
	})
	for _, at := range instants {
		standsThere := func(term *expr.Expr) bool {
			instant, _ := impulseIn(term, v)
			return instant != nil && instant.Equal(at)
		}
		terms = slices.DeleteFunc(slices.Clone(terms), standsThere)
		jump := jumpAt(sc, regular, v, at)
		if jump == nil {
			if !sc.Require(expr.NotEq(v, at)) {
				fault.Raise(fault.Math, "%s has no derivative at %s = %s", e, v, at)
			}
			sc.Note("a finite limit is missing at %s = %s, so no impulse describes the derivative there", v, at)
			continue
		}
		given := expr.Add(slices.DeleteFunc(slices.Clone(expr.Distribute(sc, e).Terms()), func(term *expr.Expr) bool { return !standsThere(term) })...)
		terms = append(terms, expr.Mul(jump, axis.Delta(at, expr.Zero)), axis.Read(given).Derivative().Expr())
	}
	return expr.Add(terms...)
}

func hasValueAt(e, v, at *expr.Expr) bool {
	value := expr.Subs(e, v, at)
	return value.Err() == nil && !value.Any(isPowerOfZero)
}

func isPowerOfZero(e *expr.Expr) bool { return e.Kind() == expr.KindPower && e.Arg(0).IsZero() }

// impulseIn returns the instant of the impulse in a product, and the other factors; or nil.
func impulseIn(term, v *expr.Expr) (at, weight *expr.Expr) {
	for _, factor := range term.Factors() {
		if !factor.Is("delta") || !factor.Has(v) {
			continue
		}
		if slope, offset, ok := expr.Linear(factor.Arg(0), v); ok {
			return expr.Neg(expr.Div(offset, slope)), expr.Div(term, factor)
		}
	}
	return nil, nil
}

// jumpAt returns the limit of e from the right less that from the left, or nil unless both are finite.
func jumpAt(sc *expr.Scope, e, v, at *expr.Expr) *expr.Expr {
	trial := sc.Fork()
	after, errAfter := Limit(trial, e, v, at, FromRight)
	before, errBefore := Limit(trial, e, v, at, FromLeft)
	for _, err := range []error{errAfter, errBefore} {
		if err != nil && !fault.Is(err, fault.Math) {
			fault.Raise(fault.Unsupported, "cannot find the jump of %s at %s = %s", e, v, at)
		}
	}
	if errAfter != nil || errBefore != nil || exprs.AnyHas(expr.Inf, after, before) {
		return nil
	}
	sc.Adopt(trial)
	return expr.Sub(after, before)
}

// withVanishingPowers takes the usual case of t^a*u(t), in which it starts from 0 and has no jump.
func withVanishingPowers(sc *expr.Scope, derivative, given *expr.Expr) *expr.Expr {
	return expr.Replace(derivative, func(e *expr.Expr) *expr.Expr {
		if !isPowerOfZero(e) || given.Has(e) {
			return nil
		}
		if !sc.Require(expr.Less(expr.Zero, expr.Re(e.Arg(1)))) {
			fault.Raise(fault.Math, "cannot differentiate %s where it is switched: it has no value there", given)
		}
		return expr.Zero
	})
}

// withPlainStairs tidies the derivative of a rectified or chopped wave: a factor that has one value at
// all the impulses of a train becomes that value, and x*sgn(x) becomes abs(x).
func withPlainStairs(axis signal.Axis, e *expr.Expr) *expr.Expr {
	if !e.Any(exprs.Headed("comb", "sgn")) || !axis.Var.IsReal() {
		return e
	}
	flat := expr.Distribute(axis.Scope, e)
	plain := exprs.Sum(flat.Terms(), func(term *expr.Expr) *expr.Expr {
		for _, factor := range term.Factors() {
			switch {
			case !factor.Has(axis.Var):
			case factor.Is("comb") && len(factor.Args()) == 2:
				return expr.Mul(factor, onTrain(axis, expr.Div(term, factor), factor))
			case factor.Is("sgn") && factor.Arg(0).IsReal() && slices.ContainsFunc(term.Factors(), factor.Arg(0).Equal):
				return expr.Mul(expr.Div(expr.Div(term, factor), factor.Arg(0)), expr.Abs(factor.Arg(0)))
			}
		}
		return term
	})
	if plain.Equal(flat) {
		return e
	}
	return plain
}

// onTrain gives its value to each power of a sine in weight that is the same at all the impulses of a comb.
func onTrain(axis signal.Axis, weight, comb *expr.Expr) *expr.Expr {
	v := axis.Var
	slope, offset, ok := expr.Linear(comb.Arg(0), v)
	if !ok || comb.Arg(1).Has(v) {
		return weight
	}
	first, spacing := expr.Neg(expr.Div(offset, slope)), expr.Div(comb.Arg(1), slope)
	factors := slices.Clone(weight.Factors())
	for i, factor := range factors {
		wave, power := factor.Base()
		if !wave.Is("sin") && !wave.Is("cos") || !power.IsInteger() {
			continue
		}
		frequency, _, linear := expr.Linear(wave.Arg(0), v)
		if !linear {
			continue
		}
		halfTurns := axis.Scope.Refine(expr.Div(expr.Mul(expr.Abs(frequency), expr.Abs(spacing)), expr.Pi))
		value := expr.Subs(factor, v, first)
		if halfTurns.IsInteger() && value.Err() == nil && (value.IsZero() || expr.Mul(halfTurns, power, expr.Frac(1, 2)).IsInteger()) {
			factors[i] = value
		}
	}
	return expr.Mul(factors...)
}
