package expr_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
)

func assuming(t *testing.T, relation string) *expr.Scope {
	t.Helper()
	return expr.NewScope(t.Context(), formula(t, relation))
}

func TestDecideProves(t *testing.T) {
	for _, c := range [][2]string{
		{"true", "a^2 + exp(b) > 0"}, {"true", "abs(s) >= 0"}, {"true", "a^2 + 2*a + 2 > 0"}, {"true", "a + j != 0"},
		{"true", "max(a, b) >= a"}, {"true", "sqrt(a^2 + 1) > a"}, {"true", "2 + cos(a) > 0"}, {"true", "exp(s) != 0"},
		{"0 < zeta < 1", "1 - zeta^2 > 0"}, {"0 < zeta < 1 and wn > 0", "wn*sqrt(1 - zeta^2) > 0"},
		{"0 < zeta < 1 and wn > 0", "wn^2*zeta^2 - wn^2 < 0"}, {"zeta > 1", "zeta - sqrt(zeta^2 - 1) > 0"},
		{"0 < theta < 2*pi", "sin(theta/2) > 0"}, {"0 < theta < pi", "cos(theta)^2 < 1"},
		{"abs(a) < 1", "1 - a > 0"}, {"abs(a) < 1", "a^2 < 1"}, {"a^2 < 1", "a > -1"}, {"n > 0", "n - 1 >= 0"},
		{"a > b and b > 0", "a > 0"}, {"a > b and b > c", "a != c"}, {"a > b and b > 0", "a^2 > b^2"},
		{"a > b and b > 0", "1/a < 1/b"}, {"a > 0 and T > 0", "exp(-a*T) < 1"}, {"a > 1", "log(a) > 0"},
		{"m > 0 and b^2 < 4*k*m", "k/m - b^2/(4*m^2) > 0"}, {"a*b > 0", "a/b > 0"}, {"a*b > 0", "a != 0"},
		{"a != b", "2*b - 2*a != 0"}, {"a != 0", "a^2 > 0"}, {"a != 0 and a >= 0", "a > 0"}, {"a == 2", "a > 1"},
		{"c > a and c > b", "c > max(a, b)"}, {"s > 0", "s + 1 > 0"}, {"re(s) > 0", "s != 0"}, {"0 < a < 1 and n > 0", "a^n < 1"},
	} {
		sc, claim := assuming(t, c[0]), formula(t, c[1])
		holds, known := sc.Decide(claim)
		assert.True(t, holds && known, "%s gives %s", c[0], c[1])
		holds, known = sc.Decide(expr.Not(claim))
		assert.True(t, !holds && known, "%s refutes the opposite of %s", c[0], c[1])
	}
}

func TestDecideLeavesOpen(t *testing.T) {
	for _, c := range [][2]string{
		{"true", "a^2 > 0"}, {"true", "s^2 >= 0"}, {"true", "sqrt(a) >= 0"}, {"a > b", "a^2 > b^2"}, {"a >= 0", "a > 0"},
		{"0 < theta < 2*pi", "sin(theta) > 0"}, {"0 <= theta < pi", "sin(theta) > 0"}, {"a > 0", "a - 1 >= 0"},
		{"a > 0 or b > 0", "a > 0"}, {"a*b > 0", "a > 0"}, {"a > b", "1/a < 1/b"},
	} {
		_, known := assuming(t, c[0]).Decide(formula(t, c[1]))
		assert.False(t, known, "%s does not decide %s", c[0], c[1])
	}
}

func TestRequireTidies(t *testing.T) {
	for _, c := range [][3]string{
		{"true", "-2*a < 0", "[a > 0]"}, {"true", "b - a != 0", "[a != b]"}, {"true", "2*a - 1 > 0", "[a > 1/2]"},
		{"m > 0", "b*exp(c)/m > 0", "[b > 0]"}, {"m < 0", "b*m >= 0", "[b <= 0]"}, {"true", "a^2*(b - 1)/c != 0", "[a != 0 b != 1]"},
		{"true", "b != 0 and b > 0", "[b > 0]"}, {"a > 1", "a > 0", "[]"}, {"true", "a^2 > 0", "[a != 0]"},
		{"zeta > 0 and wn > 0", "wn^2 - wn^2*zeta^2 > 0", "[zeta < 1]"}, {"true", "max(a, b) < 0", "[a < 0 b < 0]"},
		{"m > 0", "k/m - b^2/(4*m^2) > 0", "[b^2 < 4*k*m]"}, {"true", "abs(a) < 1", "[abs(a) < 1]"}, {"true", "sqrt(a) > 0", "[a > 0]"},
	} {
		sc, wanted := assuming(t, c[0]), formula(t, c[1])
		require.True(t, sc.Require(wanted))
		assert.Equal(t, c[2], fmt.Sprint(sc.Conditions()))
		holds, _ := sc.Decide(wanted)
		assert.True(t, holds, "%s holds once required", c[1])
	}
}

func TestRequireOfAContradictionChangesNothing(t *testing.T) {
	sc := assuming(t, "true")
	assert.False(t, sc.Require(formula(t, "a > 1 and a < 0")))
	assert.Empty(t, sc.Conditions())
	assert.Equal(t, expr.AnySign, sc.Sign(expr.Symbol("a")))
}

func TestForkIsSeparateUntilAdopted(t *testing.T) {
	sc, a := assuming(t, "true"), expr.Symbol("a")
	sc.Trace()
	sc.Step("first", a, a)
	child := sc.Fork()
	child.Require(expr.Less(expr.Zero, a))
	child.Note("seen %d", 1)
	child.Step("second", a, a)
	child.MarkInexact()
	assert.Equal(t, expr.Result{Value: a, Steps: sc.Steps()[:1], Exact: true}, sc.Result(a))
	assert.Equal(t, expr.AnySign, sc.Sign(a))
	sc.Adopt(child)
	assert.Equal(t, child.Result(a), sc.Result(a))
	assert.Equal(t, expr.Positive, sc.Sign(a))
}

func TestRefine(t *testing.T) {
	sc := assuming(t, "a > b and b > 0 and t > 0 and n > 0")
	for text, want := range map[string]string{
		"abs(b - a)": "a - b", "sqrt(a^2)": "a", "max(a, b, 0)": "a", "min(a, b, c)": "min(b, c)", "sgn(-a)": "-1", "u(a) + delta(b)": "1",
		"piecewise(a < b, 1, 2)": "2", "sqrt(-a)": "j*sqrt(a)", "abs(c)": "abs(c)",
		"u(t)": "u(t)", "delta(t)": "delta(t)", "u[n]*delta[n]": "u[n]*delta[n]", "piecewise(t > 0, 1, 0)": "piecewise(t > 0, 1, 0)",
	} {
		assert.Equal(t, want, sc.Refine(formula(t, text)).String())
	}
}

func TestRegions(t *testing.T) {
	region := func(text string) expr.Region {
		r, err := expr.RegionOf(formula(t, text), expr.S, false)
		require.NoError(t, err)
		return r
	}
	sc := assuming(t, "true")
	shared, err := region("re(s) > -a").Intersect(sc, expr.Region{}, region("re(s) > -b"), region("2*re(s) < 0"))
	require.NoError(t, err)
	assert.Equal(t, "max(-a, -b) < re(s) < 0", shared.String())
	assert.Equal(t, "[a > 0 b > 0]", fmt.Sprint(sc.Conditions()))
	_, err = region("re(s) > 1").Intersect(sc, region("-1 < re(s) < 1"))
	assert.ErrorContains(t, err, "re(s) > 1 and -1 < re(s) < 1 do not overlap")
	_, err = expr.RegionOf(formula(t, "im(s) > 0"), expr.S, false)
	assert.ErrorContains(t, err, "bounds on re(s)")
	ring, err := expr.RegionOf(formula(t, "abs(z) > a"), expr.Z, true)
	require.NoError(t, err)
	assert.Equal(t, "abs(z) > a", ring.String())
	assert.Equal(t, "all z", expr.Plane(expr.Z, true).String())
}

func randomReal(random *rand.Rand, depth int) *expr.Expr {
	if depth == 0 || random.IntN(6) == 0 {
		leaves := []*expr.Expr{expr.Symbol("a"), expr.Symbol("b"), expr.N, expr.Int(random.IntN(5) - 2)}
		return leaves[random.IntN(len(leaves))]
	}
	x, y := randomReal(random, depth-1), randomReal(random, depth-1)
	return []*expr.Expr{
		expr.Add(x, y), expr.Sub(x, y), expr.Sub(x, y), expr.Mul(x, y), expr.Div(x, y), expr.PowInt(x, 2), expr.Sqrt(expr.Abs(x)),
		expr.Abs(x), expr.Call("max", x, y), expr.Call("min", x, y), expr.Exp(x), expr.Call("sin", x), expr.Call("cos", x),
	}[random.IntN(13)]
}

// Whatever is concluded from relations that hold at a point must hold at that point.
func TestConclusionsHoldAtAPoint(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	decided := 0
	for range 150 {
		a, b, n := expr.Frac(random.IntN(9)-4, 2), expr.Frac(random.IntN(9)-4, 2), expr.Int(random.IntN(5)-2)
		at := func(e *expr.Expr) *expr.Expr {
			return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
				return map[string]*expr.Expr{"a": a, "b": b, "n": n}[part.Name()]
			})
		}
		sc := expr.NewScope(t.Context())
		for range 6 {
			relation := expr.Call([]string{"<", "<=", "!="}[random.IntN(3)], randomReal(random, 2), randomReal(random, 1))
			if at(relation) == expr.False {
				relation = expr.Not(relation)
			}
			if at(relation) != expr.True || relation == expr.True {
				continue
			}
			if _, known := sc.Decide(relation); known {
				decided++
			}
			require.True(t, sc.Require(relation), "%v refutes %s, which holds at %s, %s, %s", sc.Conditions(), relation, a, b, n)
		}
		for _, condition := range sc.Conditions() {
			require.NotEqual(t, expr.False, at(condition), "%s at %s, %s, %s", condition, a, b, n)
		}
	}
	assert.Greater(t, decided, 50)
}
