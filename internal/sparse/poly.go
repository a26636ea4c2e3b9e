// Package sparse has the arithmetic, greatest common divisors and factoring of polynomials in many
// variables over the integers. It is the machinery behind intpoly.Multi, and raises its errors.
package sparse

import (
	"cmp"
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// Poly is an immutable polynomial in the variables 0, 1, 2, ... The zero value is 0.
// Its terms are in falling lexicographic order, and none has a zero coefficient.
type Poly struct {
	layout
	exps  []uint64 // the monomials, one after another
	coefs []num.Int
}

// Term is Coef times the product of each variable v to the power Exps[v].
type Term struct {
	Coef num.Int
	Exps []int
}

const (
	maxVars  = 1 << 16
	maxWords = 1 << 26 // for the exponents of one polynomial, and again for its coefficients
)

var (
	unit = num.NewInt(1)
	one  = Poly{exps: []uint64{0}, coefs: []num.Int{unit}}
)

func boundWords(terms int, l layout) {
	if terms*l.words() > maxWords {
		fault.Raise(fault.Limit, "a polynomial of %d terms in about %d variables is too large", terms, l.slots())
	}
}

// boundSize raises unless there is room for so many terms with coefficients of so many bits in all.
func boundSize(terms int, l layout, totalBits float64) {
	if terms > fault.MaxTerms {
		fault.Raise(fault.Limit, "the polynomial would have more than %d terms", fault.MaxTerms)
	}
	boundWords(terms, l)
	fault.Bound("the number of words in the coefficients", totalBits/64, maxWords)
}

func checkVar(v int) {
	if v < 0 {
		fault.Raise(fault.Argument, "a variable cannot have the negative index %d", v)
	}
	fault.Bound("the number of variables", float64(v)+1, maxVars)
}

// Const returns the constant c.
func Const(c num.Int) Poly {
	switch {
	case c.IsZero():
		return Poly{}
	case c.IsOne():
		return one
	}
	return Poly{exps: one.exps, coefs: []num.Int{c}}
}

// Var returns the variable v.
func Var(v int) Poly {
	checkVar(v)
	l := layoutFor(v+1, 1)
	p := Poly{l, make([]uint64, l.words()), one.coefs}
	l.put(p.exps, v, 1)
	return p
}

// FromTerms returns the sum of terms, which may come in any order and repeat a monomial.
func FromTerms(terms []Term) Poly {
	vars, degree := 1, 0
	for _, term := range terms {
		vars = max(vars, len(term.Exps))
		for _, exponent := range term.Exps {
			if exponent < 0 {
				fault.Raise(fault.Argument, "a polynomial cannot have the negative exponent %d", exponent)
			}
			degree = max(degree, exponent)
		}
	}
	checkVar(vars - 1)
	fault.Bound("the degree", float64(degree), fault.MaxDegree)
	l := layoutFor(vars, degree)
	boundSize(len(terms), l, 0)
	p := Poly{l, make([]uint64, len(terms)*l.words()), make([]num.Int, len(terms))}
	for k, term := range terms {
		p.coefs[k] = term.Coef
		for v, exponent := range term.Exps {
			l.put(p.monomial(k), v, exponent)
		}
	}
	return p.sorted()
}

// reserve returns an empty polynomial to push terms onto.
func reserve(l layout, terms int) Poly {
	return Poly{l, make([]uint64, 0, terms*l.words()), make([]num.Int, 0, terms)}
}

// push appends a term unless it is zero.
func (p *Poly) push(c num.Int, monomial []uint64) {
	if c.IsZero() {
		return
	}
	p.coefs = append(p.coefs, c)
	if len(monomial) == 1 { // the common case, without a call to copy memory
		p.exps = append(p.exps, monomial[0])
	} else {
		p.exps = append(p.exps, monomial...)
	}
}

// sorted makes a polynomial of terms in any order.
func (p Poly) sorted() Poly {
	type entry struct {
		first uint64
		term  int
	}
	order := make([]entry, p.Len())
	for k := range order {
		order[k] = entry{p.exps[k*p.words()], k}
	}
	falling := func(a, b entry) int {
		if a.first != b.first {
			return cmp.Compare(b.first, a.first)
		}
		return compare(p.monomial(b.term), p.monomial(a.term))
	}
	slices.SortFunc(order, falling)
	q := reserve(p.layout, p.Len())
	var sum num.Int
	for i, e := range order {
		sum = sum.Add(p.coefs[e.term])
		if i+1 == len(order) || falling(e, order[i+1]) != 0 {
			q.push(sum, p.monomial(e.term))
			sum = num.Int{}
		}
	}
	return q.tidy()
}

func (p *Poly) monomial(k int) []uint64 {
	words := int(p.extra) + 1
	return p.exps[k*words : (k+1)*words]
}

// Len returns the number of terms.
func (p Poly) Len() int { return len(p.coefs) }

// IsZero reports whether p is 0.
func (p Poly) IsZero() bool { return len(p.coefs) == 0 }

func (p Poly) isConstant() bool {
	return p.IsZero() || len(p.exps) == 1 && p.exps[0] == 0
}

func (p Poly) isOne() bool { return p.isConstant() && p.Coef(0).IsOne() }

// Constant returns the value of p, if it has no variables.
func (p Poly) Constant() (num.Int, bool) {
	if !p.isConstant() {
		return num.Int{}, false
	}
	return p.Coef(0), true
}

// Coef returns the coefficient of term k, or 0 if there is no such term.
func (p Poly) Coef(k int) num.Int {
	if uint(k) >= uint(len(p.coefs)) {
		return num.Int{}
	}
	return p.coefs[k]
}

// Exponent returns the exponent of variable v in term k, or 0 if there is no such term.
func (p Poly) Exponent(k, v int) int {
	if uint(k) >= uint(len(p.coefs)) {
		return 0
	}
	return p.get(p.monomial(k), v)
}

// Powers iterates over the variables of term k, in rising order, with their exponents.
func (p Poly) Powers(k int) func(yield func(v, exponent int) bool) {
	var monomial []uint64
	if uint(k) < uint(len(p.coefs)) {
		monomial = p.monomial(k)
	}
	return p.powers(monomial)
}

// Sign returns the sign of the leading coefficient.
func (p Poly) Sign() int { return p.Coef(0).Sign() }

// Degree returns the degree in variable v, and -1 for 0.
func (p Poly) Degree(v int) int {
	degree := -1
	for k := range p.coefs {
		degree = max(degree, p.get(p.monomial(k), v))
	}
	return degree
}

// degrees returns the degree in each variable that the layout has room for.
func (p Poly) degrees() []int {
	degrees := make([]int, p.slots())
	for v, exponent := range p.powers(p.highest()) {
		degrees[v] = exponent
	}
	return degrees
}

// termDegree returns the sum of the exponents of term k.
func (p Poly) termDegree(k int) int {
	sum := 0
	for _, exponent := range p.powers(p.monomial(k)) {
		sum += exponent
	}
	return sum
}

// TotalDegree returns the largest sum of the exponents of a term, and -1 for 0.
func (p Poly) TotalDegree() int {
	degree := -1
	for k := range p.coefs {
		degree = max(degree, p.termDegree(k))
	}
	return degree
}

// Vars returns the variables that occur in p, in rising order.
func (p Poly) Vars() []int {
	var vars []int
	for v := range p.powers(p.highest()) {
		vars = append(vars, v)
	}
	return vars
}

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool {
	return p.layout == q.layout && slices.Equal(p.exps, q.exps) &&
		slices.EqualFunc(p.coefs, q.coefs, func(a, b num.Int) bool { return a.Cmp(b) == 0 })
}

// Compare orders polynomials term by term: by monomial, then by coefficient.
func (p Poly) Compare(q Poly) int {
	p, q = align(p, q)
	for k := range min(p.Len(), q.Len()) {
		if order := cmp.Or(compare(p.monomial(k), q.monomial(k)), p.coefs[k].Cmp(q.coefs[k])); order != 0 {
			return order
		}
	}
	return cmp.Compare(p.Len(), q.Len())
}

// Hash is equal for equal polynomials.
func (p Poly) Hash() uint64 {
	hash := uint64(p.wide)
	for _, word := range p.exps {
		hash = mix(hash + word)
	}
	for _, c := range p.coefs {
		hash = mix(hash + c.Hash())
	}
	return hash
}

// mix spreads every bit of x over the whole word.
func mix(x uint64) uint64 {
	const odd = 0x9e3779b97f4a7c15
	x = (x ^ x>>32 + odd) * odd
	x = (x ^ x>>29) * odd
	return x ^ x>>32
}

// height returns the number of bits of the largest coefficient.
func (p Poly) height() int {
	height := 0
	for _, c := range p.coefs {
		height = max(height, c.BitLen())
	}
	return height
}
