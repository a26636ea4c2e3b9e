package lti

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/matrix"
)

// Realize returns a minimal realization of the proper transfer matrix h: its order is the McMillan
// degree, for general values of any parameters. With one input it is the controllable canonical form.
//
// Here and wherever a transfer matrix comes with a sample time, nil stands for continuous time,
// unless h holds z: then it stands for 1.
func Realize(sc *expr.Scope, h matrix.Matrix, sampleTime *expr.Expr) (System, error) {
	return realizeBy(sc, h, sampleTime, func(h fractions) quadruple {
		q, _ := h.minimal()
		return q
	})
}

// ControllableForm returns the controllable canonical form of h: a companion matrix with the least
// common denominator in its last row, in blocks of the number of inputs. It need not be minimal.
func ControllableForm(sc *expr.Scope, h matrix.Matrix, sampleTime *expr.Expr) (System, error) {
	return realizeBy(sc, h, sampleTime, fractions.companion)
}

// ObservableForm returns the dual of the ControllableForm of the transpose of h.
func ObservableForm(sc *expr.Scope, h matrix.Matrix, sampleTime *expr.Expr) (System, error) {
	return realizeBy(sc, h, sampleTime, func(h fractions) quadruple { return h.transpose().companion().dual() })
}

// RealizeCoefficients returns the controllable form of num/den with its states in reverse order, and
// with nothing cancelled. num has a row of coefficients for each output, highest power first.
func RealizeCoefficients(sc *expr.Scope, num, den matrix.Matrix) (_ System, err error) {
	defer fault.Catch(&err)
	k := linalg.NewField(sc, num, den)
	below := coefficients(k, den, expr.S, "the denominator")
	if len(below) == 0 || num.IsEmpty() {
		fault.Raise(fault.Argument, "a transfer function needs a numerator, and a denominator that is not 0")
	}
	h := fractions{k, expr.S, grid.Generate(num.Rows(), 1, func(i, _ int) fraction {
		above := coefficients(k, fault.Must(num.Pick([]int{i}, grid.Range(0, num.Cols()))), expr.S, "the numerator")
		return fraction{k.PolyScale(above, k.Inv(below.Lead())), k.Monic(below)}
	})}
	if !h.isProper() {
		fault.Raise(fault.Math, "the numerator has a higher degree than the denominator, so there is no state-space realization")
	}
	q, reversed := h.companion(), grid.Range(0, below.Degree())
	slices.Reverse(reversed)
	return quadruple{k, q.a.Pick(reversed, reversed), q.b.PickRows(reversed), q.c.PickCols(reversed), q.d}.system(nil), nil
}

func realizeBy(sc *expr.Scope, h matrix.Matrix, sampleTime *expr.Expr, form func(fractions) quadruple) (_ System, err error) {
	defer fault.Catch(&err)
	sampleTime = sampleTimeOf(h, fault.Must(SampleTime(sc, sampleTime)))
	if h.IsEmpty() {
		fault.Raise(fault.Argument, "a system needs an input and an output, but the transfer matrix is %s", h.Shape())
	}
	entries := readFractions(linalg.NewField(sc, h), h, variable(sampleTime))
	for i, f := range entries.Entries {
		if f.num.Degree() > f.den.Degree() {
			fault.Raise(fault.Math, "%v is improper, with a numerator of degree %d over a denominator of degree %d, so it has no state-space realization",
				h.Entries()[i], f.num.Degree(), f.den.Degree())
		}
	}
	return form(entries).system(sampleTime), nil
}

// companion returns the block controllable form. Of an improper h it realizes only the proper part.
func (h fractions) companion() quadruple {
	k, den := h.k, h.commonDenominator()
	inputs, n := h.Cols, den.Degree()*h.Cols
	q := zeroQuadruple(k, n, inputs, h.Rows)
	for state := range n {
		input := state % inputs
		q.a.Set(n-inputs+input, state, k.Neg(den[state/inputs]))
		if state+inputs < n {
			q.a.Set(state, state+inputs, field.Int(1))
		} else {
			q.b.Set(state, input, field.Int(1))
		}
	}
	for entry, num := range h.numeratorsOver(den).Entries {
		output, input := entry/inputs, entry%inputs
		polynomial, rest := k.PolyQuoRem(num, den)
		q.d.Set(output, input, polynomial.Coeff(0))
		for power, coefficient := range rest {
			q.c.Set(output, power*inputs+input, coefficient)
		}
	}
	return q
}

// byColumns returns a controllable realization with one companion block for each input.
func (h fractions) byColumns() quadruple {
	var a, b, c, d []linalg.Matrix
	for j := range h.Cols {
		q := h.column(j).companion()
		a, b, c, d = append(a, q.a), append(b, q.b), append(c, q.c), append(d, q.d)
	}
	q := quadruple{h.k, grid.BlockDiagonal(field.Elem{}, a...), grid.BlockDiagonal(field.Elem{}, b...), grid.Beside(c...), grid.Beside(d...)}
	if q.a.Rows == 0 {
		q.c = linalg.Zeros(h.Rows, 0)
	}
	return q
}

// minimal returns a minimal realization. For more than one input and output, it also returns the
// minor that is not 0 as long as that stays minimal.
func (h fractions) minimal() (quadruple, field.Elem) {
	switch {
	case h.Cols == 1:
		return h.companion(), field.Int(1)
	case h.Rows == 1:
		return h.transpose().companion().dual(), field.Int(1)
	}
	byColumns, byRows := h.byColumns(), h.transpose().byColumns()
	if byColumns.a.Rows <= byRows.a.Rows {
		return byColumns.observablePart()
	}
	q, minor := byRows.observablePart()
	return q.dual(), minor
}

// Minimal returns sys without its uncontrollable and unobservable modes, which a note names.
// A minimal sys comes back as it is.
func Minimal(sc *expr.Scope, sys System) (_ System, err error) {
	defer fault.Catch(&err)
	whole := sys.quadruple(sc)
	k, part := whole.k, whole.minimal()
	if part.a.Rows == sys.Order() {
		return sys, nil
	}
	hidden := quotient(k, linalg.Charpoly(k, whole.a), linalg.Charpoly(k, part.a))
	sc.Note("removed as uncontrollable or unobservable: %s", nameRoots(k, hidden, sys.Var(), "mode"))
	return part.system(sys.sampleTime), nil
}

// ChangeCoordinates returns sys in the state q = p*x.
func ChangeCoordinates(sc *expr.Scope, sys System, p matrix.Matrix) (_ System, err error) {
	defer fault.Catch(&err)
	if !p.IsSquare() || p.Rows() != sys.Order() {
		fault.Raise(fault.Argument, "a change of coordinates must be %s, as A is, but it is %s", sys.a.Shape(), p.Shape())
	}
	requireFree(p, sys.Var(), "a change of coordinates")
	if time := timeDomainOf(sys.sampleTime).time; p.Has(time) {
		fault.Raise(fault.Argument, "a change of coordinates must be constant, but it holds %v", time)
	}
	k := linalg.NewField(sc, append(sys.matrices(), p)...)
	q, forward := sys.over(k), linalg.From(k, p)
	back := invertCoordinates(k, forward)
	a := linalg.Mul(k, linalg.Mul(k, forward, q.a), back)
	return quadruple{k, a, linalg.Mul(k, forward, q.b), linalg.Mul(k, q.c, back), q.d}.system(sys.sampleTime), nil
}

func invertCoordinates(k *field.Field, p linalg.Matrix) linalg.Matrix {
	inverse, ok := linalg.Inverse(k, p)
	if !ok {
		fault.Raise(fault.Math, "a change of coordinates must be invertible, but the matrix is singular")
	}
	return inverse
}
