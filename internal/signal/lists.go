package signal

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// This file works on lists of samples, which start at n = 0.

// FromSamples returns the sequence in n that has the given samples, and is 0 elsewhere.
func FromSamples(samples []*expr.Expr) *expr.Expr {
	impulses := make([]*expr.Expr, len(samples))
	for k, sample := range samples {
		impulses[k] = expr.Mul(sample, expr.Call("delta[]", expr.Sub(expr.N, expr.Int(k))))
	}
	return expr.Add(impulses...)
}

// UpsampleList puts factor - 1 zeros after each sample.
func UpsampleList(samples []*expr.Expr, factor int) []*expr.Expr {
	fault.Bound("the number of samples", float64(len(samples))*float64(factor), fault.MaxTerms)
	spread := make([]*expr.Expr, 0, len(samples)*factor)
	for _, sample := range samples {
		spread = append(spread, sample)
		for range factor - 1 {
			spread = append(spread, expr.Zero)
		}
	}
	return spread
}

// DownsampleList keeps the samples at the multiples of factor.
func DownsampleList(samples []*expr.Expr, factor int) []*expr.Expr {
	var kept []*expr.Expr
	for i := 0; i < len(samples); i += factor {
		kept = append(kept, samples[i])
	}
	return kept
}

// InDelays returns the Z transform of the samples, in powers of 1/z.
func InDelays(samples []*expr.Expr) *expr.Expr {
	terms := make([]*expr.Expr, len(samples))
	for k, sample := range samples {
		terms[k] = expr.Mul(sample, expr.PowInt(expr.Z, -k))
	}
	return expr.Add(terms...)
}

// MirroredList returns the conjugates of the samples, last first.
func MirroredList(samples []*expr.Expr) []*expr.Expr {
	mirrored := exprs.Map(samples, expr.Conj)
	slices.Reverse(mirrored)
	return mirrored
}
