package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/matrix"
)

// PeakGain returns the largest value of abs(h) over all frequencies, which for a stable h is its
// H-infinity norm. Parameters are taken to be positive, with conditions.
func PeakGain(sc *expr.Scope, h, sampleTime *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	curve := newNyquistCurve(sc, h, sampleTime)
	k, above, below := curve.k, curve.numSquared, curve.denSquared
	one := field.Constant(field.Int(1))
	re, im := timesConjugate(k, curve.den, one)
	if above.Degree() > below.Degree() || below[0].IsZero() || len(curve.nonnegativeRoots(k.PolyGCD(re, im), one)) > 0 {
		return expr.Inf, nil
	}
	squares := []*expr.Expr{k.Expr(k.DivGeneric(above.Coeff(below.Degree()), below.Lead()))}
	for _, x := range append(curve.extrema(), expr.Zero) {
		squares = append(squares, curve.ratioAt(above, below, x))
	}
	peak := slices.MaxFunc(squares, func(a, b *expr.Expr) int { return curve.sign(expr.Sub(a, b)) })
	return algebra.Simplify(sc, curve.squareRoot(peak))
}

// H2Norm returns the square root of the energy in the impulse response of a proper transfer matrix. It is inf
// if h is not stable, or is continuous and not strictly proper.
func H2Norm(sc *expr.Scope, h matrix.Matrix, sampleTime *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	sys := fault.Must(Realize(sc, h, sampleTime))
	product := func(a, b matrix.Matrix) matrix.Matrix { return fault.Must(matrix.Mul(sc, a, b)) }
	direct := product(sys.d, sys.d.Adjoint())
	if !sys.Discrete() && sc.Require(expr.NotEq(fault.Must(matrix.Trace(sc, direct)), expr.Zero)) {
		sc.Note("the impulse response holds an impulse")
		return expr.Inf, nil
	}
	if fault.Must(Stability(sc, sys.a, sys.Var())) != Stable {
		return expr.Inf, nil
	}
	solve := matrix.Lyap
	if sys.Discrete() {
		solve = matrix.Dlyap
	}
	gramian := fault.Must(solve(sc, sys.a, product(sys.b, sys.b.Adjoint())))
	energy := fault.Must(matrix.Trace(sc, fault.Must(matrix.Add(product(product(sys.c, gramian), sys.c.Adjoint()), direct))))
	return sc.Refine(expr.Sqrt(fault.Must(algebra.Cancel(sc, energy)))), nil
}
