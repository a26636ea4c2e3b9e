package eigen

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// Form is an invertible P and a block diagonal J with A*P == P*J.
type Form struct{ P, J Trees }

// Balanced scales the columns of each block by a power of ten that brings them near 1, which reads
// better in decimals than the integers of a cleared denominator.
func (f Form) Balanced(ctx context.Context) Form {
	p, start, largest := f.P.Clone(), 0, 1.0
	for col := range p.Cols {
		for _, e := range p.Col(col) {
			if z, err := numeric.Complex128(ctx, e, nil); err == nil && !cmplx.IsInf(z) && !cmplx.IsNaN(z) {
				largest = max(largest, cmplx.Abs(z))
			}
		}
		if col+1 < p.Cols && slices.ContainsFunc(f.J.Block(0, col+1, col+1, p.Cols-col-1).Entries, isNonzero) {
			continue
		}
		scale := expr.PowInt(expr.Int(10), -int(math.Log10(largest)))
		block := p.Block(0, start, p.Rows, col+1-start)
		p.SetBlock(0, start, grid.Map(block, func(e *expr.Expr) *expr.Expr { return expr.Mul(scale, e) }))
		start, largest = col+1, 1
	}
	return Form{p, f.J}
}

func isNonzero(e *expr.Expr) bool { return !e.IsZero() }

// Jordan returns the Jordan form, with the longer blocks of an eigenvalue first.
func (pr *Problem) Jordan() Form { return pr.join(pr.solve(false), pr.jordanBlock) }

// Diagonal is Jordan for a matrix that must have a basis of eigenvectors.
func (pr *Problem) Diagonal() Form {
	eigenvalues := pr.solve(false)
	for _, e := range eigenvalues {
		if f := e.family; len(f.chains) < f.Power {
			when := ""
			if pr.hasParameters() {
				when = " for general values of its parameters"
			}
			fault.Raise(fault.Math, "the matrix has no basis of eigenvectors%s: the eigenvalue %v is defective, "+
				"with algebraic multiplicity %d and geometric multiplicity %d; use jordan", when, e.value, f.Power, len(f.chains))
		}
	}
	return pr.join(eigenvalues, pr.jordanBlock)
}

// solve returns the eigenvalues with their chains found, and adds the conditions that those need.
func (pr *Problem) solve(inPairs bool) []eigenvalue {
	families := pr.families(inPairs)
	eigenvalues := pr.eigenvalues(families)
	for _, f := range families {
		pr.findChains(f)
	}
	if pr.blocksOnly {
		pr.requireStructure(families)
	} else if !pr.isRational() {
		pr.requireBasis(families)
	}
	return eigenvalues
}

// requireBasis proves P invertible, and adds the conditions for that. No others are needed: the
// chains have no denominators, so A*P == P*J holds for all values of the parameters. P is the matrix
// of the chains' coordinates in powers of y, times Vandermonde matrices of the roots y.
func (pr *Problem) requireBasis(families []*family) {
	k := pr.k
	var rows []linalg.Matrix
	for _, f := range families {
		if f.minimal.Degree() > 1 {
			requireNonzero(k, k.Resultant(f.minimal, k.PolyDerivative(f.minimal)))
		}
		for _, c := range f.chains {
			for power := range f.minimal.Degree() {
				rows = append(rows, grid.Map(c, func(x field.Elem) field.Elem { return k.Coordinates(x, f.root).Coeff(power) }))
			}
		}
	}
	requireNonzero(k, linalg.Det(k, grid.Stack(rows...)))
}

// join puts together the blocks of all chains.
func (pr *Problem) join(eigenvalues []eigenvalue, block func(eigenvalue, chain) Form) Form {
	var bases, blocks []Trees
	for _, e := range eigenvalues {
		for _, c := range e.family.chains {
			fault.Poll(pr.k.Scope().Context())
			b := block(e, c)
			bases, blocks = append(bases, b.P), append(blocks, b.J)
			pr.traceChain(e, b.P, c.Rows)
		}
	}
	if len(blocks) == 0 {
		return Form{}
	}
	return Form{grid.Beside(bases...), grid.BlockDiagonal(expr.Zero, blocks...)}
}

func (pr *Problem) jordanBlock(e eigenvalue, c chain) Form {
	vectors := grid.Map(c, func(x field.Elem) *expr.Expr { return at(pr.k, pr.k.Coordinates(x, e.family.root), e.y) })
	return Form{vectors.Transpose(), chained(grid.Column([]*expr.Expr{e.value}), c.Rows)}
}

// chained repeats a square cell along the diagonal, with identities above.
func chained(cell Trees, count int) Trees {
	block := grid.BlockDiagonal(expr.Zero, slices.Repeat([]Trees{cell}, count)...)
	for i := cell.Rows; i < block.Rows; i++ {
		block.Set(i-cell.Rows, i, expr.One)
	}
	return block
}
