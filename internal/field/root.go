package field

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// maxPartsDegree is the highest degree whose roots have real and imaginary parts that become levels.
// Those of the roots of a quintic need a tower of degree 120, and those of a sextic one of 720.
const maxPartsDegree = 5

// maxPartsPower is the highest power of a root whose parts are multiplied out.
const maxPartsPower = 64

// readRoot reads root(p, x, k).
func (k *Field) readRoot(e *expr.Expr) Elem {
	p := k.rootPolynomial(e)
	for _, other := range k.known {
		if areSiblings(other.tree, e) {
			p = k.PolyQuo(p, k.Linear(other.value))
		}
	}
	return k.Adjoin(k.withoutOtherPairs(p, e), e)
}

func (k *Field) rootPolynomial(root *expr.Expr) Poly {
	p, ok := k.polyFrom(root.Arg(0).Terms(), root.Arg(1))
	if index, _ := root.Arg(2).Int(); !ok || index > p.Degree() {
		fault.Raise(fault.Argument, "root(p, x, k) needs a polynomial p in x of degree k or more")
	}
	return p
}

func areSiblings(e, root *expr.Expr) bool {
	return e.Is("root") && e.Arg(0).Equal(root.Arg(0)) && e.Arg(1).Equal(root.Arg(1))
}

// readConj reads the conjugate of a root, which is a root of the conjugate polynomial.
func (k *Field) readConj(e *expr.Expr) Elem {
	if root := e.Arg(0); root.Is("root") {
		if p := k.rootPolynomial(root); p.IsRational() {
			return k.Adjoin(p, e)
		}
	}
	return k.opaque(e)
}

// readPartOfPower reads the real or imaginary part of a positive power of a root.
func (k *Field) readPartOfPower(e *expr.Expr) (Elem, bool) {
	root, exponent := e.Arg(0).Base()
	power, _ := exponent.Int()
	if !root.Is("root") || power < 1 || power > maxPartsPower || !k.sc.Refine(e).Equal(e) {
		return Elem{}, false
	}
	if power == 1 {
		return k.readPartOfRoot(e), true
	}
	if !k.hasAlgebraicParts(root) {
		return Elem{}, false
	}
	a, b := k.read(expr.Re(root)), k.read(expr.Im(root))
	re, im := a, b
	for range power - 1 {
		re, im = k.Sub(k.Mul(re, a), k.Mul(im, b)), k.Add(k.Mul(re, b), k.Mul(im, a))
	}
	if e.Is("im") {
		return im, true
	}
	return re, true
}

func (k *Field) hasAlgebraicParts(root *expr.Expr) bool {
	p := k.rootPolynomial(root)
	return p.IsRational() && p.Degree() <= maxPartsDegree && k.sc.Sign(expr.Im(root))&expr.ZeroSign == 0
}

// readPartOfRoot reads the real or imaginary part of a root of low degree. It adjoins both parts, and not j.
func (k *Field) readPartOfRoot(e *expr.Expr) Elem {
	root := e.Arg(0)
	if !k.hasAlgebraicParts(root) {
		return k.opaque(e)
	}
	p := k.withoutOtherPairs(k.Monic(k.rootPolynomial(root)), root)
	for _, other := range k.known {
		if areSiblings(other.tree, root) && k.isReal(other.tree) {
			p = k.withoutFactor(p, k.Linear(other.value))
		}
	}
	re := k.Adjoin(k.midpoints(p), expr.Re(root))
	// With u = (j*im)^2, p(re + j*im) is even(u) + j*im*odd(u), and both parts vanish.
	u := k.PolyGCD(evenAndOdd(k.PolyShift(p, re)))
	var inIm Poly
	for _, c := range slices.Backward(u) {
		inIm = k.PolyAdd(k.PolyMul(inIm, Monomial(Int(-1), 2)), Constant(c))
	}
	if im := k.Adjoin(inIm, expr.Im(root)); e.Is("im") {
		return im
	}
	return re
}

// withoutOtherPairs divides p by the quadratics of the conjugate pairs read so far, other than that of root.
func (k *Field) withoutOtherPairs(p Poly, root *expr.Expr) Poly {
	for _, other := range k.known {
		if !other.tree.Is("im") || !areSiblings(other.tree.Arg(0), root) {
			continue
		}
		if re, ok := k.recall(expr.Re(other.tree.Arg(0))); ok {
			pair := k.PolyAdd(k.PolyPow(k.Linear(re), 2), Constant(k.Mul(other.value, other.value)))
			if rest := k.withoutFactor(p, pair); len(rest) < len(p) && k.nonzeroSomewhere(k.PolyExpr(pair, root)) {
				p = rest
			}
		}
	}
	return p
}

// withoutFactor returns p/factor if that is a polynomial, and else p.
func (k *Field) withoutFactor(p, factor Poly) Poly {
	if quotient, remainder := k.PolyQuoRem(p, factor); len(remainder) == 0 {
		return quotient
	}
	return p
}

// midpoints returns a polynomial whose roots lie halfway between two roots of the monic p. Those are
// the points about which the even and odd parts of p share a root.
func (k *Field) midpoints(p Poly) Poly {
	n := p.Degree()
	values := make([]Elem, n*(n-1)/2+1)
	for x := range values {
		monic, other := evenAndOdd(k.PolyShift(p, Int(x)))
		if n%2 == 1 {
			monic, other = other, monic
		}
		values[x] = k.Resultant(monic, other)
	}
	return k.interpolate(values)
}

// evenAndOdd writes p(x) as even(x^2) + x*odd(x^2).
func evenAndOdd(p Poly) (even, odd Poly) {
	var parts [2]Poly
	for i, c := range p {
		parts[i%2] = append(parts[i%2], c)
	}
	return parts[0].Trim(), parts[1].Trim()
}
