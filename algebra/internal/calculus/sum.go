package calculus

import (
	"slices"

	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/signal"
)

// fewTerms is the longest sum that is written out before a closed form is tried.
const fewTerms = 200

// Sum returns the sum of e over the integers v from one bound to the other. An empty sum is 0.
func Sum(sc *expr.Scope, e, v, from, to *expr.Expr) *expr.Expr {
	s := span{from, to}
	p, e := bind(sc, e, v, s, expr.Integer)
	for _, end := range []*expr.Expr{from, to} {
		if end.IsConstant() && !series.IsInfinite(end) && !end.IsInteger() {
			fault.Raise(fault.Argument, "the bounds of a sum must be whole numbers, not %s", end)
		}
	}
	if from == expr.Inf || to.Equal(minusInf) {
		return expr.Zero
	}
	if count, known := s.count(); known && count <= fewTerms {
		written := p.writtenOut(p.withUnitSamples(e), s, count)
		if written.IsConstant() {
			return p.tidy(written)
		}
		return written
	}
	if impulse := p.find(e, exprs.Headed("delta")); impulse != nil && !impulse.Arg(0).IsInteger() {
		return p.train(e, impulse, s)
	}
	return p.closedForm(e, s)
}

// withUnitSamples reads the impulses and combs at integers as sequences. Others are still Dirac's.
func (p problem) withUnitSamples(e *expr.Expr) *expr.Expr {
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if exprs.IsDirac(part) && part.Arg(0).IsInteger() {
			return formula.Discrete(part, p.Var)
		}
		return nil
	})
}

// closedForm sums a sequence. Shifted copies of a switched signal stay written as their sum, unless
// one formula holds at all times.
func (p problem) closedForm(e *expr.Expr, s span) (total *expr.Expr) {
	trial := p
	trial.Scope = p.Scope.Fork()
	err := fault.Try(func() {
		sequence := formula.Discrete(e, p.Var)
		if total = trial.attempt(func(p problem) *expr.Expr { return p.byClasses(sequence, s) }); total == nil {
			total = trial.over(sequence, s)
		}
		total = finish(trial.Scope, total)
	})
	if time := p.switchingTime(e); time != nil {
		restricts := func(condition *expr.Expr) bool { return condition.Has(time) && !p.proves(condition) }
		if fault.Is(err, fault.Unsupported) || slices.ContainsFunc(trial.Scope.Conditions(), restricts) {
			return expr.Formal("sum", e, p.Var, s.from, s.to)
		}
	}
	if fault.Is(err, fault.Unsupported) {
		return p.unsolved(e, s)
	}
	fault.Check(err)
	p.Scope.Adopt(trial.Scope)
	return total
}

// switchingTime returns t, n or w if the index at which e switches depends on it, and otherwise nil.
func (p problem) switchingTime(e *expr.Expr) *expr.Expr {
	for _, call := range p.findAll(e, func(part *expr.Expr) bool {
		return exprs.Headed("u", "u[]", "delta[]")(part) || expr.InSteps(part) != nil
	}) {
		if time := timeIn(p.at(call, expr.Fresh("_k", expr.Integer, e))); time != nil {
			return time
		}
	}
	return nil
}

func (s span) count() (int, bool) {
	if s.openLeft() || s.openRight() {
		return 0, false
	}
	count, known := expr.Add(s.to, expr.Neg(s.from), expr.One).Int()
	return max(count, 0), known
}

func (p problem) writtenOut(e *expr.Expr, s span, count int) *expr.Expr {
	fault.Bound("the number of terms", float64(count), fault.MaxTerms)
	terms := make([]*expr.Expr, count)
	for i := range terms {
		fault.Poll(p.Scope.Context())
		terms[i] = p.at(e, expr.Add(s.from, expr.Int(i)))
	}
	// Adding in a tree keeps the fractions short for longest, and lets a time limit stop the work.
	const fanIn = 16
	for len(terms) > 1 {
		terms = exprs.Map(slices.Collect(slices.Chunk(terms, fanIn)), func(chunk []*expr.Expr) *expr.Expr {
			fault.Poll(p.Scope.Context())
			return exprs.Defined(expr.Add(chunk...))
		})
	}
	return exprs.Defined(expr.Add(terms...))
}

// unsolved writes out a finite sum, and leaves one of unknown signals as it is.
func (p problem) unsolved(e *expr.Expr, s span) *expr.Expr {
	if count, known := s.count(); known {
		return p.writtenOut(e, s, count)
	}
	if !p.HasUnknown(e) {
		fault.Raise(fault.Unsupported, "cannot find the sum of %s from %s to %s", e, s.from, s.to)
	}
	gain, body := e.Split(p.Var)
	return expr.Mul(gain, expr.Formal("sum", body, p.Var, s.from, s.to))
}

// train sums evenly spaced impulses to a comb. Steps halfway between two of them end a finite train.
func (p problem) train(e, impulse *expr.Expr, s span) *expr.Expr {
	if e.Kind() == expr.KindSum {
		return addEach(e.Args(), func(term *expr.Expr) *expr.Expr { return Sum(p.Scope, term, p.Var, s.from, s.to) })
	}
	slope, offset, linear := expr.Linear(impulse.Arg(0), p.Var)
	weight := expr.Div(e, impulse)
	varies := weight.Has(p.Var)
	discrete := p.find(weight, func(part *expr.Expr) bool { return part.Kind() == expr.KindSignal && part.Discrete() }) != nil
	if !linear || discrete || p.HasSwitch(weight) || varies && len(impulse.Args()) > 1 {
		return p.unsolved(e, s)
	}
	index := expr.Neg(expr.Div(offset, slope))
	period := expr.Mul(expr.Int(p.UsualSign(slope)), slope)
	comb := expr.Call("comb", append([]*expr.Expr{offset, period}, impulse.Args()[1:]...)...)
	if !s.openLeft() {
		comb = expr.Mul(comb, expr.Call("u", expr.Distribute(p.Scope, expr.Mul(period, expr.Add(index, expr.Neg(s.from), half)))))
	}
	if !s.openRight() {
		comb = expr.Mul(comb, expr.Call("u", expr.Distribute(p.Scope, expr.Mul(period, expr.Add(s.to, expr.Neg(index), half)))))
	}
	return expr.Mul(p.at(weight, index), comb)
}

// smoothSum sums over a stretch on which the sequence is one formula.
func (p problem) smoothSum(e *expr.Expr, s span) *expr.Expr {
	count, known := s.count()
	switch {
	case e.IsZero():
		return e
	case known && count <= fewTerms:
		return p.writtenOut(e, s, count)
	case p.HasUnknown(e):
		return p.unsolved(e, s)
	case !s.openLeft() && !s.openRight() && !p.Scope.Require(expr.LessEq(s.from, s.to)):
		return expr.Zero
	case p.find(e, isRootSum) != nil:
		if value := p.rootByRoot(e, func(p problem, term *expr.Expr) *expr.Expr { return p.smoothSum(term, s) }); value != nil {
			return value
		}
		return p.unsolved(e, s)
	}
	for _, method := range []func(problem, *expr.Expr, span) *expr.Expr{problem.ofExponentialTerms, problem.telescoped, problem.ofFourierSeries, problem.ofSeries, problem.byDefiniteRow, problem.byGosper} {
		if value := p.attempt(func(p problem) *expr.Expr { return method(p, e, s) }); value != nil {
			return value
		}
	}
	if s.openRight() {
		p.testDivergence(e)
	}
	return p.unsolved(e, s)
}

// testDivergence raises a math error for terms that fall no faster than 1/k, or do not fall at all.
func (p problem) testDivergence(e *expr.Expr) {
	for _, scaled := range []*expr.Expr{e, expr.Mul(p.Var, e)} {
		trial, limit := p.Scope.Fork(), expr.Zero
		err := fault.Try(func() { limit = series.Limit(trial, scaled, p.Var, expr.Inf) })
		if err == nil && !limit.IsZero() && len(trial.Conditions()) == len(p.Scope.Conditions()) {
			p.diverge(e, "since its terms fall too slowly")
		}
	}
}

func (p problem) ofExponentialTerms(e *expr.Expr, s span) *expr.Expr {
	elementary, others := p.partition(e)
	if len(others) > 0 {
		return nil
	}
	var damped []signal.Term
	total := expr.Zero
	for _, t := range elementary {
		if value := p.ofTone(t, s); value != nil {
			total = expr.Add(total, expr.Mul(t.Coef, value))
		} else {
			damped = append(damped, t)
		}
	}
	return expr.Add(total, p.exponentialOver(damped, s))
}

// ofTone sums an undamped sinusoid: to Dirichlet's kernel over a finite range, and to Poisson's comb over all integers.
func (p problem) ofTone(t signal.Term, s span) *expr.Expr {
	angle := t.Freq
	if t.Wave == signal.Flat && t.Rate.Is("exp") {
		angle = expr.Distribute(p.Scope, expr.Div(t.Rate.Arg(0), expr.J))
	} else if !t.Rate.IsOne() {
		return nil
	}
	if t.Power > 0 || angle.IsZero() || !angle.IsReal() || s.openLeft() != s.openRight() {
		return nil
	}
	if s.wholeLine() {
		return p.poisson(t.Wave, angle)
	}
	middle, count := expr.Mul(half, expr.Add(s.from, s.to)), expr.Add(s.to, expr.Neg(s.from), expr.One)
	if orthogonal := p.overWholeTurns(t, angle, count); orthogonal != nil {
		return orthogonal
	}
	phase := p.tidy(expr.Mul(angle, middle))
	center := [...]*expr.Expr{signal.Flat: expr.Exp(expr.Mul(expr.J, phase)), signal.Cos: expr.Call("cos", phase), signal.Sin: expr.Call("sin", phase)}[t.Wave]
	kernel := expr.Call("sin", expr.Mul(angle, expr.Distribute(p.Scope, expr.Mul(half, count))))
	return expr.Div(expr.Mul(center, kernel), p.nonzero(expr.Call("sin", expr.Mul(half, angle))))
}

func (p problem) poisson(wave signal.Wave, angle *expr.Expr) *expr.Expr {
	switch {
	case angle.IsConstant():
		return nil
	case wave == signal.Sin:
		return expr.Zero
	}
	for _, v := range []*expr.Expr{expr.T, expr.W} {
		if slope, offset, ok := expr.Linear(angle, v); ok && !slope.IsZero() {
			period := expr.Div(turn, expr.Mul(expr.Int(p.UsualSign(slope)), slope))
			return expr.Mul(period, expr.Call("comb", expr.Add(v, expr.Div(offset, slope)), period))
		}
	}
	if angle.Has(expr.N) {
		return nil
	}
	return expr.Mul(turn, expr.Call("comb", angle, turn))
}

// telescoped sums f(k + 1) - f(k), written as such.
func (p problem) telescoped(e *expr.Expr, s span) *expr.Expr {
	if e.Kind() != expr.KindSum || len(e.Args()) != 2 || s.openLeft() {
		return nil
	}
	for _, term := range e.Args() {
		f := expr.Neg(term)
		if !p.tidy(expr.Sub(expr.Sub(p.Shift(f, expr.One), f), e)).IsZero() {
			continue
		}
		p.avoidPoles(p.singular(e), e, s)
		if !s.openRight() {
			return expr.Sub(p.at(f, expr.Add(s.to, expr.One)), p.at(f, s.from))
		}
		return expr.Sub(p.endValue(f, e, expr.Inf, series.FromLeft), p.at(f, s.from))
	}
	return nil
}

// avoidPoles makes sure that e has a value at the zeros of the divisors that are among the indices.
func (p problem) avoidPoles(divisors []*expr.Expr, e *expr.Expr, s span) {
	for _, divisor := range divisors {
		zeros, ok := p.zeros(divisor, s)
		if !ok {
			fault.Raise(fault.Unsupported, "cannot find the poles of %s", e)
		}
		for _, zero := range zeros {
			if zero.IsConstant() && !zero.IsInteger() || expr.Subs(e, p.Var, zero).Err() == nil {
				continue
			}
			before := !s.openLeft() && p.Scope.Require(expr.Less(zero, s.from))
			if !before && (s.openRight() || !p.Scope.Require(expr.Less(s.to, zero))) {
				fault.Raise(fault.Math, "%s has no value at %s = %s", e, p.Var, zero)
			}
		}
	}
}
