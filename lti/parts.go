package lti

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/matrix"
)

// Coefficients writes a column h over its monic least common denominator. It returns rows of one
// length, highest power first: one in num for each output, and den.
func Coefficients(sc *expr.Scope, h matrix.Matrix) (num, den matrix.Matrix, err error) {
	defer fault.Catch(&err)
	if h.Cols() != 1 {
		fault.Raise(fault.Argument, "coefficients are listed for one input, but the system has %d: pick a column of tf(sys)", h.Cols())
	}
	entries := readFractions(linalg.NewField(sc, h), h, variable(sampleTimeOf(h, nil)))
	common := entries.commonDenominator()
	num, den = coefficientRows(entries.k, entries.numeratorsOver(common).Entries, common)
	return num, den, nil
}

// UnreducedCoefficients is Coefficients for one input of sys, counted from 0, over the characteristic
// polynomial: nothing is cancelled.
func UnreducedCoefficients(sc *expr.Scope, sys System, input int) (num, den matrix.Matrix, err error) {
	defer fault.Catch(&err)
	if input < 0 || input >= sys.b.Cols() {
		fault.Raise(fault.Argument, "there is no such input: the system has %d", sys.b.Cols())
	}
	q := sys.quadruple(sc)
	k := q.k
	numerators, det := linalg.Transfer(k, q.a, q.b.PickCols([]int{input}), q.c)
	for i, p := range numerators.Entries {
		numerators.Entries[i] = k.PolyScale(k.PolyAdd(p, k.PolyScale(det, q.d.At(i, input))), k.InvGeneric(det.Lead()))
	}
	num, den = coefficientRows(k, numerators.Entries, k.Monic(det))
	return num, den, nil
}

func coefficientRows(k *field.Field, numerators []field.Poly, common field.Poly) (num, den matrix.Matrix) {
	length := len(common)
	for _, p := range numerators {
		length = max(length, len(p))
	}
	rows := func(polys ...field.Poly) matrix.Matrix {
		return fault.Must(matrix.Generate(len(polys), length, func(i, j int) *expr.Expr {
			c := polys[i].Coeff(length - 1 - j)
			k.RequireDefined(c)
			return k.Expr(c)
		}))
	}
	return rows(numerators...), rows(common)
}

// ZerosPolesGain is the inverse of FromZerosPoles.
func ZerosPolesGain(sc *expr.Scope, h *expr.Expr) (zeros, poles matrix.Matrix, gain *expr.Expr, err error) {
	defer fault.Catch(&err)
	m := matrix.Scalar(h)
	entries := readFractions(field.New(sc, h), m, variable(sampleTimeOf(m, nil)))
	k, f := entries.k, entries.At(0, 0)
	if len(f.num) == 0 {
		return matrix.Column(), matrix.Column(), expr.Zero, nil
	}
	k.RequireDefined(append(k.Monic(f.num), f.den...)...)
	return rootColumn(k, f.num, entries.v), rootColumn(k, f.den, entries.v), k.Expr(f.num.Lead()), nil
}

// IsProper reports whether every entry of h stays bounded as s or z grows along the real axis,
// apart from a delay that multiplies it.
func IsProper(sc *expr.Scope, h matrix.Matrix) (_ bool, err error) {
	defer fault.Catch(&err)
	v := variable(sampleTimeOf(h, nil))
	for _, e := range h.Entries() {
		part, _ := splitDelay(sc, e, v)
		entry := readFractions(field.New(sc, part), matrix.Scalar(part), v)
		if f := entry.At(0, 0); !entry.isProper() {
			entry.k.RequireNonzero(f.num.Lead())
			return false, nil
		}
	}
	return true, nil
}

// IsRealizable reports whether h is rational and proper, so that Realize can take it.
func IsRealizable(sc *expr.Scope, h matrix.Matrix) (_ bool, err error) {
	defer fault.Catch(&err)
	if !isRationalIn(h, variable(sampleTimeOf(h, nil))) {
		return false, nil
	}
	return IsProper(sc.Fork(), h)
}

// Damping returns three columns: the natural frequency and damping ratio of each pole of sys, and
// the poles. A discrete pole p counts as log(p)/Ts. A pole at s = 0 has the ratio -1.
func Damping(sc *expr.Scope, sys System) (frequencies, ratios, modes matrix.Matrix, err error) {
	defer fault.Catch(&err)
	k := linalg.NewField(sc, sys.a)
	var wn, zeta, at []*expr.Expr
	if sys.Order() > 0 {
		for _, root := range poles.RootsIn(k, linalg.Charpoly(k, linalg.From(k, sys.a)), sys.Var()) {
			frequency, ratio := dampingOf(k, root, sys.sampleTime)
			for range root.Multiplicity {
				wn, zeta, at = append(wn, frequency), append(zeta, ratio), append(at, root.At)
			}
		}
	}
	return matrix.Column(wn...), matrix.Column(zeta...), matrix.Column(at...), nil
}

func dampingOf(k *field.Field, root poles.Zero, sampleTime *expr.Expr) (frequency, ratio *expr.Expr) {
	sc, p := k.Scope(), root.Factor
	re, im := expr.Re(root.At), expr.Im(root.At)
	modulus := sc.Refine(expr.Abs(root.At))
	if p.Degree() == 2 && k.Equal(p[0], k.Conj(p[0])) && k.Equal(p[1], k.Conj(p[1])) {
		center, square := k.CompleteSquare(p)
		if sc.Require(expr.Less(k.Expr(square), expr.Zero)) {
			re, im, modulus = k.Expr(center), k.Expr(k.Sqrt(k.Neg(square))), k.Expr(k.Sqrt(p[0]))
		}
	}
	switch {
	case sampleTime != nil && modulus.IsZero():
		return expr.Inf, expr.One
	case sampleTime != nil:
		sc.Require(expr.NotEq(modulus, expr.Zero))
		re, im = expr.Div(expr.Call("log", modulus), sampleTime), expr.Div(poles.Angle(sc, re, im), sampleTime)
		if modulus = expr.Sqrt(expr.Add(expr.PowInt(re, 2), expr.PowInt(im, 2))); im.IsZero() {
			modulus = expr.Abs(re)
		}
		modulus = sc.Refine(modulus)
	}
	if modulus.IsZero() {
		return modulus, expr.Int(-1)
	}
	sc.Require(expr.NotEq(modulus, expr.Zero))
	if im.IsZero() {
		return modulus, expr.Neg(sc.Refine(expr.Call("sgn", re)))
	}
	return modulus, expr.Neg(expr.Div(re, modulus))
}
