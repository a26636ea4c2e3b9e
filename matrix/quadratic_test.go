package matrix

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

func TestCongruenceKeepsDefiniteness(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 7))
	for _, c := range []struct {
		want     FormSign
		diagonal [3]int
	}{
		{PositiveDefinite, [3]int{1, 2, 3}}, {PositiveSemidefinite, [3]int{0, 2, 1}}, {NegativeDefinite, [3]int{-1, -2, -1}},
		{NegativeSemidefinite, [3]int{0, -1, 0}}, {Indefinite, [3]int{1, 0, -1}}, {Indefinite, [3]int{-1, -1, 9}}, {ZeroForm, [3]int{}},
	} {
		d := fault.Must(Diag(Row(expr.Int(c.diagonal[0]), expr.Int(c.diagonal[1]), expr.Int(c.diagonal[2])), 0))
		for _, atoms := range [][]*expr.Expr{nil, {expr.Zero}, {expr.J}, {expr.Sqrt(expr.Int(2)), expr.Pi}} {
			sc, p, noise := expr.NewScope(t.Context()), random(r, 3, atoms...), random(r, 3, atoms...)
			if fault.Must(Rank(sc, p)) < 3 {
				continue
			}
			m := fault.Must(Add(mul(sc, p.Adjoint(), mul(sc, d, p)), fault.Must(Sub(noise, noise.Adjoint()))))
			got, err := Definiteness(sc, m)
			require.NoError(t, err, m)
			assert.Equal(t, c.want, got, m)
			assert.Empty(t, sc.Conditions(), m)
		}
	}
}

func TestSquaresAndMatricesGiveBackTheirForm(t *testing.T) {
	r, x := rand.New(rand.NewPCG(4, 7)), Column(expr.Symbol("x1"), expr.Symbol("x2"), expr.Symbol("x3"))
	for trial := range 24 {
		sc, a := expr.NewScope(t.Context()), random(r, 3, expr.Zero, expr.Zero, expr.J, expr.Symbol("a"))
		if trial%2 == 0 {
			a = a.Upper(1) // no square to start from
		}
		q := mul(sc, x.Transpose(), mul(sc, a, x)).At(0, 0)
		symmetric, skew, err := SymSkew(sc, a)
		require.NoError(t, err)
		assertSumVanishes(t, sc, skew, skew.Transpose())
		assertSumVanishes(t, sc, symmetric, skew, a.mapped(expr.Neg))
		assertSumVanishes(t, sc, symmetric, fault.Must(QuadForm(sc, expr.Neg(q), x.Entries())))
		assertSumVanishes(t, sc, symmetric, symmetric, fault.Must(Hessian(sc, expr.Neg(q), x.Entries())))
		squares := fault.Must(CompleteSquares(sc, q, x.Entries()))
		assertSumVanishes(t, sc, Scalar(squares), Scalar(expr.Neg(q)))
		assert.Len(t, squares.Terms(), fault.Must(Rank(sc, symmetric)), q)
	}
}
