package ball

import (
	"math/big"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/num"
)

func parseRat(t *testing.T, text string) num.Rat {
	r, ok := new(big.Rat).SetString(text)
	require.True(t, ok)
	return num.FromBigRat(r)
}

func assertDigits(t *testing.T, a Arith, want string, digits int, got Real) {
	t.Helper()
	decimal, ok := a.Decimal(got, digits)
	assert.True(t, ok, want)
	assert.Equal(t, parseRat(t, want).String(), decimal.String(), want)
}

// assertSame checks that two routes agree, and to nearly the whole precision.
func assertSame(t *testing.T, a Arith, x, y Complex, name string) {
	t.Helper()
	assert.False(t, a.Sub(x, y).NonZero(), name)
	assert.Greater(t, min(x.Accuracy(), y.Accuracy()), a.prec-60, name)
}

func TestArithmeticEnclosesRationals(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	a, fine := At(t.Context(), 32), At(t.Context(), 2000)
	for range 200 {
		exact, got := num.Whole(1), Int(1)
		for range 12 {
			r := num.NewRat(2*rng.Int64N(1000)-999, 1+rng.Int64N(1000)).Mul(num.Whole(2).Pow(rng.IntN(100) - 50))
			switch x := a.Rat(r); rng.IntN(3) {
			case 0:
				exact, got = exact.Add(r), a.Add(got, x)
			case 1:
				exact, got = exact.Mul(r), a.Mul(got, x)
			default:
				exact, got = exact.Div(r), a.Div(got, x)
			}
			require.True(t, got.IsReal() && got.IsFinite())
			require.False(t, fine.Sub(got, fine.Rat(exact)).NonZero())
		}
	}
}

func TestIdentities(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, prec := range []int{100, 333, 1500} {
		a := At(t.Context(), prec)
		for i := range 4 {
			z := FromComplex128(complex(rng.Float64()*6-3, float64(i%2)*(rng.Float64()*6-3)))
			assertSame(t, a, a.Exp(a.Log(z)), z, "exp log")
			assertSame(t, a, a.Sin(a.Asin(z)), z, "sin asin")
			assertSame(t, a, a.Cos(a.Acos(z)), z, "cos acos")
			assertSame(t, a, a.Tan(a.Atan(z)), z, "tan atan")
			assertSame(t, a, a.Add(a.Sinh(z), a.Cosh(z)), a.Exp(z), "sinh + cosh")
			assertSame(t, a, a.Add(a.Erf(z), a.Erfc(z)), Int(1), "erf + erfc")
			half := Int(1).Shift(-1)
			assertSame(t, a, a.Mul(a.Gamma(z), a.Gamma(a.Add(z, half))),
				a.Mul(a.Mul(a.Pow(Int(2), a.Sub(Int(1), z.Shift(1))), a.Sqrt(a.Pi())), a.Gamma(z.Shift(1))), "duplication")
			assertSame(t, a, a.Mul(a.BesselJ(half, z), a.Sqrt(a.Mul(a.Pi(), z.Shift(-1)))), a.Sin(z), "besselj(1/2)")
		}
		assertSame(t, a, a.Atan(Int(1)).Shift(2), a.Pi(), "pi")
	}
}

func TestExactValuesStayExact(t *testing.T) {
	a, zero := At(t.Context(), 64), Complex{}
	for i, z := range []Complex{
		a.Sin(zero), a.Sinh(zero), a.Tanh(zero), a.Asin(zero), a.Atan(zero), a.Erf(zero), a.Sqrt(zero), a.Log(Int(1)),
		a.Acos(Int(1)), a.Sinc(Int(3)), a.BesselJ(Int(1), zero), a.Sub(a.Sqrt(Int(49)), Int(7)), a.Mul(zero, a.Pi()),
	} {
		assert.True(t, z.IsZero(), "value %d", i)
	}
	assert.False(t, a.Mul(zero, a.Div(Int(1), zero)).IsFinite())
}

func TestExtremeSizes(t *testing.T) {
	a := At(t.Context(), 64)
	huge := Int(1).Shift(1 << 27)
	assert.Equal(t, 1, a.Add(huge, Int(1)).Re.Sign())
	assert.False(t, a.Exp(huge).IsFinite())
	tiny := a.Exp(huge.Neg())
	assert.True(t, tiny.IsFinite() && !tiny.IsZero() && !tiny.NonZero())
	assert.True(t, a.Sin(huge).IsFinite())
}

func TestTrapsOfBigfloat(t *testing.T) {
	a := At(t.Context(), 400)
	assertDigits(t, a, "2.82235073047193707635344008206e-324", 30, a.Exp(Int(-745)).Re)
	assertDigits(t, a, "9.99999999999999999999999999999999999999999999999995e-51", 60,
		At(t.Context(), 420).Log(a.Rat(parseRat(t, "1e-50").Add(num.Whole(1)))).Re)
	assertDigits(t, a, "4", 30, a.Pow(Int(-2), Int(2)).Re)

	var group sync.WaitGroup
	for _, prec := range []int{200, 8000, 9000, 10000} { // the larger ones make bigfloat extend its pi
		group.Go(func() {
			a := At(t.Context(), prec)
			assertSame(t, a, a.Exp(a.Log(Int(3))), Int(3), "log")
		})
	}
	group.Wait()
}

func TestDecimal(t *testing.T) {
	a := At(t.Context(), 200)
	for exact, want := range map[string]string{
		"2/3": "0.667", "-1/8000": "-0.000125", "0.1235": "0.124", "999.5": "1000", "1000": "1000",
		"1001": "1000", "1006": "1010", "0.9994": "0.999", "123456e300": "123e303",
	} {
		assertDigits(t, a, want, 3, a.Rat(parseRat(t, exact)).Re)
	}
	_, ok := a.Decimal(At(t.Context(), 40).Pi().Re, 30)
	assert.False(t, ok)
}
