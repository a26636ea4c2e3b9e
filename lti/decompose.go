package lti

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/matrix"
)

// Decomposition is a pair in coordinates whose first Rank states are the controllable ones, or the
// observable ones.
type Decomposition struct {
	P        matrix.Matrix // x = P*xbar
	A        matrix.Matrix // inv(P)*A*P, which is block triangular
	Coupling matrix.Matrix // inv(P)*B, or C*P, which is zero for the other states
	Rank     int
}

// Decompose separates the controllable states from the others, or the observable ones. P starts with
// independent columns of the controllability matrix, or inv(P) with rows of the observability matrix,
// and unit vectors complete it. It is the identity when there is nothing to separate.
func (p Pair) Decompose(sc *expr.Scope) (_ Decomposition, err error) {
	defer fault.Catch(&err)
	f, n := p.overField(sc), p.Order()
	reached := f.reachable()
	basis := linalg.Identity(n)
	if reached.isEverything() {
		f.requireFullRank(reached)
	} else {
		first := f.extension(linalg.Zeros(n, 0), f.krylov(reached.dimension()))
		basis = grid.Beside(first, f.completion(first))
	}
	inverse, moved := f.inBasis(basis)
	if p.dual {
		basis = inverse.Transpose()
	}
	return Decomposition{f.trees(basis), p.oriented(f.trees(moved.a)), p.oriented(f.trees(moved.b)), reached.dimension()}, nil
}

// completion returns unit vectors that complete independent columns to a basis.
func (f fieldPair) completion(columns linalg.Matrix) linalg.Matrix {
	return linalg.Identity(columns.Rows).PickCols(f.span(columns).free)
}

// inBasis returns the inverse of a basis and the pair in it, with the condition that it is a basis.
func (f fieldPair) inBasis(basis linalg.Matrix) (inverse linalg.Matrix, moved fieldPair) {
	inverse, ok := linalg.Inverse(f.k, basis)
	if !ok {
		fault.Raise(fault.Unsupported, "cannot invert the change of coordinates %v", f.trees(basis))
	}
	return inverse, fieldPair{f.k, linalg.Mul(f.k, inverse, linalg.Mul(f.k, f.a, basis)), linalg.Mul(f.k, inverse, f.b)}
}

// KalmanDecomposition returns sys in the coordinates x = p*xbar of its four parts, and their sizes:
// controllable and observable, controllable only, observable only, and neither. So its matrices are
//
//	[A11, 0, A13, 0; A21, A22, A23, A24; 0, 0, A33, 0; 0, 0, A43, A44], [B1; B2; 0; 0] and [C1, 0, C3, 0].
func KalmanDecomposition(sc *expr.Scope, sys System) (_ System, p matrix.Matrix, sizes [4]int, err error) {
	defer fault.Catch(&err)
	f := sys.InputPair().overField(sc, sys.c)
	k, c := f.k, linalg.From(f.k, sys.c)
	reached, seen := f.reachable(), fieldPair{k, f.a.Transpose(), c.Transpose()}.reachable()
	k.RequireNonzero(reached.minor)
	k.RequireNonzero(seen.minor)

	driven := linalg.Mul(k, reached.basis, linalg.Null(k, linalg.Mul(k, seen.basis.Transpose(), reached.basis)))
	both := f.extension(driven, reached.basis)
	neither := f.extension(driven, seen.annihilator.Transpose())
	observed := f.completion(grid.Beside(both, driven, neither))
	basis := grid.Beside(both, driven, observed, neither)

	_, moved := f.inBasis(basis)
	sizes = [4]int{both.Cols, driven.Cols, observed.Cols, neither.Cols}
	sc.Note("states, in order: %d controllable and observable, %d controllable only, %d observable only, %d neither",
		sizes[0], sizes[1], sizes[2], sizes[3])
	return System{f.trees(moved.a), f.trees(moved.b), f.trees(linalg.Mul(k, c, basis)), sys.d, sys.sampleTime}, f.trees(basis), sizes, nil
}
