package hensel

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/modpoly"
	"github.com/symsig/symsig/internal/modular"
	"github.com/symsig/symsig/internal/num"
)

func TestLiftFindsSquareRoots(t *testing.T) {
	// 2x^2 - 1 has the roots 2 and -2 modulo 7.
	two := num.NewInt(2)
	f := []num.Int{num.NewInt(-1), {}, two}
	lift := New(t.Context(), f, modpoly.NewRing(t.Context(), modular.NewField(7)), []modpoly.Poly{{2, 1}, {5, 1}})
	for _, bits := range []int{5, lift.WordBits(), 64, 1000} {
		lift.Raise(bits)
		require.Greater(t, lift.Modulus().BitLen(), bits)
		require.Equal(t, f, lift.Product(two, []int{0, 1}))

		root := lift.Product(num.NewInt(1), []int{0})[0]
		require.EqualValues(t, 2, num.ModWord(root, 7))
		_, rem := root.Mul(root).Mul(two).Add(f[0]).QuoRem(lift.Modulus())
		require.True(t, rem.IsZero())

		// For a linear factor, f*g'/g is the other factor.
		require.Equal(t, lift.Product(two, []int{1}), lift.LogDerivative(0))
	}
}
