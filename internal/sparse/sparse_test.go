package sparse

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/modpoly"
	"github.com/symsig/symsig/internal/modular"
	"github.com/symsig/symsig/internal/num"
)

// randomPoly has three variables, and coefficients from 1 to 9 times scale.
func randomPoly(random *rand.Rand, scale num.Int) Poly {
	terms := make([]Term, 2+random.IntN(6))
	for k := range terms {
		terms[k] = Term{scale.Mul(num.NewInt(1 + random.Int64N(9))), []int{random.IntN(4), random.IntN(4), random.IntN(80)}}
	}
	return FromTerms(terms)
}

func TestSqrtTellsSquaresFromTheirNeighbours(t *testing.T) {
	random, s := rand.New(rand.NewPCG(3, 1)), newSolver(t.Context())
	for i := range 300 {
		p := randomPoly(random, num.NewInt(3).Pow(i%30))
		square := p.Mul(s.ctx, p)
		root, ok := s.sqrt(square)
		require.True(t, ok)
		require.True(t, root.Equal(p))
		// An irreducible factor of odd multiplicity spoils a square.
		for _, odd := range []Poly{Const(two), one.Neg(), Var(1), Var(0).Pow(s.ctx, 2).Add(Var(3).Scale(four))} {
			_, ok = s.sqrt(square.Mul(s.ctx, odd))
			require.False(t, ok)
		}
	}
}

func TestInterpolateOpensABlackBox(t *testing.T) {
	random, s := rand.New(rand.NewPCG(3, 2)), newSolver(t.Context())
	for i := range 50 {
		p := randomPoly(random, num.NewInt(-7).Pow(i))
		probe := func(f modular.Field, base, ratio []uint64, n int) (images []modpoly.Poly) {
			for next := p.progression(f, 1, base, ratio); len(images) < n; {
				images = append(images, next())
			}
			return images
		}
		got, ok := s.interpolate(blackBox{1, []int{9, p.Degree(1), 200}, probe}, 0)
		require.True(t, ok)
		require.True(t, got.Equal(p))
	}
}

func TestInterpolateGivesUpOnWhatIsNoPolynomial(t *testing.T) {
	s := newSolver(t.Context())
	noise := func(f modular.Field, _, _ []uint64, n int) (images []modpoly.Poly) {
		for range n {
			images = append(images, s.point(f, 3))
		}
		return images
	}
	_, ok := s.interpolate(blackBox{0, []int{2, 2, 2}, noise}, 0)
	require.False(t, ok)
}
