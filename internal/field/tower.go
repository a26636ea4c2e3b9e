package field

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// maxTowerDegree bounds the product of the degrees of the levels. Later roots are opaque generators.
const maxTowerDegree = 4096

// level is one algebraic extension.
//
// Its polynomial is irreducible, except where the right factor depends on an unknown sign, as for
// abs(a) and x^2 - a^2, or costs too much to find. Sums, products and inverses are right even then,
// but some nonzero elements have no inverse, and dividing by one is refused.
type level struct {
	minimal Poly // monic
	name    *expr.Expr
	generic bool // it stands for any root, and takes no part in the relations between named ones
	partner bool // a sine over its cosine or the reverse, which matters only to roots that involve the angle
}

func atLevel(top int, coeffs Poly) Elem {
	if len(coeffs) <= 1 {
		return coeffs.Coeff(0)
	}
	return Elem{more: &compound{level: top, coeffs: coeffs}}
}

func rootOf(top int) Elem { return atLevel(top, Poly{{}, Int(1)}) }

// over returns a as a polynomial in the root of a level that is not below its own.
func (a Elem) over(top int) Poly {
	if a.level() == top {
		return a.more.coeffs
	}
	return Constant(a)
}

func (k *Field) addLevel(l level) Elem {
	if l.minimal.Degree() == 1 {
		return k.Neg(l.minimal[0])
	}
	k.levels = append(k.levels, l)
	return rootOf(len(k.levels))
}

// GenericRoot returns an element that stands for every root of the irreducible p at once, so that
// computing with it is computing modulo p. Coordinates reads the results.
func (k *Field) GenericRoot(p Poly) Elem {
	return k.addLevel(level{minimal: k.Monic(p), name: expr.SymbolIn("r", expr.Complex), generic: true})
}

// Coordinates writes a as a polynomial in root, which GenericRoot or Adjoin made after all else in a.
func (k *Field) Coordinates(a, root Elem) Poly {
	top := root.level()
	if top == 0 || !k.Equal(root, rootOf(top)) {
		return Constant(a)
	}
	return a.over(top)
}

// Adjoin returns the root of p that has the given name. A name that is a symbol stands for any
// root of an irreducible p. Any other name must have the value of one root.
func (k *Field) Adjoin(p Poly, name *expr.Expr) Elem {
	if name.Kind() == expr.KindSymbol {
		root := k.addLevel(level{minimal: k.Monic(p), name: name, generic: true})
		k.remember(name, root)
		return root
	}
	if root, ok := k.recall(name); ok {
		return root
	}
	root := k.adjoinNamed(k.Monic(p), name)
	k.remember(name, root)
	return root
}

func (k *Field) adjoinNamed(p Poly, name *expr.Expr) Elem {
	tower := k.namedLevels(p)
	if p.Degree() > 1 && k.degreeOf(tower)*p.Degree() > maxTowerDegree {
		return k.addGenerator(name, true)
	}
	var factors []Factor
	if k.affordable(p, tower) && fault.Try(func() { factors = k.factorIn(p, tower) }) == nil {
		p = k.factorWithRoot(factors, name)
	}
	if p.Degree() > 1 && !slices.ContainsFunc(factors, func(f Factor) bool { return k.PolyEqual(f.Poly, p) }) {
		k.reducible = true
	}
	return k.addLevel(level{minimal: p, name: name})
}

// factorWithRoot returns the product of the factors that may have the named root.
func (k *Field) factorWithRoot(factors []Factor, name *expr.Expr) Poly {
	if len(factors) == 1 {
		return factors[0].Poly
	}
	product := Poly{Int(1)}
	for _, f := range factors {
		residual := k.PolyExpr(f.Poly, name)
		if expr.Distribute(k.sc, residual).IsZero() {
			return f.Poly
		}
		if !residual.IsConstant() || !k.nonzeroSomewhere(residual) {
			product = k.PolyMul(product, f.Poly)
		}
	}
	if product.Degree() == 0 {
		fault.Raise(fault.Unsupported, "cannot find the minimal polynomial of %s", name)
	}
	return product
}

// namedLevels lists the levels that are not generic, and those that p needs.
func (k *Field) namedLevels(p Poly) []int {
	roots := slices.Clone(p)
	for i, l := range k.levels {
		if !l.generic && (!l.partner || !p.IsRational()) {
			roots = append(roots, rootOf(i+1))
		}
	}
	return k.levelsOf(roots)
}

// levelsOf lists, in rising order, the levels of the smallest tower that holds the coefficients.
func (k *Field) levelsOf(polys ...Poly) []int {
	var tower []int
	var visit func(Poly)
	visit = func(p Poly) {
		for _, c := range p {
			if top := c.level(); top > 0 {
				if !slices.Contains(tower, top) {
					tower = append(tower, top)
					visit(k.levels[top-1].minimal)
				}
				visit(c.more.coeffs)
			}
		}
	}
	for _, p := range polys {
		visit(p)
	}
	slices.Sort(tower)
	return tower
}

func (k *Field) degreeOf(tower []int) int {
	degree := 1
	for _, top := range tower {
		degree *= k.levels[top-1].minimal.Degree()
	}
	return degree
}

// invAlgebraic inverts through the norm. Where a hidden relation makes a conjugate of a vanish, as
// one between a root and its own real part does, the divisor becomes a generator instead.
func (k *Field) invAlgebraic(a Elem) Elem {
	top := a.level()
	if k.doubtful && k.levels[top-1].name.Is("root") && k.hasOpaqueRoot(a) {
		if inverse, ok := k.invOpaque(a); ok {
			return inverse
		}
	}
	var inverse Poly
	var ok bool
	err := fault.Try(func() { inverse, ok = k.PolyInvMod(a.more.coeffs, k.levels[top-1].minimal) })
	if err == nil && ok {
		return atLevel(top, inverse)
	}
	if !fault.Is(err, fault.Math) && !fault.Is(err, fault.Unsupported) {
		fault.Check(err)
	}
	if inverse, ok := k.invOpaque(a); ok {
		return inverse
	}
	fault.Check(err)
	fault.Raise(fault.Unsupported, "cannot decide whether the divisor %s is zero", k.sumExpr(k.flatten(a)))
	return Elem{}
}

// hasOpaqueRoot reports whether a holds a generator that is a function of some root.
func (k *Field) hasOpaqueRoot(a Elem) bool {
	holdsRoot := func(g generator) bool { return exprs.HasCall(g.name, "root") }
	return slices.ContainsFunc(k.flatten(a), func(t term) bool { return k.anyGenerator(t.coeff, holdsRoot) })
}

// invOpaque makes a generator of a constant that is proved not to be 0, and inverts that.
func (k *Field) invOpaque(a Elem) (Elem, bool) {
	divisor := k.sumExpr(k.flatten(a))
	if !divisor.IsConstant() || !k.nonzeroSomewhere(divisor) {
		return Elem{}, false
	}
	return k.InvGeneric(k.opaque(divisor)), true
}

// term is an element of level 0 times powers of the roots of levels.
type term struct {
	coeff Elem
	roots []*expr.Expr
}

// flatten writes a as a sum of nonzero terms.
func (k *Field) flatten(a Elem) []term {
	top := a.level()
	if top == 0 {
		if a.IsZero() {
			return nil
		}
		return []term{{coeff: a}}
	}
	var terms []term
	for i, c := range a.more.coeffs {
		for _, t := range k.flatten(c) {
			if i > 0 {
				t.roots = append(t.roots, expr.PowInt(k.levels[top-1].name, i))
			}
			terms = append(terms, t)
		}
	}
	return terms
}
