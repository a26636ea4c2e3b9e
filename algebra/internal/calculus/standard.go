package calculus

import (
	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/signal"
)

// ofSeries sums powers of a ratio times rational functions, inverse factorials or binomials.
func (p problem) ofSeries(e *expr.Expr, s span) *expr.Expr {
	if s.openLeft() && !s.openRight() {
		return p.ofSeries(p.at(e, expr.Neg(p.Var)), span{expr.Neg(s.to), expr.Inf})
	}
	return p.realIf(e, addEach(p.byRate(e), func(group []signal.Term) *expr.Expr {
		ratio, amplitude := group[0].Rate, addEach(group, p.amplitude)
		if f, ok := p.readFraction(amplitude); ok {
			p.avoidPoles(p.singular(e), e, s)
			return p.ofFractionSeries(f, amplitude, ratio, s)
		}
		return addEach(group, func(t signal.Term) *expr.Expr { return times(t.Coef, p.ofFactorials(t, s)) })
	}))
}

// between returns the sum of e from start up to but without end, which is negative for an earlier end.
func (p problem) between(e, start, end *expr.Expr) *expr.Expr {
	switch count, known := expr.Sub(end, start).Int(); {
	case !known:
		return nil
	case count < 0:
		return expr.Neg(p.between(e, end, start))
	default:
		return p.writtenOut(e, span{from: start}, count)
	}
}

// ofFactorials sums k^m*x^k times a binomial or an inverse factorial, as (x*d/dx)^m of a generating function.
func (p problem) ofFactorials(t signal.Term, s span) *expr.Expr {
	x := expr.Fresh("_x", expr.Complex, t.Rest, s.from, s.to)
	generating, first, stride := p.generatingFunction(t, x, s)
	if generating == nil {
		return nil
	}
	for range t.Power {
		fault.Poll(p.Scope.Context())
		generating = expr.Mul(expr.Frac(1, stride), x, expr.Diff(generating, x))
	}
	root := t.Rate
	if stride == 2 {
		k := field.New(p.Scope, root)
		root = k.Expr(k.EitherSqrt(k.From(root)))
	}
	if p.proves(expr.Less(s.from, first)) && !t.Rest.Is("binomial") {
		return nil
	}
	skipped, value := p.between(p.Shape(t), first, s.from), expr.Subs(generating, x, root)
	if skipped == nil || value.Err() != nil {
		return nil
	}
	return expr.Sub(value, skipped)
}

// generatingFunction returns the sum of t.Rest*x^(stride*k) from k = first on, or nil.
func (p problem) generatingFunction(t signal.Term, x *expr.Expr, s span) (generating, first *expr.Expr, stride int) {
	base, exponent := t.Rest.Base()
	if t.Rest.Is("binomial") && base.Arg(1).Equal(p.Var) && !base.Arg(0).Has(p.Var) {
		if s.openRight() && !base.Arg(0).IsInteger() {
			p.converges(expr.Less(expr.Abs(t.Rate), expr.One), p.Shape(t))
		} else if !s.to.Equal(base.Arg(0)) {
			return nil, nil, 0
		}
		return expr.Pow(expr.Add(expr.One, x), base.Arg(0)), expr.Zero, 1
	}
	if !base.Is("factorial") || !exponent.Equal(minusOne) || !s.openRight() {
		return nil, nil, 0
	}
	slope, offset, linear := expr.Linear(base.Arg(0), p.Var)
	if !linear {
		return nil, nil, 0
	}
	shift, whole := offset.Int()
	switch scale := expr.PowInt(x, -shift); {
	case whole && slope.IsOne():
		return expr.Mul(scale, expr.Exp(x)), expr.Int(-shift), 1
	case whole && slope.Equal(two):
		return expr.Mul(scale, expr.Call([...]string{"cosh", "sinh"}[shift&1], x)), expr.Int(-(shift >> 1)), 2
	}
	return nil, nil, 0
}

// shifted is weight*ratio^k/(k + offset)^order.
type shifted struct {
	weight, offset *expr.Expr
	order          int
}

// ofFractionSeries moves partial fractions whose poles differ by integers onto each other. What does
// not cancel then is a standard series.
func (p problem) ofFractionSeries(f fraction, amplitude, ratio *expr.Expr, s span) *expr.Expr {
	geometric := expr.Pow(ratio, p.Var)
	total := p.exponentialOver(p.Terms(expr.Mul(geometric, f.k.PolyExpr(f.polynomial, p.Var))), s)
	roots := f.roots()
	if s.openRight() {
		slowest := p.tidy(addEach(roots, func(root poles.Root) *expr.Expr { return root.Coeffs()[0] }))
		p.convergesWith(ratio, slowest, expr.Mul(amplitude, geometric))
	}
	if s.wholeLine() {
		return p.overAllIntegers(roots, ratio)
	}
	var kept []shifted
	for _, root := range roots {
		for i, coef := range root.Coeffs() {
			var moved *expr.Expr
			kept, moved = p.gather(kept, shifted{coef, expr.Neg(root.At), i + 1}, ratio, s)
			total = expr.Add(total, moved)
		}
	}
	rest := addEach(kept, func(t shifted) *expr.Expr { return p.ofShifted(t, ratio, s) })
	if rest != nil {
		return expr.Add(total, rest)
	}
	if origin := expr.Subs(amplitude, p.Var, expr.Zero); s.openRight() && origin.Err() == nil && p.isEven(amplitude) {
		line, skipped := p.overAllIntegers(roots, ratio), p.between(expr.Mul(amplitude, geometric), expr.Zero, s.from)
		if line != nil && skipped != nil {
			return expr.Sub(expr.Mul(half, expr.Add(line, origin)), skipped)
		}
	}
	return nil
}

// convergesWith requires that ratio^k times a fraction, which is slowest/k in the end, has a sum.
func (p problem) convergesWith(ratio, slowest, e *expr.Expr) {
	size := p.Scope.Refine(expr.Abs(ratio))
	switch {
	case ratio.IsOne():
		if !slowest.IsZero() {
			p.diverge(e, "like the harmonic series")
		}
	case size.IsOne():
		p.nonzero(expr.Sub(ratio, expr.One))
	default:
		p.converges(expr.Less(size, expr.One), e)
	}
}

// gather adds t to a kept term whose pole is an integer away, and returns what the move changes at the ends.
func (p problem) gather(kept []shifted, t shifted, ratio *expr.Expr, s span) (_ []shifted, moved *expr.Expr) {
	for i, other := range kept {
		distance := p.tidy(expr.Sub(t.offset, other.offset))
		if _, whole := distance.Int(); !whole || other.order != t.order {
			continue
		}
		weight := expr.Mul(t.weight, expr.Pow(ratio, expr.Neg(distance)))
		kept[i].weight = p.tidy(expr.Add(other.weight, weight))
		shape := expr.Mul(weight, p.shapeOf(other, ratio))
		moved = expr.Neg(p.between(shape, s.from, expr.Add(s.from, distance)))
		if !s.openRight() {
			end := expr.Add(s.to, expr.One)
			moved = expr.Add(moved, p.between(shape, end, expr.Add(end, distance)))
		}
		return kept, moved
	}
	return append(kept, t), expr.Zero
}

func (p problem) shapeOf(t shifted, ratio *expr.Expr) *expr.Expr {
	return expr.Mul(expr.Pow(ratio, p.Var), expr.PowInt(expr.Add(p.Var, t.offset), -t.order))
}

// ofShifted sums a term whose pole is an integer, or half of one, to infinity.
func (p problem) ofShifted(t shifted, ratio *expr.Expr, s span) *expr.Expr {
	if t.weight.IsZero() {
		return expr.Zero
	}
	if _, whole := expr.Mul(two, t.offset).Int(); !whole || !s.openRight() {
		return nil
	}
	standard, first := p.polylog(t.order, ratio), expr.Sub(expr.One, t.offset)
	if !t.offset.IsInteger() {
		standard, first = p.halfPolylog(t.order, ratio), expr.Sub(half, t.offset)
	}
	skipped := p.between(p.shapeOf(t, ratio), first, s.from)
	if standard == nil || skipped == nil {
		return nil
	}
	return expr.Mul(t.weight, expr.Sub(expr.Mul(expr.Pow(ratio, first), standard), skipped))
}

// polylog returns the sum of x^k/(k + 1)^order from 0 on, or nil. The harmonic series counts as 0,
// since in a convergent sum all of them cancel.
func (p problem) polylog(order int, x *expr.Expr) *expr.Expr {
	switch {
	case order == 1 && x.IsOne():
		return expr.Zero
	case order == 1:
		return expr.Neg(expr.Div(expr.Call("log", expr.Sub(expr.One, x)), x))
	case x.IsOne():
		return p.zeta(order)
	case x.Equal(minusOne):
		return times(expr.Sub(expr.One, expr.PowInt(two, 1-order)), p.zeta(order))
	}
	return nil
}

// halfPolylog is polylog for x^k/(k + 1/2)^order.
func (p problem) halfPolylog(order int, x *expr.Expr) *expr.Expr {
	switch {
	case order == 1 && x.IsOne():
		return expr.Mul(two, expr.Call("log", two))
	case order == 1:
		k := field.New(p.Scope, x)
		if x.LooksNegative() {
			root := k.Expr(k.EitherSqrt(k.Neg(k.From(x))))
			return expr.Div(expr.Mul(two, expr.Call("atan", root)), root)
		}
		root := k.Expr(k.EitherSqrt(k.From(x)))
		return expr.Div(expr.Call("log", expr.Div(expr.Add(expr.One, root), expr.Sub(expr.One, root))), root)
	case x.IsOne() && order%2 == 0, x.Equal(minusOne) && order%2 == 1:
		return expr.Mul(half, p.aroundIntegers(order, x, half))
	}
	return nil
}

// zeta returns Riemann's function at an even order, and nil at an odd one.
func (p problem) zeta(order int) *expr.Expr {
	if order%2 == 1 {
		return nil
	}
	return expr.Div(expr.Mul(half, expr.Abs(series.Bernoulli(p.Scope, order)[order]), expr.PowInt(turn, order)), exprs.Factorial(order))
}

func (p problem) overAllIntegers(roots []poles.Root, ratio *expr.Expr) *expr.Expr {
	if !ratio.IsOne() && !ratio.Equal(minusOne) {
		return nil
	}
	return addEach(roots, func(root poles.Root) *expr.Expr {
		if root.At.IsInteger() {
			return nil
		}
		total := expr.Zero
		for i, coef := range root.Coeffs() {
			total = expr.Add(total, expr.Mul(coef, p.aroundIntegers(i+1, ratio, expr.Neg(root.At))))
		}
		return total
	})
}

// aroundIntegers returns the sum of sign^k/(k + offset)^order over all integers, from the partial
// fractions of the cotangent and the cosecant.
func (p problem) aroundIntegers(order int, sign, offset *expr.Expr) *expr.Expr {
	y := expr.SymbolIn("y", expr.Complex)
	sum := expr.Div(expr.Pi, expr.Call("sin", expr.Mul(expr.Pi, y)))
	if sign.IsOne() {
		sum = expr.Mul(sum, expr.Call("cos", expr.Mul(expr.Pi, y)))
	}
	for i := 1; i < order; i++ {
		sum = exprs.Flat(p.Scope, expr.Mul(expr.Frac(-1, i), expr.Diff(sum, y)))
	}
	return exprs.Defined(expr.Subs(sum, y, offset))
}
