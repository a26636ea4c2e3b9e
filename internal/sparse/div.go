package sparse

import (
	"context"
	"math"
	"slices"

	"github.com/symsig/symsig/internal/modpoly"
	"github.com/symsig/symsig/internal/num"
)

// DivExact returns p/q, if q divides p over the integers.
// Most other q are turned away by their end terms, their degrees or their value at 1.
func (p Poly) DivExact(ctx context.Context, q Poly) (Poly, bool) {
	switch {
	case q.isConstant():
		return p.DivInt(q.Coef(0))
	case p.IsZero():
		return p, true
	case q.wide > p.wide || p.Len() == 1 && q.Len() > 1 || !endsDivide(q, p):
		return Poly{}, false
	case p.Equal(q):
		return one, true
	}
	p, q = align(p, q)
	if q.Len() == 1 {
		if !p.divides(q.exps, p.lowest()) {
			return Poly{}, false
		}
		return p.unshift(q.exps).DivInt(q.coefs[0])
	}
	room, needed := p.highest(), q.highest()
	if !p.divides(needed, room) || !q.valueAtOne().Divides(p.valueAtOne()) {
		return Poly{}, false
	}
	setQuotient(room, room, needed)
	return divide(ctx, p, q, room)
}

// quo returns p/q for a q known to divide p.
func (p Poly) quo(ctx context.Context, q Poly) Poly {
	quotient, _ := p.DivExact(ctx, q)
	return quotient
}

// endsDivide reports whether the first and last terms of q divide those of p.
func endsDivide(q, p Poly) bool {
	for _, end := range [2][2]int{{0, 0}, {q.Len() - 1, p.Len() - 1}} {
		for v, exponent := range q.powers(q.monomial(end[0])) {
			if p.get(p.monomial(end[1]), v) < exponent {
				return false
			}
		}
		if !q.coefs[end[0]].Divides(p.coefs[end[1]]) {
			return false
		}
	}
	return true
}

func (p Poly) valueAtOne() num.Int {
	var sum num.Int
	for _, c := range p.coefs {
		sum = sum.Add(c)
	}
	return sum
}

// divide is division with a heap (Johnson, 1974). It finds the terms of the remainder one at a
// time, and stops at the first that gives no term of a quotient whose monomials divide room.
func divide(ctx context.Context, p, q Poly, room []uint64) (Poly, bool) {
	quotient := reserve(p.layout, p.Len()/q.Len()+2)
	pending := newProductHeap(q)
	monomial, progress, totalBits := slices.Clone(room), meter{ctx: ctx}, 0
	suspiciousBits := p.height() + 64
	for i := 0; i < p.Len() || pending.size > 0; {
		var c num.Int
		if i < p.Len() && (pending.size == 0 || compare(p.monomial(i), pending.top()) >= 0) {
			copy(monomial, p.monomial(i))
			c = p.coefs[i]
			i++
		} else {
			copy(monomial, pending.top())
		}
		for pending.size > 0 && compare(monomial, pending.top()) == 0 {
			c = c.Sub(pending.pop(&quotient))
			progress.spend(8 + c.BitLen()/8)
		}
		if c.IsZero() {
			continue
		}
		c, rem := c.QuoRem(q.coefs[0])
		if !rem.IsZero() || !p.divides(q.monomial(0), monomial) {
			return Poly{}, false
		}
		if setQuotient(monomial, monomial, q.monomial(0)); !p.divides(monomial, room) {
			return Poly{}, false
		}
		// Dividing by a non-divisor such as x - 2 can go on for long, with ever larger coefficients.
		if c.BitLen() > suspiciousBits {
			if suspiciousBits = math.MaxInt; !newSolver(ctx).imageDivides(q, p) {
				return Poly{}, false
			}
		}
		quotient.push(c, monomial)
		if totalBits += c.BitLen(); quotient.Len()%64 == 0 {
			boundSize(quotient.Len(), p.layout, float64(totalBits))
		}
		pending.wake(&quotient)
	}
	return quotient.tidy(), true
}

// imageDivides is a necessary condition for q to divide p, which has the same layout: it holds for
// their images in one variable modulo a prime.
func (s *solver) imageDivides(q, p Poly) bool {
	f, v := fieldFor(0), q.firstVar()
	point := s.point(f, p.slots())
	a := modpoly.From(p.gather(f, p.termValues(f, point), v, p.Degree(v)))
	b := modpoly.From(q.gather(f, q.termValues(f, point), v, q.Degree(v)))
	return len(b) == 0 || len(modpoly.NewRing(s.ctx, f).Rem(a, b)) == 0
}

// productHeap yields, in falling order, the products of a growing quotient with the terms of the
// divisor after the first. Each of those terms is a row that walks along the quotient.
type productHeap struct {
	divisor Poly
	keys    Poly  // the monomial of each row's next product
	next    []int // the term of the quotient that each row has reached
	rows    []int // a heap of size rows, then those that wait for the quotient to grow
	size    int
}

func newProductHeap(divisor Poly) productHeap {
	n := divisor.Len()
	ints := make([]int, 2*n-1)
	h := productHeap{divisor: divisor, next: ints[:n], rows: ints[n:]}
	h.keys = Poly{layout: divisor.layout, exps: make([]uint64, len(divisor.exps))}
	for i := range h.rows {
		h.rows[i] = i + 1
	}
	return h
}

func (h *productHeap) top() []uint64 { return h.keys.monomial(h.rows[0]) }

func (h *productHeap) above(i, j int) bool {
	return compare(h.keys.monomial(h.rows[i]), h.keys.monomial(h.rows[j])) > 0
}

func (h *productHeap) setKey(row int, quotient *Poly) {
	setProduct(h.keys.monomial(row), h.divisor.monomial(row), quotient.monomial(h.next[row]))
}

// pop returns the coefficient of the highest product, and moves its row on.
func (h *productHeap) pop(quotient *Poly) num.Int {
	row := h.rows[0]
	c := h.divisor.coefs[row].Mul(quotient.coefs[h.next[row]])
	if h.next[row]++; h.next[row] < len(quotient.coefs) {
		h.setKey(row, quotient)
	} else {
		h.size--
		h.rows[0], h.rows[h.size] = h.rows[h.size], row
	}
	for i, child := 0, 1; child < h.size; i, child = child, 2*child+1 {
		if child+1 < h.size && h.above(child+1, child) {
			child++
		}
		if !h.above(child, i) {
			break
		}
		h.rows[i], h.rows[child] = h.rows[child], h.rows[i]
	}
	return c
}

// wake returns the waiting rows to the heap, once the quotient has a new term.
func (h *productHeap) wake(quotient *Poly) {
	for ; h.size < len(h.rows); h.size++ {
		h.setKey(h.rows[h.size], quotient)
		for i := h.size; i > 0 && h.above(i, (i-1)/2); i = (i - 1) / 2 {
			h.rows[i], h.rows[(i-1)/2] = h.rows[(i-1)/2], h.rows[i]
		}
	}
}
