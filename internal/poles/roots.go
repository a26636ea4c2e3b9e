// Package poles names the roots of irreducible factors, and gives the principal parts there in real
// form. Inverse transforms and functions of a matrix both start from it. Its functions raise faults.
package poles

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
)

// SplitBySurds splits the poles of f further where square roots can name them, as for s^4 + 1.
func SplitBySurds(k *field.Field, f rational.Function) rational.Function {
	for _, factor := range f.Den {
		if factor.Poly.Degree() == 4 && k.PolyIsReal(factor.Poly) {
			// Where the split fails, rootsum still gives the answer.
			_ = fault.Try(func() {
				if pieces := rational.SplitReal(k, factor.Poly); len(pieces) > 1 && isLegible(k, factor.Poly, pieces[0]) {
					f = f.Over(k, pieces[0]...)
				}
			})
			break
		}
	}
	return f
}

// isLegible reports whether a piece of the quartic p reads better than a rootsum and its decimals.
func isLegible(k *field.Field, p, piece field.Poly) bool {
	return !p.IsRational() || p[1].IsZero() && p[3].IsZero() || !k.PolyExpr(piece, expr.S).Any(isNestedRadical)
}

func isNestedRadical(e *expr.Expr) bool {
	base, exponent := e.Base()
	return base.Kind() == expr.KindSum && !exponent.IsInteger()
}

// Pair is the principal part at the poles Re + j*Im and Re - j*Im. The coefficients of order i + 1
// there are (Even[i] - j*Odd[i])/2 and (Even[i] + j*Odd[i])/2, so that they weigh cos and sin.
type Pair struct {
	Re, Im    *expr.Expr
	Even, Odd []*expr.Expr
}

// ConjugatePair reads a real quadratic pole that oscillates. When that is not known it is taken to,
// unless every term says otherwise, as in s^2 - a.
func ConjugatePair(k *field.Field, pole rational.Pole) (Pair, bool) {
	if pole.Factor.Degree() != 2 || !k.PolyIsReal(pole.Factor) {
		return Pair{}, false
	}
	center, square := k.CompleteSquare(pole.Factor)
	if !oscillates(k, square) {
		return Pair{}, false
	}
	timesIm := rootMultiplier(k, k.Neg(square))
	pair := Pair{Re: shown(k, center), Im: timesIm(field.Int(1))}
	sign := 1
	if pair.Im.LooksNegative() {
		pair.Im, sign = expr.Neg(pair.Im), -1
	}
	for _, c := range pole.Coeffs {
		pair.Even = append(pair.Even, shown(k, k.Mul(field.Int(2), k.PolyEval(c, center))))
		pair.Odd = append(pair.Odd, timesIm(k.Mul(field.Int(-2*sign), c.Coeff(1))))
	}
	return pair, true
}

func oscillates(k *field.Field, square field.Elem) bool {
	if value, ok := square.Rat(); ok {
		return value.Sign() < 0
	}
	sc, tree := k.Scope(), k.Expr(square)
	if signs := sc.Sign(tree); signs != 0 && (signs&expr.Positive == 0 || signs&expr.Negative == 0) {
		return signs&expr.Positive == 0
	}
	if !slices.ContainsFunc(expr.Distribute(sc, tree).Terms(), (*expr.Expr).LooksNegative) {
		return !sc.Require(expr.Less(expr.Zero, tree))
	}
	return sc.Require(expr.Less(tree, expr.Zero))
}

// rootMultiplier returns the function that multiplies by one square root of square.
// The root of a rational stays out of the field, which every new radical would double.
func rootMultiplier(k *field.Field, square field.Elem) func(field.Elem) *expr.Expr {
	if value, ok := square.Rat(); ok {
		root := expr.Sqrt(expr.Number(value))
		return func(c field.Elem) *expr.Expr { return expr.Mul(shown(k, c), root) }
	}
	if k.IsConstant(square) && (field.Poly{square}).IsAlgebraic() {
		// So does a nested radical, which the field might write through that of another pole.
		tree := k.Expr(square)
		own := field.New(k.Scope(), tree)
		if root := own.Expr(own.EitherSqrt(own.From(tree))); root.Any(isNestedRadical) {
			return func(c field.Elem) *expr.Expr { return expr.Mul(shown(k, c), root) }
		}
	}
	root := k.EitherSqrt(square)
	return func(c field.Elem) *expr.Expr { return shown(k, k.Mul(c, root)) }
}

// Root is one pole. Coeffs returns the coefficients of 1/(v - At), 1/(v - At)^2 and so on.
type Root struct {
	At     *expr.Expr
	Coeffs func() []*expr.Expr
}

// Roots lists the poles at one irreducible factor: with sqrt up to degree 2, and with root beyond.
func Roots(k *field.Field, pole rational.Pole) []Root {
	switch pole.Factor.Degree() {
	case 1:
		return []Root{rootAt(k, pole, shown(k, k.Neg(pole.Factor[0])))}
	case 2:
		center, square := k.CompleteSquare(pole.Factor)
		timesRadius := rootMultiplier(k, square)
		var roots []Root
		for _, sign := range [...]field.Elem{field.Int(1), field.Int(-1)} {
			roots = append(roots, Root{expr.Add(shown(k, center), timesRadius(sign)), func() []*expr.Expr {
				return mapCoeffs(pole, func(c field.Poly) *expr.Expr {
					return expr.Add(shown(k, k.PolyEval(c, center)), timesRadius(k.Mul(sign, c.Coeff(1))))
				})
			}})
		}
		return roots
	}
	pole.RequireDefined(k)
	var roots []Root
	for _, name := range rational.NamedRoots(k, pole.Factor, rootSymbol(k, pole)) {
		roots = append(roots, rootAt(k, pole, name))
	}
	return roots
}

func rootAt(k *field.Field, pole rational.Pole, at *expr.Expr) Root {
	return Root{at, func() []*expr.Expr {
		return mapCoeffs(pole, func(c field.Poly) *expr.Expr { return polynomialAt(k, c, at) })
	}}
}

// polynomialAt writes c(at) with the denominators of its rational coefficients outside.
func polynomialAt(k *field.Field, c field.Poly, at *expr.Expr) *expr.Expr {
	if len(c) < 2 {
		return shown(k, c.Coeff(0))
	}
	v := expr.SymbolIn("root'", expr.Complex)
	return expr.Subs(rational.Term(k, c, field.Constant(field.Int(1)), 1, v), v, at)
}

func mapCoeffs(pole rational.Pole, image func(field.Poly) *expr.Expr) []*expr.Expr {
	coeffs := make([]*expr.Expr, len(pole.Coeffs))
	for i, c := range pole.Coeffs {
		coeffs[i] = image(c)
	}
	return coeffs
}

// shown writes a part of the answer. Conditions come from these alone, since the divisions on the way may cancel.
func shown(k *field.Field, a field.Elem) *expr.Expr {
	k.RequireDefined(a)
	return k.Expr(a)
}

// rootSymbol returns r, unless a parameter or the variable of another sum has that name.
func rootSymbol(k *field.Field, pole rational.Pole) *expr.Expr {
	var parameters []*expr.Expr
	for _, c := range slices.Concat(pole.Factor, slices.Concat(pole.Coeffs...)) {
		parameters = append(parameters, exprs.Find(exprs.Headed("symbol"), k.Expr(c))...)
	}
	return expr.Fresh("r", expr.Complex, parameters...)
}

// SumOverRoots returns the rootsum of what each root of the pole contributes.
func SumOverRoots(k *field.Field, pole rational.Pole, contribution func(Root) *expr.Expr) *expr.Expr {
	r := rootSymbol(k, pole)
	polynomial := rational.RootPolynomial(k, pole.Factor, r)
	return expr.Call("rootsum", polynomial, r, contribution(rootAt(k, pole, r)))
}
