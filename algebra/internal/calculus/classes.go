package calculus

import (
	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// maxClasses bounds the period of the floors and remainders in a sum.
const maxClasses = 64

// byClasses sums floors and remainders of lines in the index. They are lines or constants on each
// class of indices modulo their period. It returns nil for any other e.
func (p problem) byClasses(e *expr.Expr, s span) *expr.Expr {
	period := p.periodOfStairs(e)
	switch {
	case period == 0:
		return p.withinOnePeriod(e, s)
	case s.wholeLine():
		return addEach([]span{{s.from, minusOne}, {expr.Zero, s.to}}, func(side span) *expr.Expr { return p.byClasses(e, side) })
	case s.openLeft():
		return p.byClasses(p.at(e, expr.Neg(p.Var)), span{expr.Neg(s.to), expr.Inf})
	case !s.openRight() && !p.Scope.Require(expr.LessEq(s.from, s.to)):
		return expr.Zero
	}
	classes := make([]*expr.Expr, period)
	for r := range classes {
		classes[r] = p.onClass(e, period, expr.Add(s.from, expr.Int(r)))
	}
	if s.openRight() {
		return p.inBlocks(classes, e)
	}
	total := expr.Zero
	for r, class := range classes {
		part := p.firstTerms(class, p.quotient(expr.Add(s.to, expr.Neg(s.from), expr.Int(period-r)), period))
		if part == nil {
			return nil
		}
		total = expr.Add(total, part)
	}
	return total
}

// quotient returns floor(count/period), with the whole terms outside the floor.
func (p problem) quotient(count *expr.Expr, period int) *expr.Expr {
	whole, rest := expr.Zero, expr.Zero
	for _, term := range expr.Distribute(p.Scope, expr.Div(count, expr.Int(period))).Terms() {
		if term.IsInteger() {
			whole = expr.Add(whole, term)
		} else {
			rest = expr.Add(rest, term)
		}
	}
	return expr.Add(whole, expr.Call("floor", rest))
}

// withinOnePeriod drops a remainder that changes nothing over the range. It returns nil if there is none.
func (p problem) withinOnePeriod(e *expr.Expr, s span) *expr.Expr {
	remainder := p.find(e, exprs.Headed("mod"))
	if remainder == nil || s.openLeft() || s.openRight() || remainder.Arg(1).Has(p.Var) || !p.Scope.Require(expr.LessEq(s.from, s.to)) {
		return nil
	}
	line := remainder.Arg(0)
	unchanged := func(end *expr.Expr) bool {
		value := p.at(line, end)
		return p.proves(expr.LessEq(expr.Zero, value)) && p.proves(expr.Less(value, remainder.Arg(1)))
	}
	if _, _, linear := expr.Linear(line, p.Var); !linear || !unchanged(s.from) || !unchanged(s.to) {
		return nil
	}
	return Sum(p.Scope, expr.Subs(e, remainder, line), p.Var, s.from, s.to)
}

// periodOfStairs returns a number of indices over which every floor and remainder in e repeats its steps, or 0.
func (p problem) periodOfStairs(e *expr.Expr) int {
	var rises []*expr.Expr
	for _, stair := range p.findAll(e, exprs.Headed("floor", "mod")) {
		slope, _, linear := expr.Linear(stair.Arg(0), p.Var)
		if !linear {
			return 0
		}
		if stair.Is("mod") {
			slope = expr.Div(slope, stair.Arg(1))
		}
		rises = append(rises, slope)
	}
	for period := 1; period <= maxClasses && len(rises) > 0; period++ {
		repeats := true
		for _, rise := range rises {
			repeats = repeats && expr.Mul(rise, expr.Int(period)).IsInteger()
		}
		if repeats {
			return period
		}
	}
	return 0
}

// onClass returns e at first + period*v, without its floors and remainders.
func (p problem) onClass(e *expr.Expr, period int, first *expr.Expr) *expr.Expr {
	index := expr.Add(first, expr.Mul(expr.Int(period), p.Var))
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		switch {
		case part.Equal(p.Var):
			return index
		case part.Is("mod"):
			return p.at(part, first)
		case part.Is("floor") && part.Has(p.Var):
			slope, _, _ := expr.Linear(part.Arg(0), p.Var)
			return expr.Add(p.at(part, first), expr.Mul(slope, expr.Int(period), p.Var))
		}
		return nil
	})
}

// inBlocks sums one term of each class at a time, which keeps the sum if the terms tend to 0.
func (p problem) inBlocks(classes []*expr.Expr, e *expr.Expr) *expr.Expr {
	total := Sum(p.Scope, expr.Add(classes...), p.Var, expr.Zero, expr.Inf)
	for _, class := range classes {
		if terms, others := p.partition(class); len(others) == 0 {
			p.exponentialOver(terms, span{expr.Zero, expr.Inf}) // for its conditions
		} else if !series.Limit(p.Scope, class, p.Var, expr.Inf).IsZero() {
			p.diverge(e, "since its terms do not tend to 0")
		}
	}
	return total
}

// firstTerms sums count terms from 0 on, by a formula that also holds for none. Without one it returns nil.
func (p problem) firstTerms(e, count *expr.Expr) *expr.Expr {
	if count.IsConstant() {
		return Sum(p.Scope, e, p.Var, expr.Zero, expr.Sub(count, expr.One))
	}
	terms := expr.Fresh("_count", expr.Integer, e, count)
	some := p.Scope.Fork()
	some.Require(expr.LessEq(expr.One, terms))
	var total *expr.Expr
	if fault.Try(func() { total = Sum(some, e, p.Var, expr.Zero, expr.Sub(terms, expr.One)) }) != nil {
		return nil
	}
	if none := expr.Subs(total, terms, expr.Zero); none.Err() != nil || !p.tidy(none).IsZero() {
		return nil
	}
	for _, condition := range some.Conditions() {
		if !condition.Equal(expr.LessEq(expr.One, terms)) && (condition.Has(terms) || !p.Scope.Require(condition)) {
			return nil
		}
	}
	return expr.Subs(total, terms, count)
}
