package intpoly

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// coefficientSizes straddle the word boundaries of the packed forms.
var coefficientSizes = []int{1, 5, 25, 28, 31, 60, 64, 130}

func anyDense(random *rand.Rand, maxDegree int) Dense {
	return randomDense(random, random.IntN(maxDegree+1), coefficientSizes[random.IntN(len(coefficientSizes))])
}

func plainProduct(p, q Dense) Dense {
	out := make(Dense, len(p)+len(q)-1)
	for i, a := range p {
		for j, b := range q {
			out[i+j] = out[i+j].Add(a.Mul(b))
		}
	}
	return out
}

func TestPackingRoundTripsExtremeDigits(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for width := 2; width < 200; width++ {
		largest := NewInt(2).Pow(width - 1).Sub(NewInt(1))
		p := make(Dense, 30)
		for i := range p {
			p[i] = []Int{{}, NewInt(1), NewInt(-1), largest, largest.Neg()}[random.IntN(5)]
		}
		require.True(t, unpackDense(p.pack(width), width).Equal(p.Trim()), width)
	}
}

func TestMulAndDivExactMatchThePlainProduct(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	for range 500 {
		p, q := anyDense(random, 40), anyDense(random, 40)
		product := plainProduct(p, q)
		require.True(t, p.Mul(q).Equal(product))
		quo, ok := product.DivExact(q)
		require.True(t, q.Divides(t.Context(), product))
		require.True(t, ok && quo.Equal(p))
		if q.Degree() > 1 {
			_, ok = product.Add(NewDense(0, 1)).DivExact(q)
			require.False(t, q.Divides(t.Context(), product.Add(NewDense(0, 1))))
			require.False(t, ok)
		}
		_, ok = plainProduct(p.primitivePart(), q).DivExact(q.Scale(NewInt(2)))
		require.False(t, ok)
	}
}

func TestDivExactWithAQuotientLargerThanTheDividend(t *testing.T) {
	dividend := expandFactors([]Factor{{powerPlus(40, -1), 20}})
	divisor := expandFactors([]Factor{{NewDense(-1, 1), 20}})
	quo, ok := dividend.DivExact(divisor)
	require.True(t, ok && plainProduct(quo, divisor).Equal(dividend))
	_, ok = powerPlus(300, 9).DivExact(NewDense(-9, 1))
	require.False(t, ok)
}

func TestOneHugeCoefficientDoesNotInflateTheOthers(t *testing.T) {
	p := powerPlus(50_000, 1).Add(Dense{NewInt(3).Pow(1_000_000), NewInt(1), NewInt(2), NewInt(3)})
	q := NewDense(1, 2, 3, 4, 5)
	product := p.Mul(q)
	require.True(t, product.Equal(plainProduct(p, q)))
	quo, ok := product.DivExact(q)
	require.True(t, ok && quo.Equal(p))
}

func TestZeroAndSigns(t *testing.T) {
	p := NewDense(4, 0, -6)
	require.Nil(t, p.Sub(p))
	require.Nil(t, p.Mul(nil))
	require.Nil(t, p.Scale(Int{}))
	require.Equal(t, NewDense(0, -12), p.Derivative())
	require.Equal(t, "10/3", p.Eval(num.NewRat(-1, 3)).String())
	content, part := p.Primitive()
	require.Equal(t, NewInt(-2), content)
	require.Equal(t, NewDense(-2, 0, 3), part)
	_, ok := p.DivExact(nil)
	require.False(t, ok)
	require.Equal(t, p.Neg(), fault.Must(GCD(t.Context(), nil, p)))
	require.Nil(t, fault.Must(GCD(t.Context(), nil, nil)))
}

func TestGCDFindsAPlantedDivisor(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 9))
	for range 300 {
		g, f := anyDense(random, 25).primitivePart(), anyDense(random, 25)
		// f*x + 1 and f are coprime, also in content.
		p, q := g.Mul(f), g.Mul(f.Mul(NewDense(0, 1)).Add(NewDense(1)))
		require.True(t, fault.Must(GCD(t.Context(), p.Scale(NewInt(-6)), q.Scale(NewInt(6)))).Equal(g.Scale(NewInt(6))))
		require.True(t, gcdByPrimes(t.Context(), p, q).gcd.Equal(g))
	}
}

func TestGCDSurvivesUnluckyPrimes(t *testing.T) {
	g := Dense{NewInt(3).Pow(100), NewInt(1)}
	for _, k := range []int64{18, 76} { // the first two primes of the modular methods
		prime := 1<<62 - k<<32 + 1
		p, q := g.Mul(NewDense(1, 1)), g.Mul(NewDense(1+prime, 1))
		require.True(t, gcdByPrimes(t.Context(), p, q).gcd.Equal(g))
		require.Equal(t, NewInt(prime-1), fault.Must(Resultant(t.Context(), NewDense(1, prime), NewDense(1, 1))))
	}
}

func TestResultantIsTheProductOverTheRoots(t *testing.T) {
	random := rand.New(rand.NewPCG(10, 10))
	for range 200 {
		p, q, want := NewDense(1), anyDense(random, 9), num.Whole(1)
		for range random.IntN(7) {
			linear := randomDense(random, 1, 4)
			p = p.Mul(linear)
			want = want.Mul(q.Eval(num.Frac(linear[0].Neg(), linear[1]))).Mul(linear[1].Pow(q.Degree()).Rat())
		}
		require.Equal(t, want.String(), fault.Must(Resultant(t.Context(), p, q)).String())
		if p.Degree()*q.Degree()%2 == 1 {
			want = want.Neg()
		}
		require.Equal(t, want.String(), fault.Must(Resultant(t.Context(), q, p)).String())
	}
}

func BenchmarkGCD500(b *testing.B) {
	random := rand.New(rand.NewPCG(11, 11))
	g := randomDense(random, 250, 7)
	p, q := g.Mul(randomDense(random, 250, 7)), g.Mul(randomDense(random, 250, 7))
	for b.Loop() {
		fault.Must(GCD(b.Context(), p, q))
	}
}

func BenchmarkMul1000(b *testing.B) {
	random := rand.New(rand.NewPCG(12, 12))
	p, q := randomDense(random, 1000, 64), randomDense(random, 1000, 64)
	for b.Loop() {
		p.Mul(q)
	}
}
