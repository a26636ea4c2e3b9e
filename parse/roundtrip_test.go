package parse_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/parse"
)

func ExampleExpr() {
	signal, _ := parse.Expr("t^2 e^(-2t) u(t)")
	fmt.Println(signal)
	_, err := parse.Expr("1/2s")
	fmt.Println(err)
	// Output:
	// t^2*exp(-2*t)*u(t)
	// 1:4: syntax error: 1/2s can be read in two ways: write 1/(2*s) or (1/2)*s
}

func randomTree(rng *rand.Rand, depth int) *expr.Expr {
	if depth == 0 {
		leaves := []*expr.Expr{expr.T, expr.S, expr.N, expr.Symbol("a"), expr.Pi, expr.J, expr.Frac(rng.IntN(19)-9, 1+rng.IntN(3))}
		return leaves[min(rng.IntN(len(leaves)+3), len(leaves)-1)]
	}
	below := func() *expr.Expr { return randomTree(rng, rng.IntN(depth)) }
	switch rng.IntN(8) {
	case 0:
		return expr.Add(below(), below(), below())
	case 1:
		return expr.Sub(below(), below())
	case 2:
		return expr.Mul(below(), below())
	case 3:
		return expr.Div(below(), below())
	case 4:
		return expr.Pow(below(), randomTree(rng, rng.IntN(2)))
	case 5:
		return expr.Mul(below(), expr.Call([]string{"u", "u[]", "delta[]", "rect"}[rng.IntN(4)], expr.Sub(expr.N, expr.Int(rng.IntN(5)))))
	}
	return expr.Call([]string{"exp", "sin", "cos", "sqrt", "abs", "re"}[rng.IntN(6)], below())
}

// readsBack checks that the plain form of e has the value of e. The trees may differ, since a
// number before a sum is multiplied in or not according to where it stands.
func readsBack(t *testing.T, e *expr.Expr) {
	back, err := parse.Expr(e.String())
	if !assert.NoError(t, err, "%s", e) || back.Equal(e) {
		return
	}
	at := map[string]complex128{"n": 3, "s": 0.7 + 0.4i}
	for i, symbol := range e.Symbols() {
		if _, given := at[symbol.Name()]; !given {
			at[symbol.Name()] = complex(0.37+0.21*float64(i), 0)
		}
	}
	want, err := numeric.Complex128(t.Context(), e, at)
	if err != nil {
		return
	}
	ratio, err := numeric.Complex128(t.Context(), expr.Div(expr.Sub(back, e), expr.Add(expr.One, expr.Abs(e))), at)
	if assert.NoError(t, err, "%s", e) {
		assert.Less(t, real(ratio)*real(ratio)+imag(ratio)*imag(ratio), 1e-16, "%s is %v, but reads back as %s", e, want, back)
	}
}

func TestPlainFormReadsBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		if e := randomTree(rng, 4); e.Err() == nil {
			readsBack(t, e)
		}
	}
}

func FuzzPlainFormReadsBack(f *testing.F) {
	for _, seed := range []string{"t^2 e^(-2t) u(t)", "(-1/2)^n u[n-1]", "0 < a <= 1 or x'(0) != 2", "(1+2j)/(s(s+1))^(1/3)", "conv(x(t), h(t))"} {
		f.Add(seed)
	}
	// Numbers of a million digits take longer to build than the fuzzer waits.
	huge := regexp.MustCompile(`[0-9]{5}|[eE^][-+(]*[0-9]{4}`)
	f.Fuzz(func(t *testing.T, text string) {
		if huge.MatchString(text) {
			t.Skip()
		}
		if e, err := parse.Expr(text); err == nil {
			readsBack(t, e)
		}
	})
}
