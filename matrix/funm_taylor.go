package matrix

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// taylorSeries expands f, a function of eigenvalueSymbol, at the roots of an irreducible factor.
type taylorSeries struct {
	k      *field.Field
	f      *expr.Expr
	shown  *expr.Expr // the variable in messages
	factor field.Poly
}

// weights returns what multiplies each of the term's even and odd matrices.
func (s taylorSeries) weights(term spectralTerm) (even, odd []*expr.Expr) {
	sc, coefficient := s.k.Scope(), s.f
	for order := range term.even {
		if order > 0 {
			coefficient = expr.Div(expr.Diff(coefficient, eigenvalueSymbol), expr.Int(order))
		}
		if term.pair == nil {
			even = append(even, s.value(coefficient, order, term, term.at))
			continue
		}
		upper, lower := conjugates(term.at, term.pair.Im)
		upperRe, upperIm := rectangularOrWhole(sc, s.value(coefficient, order, term, upper))
		lowerRe, lowerIm := rectangularOrWhole(sc, s.value(coefficient, order, term, lower))
		even = append(even, halfOf(sc, expr.Add(upperRe, lowerRe), expr.Add(upperIm, lowerIm)))
		odd = append(odd, halfOf(sc, expr.Sub(upperIm, lowerIm), expr.Sub(lowerRe, upperRe)))
	}
	return even, odd
}

// conjugates returns re + j*im and re - j*im. Those of an exponential or a rotation come in polar form,
// whose logarithms and roots are simpler.
func conjugates(re, im *expr.Expr) (upper, lower *expr.Expr) {
	for _, cosine := range re.Factors() {
		if !cosine.Is("cos") || !cosine.IsConstant() {
			continue
		}
		size, angle := expr.Div(re, cosine), cosine.Arg(0)
		for _, turn := range []*expr.Expr{angle, expr.Neg(angle)} {
			if expr.Mul(size, expr.Call("sin", turn)).Equal(im) {
				return expr.Mul(size, expr.Exp(expr.Mul(expr.J, turn))), expr.Mul(size, expr.Exp(expr.Mul(expr.J, expr.Neg(turn))))
			}
		}
	}
	offset := expr.Mul(expr.J, im)
	return expr.Add(re, offset), expr.Sub(re, offset)
}

// halfOf returns (re + j*im)/2, multiplied out so that conjugate parts cancel.
func halfOf(sc *expr.Scope, re, im *expr.Expr) *expr.Expr {
	return expr.Distribute(sc, expr.Div(expr.Add(re, expr.Mul(expr.J, im)), expr.Int(2)))
}

// value returns the Taylor coefficient of the given order at one eigenvalue of the term, and adds the
// conditions under which it is finite.
func (s taylorSeries) value(coefficient *expr.Expr, order int, term spectralTerm, at *expr.Expr) *expr.Expr {
	value := expr.Subs(coefficient, eigenvalueSymbol, at)
	isSingular := func(part *expr.Expr) bool {
		divisor := singularWhereZero(part)
		return divisor != nil && divisor.Has(eigenvalueSymbol) && !s.requireNonzero(divisor, term, at)
	}
	if fault.Is(value.Err(), fault.Limit) || value.Err() == nil && !value.Any(isInfinite) && !coefficient.Any(isSingular) {
		return s.k.Scope().Refine(exprs.Defined(value))
	}
	f := expr.Subs(s.f, eigenvalueSymbol, s.shown)
	if term.rootsOf != nil {
		at = expr.Call("root", term.rootsOf, at, expr.One)
	} else if limit, ok := removed(s.k.Scope(), coefficient, at); ok {
		s.k.Scope().Note("%s is continued to the eigenvalue %s by its limit", f, at)
		return limit
	}
	if order == 0 {
		fault.Raise(fault.Math, "%s is not defined at the eigenvalue %s", f, at)
	}
	fault.Raise(fault.Math, "the eigenvalue %s is defective, and %s has no complex derivative of order %d there", at, f, order)
	return nil
}

// singularWhereZero returns the base of a negative power or the argument of a logarithm, and else nil.
func singularWhereZero(e *expr.Expr) *expr.Expr {
	if e.Is("log") {
		return e.Arg(0)
	}
	base, exponent := e.Base()
	if power, ok := exponent.Rat(); ok && power.Sign() < 0 {
		return base
	}
	return nil
}

// requireNonzero reports whether the divisor can differ from 0 at the eigenvalue, and adds that condition.
func (s taylorSeries) requireNonzero(divisor *expr.Expr, term spectralTerm, at *expr.Expr) bool {
	k := s.k
	var value field.Elem
	if p, ok := k.PolyFrom(divisor, eigenvalueSymbol); ok {
		value = k.Resultant(s.factor, p)
	} else if term.rootsOf == nil {
		value = k.From(expr.Subs(divisor, eigenvalueSymbol, at))
	} else {
		// The roots of a polynomial with parameters have no fixed order, and stay unchecked.
		return !s.factor.IsRational() || requireNonzeroAtRoots(k.Scope(), expr.Subs(divisor, eigenvalueSymbol, at), term.rootsOf, at, s.factor.Degree())
	}
	if !k.ProvedNonzero(value) {
		return false
	}
	k.RequireNonzero(value)
	return true
}
