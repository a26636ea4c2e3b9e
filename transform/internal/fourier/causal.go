package fourier

import (
	"math"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/laplace"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// ofOneSided transforms a shape that is on to one side of 0.
func (f transformer) ofOneSided(shape *expr.Expr, side signal.Side) *expr.Expr {
	if side == signal.Left {
		return reversed(f.ofCausal(mirrored(shape)))
	}
	return f.ofCausal(shape)
}

// mirrored returns x(-t), with the sign of a whole power outside.
func mirrored(x *expr.Expr) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		if base, power := e.Base(); base.Equal(expr.T) && power.IsInteger() {
			return expr.Mul(expr.Pow(expr.Int(-1), power), e)
		}
		return nil
	})
}

// reversed returns X(-w), in which a centred band stays as it is.
func reversed(X *expr.Expr) *expr.Expr {
	return expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		switch {
		case e.Is("rect") && !expr.Div(e.Arg(0), expr.W).Has(expr.W):
			return e
		case e.Equal(expr.W):
			return expr.Neg(e)
		}
		return nil
	})
}

// ofCausal transforms shape*u(t) by a row, or by its Laplace transform. The region of that must hold
// the axis, or end there for a signal that dies away and so has no spectral lines.
func (f transformer) ofCausal(shape *expr.Expr) *expr.Expr {
	x := expr.Mul(shape, f.Step(signal.Right))
	if X, ok := f.usualPair(x); ok {
		return X
	}
	var image lookup.Image
	err := fault.Try(func() { image = laplace.Forward(f.Scope, x) })
	if fault.Is(err, fault.Unsupported) || fault.Is(err, fault.Math) && expr.Subs(shape, expr.T, expr.Zero).Err() != nil {
		f.refuse(x) // a singularity at 0 rules out a Laplace transform, but not a finite part
	}
	fault.Check(err)
	switch edge := image.Region.Lower; {
	case f.Scope.Sign(edge) == expr.Positive:
		f.refuseGrowth(shape)
	case edge.IsZero() && growthOrder(shape) < 0:
		return f.inOneCase(f.fromTheRight(image.Value, x))
	case edge.IsZero() && f.isPeriodic(shape): // the poles on the axis are simple, and each brings half a line
		return expr.Add(expr.Subs(image.Value, expr.S, jw), expr.Mul(half, f.ofTwoSided(shape)))
	case !edge.Has(expr.Inf) && !f.Scope.Require(expr.Less(edge, expr.Zero)):
		f.refuse(x)
	}
	return expr.Subs(image.Value, expr.S, jw)
}

// growthOrder returns a p for which e is O(t^p) as t grows, or infinity if it sees none.
// Exponentials count as bounded: the region has shown that none grows.
func growthOrder(e *expr.Expr) float64 {
	base, power := e.Base()
	switch {
	case !e.Has(expr.T), e.Is("exp"), e.Is("sin"), e.Is("cos"):
		return 0
	case e.Is("besselj") && !expr.Div(e.Arg(1), expr.T).Has(expr.T):
		return -0.5
	case base.Equal(expr.T):
		if halves, ok := expr.Call("floor", expr.Mul(expr.Int(-2), power)).Int(); ok {
			return -float64(halves) / 2
		}
	case e.Kind() == expr.KindProduct:
		order := 0.0
		for _, factor := range e.Args() {
			order += growthOrder(factor)
		}
		return order
	case e.Kind() == expr.KindSum:
		order := math.Inf(-1)
		for _, term := range e.Args() {
			order = max(order, growthOrder(term))
		}
		return order
	}
	return math.Inf(1)
}

// joinSides adds up the spectra of the two sides of a signal when terms combine, as fractional
// powers of j*w and -j*w do once they are written with abs(w).
func (f transformer) joinSides(X *expr.Expr) *expr.Expr {
	if X.Kind() != expr.KindSum {
		return X
	}
	polar := expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		base, p := e.Base()
		if p.IsInteger() || !base.Has(expr.W) {
			return nil
		}
		if along := f.flat(expr.Div(base, expr.J)); along.IsReal() {
			return expr.Mul(expr.Pow(expr.Abs(along), p), turn(expr.Mul(half, p), expr.Call("sgn", along)))
		}
		return nil
	})
	if joined := f.flat(polar); joined.Size() < X.Size() {
		return signal.FactoredSum(joined.Terms()...)
	}
	return X
}

// causalOriginal inverts X as a Laplace transform at s = j*w. That is right only if the axis lies in
// the region or at its edge, so the signal counts only if its Fourier transform is X again.
func (f transformer) causalOriginal(X *expr.Expr) *expr.Expr {
	if X.Has(expr.S) {
		f.refuse(X)
	}
	x := laplace.Inverse(f.Scope, expr.Subs(X, expr.W, expr.Div(expr.S, expr.J)), expr.Region{}).Expr()
	again := newTransformer(f.Scope, f.discrete).forward(x)
	if equal, known, err := algebra.Equal(f.Scope, again, X); err != nil || !equal || !known {
		f.refuse(X)
	}
	return x
}
