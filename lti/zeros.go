package lti

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/ratfunc"
)

// Poles returns the finite poles of the transfer matrix h as a column, each as often as it occurs in
// a minimal realization. A delay may multiply each row and each column of h, or else each entry if
// no two entries share a pole.
func Poles(sc *expr.Scope, h matrix.Matrix) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	entries, separate := readWithoutDelays(sc, h)
	if !separate && entries.maySharePoles() {
		fault.Raise(fault.Unsupported, "entries with different delays may share a pole, whose multiplicity then depends on the delays")
	}
	return rootColumn(entries.k, entries.polePolynomial(), entries.v), nil
}

// Zeros returns the finite transmission zeros of h as a column: the roots of the numerators in its
// Smith-McMillan form. h may have any shape and rank, and a delay in each row and column.
func Zeros(sc *expr.Scope, h matrix.Matrix) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	entries, separate := readWithoutDelays(sc, h)
	if !separate {
		fault.Raise(fault.Unsupported, "the delays are not just at the inputs and outputs, so there may be infinitely many zeros")
	}
	return rootColumn(entries.k, entries.zeroPolynomial(), entries.v), nil
}

// InvariantZeros returns the points at which [s*I - A, -B; C, D] loses rank. They are the
// transmission zeros, and those hidden modes that lower the rank.
func InvariantZeros(sc *expr.Scope, sys System) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	q := sys.quadruple(sc)
	k, constant := q.k, grid.Stack(grid.Beside(q.a, q.b), grid.Beside(q.c, q.d))
	pencil := grid.Map(constant, field.Constant)
	for i := range sys.Order() {
		pencil.Set(i, i, field.Poly{q.a.At(i, i), field.Int(-1)})
	}
	return rootColumn(k, commonFactor(k, func(yield func(field.Poly) bool) {
		for _, minor := range maximalMinors(k, pencil) {
			if !yield(minor) {
				return
			}
		}
	}), sys.Var()), nil
}

// polePolynomial returns the characteristic polynomial of a minimal realization, and adds the
// conditions under which none of its roots cancels.
func (h fractions) polePolynomial() field.Poly {
	k := h.k
	if h.Rows > 1 && h.Cols > 1 {
		q, minor := h.minimal()
		k.RequireNonzero(minor)
		for j := range h.Cols {
			h.column(j).requireLowestTerms()
		}
		p := linalg.Charpoly(k, q.a)
		k.RequireDefined(p...)
		return p
	}
	h.requireLowestTerms()
	p := h.commonDenominator()
	k.RequireDefined(p...)
	return p
}

// requireLowestTerms adds the conditions under which no pole cancels from a vector of fractions.
func (h fractions) requireLowestTerms() {
	k, den := h.k, h.commonDenominator()
	numerators := slices.DeleteFunc(h.numeratorsOver(den).Entries, func(p field.Poly) bool { return len(p) == 0 })
	if den.Degree() > 0 {
		requireCoprime(k, append(numerators, den))
	}
}

// zeroPolynomial returns the gcd of the numerators of the largest minors, over the pole polynomial.
func (h fractions) zeroPolynomial() field.Poly {
	k, den, p := h.k, h.commonDenominator(), h.polePolynomial()
	return commonFactor(k, func(yield func(field.Poly) bool) {
		for rank, minor := range maximalMinors(k, h.numeratorsOver(den)) {
			if !yield(quotient(k, k.PolyMul(minor, p), k.PolyPow(den, rank))) {
				return
			}
		}
	})
}

func rootColumn(k *field.Field, p field.Poly, v *expr.Expr) matrix.Matrix {
	var roots []*expr.Expr
	if p.Degree() > 0 {
		for _, root := range poles.RootsIn(k, p, v) {
			roots = append(roots, slices.Repeat([]*expr.Expr{root.At}, root.Multiplicity)...)
		}
	}
	return matrix.Column(roots...)
}

func (h fractions) maySharePoles() bool {
	common, degrees := h.commonDenominator(), 0
	for _, f := range h.Entries {
		degrees += f.den.Degree()
	}
	return common.Degree() < degrees || hasParameters(h.k, common)
}

// readWithoutDelays divides each entry of h by its delay. It reports whether the delays separate
// into those at the inputs and at the outputs, which move no pole and no zero.
func readWithoutDelays(sc *expr.Scope, h matrix.Matrix) (_ fractions, separate bool) {
	v := variable(sampleTimeOf(h, nil))
	if isRationalIn(h, v) {
		return readFractions(linalg.NewField(sc, h), h, v), true
	}
	parts, delays := grid.New[*expr.Expr](h.Rows(), h.Cols()), grid.New[*expr.Expr](h.Rows(), h.Cols())
	for i, e := range h.Entries() {
		parts.Entries[i], delays.Entries[i] = splitDelay(sc, e, v)
	}
	rest := fault.Must(matrix.New(h.Rows(), h.Cols(), parts.Entries))
	return readFractions(linalg.NewField(sc, rest), rest, v), delaysSeparate(sc, delays)
}

// splitDelay writes e as a rational part times exp(-delay*v). The delay of 0 is nil.
func splitDelay(sc *expr.Scope, e, v *expr.Expr) (part, delay *expr.Expr) {
	if e.Kind() == expr.KindSum {
		e = fault.Must(ratfunc.Together(sc, e))
	}
	if e.IsZero() {
		return e, nil
	}
	part, delay = expr.One, expr.Zero
	for _, factor := range e.Factors() {
		if factor.Is("exp") && v.Equal(expr.S) {
			if slope, offset, ok := expr.Linear(factor.Arg(0), v); ok {
				factor, delay = expr.Exp(offset), expr.Sub(delay, slope)
			}
		}
		part = expr.Mul(part, factor)
	}
	if !rational.IsRational(part, v) {
		fault.Raise(fault.Unsupported, "%v is not a rational function of %v times a delay, so it may have infinitely many poles or zeros", e, v)
	}
	return part, delay
}

// delaysSeparate reports whether each delay is the sum of one for its row and one for its column.
func delaysSeparate(sc *expr.Scope, delays grid.Of[*expr.Expr]) bool {
	k := field.New(sc.Fork())
	var sums, totals []linalg.Matrix
	for entry, delay := range delays.Entries {
		if delay != nil {
			sum := linalg.Zeros(1, delays.Rows+delays.Cols)
			sum.Set(0, entry/delays.Cols, field.Int(1))
			sum.Set(0, delays.Rows+entry%delays.Cols, field.Int(1))
			sums, totals = append(sums, sum), append(totals, grid.Column([]field.Elem{k.From(delay)}))
		}
	}
	if len(sums) == 0 {
		return true
	}
	_, solvable := linalg.Solve(k, grid.Stack(sums...), grid.Stack(totals...))
	return solvable
}
