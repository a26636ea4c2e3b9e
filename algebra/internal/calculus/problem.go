// Package calculus finds integrals and sums. A range is cut where the signal switches, impulses are
// sifted, and each smooth stretch goes to a closed form for its family. Its functions raise faults.
package calculus

import (
	"slices"

	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// span is a range of integration or summation. Either end may be infinite, and both belong to it.
type span struct{ from, to *expr.Expr }

func (s span) openLeft() bool  { return series.IsInfinite(s.from) }
func (s span) openRight() bool { return series.IsInfinite(s.to) }
func (s span) wholeLine() bool { return s.openLeft() && s.openRight() }

// problem is the variable of an integral, or that of a sum when it is discrete.
type problem struct {
	signal.Axis
	depth int // of substitutions, parts and cases inside each other
}

var (
	half     = expr.Frac(1, 2)
	two      = expr.Int(2)
	minusOne = expr.Int(-1)
	minusInf = expr.Neg(expr.Inf)
	turn     = expr.Mul(two, expr.Pi)
)

func (p problem) at(e, value *expr.Expr) *expr.Expr {
	return exprs.Defined(expr.Subs(e, p.Var, value))
}

func (p problem) tidy(e *expr.Expr) *expr.Expr { return signal.Tidy(p.Scope, exprs.Defined(e)) }

func (p problem) proves(relation *expr.Expr) bool {
	return exprs.Proves(p.Scope, relation)
}

// attempt runs a method that may fail with nil, and keeps its conditions only when it does not.
func (p problem) attempt(method func(problem) *expr.Expr) *expr.Expr {
	trial := p
	trial.Scope = p.Scope.Fork()
	result := method(trial)
	if result != nil {
		p.Scope.Adopt(trial.Scope)
	}
	return result
}

// addEach adds up the images of the items, or returns nil if one has none.
func addEach[T any](items []T, image func(T) *expr.Expr) *expr.Expr {
	parts := make([]*expr.Expr, len(items))
	for i, item := range items {
		if parts[i] = image(item); parts[i] == nil {
			return nil
		}
	}
	return expr.Add(parts...)
}

// times is a product that passes a failure on.
func times(factor, e *expr.Expr) *expr.Expr {
	if e == nil {
		return nil
	}
	return expr.Mul(factor, e)
}

func (p problem) noun() string {
	if p.Discrete {
		return "sum"
	}
	return "integral"
}

// converges requires a relation without which the integral or sum of e diverges.
func (p problem) converges(relation, e *expr.Expr) {
	if !p.Scope.Require(relation) {
		p.diverge(e, "at an end of its range")
	}
}

func (p problem) diverge(e *expr.Expr, where string) {
	fault.Raise(fault.Math, "the %s of %s diverges %s", p.noun(), e, where)
}

// nonzero requires that a divisor is not 0.
func (p problem) nonzero(divisor *expr.Expr) *expr.Expr {
	if terms := divisor.Terms(); len(terms) == 2 && !divisor.IsReal() {
		if a, b := expr.Abs(terms[0]), expr.Abs(terms[1]); p.proves(expr.Less(a, b)) || p.proves(expr.Less(b, a)) {
			return divisor
		}
	}
	if !p.Scope.Require(expr.NotEq(divisor, expr.Zero)) {
		fault.Raise(fault.Unsupported, "cannot find this %s where %s is 0", p.noun(), divisor)
	}
	return divisor
}

// find returns the first part of e that holds the variable and passes the test, or nil.
func (p problem) find(e *expr.Expr, test func(*expr.Expr) bool) *expr.Expr {
	if all := p.findAll(e, test); len(all) > 0 {
		return all[0]
	}
	return nil
}

// findAll returns the distinct parts of e that hold the variable and pass the test, outer ones first.
// It stays out of the body of a sum or integral, whose parts have no meaning outside it.
func (p problem) findAll(e *expr.Expr, test func(*expr.Expr) bool) (found []*expr.Expr) {
	var visit func(*expr.Expr)
	visit = func(part *expr.Expr) {
		if !part.Has(p.Var) {
			return
		}
		if test(part) && !slices.ContainsFunc(found, part.Equal) {
			found = append(found, part)
		}
		args := part.Args()
		switch {
		case part.Is("root") || isRootSum(part):
			return
		case len(args) == 4 && (part.Is("int") || part.Is("sum")):
			args = args[2:]
		}
		for _, arg := range args {
			visit(arg)
		}
	}
	visit(e)
	return found
}

// basic writes tan, sinc and their like as quotients.
func (p problem) basic(e *expr.Expr) *expr.Expr { return series.Basic(p.Scope, e, p.Var) }

func (p problem) isEven(e *expr.Expr) bool {
	return p.tidy(expr.Sub(e, p.at(e, expr.Neg(p.Var)))).IsZero()
}

// finish writes a result as a signal in its time variable, or in lowest terms, if that is shorter.
func finish(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	e = sc.Refine(exprs.Defined(e))
	if e.Any(exprs.Headed("int", "sum", "comb")) {
		return e
	}
	if time := timeIn(e); time != nil {
		axis := signal.Axis{Scope: sc.Fork(), Var: time, Discrete: time.IsInteger()}
		var normal *expr.Expr
		if fault.Try(func() { normal = axis.Read(e).Expr() }) == nil && len(axis.Scope.Conditions()) == len(sc.Conditions()) {
			if e.Any(exprs.Headed("u", "u[]")) {
				return normal
			}
			e = shorter(e, normal)
		}
	}
	if e.Has(expr.J) {
		if waves := exprs.Flat(sc, expr.Replace(e, asWaves)); !waves.Has(expr.J) {
			e = waves
		}
	}
	e = shorter(signal.Tidy(sc, e), exprs.Flat(sc, e))
	return withoutLeadingMinus(expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if base, exponent := part.Base(); !exponent.IsConstant() && base.Kind() == expr.KindProduct {
			return expr.Pow(shorter(base, signal.Tidy(sc, base)), exponent)
		}
		return nil
	}))
}

// withoutLeadingMinus writes -1/(a - 1) as 1/(1 - a), and (a^N - 1)/(a - 1) as (1 - a^N)/(1 - a).
func withoutLeadingMinus(e *expr.Expr) *expr.Expr {
	if e.Kind() != expr.KindProduct {
		return e
	}
	negated := expr.Neg
	if !e.LooksNegative() {
		i := slices.IndexFunc(e.Args(), isGeometricDifference)
		if i < 0 {
			return e
		}
		difference := e.Arg(i)
		negated = func(rest *expr.Expr) *expr.Expr { return expr.Mul(expr.Div(rest, difference), expr.Neg(difference)) }
	}
	for _, factor := range e.Factors() {
		if base, exponent := factor.Base(); exponent.Equal(minusOne) && base.Kind() == expr.KindSum && base.Arg(0).Equal(minusOne) {
			return expr.Div(negated(expr.Div(e, factor)), expr.Neg(base))
		}
	}
	return e
}

func isGeometricDifference(e *expr.Expr) bool {
	return e.Kind() == expr.KindSum && len(e.Args()) == 2 && e.Arg(0).LooksNegative() != e.Arg(1).LooksNegative() &&
		e.Any(func(part *expr.Expr) bool { return part.Kind() == expr.KindPower && !part.Arg(1).IsConstant() })
}

func shorter(a, b *expr.Expr) *expr.Expr {
	if b.Size() < a.Size() {
		return b
	}
	return a
}

// timeIn returns t, n or w if e holds it, and otherwise nil.
func timeIn(e *expr.Expr) *expr.Expr {
	for _, time := range []*expr.Expr{expr.T, expr.N, expr.W} {
		if e.Has(time) {
			return time
		}
	}
	return nil
}
