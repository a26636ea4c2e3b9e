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

// Place returns the gain K for which A - B*K has the wanted eigenvalues, or the L for which A - L*C
// has. They may repeat. A hidden mode cannot be moved, so it is a Math error unless it is among them.
func (p Pair) Place(sc *expr.Scope, wanted []*expr.Expr) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	if len(wanted) != p.Order() {
		fault.Raise(fault.Argument, "a pole is needed for each state: A is %s, but the number of poles is %d", p.a.Shape(), len(wanted))
	}
	f := p.overField(sc, matrix.Column(wanted...))
	k, target := f.k, field.Constant(field.Int(1))
	for _, pole := range wanted {
		target = k.PolyMul(target, k.Linear(k.From(pole)))
	}
	reached := f.reachable()
	if !reached.isEverything() {
		hidden := f.hiddenPolynomial(reached)
		if stuck := quotient(k, hidden, k.PolyGCD(hidden, target)); stuck.Degree() > 0 {
			fault.Raise(fault.Math, "no gain moves an un%s mode, and the poles leave out %s", p.word("able"), nameRoots(k, stuck, p.plane(), "mode"))
		}
		sc.Note("un%s, and left in place: %s", p.word("able"), nameRoots(k, hidden, p.plane(), "mode"))
		k.RequireDefined(reached.basis.Entries...)
		target = quotient(k, target, hidden)
	}
	gain := linalg.Zeros(f.b.Cols, p.Order())
	if reached.dimension() > 0 {
		gain = linalg.Mul(k, f.restricted(reached).assign(target), linalg.Identity(p.Order()).PickRows(reached.pivots))
	}
	if f.b.Cols > 1 {
		sc.Note("other gains give the same poles")
	}
	if slices.ContainsFunc(target, func(c field.Elem) bool { return k.IsConstant(c) && !k.Equal(c, k.Conj(c)) }) {
		sc.Note("the poles are not in conjugate pairs, so no real gain gives them to a real system")
	}
	return p.oriented(f.trees(gain)), nil
}

// assign returns the gain that gives a controllable pair the monic characteristic polynomial target.
// A first feedback lets one input reach every state (Heymann, 1968), and Ackermann's formula does the rest.
func (f fieldPair) assign(target field.Poly) linalg.Matrix {
	k, n := f.k, f.a.Rows
	input, chain, pushes := f.bestChain()
	inverse, ok := linalg.Inverse(k, chain)
	if !ok {
		fault.Raise(fault.Unsupported, "cannot invert the controllability matrix %v", f.trees(chain))
	}
	first := linalg.Mul(k, pushes, inverse)
	closed := linalg.Add(k, f.a, linalg.Mul(k, f.b, first))
	// The last row of the inverse times target(closed), by Horner's rule on the row.
	last := inverse.Block(n-1, 0, 1, n)
	row := last
	for power := n - 1; power >= 0; power-- {
		row = linalg.Add(k, linalg.Mul(k, row, closed), linalg.Scale(k, target[power], last))
	}
	gain := linalg.Zeros(f.b.Cols, n)
	gain.SetBlock(input, 0, row)
	return linalg.Sub(k, gain, first)
}

// bestChain returns the chain of the first input whose chain is a basis for all values of the
// parameters, or else the one with the simplest determinant.
func (f fieldPair) bestChain() (input int, chain, pushes linalg.Matrix) {
	if f.b.Cols == 1 {
		return 0, f.krylov(f.a.Rows), linalg.Zeros(1, f.a.Rows)
	}
	least := -1
	for i := range f.b.Cols {
		if !slices.ContainsFunc(f.b.Col(i), f.k.ProvedNonzero) {
			continue
		}
		states, inputs := f.chainFrom(i)
		det := linalg.Det(f.k, states)
		if f.k.IsConstant(det) {
			return i, states, inputs
		}
		if least < 0 || det.Size() < least {
			least, input, chain, pushes = det.Size(), i, states, inputs
		}
	}
	return input, chain, pushes
}

// chainFrom returns independent states with x[0] a column of b and x[i+1] = a*x[i] + b*pushes[i].
// An input pushes only where a alone would lead back among the earlier states.
func (f fieldPair) chainFrom(input int) (chain, pushes linalg.Matrix) {
	chain, pushes = f.b.PickCols([]int{input}), linalg.Zeros(f.b.Cols, f.a.Rows)
	for i := range f.a.Rows - 1 {
		fault.Poll(f.k.Scope().Context())
		earlier, next := f.span(chain), linalg.Mul(f.k, f.a, chain.PickCols([]int{i}))
		for other := 0; other < f.b.Cols && f.holds(earlier, next); other++ {
			if push := f.b.PickCols([]int{other}); !f.holds(earlier, push) {
				next = linalg.Add(f.k, next, push)
				pushes.Set(other, i, field.Int(1))
			}
		}
		chain = grid.Beside(chain, next)
	}
	return chain, pushes
}
