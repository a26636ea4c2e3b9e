// Package field does exact arithmetic on the values of expression trees, where zero can be decided.
//
// A field starts as the rationals and grows as trees are read into it. Parameters and constants
// such as pi and exp(-a*T) become independent generators. Above them stands a tower of algebraic
// levels: j, surds, a sine over its cosine, the root of a polynomial.
//
// All functions report failure through fault.Raise.
package field

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// Field gives elements their meaning. It belongs to one computation and one goroutine.
type Field struct {
	sc         *expr.Scope
	generators []generator // indexed by their variable in a intpoly.Multi
	primes     []prime
	levels     []level // level i is levels[i-1]
	known      []binding
	byHash     map[uint64][]int // places in known
	families   []*family
	angles     []*expr.Expr // the arguments of the trigonometric functions seen
	variables  []*expr.Expr // the variables of the polynomials read
	logarithms []*expr.Expr // the arguments of the logarithms seen
	shownBelow []*expr.Expr // the sums written in denominators
	confirmed  []*expr.Expr // the divisors that evaluation has shown to be no hidden zeros
	divisors   []Elem       // the sums with roots in them that the input divided by
	doubtful   bool         // whether some generator may depend on the others
	reducible  bool         // whether the polynomial of some level may be reducible
}

// New returns a field that is ready for the given trees. Others may be read later, but related
// generators such as exp(a) and exp(a/2) get their simplest common base only when seen together.
func New(sc *expr.Scope, trees ...*expr.Expr) *Field {
	k := &Field{sc: sc}
	k.Expect(trees...)
	return k
}

// Expect makes the field ready for more trees, as New does.
func (k *Field) Expect(trees ...*expr.Expr) {
	for _, e := range trees {
		k.scan(e)
	}
}

// Scope returns the scope that receives the field's conditions.
func (k *Field) Scope() *expr.Scope { return k.sc }

func (k *Field) poll() { fault.Poll(k.sc.Context()) }

// Elem is an immutable element of one Field. The zero value is 0, and rationals belong to every field.
type Elem struct {
	scale num.Rat   // the value of a rational, or the rational factor of a fraction
	more  *compound // nil for a rational
}

// compound is a fraction of generators at level 0, and above that a polynomial in its level's
// root, of degree 1 or more, with coefficients from lower levels.
type compound struct {
	fraction
	level  int
	coeffs Poly
}

// Rational returns q as an element.
func Rational(q num.Rat) Elem { return Elem{scale: q} }

// Int returns i as an element.
func Int(i int) Elem { return Elem{scale: num.Whole(int64(i))} }

// Rat returns the value of a rational element.
func (a Elem) Rat() (num.Rat, bool) {
	if a.more != nil {
		return num.Rat{}, false
	}
	return a.scale, true
}

// IsZero reports whether a is 0.
func (a Elem) IsZero() bool { return a.more == nil && a.scale.IsZero() }

// IsOne reports whether a is 1.
func (a Elem) IsOne() bool { return a.more == nil && a.scale.IsOne() }

// Size measures how costly a is to compute with, for choosing a pivot. A rational has size 0.
func (a Elem) Size() int {
	if a.more == nil {
		return 0
	}
	size := a.more.rest.Len() + len(a.more.powers) + len(a.more.coeffs)
	for _, c := range a.more.coeffs {
		size += c.Size()
	}
	return size
}

func (a Elem) level() int {
	if a.more == nil {
		return 0
	}
	return a.more.level
}

// Add returns a + b.
func (k *Field) Add(a, b Elem) Elem {
	switch {
	case a.more == nil && b.more == nil:
		return Elem{scale: a.scale.Add(b.scale)}
	case a.IsZero():
		return b
	case b.IsZero():
		return a
	}
	if top := max(a.level(), b.level()); top > 0 {
		return atLevel(top, k.PolyAdd(a.over(top), b.over(top)))
	}
	return k.sumFractions(a, b)
}

// Sum adds many terms, at less cost than adding them one by one.
func (k *Field) Sum(terms ...Elem) Elem {
	switch len(terms) {
	case 0:
		return Elem{}
	case 1:
		return terms[0]
	}
	half := len(terms) / 2
	return k.Add(k.Sum(terms[:half]...), k.Sum(terms[half:]...))
}

// Sub returns a - b.
func (k *Field) Sub(a, b Elem) Elem { return k.Add(a, k.Neg(b)) }

// Neg returns -a.
func (k *Field) Neg(a Elem) Elem {
	if top := a.level(); top > 0 {
		return atLevel(top, k.PolyScale(a.more.coeffs, Int(-1)))
	}
	return Elem{a.scale.Neg(), a.more}
}

// Mul returns a*b.
func (k *Field) Mul(a, b Elem) Elem {
	if a.more == nil && b.more == nil {
		return Elem{scale: a.scale.Mul(b.scale)}
	}
	if a.level() < b.level() || a.more == nil {
		a, b = b, a
	}
	switch top := a.level(); {
	case b.IsZero():
		return Elem{}
	case b.IsOne():
		return a
	case top > b.level():
		return atLevel(top, k.PolyScale(a.more.coeffs, b))
	case top > 0:
		return atLevel(top, k.PolyRem(k.PolyMul(a.more.coeffs, b.more.coeffs), k.levels[top-1].minimal))
	case b.more == nil:
		return Elem{a.scale.Mul(b.scale), a.more}
	}
	return k.mulFractions(a, b)
}

// Inv returns 1/a, and adds the conditions of RequireNonzero.
func (k *Field) Inv(a Elem) Elem {
	inverse := k.InvGeneric(a)
	k.requireInverse(a, inverse)
	return inverse
}

// InvGeneric returns 1/a without adding a condition. It serves inner steps whose divisors may
// cancel; RequireDefined then adds the conditions that the final result needs.
func (k *Field) InvGeneric(a Elem) Elem {
	switch {
	case a.IsZero():
		fault.Raise(fault.Math, "division by zero")
	case a.more == nil:
		return Elem{scale: a.scale.Inv()}
	case a.level() > 0:
		return k.invAlgebraic(a)
	}
	return k.invFraction(a)
}

// Div returns a/b, and adds the conditions of RequireNonzero for b.
func (k *Field) Div(a, b Elem) Elem { return k.Mul(a, k.Inv(b)) }

// DivGeneric returns a/b without adding a condition.
func (k *Field) DivGeneric(a, b Elem) Elem { return k.Mul(a, k.InvGeneric(b)) }

// Pow returns a^n. A negative n divides as Inv does.
func (k *Field) Pow(a Elem, n int) Elem {
	switch {
	case n < 0:
		return k.Pow(k.Inv(a), -n)
	case n == 0:
		return Int(1)
	case n == 1:
		return a
	case a.level() == 0:
		return k.powFraction(a, n)
	}
	k.poll()
	half := k.Pow(a, n/2)
	for _, term := range k.flatten(half) {
		fault.Bound("the number of bits of an integer", 2*float64(term.coeff.scale.BitLen()), fault.MaxIntegerBits)
	}
	return k.Mul(k.Mul(half, half), k.Pow(a, n%2))
}

// Equal reports whether a is b.
func (k *Field) Equal(a, b Elem) bool {
	switch {
	case a.more == b.more:
		return a.scale.Equal(b.scale)
	case a.more == nil || b.more == nil || a.level() != b.level():
		return false
	case a.level() > 0:
		return k.PolyEqual(a.more.coeffs, b.more.coeffs)
	}
	return k.equalFractions(a, b)
}

// Conj returns the complex conjugate.
func (k *Field) Conj(a Elem) Elem {
	if top := a.level(); top > 0 {
		conjugates := make(Poly, len(a.more.coeffs))
		for i, c := range a.more.coeffs {
			conjugates[i] = k.Conj(c)
		}
		return k.PolyEval(conjugates, k.conjOfRoot(top))
	}
	if a.more == nil || !k.anyGenerator(a, func(g generator) bool { return !k.isReal(g.name) }) {
		return a
	}
	return k.From(expr.Conj(k.Expr(a)))
}

func (k *Field) conjOfRoot(top int) Elem {
	name := k.levels[top-1].name
	if k.isReal(name) {
		return rootOf(top)
	}
	return k.From(expr.Conj(name))
}

func (k *Field) isReal(e *expr.Expr) bool { return e.IsReal() || k.sc.Sign(e) != 0 }
