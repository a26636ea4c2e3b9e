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

// quadruple is the four matrices of a system, over a field.
type quadruple struct {
	k          *field.Field
	a, b, c, d linalg.Matrix
}

func (sys System) matrices() []linalg.Trees { return []linalg.Trees{sys.a, sys.b, sys.c, sys.d} }

// over reads sys into a field that is ready for its matrices.
func (sys System) over(k *field.Field) quadruple {
	return quadruple{k, linalg.From(k, sys.a), linalg.From(k, sys.b), linalg.From(k, sys.c), linalg.From(k, sys.d)}
}

func (sys System) quadruple(sc *expr.Scope) quadruple {
	return sys.over(linalg.NewField(sc, sys.matrices()...))
}

// system writes q as trees, and adds the conditions under which its entries are defined.
func (q quadruple) system(sampleTime *expr.Expr) System {
	q.k.RequireDefined(slices.Concat(q.a.Entries, q.b.Entries, q.c.Entries, q.d.Entries)...)
	trees := func(m linalg.Matrix) matrix.Matrix {
		return fault.Must(matrix.New(m.Rows, m.Cols, grid.Map(m, q.k.Expr).Entries))
	}
	return System{trees(q.a), trees(q.b), trees(q.c), trees(q.d), sampleTime}
}

// dual returns the system whose transfer matrix is the transpose of q's.
func (q quadruple) dual() quadruple {
	return quadruple{q.k, q.a.Transpose(), q.c.Transpose(), q.b.Transpose(), q.d.Transpose()}
}

// observablePart returns q modulo its unobservable states, and the minor that is not 0 as long as
// no more states are unobservable. An observable q comes back as it is.
func (q quadruple) observablePart() (quadruple, field.Elem) {
	k, n := q.k, q.a.Rows
	if n == 0 {
		return q, field.Int(1)
	}
	blocks := []linalg.Matrix{q.c}
	for len(blocks) < n {
		fault.Poll(k.Scope().Context())
		blocks = append(blocks, linalg.Mul(k, blocks[len(blocks)-1], q.a))
	}
	echelon := linalg.Reduce(k, grid.Stack(blocks...))
	kept := echelon.Pivots
	if len(kept) == n {
		return q, echelon.Minor
	}
	// The new state is t*x, and since t is the identity in the kept columns, picking them inverts it.
	t := echelon.Reduced.Block(0, 0, len(kept), n)
	return quadruple{k, linalg.Mul(k, t, q.a.PickCols(kept)), linalg.Mul(k, t, q.b), q.c.PickCols(kept), q.d}, echelon.Minor
}

// minimal returns the controllable and observable part of q, with the conditions under which it is both.
func (q quadruple) minimal() quadruple {
	controllable, reached := q.dual().observablePart()
	part, seen := controllable.dual().observablePart()
	q.k.RequireNonzero(reached)
	q.k.RequireNonzero(seen)
	return part
}
