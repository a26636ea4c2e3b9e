package intmat

import (
	"context"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// MulRat returns a*b.
func MulRat(ctx context.Context, a, b RatMatrix) RatMatrix {
	left, rowDens := clearRows(ctx, a)
	right, colDens := clearRows(ctx, b.Transpose())
	whole := Mul(ctx, left, right.Transpose())
	if longest(rowDens) <= 1 && longest(colDens) <= 1 {
		return Over(ctx, whole, one)
	}
	product := zeros[num.Rat](a.Rows, b.Cols)
	for i, rowDen := range rowDens {
		for j, colDen := range colDens {
			fault.Poll(ctx)
			product.Row(i)[j] = num.Frac(whole.Row(i)[j], rowDen.Mul(colDen))
		}
	}
	return product
}

// DetRat returns the determinant.
func DetRat(ctx context.Context, a RatMatrix) num.Rat {
	whole, dens := clearRows(ctx, a)
	return num.Frac(Det(ctx, whole), productOf(ctx, dens))
}

// SolveRat returns the x with a*x = b, or false if the square matrix a is singular.
func SolveRat(ctx context.Context, a, b RatMatrix) (RatMatrix, bool) {
	left, dens := clearRows(ctx, a)
	right, rightDen := clearAll(ctx, b)
	scaleRows(ctx, right, dens)
	x, den, ok := Solve(ctx, left, right)
	if !ok {
		return RatMatrix{}, false
	}
	return Over(ctx, x, den.Mul(rightDen)), true
}

// InverseRat returns the inverse, or false if a is singular.
func InverseRat(ctx context.Context, a RatMatrix) (RatMatrix, bool) {
	return SolveRat(ctx, a, Over(ctx, Identity(a.Rows), one))
}

// AdjugateRat returns the adjugate of any square matrix.
func AdjugateRat(ctx context.Context, a RatMatrix) RatMatrix {
	whole, dens := clearRows(ctx, a.Transpose())
	adjugate := Adjugate(ctx, whole).Transpose()
	scaleRows(ctx, adjugate, dens)
	return Over(ctx, adjugate, productOf(ctx, dens))
}

// RankRat returns the rank.
func RankRat(ctx context.Context, a RatMatrix) int {
	whole, _ := clearRows(ctx, a)
	return Rank(ctx, whole)
}

// RREFRat returns the reduced row echelon form, in the shape of a, and its pivot columns.
func RREFRat(ctx context.Context, a RatMatrix) (reduced RatMatrix, pivots []int) {
	whole, _ := clearRows(ctx, a)
	e := RREF(ctx, whole)
	reduced = zeros[num.Rat](a.Rows, a.Cols)
	copy(reduced.Entries, Over(ctx, e.Num, e.Den).Entries)
	return reduced, e.Pivots
}

// CharpolyRat returns the coefficients of det(s*I - a), constant first.
func CharpolyRat(ctx context.Context, a RatMatrix) []num.Rat {
	_, charpoly := TransferRat(ctx, a, RatMatrix{Rows: a.Rows}, RatMatrix{Cols: a.Rows})
	return charpoly
}

// TransferRat is Transfer for rational matrices.
func TransferRat(ctx context.Context, a, b, c RatMatrix) (numerators RatMatrix, charpoly []num.Rat) {
	state, divisors := clearRows(ctx, a)
	input, inputDen := clearAll(ctx, b)
	output, outputDen := clearAll(ctx, c)
	whole, poly := system{state, input, output, divisors}.transfer(ctx)
	lead := poly[a.Rows]
	return Over(ctx, whole, lead.Mul(inputDen).Mul(outputDen)), Over(ctx, Matrix{1, len(poly), poly}, lead).Entries
}
