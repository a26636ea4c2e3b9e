package intmat

import (
	"fmt"
	"math/big"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/num"
)

// Textbook algorithms over the rationals, as references.

func requireSame(t *testing.T, want, got any) {
	t.Helper()
	require.Equal(t, fmt.Sprint(want), fmt.Sprint(got))
}

func build(rows, cols int, entry func(i, j int) num.Rat) RatMatrix {
	m := zeros[num.Rat](rows, cols)
	for k := range m.Entries {
		m.Entries[k] = entry(k/cols, k%cols)
	}
	return m
}

// random returns integers of either sign with at most the given number of bits.
func random(rng *rand.Rand, rows, cols, length int) RatMatrix {
	limit := new(big.Int).Lsh(big.NewInt(1), uint(length))
	return build(rows, cols, func(int, int) num.Rat {
		return num.FromBig(new(big.Int).Rand(rng, limit)).Mul(num.NewInt(2*rng.Int63n(2) - 1)).Rat()
	})
}

func indicator(condition bool) num.Rat {
	if condition {
		return num.Whole(1)
	}
	return num.Rat{}
}

func plainIdentity(n int) RatMatrix {
	return build(n, n, func(i, j int) num.Rat { return indicator(i == j) })
}

func plainScale(a RatMatrix, factor num.Rat) RatMatrix {
	return build(a.Rows, a.Cols, func(i, j int) num.Rat { return a.Row(i)[j].Mul(factor) })
}

func plainMul(a, b RatMatrix) RatMatrix {
	return build(a.Rows, b.Cols, func(i, j int) (sum num.Rat) {
		for k, v := range a.Row(i) {
			sum = sum.Add(v.Mul(b.Row(k)[j]))
		}
		return sum
	})
}

// faddeev returns the coefficients of adj(s*I - a) and det(s*I - a), constant first.
func faddeev(a RatMatrix) (adjugates []RatMatrix, charpoly []num.Rat) {
	n := a.Rows
	adjugates, charpoly = make([]RatMatrix, n), make([]num.Rat, n+1)
	charpoly[n] = num.Whole(1)
	m := plainIdentity(n)
	for k := n - 1; k >= 0; k-- {
		adjugates[k], m = m, plainMul(a, m)
		for i := range n {
			charpoly[k] = charpoly[k].Sub(m.Row(i)[i].Div(num.Whole(int64(n - k))))
		}
		for i := range n {
			m.Row(i)[i] = m.Row(i)[i].Add(charpoly[k])
		}
	}
	return adjugates, charpoly
}

func gaussJordan(a RatMatrix) (m RatMatrix, pivots []int, det num.Rat) {
	m, det = RatMatrix{a.Rows, a.Cols, slices.Clone(a.Entries)}, num.Whole(1)
	addRow := func(to, from int, factor num.Rat) {
		for j, v := range m.Row(from) {
			m.Row(to)[j] = m.Row(to)[j].Add(v.Mul(factor))
		}
	}
	for col := 0; col < m.Cols && len(pivots) < m.Rows; col++ {
		r := len(pivots)
		for i := r + 1; i < m.Rows && m.Row(r)[col].IsZero(); i++ {
			addRow(r, i, num.Whole(1))
		}
		pivot := m.Row(r)[col]
		if det = det.Mul(pivot); pivot.IsZero() {
			continue
		}
		addRow(r, r, pivot.Inv().Sub(num.Whole(1)))
		for _, i := range except(m.Rows, r) {
			addRow(i, r, m.Row(i)[col].Neg())
		}
		pivots = append(pivots, col)
	}
	return m, pivots, det
}
