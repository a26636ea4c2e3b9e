// Package intmat is exact linear algebra on matrices of integers and rationals.
//
// Small problems are solved directly, and the rest modulo primes. Every result
// is proved: it is rebuilt up to a bound on its size, or verified exactly.
// Callers check shapes. Functions never change their arguments, and raise a
// Limit fault when the context ends or a result would be too large.
package intmat

import (
	"context"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/modular/dense"
	"github.com/symsig/symsig/internal/num"
)

// Of is a matrix with its entries stored by rows.
type Of[T num.Int | num.Rat] struct {
	Rows, Cols int
	Entries    []T
}

type (
	// Matrix is a matrix of integers.
	Matrix = Of[num.Int]
	// RatMatrix is a matrix of rationals.
	RatMatrix = Of[num.Rat]
)

var one = num.NewInt(1)

func zeros[T num.Int | num.Rat](rows, cols int) Of[T] {
	fault.Bound("the number of matrix entries", float64(rows)*float64(cols), fault.MaxMatrixEntries)
	return Of[T]{rows, cols, make([]T, rows*cols)}
}

// Identity returns the n by n identity.
func Identity(n int) Matrix {
	m := zeros[num.Int](n, n)
	for i := range n {
		m.Row(i)[i] = one
	}
	return m
}

// Row returns row i, which shares memory with m.
func (m Of[T]) Row(i int) []T { return m.Entries[i*m.Cols:][:m.Cols:m.Cols] }

// Transpose returns the transpose.
func (m Of[T]) Transpose() Of[T] {
	t := zeros[T](m.Cols, m.Rows)
	for i := range m.Rows {
		for j, v := range m.Row(i) {
			t.Entries[j*m.Rows+i] = v
		}
	}
	return t
}

// pick returns the submatrix of the given rows and columns.
func (m Of[T]) pick(rows, cols []int) Of[T] {
	sub := zeros[T](len(rows), len(cols))
	for i, r := range rows {
		from, to := m.Row(r), sub.Row(i)
		for j, c := range cols {
			to[j] = from[c]
		}
	}
	return sub
}

// except returns the indices below n that are not in the ascending list.
func except(n int, list ...int) []int {
	rest := make([]int, 0, n-len(list))
	for i := range n {
		if len(list) > 0 && list[0] == i {
			list = list[1:]
		} else {
			rest = append(rest, i)
		}
	}
	return rest
}

func scaled(m Matrix, factor num.Int) Matrix {
	product := zeros[num.Int](m.Rows, m.Cols)
	for i, v := range m.Entries {
		product.Entries[i] = v.Mul(factor)
	}
	return product
}

// prepared is a matrix together with its form for reduction modulo primes.
type prepared struct {
	Matrix
	*dense.Integers
}

func prepare(m Matrix) prepared { return prepared{m, dense.NewIntegers(m.Rows, m.Cols, m.Entries)} }

// divided returns m/divisor, where the division is exact.
func divided(ctx context.Context, m Matrix, divisor num.Int) Matrix {
	quotient := zeros[num.Int](m.Rows, m.Cols)
	for i, v := range m.Entries {
		fault.Poll(ctx)
		quotient.Entries[i] = v.Quo(divisor)
	}
	return quotient
}
