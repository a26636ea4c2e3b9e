package algebra

import (
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
)

func randomWaves(random *rand.Rand) *expr.Expr {
	heads := []string{"sin", "cos", "sin", "cos", "tan", "sinh", "cosh", "exp"}
	wave := func() *expr.Expr {
		phase := expr.Mul(expr.Frac(random.IntN(3), 4), expr.Pi)
		return expr.Call(heads[random.IntN(len(heads))], expr.Add(expr.Mul(expr.Int(1+random.IntN(2)), expr.T), phase))
	}
	return expr.Add(expr.Mul(wave(), wave()), expr.Mul(expr.Int(random.IntN(5)-2), wave()), wave())
}

func TestRewritingsKeepTheValueAndEqualAgrees(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	rewritings := []func(*expr.Scope, *expr.Expr) (*expr.Expr, error){
		Simplify, ExpandFunctions, Combine, TrigFactor, Phasor, RewriteAsExp, RewriteAsTrig,
	}
	for range 12 {
		e, sc := randomWaves(random), expr.NewScope(t.Context())
		at := map[string]complex128{"t": complex(2*random.Float64()-1, 0)}
		want := fault.Must(numeric.Complex128(t.Context(), e, at))
		for _, rewriting := range rewritings {
			form, err := rewriting(sc, e)
			require.NoError(t, err, e)
			got := fault.Must(numeric.Complex128(t.Context(), form, at))
			assert.Less(t, cmplx.Abs(got-want), 1e-7*(1+cmplx.Abs(want)), "%v became %v", e, form)

			equal, known, err := Equal(sc, e, expr.Add(form, expr.Div(expr.T, expr.Int(1000))))
			require.NoError(t, err)
			assert.True(t, known && !equal, "%v against %v + t/1000", e, form)
		}
		equal, known, err := Equal(sc, e, fault.Must(Combine(sc, e)))
		require.NoError(t, err)
		assert.True(t, known && equal, e)
	}
}
