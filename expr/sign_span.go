package expr

import "github.com/symsig/symsig/internal/num"

// end is one end of a span. The zero value is 0, included.
type end struct {
	value    Rat // only its sign counts when infinite
	infinite bool
	open     bool
}

// span is what is known of a value: whether it is real, an interval that then holds it, and
// whether it is nonzero. The zero value says nothing.
type span struct {
	real, nonzero bool
	lo, hi        end
}

var (
	plusInfinity = end{value: ratOne, infinite: true, open: true}
	realLine     = between(plusInfinity.neg(), plusInfinity)
	nonnegatives = between(end{}, plusInfinity)
	unitInterval = between(end{}, end{value: ratOne})
	unitRadius   = unitInterval.join(unitInterval.neg())
	positives    = between(end{open: true}, plusInfinity)
)

func between(lo, hi end) span { return span{real: true, lo: lo, hi: hi} }

func point(v Rat) span { return between(end{value: v}, end{value: v}) }

func openSpan(lo, hi int64) span {
	return between(end{value: num.Whole(lo), open: true}, end{value: num.Whole(hi), open: true})
}

func (a end) neg() end { return end{a.value.Neg(), a.infinite, a.open} }

func (a end) cmp(b end) int {
	switch {
	case a.infinite && b.infinite:
		return a.value.Sign() - b.value.Sign()
	case a.infinite:
		return a.value.Sign()
	case b.infinite:
		return -b.value.Sign()
	}
	return a.value.Cmp(b.value)
}

func (a end) plus(b end) end {
	switch {
	case a.infinite:
		return a
	case b.infinite:
		return b
	}
	return end{value: a.value.Add(b.value), open: a.open || b.open}
}

func (a end) times(b end) end {
	if a.value.IsZero() || b.value.IsZero() {
		reached := a.value.IsZero() && !a.open || b.value.IsZero() && !b.open
		return end{open: !reached}
	}
	return end{a.value.Mul(b.value), a.infinite || b.infinite, a.open || b.open}
}

// inverse is for an end that is not negative.
func (a end) inverse() end {
	switch {
	case a.infinite:
		return end{open: true}
	case a.value.IsZero():
		return plusInfinity
	}
	return end{value: a.value.Inv(), open: a.open}
}

// further returns the end that lies further in the direction 1 or -1. Where they meet, the result
// is closed if either is when widening, and open if either is when not.
func further(a, b end, direction int, widening bool) end {
	order := a.cmp(b) * direction
	if order > 0 || order == 0 && a.open != widening {
		return a
	}
	return b
}

func (s span) signs() Signs {
	if !s.real {
		return 0
	}
	var signs Signs
	lo, hi := s.lo.value.Sign(), s.hi.value.Sign()
	if lo < 0 {
		signs |= Negative
	}
	if hi > 0 {
		signs |= Positive
	}
	if !s.nonzero && (lo < 0 || lo == 0 && !s.lo.open) && (hi > 0 || hi == 0 && !s.hi.open) {
		signs |= ZeroSign
	}
	return signs
}

func (s span) excludesZero() bool { return s.nonzero || s.real && s.signs()&ZeroSign == 0 }

// hasOneSign reports whether nothing more can be learned of the sign.
func (s span) hasOneSign() bool {
	signs := s.signs()
	return signs == Negative || signs == ZeroSign || signs == Positive
}

// signOnly forgets all but the signs.
func (s span) signOnly() span {
	signs, result := s.signs(), realLine
	if signs == 0 {
		return span{nonzero: s.nonzero}
	}
	if signs&Negative == 0 {
		result.lo = end{}
	}
	if signs&Positive == 0 {
		result.hi = end{}
	}
	return result.meet(span{nonzero: signs&ZeroSign == 0})
}

// meet combines two things known of one value.
func (s span) meet(other span) span {
	nonzero := s.nonzero || other.nonzero
	if !s.real {
		s = other
	} else if other.real {
		s = between(further(s.lo, other.lo, 1, false), further(s.hi, other.hi, -1, false))
	}
	s.nonzero = nonzero
	s.lo.open = s.lo.open || nonzero && s.lo.value.IsZero()
	s.hi.open = s.hi.open || nonzero && s.hi.value.IsZero()
	return s
}

// join is for a value that lies in one span or the other.
func (s span) join(other span) span {
	joined := between(further(s.lo, other.lo, -1, true), further(s.hi, other.hi, 1, true))
	joined.real, joined.nonzero = s.real && other.real, s.excludesZero() && other.excludesZero()
	return joined
}

func (s span) neg() span { return span{s.real, s.nonzero, s.hi.neg(), s.lo.neg()} }

func (s span) plus(other span) span {
	if !s.real || !other.real {
		return span{}
	}
	return between(s.lo.plus(other.lo), s.hi.plus(other.hi))
}

func (s span) times(other span) span {
	product := span{nonzero: s.excludesZero() && other.excludesZero()}
	if !s.real || !other.real {
		return product
	}
	lo := s.lo.times(other.lo)
	hi := lo
	for _, corner := range [...]end{s.lo.times(other.hi), s.hi.times(other.lo), s.hi.times(other.hi)} {
		lo, hi = further(lo, corner, -1, true), further(hi, corner, 1, true)
	}
	return between(lo, hi).meet(product)
}

func (s span) abs() span {
	size := nonnegatives.meet(span{nonzero: s.excludesZero()})
	if !s.real {
		return size
	}
	size.lo = further(size.lo, further(s.lo, s.hi.neg(), 1, false), 1, false)
	size.hi = further(s.hi, s.lo.neg(), 1, true)
	return size
}

// inverse is the span of 1/x where that is defined.
func (s span) inverse() span {
	switch signs := s.signs(); {
	case signs.Within(Positive|ZeroSign) && signs != ZeroSign:
		return between(s.hi.inverse(), s.lo.inverse())
	case signs.Within(Negative|ZeroSign) && signs != ZeroSign:
		return s.neg().inverse().neg()
	case s.real:
		return realLine.meet(span{nonzero: true})
	}
	return span{nonzero: true}
}

func (s span) power(k int) span {
	const mostBits = 4096
	if k < 0 {
		return s.power(-k).inverse()
	}
	if !s.real {
		return s
	}
	if k%2 == 0 {
		s = s.abs()
	}
	if bits := max(s.lo.value.BitLen(), s.hi.value.BitLen()); bits > 1 && k*bits > mostBits {
		return s.signOnly()
	}
	s.lo.value, s.hi.value = s.lo.value.Pow(k), s.hi.value.Pow(k)
	return s
}

// whole narrows the span of an integer.
func (s span) whole() span {
	down := func(a end) end {
		switch {
		case a.infinite:
			return a
		case a.open && a.value.IsInt():
			return end{value: a.value.Sub(ratOne)}
		}
		return end{value: a.value.Floor().Rat()}
	}
	s.lo, s.hi = down(s.lo.neg()).neg(), down(s.hi)
	return s
}

// exponential is the span of exp(x) for x in s, as far as the sign of x decides it.
func (s span) exponential() span {
	if !s.real {
		return span{nonzero: true}
	}
	return s.signOnly().plus(point(ratOne)).meet(positives)
}

// logarithm is the span of log(x) for a positive x in s, as far as comparing x with 1 decides it.
func (s span) logarithm() span { return s.plus(point(ratOne.Neg())).signOnly() }

// spanTable maps trees to spans. Of two trees with one hash it keeps the later.
type spanTable map[uint64]spanEntry

type spanEntry struct {
	of   *Expr
	span span
}

func (t spanTable) find(e *Expr) (span, bool) {
	if entry, ok := t[e.hash]; ok && entry.of.Equal(e) {
		return entry.span, true
	}
	return span{}, false
}

func (t *spanTable) store(e *Expr, s span) {
	if *t == nil {
		*t = spanTable{}
	}
	(*t)[e.hash] = spanEntry{e, s}
}
