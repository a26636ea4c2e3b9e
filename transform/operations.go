package transform

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/laplace"
)

// Convolve returns the convolution of two signals in t, taken as written. One of an unknown signal
// stays a call, unless the other is made of impulses.
func Convolve(sc *expr.Scope, x, y *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	axis := continuousAxis(sc, x, y)
	first, second := axis.Read(x), axis.Read(y)
	switch {
	case len(first.Pieces) == 0:
		return throughImpulses(second, first.Impulses), nil
	case len(second.Pieces) == 0:
		return throughImpulses(first, second.Impulses), nil
	case axis.HasUnknown(x) || axis.HasUnknown(y):
		return expr.Formal("conv", x, y), nil
	}
	return convolveKnown(first, second, "the convolution"), nil
}

// Accumulate returns the integral of a signal in t from -inf to t.
func Accumulate(sc *expr.Scope, x *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	axis := continuousAxis(sc, x)
	if axis.HasUnknown(x) {
		return expr.Formal("accumulate", x), nil
	}
	return convolveKnown(axis.Read(x), axis.Read(axis.Step(signal.Right)), "the integral from -inf"), nil
}

func continuousAxis(sc *expr.Scope, signals ...*expr.Expr) signal.Axis {
	if all := expr.Formal("signals", signals...); all.Has(expr.N) && !all.Has(expr.T) {
		fault.Raise(fault.Unsupported, "this takes signals in t, not sequences in n")
	}
	return signal.Axis{Scope: sc, Var: expr.T}
}

// throughImpulses sums the delayed derivatives of x that the impulses pick out.
func throughImpulses(x signal.Signal, impulses []signal.Impulse) *expr.Expr {
	build := x.NewBuilder()
	for _, impulse := range impulses {
		order, ok := impulse.Order.Int()
		if !ok {
			fault.Raise(fault.Unsupported, "cannot take a derivative of the symbolic order %s", impulse.Order)
		}
		derivative := x
		for range order {
			derivative = derivative.Derivative()
		}
		build.AddSignal(derivative, impulse.Weight, impulse.At)
	}
	return build.Signal().Expr()
}

// convolveKnown multiplies transforms half by half, so that a signal with no transform of its own,
// such as a sinusoid, has a convolution wherever the integral converges.
func convolveKnown(x, y signal.Signal, what string) *expr.Expr {
	sc, build := x.Scope, x.NewBuilder()
	for _, a := range imagesOfHalves(x) {
		for _, b := range imagesOfHalves(y) {
			region, err := a.Region.Intersect(sc, b.Region)
			if err != nil {
				fault.Raise(fault.Math, "%s diverges: %s", what, fault.From(err).Message)
			}
			if region.Upper == expr.Inf {
				region = expr.Region{}
			} else if region.Lower.Equal(expr.Neg(expr.Inf)) {
				region.Upper = region.Lower
			}
			build.AddSignal(laplace.Inverse(sc, expr.Mul(a.Value, b.Value), region), expr.One, expr.Zero)
		}
	}
	return build.Signal().Expr()
}

func imagesOfHalves(x signal.Signal) []expr.Result {
	halves := []signal.Signal{x}
	if x.Elementary() {
		left, right := x.Halves()
		halves = []signal.Signal{left, right}
	}
	var images []expr.Result
	for _, half := range halves {
		if !half.IsZero() {
			image := laplace.OfSignal(half)
			images = append(images, expr.Result{Value: image.Value, Region: image.Region})
		}
	}
	return images
}
