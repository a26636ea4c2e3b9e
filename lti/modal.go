package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/matrix"
)

// maxSplitDegree bounds the factors in whose splitting field a basis is inverted: its degree is the factorial of theirs.
const maxSplitDegree = 4

// ModalForm returns sys in coordinates in which its state matrix has the real Jordan form. A lone
// input enters each block that it controls with weight 1 at the last state, so that C holds the
// coefficients of the partial fractions.
func ModalForm(sc *expr.Scope, sys System) (_ System, err error) {
	defer fault.Catch(&err)
	if sys.Order() == 0 {
		return sys, nil
	}
	if modal, ok := modalByEigenvectors(sc, sys); ok {
		return modal, nil
	}
	basis, jordan, err := matrix.RealJordan(sc, sys.a)
	fault.Check(err)
	for _, e := range jordan.Entries() {
		if e.Is("im") && e.Arg(0).Is("root") && fault.Must(algebra.Degree(sc, e.Arg(0).Arg(0), e.Arg(0).Arg(1))) > maxSplitDegree {
			fault.Raise(fault.Unsupported, "complex poles of degree %d or more must be simple and numeric for the modal form", maxSplitDegree+1)
		}
	}
	k := linalg.NewField(sc, basis, jordan, sys.b, sys.c)
	p := linalg.From(k, basis)
	q := quadruple{k: k, a: linalg.From(k, jordan)}
	q.b, q.c = linalg.Mul(k, invertCoordinates(k, p), linalg.From(k, sys.b)), linalg.Mul(k, linalg.From(k, sys.c), p)
	for start, end := 0, 1; end <= q.a.Rows && q.b.Cols == 1; end++ {
		if end == q.a.Rows || linalg.IsZero(q.a.Block(start, end, end-start, q.a.Rows-end)) && linalg.IsZero(q.a.Block(end, start, q.a.Rows-end, end-start)) {
			q.normalizeInput(start, end-start)
			start = end
		}
	}
	modal := q.system(sys.sampleTime)
	modal.a, modal.d = jordan, sys.d
	return modal, nil
}

// normalizeInput makes b the last unit vector in one diagonal block of a, in place, by a change of
// coordinates that commutes with the block. It leaves alone a block that the input may not control.
func (q quadruple) normalizeInput(start, size int) {
	k, block, unit := q.k, q.a.Block(start, start, size, size), linalg.Identity(size).PickCols([]int{size - 1})
	krylov := func(v linalg.Matrix) linalg.Matrix {
		columns := []linalg.Matrix{v}
		for len(columns) < size {
			columns = append(columns, linalg.Mul(k, block, columns[len(columns)-1]))
		}
		return grid.Beside(columns...)
	}
	reached := krylov(q.b.Block(start, 0, size, 1))
	if numerator, _ := k.NumDen(linalg.Det(k, reached)); !k.IsConstant(numerator) || !k.ProvedNonzero(numerator) {
		return
	}
	change := linalg.Mul(k, reached, invertCoordinates(k, krylov(unit)))
	q.c.SetBlock(0, start, linalg.Mul(k, q.c.Block(0, start, q.c.Rows, size), change))
	q.b.SetBlock(start, 0, unit)
}

// modalByEigenvectors serves real systems with simple numeric eigenvalues, some of degree 3 or more.
// It treats the roots of each irreducible factor at once, modulo that factor, where inverting the
// matrix of eigenvectors would need the whole splitting field.
func modalByEigenvectors(sc *expr.Scope, sys System) (System, bool) {
	q := sys.quadruple(sc)
	k := q.k
	if hasParameters(k, q.a.Entries) ||
		slices.ContainsFunc(slices.Concat(q.a.Entries, q.b.Entries, q.c.Entries), func(x field.Elem) bool { return !k.Equal(x, k.Conj(x)) }) {
		return System{}, false
	}
	factors := k.Factor(linalg.Charpoly(k, q.a), slices.Concat(q.a.Entries, q.b.Entries, q.c.Entries)...)
	if factors[len(factors)-1].Poly.Degree() < 3 || slices.ContainsFunc(factors, func(f field.Factor) bool { return f.Power > 1 }) {
		return System{}, false
	}
	var a, b, c []matrix.Matrix
	for _, factor := range factors {
		in, out := q.modeAt(factor.Poly)
		for _, root := range poles.RootsIn(k, factor.Poly, sys.Var()) {
			at := func(p field.Poly) *expr.Expr { return expr.Distribute(sc, k.PolyExpr(p, root.At)) }
			row, column := grid.Map(grid.Column(in), at).Entries, grid.Map(grid.Column(out), at).Entries
			if mode, ok := realMode(sc, root.At, row, column); ok {
				a, b, c = append(a, mode.a), append(b, mode.b), append(c, mode.c)
			}
		}
	}
	return System{fault.Must(matrix.BlockDiag(a...)), fault.Must(matrix.Stack(b...)), fault.Must(matrix.Beside(c...)), sys.d, sys.sampleTime}, true
}

// modeAt returns the row of B and the column of C of the mode at any root of the simple irreducible
// factor p, as polynomials in that root.
func (q quadruple) modeAt(p field.Poly) (in, out []field.Poly) {
	k, root := q.k, q.k.Neg(p[0])
	if p.Degree() > 1 {
		root = k.GenericRoot(p)
	}
	shifted := linalg.Shift(k, q.a, k.Neg(root))
	right, left := linalg.Null(k, shifted), linalg.Null(k, shifted.Transpose()).Transpose()
	b := linalg.Scale(k, k.InvGeneric(linalg.Dot(k, left.Entries, right.Entries)), linalg.Mul(k, left, q.b))
	c := linalg.Mul(k, q.c, right)
	if b.Cols == 1 && !linalg.IsZero(b) && !hasParameters(k, q.b.Entries) {
		b, c = linalg.Identity(1), linalg.Mul(k, c, b)
	}
	inRoot := func(x field.Elem) field.Poly {
		if p.Degree() == 1 {
			return field.Constant(x)
		}
		return k.Coordinates(x, root)
	}
	return grid.Map(b, inRoot).Entries, grid.Map(c, inRoot).Entries
}

// realMode returns the block of a real eigenvalue, or of a pair for its member above the real axis.
// The states of a pair are the imaginary part, negated, and the real part of the complex state.
func realMode(sc *expr.Scope, eigenvalue *expr.Expr, in, out []*expr.Expr) (System, bool) {
	parts := func(list []*expr.Expr, weight int, part func(*expr.Expr) *expr.Expr) matrix.Matrix {
		return fault.Must(matrix.Generate(1, len(list), func(_, i int) *expr.Expr { return expr.Mul(expr.Int(weight), part(list[i])) }))
	}
	re, im := expr.Re(eigenvalue), expr.Im(eigenvalue)
	switch signOfConstant(sc, im) {
	case 0:
		return System{a: matrix.Scalar(eigenvalue), b: matrix.Row(in...), c: matrix.Column(out...)}, true
	case 1:
		return System{
			a: fault.Must(matrix.New(2, 2, []*expr.Expr{re, expr.Neg(im), im, re})),
			b: fault.Must(matrix.Stack(parts(in, -1, expr.Im), parts(in, 1, expr.Re))),
			c: fault.Must(matrix.Stack(parts(out, 2, expr.Im), parts(out, 2, expr.Re))).Transpose(),
		}, true
	}
	return System{}, false
}
