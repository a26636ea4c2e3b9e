package laplace

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// ofRootSum transforms the summand of a term's rootsum, and adds that up to a rational function.
func (l transformer) ofRootSum(term signal.Term, side signal.Side) (lookup.Image, bool) {
	if !term.Rest.Is("rootsum") {
		return lookup.Image{}, false
	}
	polynomial, r := term.Rest.Arg(0), term.Rest.Arg(1)
	term.Rest = term.Rest.Arg(2)
	each := l.forward(expr.Mul(l.Shape(term), l.Step(side)))
	sum := expr.Call("rootsum", polynomial, r, each.Value)
	k := field.New(l.Scope, sum)
	region := expr.Plane(expr.S, false)
	for _, root := range poles.Of(l.Scope, expr.PowInt(polynomial, -1), r) {
		own := each.Region
		own.Lower, own.Upper = expr.Subs(own.Lower, r, root), expr.Subs(own.Upper, r, root)
		region = l.overlap(region, own)
	}
	return lookup.Image{Value: k.Factored(k.From(sum)), Region: region}, true
}
