package field_test

import (
	"context"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/parse"
)

func tree(t *testing.T, text string) *expr.Expr {
	t.Helper()
	e, err := parse.Expr(text)
	require.NoError(t, err, text)
	return e
}

func newField(t *testing.T, assumptions ...string) *field.Field {
	t.Helper()
	var relations []*expr.Expr
	for _, text := range assumptions {
		relations = append(relations, tree(t, text))
	}
	return field.New(expr.NewScope(t.Context(), relations...))
}

func TestHiddenZeros(t *testing.T) {
	for _, text := range []string{
		"sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3)",
		"sqrt(3 - 2*sqrt(2)) - sqrt(2) + 1",
		"(2 + sqrt(5))^(1/3) - (1 + sqrt(5))/2",
		"sqrt(3 - 4*j) - 2 + j",
		"(exp(a/2) + 1)*(exp(a/2) - 1) - exp(a) + 1",
		"(2^n + 3^n)^2 - 4^n - 2*6^n - 9^n",
		"((-1)^n + 1)*((-1)^n - 1)",
		"sin(3*x) - 3*sin(x) + 4*sin(x)^3",
		"tan(a + b)*(1 - tan(a)*tan(b)) - tan(a) - tan(b)",
		"exp(2*j*x) - (cos(x) + j*sin(x))^2",
		"cosh(2*x) - 2*sinh(x)^2 - 1",
		"tanh(x)*(exp(2*x) + 1) - exp(2*x) + 1",
		"cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2",
		"sin(pi/7)*sin(2*pi/7)*sin(3*pi/7) - sqrt(7)/8",
		"exp(2*j*pi/3) + exp(-2*j*pi/3) + 1",
		"root(x^3 - x - 1, x, 1)*root(x^3 - x - 1, x, 2)*root(x^3 - x - 1, x, 3) - 1",
		"(abs(a) + a)*(abs(a) - a)",
		"log(12) - 2*log(2) - log(3)",
	} {
		assert.True(t, newField(t).From(tree(t, text)).IsZero(), text)
	}
}

func TestBranchesDependOnSigns(t *testing.T) {
	for _, text := range []string{"sqrt(a*b) - sqrt(a)*sqrt(b)", "sqrt(a^2 + 2*a*b + b^2) - a - b", "sqrt(-a) - j*sqrt(a)"} {
		k := newField(t)
		assert.True(t, k.ProvedNonzero(k.From(tree(t, text))), text)
		assert.True(t, newField(t, "a > 0", "b > 0").From(tree(t, text)).IsZero(), text)
	}
}

func TestGeneratorsAddedLater(t *testing.T) {
	k := newField(t)
	whole := k.From(tree(t, "exp(a)"))
	assert.True(t, k.Equal(whole, k.Pow(k.From(tree(t, "exp(a/3)")), 3)))
}

func TestDivisionByHiddenZeroIsRefused(t *testing.T) {
	for text, kind := range map[string]fault.Kind{
		"1/(sin(x)^2 + cos(x)^2 - 1)":      fault.Math,
		"1/(atan(1/2) + atan(1/3) - pi/4)": fault.Math,
		"1/(gamma(a + 1) - a*gamma(a))":    fault.Math,
		"1/(cos(pi*n/2)^3 - cos(pi*n/2))":  fault.Math,
		"1/(abs(a) + a)":                   fault.Unsupported,
	} {
		err := fault.Try(func() { newField(t).From(tree(t, text)) })
		assert.True(t, fault.Is(err, kind), "%s: %v", text, err)
	}
}

func TestTextbookForm(t *testing.T) {
	for text, want := range map[string]string{
		"-1/(a - b)":                       "1/(b - a)",
		"1/(1 + sqrt(5))":                  "(sqrt(5) - 1)/4",
		"sqrt(1 - zeta^2)/(1 - zeta^2)":    "1/sqrt(1 - zeta^2)",
		"(a - sqrt(b))/(a^2 - b)":          "1/(a + sqrt(b))",
		"1/a - exp(-3*a)/a":                "(1 - exp(-3*a))/a",
		"(exp(2*a) + 1)*exp(-a)":           "exp(a) + exp(-a)",
		"(1/2)^n + (2/3)^n":                "(1/2)^n + (2/3)^n",
		"1 - 1/(2 + j*w)":                  "(1 + j*w)/(2 + j*w)",
		"1/(1 + j*w) - 1/(2 + j*w)":        "1/((1 + j*w)*(2 + j*w))",
		"(a + 1)/(a + sqrt(2))^2":          "(a + 1)/(a + sqrt(2))^2",
		"sin(x)/(1 + cos(x))":              "sin(x)/(1 + cos(x))",
		"1 - cos(x)^2":                     "sin(x)^2",
		"cos(x) + sin(5*x)":                "cos(x) + sin(5*x)",
		"2*a^2*b + 4*a*b^2 + 2*b^3":        "2*b*(a + b)^2",
		"sqrt(4*a^2*b + 4*a^2)":            "2*abs(a)*sqrt(b + 1)",
		"log(a)/log(10)":                   "log(a)/log(10)",
		"(a + b)^1000/(a^2 + 2*a*b + b^2)": "(a + b)^998",
	} {
		k := newField(t)
		assert.Equal(t, tree(t, want).String(), k.Expr(k.From(tree(t, text))).String(), text)
	}
}

func TestConditions(t *testing.T) {
	conditions := func(k *field.Field, divisor string) (texts []string) {
		k.Inv(k.From(tree(t, divisor)))
		for _, c := range k.Scope().Conditions() {
			texts = append(texts, c.String())
		}
		return texts
	}
	assert.ElementsMatch(t, []string{"a != 0", "a != b"}, conditions(newField(t), "a^3 - a^2*b"))
	assert.Equal(t, []string{"a != b"}, conditions(newField(t, "a > 0"), "a^3 - a^2*b"))
	assert.Equal(t, []string{"sin(x) != 0"}, conditions(newField(t), "sin(2*x)/cos(x)"))
	assert.Empty(t, conditions(newField(t), "(s + a)*(pi - 3)"))
	assert.Empty(t, conditions(newField(t, "c > 0"), "(a - b)^2 + c^2"))

	k := newField(t)
	k.From(tree(t, "1/(R*C)"))
	assert.Empty(t, conditions(k, "R"))
}

func TestSquareRoots(t *testing.T) {
	k := newField(t)
	a := k.From(tree(t, "-4*b^2"))
	assert.Equal(t, tree(t, "2*j*b").String(), k.Expr(k.EitherSqrt(a)).String())
	assert.Equal(t, tree(t, "2*j*abs(b)").String(), k.Expr(k.Sqrt(a)).String())
}

func TestFactor(t *testing.T) {
	for _, c := range []struct {
		p, over string
		degrees []int
	}{
		{"s^4 + 1", "1", []int{4}},
		{"s^4 + 1", "sqrt(2)", []int{2, 2}},
		{"s^4 + 1", "sqrt(2) + j", []int{1, 1, 1, 1}},
		{"s^3 - 2", "2^(1/3)", []int{1, 2}},
		{"s^3 - 2", "sqrt(2)", []int{3}},
		{"(s^2 + a*s + b)^2*(a*s + 1)", "1", []int{1, 2}},
		{"(s - sqrt(a))^2*(s^2 - a*b^2)*(s^2 + a)", "1", []int{1, 1, 1, 2}},
		{"s^2 - 2*cos(x)*s + 1", "j + sin(x)", []int{1, 1}},
	} {
		k := newField(t)
		p, ok := k.PolyFrom(tree(t, c.p), expr.S)
		require.True(t, ok)
		factors := k.Factor(p, k.From(tree(t, c.over)))
		var degrees []int
		for _, f := range factors {
			degrees = append(degrees, f.Poly.Degree())
		}
		assert.Equal(t, c.degrees, degrees, c.p)
		assert.True(t, k.PolyEqual(k.Monic(p), k.Product(factors)), c.p)
	}
}

func TestPolynomialDivision(t *testing.T) {
	random, k := rand.New(rand.NewPCG(1, 2)), newField(t)
	for round := range 40 {
		extra := k.From(tree(t, []string{"1/3", "-2/7", "sqrt(2)", "a"}[round%4]))
		draw := func(degree int) (p field.Poly) {
			for range degree + 1 {
				p = append(p, k.Add(field.Int(2+random.IntN(9)), k.Mul(extra, field.Int(random.IntN(3)))))
			}
			return p
		}
		common := draw(1)
		p, q := k.PolyMul(common, draw(7)), k.PolyMul(common, draw(1))
		quo, rem := k.PolyQuoRem(p, q)
		require.True(t, k.PolyEqual(p, k.PolyAdd(k.PolyMul(quo, q), rem)))
		require.True(t, k.PolyEqual(rem, k.PolyRem(p, q)))
		g, a, b := k.PolyExtGCD(p, q)
		require.True(t, k.Divides(k.Monic(common), g))
		require.True(t, k.PolyEqual(g, k.PolyGCD(p, q)))
		require.True(t, k.PolyEqual(g, k.PolyAdd(k.PolyMul(a, p), k.PolyMul(b, q))))
	}
}

// TestArithmeticAgreesWithNumbers builds random elements, and compares their trees with the same
// steps taken in floating point, at parameters of either sign.
func TestArithmeticAgreesWithNumbers(t *testing.T) {
	leaves := []string{
		"a", "b", "a - b", "3/2", "-2", "pi", "j", "sqrt(2)", "sqrt(6)", "2^(1/3)", "sqrt(a)", "sqrt(a*b)", "sqrt(1 - a^2)",
		"abs(b)", "exp(a)", "exp(-a/2)", "exp(a + b)", "exp(j*b)", "sin(b)", "cos(2*b)", "tan(b)", "sin(a + b)", "cosh(a)",
		"2^n", "(-1/2)^n", "a^n", "log(6)", "log(2)", "cos(pi/5)", "sin(pi/8)", "atan(a)", "sqrt(4*a^2/b^3)", "(-2)^(2*a)",
	}
	random, compared := rand.New(rand.NewPCG(3, 4)), 0
	const rounds = 250
	for range rounds {
		at := map[string]complex128{"a": complex(4*random.Float64()-2, 0), "b": complex(4*random.Float64()-2, 0), "n": 3}
		valueOf := func(e *expr.Expr) complex128 {
			value, err := numeric.Complex128(t.Context(), e, at)
			require.NoError(t, err, "%s", e)
			return value
		}
		k, steps := newField(t), ""
		a, want := field.Int(1), complex(1, 0)
		err := fault.Try(func() {
			for range 4 {
				leaf, op := tree(t, leaves[random.IntN(len(leaves))]), "+-*/c"[random.IntN(5)]
				steps += " " + string(op) + " " + leaf.String()
				switch b, y := k.From(leaf), valueOf(leaf); op {
				case '+':
					a, want = k.Add(a, b), want+y
				case '-':
					a, want = k.Sub(a, b), want-y
				case '*':
					a, want = k.Mul(a, b), want*y
				case '/':
					a, want = k.Mul(k.Add(a, field.Int(1)), k.InvGiven(k.Add(b, field.Int(5)))), (want+1)/(y+5)
				default:
					a, want = k.Add(a, k.Conj(b)), want+cmplx.Conj(y)
				}
			}
		})
		if fault.Is(err, fault.Unsupported) {
			continue
		}
		require.NoError(t, err, steps)
		compared++
		for _, e := range []*expr.Expr{k.Expr(a), k.Unfactored(a)} {
			require.LessOrEqual(t, cmplx.Abs(valueOf(e)-want), 1e-7*(1+cmplx.Abs(want)), "%s gave %s at %v", steps, e, at)
		}
	}
	assert.Greater(t, compared, rounds*9/10)
}

func TestLimits(t *testing.T) {
	stopped, stop := context.WithCancel(t.Context())
	stop()
	for text, ctx := range map[string]context.Context{
		"(a + b)^1000000":        t.Context(),
		"(1 + sqrt(2))^(10^12)":  t.Context(),
		"(a + b + c + d)^40 + 1": stopped,
	} {
		err := func() (err error) {
			defer fault.Catch(&err)
			field.New(expr.NewScope(ctx)).From(tree(t, text))
			return nil
		}()
		assert.True(t, fault.Is(err, fault.Limit), "%s: %v", text, err)
	}
}
