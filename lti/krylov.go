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

// fieldPair is a pair (a, b) over a field.
type fieldPair struct {
	k    *field.Field
	a, b linalg.Matrix
}

func (f fieldPair) trees(m linalg.Matrix) matrix.Matrix {
	entries := grid.Map(m, f.k.Expr).Entries
	field.AlignSigns(entries)
	return fault.Must(matrix.New(m.Rows, m.Cols, entries))
}

func (f fieldPair) adjoint(m linalg.Matrix) linalg.Matrix { return grid.Map(m.Transpose(), f.k.Conj) }

// krylov returns [b, a*b, a^2*b, ...].
func (f fieldPair) krylov(blocks int) linalg.Matrix {
	fault.Bound("the number of matrix entries", float64(blocks)*float64(max(1, len(f.b.Entries))), fault.MaxMatrixEntries)
	all, block := linalg.Zeros(f.b.Rows, blocks*f.b.Cols), f.b
	for i := range blocks {
		fault.Poll(f.k.Scope().Context())
		if i > 0 {
			block = linalg.Mul(f.k, f.a, block)
		}
		all.SetBlock(0, i*f.b.Cols, block)
	}
	return all
}

// reachable returns the smallest invariant subspace that holds the columns of b.
func (f fieldPair) reachable() columnSpan {
	// With several inputs the first few blocks mostly span everything, and the later ones are the costly ones.
	if n := f.a.Rows; f.b.Cols > 1 {
		if early := f.span(f.krylov((n + f.b.Cols - 1) / f.b.Cols)); early.isEverything() && f.k.IsConstant(early.minor) {
			return early
		}
	}
	return f.span(f.krylov(f.a.Rows))
}

// requireFullRank adds the condition under which the generic rank of the Krylov matrix is kept. One
// minor is only sufficient when there are several inputs, so each input that may do alone is offered.
func (f fieldPair) requireFullRank(reached columnSpan) {
	sc := f.k.Scope()
	if f.b.Cols == 1 || f.k.IsConstant(reached.minor) {
		f.k.RequireNonzero(reached.minor)
		return
	}
	minors := []field.Elem{reached.minor}
	for input := range f.b.Cols {
		if alone := (fieldPair{f.k, f.a, f.b.PickCols([]int{input})}).reachable(); alone.isEverything() {
			minors = append(minors, alone.minor)
		}
	}
	var choices [][]*expr.Expr
	for _, minor := range minors {
		trial := sc.Fork()
		k := linalg.NewField(trial, f.trees(f.a), f.trees(f.b))
		linalg.From(k, f.trees(grid.Beside(f.a, f.b))) // what the input divides by needs no condition
		k.RequireNonzero(k.From(f.k.Unfactored(minor)))
		choices = append(choices, trial.Conditions())
	}
	slices.SortStableFunc(choices, func(x, y []*expr.Expr) int { return len(x) - len(y) })
	var alternatives []*expr.Expr
	for i, choice := range choices {
		implied := func(earlier []*expr.Expr) bool {
			return !slices.ContainsFunc(earlier, func(c *expr.Expr) bool { return !slices.ContainsFunc(choice, c.Equal) })
		}
		if !slices.ContainsFunc(choices[:i], implied) {
			alternatives = append(alternatives, expr.And(choice...))
		}
	}
	sc.Require(expr.Or(alternatives...))
}

// hiddenPolynomial returns the characteristic polynomial of the modes outside an invariant subspace.
func (f fieldPair) hiddenPolynomial(invariant columnSpan) field.Poly {
	return linalg.Charpoly(f.k, f.quotient(invariant).a)
}
