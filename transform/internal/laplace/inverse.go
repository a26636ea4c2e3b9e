package laplace

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// inverter gathers the signal of one transform in one region.
type inverter struct {
	transformer
	*lookup.Sides
	build     *signal.Builder
	templates map[templateKey]template
}

// Inverse returns the signal whose transform is X in the region, read as lookup.Sides reads it.
func Inverse(sc *expr.Scope, X *expr.Expr, region expr.Region) signal.Signal {
	inv := newInverter(sc, region)
	if x, ok := inv.repeatingInverse(X); ok {
		return x
	}
	for _, part := range inv.splitDelays(X) {
		if !part.At.IsZero() {
			shifted := expr.Mul(expr.Exp(expr.Neg(expr.Mul(part.At, expr.S))), part.Value)
			inv.table.Use("time-shift", expr.Formal("ilaplace", shifted), expr.Formal("delay", expr.Formal("ilaplace", part.Value), part.At))
		}
		inv.add(part.At, part.Value)
	}
	x := inv.build.Signal()
	inv.CheckRegion(x)
	return x
}

func newInverter(sc *expr.Scope, region expr.Region) inverter {
	l := newTransformer(sc)
	return inverter{l, lookup.NewSides(sc, region), l.NewBuilder(), map[templateKey]template{}}
}

// add adds the inverse of X, delayed.
func (inv inverter) add(at, X *expr.Expr) {
	if rational.IsRational(X, expr.S) {
		for _, summand := range rational.Summands(X, expr.S) {
			inv.addRational(at, summand)
		}
		return
	}
	gain, shape := X.Split(expr.S)
	if x, ok := inv.table.Inverse(shape, inv.Sides); ok {
		inv.build.AddSignal(inv.Read(x), gain, at)
		return
	}
	if inv.addLogarithms(at, X) || inv.addCentered(at, X) || inv.addRadicals(at, X) {
		return
	}
	if opened := inv.withLogarithmsOpened(X); !opened.Equal(X) {
		inv.add(at, opened)
		return
	}
	terms := X.Terms()
	if len(terms) == 1 {
		terms = exprs.Flat(inv.Scope, X).Terms()
	}
	if len(terms) == 1 {
		fault.Raise(fault.Unsupported, "no row of the Laplace table matches %s; vpa(subs(ilaplace(X), t, 1)) estimates a value", shape)
	}
	for _, term := range terms {
		inv.add(at, term)
	}
}
