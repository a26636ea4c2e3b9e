package intmat

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/modular/dense"
	"github.com/symsig/symsig/internal/num"
)

type sample struct {
	name string
	a    RatMatrix
}

// unlucky is the product of the first primes that the algorithms try.
func unlucky() num.Rat {
	product := num.Whole(1)
	for f := range dense.Primes() {
		if product = product.Mul(num.Whole(int64(f.P()))); product.BitLen() > 60 {
			break
		}
	}
	return product
}

func squareSamples() []sample {
	rng := rand.New(rand.NewSource(1))
	var samples []sample
	for _, n := range []int{0, 1, 2, 3, 4, 5, 8, 9} {
		add := func(name string, a RatMatrix) { samples = append(samples, sample{fmt.Sprint(name, "-", n), a}) }
		rank := func(r int) RatMatrix {
			return plainMul(random(rng, n, max(r, 0), 3), random(rng, max(r, 0), n, 3))
		}
		withFirstRow := func(factor num.Rat) RatMatrix {
			a := random(rng, n, n, 4)
			for j := range n {
				a.Entries[j] = a.Entries[j].Mul(factor)
			}
			return a
		}
		add("small", random(rng, n, n, 4))
		add("word", random(rng, n, n, 51))
		add("long", random(rng, n, n, 130))
		add("rational", build(n, n, func(int, int) num.Rat { return num.NewRat(rng.Int63n(19)-9, 1+rng.Int63n(9)) }))
		add("sparse", build(n, n, func(int, int) num.Rat { return num.Whole(int64(rng.Intn(4) / 3)) }))
		add("reversal", build(n, n, func(i, j int) num.Rat { return indicator(i+j == n-1) }))
		add("nilpotent", build(n, n, func(i, j int) num.Rat { return indicator(j == i+2) }))
		add("zero", rank(0))
		add("rank-one", rank(1))
		add("corank-one", rank(n-1))
		add("corank-two", rank(n-2))
		add("unlucky", withFirstRow(unlucky()))
		add("unlucky-denominator", withFirstRow(unlucky().Inv()))
		add("outliers", withFirstRow(num.Whole(3).Pow(400)))
	}
	// Sylvester's matrix attains Hadamard's bound.
	return append(samples, sample{"hadamard", build(8, 8, func(i, j int) num.Rat {
		return num.Whole(-1).Pow(bits.OnesCount(uint(i & j))).Mul(num.Whole(1<<20 - 1))
	})})
}

func TestSquareMatrices(t *testing.T) {
	rng := rand.New(rand.NewSource(2))
	for _, s := range squareSamples() {
		t.Run(s.name, func(t *testing.T) {
			ctx, a, n := t.Context(), s.a, s.a.Rows
			before := fmt.Sprint(a)
			adjugates, charpoly := faddeev(a)
			requireSame(t, charpoly, CharpolyRat(ctx, a))
			_, _, det := gaussJordan(a)
			requireSame(t, det, DetRat(ctx, a))
			large := num.Whole(1 << 40) // takes the same structure past the algorithms on words
			requireSame(t, det.Mul(large.Pow(n)), DetRat(ctx, plainScale(a, large)))
			for k, c := range CharpolyRat(ctx, plainScale(a, large)) {
				requireSame(t, charpoly[k].Mul(large.Pow(n-k)), c)
			}
			if n > 0 {
				requireSame(t, plainScale(adjugates[0], num.Whole(-1).Pow(n-1)), AdjugateRat(ctx, a))
			}
			inverse, ok := InverseRat(ctx, a)
			require.Equal(t, !det.IsZero(), ok)
			if ok {
				requireSame(t, plainIdentity(n), plainMul(a, inverse))
			}
			b, c := plainScale(random(rng, n, 2, 5), num.NewRat(1, 6)), plainScale(random(rng, 3, n, 5), num.NewRat(1, 5))
			checkSolve(t, a, b, !det.IsZero())
			checkEchelon(t, a)
			numerators, den := TransferRat(ctx, a, b, c)
			requireSame(t, charpoly, den)
			for k, adjugate := range adjugates {
				requireSame(t, plainMul(plainMul(c, adjugate), b).Entries, numerators.Transpose().Row(k))
			}
			require.Equal(t, before, fmt.Sprint(a))
		})
	}
}

// Beyond the reach of words, structured matrices drive the pivoting and the
// invariant subspaces of the modular algorithms.
func TestStructuredMatricesModuloPrimes(t *testing.T) {
	rng := rand.New(rand.NewSource(9))
	for trial := range 24 {
		n := 17 + trial
		a, _ := clearAll(t.Context(), build(n, n, func(int, int) num.Rat {
			return indicator(rng.Intn(n) <= trial%4)
		}))
		want := berkowitz(t.Context(), a)
		requireSame(t, want, Charpoly(t.Context(), a))
		det := want[0].Mul(num.NewInt(-1).Pow(n))
		requireSame(t, det, Det(t.Context(), a))
		requireSame(t, scaled(Identity(n), det), Mul(t.Context(), a, Adjugate(t.Context(), a)))
	}
}

func TestResolvent(t *testing.T) {
	const n = 12
	a := random(rand.New(rand.NewSource(10)), n, n, 8)
	whole, _ := clearAll(t.Context(), a)
	adjugates, want := faddeev(a)
	numerators, charpoly := Transfer(t.Context(), whole, Identity(n), Identity(n))
	requireSame(t, want, charpoly)
	for k, adjugate := range adjugates {
		requireSame(t, adjugate.Entries, numerators.Transpose().Row(k))
	}
}

func checkSolve(t *testing.T, a, b RatMatrix, invertible bool) {
	t.Helper()
	x, ok := SolveRat(t.Context(), a, b)
	require.Equal(t, invertible, ok)
	if ok {
		whole, den := clearAll(t.Context(), x)
		requireSame(t, plainScale(b, den.Rat()), plainMul(a, Over(t.Context(), whole, one)))
	}
}

func checkEchelon(t *testing.T, a RatMatrix) {
	t.Helper()
	want, wantPivots, _ := gaussJordan(a)
	got, pivots := RREFRat(t.Context(), a)
	requireSame(t, want, got)
	requireSame(t, wantPivots, pivots)
	require.Equal(t, len(wantPivots), RankRat(t.Context(), a))
	whole, _ := clearRows(t.Context(), a)
	echelon := RREF(t.Context(), whole)
	basis := Over(t.Context(), echelon.NullSpace(), echelon.Den)
	requireSame(t, zeros[num.Rat](a.Rows, a.Cols-len(pivots)), plainMul(a, basis.Transpose()))
	requireSame(t, plainIdentity(basis.Rows), basis.pick(except(basis.Rows), except(a.Cols, pivots...)))
}

func TestEchelonOfAnyShape(t *testing.T) {
	rng := rand.New(rand.NewSource(3))
	for trial := range 80 {
		rows, cols, rank := rng.Intn(14), rng.Intn(20), rng.Intn(12)
		a := plainMul(random(rng, rows, rank, 2), random(rng, rank, cols, 1+trial%3))
		for i := 0; i < rows && cols > 0; i++ {
			// A column that vanishes modulo the first primes moves their pivots.
			col := trial % cols / 2
			a.Row(i)[col] = a.Row(i)[col].Mul(unlucky().Pow(trial % 2))
		}
		checkEchelon(t, a)
	}
	checkEchelon(t, plainMul(random(rng, 30, 26, 2), random(rng, 26, 27, 2)))
}

func TestLargeSystems(t *testing.T) {
	const n = 42
	rng := rand.New(rand.NewSource(4))
	var firstPrime num.Rat
	for f := range dense.Primes() {
		firstPrime = num.Whole(int64(f.P()))
		break
	}
	for _, s := range []sample{
		{"small", random(rng, n, n, 4)},
		{"longest-for-lifting", build(n, n, func(int, int) num.Rat { return num.Whole(1<<23 - 1 - rng.Int63n(9)) })},
		{"too-long-for-lifting", random(rng, n, n, 30)},
		{"singular", plainMul(random(rng, n, n-1, 2), random(rng, n-1, n, 2))},
		{"unlucky", plainScale(plainIdentity(n), firstPrime)},
		{"content", plainScale(random(rng, n, n, 2), num.Whole(6))},
	} {
		t.Run(s.name, func(t *testing.T) {
			whole, _ := clearAll(t.Context(), s.a)
			_, det := cramerDirect(t.Context(), whole, Matrix{Rows: n})
			requireSame(t, det, Det(t.Context(), whole))
			requireSame(t, det, Charpoly(t.Context(), whole)[0])
			checkSolve(t, s.a, random(rng, n, 2, 50), !det.IsZero())
			checkSolve(t, s.a, plainMul(s.a, random(rng, n, 1, 3)), !det.IsZero())
		})
	}
}

func TestSumsLongerThanOneReduction(t *testing.T) {
	// The matrix of min(i, j) is L*L^T for the triangle L of ones, so it has
	// determinant 1, and the coefficients of its polynomial are binomials.
	const n = 270
	a := build(n, n, func(i, j int) num.Rat { return num.Whole(int64(min(i, j) + 1)) })
	checkSolve(t, a, random(rand.New(rand.NewSource(5)), n, 1, 9), true)
	requireSame(t, 1, DetRat(t.Context(), a))
	const m = 70
	for k, c := range CharpolyRat(t.Context(), a.pick(except(m), except(m))) {
		requireSame(t, new(big.Int).Binomial(int64(2*m-k), int64(k)), c.Mul(num.Whole(-1).Pow(k)))
	}
}

func TestInverseOfHilbertMatrix(t *testing.T) {
	const n = 64
	inverse, ok := InverseRat(t.Context(), build(n, n, func(i, j int) num.Rat { return num.NewRat(1, int64(i+j+1)) }))
	require.True(t, ok)
	binomial := func(n, k int) num.Rat { return num.FromBig(new(big.Int).Binomial(int64(n), int64(k))).Rat() }
	requireSame(t, build(n, n, func(i, j int) num.Rat {
		factor := num.Whole(-1).Pow(i + j).Mul(num.Whole(int64(i + j + 1)))
		return factor.Mul(binomial(n+i, n-j-1)).Mul(binomial(n+j, n-i-1)).Mul(binomial(i+j, i).Pow(2))
	}), inverse)
}

func TestSolveWithLongEntries(t *testing.T) {
	const n = 20
	rng := rand.New(rand.NewSource(11))
	a, short := random(rng, n, n, 300), plainScale(random(rng, n, 3, 9), num.NewRat(1, 35))
	x, _ := SolveRat(t.Context(), a, plainMul(a, short))
	requireSame(t, short, x)
	checkSolve(t, a, short, true)
	copy(a.Row(3), a.Row(7))
	checkSolve(t, a, short, false)
}

func TestMul(t *testing.T) {
	rng := rand.New(rand.NewSource(6))
	for _, n := range []int{0, 1, 3, 9, 17} {
		for _, length := range []int{0, 3, 23, 29, 30, 100} {
			a, b := random(rng, n, n+2, length), random(rng, n+2, n+1, length)
			requireSame(t, plainMul(a, b), MulRat(t.Context(), a, b))
			a, b = plainScale(a, num.NewRat(1, 6)), plainScale(b, num.NewRat(1, 10))
			requireSame(t, plainMul(a, b), MulRat(t.Context(), a, b))
		}
	}
}

func TestOverGivesLowestTerms(t *testing.T) {
	rng := rand.New(rand.NewSource(7))
	long := num.NewInt(7).Pow(40)
	m, _ := clearAll(t.Context(), random(rng, 20, 20, 90))
	m.Entries[0], m.Entries[1], m.Entries[2] = num.Int{}, long, long.Mul(num.NewInt(-12))
	for _, den := range []num.Int{num.NewInt(-6), long.Mul(num.NewInt(360)), long.Mul(num.NewInt(-12))} {
		for i, got := range Over(t.Context(), m, den).Entries {
			requireSame(t, num.Frac(m.Entries[i], den), got)
		}
	}
}

func TestLimits(t *testing.T) {
	run := func(f func()) (err error) {
		defer fault.Catch(&err)
		f()
		return nil
	}
	a := random(rand.New(rand.NewSource(8)), 50, 50, 4)
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	huge := scaled(Identity(100), num.FromBig(new(big.Int).Lsh(big.NewInt(1), 200_000)))
	for _, f := range []func(){
		func() { DetRat(stopped, a) },
		func() { CharpolyRat(stopped, a) },
		func() { Charpoly(t.Context(), huge) },
		func() { Transfer(t.Context(), Identity(200), Identity(200), Identity(200)) },
	} {
		require.True(t, fault.Is(run(f), fault.Limit))
	}
}
