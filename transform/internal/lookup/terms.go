package lookup

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/signal"
)

// PolesOf returns a pole for each elementary term, which poleOf gives, and all those of each sum over roots.
func PolesOf(sc *expr.Scope, terms []signal.Term, poleOf func(signal.Term) *expr.Expr) (found []*expr.Expr) {
	for _, term := range terms {
		if term.Elementary() {
			found = append(found, poleOf(term))
		} else {
			found = append(found, poles.Of(sc, expr.Div(expr.One, term.Rest.Arg(0)), term.Rest.Arg(1))...)
		}
	}
	return found
}

// OutgrowsLines reports whether exponent is a polynomial in time, of degree 2 or more, whose real part rises.
func OutgrowsLines(axis signal.Axis, exponent *expr.Expr) bool {
	k := field.New(axis.Scope, exponent)
	p, ok := k.PolyFrom(exponent, axis.Var)
	return ok && p.Degree() > 1 && axis.Scope.Sign(expr.Re(k.Expr(p.Lead()))) == expr.Positive
}

// OfRootSum transforms a term whose factor outside the class is a rootsum: it transforms the summand
// with forward, and adds that up to a rational function.
func OfRootSum(axis signal.Axis, term signal.Term, side signal.Side, forward func(*expr.Scope, *expr.Expr) Image) Image {
	polynomial, r := term.Rest.Arg(0), term.Rest.Arg(1)
	term.Rest = term.Rest.Arg(2)
	each := forward(axis.Scope, expr.Mul(axis.Shape(term), axis.Step(side)))
	sum := expr.Call("rootsum", polynomial, r, each.Value)
	k := field.New(axis.Scope, sum)
	region := expr.Plane(each.Region.Var, each.Region.Modulus)
	for _, root := range poles.Of(axis.Scope, expr.PowInt(polynomial, -1), r) {
		own := each.Region
		own.Lower, own.Upper = expr.Subs(own.Lower, r, root), expr.Subs(own.Upper, r, root)
		region = fault.Must(region.Intersect(axis.Scope, own))
	}
	return Image{Value: k.Factored(k.From(sum)), Region: region}
}
