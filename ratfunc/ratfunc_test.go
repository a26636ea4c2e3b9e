package ratfunc_test

import (
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/parse"
	"github.com/symsig/symsig/ratfunc"
)

func tree(tb testing.TB, text string) *expr.Expr {
	tb.Helper()
	e, err := parse.Expr(text)
	require.NoError(tb, err, text)
	return e
}

func TestTogether(t *testing.T) {
	for text, want := range map[string]string{
		"1/m/(s^2 + b/m*s + k/m)":       "1/(m*s^2 + b*s + k)",
		"1/s - (s - 1)/(s^2 + 4*s + 5)": "5*(s + 1)/(s*(s^2 + 4*s + 5))",
		"z/(z - 1) - z/(z - exp(-a))":   "(1 - exp(-a))*z/((z - 1)*(z - exp(-a)))",
		"1/s - exp(-s)/s":               "(1 - exp(-s))/s",
		"(s + 1)^50*(s + 3)/(s + 2)^50": "(s + 1)^50*(s + 3)/(s + 2)^50",
		"1/a + 1/b":                     "(a + b)/(a*b)",
		"(s + sqrt(2))/(s^2 - 2)":       "1/(s - sqrt(2))",
		"(s + 2*j)/(s^2 + 1)":           "(s + 2*j)/(s^2 + 1)",
		"1/(1 + 1/(1 + 1/s))":           "(s + 1)/(2*s + 1)",
	} {
		sc := expr.NewScope(t.Context())
		got, err := ratfunc.Together(sc, tree(t, text))
		require.NoError(t, err)
		assert.Equal(t, tree(t, want).String(), got.String())
		assert.Empty(t, sc.Conditions(), text)
	}
}

func TestNumDen(t *testing.T) {
	numerator, denominator, err := ratfunc.NumDen(expr.NewScope(t.Context()), tree(t, "1/(2*s) + 1"))
	require.NoError(t, err)
	assert.Equal(t, "2*s + 1", numerator.String())
	assert.Equal(t, "2*s", denominator.String())
}

func TestPartialFractions(t *testing.T) {
	for _, c := range []struct {
		text      string
		splitting ratfunc.Splitting
		want      string
	}{
		{"(s^3 + 2)/(s^2 + 3*s + 2)", ratfunc.OverCoefficients, "s - 3 + 1/(s + 1) + 6/(s + 2)"},
		{"1/(s^5 + 2*s^3 + s)", ratfunc.OverCoefficients, "1/s - s/(s^2 + 1) - s/(s^2 + 1)^2"},
		{"1/(s^2 - pi^2)", ratfunc.OverCoefficients, "1/(2*pi*(s - pi)) - 1/(2*pi*(s + pi))"},
		{"exp(-s)/(s^2 + s)", ratfunc.OverCoefficients, "exp(-s)/s - exp(-s)/(s + 1)"},
		{"1/(s^4 + 1)", ratfunc.OverReals, "(sqrt(2)*s + 2)/(4*(s^2 + sqrt(2)*s + 1)) + (2 - sqrt(2)*s)/(4*(s^2 - sqrt(2)*s + 1))"},
		{"2/((s + j)*(s - j)*(s + 1))", ratfunc.OverReals, "1/(s + 1) + (1 - s)/(s^2 + 1)"},
		{"1/(s^2 + 2*s + 5)", ratfunc.OverComplex, "j/(4*(s + 1 + 2*j)) - j/(4*(s + 1 - 2*j))"},
	} {
		got, err := ratfunc.PartialFractions(expr.NewScope(t.Context()), tree(t, c.text), expr.S, c.splitting)
		require.NoError(t, err)
		assert.Equal(t, tree(t, c.want).String(), got.String())
	}
}

func TestBadInput(t *testing.T) {
	sc := expr.NewScope(t.Context())
	for text, kind := range map[string]fault.Kind{
		"1/(1 + exp(-s))":               fault.Argument,
		"sqrt(s)/(s + 1)":               fault.Argument,
		"1/((s + 1)^2 - s^2 - 2*s - 1)": fault.Math,
		"1/(s^1000000 + 1)":             fault.Limit,
	} {
		_, err := ratfunc.PartialFractions(sc, tree(t, text), expr.S, ratfunc.OverCoefficients)
		assert.True(t, fault.Is(err, kind), "%s: %v", text, err)
	}
	_, err := ratfunc.PartialFractions(sc, expr.S, expr.One, ratfunc.OverReals)
	assert.True(t, fault.Is(err, fault.Argument))
}

func TestPartialFractionsSumBack(t *testing.T) {
	factors := []string{
		"s", "s + 1", "2*s - 3", "s + a", "a*s + b", "s + sqrt(2)", "s^2 - 2", "s^2 + 1", "s^2 + 2*s + 5", "s^2 + a^2",
		"s^2 + s + b", "s^3 - 2", "s^3 + s + 1", "s^4 + 1", "s^4 - 2", "s^4 + s^3 + s^2 + s + 1", "s - exp(-a)",
	}
	random := rand.New(rand.NewPCG(5, 6))
	at := map[string]complex128{"s": 0.7 + 0.4i, "a": -0.6, "b": 1.7}
	for round := range 90 {
		text := fmt.Sprintf("(%d*s^%d + s - 7)", 1+random.IntN(5), random.IntN(7))
		for range 2 {
			text += fmt.Sprintf("/(%s)^%d", factors[random.IntN(len(factors))], 1+random.IntN(2))
		}
		e, sc := tree(t, text), expr.NewScope(t.Context())
		sum, err := ratfunc.PartialFractions(sc, e, expr.S, ratfunc.Splitting(round%3))
		require.NoError(t, err, text)
		want, err := numeric.Complex128(t.Context(), e, at)
		require.NoError(t, err)
		got, err := numeric.Complex128(t.Context(), sum, at)
		require.NoError(t, err)
		require.Less(t, cmplx.Abs(got-want), 1e-6*cmplx.Abs(want), "%s gave %s", text, sum)
		if round%3 == 0 {
			difference, err := ratfunc.Together(sc, expr.Sub(sum, e))
			require.NoError(t, err)
			require.True(t, difference.IsZero(), text)
		}
	}
}

func BenchmarkPartialFractions(b *testing.B) {
	expanded := func(e *expr.Expr) *expr.Expr { return expr.Distribute(expr.NewScope(b.Context()), e) }
	numerator, denominator := expr.Zero, expr.One
	for i := range 39 {
		numerator = expr.Add(numerator, expr.Mul(expr.Int(i*i%19-9), expr.PowInt(expr.S, i)))
	}
	for i := range 16 {
		denominator = expanded(expr.Mul(denominator, tree(b, fmt.Sprintf("(%d*s + %d)^%d", 1+i%2, 2*i+1, max(1, i/2-4)))))
	}
	for i := range 7 {
		denominator = expanded(expr.Mul(denominator, tree(b, fmt.Sprintf("((s + %d)^2 + %d)^%d", i+1, (7-i)*(7-i), 1+i/5))))
	}
	for name, e := range map[string]*expr.Expr{
		"degree 6":   tree(b, "(3*s^5 - s + 7)/(s^6 + 9*s^5 + 36*s^4 + 86*s^3 + 125*s^2 + 97*s + 30)"),
		"degree 40":  expr.Div(numerator, denominator),
		"parameters": tree(b, "(3*s + 4)/((s + 2*a)^2*((s + 3*b)^2 + 4*c^2))"),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := ratfunc.PartialFractions(expr.NewScope(b.Context()), e, expr.S, ratfunc.OverCoefficients); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
