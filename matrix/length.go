package matrix

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
)

// lengthFromSquare returns the square root of an element that is not negative. The root is taken
// in a field of its own, since each one would double the degree of k.
func lengthFromSquare(k *field.Field, square field.Elem) *expr.Expr {
	if value, ok := square.Rat(); ok {
		return expr.Sqrt(expr.Number(value))
	}
	tree := k.Expr(square)
	root := k.Scope().Refine(expr.Sqrt(tree))
	own := field.New(k.Scope(), tree)
	square = own.From(tree)
	if own.IsConstant(square) && field.Constant(square).IsAlgebraic() {
		if plain, ok := denestedLength(own, square); ok {
			return plain
		}
		return root
	}
	if reduced := own.Expr(own.Sqrt(square)); reduced.Size() <= root.Size() {
		return reduced
	}
	return root
}

// denestedLength returns the root of a positive algebraic number without a nested radical, if it
// is the sum of two roots of rationals or lies in the number's own field.
func denestedLength(k *field.Field, square field.Elem) (*expr.Expr, bool) {
	if terms := k.Expr(square).Terms(); len(terms) == 2 {
		whole, isRational := terms[0].Rat()
		gap := expr.Sqrt(expr.Sub(expr.PowInt(terms[0], 2), expr.PowInt(terms[1], 2)))
		if product, ok := gap.Rat(); ok && isRational {
			larger, smaller := denestedPair(k, field.Rational(whole), product)
			if terms[1].LooksNegative() {
				return smaller, true
			}
			return larger, true
		}
	}
	for _, factor := range k.Factor(field.Poly{k.Neg(square), {}, field.Int(1)}) {
		if root := k.Expr(factor.Poly[0]); factor.Poly.Degree() == 1 && k.Scope().Sign(root) == expr.Positive {
			return root, true
		}
	}
	return nil, false
}

// denestedPair returns the two positive numbers with the given product whose squares have the given mean.
func denestedPair(k *field.Field, meanSquare field.Elem, product expr.Rat) (larger, smaller *expr.Expr) {
	rootOfHalf := func(x field.Elem) *expr.Expr { return lengthFromSquare(k, k.DivGeneric(x, field.Int(2))) }
	mean, spread := rootOfHalf(k.Add(meanSquare, field.Rational(product))), rootOfHalf(k.Sub(meanSquare, field.Rational(product)))
	return expr.Add(mean, spread), expr.Sub(mean, spread)
}
