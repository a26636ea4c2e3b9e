package field

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// RootSum returns the value of rootsum(p, r, f) when f is a rational function of r.
// The sum is the coefficient of r^(n - 1) in f*p' modulo the monic p of degree n.
func (k *Field) RootSum(e *expr.Expr) (Elem, bool) {
	r, summand := e.Arg(1), e.Arg(2)
	if !isRationalIn(summand, r) {
		return Elem{}, false
	}
	k.Expect(e.Arg(0), summand)
	p, ok := k.polyFrom(e.Arg(0).Terms(), r)
	if !ok || p.Degree() < 1 {
		return Elem{}, false
	}
	p = k.Monic(p)
	f, ok := k.residue(summand, r, p)
	if !ok {
		fault.Raise(fault.Math, "division by zero: %s has a pole at a root of %s", summand, e.Arg(0))
	}
	return k.PolyRem(k.PolyMul(f, k.PolyDerivative(p)), p).Coeff(p.Degree() - 1), true
}

func isRationalIn(e, r *expr.Expr) bool {
	return !e.Any(func(part *expr.Expr) bool {
		switch part.Kind() {
		case expr.KindSymbol, expr.KindSum, expr.KindProduct:
			return false
		case expr.KindPower:
			if _, whole := part.Arg(1).Int(); whole {
				return false
			}
		default:
		}
		return part.Has(r)
	})
}

// residue reduces a rational function of r modulo p. It fails when a divisor shares a root with p.
func (k *Field) residue(e, r *expr.Expr, p Poly) (Poly, bool) {
	switch {
	case !e.Has(r):
		return Constant(k.read(e)), true
	case e.Kind() == expr.KindSymbol:
		return k.PolyRem(Monomial(Int(1), 1), p), true
	case e.Kind() == expr.KindPower:
		base, ok := k.residue(e.Arg(0), r, p)
		n, _ := e.Arg(1).Int()
		if ok && n < 0 {
			base, ok = k.PolyInvMod(base, p)
		}
		return k.powMod(base, max(n, -n), p), ok
	}
	join := k.PolyAdd
	if e.Kind() == expr.KindProduct {
		join = k.PolyMul
	}
	result, ok := k.residue(e.Arg(0), r, p)
	for _, arg := range e.Args()[1:] {
		next, isDefined := k.residue(arg, r, p)
		result, ok = k.PolyRem(join(result, next), p), ok && isDefined
	}
	return result, ok
}

func (k *Field) powMod(base Poly, n int, modulus Poly) Poly {
	if n == 0 {
		return Poly{Int(1)}
	}
	k.poll()
	half := k.powMod(base, n/2, modulus)
	result := k.PolyMul(half, half)
	if n%2 == 1 {
		result = k.PolyMul(result, base)
	}
	return k.PolyRem(result, modulus)
}
