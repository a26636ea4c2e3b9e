package rational_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/parse"
)

func read(t *testing.T, text string) (*field.Field, rational.Function) {
	t.Helper()
	e, err := parse.Expr(text)
	require.NoError(t, err)
	k := field.New(expr.NewScope(context.Background()))
	f, ok := rational.From(k, e, expr.S)
	require.True(t, ok)
	return k, f
}

func TestCancelledFactorsAreReported(t *testing.T) {
	k, f := read(t, "(s^2 - a^2)/(s^3 + 2*a*s^2 + a^2*s)")
	assert.Equal(t, "(s - a)/(s*(s + a))", f.Expr(k, expr.S).String())
	assert.Equal(t, "s + a", k.PolyExpr(k.Product(f.Cancelled), expr.S).String())
}

func TestNewCancels(t *testing.T) {
	k := field.New(expr.NewScope(t.Context()))
	num, den := field.Poly{field.Int(2), field.Int(2)}, field.Poly{field.Int(-3), {}, field.Int(3)}
	assert.Equal(t, "2/(3*(s - 1))", rational.New(k, num, den).Expr(k, expr.S).String())
}

func TestOtherFunctionsAreNotRational(t *testing.T) {
	for _, e := range []*expr.Expr{expr.Exp(expr.S), expr.Sqrt(expr.S), expr.Pow(expr.Int(2), expr.S)} {
		_, ok := rational.From(field.New(expr.NewScope(t.Context())), e, expr.S)
		assert.False(t, ok, "%s", e)
	}
}

// TestPrincipalParts checks the definition: with the principal part at a root r taken away, what
// is left has no pole at r.
func TestPrincipalParts(t *testing.T) {
	for _, text := range []string{
		"(s + 3)/((s^2 + 1)^3*(2*s + 1)^2)",
		"s^9/((s^3 + s + 1)^2*(s^2 - 2))",
		"(s + c)/((s + a)^2*(s^2 + b)^2)",
		"1/((s^2 + sqrt(2)*s + 1)^2*s)",
	} {
		k, f := read(t, text)
		den := k.Product(f.Den)
		for _, pole := range f.Poles(k) {
			r := k.GenericRoot(pole.Factor)
			rest, quotient := f.Num, den
			for _, c := range pole.Coeffs {
				quotient, _ = k.PolyQuoRem(quotient, k.Linear(r))
				rest = k.PolySub(rest, k.PolyScale(quotient, k.PolyEval(c, r)))
			}
			assert.Empty(t, k.Taylor(rest, r, len(pole.Coeffs)), text)
		}
	}
}

func TestDistinctPolesAreACondition(t *testing.T) {
	k, f := read(t, "1/((s + a)*(s + b))")
	f.Poles(k)
	assert.Equal(t, "[a != b]", fmt.Sprint(k.Scope().Conditions()))
}
