package laplace

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// Convolution is the integral of First(v)*Second(t - v) over v from 0 to t.
type Convolution struct{ First, Second *expr.Expr }

// SplitIntegral writes an integral from 0 to t as a sum of convolutions, if it is one.
func SplitIntegral(sc *expr.Scope, e *expr.Expr) (parts []Convolution, ok bool) {
	if !e.Is("int") || len(e.Args()) != 4 || !e.Arg(2).IsZero() || !e.Arg(3).Equal(expr.T) {
		return nil, false
	}
	body, v := e.Arg(0), e.Arg(1)
	if v.Equal(expr.T) {
		return []Convolution{{body, expr.One}}, true
	}
	for _, term := range body.Terms() {
		first, second := term.Split(expr.T)
		second = newTransformer(sc).withArgumentsExpanded(expr.Subs(second, expr.T, expr.Add(expr.T, v)))
		if second.Has(v) {
			second = expr.Distribute(sc, second)
		}
		moved, second := second.Split(expr.T)
		if second.Has(v) {
			return nil, false
		}
		parts = append(parts, Convolution{expr.Subs(expr.Mul(first, moved), v, expr.T), second})
	}
	return parts, true
}

// ofIntegral transforms an integral from 0 to t, times a step, by the convolution theorem.
func (l transformer) ofIntegral(shape *expr.Expr) (image lookup.Image, ok bool) {
	parts, ok := SplitIntegral(l.Scope, expr.Div(shape, l.Step(signal.Right)))
	if !ok {
		return image, false
	}
	image.Value, image.Region = expr.Zero, expr.Plane(expr.S, false)
	for _, part := range parts {
		first, second := OneSided(l.Scope, part.First), OneSided(l.Scope, part.Second)
		image.Value = expr.Add(image.Value, expr.Mul(first.Value, second.Value))
		image.Region = l.overlap(l.overlap(image.Region, first.Region), second.Region)
	}
	l.table.Use("convolution", expr.Formal("laplace", shape), image.Value)
	return image, true
}

// holdsUnknown reports whether e holds an unknown signal of time, or of a variable of integration.
func holdsUnknown(e *expr.Expr) bool {
	return e.Any(func(part *expr.Expr) bool {
		if part.Is("int") && part.Has(expr.T) {
			return part.Arg(0).Any(func(inner *expr.Expr) bool { return inner.Kind() == expr.KindSignal && inner.Has(part.Arg(1)) })
		}
		return part.Kind() == expr.KindSignal && part.Has(expr.T)
	})
}

// requireZeroStart records the condition under which a signal over t can be integrated from 0.
func (l transformer) requireZeroStart(shape *expr.Expr) {
	if !slices.ContainsFunc(shape.Factors(), expr.PowInt(expr.T, -1).Equal) {
		return
	}
	if start := expr.Subs(expr.Mul(shape, expr.T), expr.T, expr.Zero); start.Err() == nil {
		l.Scope.Require(expr.Eq(start, expr.Zero))
	}
}

// ofScaledRoots writes (c*t)^p as c^p*t^p, as the rows have it, taking c to be positive.
func (l transformer) ofScaledRoots(shape *expr.Expr) (image lookup.Image, ok bool) {
	ok = l.attempt(func(l transformer) {
		opened := expr.Replace(shape, func(e *expr.Expr) *expr.Expr {
			if e.Kind() != expr.KindPower || e.Arg(1).IsInteger() || e.Arg(1).Has(expr.T) {
				return nil
			}
			gain, time := e.Arg(0).Split(expr.T)
			base, power := time.Base()
			if gain.IsOne() || !base.Equal(expr.T) || !shape.Has(l.Step(signal.Right)) || !l.Scope.Require(expr.Less(expr.Zero, gain)) {
				return nil
			}
			return expr.Mul(expr.Pow(gain, e.Arg(1)), expr.Pow(expr.T, expr.Mul(power, e.Arg(1))))
		})
		if opened.Equal(shape) {
			l.refuse(shape)
		}
		image = l.forward(opened)
	})
	return image, ok
}
