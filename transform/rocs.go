package transform

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// Regions returns each signal whose transform in s or z is X, with its region of convergence, from
// the left-sided one to the right-sided one. An order of poles that is not known becomes a condition.
func Regions(sc *expr.Scope, X *expr.Expr) (signals []expr.Result, err error) {
	defer fault.Catch(&err)
	plane, inverse := expr.Plane(expr.S, false), InverseLaplace
	if isInZ(X) {
		plane, inverse = expr.Plane(expr.Z, true), InverseZ
	}
	edges := slices.Concat([]*expr.Expr{plane.Lower}, poleLines(sc, X, plane), []*expr.Expr{plane.Upper})
	for i := range len(edges) - 1 {
		plane.Lower, plane.Upper = edges[i], edges[i+1]
		x := fault.Must(inverse(sc, X, Within(plane)))
		x.Region = plane
		signals = append(signals, x)
	}
	return signals, nil
}

// poleLines returns the distinct real parts or moduli of the poles, in rising order.
func poleLines(sc *expr.Scope, X *expr.Expr, plane expr.Region) []*expr.Expr {
	var lines []*expr.Expr
	for _, pole := range polesIn(sc, X, plane) {
		line := lookup.Measure(sc, pole, plane.Modulus)
		if slices.ContainsFunc(lines, func(other *expr.Expr) bool { return lookup.SameMeasure(sc, line, other) }) {
			continue
		}
		at := slices.IndexFunc(lines, func(other *expr.Expr) bool { return signal.Axis{Scope: sc}.InOrder(line, other) })
		if at < 0 {
			at = len(lines)
		}
		lines = slices.Insert(lines, at, line)
	}
	return lines
}
