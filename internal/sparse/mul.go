package sparse

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

const (
	// mergeRows is the most terms of the shorter factor for which merging beats hashing and sorting.
	mergeRows = 6
	// pollWork is about how many word operations may pass between two looks at the context.
	pollWork = 1 << 16
)

// meter polls a context in proportion to the work done.
type meter struct {
	ctx  context.Context
	work int
}

func (m *meter) spend(work int) {
	if m.work += work; m.work > pollWork {
		m.work = 0
		fault.Poll(m.ctx)
	}
}

// Mul returns p*q.
func (p Poly) Mul(ctx context.Context, q Poly) Poly {
	if p.Len() > q.Len() || q.isConstant() {
		p, q = q, p
	}
	switch {
	case p.IsZero() || q.IsZero():
		return Poly{}
	case p.Len() == 1:
		return q.mulTerm(p)
	}
	p, q = align(p, q)
	height := boundProduct(p, q)
	if p.Len() > mergeRows || p.Len()*q.Len()*(height/64+p.words()) > pollWork {
		return mulHashed(ctx, p, q, height)
	}
	product := Poly{layout: p.layout}
	for k, c := range p.coefs {
		product = product.addMultiple(c, p.monomial(k), q)
	}
	return product.tidy()
}

// boundProduct checks the degrees of p*q, and returns a bound on the bits of its coefficients.
func boundProduct(p, q Poly) int {
	if p.wide == widest {
		top := p.highest()
		setProduct(top, top, q.highest())
		for _, degree := range p.powers(top) {
			fault.Bound("the degree", float64(degree), fault.MaxDegree)
		}
	}
	height := p.height() + q.height()
	if height > 64 {
		fault.Bound("the number of bits", float64(height-1), fault.MaxIntegerBits)
	}
	return height + bits.Len(uint(min(p.Len(), q.Len())))
}

// mulTerm returns p times a polynomial of one term.
func (p Poly) mulTerm(term Poly) Poly {
	c := term.coefs[0]
	if c.BitLen() > 64 {
		boundSize(p.Len(), p.layout, float64(p.Len())*float64(c.BitLen()))
	}
	if term.isConstant() && c.BitLen() <= 64 {
		return p.Scale(c)
	}
	p, term = align(p, term)
	boundProduct(p, term)
	product := Poly{p.layout, make([]uint64, len(p.exps)), p.Scale(c).coefs}
	for k := range p.coefs {
		setProduct(product.monomial(k), p.monomial(k), term.exps)
	}
	return product.tidy()
}

// mulHashed collects the products of terms in a hash table, so that memory follows the size of the
// result. Sums are kept in words when height allows, and are otherwise updated in place.
func mulHashed(ctx context.Context, p, q Poly, height int) Poly {
	table := newMonomialSet(p.layout, min(p.Len()*q.Len(), 4*q.Len()), height)
	monomial, progress := make([]uint64, p.words()), meter{ctx: ctx}
	var small []int64
	var large []*big.Int
	var x, y, product big.Int
	for i, a := range p.coefs {
		for j, b := range q.coefs {
			progress.spend(len(monomial) + height/64)
			setProduct(monomial, p.monomial(i), q.monomial(j))
			k := table.index(monomial)
			if height < 64 {
				if k == len(small) {
					small = append(small, 0)
				}
				u, _ := a.Int64()
				v, _ := b.Int64()
				small[k] += u * v
				continue
			}
			if k == len(large) {
				large = append(large, new(big.Int))
			}
			large[k].Add(large[k], product.Mul(num.View(a, &x), num.View(b, &y)))
		}
	}
	coefs := make([]num.Int, table.count)
	for k, c := range small {
		coefs[k] = num.NewInt(c)
	}
	for k, c := range large {
		coefs[k] = num.FromBig(c)
	}
	return Poly{p.layout, table.exps, coefs}.sorted()
}

// monomialSet numbers distinct monomials, by open addressing.
type monomialSet struct {
	layout
	exps   []uint64
	cells  []int32 // one more than a monomial's number, or 0 when free
	count  int
	height int // bits that each monomial's coefficient may take
}

func newMonomialSet(l layout, expected, height int) monomialSet {
	return monomialSet{layout: l, cells: make([]int32, 2<<bits.Len(uint(expected))), height: height}
}

// index returns the number of a monomial, giving a new one the next number.
func (s *monomialSet) index(monomial []uint64) int {
	cell := s.find(monomial)
	if *cell != 0 {
		return int(*cell) - 1
	}
	s.count++
	if s.count%64 == 0 || s.count > fault.MaxTerms {
		boundSize(s.count, s.layout, float64(s.count)*float64(s.height))
	}
	*cell = int32(s.count)
	s.exps = append(s.exps, monomial...)
	if 2*s.count > len(s.cells) {
		s.cells = make([]int32, 4*len(s.cells))
		for k := range s.count {
			*s.find(s.exps[k*len(monomial):][:len(monomial)]) = int32(k + 1)
		}
	}
	return s.count - 1
}

// find returns the cell that holds a monomial, or the free cell where it belongs.
func (s *monomialSet) find(monomial []uint64) *int32 {
	var hash uint64
	for _, word := range monomial {
		hash = mix(hash + word)
	}
	for ; ; hash++ {
		cell := &s.cells[hash&uint64(len(s.cells)-1)]
		if *cell == 0 || compare(monomial, s.exps[int(*cell-1)*len(monomial):]) == 0 {
			return cell
		}
	}
}

// Pow returns p^k.
func (p Poly) Pow(ctx context.Context, k int) Poly {
	switch {
	case k < 0:
		fault.Raise(fault.Argument, "a polynomial cannot be raised to the negative power %d", k)
	case k == 0:
		return one
	case k == 1 || p.IsZero():
		return p
	case p.isConstant() && p.height() == 1:
		return p.Pow(ctx, k%2)
	}
	p.boundPower(k)
	if p.Len() == 1 {
		half := p.Pow(ctx, k/2)
		return half.mulTerm(half).mulTerm(p.Pow(ctx, k%2))
	}
	if p.Len() == 2 {
		return p.binomialPower(ctx, k)
	}
	// Squaring costs more than this for sparse polynomials (Fateman, 1974).
	power := p
	for range k - 1 {
		fault.Poll(ctx)
		power = power.Mul(ctx, p)
	}
	return power
}

// boundPower raises if p^k is too large, as far as that can be told beforehand.
func (p Poly) boundPower(k int) {
	for _, degree := range p.powers(p.highest()) {
		fault.Bound("the degree", float64(degree)*float64(k), fault.MaxDegree)
	}
	height := float64(k) * max(float64(p.height()-1), math.Log2(float64(p.Len()))/2)
	fault.Bound("the number of bits", height, fault.MaxIntegerBits)
	// With r independent terms, the power has a term for each way to choose k of them.
	terms := 1.0
	for r := range p.independentTerms() - 1 {
		terms = terms * float64(k+r+1) / float64(r+1)
	}
	fault.Bound("the number of terms", math.Round(terms), fault.MaxTerms)
	boundSize(int(terms), p.layout, terms*height)
}

// independentTerms counts terms whose exponent vectors are plainly affinely independent: going
// up from the lowest, the first term and each one that brings a new variable.
func (p Poly) independentTerms() int {
	seen, count := make([]bool, p.slots()), 0
	for k := p.Len() - 1; k >= 0; k-- {
		fresh := count == 0
		for v := range p.powers(p.monomial(k)) {
			fresh, seen[v] = fresh || !seen[v], true
		}
		if fresh {
			count++
		}
	}
	return count
}

// binomialPower expands the power of two terms by the binomial theorem.
func (p Poly) binomialPower(ctx context.Context, k int) Poly {
	top := 0
	for _, degree := range p.powers(p.highest()) {
		top = max(top, degree)
	}
	p = p.repack(p.join(layoutFor(1, top*k)))
	power, monomial := reserve(p.layout, k+1), make([]uint64, p.words())
	c := p.coefs[0].Pow(k)
	for i := range k + 1 {
		fault.Poll(ctx)
		for w := range monomial {
			monomial[w] = uint64(k-i)*p.monomial(0)[w] + uint64(i)*p.monomial(1)[w]
		}
		power.push(c, monomial)
		c = c.Mul(p.coefs[1].Mul(num.NewInt(int64(k - i)))).Quo(p.coefs[0].Mul(num.NewInt(int64(i + 1))))
	}
	return power.tidy()
}
