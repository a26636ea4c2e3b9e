// Package poly computes exactly with polynomials in one variable that have rational coefficients:
// arithmetic, greatest common divisors, resultants, complete factoring, and counts of the roots in an
// interval, a half-plane or the unit disc. Package algebra takes polynomials with parameters.
//
// Work that can take long accepts a context, and stops soon after it ends.
package poly

import (
	"math/big"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/intpoly"
	"github.com/symsig/symsig/internal/num"
)

// Poly is an immutable polynomial. The zero value is 0.
type Poly struct {
	content num.Rat
	part    intpoly.Dense // primitive, with a positive lead
}

// New returns the polynomial with the given coefficients, highest power first.
func New(coefficients ...int64) Poly {
	ascending := slices.Clone(coefficients)
	slices.Reverse(ascending)
	return scaled(num.Whole(1), intpoly.NewDense(ascending...))
}

// FromRats is New for coefficients of any size, and fractions.
func FromRats(coefficients ...*big.Rat) Poly {
	rats, content := make([]num.Rat, len(coefficients)), num.Rat{}
	for i, c := range coefficients {
		rats[len(rats)-1-i] = expr.NewRat(c)
		content = content.GCD(rats[len(rats)-1-i])
	}
	if content.IsZero() {
		return Poly{}
	}
	whole := make(intpoly.Dense, len(rats))
	for i, c := range rats {
		whole[i] = c.Div(content).Num()
	}
	return scaled(content, whole.Trim())
}

func scaled(scale num.Rat, p intpoly.Dense) Poly {
	if len(p) == 0 {
		return Poly{}
	}
	content, part := p.Primitive()
	return Poly{scale.Mul(content.Rat()), part}
}

// Coeffs returns the coefficients, highest power first. Zero has none.
func (p Poly) Coeffs() []*big.Rat {
	coefficients := make([]*big.Rat, 0, len(p.part))
	for _, c := range slices.Backward(p.part) {
		coefficients = append(coefficients, p.content.Mul(c.Rat()).Big())
	}
	return coefficients
}

// Expr returns p as a sum of powers of v.
func (p Poly) Expr(v *expr.Expr) *expr.Expr {
	terms := make([]*expr.Expr, len(p.part))
	for k, c := range p.part {
		terms[k] = expr.Mul(expr.Number(p.content.Mul(c.Rat())), expr.PowInt(v, k))
	}
	return expr.Add(terms...)
}

// String returns the plain form of p in s.
func (p Poly) String() string { return p.Expr(expr.S).String() }

// Degree returns the highest power, or -1 for zero.
func (p Poly) Degree() int { return p.part.Degree() }

// Equal reports whether p is q.
func (p Poly) Equal(q Poly) bool { return p.content.Equal(q.content) && p.part.Equal(q.part) }

// Eval returns p(x).
func (p Poly) Eval(x *big.Rat) *big.Rat { return p.content.Mul(p.part.Eval(expr.NewRat(x))).Big() }

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	common := p.content.GCD(q.content)
	if common.IsZero() {
		return Poly{}
	}
	return scaled(common, p.part.Scale(p.content.Div(common).Num()).Add(q.part.Scale(q.content.Div(common).Num())))
}

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return p.Add(Poly{q.content.Neg(), q.part}) }

// Mul returns p*q.
func (p Poly) Mul(q Poly) Poly { return scaled(p.content.Mul(q.content), p.part.Mul(q.part)) }

// DivExact returns p/q, and whether q divides p. Zero divides nothing.
func (p Poly) DivExact(q Poly) (Poly, bool) {
	quotient, ok := p.part.DivExact(q.part) // by Gauss's lemma it has integer coefficients
	if !ok {
		return Poly{}, false
	}
	return scaled(p.content.Div(q.content), quotient), true
}

// Derivative returns p'.
func (p Poly) Derivative() Poly { return scaled(p.content, p.part.Derivative()) }
