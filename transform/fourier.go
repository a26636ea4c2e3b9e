package transform

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/transform/internal/dtft"
	"github.com/symsig/symsig/transform/internal/fourier"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// Fourier returns the Fourier transform in w of a signal in t, as a distribution.
// A pole on the axis is a principal value or a finite part.
func Fourier(sc *expr.Scope, x *expr.Expr, options ...Option) (expr.Result, error) {
	return kind{"fourier", expr.T, expr.W, func(sc *expr.Scope, x *expr.Expr, _ expr.Region) lookup.Image {
		return lookup.Image{Value: fullFourier().Forward(sc, x)}
	}}.run(sc, x, options)
}

// InverseFourier returns the signal whose Fourier transform is X, in w or, if X has no w, in omega.
func InverseFourier(sc *expr.Scope, X *expr.Expr, options ...Option) (expr.Result, error) {
	if omega := expr.Symbol("omega"); X.Has(omega) && !X.Has(expr.W) {
		options = append([]Option{From(omega)}, options...)
	}
	return kind{"ifourier", expr.W, expr.T, func(sc *expr.Scope, X *expr.Expr, _ expr.Region) lookup.Image {
		return lookup.Image{Value: fullFourier().Inverse(sc, X)}
	}}.run(sc, X, options)
}

func fullFourier() *fourier.Discrete {
	return &fourier.Discrete{Transform: dtft.Forward, Series: dtft.Series}
}
