package intmat

import (
	"context"
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/modular/dense"
	"github.com/symsig/symsig/internal/num"
)

// Charpoly returns the coefficients of det(s*I - a), constant first.
func Charpoly(ctx context.Context, a Matrix) []num.Int {
	_, charpoly := Transfer(ctx, a, Matrix{Rows: a.Rows}, Matrix{Cols: a.Rows})
	return charpoly
}

// Transfer returns c*adj(s*I - a)*b and det(s*I - a), with no factor cancelled.
// Row i*b.Cols+j of numerators holds the a.Rows coefficients of entry (i, j).
// Coefficients come constant first, and the highest ones may be 0.
func Transfer(ctx context.Context, a, b, c Matrix) (numerators Matrix, charpoly []num.Int) {
	return system{a, b, c, slices.Repeat([]num.Int{one}, a.Rows)}.transfer(ctx)
}

// system has the state matrix D^-1 * a, with D = diag(divisors). Dividing each
// row by its own number keeps the results far shorter than a common denominator.
type system struct {
	a, b, c  Matrix
	divisors []num.Int
}

// transfer returns the results of Transfer times det(D), which makes them integers.
func (s system) transfer(ctx context.Context) (numerators Matrix, charpoly []num.Int) {
	n := s.a.Rows
	numerators = zeros[num.Int](s.c.Rows*s.b.Cols, n)
	length := pencilBits(s.a, s.divisors)
	if s.b.Cols+s.c.Rows > 0 {
		length += longest(s.b.Entries) + longest(s.c.Entries) + 2*sumBits(n)
	}
	checkBits(length)
	if fitsWords(n, length) && longest(s.divisors) <= 1 {
		return numerators, transferWords(ctx, numerators, s.a, s.b, s.c)
	}
	if preferDirect(s.a) {
		return numerators, s.transferDirect(ctx, numerators)
	}
	values := multimodular{
		length: n + 1 + len(numerators.Entries), bits: length,
		cost:  n * (n + 16) * (2*n + s.c.Rows*(n+s.b.Cols)),
		image: s.imager(ctx),
	}.rebuild(ctx)
	for k, v := range values[n+1:] {
		numerators.Row(k % numerators.Rows)[n-1-k/numerators.Rows] = v
	}
	return numerators, values[: n+1 : n+1]
}

// imager returns the function that computes, modulo a prime, the characteristic
// polynomial p and then the coefficients R[k]*b of the numerators, highest first.
// They follow from Horner's rule: R[n-1] = p[n]*c and R[k-1] = R[k]*A + p[k]*c.
func (s system) imager(ctx context.Context) func(dense.Field, *dense.Arena, []uint64) []uint64 {
	n := s.a.Rows
	a, b, c := prepare(s.a), prepare(s.b), prepare(s.c)
	return func(f dense.Field, arena *dense.Arena, words []uint64) []uint64 {
		state := a.Image(f, arena)
		det := divideRows(f, state, s.divisors)
		if det == 0 {
			return nil
		}
		r := arena.Matrix(n, n)
		f.Set(r, state, 1)
		poly := f.Charpoly(ctx, r, arena)
		f.ScaleRow(poly, 0, det)
		words = f.AppendWords(words, poly)
		input, output := b.Image(f, arena), c.Image(f, arena)
		r, next, term := arena.Matrix(s.c.Rows, n), arena.Matrix(s.c.Rows, n), arena.Matrix(s.c.Rows, s.b.Cols)
		for k := n; k > 0 && s.c.Rows > 0; k-- {
			f.Set(next, output, -poly.Row(0)[k])
			f.SubMul(ctx, next, r, state, -1)
			r, next = next, r
			f.MulMatrix(ctx, term, r, input)
			words = f.AppendWords(words, term)
		}
		return words
	}
}

// divideRows returns the product of the divisors. If that is 0, m is spoilt.
func divideRows(f dense.Field, m dense.Matrix, divisors []num.Int) float64 {
	product := 1.0
	for i, divisor := range divisors {
		if divisor.IsOne() {
			continue
		}
		d := f.FromInt(divisor)
		if d == 0 {
			return 0
		}
		f.ScaleRow(m, i, f.Inv(d))
		product = f.Mul(product, d)
	}
	return product
}

// transferDirect fills numerators and returns the characteristic polynomial. It
// works on the integer matrix L*A, for the common denominator L, and then
// substitutes L*s for s.
func (s system) transferDirect(ctx context.Context, numerators Matrix) []num.Int {
	n, common, det := s.a.Rows, one, one
	for _, d := range s.divisors {
		common, det = common.LCM(d), det.Mul(d)
	}
	a := clone(s.a)
	for i, d := range s.divisors {
		row, factor := a.Row(i), common.Quo(d)
		for j, v := range row {
			row[j] = v.Mul(factor)
		}
	}
	poly := berkowitz(ctx, a)
	r, power := s.c, one
	for k := n - 1; k >= 0; k-- {
		fault.Poll(ctx)
		for i, v := range Mul(ctx, r, s.b).Entries {
			numerators.Row(i)[k] = v.Mul(det).Quo(power)
		}
		if k > 0 {
			r = Mul(ctx, r, a)
			for i, v := range s.c.Entries {
				r.Entries[i] = r.Entries[i].Add(v.Mul(poly[k]))
			}
		}
		power = power.Mul(common)
		poly[k] = poly[k].Mul(det).Quo(power)
	}
	poly[n] = det
	return poly
}
