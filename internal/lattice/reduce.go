package lattice

import (
	"context"
	"math"

	"github.com/symsig/symsig/internal/fault"
)

const (
	lovasz      = 0.9     // a swap must shrink a squared distance below this share
	sizeReduced = 0.51    // the largest projection coefficient that is left alone
	exactBelow  = 1 << 52 // two integers of this size add exactly in a float64
)

// reduction is the Gram-Schmidt data of a basis, valid for the rows already visited.
type reduction struct {
	basis     [][]float64
	mu        [][]float64 // mu[i][j] is the coefficient of row i along the orthogonal part of row j
	distances []float64   // the squared length of each row's orthogonal part
	products  []float64   // scratch: mu[i][j]*distances[j] for the current row
}

func newReduction(basis [][]float64) *reduction {
	n := len(basis)
	r := &reduction{basis, make([][]float64, n), make([]float64, n), make([]float64, n)}
	store := make([]float64, n*n)
	for i := range r.mu {
		r.mu[i] = store[i*n : (i+1)*n]
	}
	return r
}

// reduce applies the LLL algorithm in place, in the floating-point form of Schnorr and Euchner.
// The rows are independent vectors of integers.
func reduce(ctx context.Context, basis [][]float64) {
	r := newReduction(basis)
	for i := 0; i < len(basis); i++ {
		for changed := true; changed; {
			fault.Poll(ctx)
			r.orthogonalize(i, 1)
			changed = r.sizeReduce(i)
		}
		i = r.sink(i)
	}
}

// orthogonalize computes row i of a Cholesky factorization of the Gram matrix, whose diagonal it
// multiplies by diagonalScale.
func (r *reduction) orthogonalize(i int, diagonalScale float64) {
	row := r.basis[i]
	for j := range i {
		r.products[j] = dot(row, r.basis[j]) - dot(r.mu[j][:j], r.products)
		r.mu[i][j] = r.products[j] / r.distances[j]
	}
	r.distances[i] = diagonalScale*dot(row, row) - dot(r.mu[i][:i], r.products)
}

// sizeReduce subtracts earlier rows from row i, and reports whether it did.
func (r *reduction) sizeReduce(i int) (changed bool) {
	row, mu := r.basis[i], r.mu[i]
	for j := i - 1; j >= 0; j-- {
		if math.Abs(mu[j]) <= sizeReduced {
			continue
		}
		multiple := math.Round(mu[j])
		for c, v := range r.basis[j] {
			if row[c] -= multiple * v; !(math.Abs(row[c]) < exactBelow) {
				fault.Raise(fault.Unsupported, "the polynomial has too many modular factors to recombine")
			}
		}
		for c, v := range r.mu[j][:j] {
			mu[c] -= multiple * v
		}
		changed = true
	}
	return changed
}

// sink swaps row i down until Lovász's condition holds, and returns its new place.
func (r *reduction) sink(i int) int {
	row, mu := r.basis[i], r.mu[i]
	length, place := dot(row, row), i
	remaining := make([]float64, i+1)
	for j := range remaining {
		remaining[j] = length
		length -= mu[j] * r.products[j]
	}
	for place > 0 && remaining[place-1] < lovasz*r.distances[place-1] {
		r.basis[place], r.mu[place] = r.basis[place-1], r.mu[place-1]
		place--
	}
	r.basis[place], r.mu[place], r.distances[place] = row, mu, remaining[place]
	return place
}

// squaredDistanceBounds returns a lower bound on the squared distance of each row from the span of
// those before it. Rounding perturbs entry (i, j) of the Gram matrix by a few units of
// sqrt(G[i][i]*G[j][j]) for each term summed; shrinking the diagonal by more than all of that
// leaves a smaller quadratic form, whose pivots are smaller.
func squaredDistanceBounds(ctx context.Context, basis [][]float64) []float64 {
	r, n := newReduction(basis), float64(len(basis))
	shrink := 1 - 0x1p-50*n*(n+float64(len(basis[0]))+4)
	for i := range basis {
		fault.Poll(ctx)
		if r.orthogonalize(i, shrink); !(r.distances[i] > 0) {
			clear(r.distances[i:])
			break
		}
	}
	return r.distances
}

// dot sums over x, in four chains that the processor can overlap.
func dot(x, y []float64) float64 {
	var a, b, c, d float64
	y = y[:len(x)]
	for ; len(x) >= 4 && len(y) >= 4; x, y = x[4:], y[4:] {
		a, b, c, d = a+x[0]*y[0], b+x[1]*y[1], c+x[2]*y[2], d+x[3]*y[3]
	}
	for i, v := range x {
		a += v * y[i]
	}
	return a + b + c + d
}
