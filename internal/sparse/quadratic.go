package sparse

import (
	"math"
	"math/big"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// maxQuadraticTerms keeps the discriminant, whose size is the square of this, cheaper than lifting.
const maxQuadraticTerms = 200

var two, four = num.NewInt(2), num.NewInt(4)

// splitQuadratic factors a*x^2 + b*x + c without content in x, the variable main.
// It splits exactly when its discriminant is a square, which one point usually rules out.
func (s *solver) splitQuadratic(p Poly, main int) []Factor {
	at := p.imageAt(s.ctx, main, s.integerPoint(p, 1))
	if _, ok := intSqrt(at[1].Mul(at[1]).Sub(at[2].Mul(at[0]).Mul(four))); !ok {
		return []Factor{{p, 1}}
	}
	coeffs := p.Coeffs(main)
	a, b, c := coeffs[2], coeffs[1], coeffs[0]
	root, ok := s.sqrt(b.Mul(s.ctx, b).Sub(a.Mul(s.ctx, c).Scale(four)))
	if !ok {
		return []Factor{{p, 1}}
	}
	_, factor := s.primitiveIn(a.Scale(two).mulTerm(Var(main)).Add(b).Add(root), main)
	if root.IsZero() {
		return []Factor{{factor, 2}}
	}
	return []Factor{{factor, 1}, {p.quo(s.ctx, factor), 1}}
}

func intSqrt(n num.Int) (num.Int, bool) {
	if n.Sign() < 0 {
		return num.Int{}, false
	}
	var root num.Int
	if small, ok := n.Int64(); ok {
		root = num.NewInt(int64(math.Round(math.Sqrt(float64(small)))))
	} else {
		root = num.FromBig(new(big.Int).Sqrt(n.Big()))
	}
	return root, root.Mul(root).Cmp(n) == 0
}

// sqrt returns a square root of p if it has one, finding a term at a time as in long division.
func (s *solver) sqrt(p Poly) (Poly, bool) {
	if p.IsZero() {
		return p, true
	}
	c, ok := intSqrt(p.coefs[0])
	if !ok {
		return Poly{}, false
	}
	root, room := Poly{p.layout, p.halve(p.monomial(0)), []num.Int{c}}, p.halve(p.highest())
	rest, monomial := p.addMultiple(c.Neg(), root.exps, root), make([]uint64, p.words())
	for !rest.IsZero() {
		fault.Poll(s.ctx)
		next, rem := rest.coefs[0].QuoRem(c.Mul(two))
		if !rem.IsZero() || !p.divides(root.monomial(0), rest.monomial(0)) {
			return Poly{}, false
		}
		if setQuotient(monomial, rest.monomial(0), root.monomial(0)); !p.divides(monomial, room) {
			return Poly{}, false
		}
		if compare(monomial, root.monomial(root.Len()-1)) >= 0 {
			return Poly{}, false
		}
		rest = rest.addMultiple(next.Neg(), monomial, root)
		root.push(next, monomial)
		rest = rest.addMultiple(next.Neg(), monomial, root)
	}
	return root.tidy(), true
}

// halve returns the monomial with half of each exponent, rounded down.
func (l layout) halve(monomial []uint64) []uint64 {
	half := make([]uint64, len(monomial))
	for i, word := range monomial {
		half[i] = word >> 1 &^ l.guard()
	}
	return half
}
