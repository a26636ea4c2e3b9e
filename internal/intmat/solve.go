package intmat

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/symsig/symsig/internal/modular/dense"
	"github.com/symsig/symsig/internal/num"
)

// Solve returns x and den with a*x = den*b, or false if the square matrix a is
// singular. den may have either sign, and need not be the least.
func Solve(ctx context.Context, a, b Matrix) (x Matrix, den num.Int, ok bool) {
	if preferLifting(a, b) {
		transpose := prepare(a.Transpose())
		lu := factorTrueRank(ctx, transpose)
		if lu.Det() == 0 {
			return Matrix{}, num.Int{}, false
		}
		x, den = newLifting(ctx, transpose, b, lu).solve(ctx, a, b)
		return x, den, true
	}
	if x, den, ok = solveShort(ctx, a, b); ok {
		return x, den, true
	}
	x, den = cramer(ctx, a, b)
	return x, den, !den.IsZero()
}

// solveShort spends a fraction of the primes that Cramer's rule needs on finding
// a solution far below its bound, as Hilbert's and other structured matrices have.
func solveShort(ctx context.Context, a, b Matrix) (x Matrix, den num.Int, ok bool) {
	const fraction, leastBits = 8, 256
	if preferDirect(a) {
		return Matrix{}, num.Int{}, false
	}
	length := cramerBits(a, b) / fraction
	if length < leastBits+longest(a.Entries) {
		return Matrix{}, num.Int{}, false
	}
	left := prepare(a)
	// One prime shows that a is invertible; otherwise cramer decides.
	if factorUntil(ctx, left, func(*dense.LU) bool { return true }).Det() == 0 {
		return Matrix{}, num.Int{}, false
	}
	return solutions(ctx, left, b, length, false).congruence(ctx).reconstruct(ctx, a, b)
}

// Inverse returns adj(a) and det(a), or false if a is singular.
func Inverse(ctx context.Context, a Matrix) (adjugate Matrix, det num.Int, ok bool) {
	adjugate, det = cramer(ctx, a, Identity(a.Rows))
	return adjugate, det, !det.IsZero()
}

// Adjugate returns the adjugate of any square matrix.
func Adjugate(ctx context.Context, a Matrix) Matrix {
	if adjugate, _, ok := Inverse(ctx, a); ok {
		return adjugate
	}
	n := a.Rows
	right := RREF(ctx, a).NullSpace()
	if right.Rows > 1 {
		return zeros[num.Int](n, n)
	}
	// At rank n-1 it is a multiple of the product of the two null vectors, and one cofactor fixes which.
	left := RREF(ctx, a.Transpose()).NullSpace()
	isNonzero := func(v num.Int) bool { return !v.IsZero() }
	i, j := slices.IndexFunc(left.Entries, isNonzero), slices.IndexFunc(right.Entries, isNonzero)
	cofactor := Det(ctx, a.pick(except(n, i), except(n, j)))
	if (i+j)%2 == 1 {
		cofactor = cofactor.Neg()
	}
	column := divided(ctx, scaled(right, cofactor), right.Entries[j]).Transpose()
	return divided(ctx, Mul(ctx, column, left), left.Entries[i])
}

// Det returns the determinant. For a large matrix, the denominator of the
// solution of one system supplies most of it, and few primes are needed for the
// rest (Abbott, Bronstein and Mulders, 1999).
func Det(ctx context.Context, a Matrix) num.Int {
	const divisorSize = 40 // from here on the divisor saves more than it costs
	if a.Rows < divisorSize || preferDirect(a) {
		_, det := cramer(ctx, a, Matrix{Rows: a.Rows})
		return det
	}
	integers := prepare(a)
	lu := factorTrueRank(ctx, integers)
	if lu.Det() == 0 {
		return num.Int{}
	}
	length, divisor := minorBits(a), one
	if b := scatteredColumn(a.Rows); preferLifting(a, b) {
		// This solves with the transpose of a, which has the same determinant.
		divisor = newLifting(ctx, integers, b, lu).denominator(ctx, length+longest(b.Entries)+sumBits(a.Rows), length+1)
	}
	quotient := multimodular{
		length: 1, bits: length - divisor.BitLen() + 1, cost: len(a.Entries) * a.Rows / 3,
		image: func(f dense.Field, arena *dense.Arena, words []uint64) []uint64 {
			d, factors := f.FromInt(divisor), lu
			if d == 0 {
				return nil
			}
			if f != lu.Field() {
				factors = f.Factor(ctx, integers.Image(f, arena), arena)
			}
			return append(words, f.Word(f.Mul(factors.Det(), f.Inv(d))))
		},
	}.rebuild(ctx)
	return quotient[0].Mul(divisor)
}

// scatteredColumn returns small entries without a pattern. Only speed depends on them.
func scatteredColumn(n int) Matrix {
	b := zeros[num.Int](n, 1)
	random := rand.NewPCG(1, 1)
	for i := range b.Entries {
		b.Entries[i] = num.NewInt(int64(random.Uint64()) >> 56)
	}
	return b
}

// cramer returns adj(a)*b and det(a). If that is 0, x is of no use.
func cramer(ctx context.Context, a, b Matrix) (x Matrix, det num.Int) {
	length := cramerBits(a, b)
	if fitsWords(a.Rows, length) {
		return cramerWords(ctx, a, b)
	}
	if preferDirect(a) {
		return cramerDirect(ctx, a, b)
	}
	left := prepare(a)
	if factorTrueRank(ctx, left).Det() == 0 {
		return Matrix{}, num.Int{}
	}
	values := solutions(ctx, left, b, length, true).rebuild(ctx)
	return Matrix{b.Rows, b.Cols, values[1:]}, values[0]
}

// solutions describes the x with a*x = b modulo primes, for an invertible a.
// With timesDet the vector is det(a) followed by det(a)*x, which are integers.
func solutions(ctx context.Context, a prepared, b Matrix, length int, timesDet bool) multimodular {
	right := prepare(b)
	return multimodular{
		length: 1 + len(b.Entries), bits: length, cost: len(a.Entries) * (a.Rows/3 + b.Cols + 16),
		image: func(f dense.Field, arena *dense.Arena, words []uint64) []uint64 {
			lu := f.Factor(ctx, a.Image(f, arena), arena)
			if lu.Det() == 0 {
				return nil
			}
			x := lu.Solve(ctx, right.Image(f, arena), arena)
			if timesDet {
				f.Set(x, x, lu.Det())
				words = append(words, f.Word(lu.Det()))
			}
			return f.AppendWords(words, x)
		},
	}
}
