package intpoly

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSurelyCoprimeAgreesWithBrownsAlgorithm(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	draw := func() Dense {
		p := make(Dense, 2+random.IntN(5))
		for i := range p {
			p[i] = NewDense(random.Int64N(3) + 1).Lead().Pow(1 + 50*random.IntN(2)).Sub(NewDense(4).Lead())
		}
		return p
	}
	for i := range 500 {
		p, q := draw(), draw()
		if common := draw(); i%2 == 0 {
			p, q = p.Mul(common), q.Mul(common)
		}
		require.Equal(t, len(gcdByPrimes(t.Context(), p, q).gcd) == 1, surelyCoprime(p, q), "%v, %v", p, q)
	}
}

func TestSurelyCoprimeIsNotFooledByAFactorThatVanishesModuloItsPrime(t *testing.T) {
	common := NewDense(1, 1<<31-1)
	require.False(t, surelyCoprime(common.Mul(NewDense(1, 1)), common.Mul(NewDense(2, 1))))
}
