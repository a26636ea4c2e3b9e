package lti_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

func TestStabilityMatchesPlantedEigenvaluesAndChains(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 120 {
		sc := expr.NewScope(t.Context())
		side, chain := random.IntN(3)-1, random.IntN(2)
		// The pair lies inside, on or beyond the boundary as side is -1, 0 or 1.
		v, re, im := expr.S, expr.Int(side), expr.Sqrt(expr.Int(1+random.IntN(3)))
		if trial%2 == 1 {
			v, re, im = expr.Z, expr.Frac(3+side, 5), expr.Frac(4, 5)
		}
		pair := fault.Must(matrix.New(2, 2, []*expr.Expr{re, expr.Neg(im), im, re}))
		planted := fault.Must(matrix.Generate(4, 4, func(i, j int) *expr.Expr {
			switch {
			case i/2 == j/2:
				return pair.At(i%2, j%2)
			case j == i+2:
				return expr.Int(chain)
			}
			return expr.Zero
		}))
		basis := fault.Must(matrix.Generate(4, 4, func(int, int) *expr.Expr { return expr.Int(1 + random.IntN(3)) })).Lower(0)
		a := fault.Must(matrix.Solve(sc, basis, fault.Must(matrix.Mul(sc, planted, basis))))
		want := lti.Unstable
		if side < 0 {
			want = lti.Stable
		} else if side == 0 && chain == 0 {
			want = lti.Marginal
		}
		require.Equal(t, want, fault.Must(lti.Stability(sc, a, v)), "%v in %v", a, v)
		require.Empty(t, sc.Conditions())
	}
}

func TestStableRangeAgreesWithStabilityAtSampleGains(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	gain := expr.Symbol("K")
	for trial := range 40 {
		sc := expr.NewScope(t.Context())
		v := []*expr.Expr{expr.S, expr.Z}[trial%2]
		p := expr.Zero
		for power := range 3 + random.IntN(3) {
			coefficient := expr.Add(expr.Int(1+power+random.IntN(4)), expr.Mul(expr.Int(random.IntN(3)-1), gain))
			p = expr.Add(p, expr.Mul(coefficient, expr.PowInt(v, power)))
		}
		relation := fault.Must(lti.StableRange(sc, p, gain, v))
		for value := -6; value <= 6; value++ {
			at := expr.Subs(p, gain, expr.Int(value))
			if at.IsZero() {
				continue
			}
			holds, known := sc.Decide(expr.Subs(relation, gain, expr.Int(value)))
			require.True(t, known)
			verdict := fault.Must(lti.TransferStability(sc, matrix.Scalar(expr.PowInt(at, -1)), v))
			require.Equal(t, verdict == lti.Stable, holds, "%v at %d: %v", p, value, relation)
		}
	}
}

func TestStableRangeWithAnotherParameterAgreesWithStability(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	gain, other := expr.Symbol("K"), expr.Symbol("a")
	for trial := range 60 {
		sc := expr.NewScope(t.Context())
		v := []*expr.Expr{expr.S, expr.Z}[trial%2]
		p := expr.Zero
		for power := range 3 + random.IntN(3) {
			varying := []*expr.Expr{expr.Zero, gain, other, expr.Neg(gain), expr.Mul(gain, other)}[random.IntN(5)]
			p = expr.Add(p, expr.Mul(expr.Add(expr.Int(1+power+random.IntN(4)), varying), expr.PowInt(v, power)))
		}
		relation := fault.Must(lti.StableRange(sc, p, gain, v))
		for range 12 {
			k, a := expr.Int(random.IntN(15)-7), expr.Int(random.IntN(15)-7)
			at := func(e *expr.Expr) *expr.Expr { return expr.Subs(expr.Subs(e, gain, k), other, a) }
			plain := expr.NewScope(t.Context())
			if applies, _ := plain.Decide(at(expr.And(sc.Conditions()...))); !applies || at(p).IsZero() {
				continue
			}
			holds, _ := plain.Decide(at(relation))
			verdict := fault.Must(lti.TransferStability(plain, matrix.Scalar(expr.PowInt(at(p), -1)), v))
			require.Equal(t, verdict == lti.Stable, holds, "%v at K = %v, a = %v: %v", p, k, a, relation)
		}
	}
}
