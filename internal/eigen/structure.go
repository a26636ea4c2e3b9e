package eigen

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/linalg"
)

// Blocks returns the J of a form without its P. One choice of P may be singular where another is
// not, so J needs only that its eigenvalues stay apart and its chains stay whole. The conditions of
// P serve instead where they are no more than those, as for a diagonal matrix.
func Blocks(sc *expr.Scope, m linalg.Trees, find func(*Problem) Form) Trees {
	if !slices.ContainsFunc(m.Entries(), func(e *expr.Expr) bool { return !e.IsConstant() }) {
		return find(New(sc, m)).J
	}
	ofBasis, ofBlocks := sc.Fork(), sc.Fork()
	byBasis := find(New(ofBasis, m)).J
	pr := New(ofBlocks, m)
	pr.blocksOnly = true
	byBlocks := find(pr).J
	isExtra := func(condition *expr.Expr) bool {
		holds, _ := ofBlocks.Decide(condition)
		return !holds
	}
	if slices.ContainsFunc(ofBasis.Conditions(), isExtra) {
		sc.Adopt(ofBlocks)
		return byBlocks
	}
	sc.Adopt(ofBasis)
	return byBasis
}

// requireStructure adds conditions under which the Jordan blocks keep their sizes: the eigenvalues are
// distinct, and no power of p(A) loses rank. No rank can rise for special values.
func (pr *Problem) requireStructure(families []*family) {
	k := pr.k
	for i, f := range families {
		if f.Poly.Degree() > 1 {
			requireNonzero(k, k.Resultant(f.Poly, k.PolyDerivative(f.Poly)))
		}
		for _, other := range families[:i] {
			requireNonzero(k, k.Resultant(f.Poly, other.Poly))
		}
		if longest := f.chains[0].Rows; longest > 1 {
			nilpotent := linalg.PolyAt(k, f.Poly, pr.a)
			for _, power := range orbit(k, nilpotent, nilpotent, longest-1) {
				linalg.Rank(k, power)
			}
		}
	}
}
