package field

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/intpoly"
	"github.com/symsig/symsig/internal/num"
)

// Factor is a monic polynomial and its multiplicity.
type Factor struct {
	Poly  Poly
	Power int
}

// Product multiplies out the factors.
func (k *Field) Product(factors []Factor) Poly {
	const fewFactors = 8
	if half := len(factors) / 2; len(factors) > fewFactors && !slices.ContainsFunc(factors, func(f Factor) bool { return !f.Poly.IsRational() }) {
		return k.PolyMul(k.Product(factors[:half]), k.Product(factors[half:]))
	}
	product := Poly{Int(1)}
	for _, f := range factors {
		product = k.PolyMul(product, k.PolyPow(f.Poly, f.Power))
	}
	return product
}

// PolyGCD returns the monic greatest common divisor, for generic values of the parameters.
func (k *Field) PolyGCD(p, q Poly) Poly {
	switch {
	case len(p) == 1 || len(q) == 1:
		return Poly{Int(1)}
	case p.IsRational() && q.IsRational():
		_, a := p.Dense()
		_, b := q.Dense()
		return monicFromDense(fault.Must(intpoly.GCD(k.sc.Context(), a, b)))
	case len(p) > 0 && len(q) > 0 && !p.IsAlgebraic() && !q.IsAlgebraic():
		return k.monicFromMulti(fault.Must(intpoly.MultiGCD(k.sc.Context(), k.toMulti(p), k.toMulti(q))))
	}
	for len(q) > 0 {
		p, q = q, k.Monic(k.PolyRem(p, q))
	}
	return k.Monic(p)
}

// SquareFree splits p, apart from its lead, into coprime factors without repeated roots, one for
// each multiplicity. It uses Yun's algorithm.
func (k *Field) SquareFree(p Poly) []Factor {
	var factors []Factor
	p = k.Monic(p)
	slope := k.PolyDerivative(p)
	for multiplicity := 0; p.Degree() > 0; multiplicity++ {
		g := k.PolyGCD(p, slope)
		if multiplicity > 0 && g.Degree() > 0 {
			factors = append(factors, Factor{g, multiplicity})
		}
		p = k.PolyQuo(p, g)
		slope = k.PolyQuo(slope, g)
		slope = k.PolySub(slope, k.PolyDerivative(p))
	}
	return factors
}

// Factor splits p, apart from its lead, into monic irreducible factors, by rising degree. The field
// is that of p's own coefficients, extended by the algebraic numbers that occur in over.
func (k *Field) Factor(p Poly, over ...Elem) []Factor {
	if p.Degree() < 1 {
		return nil
	}
	if !p.IsRational() {
		p = k.Monic(p)
	}
	factors := k.factorIn(p, k.levelsOf(p, over))
	slices.SortStableFunc(factors, func(a, b Factor) int {
		if len(a.Poly) != len(b.Poly) {
			return len(a.Poly) - len(b.Poly)
		}
		x, y := a.Poly[0], b.Poly[0]
		if x.more == nil && y.more == nil {
			return x.scale.Cmp(y.scale)
		}
		return expr.Compare(k.Unfactored(x), k.Unfactored(y))
	})
	return factors
}

func (k *Field) factorIn(p Poly, tower []int) []Factor {
	switch {
	case p.Degree() == 1:
		return []Factor{{k.Monic(p), 1}}
	case p.Degree() == 2:
		return k.factorQuadratic(k.Monic(p), tower)
	case len(tower) == 0:
		return k.factorAtBase(p)
	}
	split := k.SquareFree
	if !p.IsAlgebraic() {
		split = k.factorAtBase
	}
	var factors []Factor
	for _, part := range split(p) {
		for _, f := range k.factorSquareFree(part.Poly, tower) {
			factors = append(factors, Factor{f.Poly, part.Power})
		}
	}
	return factors
}

func (k *Field) factorSquareFree(p Poly, tower []int) []Factor {
	if p.Degree() <= 2 {
		return k.factorIn(p, tower)
	}
	return k.trager(p, tower)
}

func (k *Field) factorAtBase(p Poly) []Factor {
	var factors []Factor
	if p.IsRational() {
		_, dense := p.Dense()
		_, found, err := intpoly.Factorize(k.sc.Context(), dense)
		fault.Check(err)
		for _, f := range found {
			factors = append(factors, Factor{monicFromDense(f.Poly), f.Power})
		}
		return factors
	}
	_, found, err := intpoly.MultiFactorize(k.sc.Context(), k.toMulti(p))
	fault.Check(err)
	for _, f := range found {
		if f.Poly.Degree(len(k.generators)) > 0 {
			factors = append(factors, Factor{k.monicFromMulti(f.Poly), f.Power})
		}
	}
	return factors
}

// CompleteSquare writes a monic quadratic as (x - center)^2 - square.
func (k *Field) CompleteSquare(p Poly) (center, square Elem) {
	center = k.Mul(p[1], Rational(num.NewRat(-1, 2)))
	return center, k.Sub(k.Mul(center, center), p[0])
}

func (k *Field) factorQuadratic(p Poly, tower []int) []Factor {
	center, square := k.CompleteSquare(p)
	if square.IsZero() {
		return []Factor{{k.Linear(center), 2}}
	}
	if offset, ok := k.squareRootIn(square, tower); ok {
		return []Factor{{k.Linear(k.Add(center, offset)), 1}, {k.Linear(k.Sub(center, offset)), 1}}
	}
	return []Factor{{p, 1}}
}

// Linear returns the polynomial x - root.
func (k *Field) Linear(root Elem) Poly { return Poly{k.Neg(root), Int(1)} }

// affordable reports whether factoring p over the tower is cheap enough to be done unasked.
func (k *Field) affordable(p Poly, tower []int) bool {
	const numericNorm, symbolicNorm = 64, 24
	higher := slices.ContainsFunc(tower, func(top int) bool { return k.levels[top-1].minimal.Degree() > 2 })
	if len(tower) == 0 || p.Degree() <= 2 && !higher {
		return true
	}
	if len(k.generators) == 0 {
		return p.Degree()*k.degreeOf(tower) <= numericNorm
	}
	return p.Degree()*k.degreeOf(tower) <= symbolicNorm
}

// trager factors a monic, square-free p by Trager's method (1976): after a shift that makes its
// norm square-free, each factor of the norm over the tower below holds one factor of p.
func (k *Field) trager(p Poly, tower []int) []Factor {
	const maxShifts = 32
	top, below := tower[len(tower)-1], tower[:len(tower)-1]
	for shift := range maxShifts {
		offset := k.Mul(Int(shift), rootOf(top))
		shifted := k.PolyShift(p, offset)
		if !slices.ContainsFunc(shifted, func(c Elem) bool { return c.level() == top }) {
			continue
		}
		norm := k.norm(shifted, top)
		if k.PolyGCD(norm, k.PolyDerivative(norm)).Degree() > 0 {
			continue
		}
		parts := k.factorIn(norm, below)
		if len(parts) == 1 {
			return []Factor{{p, 1}}
		}
		for i, part := range parts {
			parts[i].Poly = k.PolyShift(k.PolyGCD(part.Poly, shifted), k.Neg(offset))
		}
		return slices.DeleteFunc(parts, func(f Factor) bool { return f.Poly.Degree() < 1 })
	}
	fault.Raise(fault.Unsupported, "cannot factor over the field of %s", k.levels[top-1].name)
	return nil
}

// norm returns the product of the conjugates of p over one level.
func (k *Field) norm(p Poly, top int) Poly {
	minimal := k.levels[top-1].minimal
	if minimal.Degree() == 2 {
		other, conjugate := k.Sub(k.Neg(minimal[1]), rootOf(top)), make(Poly, len(p))
		for i, c := range p {
			conjugate[i] = k.PolyEval(c.over(top), other)
		}
		return k.PolyMul(p, conjugate)
	}
	values := make([]Elem, p.Degree()*minimal.Degree()+1)
	for x := range values {
		values[x] = k.Resultant(minimal, k.PolyEval(p, Int(x)).over(top))
	}
	return k.interpolate(values)
}

// interpolate returns the polynomial with the given values at 0, 1, 2, ..., which it overwrites
// with Newton's divided differences.
func (k *Field) interpolate(values []Elem) Poly {
	for order := 1; order < len(values); order++ {
		k.poll()
		for i := len(values) - 1; i >= order; i-- {
			values[i] = k.DivGeneric(k.Sub(values[i], values[i-1]), Int(order))
		}
	}
	var p Poly
	for x, difference := range slices.Backward(values) {
		p = k.PolyAdd(k.PolyMul(p, k.Linear(Int(x))), Constant(difference))
	}
	return p
}
