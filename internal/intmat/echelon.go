package intmat

import (
	"context"
	"slices"

	"github.com/symsig/symsig/internal/modular/dense"
	"github.com/symsig/symsig/internal/num"
)

// Echelon is a reduced row echelon form.
type Echelon struct {
	Pivots []int   // the pivot column of each nonzero row; its length is the rank
	Num    Matrix  // the nonzero rows, times Den
	Den    num.Int // not 0, but of either sign and not always the least
}

// RREF returns the reduced row echelon form of a matrix of any shape.
func RREF(ctx context.Context, a Matrix) Echelon {
	if preferDirect(a) {
		m := clone(a)
		pivots, den := bareiss(ctx, m, m.Cols, true)
		return Echelon{pivots, Matrix{len(pivots), m.Cols, m.Entries[:len(pivots)*m.Cols]}, den}
	}
	var e Echelon
	factorUntil(ctx, prepare(a), func(lu *dense.LU) (ok bool) {
		e, ok = liftEchelon(ctx, a, lu)
		return ok
	})
	return e
}

// Rank returns the rank.
func Rank(ctx context.Context, a Matrix) int {
	if preferDirect(a) {
		pivots, _ := bareiss(ctx, clone(a), a.Cols, false)
		return len(pivots)
	}
	if a.Cols > a.Rows {
		a = a.Transpose() // fewer dependent columns to account for
	}
	return len(factorTrueRank(ctx, prepare(a)).Pivots)
}

// NullSpace returns a basis of the null space, times Den, with one vector in
// each row. A vector is 1 at its own free column and 0 at the others.
func (e Echelon) NullSpace() Matrix {
	free := except(e.Num.Cols, e.Pivots...)
	basis := zeros[num.Int](len(free), e.Num.Cols)
	for k, col := range free {
		vector := basis.Row(k)
		vector[col] = e.Den
		for i, pivot := range e.Pivots {
			vector[pivot] = e.Num.Row(i)[col].Neg()
		}
	}
	return basis
}

// factorUntil factors a modulo one prime after another until one is accepted.
func factorUntil(ctx context.Context, a prepared, accept func(*dense.LU) bool) *dense.LU {
	var arena dense.Arena
	for f := range dense.Primes() {
		arena.Reset()
		if lu := f.Factor(ctx, a.Image(f, &arena), &arena); accept(lu) {
			return lu
		}
	}
	raiseNoPrimes()
	return nil
}

// factorTrueRank factors a modulo a prime that provably keeps its rank.
func factorTrueRank(ctx context.Context, a prepared) *dense.LU {
	return factorUntil(ctx, a, func(lu *dense.LU) bool {
		if len(lu.Pivots) == a.Cols {
			return true
		}
		_, ok := liftEchelon(ctx, a.Matrix, lu)
		return ok
	})
}

// liftEchelon computes the echelon form from the pivots found modulo a prime,
// and reports whether they were the true ones. The pivot block is invertible in
// any case; the prime was lucky if each other column is a combination, in all
// rows, of the pivot columns to its left.
func liftEchelon(ctx context.Context, a Matrix, lu *dense.LU) (Echelon, bool) {
	rank, free := len(lu.Pivots), except(a.Cols, lu.Pivots...)
	rows, others := lu.Order[:rank], lu.Order[rank:]
	x, den := Matrix{Rows: rank}, one
	if len(free) > 0 {
		x, den, _ = Solve(ctx, a.pick(rows, lu.Pivots), a.pick(rows, free))
	}
	e := Echelon{lu.Pivots, zeros[num.Int](rank, a.Cols), den}
	for i, pivot := range lu.Pivots {
		e.Num.Row(i)[pivot] = den
		for k, v := range x.Row(i) {
			if free[k] < pivot && !v.IsZero() {
				return Echelon{}, false
			}
			e.Num.Row(i)[free[k]] = v
		}
	}
	got, want := Mul(ctx, a.pick(others, lu.Pivots), x), scaled(a.pick(others, free), den)
	return e, slices.EqualFunc(got.Entries, want.Entries, func(u, v num.Int) bool { return u.Cmp(v) == 0 })
}
