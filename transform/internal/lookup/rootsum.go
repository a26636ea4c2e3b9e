package lookup

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/signal"
)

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
