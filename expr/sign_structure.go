package expr

import (
	"math"
	"slices"

	"github.com/symsig/symsig/internal/num"
)

// mostDetours bounds how often one question is reformulated.
const mostDetours = 3

// span returns what can be proved of e: by interval arithmetic on its structure, from the facts,
// and, while its sign stays open, from other ways to write it.
func (r *reasoner) span(e *Expr) span {
	const largestDetour = 200
	if e.kind <= KindDecimal {
		return point(e.value)
	}
	for _, cache := range r.caches[:r.detour+1] {
		if s, ok := cache.find(e); ok {
			return s
		}
	}
	stated, _ := r.atoms.find(e)
	s := r.structure(e).meet(stated)
	if e.IsReal() {
		s = s.meet(realLine)
	}
	if !s.excludesZero() && r.facts.statesNonzero(e) {
		s = s.meet(span{nonzero: true})
	}
	if r.mayGain(e, s) && r.detour < mostDetours && e.Size() < largestDetour {
		r.detour++
		s = r.reformulate(e, s)
		r.detour--
	}
	if e.IsInteger() {
		s = s.whole()
	}
	if s.nonzero = s.excludesZero(); len(e.args) > 0 {
		r.caches[r.detour].store(e, s)
	}
	return s
}

// mayGain reports whether writing e in another way could tell more than s does.
func (r *reasoner) mayGain(e *Expr, s span) bool {
	hasFacts := r.facts.symbols&e.symbols != 0
	if !s.real {
		return !s.nonzero && (e.kind == KindSum || e.kind == KindSymbol && hasFacts)
	}
	return !s.hasOneSign() && (e.kind == KindSum || e.kind == KindProduct && hasFacts)
}

func (r *reasoner) structure(e *Expr) span {
	if e == Pi {
		return between(end{value: num.NewRat(103993, 33102)}, end{value: num.NewRat(104348, 33215)})
	}
	if s, ok := constantSpan(e); ok {
		return s
	}
	var s span
	switch e.kind {
	case KindConstant:
		s.nonzero = e == J
	case KindSum:
		s = point(Rat{})
		for _, term := range e.args {
			s = s.plus(r.span(term))
		}
	case KindProduct:
		s = point(ratOne)
		for _, factor := range e.args {
			s = s.times(r.span(factor))
		}
	case KindPower:
		s = r.powerSpan(e.args[0], e.args[1])
	case KindCall:
		if len(e.args) > 0 {
			s = r.callSpan(e)
		}
	}
	return s
}

// constantSpan encloses a constant that is proved real.
func constantSpan(e *Expr) (span, bool) {
	const resolution = 1 << 20
	sign, ok := constantSign(e)
	if !ok {
		return span{}, false
	}
	s := point(num.Whole(int64(sign))).signOnly()
	if holdsInf(e) {
		return s, true
	}
	if floor, ok := constantFloor(Mul(Int(resolution), e)); ok {
		unit := num.NewRat(1, resolution)
		s = s.meet(point(floor.value).plus(unitInterval).times(point(unit)))
	}
	return s, true
}

func (r *reasoner) powerSpan(base, exponent *Expr) span {
	b := r.span(base)
	if k, ok := exponent.Int(); ok {
		return b.power(k)
	}
	x := r.span(exponent)
	size := span{nonzero: b.excludesZero() || x.signs() == Negative}
	switch {
	case b.signs().Within(Positive|ZeroSign) && x.real:
		s := b.logarithm().times(x).exponential()
		if !size.nonzero {
			s = s.join(point(Rat{}))
		}
		return s
	case b.real && isEven(exponent):
		return nonnegatives.meet(size)
	case b.real && exponent.IsInteger():
		return realLine.meet(size)
	}
	return size
}

func (r *reasoner) callSpan(e *Expr) span {
	x := r.span(e.args[0])
	switch e.name {
	case "abs":
		return x.abs()
	case "exp":
		return x.exponential()
	case "re", "conj":
		if e.name == "conj" || x.real {
			return x
		}
	case "u", "u[]", "delta[]", "rect", "rect[]", "tri", "tri[]":
		return unitInterval
	case "min", "max":
		return r.extremumSpan(e)
	case "piecewise":
		s := r.span(e.args[len(e.args)-1])
		for i := 1; i < len(e.args); i += 2 {
			s = s.join(r.span(e.args[i]))
		}
		return s
	}
	if !x.real {
		return span{}
	}
	return r.realCallSpan(e, x)
}

// realCallSpan is for the functions of a real argument, which lies in x.
func (r *reasoner) realCallSpan(e *Expr, x span) span {
	arg := e.args[0]
	switch e.name {
	case "im":
		return point(Rat{})
	case "sin":
		return r.sineSpan(arg)
	case "cos":
		return r.cosineSpan(arg)
	case "tan", "cot":
		return r.sineSpan(arg).times(r.cosineSpan(arg)).signOnly()
	case "sinh", "atan":
		return x.signOnly()
	case "tanh", "erf":
		return x.signOnly().meet(openSpan(-1, 1))
	case "sgn":
		return x.signOnly().meet(unitRadius)
	case "cosh":
		return x.abs().exponential()
	case "erfc":
		return openSpan(0, 2)
	case "relu":
		return nonnegatives.meet(span{nonzero: x.signs() == Positive})
	case "floor":
		return x.plus(between(end{value: ratOne.Neg(), open: true}, end{}))
	case "log":
		if x.signs() == Positive {
			return x.logarithm()
		}
	case "gamma", "factorial":
		if x.signs() == Positive || e.name == "factorial" && x.signs().Within(Positive|ZeroSign) {
			return positives
		}
		return span{nonzero: true}
	}
	return span{}
}

// sineSpan knows the sign of sin(x) when x stays between two neighbouring multiples of pi.
func (r *reasoner) sineSpan(x *Expr) span {
	const mostTurns = 1000
	s := r.span(x)
	lo, hi := s.lo.value.Float64()/math.Pi, s.hi.value.Float64()/math.Pi
	if !s.real || s.lo.infinite || s.hi.infinite || hi-lo > 2 || max(-lo, hi) > mostTurns {
		return unitRadius
	}
	turn := int(math.Floor((lo + hi) / 2)) // a guess, which the next lines prove or drop
	after, before := r.span(Sub(x, Mul(Int(turn), Pi))), r.span(Sub(Mul(Int(turn+1), Pi), x))
	if !after.signs().Within(Positive|ZeroSign) || !before.signs().Within(Positive|ZeroSign) {
		return unitRadius
	}
	arch := unitInterval.meet(span{nonzero: after.nonzero && before.nonzero})
	if turn%2 != 0 {
		return arch.neg()
	}
	return arch
}

func (r *reasoner) cosineSpan(x *Expr) span {
	s := r.sineSpan(Add(x, Mul(half, Pi)))
	if r.sineSpan(x).nonzero {
		return s.meet(openSpan(-1, 1))
	}
	return s
}

func (r *reasoner) extremumSpan(e *Expr) span {
	s := r.span(e.args[0])
	for _, arg := range e.args[1:] {
		next := r.span(arg)
		either := s.join(next)
		if e.name == "max" {
			either.lo = further(s.lo, next.lo, 1, false)
		} else {
			either.hi = further(s.hi, next.hi, -1, false)
		}
		s = either
	}
	return s
}

// reformulate narrows s, the span of a sum or product, by writing it in other ways.
func (r *reasoner) reformulate(e *Expr, s span) span {
	if !s.real {
		return s.meet(r.complexSpan(e))
	}
	ways := []func(*Expr) span{r.linearSpan, r.factoredSpan, r.spanByCases, r.spanBySquares, r.quadraticSpan}
	if e.kind == KindProduct {
		ways = []func(*Expr) span{r.linearSpan, r.productSpan}
	}
	for _, way := range ways {
		if s = s.meet(way(e)); s.hasOneSign() {
			break
		}
	}
	return s
}

// complexSpan proves a sum nonzero by its real or imaginary part.
func (r *reasoner) complexSpan(e *Expr) span {
	re, im := rectangular(e)
	return span{nonzero: r.span(re).excludesZero() || r.span(im).excludesZero()}
}

// productSpan asks the facts about the factors of unknown sign together: a*b > 0 gives a/b^3 > 0.
func (r *reasoner) productSpan(e *Expr) span {
	s := point(ratOne)
	var open []*Expr
	for _, factor := range e.args {
		base, exponent := factor.Base()
		if k, ok := exponent.Int(); ok && k%2 != 0 && r.span(base).real && !r.span(base).hasOneSign() {
			open = append(open, base)
		} else {
			s = s.times(r.span(factor))
		}
	}
	if len(open) < 2 {
		return span{}
	}
	return s.times(r.linearSpan(Mul(open...))).signOnly()
}

func (r *reasoner) factoredSpan(sum *Expr) span {
	common, rest := commonFactor(sum)
	if common.IsOne() {
		return span{}
	}
	return r.span(Mul(common, rest))
}

// spanByCases tries each value that a min or max among the terms can take.
func (r *reasoner) spanByCases(sum *Expr) span {
	for _, term := range sum.args {
		if scale, atom := term.Coefficient(); atom.Is("min") || atom.Is("max") {
			with := func(arg *Expr) span { return r.span(Add(sum, Neg(term), Mul(Number(scale), arg))) }
			s := with(atom.args[0])
			for _, arg := range atom.args[1:] {
				s = s.join(with(arg))
			}
			return s
		}
	}
	return span{}
}

// spanBySquares uses that p - q has the sign of p^2 - q^2 when neither is negative.
func (r *reasoner) spanBySquares(sum *Expr) span {
	if roots := differenceOfRoots(sum); roots != nil && r.facts.symbols&sum.symbols != 0 {
		return r.span(r.withoutAbs(roots)).signOnly()
	}
	i := slices.IndexFunc(sum.args, func(term *Expr) bool { return slices.ContainsFunc(term.Factors(), isRadical) })
	if i < 0 {
		return span{}
	}
	p, q := sum.args[i], Sub(sum.args[i], sum)
	squares := func() span { return r.span(multipliedOut(Sub(PowInt(p, 2), PowInt(q, 2)))).signOnly() }
	switch pSigns, qSigns := r.sign(p), r.sign(q); {
	case pSigns == 0 || qSigns == 0:
	case (pSigns | qSigns).Within(Positive | ZeroSign):
		return squares()
	case (pSigns | qSigns).Within(Negative | ZeroSign):
		return squares().neg()
	case pSigns.Within(Positive|ZeroSign) && squares().signs() == Positive:
		return positives
	case pSigns.Within(Negative|ZeroSign) && squares().signs() == Positive:
		return positives.neg()
	}
	return span{}
}

func isRadical(e *Expr) bool {
	_, exponent := e.Base()
	return e.Is("abs") || exponent.kind == KindNumber && !exponent.IsInteger() && Mul(two, exponent).IsInteger()
}

// quadraticSpan completes the square in a symbol whose square has a rational coefficient.
func (r *reasoner) quadraticSpan(sum *Expr) span {
	for _, term := range sum.args {
		scale, square := term.Coefficient()
		v, exponent := square.Base()
		if v.kind != KindSymbol || !v.IsReal() || !exponent.Equal(two) {
			continue
		}
		if slope, offset, ok := Linear(Sub(sum, term), v); ok && !slope.IsZero() && slope.IsReal() {
			vertex := multipliedOut(Sub(offset, Div(PowInt(slope, 2), Mul(Int(4), Number(scale)))))
			return nonnegatives.times(point(scale)).plus(r.span(vertex))
		}
	}
	return span{}
}
