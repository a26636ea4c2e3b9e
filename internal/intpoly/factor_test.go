package intpoly

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// randomInteger returns a number of up to the given length, of either sign.
func randomInteger(random *rand.Rand, bits int) Int {
	v := new(big.Int)
	for ; bits > 0; bits -= 32 {
		step := min(bits, 32)
		v.Lsh(v, uint(step)).Add(v, big.NewInt(random.Int64N(1<<step)))
	}
	if random.IntN(2) == 0 {
		v.Neg(v)
	}
	return num.FromBig(v)
}

func randomDense(random *rand.Rand, degree, bits int) Dense {
	p := make(Dense, degree+1)
	for i := range p {
		p[i] = randomInteger(random, bits)
	}
	if p[degree].IsZero() {
		p[degree] = NewInt(1)
	}
	return p
}

// eisenstein returns a random polynomial that Eisenstein's criterion proves irreducible.
func eisenstein(random *rand.Rand, degree, bits int) Dense {
	prime := NewInt([]int64{2, 3, 5}[random.IntN(3)])
	p := randomDense(random, degree, bits).Scale(prime)
	p[0], p[degree] = p[0].Add(NewInt(1)).Mul(prime), p[degree].Add(NewInt(1))
	return p.primitivePart()
}

// swinnertonDyer returns the minimal polynomial of the sum of the square roots of the primes.
func swinnertonDyer(primes ...int64) Dense {
	p, x := NewDense(0, 1), NewDense(0, 1)
	for _, prime := range primes {
		var even, odd Dense // p(x + sqrt(prime)) = even + odd*sqrt(prime)
		for _, c := range slices.Backward(p) {
			even, odd = even.Mul(x).Add(odd.Scale(NewInt(prime))).Add(Dense{c}), odd.Mul(x).Add(even)
		}
		p = even.Mul(even).Sub(odd.Mul(odd).Scale(NewInt(prime)))
	}
	return p
}

func composeDense(p, inner Dense) (out Dense) {
	for _, c := range slices.Backward(p) {
		out = out.Mul(inner).Add(Dense{c})
	}
	return out
}

// powerPlus returns x^n + c.
func powerPlus(n int, c int64) Dense {
	p := make(Dense, n+1)
	p[0], p[n] = NewInt(c), NewInt(1)
	return p
}

func expandFactors(factors []Factor) Dense {
	p := NewDense(1)
	for _, f := range factors {
		for range f.Power {
			p = p.Mul(f.Poly)
		}
	}
	return p
}

// requirePlanted factors the product of irreducible polynomials, which may repeat.
func requirePlanted(t *testing.T, planted ...Dense) {
	t.Helper()
	slices.SortFunc(planted, compareDense)
	var want []Factor
	for i, p := range planted {
		if i == 0 || !p.Equal(planted[i-1]) {
			want = append(want, Factor{Poly: p})
		}
		want[len(want)-1].Power++
	}
	content, got, err := Factorize(t.Context(), expandFactors(want).Scale(NewInt(-6)))
	require.NoError(t, err)
	require.Equal(t, "-6", content.String())
	require.Equal(t, fmt.Sprint(want), fmt.Sprint(got))
}

func TestFactorizeFindsPlantedFactors(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 400 {
		degree, bits := []int{2, 2, 5, 12}[random.IntN(4)], []int{1, 3, 8, 40, 90}[random.IntN(5)]
		var planted []Dense
		for range 1 + random.IntN(6) {
			g := eisenstein(random, 1+random.IntN(degree), bits)
			planted = append(planted, slices.Repeat([]Dense{g}, 1+random.IntN(5)/3*random.IntN(3))...)
		}
		requirePlanted(t, planted...)
	}
}

func TestFactorizeSpecialShapes(t *testing.T) {
	requirePlanted(t)
	requirePlanted(t, NewDense(0, 1), NewDense(0, 1), NewDense(3, 2), NewDense(3, 2))
	requirePlanted(t, NewDense(2, 2, 1), NewDense(2, -2, 1))
	requirePlanted(t, NewDense(1, 3, 1), NewDense(1, 1, 1), NewDense(-1, 1), NewDense(1, 0, 0, 0, 1))
	requirePlanted(t, powerPlus(120, -2), powerPlus(60, 3))
	var wilkinson []Dense
	for k := range int64(60) {
		wilkinson = append(wilkinson, Dense{NewInt(k - 20), NewInt(7)}.primitivePart())
	}
	requirePlanted(t, wilkinson...)

	content, factors, err := Factorize(t.Context(), nil)
	require.NoError(t, err)
	require.True(t, content.IsZero())
	require.Empty(t, factors)
}

func TestFactorizeWhatSplitsModuloEveryPrime(t *testing.T) {
	sd16, sd32 := swinnertonDyer(2, 3, 5, 7), swinnertonDyer(2, 3, 5, 7, 11)
	requirePlanted(t, sd16)
	requirePlanted(t, sd32)
	requirePlanted(t, swinnertonDyer(2, 3, 5, 7, 11, 13))
	requirePlanted(t, sd32, composeDense(sd32, NewDense(1, 1)), NewDense(1, 5))
	requirePlanted(t, sd16, sd32, swinnertonDyer(3, 5, 7, 13), composeDense(sd16, NewDense(1, 3)).primitivePart())
}

func TestFactorizeRootsOfUnity(t *testing.T) {
	for _, n := range []int{3, 12, 105, 1000} {
		divisors := 0
		for d := 1; d <= n; d++ {
			if n%d == 0 {
				divisors++
			}
		}
		inputs := []Dense{powerPlus(n, -1)}
		if n < 1000 { // a shift hides the roots of unity from the shortcut
			inputs = append(inputs, composeDense(inputs[0], NewDense(2, 1)))
		}
		for _, p := range inputs {
			_, factors, err := Factorize(t.Context(), p)
			require.NoError(t, err)
			require.Len(t, factors, divisors)
			require.True(t, expandFactors(factors).Equal(p))
		}
	}
}

func TestSquareFreeGroupsByMultiplicity(t *testing.T) {
	want := []Factor{{NewDense(-1, 0, 1), 1}, {NewDense(0, 3, 2), 3}, {NewDense(1, 0, 1), 7}}
	got, err := SquareFree(t.Context(), expandFactors(want).Scale(NewInt(-4)))
	require.NoError(t, err)
	require.Equal(t, fmt.Sprint(want), fmt.Sprint(got))
}

func TestFactorizeStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	_, _, err := Factorize(ctx, randomDense(rand.New(rand.NewPCG(2, 2)), 20000, 8))
	require.True(t, fault.Is(err, fault.Limit))
}

// denominator has a real pole or a complex pair for each multiplicity given.
func denominator(random *rand.Rand, poles, pairs []int) Dense {
	var factors []Factor
	for i, k := range random.Perm(max(20, len(poles)))[:len(poles)] {
		factors = append(factors, Factor{NewDense(int64(k+1), 1+random.Int64N(3)), poles[i]})
	}
	for i, k := range random.Perm(144)[:len(pairs)] {
		a, b := int64(k/12+1), int64(k%12+1)
		factors = append(factors, Factor{NewDense(a*a+b*b, 2*a, 1), pairs[i]})
	}
	return expandFactors(factors)
}

func BenchmarkFactorize(b *testing.B) {
	random := rand.New(rand.NewPCG(3, 3))
	simple := func(n int, repeated ...int) []int { return append(slices.Repeat([]int{1}, n), repeated...) }
	for _, c := range []struct {
		name string
		draw func() Dense
	}{
		{"irreducible-3", func() Dense { return randomDense(random, 3, 7) }},
		{"irreducible-10", func() Dense { return randomDense(random, 10, 7) }},
		{"poles-6", func() Dense { return denominator(random, simple(2, 2), simple(1)) }},
		{"poles-30", func() Dense { return denominator(random, simple(9, 2, 2, 2, 3), simple(4, 2)) }},
		{"poles-40", func() Dense { return denominator(random, simple(12, 2, 2, 3, 3), simple(5, 2, 2)) }},
		{"poles-300", func() Dense { return denominator(random, simple(150, 2, 2, 3, 3), simple(66, 2, 2)) }},
		{"product-100", func() Dense {
			p := NewDense(1)
			for degree := 10; degree <= 30; degree += 5 {
				p = p.Mul(randomDense(random, degree, 7))
			}
			return p
		}},
		{"swinnerton-dyer-32", func() Dense { return swinnertonDyer(2, 3, 5, 7, 11) }},
		{"swinnerton-dyer-64", func() Dense { return swinnertonDyer(2, 3, 5, 7, 11, 13) }},
		{"swinnerton-dyer-128", func() Dense { return swinnertonDyer(2, 3, 5, 7, 11, 13, 17) }},
		{"unity-1000", func() Dense { return powerPlus(1000, -1) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			inputs := make([]Dense, 16)
			for i := range inputs {
				inputs[i] = c.draw()
			}
			for i := 0; b.Loop(); i++ {
				if _, _, err := Factorize(b.Context(), inputs[i%len(inputs)]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
