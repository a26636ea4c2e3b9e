package numeric_test

import (
	"context"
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
)

func tree(t *testing.T, text string) *expr.Expr {
	t.Helper()
	e, err := parse.Expr(text)
	require.NoError(t, err)
	return e
}

func round(t *testing.T, text string, digits int) numeric.Rounded {
	t.Helper()
	rounded, err := numeric.Round(t.Context(), digits, tree(t, text))
	require.NoError(t, err, text)
	return rounded
}

// exactly turns decimals into the rationals that they stand for.
func exactly(e *expr.Expr) *expr.Expr {
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if r, ok := part.Rat(); ok {
			return expr.Number(r)
		}
		return nil
	})
}

func TestRound(t *testing.T) {
	for _, c := range []struct {
		formula string
		digits  int
		want    string
	}{
		{"pi", 32, "3.1415926535897932384626433832795"},
		{"exp(pi*sqrt(163)) - 262537412640768744", 20, "-7.4992740280181431112e-13"},
		{"cos(1e-2000) - 1", 5, "-5e-4001"},
		{"sqrt(-2) + 1/3", 4, "0.3333 + 1.414*j"},
		{"1 + pi*1e-100*j", 3, "1 + 3.14e-100*j"},
		{"root(x^7 - 2*(1000*x - 1)^2, x, 4) - root(x^7 - 2*(1000*x - 1)^2, x, 3)", 10, "4.472135955e-14"},
		{"root(x^3 + x + 1, x, 2) + root(x^3 + x + 1, x, 3)", 6, "0.682328"},
		{"root((x - 1/3)^4 + 3*(x - 1/3)^2 + 1, x, 2)", 4, "0.3333 - 0.618*j"},
		{"root((x - 1/3)^2*(x + 1), x, 3)", 5, "0.33333"},
		{"pi*t - 355/113*t + sqrt(2)*t^12345 + sqrt(t)", 3, "-2.67e-7*t + 1.41*t^12345 + sqrt(t)"},
		{"exp(-t/3)*u(t - pi) + delta(t, 1234)", 2, "exp(-0.33*t)*u(t - 3.1) + delta(t, 1234)"},
		{"(2/3)^n*u[n - 12345]", 2, "0.67^n*u[n - 12345]"},
		{"pi*root(x^3 + a*x + 1/3, x, 1)", 3, "3.14*root(x^3 + a*x + 1/3, x, 1)"},
		{"x(t/3) + piecewise(t < pi, 1/3, 0)", 2, "x(0.33*t) + piecewise(t < 3.1, 0.33, 0)"},
		{"-inf", 5, "-inf"},
		{"rootsum(r^3 + r + 1, r, exp(r*t))*u(t)", 4, "(exp(-0.6823*t) + 2*exp(0.3412*t)*cos(1.162*t))*u(t)"},
		{"rootsum(r^4 + 3*r^2 + 1, r, r*exp(r*t))", 4, "-1.236*sin(0.618*t) - 3.236*sin(1.618*t)"},
		{"rootsum(r^3 + r + 1, r, r^n)", 4, "(-0.6823)^n + 2*1.211^n*cos(1.285*n)"},
	} {
		got := round(t, c.formula, c.digits)
		assert.True(t, tree(t, c.want).Equal(exactly(got.Values[0])), "%s gave %v", c.formula, got.Values[0])
		assert.Empty(t, got.Notes, c.formula)
	}
}

func TestReadingsAreRealAndKeepTheirValues(t *testing.T) {
	const cubic = "x^3 + x + 1"
	for _, formula := range []string{
		"rootsum(r^5 - r + 3, r, (r^2/7 - 2*r + 1)*t^2*exp(r*(t - 1)))*u(t - 1) + delta(t)",
		"rootsum(r^3 + 2*r + 5, r, (r*n + r^2)*r^(n - 1))",
		"rootsum(r^3 + 2*r + 5, r, (a*r + 1)*exp(r*t - r)/(3*r^2 + 2))",
		"rootsum(r^4 + r + 1, r, r/(t - r) + r^2/(2*t - r)^3)",
		"rootsum(r^3 + r + 1, r, r*sin(r*t) + cosh(r*t) + r^2*t)",
		"rootsum(r^7 - 2*(1000*r - 1)^2, r, exp(r*t/10)*r^n)",
		fmt.Sprintf("root(%[1]s, x, 2)*exp(root(%[1]s, x, 2)*t) + root(%[1]s, x, 3)*exp(root(%[1]s, x, 3)*t)", cubic),
	} {
		reading := round(t, formula, 20).Values[0]
		assert.False(t, reading.Any(func(e *expr.Expr) bool { return e.Is("j") || e.Is("root") || e.Is("rootsum") }), formula)
		at := map[string]complex128{"t": 1.7, "n": 3, "a": 0.4}
		want, err := numeric.Complex128(t.Context(), tree(t, formula), at)
		require.NoError(t, err)
		got, err := numeric.Complex128(t.Context(), reading, at)
		require.NoError(t, err)
		assert.InDelta(t, 0, cmplx.Abs(got/want-1), 1e-11, formula)
	}
}

func TestComplexWeightsStayComplex(t *testing.T) {
	const formula = "rootsum(r^3 + r + 1, r, (r + j)*exp(r*t))"
	at := map[string]complex128{"t": 0.9}
	want, _ := numeric.Complex128(t.Context(), tree(t, formula), at)
	got, err := numeric.Complex128(t.Context(), round(t, formula, 20).Values[0], at)
	require.NoError(t, err)
	assert.InDelta(t, 0, cmplx.Abs(got-want), 1e-12)
}

func TestHiddenZeroGetsANote(t *testing.T) {
	got := round(t, "sin(1)^2 + cos(1)^2 - 1", 10)
	assert.True(t, got.Values[0].IsZero())
	assert.False(t, got.Exact)
	assert.Len(t, got.Notes, 1)
}

func TestShortIntegersStayExact(t *testing.T) {
	assert.True(t, round(t, "2*t^3 - 7 + j", 5).Exact)
	assert.False(t, round(t, "1234567", 5).Exact)
}

func TestRefusals(t *testing.T) {
	for formula, kind := range map[string]fault.Kind{
		"1/(sin(1)^2 + cos(1)^2 - 1)": fault.Unsupported, "u(sin(1)^2 + cos(1)^2 - 1)": fault.Unsupported,
		"exp(exp(100))": fault.Unsupported, "exp(10^8)": fault.Limit, "root((x - pi)^2*(x + 1), x, 1)": fault.Unsupported,
	} {
		_, err := numeric.Round(t.Context(), 5, tree(t, formula))
		assert.True(t, fault.Is(err, kind), "%s: %v", formula, err)
	}
	_, err := numeric.Round(t.Context(), 0, expr.Pi)
	assert.True(t, fault.Is(err, fault.Argument))
	_, err = numeric.Round(t.Context(), fault.MaxDigits+1, expr.Pi)
	assert.True(t, fault.Is(err, fault.Limit))
	_, err = numeric.Compile(t.Context(), tree(t, "a*t"), "t")
	assert.True(t, fault.Is(err, fault.Argument))
	_, err = numeric.Complex128(t.Context(), tree(t, "1/t"), map[string]complex128{"t": 0})
	assert.True(t, fault.Is(err, fault.Math))
}

func TestCompile(t *testing.T) {
	f, err := numeric.Compile(t.Context(), tree(t, "a/(s + 1)"), "s", "a")
	require.NoError(t, err)
	assert.Equal(t, 1-1i, f(1i, 2))
	assert.True(t, cmplx.IsNaN(f(1i)))
}

func randomPolynomial(rng *rand.Rand, x *expr.Expr, degree int) *expr.Expr {
	terms := make([]*expr.Expr, degree+1)
	for k := range terms {
		terms[k] = expr.Mul(expr.Int(2*rng.IntN(100)-99), expr.PowInt(x, k))
	}
	return expr.Add(terms...)
}

func benchmarkRound(b *testing.B, digits int, entries []*expr.Expr) {
	for b.Loop() {
		_, err := numeric.Round(context.Background(), digits, entries...)
		require.NoError(b, err)
	}
}

func BenchmarkRoots100(b *testing.B) {
	p := randomPolynomial(rand.New(rand.NewPCG(1, 1)), expr.S, 100)
	column := make([]*expr.Expr, 100)
	for k := range column {
		column[k] = expr.Call("root", p, expr.S, expr.Int(k+1))
	}
	benchmarkRound(b, 50, column)
}

func BenchmarkReadingOfTenByTenExponential(b *testing.B) {
	rng, r := rand.New(rand.NewPCG(2, 2)), expr.SymbolIn("r", expr.Complex)
	p, entries := randomPolynomial(rng, r, 10), make([]*expr.Expr, 100)
	for k := range entries {
		entries[k] = expr.Call("rootsum", p, r, expr.Mul(randomPolynomial(rng, r, 9), expr.Exp(expr.Mul(r, expr.T))))
	}
	benchmarkRound(b, 6, entries)
}

func ExampleRound() {
	rounded, err := numeric.Round(context.Background(), 5, expr.Sqrt(expr.Int(2)))
	if err != nil {
		panic(err)
	}
	value, _ := rounded.Values[0].Rat()
	fmt.Println(value.Float64(), rounded.Exact)
	// Output: 1.4142 false
}
