package algebra

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// polynomial reads e as a polynomial in v, if need be after cancelling.
func polynomial(k *field.Field, e, v *expr.Expr) field.Poly {
	requireSymbol(v)
	p, ok := k.PolyFrom(exprs.Defined(e), v)
	if !ok {
		p, ok = k.PolyFrom(k.Expr(k.From(e)), v)
	}
	if !ok {
		fault.Raise(fault.Argument, "%v is not a polynomial in %v", e, v)
	}
	return p
}

// Coeffs returns all the coefficients of a polynomial in v, highest power first. Zero has the one coefficient 0.
func Coeffs(sc *expr.Scope, e, v *expr.Expr) (_ []*expr.Expr, err error) {
	defer fault.Catch(&err)
	k := field.New(sc, e)
	p := polynomial(k, e, v)
	coeffs := make([]*expr.Expr, max(len(p), 1))
	for i := range coeffs {
		coeffs[i] = exprs.Defined(k.Expr(p.Coeff(p.Degree() - i)))
	}
	return coeffs, nil
}

// Degree returns the degree of a polynomial in v, which is -1 for zero.
func Degree(sc *expr.Scope, e, v *expr.Expr) (_ int, err error) {
	defer fault.Catch(&err)
	return polynomial(field.New(sc, e), e, v).Degree(), nil
}

// QuoRem divides two polynomials in v: p == quo*d + rem, where rem has a lower degree than d.
func QuoRem(sc *expr.Scope, p, d, v *expr.Expr) (quo, rem *expr.Expr, err error) {
	defer fault.Catch(&err)
	k := field.New(sc, p, d)
	dividend, divisor := polynomial(k, p, v), polynomial(k, d, v)
	if len(divisor) == 0 {
		fault.Raise(fault.Math, "division by the zero polynomial")
	}
	q, r := k.PolyQuoRem(dividend, divisor)
	k.RequireDefined(q...)
	k.RequireDefined(r...)
	return exprs.Defined(k.PolyExpr(q, v)), exprs.Defined(k.PolyExpr(r, v)), nil
}

// GCD returns the greatest common divisor of two numbers, or of two polynomials in all their
// symbols. It includes the common factor of their coefficients: that of 4*a*s and 6*a is 2*a.
func GCD(sc *expr.Scope, p, q *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	symbols := exprs.Symbols(p, q)
	v := usualVariable(symbols)
	if v == nil {
		v = append(symbols, expr.S)[0]
	}
	k := field.New(sc, p, q)
	a, b := polynomial(k, p, v), polynomial(k, q, v)
	if len(a)+len(b) == 0 {
		return expr.Zero, nil
	}
	content, _ := k.Primitive(append(a[:len(a):len(a)], b...))
	_, g := k.Primitive(k.PolyGCD(a, b))
	if k.Expr(content).LooksNegative() {
		content = k.Neg(content)
	}
	return exprs.Defined(k.PolyExpr(k.PolyScale(g, content), v)), nil
}
