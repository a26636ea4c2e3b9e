package calculus

import (
	"slices"

	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// maxCases bounds how many orderings inside each other an answer is split into.
const maxCases = 8

// over integrates or sums a signal that may switch.
func (p problem) over(e *expr.Expr, s span) *expr.Expr {
	if !p.HasSwitch(e) {
		return p.smooth(e, s)
	}
	return p.byCases(func(p problem) *expr.Expr {
		var x signal.Signal
		if err := fault.Try(func() { x = p.Read(e) }); err != nil {
			if p.Discrete || p.find(e, exprs.Headed("delta")) != nil {
				fault.Check(err)
			}
			return p.smooth(e, s)
		}
		sifted := addEach(x.Impulses, func(impulse signal.Impulse) *expr.Expr { return p.sift(impulse, s) })
		return expr.Add(sifted, p.stretches(x.Pieces, s))
	})
}

func (p problem) smooth(e *expr.Expr, s span) *expr.Expr {
	if p.Discrete {
		return p.smoothSum(e, s)
	}
	return p.smoothIntegral(e, s)
}

func (p problem) step(arg *expr.Expr) *expr.Expr {
	if p.Discrete {
		return expr.Call("u[]", arg)
	}
	return expr.Call("u", arg)
}

// sift returns what an impulse contributes. One at an end of the range counts in full.
func (p problem) sift(impulse signal.Impulse, s span) *expr.Expr {
	inside := expr.One
	if !impulse.Order.IsZero() {
		inside = expr.Zero
		p.converges(expr.Less(expr.Zero, impulse.Order), p.Delta(impulse.At, impulse.Order))
	}
	for i, end := range []*expr.Expr{s.from, s.to} {
		if series.IsInfinite(end) {
			continue
		}
		sign, since := expr.Int(2*i-1), expr.Sub(end, impulse.At)
		switch {
		case !impulse.Order.IsZero():
			inside = expr.Add(inside, expr.Mul(sign, expr.Call("delta", since, expr.Sub(impulse.Order, expr.One))))
		case p.Discrete:
			inside = expr.Mul(inside, p.step(expr.Mul(sign, since)))
		default:
			inside = expr.Add(inside, p.step(expr.Mul(sign, since)), minusOne)
		}
	}
	return expr.Mul(impulse.Weight, inside)
}

// stretches cuts the range at each switch, and adds up what is on between the cuts.
func (p problem) stretches(pieces []signal.Piece, s span) *expr.Expr {
	if len(pieces) == 0 {
		return expr.Zero
	}
	if !s.openLeft() && !s.openRight() && !p.Scope.Require(expr.LessEq(s.from, s.to)) {
		if p.Discrete {
			return expr.Zero
		}
		return expr.Neg(p.stretches(pieces, span{s.to, s.from}))
	}
	var on []signal.Term
	var switches []signal.Piece
	for _, piece := range pieces {
		piece.Terms = p.Reorigin(piece.Terms, piece.At, expr.Zero)
		passed := piece.Side == signal.Always || p.startsAfter(s, piece.At)
		if passed != (piece.Side == signal.Left) {
			on = append(on, piece.Terms...)
		}
		if !passed && p.reaches(s, piece.At) {
			place := slices.IndexFunc(switches, func(other signal.Piece) bool { return !p.InOrder(other.At, piece.At) })
			if place < 0 {
				place = len(switches)
			}
			switches = slices.Insert(switches, place, piece)
		}
	}
	total, from := expr.Zero, s.from
	for _, piece := range switches {
		if to := piece.At; !to.Equal(from) {
			if p.Discrete {
				to = expr.Sub(to, expr.One)
			}
			total = expr.Add(total, p.smooth(p.Sum(p.Collect(on)), span{from, to}))
		}
		if piece.Side == signal.Left {
			piece.Terms = signal.Negated(piece.Terms)
		}
		on, from = append(on, piece.Terms...), piece.At
	}
	return expr.Add(total, p.smooth(p.Sum(p.Collect(on)), span{from, s.to}))
}

// startsAfter reports whether a switch comes before a range, or at its start. It does not make the latter a condition.
func (p problem) startsAfter(s span, at *expr.Expr) bool {
	return !s.openLeft() && (p.proves(expr.LessEq(at, s.from)) || (p.Discrete || !p.proves(expr.LessEq(s.from, at))) && p.InOrder(at, s.from))
}

// reaches reports whether a range goes on to a switch, as it usually does. One at the very end does nothing to an integral.
func (p problem) reaches(s span, at *expr.Expr) bool {
	return s.openRight() || (p.Discrete || !p.proves(expr.LessEq(s.to, at))) && p.Scope.Require(expr.LessEq(at, s.to))
}

// byCases solves a problem for all times: where solve needs an inequality in t, n or w, it solves the
// other case too, and joins the two with steps. If that case has no answer the condition stays.
func (p problem) byCases(solve func(problem) *expr.Expr) *expr.Expr {
	trial := p
	trial.Scope = p.Scope.Fork()
	result := solve(trial)
	if margin := p.firstCase(trial.Scope); margin != nil && p.depth < maxCases {
		holds, fails := expr.Less(expr.Zero, margin), expr.Less(margin, expr.Zero)
		if timeIn(margin).IsInteger() {
			holds, fails = expr.LessEq(expr.Zero, margin), expr.LessEq(margin, minusOne)
		}
		joined := p.attempt(func(p problem) (joined *expr.Expr) {
			_ = fault.Try(func() { // without the other case, joined stays nil
				joined = p.join(margin, p.inCase(holds, solve), p.inCase(fails, solve))
			})
			return joined
		})
		if joined != nil {
			return joined
		}
	}
	p.Scope.Adopt(trial.Scope)
	return result
}

// join returns what is first for a margin from 0 up, and second below.
func (p problem) join(margin, first, second *expr.Expr) *expr.Expr {
	name := "u"
	if timeIn(margin).IsInteger() {
		name = "u[]"
	} else if margin.Kind() == expr.KindSymbol && !first.Any(exprs.Headed("u")) {
		mirrored, folded := expr.Subs(first, margin, expr.Neg(margin)), expr.Subs(first, margin, expr.Abs(margin))
		if p.tidy(expr.Sub(mirrored, second)).IsZero() {
			return folded
		}
		if p.tidy(expr.Add(mirrored, second)).IsZero() {
			return expr.Mul(folded, expr.Call("sgn", margin))
		}
	}
	return expr.Add(second, expr.Mul(expr.Sub(first, second), expr.Call(name, margin)))
}

// firstCase returns an expression in t, n or w whose sign the trial had to assume, or nil.
func (p problem) firstCase(trial *expr.Scope) *expr.Expr {
	for _, condition := range trial.Conditions() {
		for _, c := range condition.Comparisons() {
			if c.Right == nil || c.Operator == "!=" || c.Operator == "==" || p.proves(condition) {
				continue
			}
			margin := expr.Sub(c.Left, c.Right)
			if c.Operator[0] == '<' {
				margin = expr.Neg(margin)
			}
			switch time := timeIn(margin); {
			case time == nil:
			case time.IsInteger() && len(c.Operator) == 1:
				return expr.Sub(margin, expr.One)
			case !time.IsInteger() && margin.LooksNegative():
				return expr.Neg(margin)
			default:
				return margin
			}
		}
	}
	return nil
}

// inCase solves under one more assumption, and passes on the conditions that this needed besides.
func (p problem) inCase(assumption *expr.Expr, solve func(problem) *expr.Expr) *expr.Expr {
	inner := p
	inner.depth++
	inner.Scope = expr.NewScope(p.Scope.Context(), slices.Concat(p.Scope.Assumptions(), p.Scope.Conditions(), []*expr.Expr{assumption})...)
	result := inner.byCases(solve)
	for _, condition := range inner.Scope.Conditions() {
		if timeIn(condition) != nil || !p.Scope.Require(condition) {
			fault.Raise(fault.Unsupported, "the cases of this %s need different conditions", p.noun())
		}
	}
	return result
}
