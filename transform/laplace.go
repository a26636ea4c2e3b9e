package transform

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/transform/internal/laplace"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// Laplace returns the two-sided Laplace transform of a signal in t, with its region of convergence.
// A term that has no switch in it and no two-sided transform, such as sin(t), is taken to start at 0.
func Laplace(sc *expr.Scope, x *expr.Expr, options ...Option) (expr.Result, error) {
	return kind{"laplace", expr.T, expr.S, withoutRegion(laplace.TwoSided)}.run(sc, x, options)
}

// OneSidedLaplace returns the Laplace transform from 0- on, with the initial values of unknown signals.
func OneSidedLaplace(sc *expr.Scope, x *expr.Expr, options ...Option) (expr.Result, error) {
	return kind{"ulaplace", expr.T, expr.S, withoutRegion(laplace.OneSided)}.run(sc, x, options)
}

// InverseLaplace returns the signal, for all t, whose transform in s is X. Without an option for the
// region it is the right-sided one.
func InverseLaplace(sc *expr.Scope, X *expr.Expr, options ...Option) (expr.Result, error) {
	return kind{"ilaplace", expr.S, expr.T, func(sc *expr.Scope, X *expr.Expr, region expr.Region) lookup.Image {
		return lookup.Image{Value: laplace.Inverse(sc, X, region).Expr()}
	}}.run(sc, X, options)
}

func withoutRegion(apply func(*expr.Scope, *expr.Expr) lookup.Image) func(*expr.Scope, *expr.Expr, expr.Region) lookup.Image {
	return func(sc *expr.Scope, e *expr.Expr, _ expr.Region) lookup.Image { return apply(sc, e) }
}
