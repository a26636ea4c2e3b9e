package field

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// variants lists other trees for a, none of which divides by anything new. Algebraic numbers keep
// their rational denominators.
func (k *Field) variants(a Elem, plain *expr.Expr) []*expr.Expr {
	const maxInvertedDegree = 4
	trees := k.asKnownCall(a)
	for i, l := range k.levels {
		if l.partner || a.level() == i+1 {
			trees = append(trees, k.withRootMoved(a, i+1)...)
		}
		if l.partner {
			trees = append(trees, k.inMultipleAngles(a, i+1)...)
		}
	}
	if a.level() > 0 && !plain.IsConstant() && k.hasSumBelow(a) && k.degreeOf(k.levelsOf(Poly{a})) <= maxInvertedDegree {
		var inverse Elem
		if fault.Try(func() { inverse = k.InvGeneric(a) }) == nil && !k.hasSumBelow(inverse) {
			if tree := expr.PowInt(k.factoredExpr(inverse), -1); !hasNewHole(tree, plain) {
				trees = append(trees, tree)
			}
		}
	}
	return trees
}

// hasNewHole reports whether a parameter at 0 leaves tree undefined but not plain, as c does c/(1 - sqrt(1 - c)).
func hasNewHole(tree, plain *expr.Expr) bool {
	return slices.ContainsFunc(tree.Symbols(), func(parameter *expr.Expr) bool {
		return expr.Subs(tree, parameter, expr.Zero).Err() != nil && expr.Subs(plain, parameter, expr.Zero).Err() == nil
	})
}

// asKnownCall finds a among the calls that were read, such as tan(x) or log(6).
func (k *Field) asKnownCall(a Elem) []*expr.Expr {
	var trees []*expr.Expr
	for _, b := range k.known {
		if b.tree.Kind() == expr.KindCall && b.value.level() == a.level() && b.value.Size() > 1 {
			if k.Equal(a, b.value) {
				trees = append(trees, b.tree)
			} else if k.Equal(k.Neg(a), b.value) {
				trees = append(trees, expr.Neg(b.tree))
			}
		}
	}
	return trees
}

// withRootMoved writes a with the square root of a level in the denominator, or with a sine's
// square left whole.
func (k *Field) withRootMoved(a Elem, top int) []*expr.Expr {
	l := k.levels[top-1]
	square := k.Neg(l.minimal[0])
	if l.generic || l.minimal.Degree() != 2 || !l.minimal[1].IsZero() || square.more == nil || square.level() > 0 {
		return nil
	}
	var trees []*expr.Expr
	squareTree := expr.PowInt(l.name, 2)
	if k.mayDivideBy(square, a) {
		trees = append(trees, expr.Div(k.factoredExpr(k.Mul(a, rootOf(top))), l.name))
		if l.partner {
			trees = append(trees, expr.Div(k.factoredExpr(k.Mul(a, square)), squareTree))
		}
	}
	if l.partner {
		if rest := k.DivGeneric(a, square); k.mayDivideBy(k.denominator(rest), a) && k.sumsBelow(rest) <= k.sumsBelow(a) {
			trees = append(trees, expr.Mul(k.factoredExpr(rest), squareTree))
		}
	}
	return trees
}

// mayDivideBy reports whether each factor of divisor, which has level 0, is granted or divides a already.
func (k *Field) mayDivideBy(divisor, a Elem) bool {
	below := k.denominator(a).parts().powers
	return !slices.ContainsFunc(k.primePowers(divisor), func(p power) bool {
		return p.exponent > 0 && !k.primes[p.prime].granted && exponentOf(below, p.prime) == 0
	})
}

// hasSumBelow reports whether a has a sum in its denominator, as rationalizing one leaves.
func (k *Field) hasSumBelow(a Elem) bool { return k.sumsBelow(a) > 0 }

// sumsBelow counts the sums in the denominator of a, with their multiplicities.
func (k *Field) sumsBelow(a Elem) (count int) {
	for _, p := range k.denominator(a).parts().powers {
		if k.primes[p.prime].poly.Len() > 1 {
			count += p.exponent
		}
	}
	return count
}

// withGivenDivisors undoes the rationalizing of what the input divided by: a is rest times the
// factors below. That reads better, and has no false pole where a conjugate of the divisor vanishes.
func (k *Field) withGivenDivisors(a Elem) (rest Elem, below []*expr.Expr) {
	for _, divisor := range k.divisors {
		for a.level() > 0 && k.hasSumBelow(a) {
			_, primitive := k.Primitive(Poly{divisor})
			product := k.Mul(a, primitive[0])
			if k.sumsBelow(product) >= k.sumsBelow(a) {
				break
			}
			sum := k.sumExpr(k.flatten(primitive[0]))
			if backward, _ := k.orientation(shown{sum, -1}); backward {
				sum, product = expr.Neg(sum), k.Neg(product)
			}
			a, below = product, append(below, expr.PowInt(sum, -1))
		}
	}
	return a, below
}

// inMultipleAngles writes a polynomial in cos(x) and sin(x), which is the root of level top, as a
// sum of cos(n*x) and sin(n*x). It does so only when the input held such a multiple of x.
func (k *Field) inMultipleAngles(a Elem, top int) []*expr.Expr {
	sine := k.levels[top-1].name
	isMultiple := func(angle *expr.Expr) bool {
		n, ok := expr.Div(angle, sine.Arg(0)).Int()
		return ok && n*n > 1
	}
	if !sine.Is("sin") || a.level() != 0 && a.level() != top || !slices.ContainsFunc(k.angles, isMultiple) {
		return nil
	}
	cosine, _ := k.recall(expr.Call("cos", sine.Arg(0)))
	var terms []*expr.Expr
	for odd, part := range a.over(top) {
		p, ok := k.asPolyIn(part, cosine)
		if !ok {
			return nil
		}
		for n := p.Degree(); n >= 0; n-- {
			basis, name := k.chebyshev(n+odd), "cos"
			if odd == 1 { // sin(m*x) is sin(x)*T_m'(cos(x))/m
				basis, name = k.PolyScale(k.PolyDerivative(basis), Rational(num.NewRat(1, int64(n+1)))), "sin"
			}
			weight := k.DivGeneric(p.Coeff(n), basis.Lead())
			p = k.PolySub(p, k.PolyScale(basis, weight))
			terms = append(terms, Times(k.factoredExpr(weight), expr.Call(name, expr.Mul(expr.Int(n+odd), sine.Arg(0)))))
		}
	}
	return []*expr.Expr{expr.Add(terms...)}
}

// asPolyIn writes an element of level 0 as a polynomial in a generator, if it is one.
func (k *Field) asPolyIn(a, generator Elem) (Poly, bool) {
	if a.level() > 0 || generator.level() > 0 || generator.Size() != 1 {
		return nil, false
	}
	v, denominator := generator.more.rest.Vars()[0], k.denominator(a)
	if slices.ContainsFunc(denominator.parts().powers, func(p power) bool { return k.primes[p.prime].poly.Degree(v) > 0 }) {
		return nil, false
	}
	numerator := k.Mul(a, denominator)
	var p Poly
	for _, c := range k.multiplyOut(numerator.parts(), nil).Scale(numerator.scale.Num()).Coeffs(v) {
		p = append(p, k.DivGeneric(fromMulti(c), denominator))
	}
	return p, true
}
