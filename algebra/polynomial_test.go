package algebra

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// randomPolynomial has the given degree in s, and coefficients that are linear in a.
func randomPolynomial(r *rand.Rand, degree int) *expr.Expr {
	terms := []*expr.Expr{expr.Mul(expr.Int(1+r.IntN(3)), expr.PowInt(expr.S, degree))}
	for i := range degree {
		coefficient := expr.Add(expr.Frac(r.IntN(9)-4, 1+r.IntN(2)), expr.Mul(expr.Int(r.IntN(3)-1), expr.Symbol("a")))
		terms = append(terms, expr.Mul(coefficient, expr.PowInt(expr.S, i)))
	}
	return expr.Add(terms...)
}

func valueAtAPoint(e *expr.Expr) string {
	return expr.Subs(expr.Subs(e, expr.S, expr.Frac(97, 13)), expr.Symbol("a"), expr.Frac(-31, 11)).String()
}

func TestRearrangingKeepsTheValue(t *testing.T) {
	r, sc := rand.New(rand.NewPCG(1, 1)), expr.NewScope(t.Context())
	for range 40 {
		p, q, d := randomPolynomial(r, 1+r.IntN(2)), randomPolynomial(r, 1+r.IntN(3)), randomPolynomial(r, 1+r.IntN(2))
		loop := expr.Div(p, q)
		for _, e := range []*expr.Expr{
			expr.Mul(p, p, q), expr.Div(expr.Distribute(sc, expr.Mul(p, d)), expr.Mul(q, expr.Neg(d))),
			expr.Div(loop, expr.Add(d, loop, expr.Int(1000))), expr.Add(loop, expr.Div(d, p)),
		} {
			for _, got := range []*expr.Expr{
				fault.Must(Expand(sc, e)), fault.Must(Factor(sc, e)), fault.Must(Cancel(sc, e)),
				fault.Must(Collect(sc, e, expr.S)), fault.Must(Monic(sc, e, expr.S)),
			} {
				assert.Equal(t, valueAtAPoint(e), valueAtAPoint(got), "%v became %v", e, got)
			}
		}
	}
}

func TestDivisionAndAPlantedCommonFactor(t *testing.T) {
	r, sc := rand.New(rand.NewPCG(2, 2)), expr.NewScope(t.Context())
	degree := func(e *expr.Expr) int { return fault.Must(Degree(sc, e, expr.S)) }
	for range 40 {
		p, d := randomPolynomial(r, 1+r.IntN(5)), randomPolynomial(r, 1+r.IntN(3))
		quo, rem, err := QuoRem(sc, p, d, expr.S)
		require.NoError(t, err)
		assert.Equal(t, valueAtAPoint(p), valueAtAPoint(expr.Add(expr.Mul(quo, d), rem)))
		assert.Less(t, degree(rem), degree(d))

		// p and p + 1 are coprime.
		g := fault.Must(GCD(sc, expr.Mul(d, p), expr.Mul(d, expr.Add(p, expr.One))))
		assert.True(t, fault.Must(Factor(sc, expr.Div(g, d))).IsConstant(), "%v and %v", g, d)
	}
}
