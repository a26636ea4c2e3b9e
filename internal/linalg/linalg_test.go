package linalg

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
)

// sampler draws matrices whose entries are small multiples of some atoms, plus integers.
type sampler struct {
	*rand.Rand
	k     *field.Field
	atoms []*expr.Expr
}

// forEachField runs a test with each size from 1 to 4, several times, in each kind of field.
func forEachField(t *testing.T, test func(t *testing.T, s sampler, n int)) {
	a, b := expr.Symbol("a"), expr.Symbol("b")
	for name, atoms := range map[string][]*expr.Expr{
		"rationals":    {expr.Frac(1, 2), expr.Frac(2, 3)},
		"gaussian":     {expr.J},
		"surds":        {expr.Sqrt(expr.Int(2)), expr.Sqrt(expr.Int(6))},
		"parameters":   {a, b, expr.Div(a, b), expr.Div(expr.One, expr.Add(a, b))},
		"exponentials": {expr.Exp(a), expr.Exp(expr.Neg(a))},
		"angles":       {expr.Call("sin", a), expr.Call("cos", a)},
	} {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 2))
			for round := range 16 {
				test(t, sampler{random, field.New(expr.NewScope(t.Context()), atoms...), atoms}, 1+round%4)
			}
		})
	}
}

func (s sampler) matrix(rows, cols int) Matrix {
	return grid.Generate(rows, cols, func(int, int) field.Elem {
		switch s.IntN(3) {
		case 0:
			return field.Elem{}
		case 1:
			return field.Int(s.IntN(7) - 3)
		}
		return s.k.Add(field.Int(s.IntN(3)), s.k.Mul(field.Int(1+s.IntN(2)), s.k.From(s.atoms[s.IntN(len(s.atoms))])))
	})
}

// ofRank returns a matrix of exactly the given rank: a product of two with an identity block each.
func (s sampler) ofRank(rows, cols, rank int) Matrix {
	left := grid.Stack(Identity(rank), s.matrix(rows-rank, rank)).PickRows(s.Perm(rows))
	right := grid.Beside(Identity(rank), s.matrix(rank, cols-rank)).PickCols(s.Perm(cols))
	return Mul(s.k, left, right)
}

func (s sampler) assertEqual(t *testing.T, want, got Matrix) {
	t.Helper()
	require.Equal(t, [2]int{want.Rows, want.Cols}, [2]int{got.Rows, got.Cols})
	assert.True(t, slices.EqualFunc(want.Entries, got.Entries, s.k.Equal), "want %v\ngot %v", grid.Map(want, s.k.Expr), grid.Map(got, s.k.Expr))
}

// cofactorDet is the definition of the determinant.
func cofactorDet(k *field.Field, m Matrix) field.Elem {
	if m.Rows == 0 {
		return one
	}
	var det field.Elem
	for j, x := range m.Row(0) {
		rest := m.Pick(grid.Range(1, m.Rows), slices.Delete(grid.Range(0, m.Cols), j, j+1))
		det = k.Add(det, k.Mul(field.Int(1-2*(j%2)), k.Mul(x, cofactorDet(k, rest))))
	}
	return det
}

func TestEveryMethodGivesTheDeterminant(t *testing.T) {
	forEachField(t, func(t *testing.T, s sampler, n int) {
		a := s.matrix(n, n)
		e := newElimination(s.k, a)
		e.inOrder(n)
		_, byMinors, scale, ok := cramer(s.k, a, Zeros(n, 0))
		require.True(t, ok)
		byBerkowitz := berkowitz(s.k, Scale(s.k, field.Int(-1), a))[0]
		got := []field.Elem{Det(s.k, a), e.det(), s.k.DivGeneric(byMinors, scale), byBerkowitz}
		s.assertEqual(t, grid.Column(slices.Repeat([]field.Elem{cofactorDet(s.k, a)}, len(got))), grid.Column(got))
	})
}

func TestAdjugateAndInverse(t *testing.T) {
	forEachField(t, func(t *testing.T, s sampler, n int) {
		for _, a := range []Matrix{s.matrix(n, n), s.ofRank(n, n, n-1)} {
			det, adjugate := Det(s.k, a), Adjugate(s.k, a)
			s.assertEqual(t, Scale(s.k, det, Identity(n)), Mul(s.k, a, adjugate))
			s.assertEqual(t, adjugateByHorner(s.k, a), adjugate)
			inverse, ok := Inverse(s.k, a)
			if assert.Equal(t, !det.IsZero(), ok) && ok {
				s.assertEqual(t, adjugate, Scale(s.k, det, inverse))
			}
		}
	})
}

func TestPlantedRankIsFound(t *testing.T) {
	forEachField(t, func(t *testing.T, s sampler, n int) {
		rows, cols := n+s.IntN(2), n+s.IntN(2)
		rank := 1 + s.IntN(n)
		a := s.ofRank(rows, cols, rank)
		null := Null(s.k, a)
		assert.Equal(t, []int{rank, rank, cols - rank}, []int{Rank(s.k, a), Rank(s.k, a.PickCols(Independent(s.k, a))), Rank(s.k, null)})
		assert.True(t, IsZero(Mul(s.k, a, null)))

		e := newElimination(s.k, a)
		e.inOrder(cols)
		echelon := RREF(s.k, a)
		s.assertEqual(t, e.echelon().Reduced, echelon.Reduced)
		s.assertEqual(t, a, Mul(s.k, a.PickCols(echelon.Pivots), echelon.Reduced.Block(0, 0, rank, cols)))
	})
}

func TestSolveOfAnyShape(t *testing.T) {
	forEachField(t, func(t *testing.T, s sampler, n int) {
		cols, rank := n+s.IntN(2), 1+s.IntN(n)
		a := s.ofRank(n, cols, rank)
		b := Mul(s.k, a, s.matrix(cols, 2))
		solution, ok := Solve(s.k, a, b)
		require.True(t, ok)
		s.assertEqual(t, b, Mul(s.k, a, solution.X))
		assert.Len(t, solution.Free, cols-rank)

		first := []int{0}
		_, ok = Solve(s.k, grid.Stack(a, a.PickRows(first)), grid.Stack(b, Add(s.k, b.PickRows(first), Identity(2).PickRows(first))))
		assert.False(t, ok, "one equation with two right sides")
	})
}

func TestEveryMethodGivesTheTransferFunctionAtAPoint(t *testing.T) {
	point := field.Int(101)
	forEachField(t, func(t *testing.T, s sampler, n int) {
		k, a, b, c := s.k, s.matrix(n, n), s.matrix(n, 1+s.IntN(2)), s.matrix(1+s.IntN(2), n)
		pencil := Shift(k, Scale(k, field.Int(-1), a), point)
		want := Mul(k, c, Mul(k, Adjugate(k, pencil), b))
		check := func(numerators PolyMatrix, det field.Poly) {
			at := func(p field.Poly) field.Elem { return k.DivGeneric(k.PolyEval(p, point), det.Lead()) }
			s.assertEqual(t, want, grid.Map(numerators, at))
			assert.True(t, k.Equal(cofactorDet(k, pencil), at(det)))
		}
		check(Transfer(k, a, b, c))
		check(transferByHorner(k, a, b, c))
		numerators, det, ok := transferByMinors(k, a, b, c)
		require.True(t, ok)
		check(numerators, det)
	})
}

func TestAShuffledBandCostsLinearlyManyMinors(t *testing.T) {
	const n = 60
	k, random := field.New(expr.NewScope(t.Context())), rand.New(rand.NewPCG(3, 4))
	band := grid.Generate(n, n, func(i, j int) field.Poly {
		if max(i-j, j-i) > 1 {
			return nil
		}
		return field.Poly{one}
	})
	plan, ok := planExpansion(k, band.Pick(random.Perm(n), random.Perm(n)), nil)
	require.True(t, ok)
	for _, level := range plan.levels {
		assert.LessOrEqual(t, level.minors, 4)
	}
}

func TestALargeDenseMatrixIsEliminated(t *testing.T) {
	const n = 16
	k := field.New(expr.NewScope(t.Context()))
	s, x := sampler{k: k}, k.From(expr.Symbol("x"))
	// The matrix of ones has the eigenvalues n and, n - 1 times, 0.
	a := Shift(k, grid.Generate(n, n, func(int, int) field.Elem { return one }), x)
	det := k.Mul(k.Pow(x, n-1), k.Add(x, field.Int(n)))
	assert.True(t, k.Equal(det, Det(k, a)))
	inverse, ok := Inverse(k, a)
	require.True(t, ok)
	s.assertEqual(t, Identity(n), Mul(k, a, inverse))
	s.assertEqual(t, Scale(k, det, inverse), Adjugate(k, a))
}
