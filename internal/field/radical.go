package field

import (
	"math/big"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// maxRadicalIndex is the largest n for which an n-th root becomes a level.
const maxRadicalIndex = 24

// Sqrt returns the principal square root. Squares leave the radical, with abs where their sign is unknown.
func (k *Field) Sqrt(a Elem) Elem { return k.sqrt(a, true) }

// EitherSqrt returns one of the two square roots, whichever is simpler: w0 for w0^2, and j*w0 for -w0^2.
func (k *Field) EitherSqrt(a Elem) Elem { return k.sqrt(a, false) }

func (k *Field) sqrt(a Elem, principal bool) Elem {
	if a.IsZero() {
		return a
	}
	outside, inside := k.splitSquare(a, principal)
	radicand := k.Expr(inside)
	if signs := k.sc.Sign(radicand); signs != 0 && signs&expr.Positive == 0 {
		outside, inside = k.Mul(outside, k.imaginaryUnit()), k.Neg(inside)
		radicand = k.Expr(inside)
	}
	if !principal && inside.more != nil {
		if root, ok := k.existingSquareRoot(inside); ok {
			return k.Mul(outside, root)
		}
	}
	name := expr.Sqrt(radicand)
	if base, exponent := name.Base(); base.Equal(radicand) && !exponent.IsOne() {
		return k.Mul(outside, k.namedSqrt(inside, name))
	}
	return k.Mul(outside, k.readFactors(name))
}

// readFactors reads a radical that the constructors have split, without splitting it again.
func (k *Field) readFactors(radical *expr.Expr) Elem {
	product := Int(1)
	for _, factor := range radical.Factors() {
		if base, exponent := factor.Base(); exponent.Equal(expr.Frac(1, 2)) {
			product = k.Mul(product, k.namedSqrt(k.read(base), factor))
		} else {
			product = k.Mul(product, k.read(factor))
		}
	}
	return product
}

// splitSquare writes a as outside^2*inside. For the principal root, outside is not negative.
func (k *Field) splitSquare(a Elem, principal bool) (outside, inside Elem) {
	if a.more == nil {
		return Int(1), a
	}
	content := a
	if a.level() > 0 {
		content, _ = k.Primitive(Poly{a})
	}
	whole, _ := expr.Sqrt(expr.Abs(expr.Number(content.scale))).Coefficient()
	outside = Rational(whole)
	for _, p := range k.primePowers(content) {
		base := newFraction(num.Whole(1), unit(), []power{{p.prime, 1}})
		half := p.exponent / 2
		if !principal {
			half = p.exponent >> 1 // rounding down also clears the radicand's denominator
		}
		if half == 0 {
			continue
		}
		tree := k.multiExpr(k.primes[p.prime].poly)
		switch signs := k.sc.Sign(tree); {
		case signs != 0 && signs&expr.Positive == 0:
			base = k.Neg(base)
		case !principal || signs != 0 && (signs&expr.Negative == 0 || half%2 == 0):
		case signs == 0:
			continue
		default:
			base = k.read(expr.Abs(tree))
		}
		outside = k.Mul(outside, k.powGeneric(base, half))
	}
	return outside, k.DivGeneric(a, k.Mul(outside, outside))
}

func (k *Field) powGeneric(a Elem, n int) Elem {
	if n < 0 {
		a, n = k.InvGeneric(a), -n
	}
	return k.Pow(a, n)
}

func (k *Field) imaginaryUnit() Elem { return k.namedSqrt(Int(-1), expr.J) }

// namedSqrt returns the principal square root of a, whose tree is name.
func (k *Field) namedSqrt(a Elem, name *expr.Expr) Elem {
	if root, ok := k.recall(name); ok {
		return root
	}
	if root, ok := k.existingSquareRoot(a); ok {
		if sign := k.branchSign(k.Expr(root)); sign != 0 {
			root = k.Mul(root, Int(sign))
			k.remember(name, root)
			return root
		}
	}
	return k.Adjoin(Poly{k.Neg(a), {}, Int(1)}, name)
}

// branchSign is 1 if e is known to be the principal root of its square, -1 if -e is, and else 0.
func (k *Field) branchSign(e *expr.Expr) int {
	signs := k.sc.Sign(e)
	if signs == 0 {
		signs = k.sc.Sign(expr.Distribute(k.sc, expr.Div(e, expr.J)))
	}
	switch signs &^ expr.ZeroSign {
	case expr.Positive:
		return 1
	case expr.Negative:
		return -1
	}
	return 0
}

func (k *Field) existingSquareRoot(a Elem) (root Elem, ok bool) {
	p := Poly{k.Neg(a), {}, Int(1)}
	if tower := k.namedLevels(p); k.affordable(p, tower) {
		// A tower with a reducible level may refuse a division, which leaves the root unfound.
		ok = fault.Try(func() { root, ok = k.squareRootIn(a, tower) }) == nil && ok
	}
	return root, ok
}

// squareRootIn looks for a square root of a in the tower, which holds a.
func (k *Field) squareRootIn(a Elem, tower []int) (Elem, bool) {
	if a.IsZero() {
		return a, true
	}
	if len(tower) == 0 {
		return k.squareRootAtBase(a)
	}
	top, below := tower[len(tower)-1], tower[:len(tower)-1]
	switch degree := k.levels[top-1].minimal.Degree(); {
	case degree == 2:
		return k.squareRootInQuadratic(a, top, below)
	case degree%2 == 1 && a.level() < top:
		return k.squareRootIn(a, below)
	}
	factors := k.trager(Poly{k.Neg(a), {}, Int(1)}, tower)
	return factors[0].Poly[0], len(factors) == 2
}

// squareRootInQuadratic solves (x + y*sqrt(d))^2 = u + v*sqrt(d) in the tower below.
func (k *Field) squareRootInQuadratic(a Elem, top int, below []int) (Elem, bool) {
	center, d := k.CompleteSquare(k.levels[top-1].minimal)
	radical := k.Sub(rootOf(top), center)
	u, v := k.PolyEval(a.over(top), center), a.over(top).Coeff(1)
	if v.IsZero() {
		if x, ok := k.squareRootIn(u, below); ok {
			return x, true
		}
		y, ok := k.squareRootIn(k.DivGeneric(u, d), below)
		return k.Mul(y, radical), ok
	}
	norm, ok := k.squareRootIn(k.Sub(k.Mul(u, u), k.Mul(d, k.Mul(v, v))), below)
	if !ok {
		return Elem{}, false
	}
	for _, twice := range []Elem{k.Add(u, norm), k.Sub(u, norm)} {
		if x, ok := k.squareRootIn(k.DivGeneric(twice, Int(2)), below); ok && !x.IsZero() {
			return k.Add(x, k.Mul(radical, k.DivGeneric(v, k.Add(x, x)))), true
		}
	}
	return Elem{}, false
}

func (k *Field) squareRootAtBase(a Elem) (Elem, bool) {
	if a.scale.Sign() < 0 {
		return Elem{}, false
	}
	root := func(v num.Int) num.Int { return num.FromBig(new(big.Int).Sqrt(v.Big())) }
	scale := num.Frac(root(a.scale.Num()), root(a.scale.Den()))
	if !scale.Mul(scale).Equal(a.scale) {
		return Elem{}, false
	}
	powers := k.primePowers(a)
	if slices.ContainsFunc(powers, func(p power) bool { return p.exponent%2 != 0 }) {
		return Elem{}, false
	}
	for i := range powers {
		powers[i].exponent /= 2
	}
	return newFraction(scale, unit(), powers), true
}

// readRadical reads base^exponent for a rational exponent that is no integer.
func (k *Field) readRadical(base *expr.Expr, exponent num.Rat) Elem {
	index, small := expr.Number(exponent.Den().Rat()).Int()
	count, fits := expr.Number(exponent.Num().Rat()).Int()
	if !small || !fits || index > maxRadicalIndex {
		return k.opaque(expr.Pow(base, expr.Number(exponent)))
	}
	radicand, name := k.read(base), expr.Pow(base, expr.Frac(1, index))
	root, ok := k.recall(name)
	switch {
	case ok:
	case radicand.IsZero():
	case index == 2:
		root = k.Sqrt(radicand)
		k.remember(name, root)
	default:
		root = k.nthRoot(radicand, index, name)
	}
	return k.powGiven(root, count)
}

func (k *Field) nthRoot(a Elem, n int, name *expr.Expr) Elem {
	return k.Adjoin(k.PolySub(Monomial(Int(1), n), Poly{a}), name)
}

// readAbs reads abs(x) as a root of y^2 = x*conj(x).
func (k *Field) readAbs(e *expr.Expr) Elem {
	x := k.read(e.Arg(0))
	if !k.isReal(e.Arg(0)) && !e.IsConstant() {
		return k.opaque(e)
	}
	if x.IsZero() {
		return x
	}
	return k.namedSqrt(k.Mul(x, k.Conj(x)), e)
}
