package transform

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/transform/internal/lookup"
	"github.com/symsig/symsig/transform/internal/ztrans"
)

// Z returns the two-sided Z transform of a sequence in n, with its region of convergence.
// A term that has no switch in it and no two-sided transform, such as a^n, is taken to start at 0.
func Z(sc *expr.Scope, x *expr.Expr, options ...Option) (expr.Result, error) {
	return kind{"ztrans", expr.N, expr.Z, withWholeCounts(withoutRegion(ztrans.TwoSided))}.run(sc, x, options)
}

// OneSidedZ returns the Z transform from n = 0 on, with the initial values of unknown sequences.
func OneSidedZ(sc *expr.Scope, x *expr.Expr, options ...Option) (expr.Result, error) {
	return kind{"uztrans", expr.N, expr.Z, withWholeCounts(withoutRegion(ztrans.OneSided))}.run(sc, x, options)
}

// InverseZ returns the sequence, for all n, whose transform in z is X. Without an option for the
// region it is the right-sided one.
func InverseZ(sc *expr.Scope, X *expr.Expr, options ...Option) (expr.Result, error) {
	return kind{"iztrans", expr.Z, expr.N, withWholeCounts(func(sc *expr.Scope, X *expr.Expr, region expr.Region) lookup.Image {
		return lookup.Image{Value: ztrans.InverseForReading(sc, X, region).Expr()}
	})}.run(sc, X, options)
}
