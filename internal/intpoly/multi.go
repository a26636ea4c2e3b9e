package intpoly

import (
	"context"
	"iter"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/sparse"
)

// Multi is an immutable sparse polynomial over the integers. The zero value is 0.
//
// Variables are named by the indices 0, 1, 2, ..., and any two polynomials can be combined. Terms
// are numbered from 0 in falling lexicographic order, in which variable 0 counts most. A term or
// variable that p lacks reads as zero.
//
// Operations whose result can be far larger than their arguments take a context, and return a
// limit error when it ends or when a degree, the number of terms or a coefficient grows too large.
type Multi struct{ p sparse.Poly }

// Const returns the constant c.
func Const(c Int) Multi { return Multi{sparse.Const(c)} }

// Var returns the variable with index v, which must be from 0 to 65535.
func Var(v int) (_ Multi, err error) {
	defer fault.Catch(&err)
	return Multi{sparse.Var(v)}, nil
}

// MultiFromCoeffs returns the sum of coeffs[i] times variable v to the power i. It undoes Coeffs.
func MultiFromCoeffs(v int, coeffs []Multi) (_ Multi, err error) {
	defer fault.Catch(&err)
	return Multi{sparse.FromCoeffs(v, unwrapMultis(coeffs))}, nil
}

func unwrapMultis(parts []Multi) []sparse.Poly {
	inner := make([]sparse.Poly, len(parts))
	for i, part := range parts {
		inner[i] = part.p
	}
	return inner
}

// IsZero reports whether p is 0.
func (p Multi) IsZero() bool { return p.p.IsZero() }

// Constant returns the value of p, if it has no variables.
func (p Multi) Constant() (Int, bool) { return p.p.Constant() }

// Len returns the number of terms.
func (p Multi) Len() int { return p.p.Len() }

// Coef returns the coefficient of term k. Term 0 is the leading one.
func (p Multi) Coef(k int) Int { return p.p.Coef(k) }

// Exponent returns the exponent of variable v in term k.
func (p Multi) Exponent(k, v int) int { return p.p.Exponent(k, v) }

// Powers iterates over the variables of term k, in rising order, with their positive exponents.
func (p Multi) Powers(k int) iter.Seq2[int, int] { return p.p.Powers(k) }

// Sign returns the sign of the leading coefficient, and 0 for 0.
func (p Multi) Sign() int { return p.p.Sign() }

// Degree returns the degree in variable v, and -1 for 0.
func (p Multi) Degree(v int) int { return p.p.Degree(v) }

// TotalDegree returns the largest sum of the exponents of a term, and -1 for 0.
func (p Multi) TotalDegree() int { return p.p.TotalDegree() }

// Vars returns the variables that occur in p, in rising order.
func (p Multi) Vars() []int { return p.p.Vars() }

// Equal reports whether p and q are the same polynomial.
func (p Multi) Equal(q Multi) bool { return p.p.Equal(q.p) }

// Compare is a total order that goes term by term: by monomial, then by coefficient.
func (p Multi) Compare(q Multi) int { return p.p.Compare(q.p) }

// Hash is equal for equal polynomials.
func (p Multi) Hash() uint64 { return p.p.Hash() }

// Add returns p + q.
func (p Multi) Add(q Multi) Multi { return Multi{p.p.Add(q.p)} }

// Sub returns p - q.
func (p Multi) Sub(q Multi) Multi { return Multi{p.p.Sub(q.p)} }

// Neg returns -p.
func (p Multi) Neg() Multi { return Multi{p.p.Neg()} }

// Scale returns c*p.
func (p Multi) Scale(c Int) Multi { return Multi{p.p.Scale(c)} }

// Mul returns p*q.
func (p Multi) Mul(ctx context.Context, q Multi) (_ Multi, err error) {
	defer fault.Catch(&err)
	return Multi{p.p.Mul(ctx, q.p)}, nil
}

// Pow returns p^k for k >= 0.
func (p Multi) Pow(ctx context.Context, k int) (_ Multi, err error) {
	defer fault.Catch(&err)
	return Multi{p.p.Pow(ctx, k)}, nil
}

// DivInt returns p/c, and whether c is a nonzero divisor of every coefficient.
func (p Multi) DivInt(c Int) (Multi, bool) {
	quotient, ok := p.p.DivInt(c)
	return Multi{quotient}, ok
}

// DivExact returns p/q, and whether q is a nonzero divisor of p over the integers.
// It is meant for trial division: most other q are turned away before any dividing starts.
func (p Multi) DivExact(ctx context.Context, q Multi) (_ Multi, ok bool, err error) {
	defer fault.Catch(&err)
	quotient, ok := p.p.DivExact(ctx, q.p)
	return Multi{quotient}, ok, nil
}

// Primitive splits p into the gcd of its coefficients and the rest, whose leading coefficient is positive.
func (p Multi) Primitive() (content Int, rest Multi) {
	content, rest.p = p.p.Primitive()
	return content, rest
}

// MonomialContent splits p into the highest product of variables that divides it, and the rest.
func (p Multi) MonomialContent() (monomial, rest Multi) {
	monomial.p, rest.p = p.p.MonomialContent()
	return monomial, rest
}

// Derivative returns the derivative with respect to variable v.
func (p Multi) Derivative(v int) Multi { return Multi{p.p.Derivative(v)} }

// Coeffs returns the coefficients of p as a polynomial in variable v, lowest first; none for 0.
func (p Multi) Coeffs(v int) []Multi {
	inner := p.p.Coeffs(v)
	coeffs := make([]Multi, len(inner))
	for i, c := range inner {
		coeffs[i] = Multi{c}
	}
	return coeffs
}

// Eval returns p with variable v set to value.
func (p Multi) Eval(ctx context.Context, v int, value Int) (_ Multi, err error) {
	defer fault.Catch(&err)
	return Multi{p.p.Eval(ctx, v, value)}, nil
}
