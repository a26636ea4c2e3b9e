package evaluate_test

import (
	"math/big"
	"math/cmplx"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/evaluate"
	"github.com/symsig/symsig/internal/num"
	"github.com/symsig/symsig/parse"
)

func tree(t *testing.T, text string) *expr.Expr {
	t.Helper()
	e, err := parse.Expr(text)
	require.NoError(t, err)
	return e
}

func decimal(t *testing.T, text string) num.Rat {
	r, ok := new(big.Rat).SetString(text)
	require.True(t, ok, text)
	return num.FromBigRat(r)
}

func point(t *testing.T, text string) complex128 {
	z, err := strconv.ParseComplex(text, 128)
	require.NoError(t, err)
	return z
}

// Each row of the file has a formula, z, s, and the parts of the value to 50 digits.
func TestValuesMatchMpmath(t *testing.T) {
	data, err := os.ReadFile("testdata/reference.txt")
	require.NoError(t, err)
	exact := ball.At(t.Context(), 400)
	for line := range strings.Lines(string(data)) {
		row := strings.Fields(strings.ReplaceAll(line, ", ", ","))
		e, z, s := tree(t, row[0]), point(t, row[1]), point(t, row[2])
		want := ball.Complex{Re: exact.Rat(decimal(t, row[3])).Re, Im: exact.Rat(decimal(t, row[4])).Re}
		v := evaluate.New[*expr.Expr](t.Context())
		v.Bind("z", ball.FromComplex128(z))
		v.Bind("s", ball.FromComplex128(s))

		got := v.Value(e, 300)
		miss := exact.Abs(exact.Sub(got, want)).Re
		assert.True(t, miss.IsZero() || miss.Log2Bound() < exact.Abs(want).Re.Log2Bound()-155, "%s got %v", line, got.Complex128())
		assert.Equal(t, want.IsReal(), got.IsReal(), "realness of %s", line)

		for _, prec := range []int{32, 53, 90} {
			rough := v.Value(e, prec)
			assert.True(t, rough.IsFinite() && !exact.Sub(rough, got).NonZero(), "the ball at %d bits misses %s", prec, line)
		}

		fast := evaluate.Compile(t.Context(), e, "z", "s")([]complex128{z, s})
		assert.LessOrEqual(t, cmplx.Abs(fast-want.Complex128()), 1e-9*cmplx.Abs(want.Complex128())+1e-300, "complex128 of %s", line)
	}
}

// A ball around a point must give a ball around the values at its corners.
func TestWideArgumentsAreEnclosed(t *testing.T) {
	a := ball.At(t.Context(), 64)
	for _, formula := range strings.Fields(`exp(z) log(z) sqrt(z) sin(z) cos(z) tan(z) sinh(z) tanh(z) asin(z) acos(z)
		atan(z) abs(z) arg(z) gamma(z) erf(z) erfc(z) sinc(z) besselj(1/2,z) z^(1/3) z^-3 binomial(z,1/2) diric(z,3)`) {
		e := tree(t, formula)
		for _, center := range []complex128{0, 0.3, -0.6, 1, -2.5, 13, 1.5i, -2 + 0.0001i, 0.7 - 1.2i} {
			for _, reach := range []complex128{0.001, 0.001i, 0.125 + 0.125i} {
				at := func(z ball.Complex) ball.Complex {
					v := evaluate.New[*expr.Expr](t.Context())
					v.Bind("z", z)
					return v.Value(e, 64)
				}
				low, high := ball.FromComplex128(center-reach), ball.FromComplex128(center+reach)
				wide := at(a.Hull(low, high))
				assert.False(t, a.Sub(wide, at(low)).NonZero() || a.Sub(wide, at(high)).NonZero(), "%s at %v +- %v", formula, center, reach)
			}
		}
	}
}
