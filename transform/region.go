package transform

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/laplace"
	"github.com/symsig/symsig/transform/internal/lookup"
	"github.com/symsig/symsig/transform/internal/ztrans"
)

// CombinedRegion returns the region of convergence of a sum or product of transforms, given as the
// entries of its value: the intersection of the operands' regions, widened to the nearest poles. An
// operand without a region counts as right-sided. An empty intersection is a math error. The zero
// region comes back when no operand has one, or when the poles of one that has none cannot be found.
func CombinedRegion(sc *expr.Scope, entries []*expr.Expr, operands []expr.Result) (region expr.Region, err error) {
	defer fault.Catch(&err)
	for _, operand := range operands {
		region = fault.Must(region.Intersect(sc, operand.Region))
	}
	if region.IsZero() {
		return region, nil
	}
	plane := expr.Plane(region.Var, region.Modulus)
	for _, operand := range operands {
		if operand.Region.IsZero() && operand.Value.Has(region.Var) {
			rightSided, ok := widen(sc, []*expr.Expr{operand.Value}, plane, expr.Region{})
			if !ok {
				return expr.Region{}, nil
			}
			region = fault.Must(region.Intersect(sc, rightSided))
		}
	}
	if wider, ok := widen(sc, entries, plane, region); ok {
		region = wider
	}
	return region, nil
}

// widen returns the largest part of the plane around a region that is free of the entries' poles.
func widen(sc *expr.Scope, entries []*expr.Expr, plane, region expr.Region) (expr.Region, bool) {
	attempt := sc.Fork()
	err := fault.Try(func() {
		sides := lookup.NewSides(attempt, region)
		for _, entry := range entries {
			for _, pole := range polesIn(attempt, entry, plane) {
				if bound := lookup.Measure(attempt, pole, plane.Modulus); sides.Side(pole) == signal.Right {
					plane.Lower = attempt.Refine(expr.Call("max", plane.Lower, bound))
				} else {
					plane.Upper = attempt.Refine(expr.Call("min", plane.Upper, bound))
				}
			}
		}
	})
	if err == nil {
		sc.Adopt(attempt)
	}
	return plane, err == nil
}

func polesIn(sc *expr.Scope, X *expr.Expr, plane expr.Region) []*expr.Expr {
	if plane.Modulus {
		return ztrans.Poles(sc, expr.Subs(X, plane.Var, expr.Z))
	}
	return laplace.Poles(sc, expr.Subs(X, plane.Var, expr.S))
}
