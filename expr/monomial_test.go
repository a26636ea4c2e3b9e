package expr

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestMonomialsMatchTheGeneralProduct(t *testing.T) {
	for _, v := range []*Expr{S, Z, N, Symbol("a")} {
		for _, k := range []*Expr{One, Int(2), Int(-3), Int(sharedDegrees), half, T} {
			for _, c := range []*Expr{Zero, One, minusOne, Frac(-7, 3), Int(5000)} {
				quick, general := Mul(c, Pow(v, k)), Mul(c, Pow(v, k), One)
				require.Equal(t, general, quick)
			}
		}
	}
}

func TestPolynomialsPrintAsTheirLayout(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	symbols := []*Expr{S, Z, T, N, W, Symbol("x"), Symbol("K")}
	quick := 0
	for range 2000 {
		v, terms := symbols[random.IntN(len(symbols))], make([]*Expr, 2+random.IntN(4))
		for i := range terms {
			terms[i] = Mul(Frac(random.IntN(9)-4, 1+random.IntN(3)), PowInt(v, random.IntN(13)-1))
		}
		if sum := Add(terms...); printsByFallingPowers(sum) {
			require.Equal(t, string(appendLayout(nil, sum)), sum.String())
			quick++
		}
	}
	require.Greater(t, quick, 1000)
}
