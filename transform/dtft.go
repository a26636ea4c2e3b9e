package transform

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/transform/internal/dtft"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// DTFT returns the discrete-time Fourier transform of a sequence in n. It has the period 2*pi in w:
// impulses repeat through comb, and pulses through wrap.
func DTFT(sc *expr.Scope, x *expr.Expr, options ...Option) (expr.Result, error) {
	return kind{"dtft", expr.N, expr.W, withWholeCounts(besideZ(dtft.Forward))}.run(sc, x, options)
}

// InverseDTFT returns the sequence, for all n, whose spectrum is X on [-pi, pi).
// A pole on the unit circle is read as a principal value.
func InverseDTFT(sc *expr.Scope, X *expr.Expr, options ...Option) (expr.Result, error) {
	return kind{"idtft", expr.W, expr.N, withWholeCounts(besideZ(dtft.Inverse))}.run(sc, X, options)
}

// besideZ refuses an input that holds z, the variable through which these transforms work.
func besideZ(apply func(*expr.Scope, *expr.Expr) *expr.Expr) method {
	return func(sc *expr.Scope, e *expr.Expr, _ expr.Region) lookup.Image {
		if e.Has(expr.Z) {
			fault.Raise(fault.Argument, "%s holds z; for the spectrum of a Z transform put exp(j*w) in its place", e)
		}
		return lookup.Image{Value: apply(sc, e)}
	}
}
