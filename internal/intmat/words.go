package intmat

import (
	"context"
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// The algorithms here never divide, so they are right modulo 2^64 however often
// they overflow on the way, and exact when the results are known to fit a word.

// fitsWords reports whether to use them on an n by n matrix, for inputs and
// results below 2^length. They take n^4/4 products, so n must be small.
func fitsWords(n, length int) bool { return n <= 16 && length < 64 }

func toWords(values []num.Int) []int64 {
	words := make([]int64, len(values))
	for i, v := range values {
		words[i], _ = v.Int64()
	}
	return words
}

func dotWords(x, y []int64) (sum int64) {
	y = y[:len(x)]
	for i, v := range x {
		sum += v * y[i]
	}
	return sum
}

// applyWords sets y to the leading square block of a, whose rows are n long, times x. It takes two
// rows at a time, since the loops are short.
func applyWords(y, a []int64, n int, x []int64) {
	i := 0
	for ; i+1 < len(x); i += 2 {
		upper, lower := a[i*n:][:len(x)], a[(i+1)*n:][:len(x)]
		var first, second int64
		for j, v := range x {
			first, second = first+v*upper[j], second+v*lower[j]
		}
		y[i], y[i+1] = first, second
	}
	if i < len(x) {
		y[i] = dotWords(x, a[i*n:])
	}
}

// berkowitzWords is berkowitz modulo 2^64.
func berkowitzWords(a []int64, n int) []int64 {
	scratch := make([]int64, 4*n+1)
	markov, vector, next, poly := scratch[:n], scratch[n:2*n], scratch[2*n:3*n], scratch[3*n:]
	poly[0] = 1
	for k := range n {
		markov[0] = a[k*n+k]
		for i := range k {
			vector[i] = a[i*n+k]
		}
		for power := 1; power <= k; power++ {
			markov[power] = dotWords(vector[:k], a[k*n:])
			if power < k {
				applyWords(next, a, n, vector[:k])
			}
			vector, next = next, vector
		}
		for i := k + 1; i > 0; i-- {
			for j := range i {
				poly[i] -= markov[j] * poly[i-1-j]
			}
		}
	}
	slices.Reverse(poly)
	return poly
}

// adjugateColumns returns the characteristic polynomial of a, and calls visit
// with the coefficient of s^k in column j of adj(s*I - a)*b, by Horner's rule.
func adjugateColumns(ctx context.Context, a, b Matrix, visit func(j, k int, column []int64)) []int64 {
	n, words, input := a.Rows, toWords(a.Entries), toWords(b.Entries)
	poly := berkowitzWords(words, n)
	scratch := make([]int64, 2*n)
	column, next := scratch[:n], scratch[n:]
	for j := range b.Cols {
		fault.Poll(ctx)
		clear(column)
		for k := n - 1; k >= 0; k-- {
			applyWords(next, words, n, column)
			for i := range n {
				next[i] += poly[k+1] * input[i*b.Cols+j]
			}
			column, next = next, column
			visit(j, k, column)
		}
	}
	return poly
}

// transferWords fills numerators and returns the characteristic polynomial.
func transferWords(ctx context.Context, numerators, a, b, c Matrix) []num.Int {
	output := toWords(c.Entries)
	poly := adjugateColumns(ctx, a, b, func(j, k int, column []int64) {
		for i := range c.Rows {
			numerators.Row(i*b.Cols + j)[k] = num.NewInt(dotWords(column, output[i*c.Cols:]))
		}
	})
	charpoly := make([]num.Int, len(poly))
	for k, v := range poly {
		charpoly[k] = num.NewInt(v)
	}
	return charpoly
}

// cramerWords returns adj(a)*b and det(a), from the values at s = 0.
func cramerWords(ctx context.Context, a, b Matrix) (x Matrix, det num.Int) {
	x = zeros[num.Int](b.Rows, b.Cols)
	sign := int64(1 - a.Rows%2*2)
	poly := adjugateColumns(ctx, a, b, func(j, k int, column []int64) {
		if k == 0 {
			for i, v := range column {
				x.Row(i)[j] = num.NewInt(-sign * v)
			}
		}
	})
	return x, num.NewInt(sign * poly[0])
}
