package sparse

import "math/bits"

// layout says how the exponents of a term are packed into words. Variable 0 takes the top field of
// the first word, so comparing words is comparing terms in lexicographic order.
//
// The top bit of each field, its guard, is clear in every Poly. The sum of two exponents therefore
// stays inside its field, and a borrow in their difference shows in the guard.
type layout struct {
	wide  uint8 // fields have 8<<wide bits
	extra int32 // words after the first
}

const widest = 2

var guards = [widest + 1]uint64{0x8080808080808080, 0x8000800080008000, 0x8000000080000000}

// layoutFor returns the smallest layout for so many variables and such a degree in each.
func layoutFor(vars, degree int) layout {
	var l layout
	for l.wide < widest && degree>>(l.width()-1) != 0 {
		l.wide++
	}
	l.extra = int32(max(vars-1, 0) >> (3 - l.wide))
	return l
}

func (l layout) width() uint   { return 8 << l.wide }
func (l layout) words() int    { return int(l.extra) + 1 }
func (l layout) slots() int    { return l.words() << (3 - l.wide) }
func (l layout) guard() uint64 { return guards[l.wide] }
func (l layout) mask() uint64  { return 1<<l.width() - 1 }

// join returns a layout that holds whatever l or m holds.
func (l layout) join(m layout) layout {
	wide := max(l.wide, m.wide)
	return layout{wide, int32(max(l.words()<<(wide-l.wide), m.words()<<(wide-m.wide)) - 1)}
}

// place locates the field of variable v.
func (l layout) place(v int) (word int, shift uint) {
	return v >> (3 - l.wide), (64 - uint(v+1)*l.width()) & 63
}

// get returns the exponent of variable v in a monomial.
func (l layout) get(monomial []uint64, v int) int {
	word, shift := l.place(v)
	if uint(word) >= uint(len(monomial)) {
		return 0
	}
	return int(monomial[word] >> shift & l.mask())
}

// put sets the exponent of variable v in a monomial.
func (l layout) put(monomial []uint64, v, exponent int) {
	word, shift := l.place(v)
	monomial[word] = monomial[word]&^(l.mask()<<shift) | uint64(exponent)<<shift
}

// powers iterates over the variables that occur in a monomial, with their exponents.
func (l layout) powers(monomial []uint64) func(yield func(v, exponent int) bool) {
	return func(yield func(v, exponent int) bool) {
		for i, word := range monomial {
			for word != 0 {
				field := bits.LeadingZeros64(word) >> (3 + l.wide)
				shift := (64 - uint(field+1)*l.width()) & 63
				if !yield(i<<(3-l.wide)+field, int(word>>shift)) {
					return
				}
				word &= 1<<shift - 1
			}
		}
	}
}

// firstPower returns the first variable, not before from, that occurs in a monomial, and its
// exponent. That is 0 if there is none.
func (l layout) firstPower(monomial []uint64, from int) (v, exponent int) {
	i, shift := l.place(from)
	for mask := uint64(1)<<(shift+l.width()) - 1; i < len(monomial); i, mask = i+1, ^uint64(0) {
		if word := monomial[i] & mask; word != 0 {
			v = i<<(3-l.wide) + bits.LeadingZeros64(word)>>(3+l.wide)
			return v, l.get(monomial, v)
		}
	}
	return 0, 0
}

// atLeast returns a mask of the fields in which a is at least b.
func (l layout) atLeast(a, b uint64) uint64 {
	guard := l.guard()
	flags := ((a | guard) - b) & guard
	return flags - flags>>((l.width()-1)&63)
}

// divides reports whether the monomial a divides b.
func (l layout) divides(a, b []uint64) bool {
	guard := l.guard()
	for i := range a {
		if ((b[i]|guard)-a[i])&guard != guard {
			return false
		}
	}
	return true
}

// compare orders two monomials of one layout.
func compare(a, b []uint64) int {
	for i, word := range a {
		if word != b[i] {
			if word > b[i] {
				return 1
			}
			return -1
		}
	}
	return 0
}

func setProduct(product, a, b []uint64) {
	for i := range product {
		product[i] = a[i] + b[i]
	}
}

func setQuotient(quotient, a, b []uint64) {
	for i := range quotient {
		quotient[i] = a[i] - b[i]
	}
}

// repack returns p in the layout l, which must have room for its exponents.
func (p Poly) repack(l layout) Poly {
	if p.layout == l {
		return p
	}
	boundWords(p.Len(), l)
	q := Poly{l, make([]uint64, p.Len()*l.words()), p.coefs}
	for k := range p.coefs {
		if p.wide == l.wide {
			copy(q.monomial(k), p.monomial(k))
			continue
		}
		for v, exponent := range p.powers(p.monomial(k)) {
			l.put(q.monomial(k), v, exponent)
		}
	}
	return q
}

// align returns p and q in a common layout.
func align(p, q Poly) (Poly, Poly) {
	if p.layout == q.layout {
		return p, q
	}
	l := p.join(q.layout)
	return p.repack(l), q.repack(l)
}

// tidy returns p in the smallest layout that leaves the guards clear, which makes equal
// polynomials equal word for word.
func (p Poly) tidy() Poly {
	if p.IsZero() {
		return Poly{}
	}
	var all uint64
	words, last := p.words(), 0
	for i := range words {
		var column uint64
		for k := i; k < len(p.exps); k += words {
			column |= p.exps[k]
		}
		if all |= column; column != 0 {
			last = i<<(3-p.wide) + (63-bits.TrailingZeros64(column))>>(3+p.wide)
		}
	}
	for shift := uint(32); shift >= p.width(); shift /= 2 {
		all |= all >> shift
	}
	return p.repack(layoutFor(last+1, int(all&p.mask())))
}

// highest returns the least common multiple of the monomials of p.
func (p Poly) highest() []uint64 {
	top := make([]uint64, p.words())
	for i := range top {
		for k := i; k < len(p.exps); k += len(top) {
			top[i] ^= (top[i] ^ p.exps[k]) & p.atLeast(p.exps[k], top[i])
		}
	}
	return top
}

// lowest returns the greatest common divisor of the monomials of p, which must not be zero.
func (p Poly) lowest() []uint64 {
	bottom := append([]uint64(nil), p.monomial(p.Len()-1)...)
	for i := range bottom {
		for k := i; k < len(p.exps) && bottom[i] != 0; k += len(bottom) {
			bottom[i] ^= (bottom[i] ^ p.exps[k]) & p.atLeast(bottom[i], p.exps[k])
		}
	}
	return bottom
}
