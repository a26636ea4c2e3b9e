package fourier

import (
	"math"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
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

// fromTheRight returns the limit of X, the Laplace transform of x, as s goes to j*w from the right.
// That is not X(j*w) where the axis runs along a branch cut.
func (f transformer) fromTheRight(X, x *expr.Expr) *expr.Expr {
	if !X.Has(expr.S) || X.Equal(expr.S) {
		return expr.Subs(X, expr.S, jw)
	}
	limit := X.Map(func(part *expr.Expr) *expr.Expr { return f.fromTheRight(part, x) })
	if !X.Is("atan") && !X.Is("log") && (X.Kind() != expr.KindPower || X.Arg(1).IsInteger()) {
		return limit
	}
	if !rational.IsRational(X.Arg(0), expr.S) {
		f.refuse(x)
	}
	inner := f.flat(expr.Subs(X.Arg(0), expr.S, jw))
	if X.Is("atan") {
		if b := expr.Mul(X.Arg(0), expr.S); b.IsReal() {
			return f.atanFromTheRight(b)
		} else if signal.Tidy(f.Scope, expr.Re(inner)).IsZero() {
			f.refuse(x)
		}
		return limit
	}
	if !signal.Tidy(f.Scope, expr.Im(inner)).IsZero() {
		return limit
	}
	// Just right of the axis, the imaginary part of inner has the opposite sign to its slope in w.
	side, positive := expr.Neg(f.signOf(expr.Diff(inner, expr.W))), expr.Less(expr.Zero, f.flat(expr.Mul(f.oddFactors(inner)...)))
	if X.Is("log") {
		return expr.Add(expr.Call("log", expr.Abs(inner)), expr.Call("piecewise", positive, expr.Zero, expr.Mul(expr.J, expr.Pi, side)))
	}
	return expr.Call("piecewise", positive, limit, expr.Mul(turn(X.Arg(1), side), expr.Pow(f.flat(expr.Neg(inner)), X.Arg(1))))
}

// oddFactors returns the factors of a real rational function that decide its sign.
func (f transformer) oddFactors(e *expr.Expr) (odd []*expr.Expr) {
	k := field.New(f.Scope, e)
	for _, factor := range k.Factored(k.From(e)).Factors() {
		base, power := factor.Base()
		if f.Scope.Sign(factor) != expr.Positive && !expr.Mul(half, power).IsInteger() {
			odd = append(odd, base)
		}
	}
	return odd
}

func (f transformer) signOf(e *expr.Expr) *expr.Expr {
	sign := expr.One
	for _, factor := range f.oddFactors(e) {
		sign = expr.Mul(sign, expr.Call("sgn", factor))
	}
	return sign
}

// inOneCase joins the cases that the factors of X make on the same condition.
func (f transformer) inOneCase(X *expr.Expr) *expr.Expr {
	var first *expr.Expr
	if !X.Any(func(e *expr.Expr) bool { first = e; return e.Is("piecewise") }) {
		return X
	}
	branch := func(i int) *expr.Expr {
		return f.flat(expr.Replace(X, func(e *expr.Expr) *expr.Expr {
			if e.Is("piecewise") && e.Arg(0).Equal(first.Arg(0)) {
				return e.Arg(i)
			}
			return nil
		}))
	}
	joined := expr.Call("piecewise", first.Arg(0), branch(1), expr.Subs(branch(2), expr.PowInt(expr.Call("sgn", expr.W), 2), expr.One))
	if joined.Size() < X.Size() {
		return joined
	}
	return X
}

// atanFromTheRight returns the limit of atan(b/s) on the axis.
func (f transformer) atanFromTheRight(b *expr.Expr) *expr.Expr {
	band := expr.Call("rect", expr.Div(expr.W, expr.Add(b, b)))
	skirt := expr.Sub(expr.Call("log", expr.Abs(expr.Sub(expr.W, b))), expr.Call("log", expr.Abs(expr.Add(expr.W, b))))
	return expr.Mul(half, expr.Add(expr.Mul(expr.Int(f.UsualSign(b)), expr.Pi, band), expr.Mul(expr.J, skirt)))
}

// turn returns exp(j*pi*p*sign) for a sign that is 1 or -1.
func turn(p, sign *expr.Expr) *expr.Expr {
	angle := expr.Mul(expr.Pi, p)
	return expr.Add(expr.Call("cos", angle), expr.Mul(expr.J, sign, expr.Call("sin", angle)))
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
