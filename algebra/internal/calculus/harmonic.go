package calculus

import (
	"slices"

	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// ofHarmonics integrates waves that go through a whole number of periods, such as m - n, which may be 0.
// That gives the orthogonality relations with their unit samples. It returns nil for other terms.
func (p problem) ofHarmonics(terms []signal.Term, s span) *expr.Expr {
	if s.openLeft() || s.openRight() {
		return nil
	}
	length, symbolic := expr.Sub(s.to, s.from), false
	turns := func(angle, over *expr.Expr) *expr.Expr { return p.tidy(expr.Div(expr.Mul(angle, over), turn)) }
	total := addEach(terms, func(t signal.Term) *expr.Expr {
		angle := t.Freq
		if t.Wave == signal.Flat {
			angle = expr.Distribute(p.Scope, expr.Div(t.Rate, expr.J))
		} else if !t.Rate.IsZero() {
			return nil
		}
		count := turns(angle, length)
		if t.Wave == signal.Cos && !count.IsInteger() && expr.Mul(two, turns(angle, s.from)).IsInteger() {
			count = p.tidy(expr.Mul(two, count)) // between two of its peaks, half periods will do for a cosine
		}
		if t.Power > 0 || !count.IsInteger() {
			return nil
		}
		if symbolic = symbolic || !count.IsConstant(); t.Wave == signal.Sin || p.proves(expr.NotEq(count, expr.Zero)) {
			return expr.Zero
		}

		return expr.Mul(t.Coef, length, expr.Call("delta[]", p.withoutContent(count)))
	})
	if !symbolic {
		return nil
	}
	return total
}

// withoutContent drops the number in front of a product that only matters for being 0 or not.
func (p problem) withoutContent(count *expr.Expr) *expr.Expr {
	if _, rest := count.Coefficient(); !count.IsConstant() && rest.IsInteger() {
		return expr.Distribute(p.Scope, rest)
	}
	return count
}

// overWholeTurns sums count samples of a tone that ends where it started. They cancel, unless each step
// is itself whole turns. It returns nil for any other tone.
func (p problem) overWholeTurns(t signal.Term, angle, count *expr.Expr) *expr.Expr {
	turns := p.tidy(expr.Div(expr.Mul(angle, count), turn))
	if turns.IsConstant() || !turns.IsInteger() {
		return nil
	}
	if t.Wave == signal.Sin {
		return expr.Zero
	}
	if turns = expr.Distribute(p.Scope, turns); turns.LooksNegative() {
		turns = expr.Neg(turns)
	}
	return expr.Mul(count, expr.Call("delta[]", expr.Call("mod", turns, count)))
}

// ofFourierSeries sums sinusoids over powers of the index, or of the odd numbers, to infinity.
func (p problem) ofFourierSeries(e *expr.Expr, s span) *expr.Expr {
	if !s.openRight() || p.find(p.basic(e), exprs.Headed("sin", "cos")) == nil {
		return nil
	}
	if s.wholeLine() {
		centre := expr.Subs(e, p.Var, expr.Zero)
		sides := addEach([]*expr.Expr{e, p.at(e, expr.Neg(p.Var))}, func(side *expr.Expr) *expr.Expr {
			return p.ofFourierSeries(side, span{expr.One, expr.Inf})
		})
		if centre.Err() != nil || sides == nil {
			return nil
		}
		return expr.Add(centre, sides)
	}
	first, known := s.from.Int()
	if !known {
		return nil
	}
	if first == 0 && e.Any(exprs.Headed("sinc")) {
		if rest := p.ofFourierSeries(e, span{expr.One, expr.Inf}); rest != nil {
			return expr.Add(p.at(e, expr.Zero), rest)
		}
	}
	e = p.basic(e)
	if odd := p.find(e, func(part *expr.Expr) bool { return p.oddOffset(part) != nil }); odd != nil {
		offset := p.oddOffset(odd)
		e = expr.Subs(e, expr.Pow(minusOne, p.Var), expr.Formal("alternating", p.Var))
		index := expr.Mul(half, expr.Sub(p.Var, offset))
		e = expr.Subs(p.at(e, index), expr.Formal("alternating", index), expr.Call("cos", expr.Distribute(p.Scope, expr.Mul(expr.Pi, index))))
		e = series.Upward(e, p.Var, func(part *expr.Expr) *expr.Expr {
			return part.Map(func(arg *expr.Expr) *expr.Expr { return expr.Distribute(p.Scope, arg) })
		})
		e = expr.Mul(half, e, expr.Sub(expr.One, expr.Pow(minusOne, p.Var)))
		shift, _ := offset.Int()
		first = 2*first + shift
	}
	if first < 1 {
		return nil
	}
	total := addEach(p.Terms(e), p.ofBernoulli)
	if total == nil {
		return nil
	}
	return expr.Sub(total, p.between(e, expr.One, expr.Int(first)))
}

// oddOffset returns c for a negative power of 2*k + c with an odd c, and otherwise nil.
func (p problem) oddOffset(e *expr.Expr) *expr.Expr {
	base, exponent := e.Base()
	if slope, offset, linear := expr.Linear(base, p.Var); linear && exponent.LooksNegative() && slope.Equal(two) {
		if c, whole := offset.Int(); whole && c%2 != 0 {
			return offset
		}
	}
	return nil
}

// ofBernoulli sums cos(k*angle)/k^order for an even order, or the sine for an odd one, from 1 on. It is a
// Bernoulli polynomial in the angle's fraction of a turn.
func (p problem) ofBernoulli(t signal.Term) *expr.Expr {
	exponent, whole := p.powerOfVariable(t.Rest).Int()
	order, angle := -exponent-t.Power, t.Freq
	if !whole || order < 1 || (order%2 == 1) != (t.Wave == signal.Sin) || !angle.IsReal() {
		return nil
	}
	fault.Bound("the power of the index", float64(order), fault.MaxNesting)
	if t.Rate.Equal(minusOne) {
		angle = expr.Add(angle, expr.Pi)
	} else if !t.Rate.IsOne() {
		return nil
	}
	x := expr.Distribute(p.Scope, expr.Div(angle, turn))
	within := expr.LessEq
	if order == 1 { // a sawtooth, whose series gives the middle of each jump
		within = expr.Less
	}
	// The usual period is the one that holds small positive values of the parameters.
	fixed := expr.Add(slices.DeleteFunc(slices.Clone(x.Terms()), func(term *expr.Expr) bool { return !term.IsConstant() })...)
	period := expr.Call("floor", fixed)
	if expr.Sub(x, fixed).LooksNegative() && period.Equal(fixed) {
		period = expr.Sub(period, expr.One)
	}
	start := expr.Mul(turn, period)
	if !p.Scope.Require(expr.And(within(start, angle), within(angle, expr.Add(start, turn)))) {
		if period = expr.Call("floor", x); order == 1 {
			p.nonzero(expr.Sub(x, period))
		}
	}
	x = expr.Sub(x, period)
	polynomial := expr.Zero
	for i, number := range series.Bernoulli(p.Scope, order) {
		polynomial = expr.Add(polynomial, expr.Mul(expr.Call("binomial", expr.Int(order), expr.Int(i)), number, expr.PowInt(x, order-i)))
	}
	return expr.Mul(t.Coef, expr.PowInt(minusOne, order/2+1), half, expr.Div(expr.PowInt(turn, order), exprs.Factorial(order)), polynomial)
}
