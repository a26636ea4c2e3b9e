package transform

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/transform/internal/dtft"
	"github.com/symsig/symsig/transform/internal/ztrans"
)

// Upsample puts factor - 1 zeros after each sample of a sequence in n, or of the one that has the
// given transform in z or spectrum in w. A constant is a sequence.
func Upsample(sc *expr.Scope, e *expr.Expr, factor int) (*expr.Expr, error) {
	return changeRate(sc, "expansion", e, factor, dtft.Upsample)
}

// Downsample keeps the samples at the multiples of factor, and takes what Upsample takes.
// A rational transform stays rational.
func Downsample(sc *expr.Scope, e *expr.Expr, factor int) (*expr.Expr, error) {
	return changeRate(sc, "compression", e, factor, dtft.Downsample)
}

func changeRate(sc *expr.Scope, row string, e *expr.Expr, factor int, change func(sc *expr.Scope, e, v *expr.Expr, factor int) *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	checkRateChange(e, factor)
	return withWholeLengths(sc, func(sc *expr.Scope, given []*expr.Expr) *expr.Expr {
		e := given[0]
		if factor == 1 {
			return e
		}
		v := domainOfSamples(e)
		changed := change(sc, ztrans.Respelled(sc, e), v, factor)
		exprs.ExcludeZeroDivisors(sc, changed, v, e)
		useSampling(sc, row, e, changed)
		return changed
	}, e), nil
}

func checkRateChange(e *expr.Expr, factor int) {
	fault.Check(e.Err())
	switch {
	case factor < 1:
		fault.Raise(fault.Argument, "the factor must be a positive whole number, not %d", factor)
	case e.IsRelation():
		fault.Raise(fault.Argument, "a change of rate needs a formula, not the relation %s", e)
	}
}

// domainOfSamples returns the variable that says whether e is a sequence, a Z transform or a spectrum.
func domainOfSamples(e *expr.Expr) *expr.Expr {
	for _, v := range []*expr.Expr{expr.N, expr.Z, expr.W} {
		if e.Has(v) {
			return v
		}
	}
	if e.Has(expr.T) || e.Has(expr.S) {
		fault.Raise(fault.Argument, "%s belongs to continuous time; sample it first", e)
	}
	return expr.N
}
