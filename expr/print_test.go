package expr_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/num"
	"github.com/symsig/symsig/parse"
)

func formula(t testing.TB, text string) *expr.Expr {
	t.Helper()
	e, err := parse.Expr(text)
	require.NoError(t, err, text)
	return e
}

func TestTextbookFormsPrintAsTyped(t *testing.T) {
	for _, text := range []string{
		"m*s^2 + b*s + k", "s + a", "t - 2", "1 - exp(-t)", "b - a", "1 - zeta^2", "3 + 4*j", "-1 + 2*j", "1 + 2/z",
		"b^2 - 4*a*c", "a^2 + 2*a*b + b^2", "a*x^2 + b*x + c", "p^2 + a*p + b", "K + 1", "1 + sqrt(2)", "1/R1 + 1/R2",
		"a + j*w", "1 - w^2 + j*w", "s + 1 + 2*j", "-s^2 + s + 1", "1 + exp(-T*a)",
		"u(t) - u(t - 1)", "1 - u(t)", "delta(t, 1) + delta(t) + exp(-t)*u(t)", "u(t - a) + u(t - b)",
		"exp(-t) + exp(-2*t) + exp(-10*t)", "exp(-a*t) - exp(-b*t)", "cos(t) + sin(t) + cos(2*t)", "t - 1 + exp(-t)",
		"(1/2)^n + (1/3)^n", "1/s + exp(-s)/s + exp(-2*s)/s",
		"s + 1 + 1/s + 1/(s + 1) + 2/(s + 1)^2 + 1/(s + 2) + s/(s^2 + 1)", "1/(s*(s + 1)*(s + 2)*(s^2 + 1))",
		"3*t*exp(-2*t)*sin(3*t)*u(t)/4", "6*(s + 2)/((s + 2)^2 + 9)^2", "exp(-t)*(cos(t) + sin(t))*u(t)",
		"pi*delta(w) + 1/(j*w)", "-j/2", "sqrt(2*pi)", "1/sqrt(2*pi)", "sqrt(3)*a/2", "2*j*pi*w*t",
		"(1/2)^n*u[n]", "n*a^n*u[n]", "(-1)^n", "2^(-n)", "a^(-n)", "1/(s + a)^(k + 1)", "s^(3/2)", "1/sqrt(s)", "(a^b)^c",
		"-(a + b)/c", "1/(2*(s + 1))", "-3/4", "-inf",
		"s^2*X(s) - s*x(0) - x'(0)", "y''(t) + 3*y'(t) + 2*y(t)", "x[n] + x[n - 1]",
		"a > 0", "a >= b", "a < 1", "a != b", "0 < K and K < 6", "a > 0 and (b < 0 or c > 1)", "re(s) > -a",
	} {
		assert.Equal(t, text, formula(t, text).String())
	}
}

func TestThePlainFormReadsBackToTheSameValue(t *testing.T) {
	random, compared := rand.New(rand.NewPCG(5, 6)), 0
	point := map[string]*expr.Expr{"a": expr.Frac(3, 7), "b": expr.Frac(-5, 3), "n": expr.Int(2), "w": expr.Frac(9, 4)}
	at := func(e *expr.Expr) *expr.Expr {
		return expr.Replace(e, func(part *expr.Expr) *expr.Expr { return point[part.Name()] })
	}
	extras := []*expr.Expr{expr.One, formula(t, "-j/w"), formula(t, "sqrt(2/pi)"), formula(t, "a^(-b - 1)"), formula(t, "(-1/2)^n")}
	for range 1000 {
		e := expr.Add(expr.Mul(randomReal(random, 3), extras[random.IntN(len(extras))]), randomReal(random, 2))
		if e.Err() == nil {
			back := formula(t, e.String())
			require.NotEqual(t, "false", expr.Eq(at(back), at(e)).String(), "%s", e)
			if back.Equal(e) {
				compared++
			}
		}
	}
	assert.Greater(t, compared, 700, "most forms read back to the very same tree")
}

func TestDecimalsPrintRounded(t *testing.T) {
	for want, value := range map[string]num.Rat{
		"0.3333": num.NewRat(1, 3), "-66.67": num.NewRat(-200, 3), "1": num.NewRat(99999, 100000), "1200": num.Whole(1200),
		"1.235e5": num.Whole(123456), "0.00125": num.NewRat(1, 800), "1e-7": num.NewRat(1, 10_000_000), "0": {},
	} {
		assert.Equal(t, want, expr.Decimal(value, 4).String())
	}
	assert.Equal(t, "s - 0.5*a", expr.Add(expr.S, expr.Mul(expr.Decimal(num.NewRat(-1, 2), 4), expr.Symbol("a"))).String())
}

func BenchmarkString(b *testing.B) {
	e := formula(b, "3*t*exp(-2*t)*sin(3*t)*u(t)/4 + exp(-t)*u(t - 1) + delta(t)")
	for b.Loop() {
		_ = e.String()
	}
}
